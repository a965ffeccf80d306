/* Coalescing: two values that a copy relates, and that are never live at once, become one, and the
 * copy goes. It is done without caution, since splitting can undo whatever turns out too long. */
#include "x86/allocate/allocator.h"

#include <stdlib.h>

enum { MAX_MERGED_RANGES = 512 }; /* merging takes time in proportion to them */

typedef struct {
    float frequency;
    int at;
} Candidate;

static int hotter_first(const void *left, const void *right)
{
    const Candidate *x = left;
    const Candidate *y = right;
    if (x->frequency != y->frequency)
        return x->frequency > y->frequency ? -1 : 1;
    return x->at - y->at;
}

static Reg leader_of(Reg *leaders, Reg value)
{
    while (leaders[value] != value)
        value = leaders[value] = leaders[leaders[value]];
    return value;
}

static RangeList united(const Allocator *a, RangeList x, RangeList y)
{
    int capacity = x.count + y.count;
    RangeList result = {arena_alloc_raw(a->arena, sizeof(Range) * (size_t)capacity), 0, capacity};
    for (int i = 0, k = 0; i < x.count || k < y.count;) {
        bool from_x = k == y.count || (i < x.count && x.items[i].start < y.items[k].start);
        extend_ranges(a, &result, from_x ? x.items[i++] : y.items[k++]);
    }
    return result;
}

static void merge(Allocator *a, Reg *leaders, Reg first, Reg second)
{
    first = leader_of(leaders, first);
    second = leader_of(leaders, second);
    RangeList x = a->values[first].ranges;
    RangeList y = a->values[second].ranges;
    if (first == second || x.count + y.count > MAX_MERGED_RANGES || ranges_overlap(x, y))
        return;
    a->values[first].ranges = united(a, x, y);
    leaders[second] = first;
}

static bool is_local(const Allocator *a, Reg value)
{
    RangeList ranges = a->values[value].ranges;
    return ranges.count == 1 && ranges.items[0].start % POINTS == WRITE_POINT &&
           ranges.items[0].end < block_at_point(a, ranges.items[0].start)->end;
}

/* The steps of one computation, each overwriting the last, are best kept in one register too. */
static void merge_steps(Allocator *a, Reg *leaders, const Instruction *instruction)
{
    if (!has_trait(instruction, OVERWRITES_A) || instruction->dst.kind != REGISTER ||
        instruction->a.kind != REGISTER || is_variable_shift(instruction))
        return;
    Reg dst = leader_of(leaders, instruction->dst.reg);
    if (is_local(a, dst) && is_local(a, leader_of(leaders, instruction->a.reg)))
        merge(a, leaders, instruction->a.reg, dst);
}

static void rename_values(Instruction *instruction, Reg *leaders)
{
    Mentions found;
    find_mentions(instruction, &found);
    EACH(m, found)
        *found.items[m].reg = leader_of(leaders, *found.items[m].reg);
    if (is_copy(instruction) && instruction->dst.reg == instruction->a.reg)
        erase(instruction);
    if (instruction->b.kind == REGISTER && is_register(instruction->dst, instruction->b.reg))
        instruction->is_commuted = commute(instruction);
}

void coalesce(Allocator *a)
{
    Reg *leaders = NEW_ARRAY(a->arena, Reg, a->code->value_limit);
    for (Reg value = FIRST_VALUE; value < a->code->value_limit; value++) {
        leaders[value] = value;
        a->values[value].uses.count = 0;
    }
    VEC(Candidate) copies = {0};
    for (int at = 0; at < a->instruction_count; at++)
        if (is_copy(a->instructions[at]))
            PUSH(a->arena, &copies, (Candidate){a->block_of[at]->frequency, at});
    if (copies.count > 1)
        qsort(copies.items, (size_t)copies.count, sizeof(Candidate), hotter_first);
    EACH(i, copies) {
        const Instruction *copy = a->instructions[copies.items[i].at];
        merge(a, leaders, copy->a.reg, copy->dst.reg);
    }
    for (int at = 0; at < a->instruction_count; at++)
        merge_steps(a, leaders, a->instructions[at]);
    for (int at = 0; at < a->instruction_count; at++)
        rename_values(a->instructions[at], leaders);
    find_uses(a);
}
