/* Expressions. Each gives an operand, and stays an immediate or a word of memory for as long as
 * the instruction that uses it can take one. */
#include "base/fail.h"
#include "x86/select/selector.h"

enum { BYTE_MASK = 255, SHIFT_MASK = 31 };

Instruction *emit(Selector *s, Opcode op, Operand dst, Operand a, Operand b)
{
    Instruction instruction = {op, .pos = s->pos, .dst = dst, .a = a, .b = b};
    return append(s->code, &s->block->instructions, instruction);
}

void emit_branch(Selector *s, RelOp condition, Block *if_true, Block *if_false)
{
    emit(s, OP_BRANCH, NO_OPERAND, NO_OPERAND, NO_OPERAND)->condition = condition;
    PUSH(s->code->arena, &s->block->successors, if_true);
    PUSH(s->code->arena, &s->block->successors, if_false);
    s->block = NULL;
}

/* Of a two-address instruction, only b is left as memory or, if there is a choice, an immediate. */
Operand compute(Selector *s, Opcode op, Operand a, Operand b)
{
    unsigned traits = opcodes[op].traits;
    if ((traits & COMMUTES) && a.kind != REGISTER && b.kind != IMMEDIATE) {
        Operand first = a;
        a = b;
        b = first;
    }
    if (traits & OVERWRITES_A)
        a = op == OP_SUB ? out_of_memory(s, a) : to_register(s, a);
    return emit(s, op, new_value(s->code), a, b)->dst;
}

Operand to_register(Selector *s, Operand operand)
{
    return operand.kind == REGISTER ? operand : compute(s, OP_MOVE, operand, NO_OPERAND);
}

Operand out_of_memory(Selector *s, Operand operand)
{
    return operand.kind == MEMORY ? to_register(s, operand) : operand;
}

bool is_constant(Selector *s, const IrExp *exp, int32_t *value)
{
    exp = see_through(s, exp);
    if (exp->kind == IR_CONST)
        *value = exp->value;
    return exp->kind == IR_CONST;
}

Opcode opcode_of(BinOp op)
{
    static const Opcode table[] = {
        [BIN_PLUS] = OP_ADD,   [BIN_MINUS] = OP_SUB,  [BIN_MUL] = OP_MUL,     [BIN_DIV] = OP_DIV,
        [BIN_MOD] = OP_MOD,    [BIN_AND] = OP_AND,    [BIN_OR] = OP_OR,       [BIN_XOR] = OP_XOR,
        [BIN_LSHIFT] = OP_SHL, [BIN_RSHIFT] = OP_SHR, [BIN_ARSHIFT] = OP_SAR,
    };
    return table[op];
}

static Operand apply(Selector *s, BinOp op, Operand a, Operand b)
{
    switch (op) {
    case BIN_MUL:
        return multiply(s, a, b);
    case BIN_DIV:
    case BIN_MOD:
        return divide(s, op, a, b);
    case BIN_MINUS:
        if (is_exactly(a, 0))
            return compute(s, OP_NEG, b, NO_OPERAND);
        break;
    case BIN_AND:
        if (a.kind == MEMORY && is_exactly(b, BYTE_MASK))
            return compute(s, OP_LOAD_BYTE, a, NO_OPERAND);
        break;
    case BIN_XOR:
        if (is_exactly(b, -1))
            return compute(s, OP_NOT, a, NO_OPERAND);
        break;
    case BIN_LSHIFT:
    case BIN_RSHIFT:
    case BIN_ARSHIFT:
        b = is_number(b) ? immediate(b.offset & SHIFT_MASK) : to_register(s, b);
        break;
    case BIN_PLUS:
    case BIN_OR:
        break;
    }
    return compute(s, opcode_of(op), a, b);
}

/* Whether lea can do it. With a word of memory as an operand, add is better. */
static bool is_sum(Selector *s, const IrExp *exp)
{
    int32_t number = 0;
    if (exp->binop.left->kind == IR_MEM || exp->binop.right->kind == IR_MEM)
        return false;
    if (exp->binop.op == BIN_MINUS)
        return is_constant(s, exp->binop.right, &number);
    return exp->binop.op == BIN_PLUS;
}

static Operand select_binop(Selector *s, const IrExp *exp)
{
    BinOp op = exp->binop.op;
    int32_t left = 0;
    int32_t right = 0;
    if (is_constant(s, exp->binop.right, &right) && is_constant(s, exp->binop.left, &left) &&
        (right != 0 || !binop_divides(op)))
        return immediate(binop_apply(op, left, right));
    if (is_sum(s, exp))
        return select_sum(s, exp);
    Operand a = select_exp(s, exp->binop.left);
    Operand b = select_exp(s, exp->binop.right);
    if (binop_divides(op) && is_number(b) && b.offset > 0 && is_natural(s, exp->binop.left))
        return divide_natural(s, op, a, b.offset);
    return apply(s, op, a, b);
}

Operand select_exp(Selector *s, const IrExp *exp)
{
    exp = see_through(s, exp);
    switch (exp->kind) {
    case IR_CONST:
        return immediate(exp->value);
    case IR_NAME:
        return address_of_label(s, exp->label);
    case IR_TEMP:
        if (exp->temp == temp_fp())
            return compute(s, OP_LEA, in_area(LOCALS, 0), NO_OPERAND);
        return in_register(temp_info(s, exp->temp)->reg);
    case IR_BINOP:
        return select_binop(s, exp);
    case IR_MEM:
        return select_address(s, exp->mem.address);
    case IR_CALL:
    case IR_ESEQ:
        break;
    }
    UNREACHABLE();
}
