/* Multiplication and division, which by a constant have cheaper forms than imul and idiv. */
#include "x86/select/selector.h"

enum { SIGN_BIT = 31, WORD_BITS = 32 };

bool is_power_of_two(uint32_t number)
{
    return number != 0 && (number & (number - 1)) == 0;
}

static Operand shift(Selector *s, Opcode op, Operand a, int count)
{
    return count == 0 ? a : compute(s, op, a, immediate(count));
}

static Operand negate(Selector *s, Operand a)
{
    return compute(s, OP_NEG, a, NO_OPERAND);
}

/* imul takes three cycles, so only what two quick instructions can do is worth replacing. */
static Operand multiply_by_number(Selector *s, Operand a, int32_t number)
{
    uint32_t factor = (uint32_t)number;
    if (number == 0)
        return immediate(0);
    if (number == -1)
        return negate(s, a);
    int twos = __builtin_ctz(factor);
    uint32_t odd = factor >> twos;
    if (odd == 1)
        return shift(s, OP_SHL, a, twos);
    if (odd == 3 || odd == 5 || odd == 9) {
        Reg reg = to_register(s, a).reg;
        Operand sum = {MEMORY, .reg = reg, .index = reg, .scale = (uint8_t)(odd - 1)};
        return shift(s, OP_SHL, compute(s, OP_LEA, sum, NO_OPERAND), twos);
    }
    if (a.kind == REGISTER && is_power_of_two(factor + 1))
        return compute(s, OP_SUB, shift(s, OP_SHL, a, __builtin_ctz(factor + 1)), a);
    if (a.kind == REGISTER && is_power_of_two(factor - 1))
        return compute(s, OP_ADD, shift(s, OP_SHL, a, __builtin_ctz(factor - 1)), a);
    return compute(s, OP_MUL, a, immediate(number));
}

Operand multiply(Selector *s, Operand a, Operand b)
{
    if (is_number(a))
        return multiply_by_number(s, b, a.offset);
    return is_number(b) ? multiply_by_number(s, a, b.offset) : compute(s, OP_MUL, a, b);
}

/* A shift rounds down. To round toward zero, add this first: 2^bits - 1 if a < 0, or else 0. */
static Operand rounding_bias(Selector *s, Operand a, int bits)
{
    Operand sign = bits == 1 ? a : shift(s, OP_SAR, a, SIGN_BIT);
    return shift(s, OP_SHR, sign, WORD_BITS - bits);
}

static Operand divide_by_power_of_two(Selector *s, BinOp op, Operand a, uint32_t divisor)
{
    int bits = __builtin_ctz(divisor);
    if (bits == 0)
        return op == BIN_DIV ? a : immediate(0);
    Operand bias = rounding_bias(s, a, bits);
    if (op == BIN_DIV)
        return shift(s, OP_SAR, compute(s, OP_ADD, bias, a), bits);
    Operand low =
        compute(s, OP_AND, compute(s, OP_ADD, a, bias), immediate((int32_t)(divisor - 1)));
    return compute(s, OP_SUB, low, bias);
}

/* Granlund and Montgomery: with m = 2^p / d rounded up, a / d is a * m / 2^p rounded down, plus 1
 * if a < 0, provided that the rounding of m, times the largest a, stays within 2^p. */
static Operand divide_by_reciprocal(Selector *s, Operand a, uint32_t divisor, bool is_natural)
{
    int precision = WORD_BITS;
    uint64_t power = 1ULL << precision;
    for (; (divisor - power % divisor) << SIGN_BIT > power; power *= 2)
        precision++;
    int32_t multiplier = (int32_t)(uint32_t)(power / divisor + 1);
    Operand high = compute(s, OP_MUL_HIGH, a, immediate(multiplier));
    LAST(s->block->instructions)->is_natural = is_natural;
    if (multiplier < 0 && !target_is_64_bit(s->code->target)) /* it was read as m - 2^32 */
        high = compute(s, OP_ADD, high, a);
    Operand floor = shift(s, OP_SAR, high, precision - WORD_BITS);
    return is_natural ? floor : compute(s, OP_SUB, floor, shift(s, OP_SAR, a, SIGN_BIT));
}

static Operand divide_by_magnitude(Selector *s, BinOp op, Operand a, uint32_t divisor,
                                   bool is_natural)
{
    if (is_power_of_two(divisor))
        return divide_by_power_of_two(s, op, a, divisor);
    Operand quotient = divide_by_reciprocal(s, a, divisor, is_natural);
    if (op == BIN_DIV)
        return quotient;
    return compute(s, OP_SUB, a, multiply_by_number(s, quotient, (int32_t)divisor));
}

/* idiv traps on the smallest integer over -1, where the IR wraps, so -1 goes another way. */
static Operand divide_by_variable(Selector *s, BinOp op, Operand a, Operand b)
{
    Code *code = s->code;
    Operand result = new_value(code);
    Block *by_minus_one = new_block(code);
    Block *by_other = new_block(code);
    Block *done = new_block(code);
    by_minus_one->is_rare = true;
    emit(s, OP_COMPARE, NO_OPERAND, b, immediate(-1));
    emit_branch(s, REL_EQ, by_minus_one, by_other);

    s->block = by_minus_one;
    emit(s, OP_MOVE, result, op == BIN_DIV ? negate(s, a) : immediate(0), NO_OPERAND);
    end_with_jump(code, by_minus_one, done, s->pos);
    s->block = by_other;
    emit(s, opcode_of(op), result, a, b);
    end_with_jump(code, by_other, done, s->pos);
    s->block = done;
    return result;
}

Operand divide(Selector *s, BinOp op, Operand a, Operand b)
{
    a = to_register(s, a);
    if (!is_number(b) || b.offset == 0)
        return divide_by_variable(s, op, a, to_register(s, b));
    if (b.offset > 0)
        return divide_by_magnitude(s, op, a, (uint32_t)b.offset, false);
    Operand result = divide_by_magnitude(s, op, a, 0U - (uint32_t)b.offset, false);
    return op == BIN_DIV ? negate(s, result) : result;
}

Operand divide_natural(Selector *s, BinOp op, Operand a, int32_t divisor)
{
    return divide_by_magnitude(s, op, to_register(s, a), (uint32_t)divisor, true);
}
