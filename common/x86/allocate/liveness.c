/* Where each value is used, and the ranges of points at which it is live.
 *
 * Values that pass from block to block are solved 64 at a time, a bit each in one word a block,
 * and only the blocks that they reach are visited. So memory is linear, and thousands of values
 * that live through thousands of blocks cost a sixty-fourth of their product. */
#include "x86/allocate/allocator.h"

enum { GROUP_SIZE = 64, SPARE_RANGES = 64 };

typedef uint64_t Bits;

#define BIT(number) ((Bits)1 << ((number) % GROUP_SIZE))
#define EACH_BIT(bit, bits)                                                                        \
    for (Bits bit##_rest = (bits), bit = 0;                                                        \
         bit##_rest && (bit = (Bits)__builtin_ctzll(bit##_rest), true);                            \
         bit##_rest &= bit##_rest - 1)

typedef struct {
    Bits used, written, live_in, live_out;
} BlockFacts;

/* What every group reads of a block, packed together, since a long procedure is swept often. */
typedef struct {
    int start, end;
    IntList predecessors;
} Outline;

typedef struct {
    Allocator *a;
    Outline *outlines; /* by block index */
    Value *members[GROUP_SIZE];
    int count;
    int next_use[GROUP_SIZE];
    BlockFacts *facts;       /* by block index; all zero between groups */
    Bits *reached, *pending; /* a bit for each block */
    int words;               /* in each of those */
    Bits open;               /* members whose last range is still growing */
    Bits solid;              /* members with so many holes that they are given no more */
} Group;

void find_uses(Allocator *a)
{
    for (int at = 0; at < a->instruction_count; at++) {
        Mentions found;
        find_mentions(a->instructions[at], &found);
        EACH(m, found) {
            UseList *uses = &a->values[*found.items[m].reg].uses;
            if (uses->count == 0 || LAST(*uses).at != at)
                PUSH(a->arena, uses, (Use){at});
            LAST(*uses).roles |= found.items[m].roles;
        }
    }
}

/* Between an instruction's read and its write, a hole matters only if there is a clobber in it. */
void extend_ranges(const Allocator *a, RangeList *ranges, Range range)
{
    if (ranges->count > 0 && range.start % POINTS == WRITE_POINT &&
        LAST(*ranges).end == range.start - 1 &&
        !clobbers(a->code->target, a->instructions[range.start / POINTS]))
        range.start--;
    ranges_add(a->arena, ranges, range);
}

/* A read is always of a value whose last range is the one that it belongs to. */
static void add_use(const Allocator *a, Value *value, Use use)
{
    if (use.roles & READS)
        LAST(value->ranges).end = range_of_use((Use){use.at, use.roles & ~WRITES}).end;
    if (use.roles & WRITES)
        extend_ranges(a, &value->ranges, range_of_use((Use){use.at, WRITES}));
}

static bool is_read_on_arrival(const Allocator *a, UseList uses, int i)
{
    return (uses.items[i].roles & READS) &&
           (i == 0 || a->block_of[uses.items[i - 1].at] != a->block_of[uses.items[i].at]);
}

static bool crosses_blocks(const Allocator *a, UseList uses)
{
    EACH(i, uses)
        if (is_read_on_arrival(a, uses, i))
            return true;
    return false;
}

static void seed(Group *g, int member)
{
    UseList uses = g->members[member]->uses;
    g->next_use[member] = 0;
    EACH(i, uses) {
        int index = g->a->block_of[uses.items[i].at]->index;
        g->reached[index / GROUP_SIZE] |= BIT(index);
        g->facts[index].used |= BIT(member);
        if (uses.items[i].roles & WRITES)
            g->facts[index].written |= BIT(member);
        if (is_read_on_arrival(g->a, uses, i)) {
            g->facts[index].live_in |= BIT(member);
            g->pending[index / GROUP_SIZE] |= BIT(index);
        }
    }
}

static void pass_to_predecessors(Group *g, int block)
{
    EACH(i, g->outlines[block].predecessors) {
        int index = g->outlines[block].predecessors.items[i];
        BlockFacts *facts = &g->facts[index];
        facts->live_out |= g->facts[block].live_in;
        g->reached[index / GROUP_SIZE] |= BIT(index);
        if (facts->live_out & ~facts->written & ~facts->live_in)
            g->pending[index / GROUP_SIZE] |= BIT(index);
        facts->live_in |= facts->live_out & ~facts->written;
    }
}

/* Sweeps backward until nothing changes: once more for each level of loops. */
static void solve(Group *g)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (int word = g->words - 1; word >= 0; word--) {
            while (g->pending[word]) {
                int bit = GROUP_SIZE - 1 - __builtin_clzll(g->pending[word]);
                g->pending[word] &= ~BIT(bit);
                pass_to_predecessors(g, word * GROUP_SIZE + bit);
                changed = true;
            }
        }
    }
}

