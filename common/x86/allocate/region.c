/* Splitting by where a register is free.
 *
 * The piece is cut into links, each from one use or end of a block to the next. For each register
 * in turn, the links where it is free make a region, which is pruned of what would cost more loads
 * than it saves. The best region gets its register. So a value is kept in one around a seldom made
 * call, or up to a stretch where it is crowded out, and is fetched again afterwards. */
#include "x86/allocate/allocator.h"
#include "x86/flow/flow.h"

enum { NO_USE = -1, PRUNING_ROUNDS = 2 };

static const float PREFERENCE_WEIGHT = 0.25F;

typedef struct {
    Range range; /* includes the uses at its ends */
    Block *block;
    int from_use, to_use;
    RegSet open; /* the registers whose region it is in */
} Link;

typedef struct {
    Allocator *a;
    const Piece *piece;
    VEC(Link) links;
    int next_use;
    RegSet *covered; /* by use: the registers whose region it is in */
    float gains[FIRST_VALUE];
} Cutter;

static void add_link(Cutter *c, Range range, int from_use, int to_use)
{
    Block *block = block_at_point(c->a, range.start);
    RegSet open = free_registers(c->a, range, c->piece->allowed);
    PUSH(c->a->arena, &c->links, (Link){range, block, from_use, to_use, open});
    if (from_use == NO_USE)
        c->a->open_at_start[block->index] = open;
    if (to_use == NO_USE)
        c->a->open_at_end[block->index] = open;
}

/* A use that only writes ends no link: the value is dead before it. */
static void cut_block(Cutter *c, const Block *block)
{
    UseList uses = c->piece->uses;
    bool is_linked = ranges_hold(c->piece->ranges, block->start);
    int start = block->start;
    int from = NO_USE;
    for (; c->next_use < uses.count && c->a->block_of[uses.items[c->next_use].at] == block;
         from = c->next_use++) {
        Range use = range_of_use(uses.items[c->next_use]);
        if (is_linked && (uses.items[c->next_use].roles & READS))
            add_link(c, (Range){start, use.end}, from, c->next_use);
        start = use.start;
        is_linked = ranges_hold(c->piece->ranges, use.end);
    }
    if (is_linked && ranges_hold(c->piece->ranges, block->end - 1))
        add_link(c, (Range){start, block->end}, from, NO_USE);
}

static void cut_into_links(Cutter *c)
{
    int next = 0;
    EACH(i, c->piece->ranges) {
        Range range = c->piece->ranges.items[i];
        int first = block_at_point(c->a, range.start)->index;
        int last = block_at_point(c->a, range.end - 1)->index;
        for (next = next > first ? next : first; next <= last; next++)
            cut_block(c, c->a->code->blocks.items[next]);
    }
}

/* How often the value would be loaded on the way into the block, if the link is kept. */
static float loads_to_enter(const Cutter *c, const Block *block, Reg reg)
{
    float loads = 0;
    EACH(i, block->predecessors)
        if (!(c->a->open_at_end[block->predecessors.items[i]->index] & REG_BIT(reg)))
            loads += edge_frequency(block->predecessors.items[i], block);
    return loads;
}

/* And how often in the block or on the way out, if it is not. */
static float loads_without(const Cutter *c, const Link *link, Reg reg)
{
    if (link->to_use != NO_USE)
        return link->block->frequency;
    float loads = 0;
    EACH(i, link->block->successors)
        if (c->a->open_at_start[link->block->successors.items[i]->index] & REG_BIT(reg))
            loads += edge_frequency(link->block, link->block->successors.items[i]);
    return loads;
}

static void close_link(Cutter *c, Link *link, RegSet registers)
{
    link->open &= ~registers;
    if (link->from_use == NO_USE)
        c->a->open_at_start[link->block->index] = link->open;
    if (link->to_use == NO_USE)
        c->a->open_at_end[link->block->index] = link->open;
}

