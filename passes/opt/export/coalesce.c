/* A phi and an argument share one temporary, and need no copy, unless two of the values that
 * would share it are alive at once. The deepest loops get the first choice.
 *
 * Lifetimes are traced only for these values, block by block from each use back to the
 * definition. The work is limited in proportion to the function; past that, copies remain. */
#include "export/homes.h"
#include "ssa/loops.h"
#include "ssa/program.h"

#include <limits.h>

enum { WORK_PER_BLOCK = 200, FREE_WORK = 100000, MAX_SEGMENTS = 2000, DEPTH_CLASSES = 6 };
enum { BLOCK_END = INT_MAX };

/* Part of a lifetime: from after one statement to the reading of another's operands. */
struct Segment {
    Home *home;
    const Block *block;
    int from, to;
    Segment *next; /* in the same block */
};

typedef struct {
    Function *function;
    Arena *scratch;
    Segment **in_block; /* by order */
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

static const Block *defining_block(const Coalescer *c, const Home *home)
{
    return home->value->block ? home->value->block : c->function->entry;
}

/* A value is traced all at once, so its segment, if it has one here, is the block's newest. */
static void extend(Coalescer *c, Home *home, const Block *block, int to)
{
    Segment **newest = &c->in_block[block->order];
    if (!*newest || (*newest)->home != home) {
        bool starts_here = block == defining_block(c, home);
        Segment segment = {home, block, starts_here ? home->position : 0, to, *newest};
        *newest = arena_copy(c->scratch, &segment, sizeof segment);
        PUSH(c->scratch, &home->segments, *newest);
        if (!starts_here)
            EACH(i, block->preds)
                PUSH(c->scratch, &c->live_out, block->preds.items[i].block);
    }
    (*newest)->to = to > (*newest)->to ? to : (*newest)->to;
    c->work_left--;
}

static void trace(Coalescer *c, Home *home)
{
    if (home->is_traced)
        return;
    home->is_traced = true;
    c->live_out.count = 0;
    extend(c, home, defining_block(c, home), home->position + 1);
    EACH(i, home->uses) {
        Use use = home->uses.items[i];
        extend(c, home, use.block, use.user ? use.user->position : BLOCK_END);
    }
    while (c->live_out.count > 0 && home->segments.count < MAX_SEGMENTS)
        extend(c, home, POP(&c->live_out), BLOCK_END);
    home->is_solitary = c->live_out.count > 0;
}

static bool interfere(Coalescer *c, const Home *small, const Home *large)
{
    EACH(i, small->segments) {
        const Segment *mine = small->segments.items[i];
        for (const Segment *other = c->in_block[mine->block->order]; other; other = other->next) {
            c->work_left--;
            if (other->from < mine->to && mine->from < other->to &&
                find_leader(other->home) == large)
                return true;
        }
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
    if (a == b || a->is_solitary || b->is_solitary || interfere(c, small, large))
        return;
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
    c.in_block = NEW_ARRAY(c.scratch, Segment *, function->blocks.count);
    c.work_left = FREE_WORK + (int64_t)WORK_PER_BLOCK * function->blocks.count;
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
