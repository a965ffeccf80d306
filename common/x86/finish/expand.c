/* From `dst = a op b` to x86's two addresses, and to the registers that calls, divisions and
 * shifts insist on. Where the allocator met an operand's preference, the move for it vanishes. */
#include "x86/finish/finish.h"
#include "x86/moves.h"

enum { WORD_BITS = 32 };

typedef struct {
    Code *code;
    InstructionList list;
    Pos pos;
    Operand spare; /* a slot, once one has been needed */
} Expander;

static Instruction *put(Expander *e, Opcode op, Operand dst, Operand a, Operand b)
{
    return append(e->code, &e->list, (Instruction){op, .pos = e->pos, .dst = dst, .a = a, .b = b});
}

static void move(Expander *e, Operand dst, Operand source)
{
    if (dst.kind != ABSENT && source.kind != ABSENT && !same_operand(dst, source))
        put(e, OP_MOVE, dst, source, NO_OPERAND);
}

static void keep(Expander *e, Instruction *instruction)
{
    PUSH(e->code->arena, &e->list, instruction);
}

/* Our allocator keeps operands out of the registers that an instruction destroys on its way. One
 * that knows only defs, uses and destroys does not, and then a word of the frame steps in. */
static Operand spare_word(Expander *e)
{
    if (e->spare.kind == ABSENT) {
        e->spare = in_area(SPILLS, e->code->frame.spills);
        e->code->frame.spills += WORD_SIZE;
    }
    return e->spare;
}

static Operand set_aside(Expander *e, Operand operand)
{
    move(e, spare_word(e), operand);
    return e->spare;
}

static bool expand_crowded_shift(Expander *e, const Instruction *shift)
{
    if (!is_variable_shift(shift) || !(is_register(shift->dst, ECX) || is_register(shift->a, ECX)))
        return false;
    Operand word = set_aside(e, shift->a);
    move(e, in_register(ECX), shift->b);
    put(e, shift->op, word, NO_OPERAND, in_register(ECX));
    move(e, shift->dst, word);
    return true;
}

/* lea has three addresses, and so saves the move before an addition or a doubling. */
static bool expand_to_lea(Expander *e, const Instruction *instruction)
{
    Operand b = instruction->b;
    Operand sum = {MEMORY, .reg = instruction->a.reg, .scale = 1};
    if (instruction->a.kind != REGISTER || b.kind == MEMORY)
        return false;
    if (instruction->op == OP_ADD) {
        sum.index = b.reg;
        sum.offset = b.offset;
        sum.symbol = b.symbol;
    } else if (instruction->op == OP_SHL && is_number(b) && b.offset >= 1 && b.offset <= 3) {
        sum.index = sum.reg;
        sum.reg = b.offset == 1 ? sum.reg : NO_REG;
        sum.scale = (uint8_t)(b.offset == 1 ? 1 : 1 << b.offset);
    } else {
        return false;
    }
    put(e, OP_LEA, instruction->dst, sum, NO_OPERAND);
    return true;
}

/* If b needs the register of dst, it must be the one to be moved there. */
static void move_first_operand(Expander *e, Instruction *instruction)
{
    Operand dst = instruction->dst;
    if (!mentions(instruction->b, dst.reg) || commute(instruction)) {
        move(e, dst, instruction->a);
        return;
    }
    move(e, dst, instruction->b);
    put(e, OP_NEG, dst, NO_OPERAND, NO_OPERAND);
    instruction->op = OP_ADD;
    instruction->b = instruction->a;
}

static void expand_two_address(Expander *e, Instruction *instruction)
{
    if (expand_crowded_shift(e, instruction))
        return;
    if (is_variable_shift(instruction)) {
        move(e, in_register(ECX), instruction->b);
        instruction->b = in_register(ECX);
    }
    if (instruction->op == OP_MUL && instruction->b.kind == IMMEDIATE) {
        keep(e, instruction);
        return;
    }
    if (!same_operand(instruction->dst, instruction->a)) {
        if (!same_operand(instruction->dst, instruction->b) && expand_to_lea(e, instruction))
            return;
        move_first_operand(e, instruction);
    }
    instruction->a = NO_OPERAND;
    keep(e, instruction);
}

static void expand_division(Expander *e, const Instruction *instruction)
{
    Operand divisor = instruction->b;
    if (is_register(divisor, EAX) || is_register(divisor, EDX))
        divisor = set_aside(e, divisor);
    move(e, in_register(EAX), instruction->a);
    put(e, OP_WIDEN_EAX, NO_OPERAND, NO_OPERAND, NO_OPERAND);
    put(e, OP_DIVIDE_EAX, NO_OPERAND, divisor, NO_OPERAND);
    move(e, instruction->dst, in_register(instruction->op == OP_DIV ? EAX : EDX));
}

static void expand_wide_product(Expander *e, const Instruction *instruction)
{
    bool is_large = instruction->b.offset < 0;
    bool is_crowded = is_large && is_register(instruction->dst, R11);
    Operand multiplier = is_large && !is_crowded ? in_register(R11) : instruction->b;
    if (is_crowded) /* the multiplier will be read as 2^32 less than it is */
        set_aside(e, instruction->a);
    if (instruction->is_natural) /* whatever wrote it cleared the upper half */
        move(e, instruction->dst, instruction->a);
    else
        put(e, OP_WIDEN_64, instruction->dst, instruction->a, NO_OPERAND);
    move(e, multiplier, instruction->b);
    put(e, OP_MUL_64, instruction->dst, NO_OPERAND, multiplier);
    put(e, OP_SAR_64, instruction->dst, NO_OPERAND, immediate(WORD_BITS));
    if (is_crowded)
        put(e, OP_ADD, instruction->dst, NO_OPERAND, e->spare);
}

