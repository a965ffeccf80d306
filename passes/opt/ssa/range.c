#include "ssa/range.h"

static int64_t least(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static int64_t greatest(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

Range range_join(Range a, Range b)
{
    return (Range){least(a.low, b.low), greatest(a.high, b.high)};
}

Range range_meet(Range a, Range b)
{
    Range both = {greatest(a.low, b.low), least(a.high, b.high)};
    return both.low <= both.high ? both : a;
}

static Range between(int64_t a, int64_t b)
{
    return (Range){least(a, b), greatest(a, b)};
}

static Range quotients(Range a, Range b)
{
    if (b.low <= 0)
        return a.low >= 0 && b.low == 0 ? (Range){0, a.high} : ANY_WORD;
    return range_join(between(a.low / b.low, a.low / b.high),
                      between(a.high / b.low, a.high / b.high));
}

static Range remainders(Range a, Range b)
{
    int64_t limit = greatest(greatest(-b.low, b.high) - 1, 0);
    return (Range){greatest(least(a.low, 0), -limit), least(greatest(a.high, 0), limit)};
}

/* Of OR and XOR. */
static Range mixed_bits(Range a, Range b)
{
    int64_t mask = 0;
    while (mask < greatest(a.high, b.high))
        mask = 2 * mask + 1;
    return a.low >= 0 && b.low >= 0 ? (Range){0, mask} : ANY_WORD;
}

static Range shifted_right(BinOp op, Range a, Range count)
{
    int shift = count.low == count.high ? (int)(count.low & 31) : 0;
    if (shift == 0)
        return a.low >= 0 ? (Range){0, a.high} : ANY_WORD;
    if (op == BIN_RSHIFT && a.low < 0)
        return (Range){0, UINT32_MAX >> shift};
    return (Range){a.low >> shift, a.high >> shift};
}

static Range exact_results(BinOp op, Range a, Range b)
{
    switch (op) {
    case BIN_PLUS:
        return (Range){a.low + b.low, a.high + b.high};
    case BIN_MINUS:
        return (Range){a.low - b.high, a.high - b.low};
    case BIN_MUL:
        return range_join(between(a.low * b.low, a.low * b.high),
                          between(a.high * b.low, a.high * b.high));
    case BIN_DIV:
        return quotients(a, b);
    case BIN_MOD:
        return remainders(a, b);
    case BIN_AND:
        if (a.low < 0 && b.low < 0)
            return ANY_WORD;
        return (Range){0, least(a.low < 0 ? INT32_MAX : a.high, b.low < 0 ? INT32_MAX : b.high)};
    case BIN_OR:
    case BIN_XOR:
        return mixed_bits(a, b);
    case BIN_RSHIFT:
    case BIN_ARSHIFT:
        return shifted_right(op, a, b);
    case BIN_LSHIFT:
        break;
    }
    return ANY_WORD;
}

Range range_after(BinOp op, Range a, Range b)
{
    Range exact = exact_results(op, a, b);
    return exact.low >= INT32_MIN && exact.high <= INT32_MAX ? exact : ANY_WORD;
}