static void close_ranges(Group *g, Bits members, int point)
{
    EACH_BIT(member, members)
        LAST(g->members[member]->ranges).end = point;
}

static void open_ranges(Group *g, Bits members, int point)
{
    EACH_BIT(member, members) {
        Value *value = g->members[member];
        ranges_add(g->a->arena, &value->ranges, (Range){point, point + 1});
        if (value->ranges.count > SPARE_RANGES + 2 * value->uses.count)
            g->solid |= BIT(member);
    }
}

/* `previous` is the last block before this one that the group reaches. */
static void sweep_block(Group *g, int index, const Outline *previous)
{
    const Outline *block = &g->outlines[index];
    BlockFacts *facts = &g->facts[index];
    Bits carried = previous->end == block->start ? g->open & facts->live_in : 0;
    close_ranges(g, g->open & ~carried & ~g->solid, previous->end);
    open_ranges(g, facts->live_in & ~carried & ~g->solid, block->start);
    EACH_BIT(member, facts->used & ~g->solid) {
        Value *value = g->members[member];
        int *next = &g->next_use[member];
        while (*next < value->uses.count && value->uses.items[*next].at * POINTS < block->end)
            add_use(g->a, value, value->uses.items[(*next)++]);
    }
    g->open = facts->live_out;
    *facts = (BlockFacts){0};
}

static void finish_group(Group *g)
{
    for (int member = 0; member < g->count; member++)
        seed(g, member);
    solve(g);
    const Outline *previous = &g->outlines[0];
    for (int word = 0; word < g->words; word++) {
        EACH_BIT(bit, g->reached[word]) {
            int index = word * GROUP_SIZE + (int)bit;
            sweep_block(g, index, previous);
            previous = &g->outlines[index];
        }
        g->reached[word] = 0;
    }
    close_ranges(g, g->open | g->solid, previous->end);
    g->count = 0;
    g->open = g->solid = 0;
}

static Outline *outline_blocks(const Allocator *a)
{
    Outline *outlines = NEW_ARRAY(a->arena, Outline, a->code->blocks.count);
    EACH(i, a->code->blocks) {
        const Block *block = a->code->blocks.items[i];
        outlines[i] = (Outline){block->start, block->end};
        EACH(k, block->predecessors)
            PUSH(a->arena, &outlines[i].predecessors, block->predecessors.items[k]->index);
    }
    return outlines;
}

void find_live_ranges(Allocator *a)
{
    int block_count = a->code->blocks.count;
    Group g = {a, outline_blocks(a), .facts = NEW_ARRAY(a->arena, BlockFacts, block_count),
               .words = block_count / GROUP_SIZE + 1};
    g.reached = NEW_ARRAY(a->arena, Bits, g.words);
    g.pending = NEW_ARRAY(a->arena, Bits, g.words);
    for (Reg reg = FIRST_VALUE; reg < a->code->value_limit; reg++) {
        Value *value = &a->values[reg];
        if (crosses_blocks(a, value->uses))
            g.members[g.count++] = value;
        else
            EACH(i, value->uses)
                add_use(a, value, value->uses.items[i]);
        if (g.count == GROUP_SIZE)
            finish_group(&g);
    }
    finish_group(&g);
}