static void expand_high_product(Expander *e, const Instruction *instruction)
{
    bool is_in_eax = is_register(instruction->a, EAX);
    move(e, in_register(is_in_eax ? EDX : EAX), instruction->b);
    put(e, OP_MULTIPLY_EAX, NO_OPERAND, is_in_eax ? in_register(EDX) : instruction->a, NO_OPERAND);
    move(e, instruction->dst, in_register(EDX));
}

/* setcc writes only a byte. Clearing the word first, where the comparison does not need it, also
 * frees the processor from waiting for what it held. */
static void expand_set(Expander *e, Instruction *instruction)
{
    Operand dst = instruction->dst;
    if (!(e->code->target->with_low_byte & REG_BIT(dst.reg))) {
        instruction->dst = spare_word(e);
        keep(e, instruction);
        put(e, OP_LOAD_BYTE, dst, e->spare, NO_OPERAND);
        return;
    }
    Instruction *comparison = e->list.count > 0 ? LAST(e->list) : NULL;
    bool clears = comparison && compares(comparison) && !mentions(comparison->a, dst.reg) &&
                  !mentions(comparison->b, dst.reg);
    if (clears) {
        e->list.count--;
        move(e, dst, immediate(0));
        keep(e, comparison);
    }
    keep(e, instruction);
    if (!clears)
        put(e, OP_LOAD_BYTE, dst, dst, NO_OPERAND);
}

static void expand_entry(Expander *e, const Call *entry)
{
    Moves moves = {.count = 0};
    for (int i = 0; i < entry->count; i++)
        add_move(&moves, entry->arguments[i], in_register(e->code->target->arguments[i]));
    append_moves(e->code, &e->list, &moves, e->pos);
}

/* A 32-bit move, even of a register to itself, clears the upper half, which a jump looks at. */
static void expand_indirect(Expander *e, Instruction *instruction, Operand scratch)
{
    if (target_is_64_bit(e->code->target)) {
        put(e, OP_CLEAR_HIGH, scratch, instruction->a, NO_OPERAND);
        instruction->a = scratch;
    }
    instruction->dst = NO_OPERAND;
    keep(e, instruction);
}

/* On i386 only a call that fails still has arguments here, and they are pushed. On x86-64 a
 * variadic function must find in al how many vector registers hold arguments. */
static void expand_call(Expander *e, Instruction *instruction)
{
    const Target *target = e->code->target;
    const Call *call = instruction->call;
    Operand result = instruction->dst;
    bool is_direct = instruction->a.kind == IMMEDIATE;
    int pushed = target->register_arguments == 0 ? call->count : 0;
    if (instruction->op == OP_FAIL)
        put(e, OP_ALIGN_STACK, NO_OPERAND, immediate(pushed * target->pointer_size), NO_OPERAND);
    for (int i = pushed - 1; i >= 0; i--)
        put(e, OP_PUSH, NO_OPERAND, call->arguments[i], NO_OPERAND);
    Moves moves = {.count = 0};
    for (int i = pushed; i < call->count; i++)
        add_move(&moves, in_register(target->arguments[i]), call->arguments[i]);
    if (!is_direct && target_is_64_bit(target)) {
        add_move(&moves, in_register(R11), instruction->a);
        instruction->a = in_register(R11);
    }
    if (call->may_be_variadic && target_is_64_bit(target))
        add_move(&moves, in_register(EAX), immediate(0));
    append_moves(e->code, &e->list, &moves, e->pos);
    instruction->dst = NO_OPERAND;
    if (is_direct)
        keep(e, instruction);
    else
        expand_indirect(e, instruction, in_register(R11));
    move(e, result, in_register(EAX));
}

static void expand(Expander *e, Instruction *instruction)
{
    Opcode op = instruction->op;
    e->pos = instruction->pos;
    if (has_trait(instruction, OVERWRITES_A)) {
        expand_two_address(e, instruction);
    } else if (op == OP_DIV || op == OP_MOD) {
        expand_division(e, instruction);
    } else if (op == OP_MUL_HIGH && target_is_64_bit(e->code->target)) {
        expand_wide_product(e, instruction);
    } else if (op == OP_MUL_HIGH) {
        expand_high_product(e, instruction);
    } else if (op == OP_SET) {
        expand_set(e, instruction);
    } else if (op == OP_ENTRY) {
        expand_entry(e, instruction->call);
    } else if (op == OP_CALL || op == OP_FAIL) {
        expand_call(e, instruction);
    } else if (op == OP_JUMP_INDIRECT) {
        expand_indirect(e, instruction, instruction->dst);
    } else if (op == OP_RETURN) {
        move(e, in_register(EAX), instruction->a);
        put(e, OP_RETURN, NO_OPERAND, NO_OPERAND, NO_OPERAND);
    } else if (op != OP_NOP && !(op == OP_MOVE && same_operand(instruction->dst, instruction->a))) {
        keep(e, instruction);
    }
}

void expand_instructions(Code *code)
{
    Expander e = {code};
    EACH(i, code->blocks) {
        Block *block = code->blocks.items[i];
        e.list = (InstructionList){0};
        EACH(k, block->instructions)
            expand(&e, block->instructions.items[k]);
        block->instructions = e.list;
    }
}
