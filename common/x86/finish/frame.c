/* The stack frame. The stack pointer does not move between prologue and epilogue, so everything is
 * addressed from it, FP included, and ebp is a register like any other.
 *
 *     INCOMING   arguments that came on the stack
 *                the return address
 *                the saved registers: only those that are used
 *                copies of the parameters, if they are to be in the frame
 *     LOCALS     FP, and below it the procedure's own memory
 *                padding, so that the stack pointer is a multiple of 16 at calls
 *     SPILLS     stack slots of values
 *     OUTGOING   arguments of calls, at the stack pointer
 *
 * The prologue is shrink-wrapped: it runs on the edges into the blocks that need it, so a quick
 * way out, such as the base case of a recursion, saves and restores nothing. */
#include "x86/finish/finish.h"

enum { MAX_PROLOGUES = 6 };

static int saved_size(const Code *code)
{
    return __builtin_popcount(code->frame.saved) * code->target->pointer_size;
}

int area_offset(const Code *code, Area area)
{
    switch (area) {
    case INCOMING:
        return code->target->pointer_size;
    case LOCALS:
        return -saved_size(code) - code->frame.above_fp;
    case SPILLS:
        return -code->frame.size + code->frame.outgoing;
    case OUTGOING:
        return -code->frame.size;
    case NO_AREA:
        break;
    }
    return 0;
}

/* Notes what the block needs of a frame, and tells whether that is anything. */
static bool survey_block(Code *code, const Block *block)
{
    RegSet used = 0;
    bool uses_stack = false;
    EACH(i, block->instructions) {
        Instruction *instruction = block->instructions.items[i];
        const Operand *operands[] = {&instruction->dst, &instruction->a, &instruction->b};
        for (int n = 0; n < COUNT_OF(operands); n++) {
            used |= REG_BIT(operands[n]->reg) | REG_BIT(operands[n]->index);
            uses_stack =
                uses_stack || (operands[n]->area != NO_AREA && operands[n]->area != INCOMING);
        }
    }
    code->frame.saved |= used & code->target->preserved;
    return uses_stack || (used & code->target->preserved);
}

static void size_frame(Code *code)
{
    Frame *frame = &code->frame;
    int alignment = makes_calls(code) ? STACK_ALIGNMENT : code->target->pointer_size;
    int with_return = code->target->pointer_size + saved_size(code) + frame->above_fp +
                      frame->below_fp + frame->spills + frame->outgoing;
    frame->size =
        (with_return + alignment - 1) / alignment * alignment - code->target->pointer_size;
}

/* Once made, the frame stays until the return. */
static void spread_frame(Code *code, BlockList pending)
{
    while (pending.count > 0) {
        Block *block = POP(&pending);
        if (block->has_frame)
            continue;
        block->has_frame = true;
        EACH(i, block->successors)
            PUSH(code->arena, &pending, block->successors.items[i]);
    }
}

static InstructionList prologue(Code *code, Pos pos)
{
    InstructionList list = {0};
    append(code, &list, (Instruction){OP_PROLOGUE, .pos = pos});
    return list;
}

static bool needs_prologue(const Block *from, int which)
{
    return !from->has_frame && from->successors.items[which]->has_frame;
}

/* False if the frame may as well be made on entry: every return has one, or the edges are many. */
static bool is_worth_wrapping(const Code *code)
{
    int edges = 0;
    bool has_quick_exit = false;
    EACH(i, code->blocks) {
        const Block *block = code->blocks.items[i];
        has_quick_exit =
            has_quick_exit || (!block->has_frame && terminator(block)->op == OP_RETURN);
        EACH(k, block->successors)
            edges += needs_prologue(block, k);
    }
    return has_quick_exit && edges <= MAX_PROLOGUES;
}

/* Goes backward, because a landing takes the prologue itself and then counts as frameless. */
static void wrap(Code *code)
{
    for (int i = code->blocks.count - 1; i >= 0; i--) {
        Block *block = code->blocks.items[i];
        EACH(k, block->successors) {
            if (!needs_prologue(block, k))
                continue;
            Block *edge = insert_on_edge(code, block, k, prologue(code, terminator(block)->pos));
            edge->has_frame = false;
        }
    }
}

bool build_frame(Code *code)
{
    BlockList needy = {0};
    EACH(i, code->blocks) {
        Block *block = code->blocks.items[i];
        if (survey_block(code, block) || block_calls(block))
            PUSH(code->arena, &needy, block);
    }
    if (needy.count == 0)
        return false;
    size_frame(code);
    spread_frame(code, needy);
    if (is_worth_wrapping(code)) {
        wrap(code);
        return true;
    }
    EACH(i, code->blocks)
        code->blocks.items[i]->has_frame = i > 0;
    prepend(code, code->blocks.items[0], prologue(code, code->pos));
    return false;
}
