/* Which piece has each register at each point. A bitmap answers "is it free?" 64 points at a time,
 * and stops at the first that is not, so a long piece that does not fit is refused quickly. */
#include "x86/allocate/allocator.h"

#include <math.h>

enum { WORD_BITS = 64, CLOBBERS = 0 };

/* The bits of `word` that stand for points of the range. */
static uint64_t mask_of(Range range, int word)
{
    uint64_t mask = UINT64_MAX;
    if (word == range.start / WORD_BITS)
        mask <<= range.start % WORD_BITS;
    if (word == range.end / WORD_BITS)
        mask &= ((uint64_t)1 << (range.end % WORD_BITS)) - 1;
    return mask;
}

static void mark(Allocator *a, Reg reg, Range range, int piece)
{
    for (int word = range.start / WORD_BITS; word * WORD_BITS < range.end; word++)
        a->busy[reg][word] |= mask_of(range, word);
    int *holders = a->holders[reg];
    for (int point = range.start; point < range.end; point++)
        holders[point] = piece;
}

void reserve_clobbers(Allocator *a)
{
    int points = a->instruction_count * POINTS;
    EACH_REGISTER(reg, a->code->target->registers) {
        a->busy[reg] = NEW_ARRAY(a->arena, uint64_t, points / WORD_BITS + 1);
        a->holders[reg] = arena_alloc_raw(a->arena, sizeof(int) * (size_t)points);
    }
    PUSH(a->arena, &a->pieces, NEW(a->arena, Piece));
    a->pieces.items[CLOBBERS]->weight = INFINITY;
    for (int at = 0; at < a->instruction_count; at++) {
        int last =
            lasting_clobbers(a->code->target, a->instructions[at]) ? WRITE_POINT : CLOBBER_POINT;
        EACH_REGISTER(reg, clobbers(a->code->target, a->instructions[at]))
            mark(a, reg, (Range){at * POINTS + CLOBBER_POINT, at * POINTS + last + 1}, CLOBBERS);
    }
}

void occupy(Allocator *a, int piece, Reg reg)
{
    Piece *holder = a->pieces.items[piece];
    holder->reg = a->values[holder->value].last_register = reg;
    EACH(i, holder->ranges)
        mark(a, reg, holder->ranges.items[i], piece);
}

void vacate(Allocator *a, Piece *piece)
{
    EACH(i, piece->ranges) {
        Range range = piece->ranges.items[i];
        for (int word = range.start / WORD_BITS; word * WORD_BITS < range.end; word++)
            a->busy[piece->reg][word] &= ~mask_of(range, word);
    }
    piece->reg = NO_REG;
}

int first_busy_point(const Allocator *a, Reg reg, Range range)
{
    for (int word = range.start / WORD_BITS; word * WORD_BITS < range.end; word++) {
        uint64_t busy = a->busy[reg][word] & mask_of(range, word);
        if (busy)
            return word * WORD_BITS + __builtin_ctzll(busy);
    }
    return NOWHERE;
}

RegSet free_registers(const Allocator *a, Range range, RegSet candidates)
{
    for (int word = range.start / WORD_BITS; candidates && word * WORD_BITS < range.end; word++) {
        uint64_t mask = mask_of(range, word);
        EACH_REGISTER(reg, candidates)
            if (a->busy[reg][word] & mask)
                candidates &= ~REG_BIT(reg);
    }
    return candidates;
}

RegSet free_throughout(const Allocator *a, RangeList ranges, RegSet candidates)
{
    for (int i = 0; candidates && i < ranges.count; i++)
        candidates = free_registers(a, ranges.items[i], candidates);
    return candidates;
}

Piece *holder_at(const Allocator *a, Reg reg, int point)
{
    bool is_busy = a->busy[reg][point / WORD_BITS] >> (point % WORD_BITS) & 1;
    return is_busy ? a->pieces.items[a->holders[reg][point]] : NULL;
}

Reg register_at(const Allocator *a, Reg value, int point, RegSet candidates)
{
    EACH_REGISTER(reg, candidates) {
        const Piece *piece = holder_at(a, reg, point);
        if (piece && piece->value == value)
            return reg;
    }
    return NO_REG;
}