static void prune_dead_end(Cutter *c, Link *link)
{
    RegSet onward = 0;
    EACH(i, link->block->successors)
        if (!block_fails(link->block->successors.items[i]))
            onward |= c->a->open_at_start[link->block->successors.items[i]->index];
    close_link(c, link, ~onward);
}

static void prune_early_load(Cutter *c, Link *link)
{
    EACH_REGISTER(reg, link->open) {
        float loads = loads_to_enter(c, link->block, reg);
        if (loads > 0 && loads >= loads_without(c, link, reg))
            close_link(c, link, REG_BIT(reg));
    }
}

static void prune(Cutter *c)
{
    for (int i = c->links.count - 1; i >= 0; i--)
        if (c->links.items[i].to_use == NO_USE)
            prune_dead_end(c, &c->links.items[i]);
    EACH(i, c->links)
        if (c->links.items[i].from_use == NO_USE)
            prune_early_load(c, &c->links.items[i]);
}

static void add_gain(Cutter *c, RegSet registers, float gain)
{
    EACH_REGISTER(reg, registers)
        c->gains[reg] += gain;
}

static void cover(Cutter *c, int use, RegSet registers)
{
    if (use == NO_USE)
        return;
    add_gain(c, registers & ~c->covered[use],
             cost_in_memory(c->a, c->piece->value, c->piece->uses.items[use]));
    c->covered[use] |= registers;
}

static void weigh(Cutter *c, const Link *link)
{
    if (link->from_use == NO_USE)
        EACH_REGISTER(reg, link->open)
            c->gains[reg] -= loads_to_enter(c, link->block, reg);
    else if (c->piece->uses.items[link->from_use].roles & READS)
        add_gain(c, link->open & ~c->covered[link->from_use], -link->block->frequency);
    cover(c, link->from_use, link->open);
    cover(c, link->to_use, link->open);
}

static Reg best_register(const Cutter *c)
{
    float scores[FIRST_VALUE];
    find_preferences(c->a, c->piece, scores);
    RegSet gainful = 0;
    EACH_REGISTER(reg, c->piece->allowed) {
        scores[reg] = c->gains[reg] + PREFERENCE_WEIGHT * scores[reg];
        gainful |= c->gains[reg] > 0 ? REG_BIT(reg) : 0;
    }
    return best_scored(gainful, scores);
}

static void take_region(Cutter *c, Reg reg)
{
    Allocator *a = c->a;
    const Piece *piece = c->piece;
    RangeList ranges = {0};
    UseList inside = {0};
    EACH(i, c->links)
        if (c->links.items[i].open & REG_BIT(reg))
            ranges_add_within(a->arena, &ranges, piece->ranges, c->links.items[i].range);
    int outside = 0; /* where the current run of uses outside the region began */
    EACH(i, piece->uses) {
        if (c->covered[i] & REG_BIT(reg)) {
            PUSH(a->arena, &inside, piece->uses.items[i]);
            split_by_blocks(a, piece, slice_of_uses(piece->uses, outside, i));
            outside = i + 1;
        }
    }
    split_by_blocks(a, piece, slice_of_uses(piece->uses, outside, piece->uses.count));
    a->values[piece->value].is_split = true;
    int region = new_piece(a, piece, ranges, inside);
    a->pieces.items[region]->cuts++;
    occupy(a, region, reg);
}

bool split_by_free_region(Allocator *a, const Piece *piece)
{
    if (piece->cuts >= MAX_CUTS || is_sparse(a, piece))
        return false;
    Cutter c = {a, piece, .covered = NEW_ARRAY(a->arena, RegSet, piece->uses.count)};
    cut_into_links(&c);
    for (int round = 0; round < PRUNING_ROUNDS; round++)
        prune(&c);
    EACH(i, c.links)
        weigh(&c, &c.links.items[i]);
    EACH(i, c.links) {
        int index = c.links.items[i].block->index;
        a->open_at_start[index] = a->open_at_end[index] = 0;
    }
    Reg reg = best_register(&c);
    if (reg)
        take_region(&c, reg);
    return reg != NO_REG;
}
