/* A phi and an argument share one temporary, and need no copy, unless two of the values that
 * would share it are alive at once. The deepest loops get the first choice.
 *
 * Lifetimes are traced only for these values, block by block from each use back to the
 * definition. The work is limited in proportion to the function; past that, copies remain. */
#include "export/homes.h"
#include "ssa/loops.h"
#include "ssa/program.h"

#include <limits.h>

enum { FREE_WORK = 200000, WORK_PER_BLOCK = 40, WORK_PER_ARGUMENT = 12 };
enum { FREE_SEGMENTS = 1000, SEGMENTS_PER_USE = 8 }; /* for one value */
enum { BLOCK_END = INT_MAX, DEPTH_CLASSES = 6 };

/* Part of a lifetime: from after one statement to the reading of another's operands. */
struct Segment {
    int block; /* its order */
    int from, to;
    Segment *next; /* of the same temporary, in the same block */
};

typedef struct {
    Function *function;
    Arena *scratch;
    Segment **traced; /* by order: of the value being traced, in the blocks that have its stamp */
    int stamp;
    BlockList live_out; /* blocks still to be traced */
    int64_t work_left;
} Coalescer;

static Home *find_leader(Home *home)
{
    while (home->leader != home)
        home = home->leader = home->leader->leader;
    return home;
}

Home *leader_of(const Value *value)
{
    return find_leader(home_of(value));
}

bool needs_copy(const Value *phi, int pred)
{
    return !has_temporary(phi->args[pred]) || leader_of(phi->args[pred]) != leader_of(phi);
}

static Block *defining_block(const Coalescer *c, const Home *home)
{
    return home->value->block ? home->value->block : c->function->entry;
}

static void extend(Coalescer *c, Home *home, Block *block, int to)
{
    if (block->stamp != c->stamp) {
        bool starts_here = block == defining_block(c, home);
        Segment segment = {block->order, starts_here ? home->position : 0, to};
        block->stamp = c->stamp;
        c->traced[block->order] = arena_copy(c->scratch, &segment, sizeof segment);
        PUSH(c->scratch, &home->segments, c->traced[block->order]);
        c->work_left--;
        if (!starts_here)
            EACH(i, block->preds)
                PUSH(c->scratch, &c->live_out, block->preds.items[i].block);
    }
    if (to > c->traced[block->order]->to)
        c->traced[block->order]->to = to;
}

static void trace(Coalescer *c, Home *home)
{
    if (home->segments.count > 0)
        return;
    c->stamp = new_stamp(c->function->program);
    c->live_out.count = 0;
    extend(c, home, defining_block(c, home), home->position + 1);
    EACH(i, home->uses) {
        Use use = home->uses.items[i];
        extend(c, home, use.block, use.user ? use.user->position : BLOCK_END);
    }
    int limit = FREE_SEGMENTS + SEGMENTS_PER_USE * home->uses.count;
    while (c->live_out.count > 0 && home->segments.count < limit)
        extend(c, home, POP(&c->live_out), BLOCK_END);
    home->is_solitary = c->live_out.count > 0;
}

/* Brings the leader's map up to date with its list. */
static void index_segments(Coalescer *c, Home *leader)
{
    for (; leader->indexed < leader->segments.count; leader->indexed++) {
        Segment *segment = leader->segments.items[leader->indexed];
        const void *key = map_key((unsigned)segment->block);
        segment->next = map_get(&leader->by_block, key);
        map_put(c->scratch, &leader->by_block, key, segment);
    }
}

static bool interfere(Coalescer *c, const Home *small, Home *large)
{
    index_segments(c, large);
    EACH(i, small->segments) {
        const Segment *mine = small->segments.items[i];
        const Segment *other = map_get(&large->by_block, map_key((unsigned)mine->block));
        for (c->work_left--; other; other = other->next)
            if (other->from < mine->to && mine->from < other->to)
                return true;
    }
    return false;
}

static void try_to_join(Coalescer *c, const Value *phi, const Value *arg)
{
    if (!has_temporary(arg) || c->work_left < 0)
        return;
    trace(c, home_of(phi));
    trace(c, home_of(arg));
    Home *a = leader_of(phi);
    Home *b = leader_of(arg);
    Home *small = a->segments.count < b->segments.count ? a : b;
    Home *large = small == a ? b : a;
    if (a == b || a->is_solitary || b->is_solitary || small->rival == large)
        return;
    if (interfere(c, small, large)) {
        small->rival = large;
        return;
    }
    small->leader = large;
    EACH(i, small->segments)
        PUSH(c->scratch, &large->segments, small->segments.items[i]);
}

static int depth_class(const Block *block)
{
    int depth = block->cold ? 0 : loop_depth(block) + 1;
    return depth < DEPTH_CLASSES ? depth : DEPTH_CLASSES - 1;
}

void coalesce_phis(Function *function)
{
    Coalescer c = {function, &function->program->scratch};
    c.traced = NEW_ARRAY(c.scratch, Segment *, function->blocks.count);
    c.work_left = FREE_WORK + (int64_t)WORK_PER_BLOCK * function->blocks.count;
    EACH_BLOCK(block, function->blocks)
        EACH_PHI(phi, block)
            c.work_left += (int64_t)WORK_PER_ARGUMENT * phi->count;
    EdgeList edges[DEPTH_CLASSES] = {{0}};
    EACH_BLOCK(block, function->blocks)
        if (is_phi(block->first))
            EACH(i, block->preds)
                PUSH(c.scratch, &edges[depth_class(block->preds.items[i].block)], (Edge){block, i});
    for (int depth = DEPTH_CLASSES - 1; depth >= 0; depth--)
        EACH(i, edges[depth]) {
            Edge end = edges[depth].items[i];
            EACH_PHI(phi, end.block)
                try_to_join(&c, phi, phi->args[end.index]);
        }
}
