/* The scalar instructions around a vector loop. */
#include "x86/vector/builder.h"

Instruction *put_instruction(Builder *b, Opcode op, Operand dst, Operand x, Operand y)
{
    Instruction instruction = {op, .pos = b->pos, .dst = dst, .a = x, .b = y};
    return append(b->code, &b->block->instructions, instruction);
}

Operand as_register(Builder *b, Operand scalar)
{
    return scalar.kind == REGISTER
               ? scalar
               : put_instruction(b, OP_MOVE, new_value(b->code), scalar, NO_OPERAND)->dst;
}

Operand put_scalar(Builder *b, TermKind kind, Operand x, Operand y)
{
    static const Opcode table[] = {
        [TERM_ADD] = OP_ADD, [TERM_SUB] = OP_SUB, [TERM_MUL] = OP_MUL,
        [TERM_AND] = OP_AND, [TERM_OR] = OP_OR,   [TERM_XOR] = OP_XOR,
        [TERM_SHL] = OP_SHL, [TERM_SHR] = OP_SHR, [TERM_SAR] = OP_SAR,
    };
    if (is_number(x) && is_number(y))
        return immediate(binop_apply(binop_of_term(kind), x.offset, y.offset));
    if (is_number(x) && binop_commutes(binop_of_term(kind)))
        return put_scalar(b, kind, y, x);
    if (kind == TERM_MUL && is_number(y) && __builtin_popcount((uint32_t)y.offset) == 1)
        return put_scalar(b, TERM_SHL, x, immediate(__builtin_ctz((uint32_t)y.offset)));
    if (is_exactly(y, 0))
        return kind == TERM_MUL || kind == TERM_AND ? y : x;
    if (kind >= TERM_SHL)
        y = is_number(y) ? immediate(y.offset & SHIFT_MASK) : as_register(b, y);
    x = as_register(b, x);
    return put_instruction(b, table[kind], new_value(b->code), x, y)->dst;
}

void put_comparison(Builder *b, Operand x, Operand y)
{
    put_instruction(b, OP_COMPARE, NO_OPERAND, x.kind == IMMEDIATE ? as_register(b, x) : x, y);
}

void put_branch(Builder *b, RelOp condition, Block *if_true, Block *if_false)
{
    put_instruction(b, OP_BRANCH, NO_OPERAND, NO_OPERAND, NO_OPERAND)->condition = condition;
    PUSH(b->code->arena, &b->block->successors, if_true);
    PUSH(b->code->arena, &b->block->successors, if_false);
}

void leave_if(Builder *b, RelOp condition, Block *elsewhere)
{
    Block *next = new_block(b->code);
    put_branch(b, condition, elsewhere, next);
    terminator(b->block)->is_seldom_taken = true;
    b->block = next;
}

/* The number that the only way into the loop has just given the value, or else the value. */
static Operand on_entry(const Loop *loop, Operand value)
{
    const Block *entry = NULL;
    EACH(i, loop->header->predecessors) {
        const Block *before = loop->header->predecessors.items[i];
        if (!loop_holds(loop, before) && entry)
            return value;
        entry = loop_holds(loop, before) ? entry : before;
    }
    for (int i = entry ? entry->instructions.count - 1 : -1; i >= 0; i--) {
        const Instruction *last = entry->instructions.items[i];
        if (is_register(last->dst, value.reg))
            return last->op == OP_MOVE && is_number(last->a) ? last->a : value;
    }
    return value;
}

/* A counter is changed only after the last use of its first value. */
static Operand compute_first_value(Builder *b, const Term *term)
{
    if (term == b->round->count)
        return immediate(0);
    if (term->kind == TERM_START)
        return b->resume ? term->leaf : on_entry(b->round->loop, term->leaf);
    if (term->leaf.kind == MEMORY)
        return put_instruction(b, OP_LEA, new_value(b->code), term->leaf, NO_OPERAND)->dst;
    if (term->leaf.kind == IMMEDIATE)
        return term->leaf;
    Operand x = first_value(b, term->args[0]);
    return put_scalar(b, term->kind, x, first_value(b, term->args[1]));
}

/* What the vector loops ask for is computed ahead of them. */
static Operand find_first_value(Builder *b, const Term *term, bool is_address)
{
    Operand *known = &b->first_values[term->number];
    Block *block = b->block;
    b->block = b->setup ? b->setup : block;
    if (known->kind == ABSENT)
        *known = compute_first_value(b, term);
    if (is_address && is_number(*known))
        *known = as_register(b, *known);
    b->block = block;
    return *known;
}

Operand first_value(Builder *b, const Term *term)
{
    return find_first_value(b, term, false);
}

Operand first_address(Builder *b, const Term *term)
{
    return find_first_value(b, term, true);
}
