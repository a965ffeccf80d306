/* The ways to split a piece that follow the shape of the code. (region.c has the one that follows
 * the free registers.) No piece is made without uses: there the value just stays in its slot. */
#include "x86/allocate/allocator.h"

#include <float.h>

enum { MAX_EARLY_BLOCKS = 16, SPARE_BLOCKS = 64, BLOCKS_PER_USE = 4 };

static RangeList within(Allocator *a, const Piece *piece, RangeList windows)
{
    RangeList ranges = {0};
    EACH(i, windows)
        ranges_add_within(a->arena, &ranges, piece->ranges, windows.items[i]);
    return ranges;
}

static RangeList complement(Allocator *a, RangeList windows)
{
    RangeList gaps = {0};
    int start = 0;
    EACH(i, windows) {
        ranges_add(a->arena, &gaps, (Range){start, windows.items[i].start});
        start = windows.items[i].end;
    }
    ranges_add(a->arena, &gaps, (Range){start, a->instruction_count * POINTS});
    return gaps;
}

static Piece *enqueue_part(Allocator *a, const Piece *piece, RangeList windows, UseList uses)
{
    int number = new_piece(a, piece, within(a, piece, windows), uses);
    a->values[piece->value].is_split = true;
    enqueue(a, number);
    return a->pieces.items[number];
}

/* The part from the first of these uses to the last. */
static Piece *enqueue_run(Allocator *a, const Piece *piece, UseList uses)
{
    Range window = {range_of_use(uses.items[0]).start, range_of_use(LAST(uses)).end};
    return enqueue_part(a, piece, (RangeList){&window, 1, 1}, uses);
}

void spill(Allocator *a, const Piece *piece, UseList uses)
{
    a->values[piece->value].is_split = true;
    EACH(i, uses) {
        if (can_use_slot(a, piece->value, uses.items[i])) {
            a->instructions[uses.items[i].at]->has_spilled_operand = true;
        } else {
            Piece *minimal = enqueue_run(a, piece, slice_of_uses(uses, i, i + 1));
            minimal->stage = MINIMAL;
            minimal->weight = FLT_MAX;
        }
    }
}

void split_by_blocks(Allocator *a, const Piece *piece, UseList uses)
{
    for (int from = 0, to = 0; from < uses.count; from = to) {
        const Block *block = a->block_of[uses.items[from].at];
        while (to < uses.count && a->block_of[uses.items[to].at] == block)
            to++;
        if (to - from == 1 || piece->cuts >= MAX_CUTS)
            spill(a, piece, slice_of_uses(uses, from, to));
        else
            enqueue_run(a, piece, slice_of_uses(uses, from, to))->cuts++;
    }
}

/* Whether it is so long for its uses that work in proportion to its blocks cannot be afforded. */
bool is_sparse(const Allocator *a, const Piece *piece)
{
    int blocks = 0;
    EACH(i, piece->ranges)
        blocks += block_at_point(a, piece->ranges.items[i].end - 1)->index -
                  block_at_point(a, piece->ranges.items[i].start)->index + 1;
    return blocks > SPARE_BLOCKS + BLOCKS_PER_USE * piece->uses.count;
}

/* The loop just inside `scope` that holds the block; NULL if the block is the scope's own. */
static const Loop *child_loop(const Loop *scope, const Block *block)
{
    const Loop *loop = block->loop;
    while (loop && loop->parent != scope)
        loop = loop->parent;
    return loop;
}

static Range range_of_loop(const Allocator *a, const Loop *loop)
{
    return (Range){loop->header->start, a->code->blocks.items[loop->first + loop->size - 1]->end};
}

/* A piece for each loop that uses the value, and one for the rest. */
bool split_by_loops(Allocator *a, const Piece *piece)
{
    RangeList loops = {0};
    UseList uses = piece->uses;
    UseList others = {0};
    for (int from = 0, to = 1; from < uses.count; from = to++) {
        const Loop *loop = child_loop(piece->scope, a->block_of[uses.items[from].at]);
        if (!loop) {
            PUSH(a->arena, &others, uses.items[from]);
            continue;
        }
        while (to < uses.count && loop_holds(loop, a->block_of[uses.items[to].at]))
            to++;
        Range window = range_of_loop(a, loop);
        enqueue_part(a, piece, (RangeList){&window, 1, 1}, slice_of_uses(uses, from, to))->scope =
            loop;
        ranges_add(a->arena, &loops, window);
    }
    if (loops.count > 0 && others.count > 0)
        enqueue_part(a, piece, complement(a, loops), others);
    return loops.count > 0;
}

static bool can_be_early(const Block *block, const bool *is_early)
{
    EACH(i, block->predecessors)
        if (!is_early[block->predecessors.items[i]->index])
            return false;
    return !block_calls(block);
}

/* The blocks on paths that return before any call or loop. If their values keep to the registers
 * that need no saving, those paths need no frame. */
RangeList find_early_exits(const Allocator *a)
{
    BlockList blocks = a->code->blocks;
    bool *is_early = NEW_ARRAY(a->arena, bool, blocks.count);
    bool *returns = NEW_ARRAY(a->arena, bool, blocks.count);
    int count = 0;
    EACH(i, blocks) {
        is_early[i] = count < MAX_EARLY_BLOCKS && can_be_early(blocks.items[i], is_early);
        count += is_early[i];
    }
    for (int i = blocks.count - 1; i >= 0; i--) {
        returns[i] = is_early[i] && terminator(blocks.items[i])->op == OP_RETURN;
        EACH(k, blocks.items[i]->successors)
            returns[i] |= is_early[i] && returns[blocks.items[i]->successors.items[k]->index];
    }
    RangeList early = {0};
    bool needs_frame = returns[0] && makes_calls(a->code);
    EACH(i, blocks)
        if (needs_frame && returns[i])
            ranges_add(a->arena, &early, (Range){blocks.items[i]->start, blocks.items[i]->end});
    return early;
}

bool split_at_early_exits(Allocator *a, const Piece *piece, RangeList early)
{
    if (!ranges_overlap(piece->ranges, early))
        return false;
    RangeList late = complement(a, early);
    if (!ranges_overlap(piece->ranges, late))
        return false;
    UseList before = {0};
    UseList after = {0};
    EACH(i, piece->uses) {
        bool is_early = ranges_hold(early, piece->uses.items[i].at * POINTS);
        PUSH(a->arena, is_early ? &before : &after, piece->uses.items[i]);
    }
    enqueue_part(a, piece, early, before)->allowed &= target_scratch(a->code->target);
    enqueue_part(a, piece, late, after);
    return true;
}
