/* Separates a procedure's ways out, by copying small blocks. Besides saving jumps, this lets an
 * early exit do without the frame that the others need. */
#include "x86/flow/flow.h"

enum { MAX_TEST_SIZE = 6, MAX_RETURN_SIZE = 4, MAX_RETURN_COPIES = 16 };

/* A procedure that is one loop, as tail recursion becomes, may not need to enter it at all. */
static void peel_first_test(Code *code)
{
    Block *entry = code->blocks.items[0];
    if (terminator(entry)->op != OP_JUMP || block_calls(entry))
        return;
    const Block *test = entry->successors.items[0];
    if (terminator(test)->op == OP_BRANCH && test->instructions.count <= MAX_TEST_SIZE &&
        !block_calls(test)) {
        replace_jump_by_copy(code, entry);
        order_blocks(code);
    }
}

/* The result that a block makes just to return it is a value of its own, free to be in eax. */
static void isolate_result(Code *code, InstructionList *list)
{
    Instruction *leave = LAST(*list);
    while (list->count > 1 && leave->a.kind == REGISTER) {
        Instruction *last = list->items[list->count - 2];
        if (!is_register(last->dst, leave->a.reg))
            return;
        if (last->op != OP_MOVE || last->a.kind == MEMORY) {
            leave->a = last->dst = new_value(code);
            return;
        }
        leave->a = last->a;
        leave->pos = last->pos;
        list->items[--list->count - 1] = leave;
    }
}

static bool is_small_return(const Block *block)
{
    return terminator(block)->op == OP_RETURN && block->instructions.count <= MAX_RETURN_SIZE &&
           block->predecessors.count > 1 && block->predecessors.count <= MAX_RETURN_COPIES &&
           !block_calls(block);
}

static void copy_return(Code *code, Block *from, const Block *exit)
{
    if (terminator(from)->op == OP_BRANCH)
        from = insert_on_edge(code, from, from->successors.items[1] == exit, (InstructionList){0});
    replace_jump_by_copy(code, from);
}

void separate_exits(Code *code)
{
    peel_first_test(code);
    for (int i = code->blocks.count - 1; i > 0; i--) {
        const Block *exit = code->blocks.items[i];
        if (is_small_return(exit))
            EACH(k, exit->predecessors)
                copy_return(code, exit->predecessors.items[k], exit);
    }
    EACH(i, code->blocks)
        if (terminator(code->blocks.items[i])->op == OP_RETURN)
            isolate_result(code, &code->blocks.items[i]->instructions);
}
