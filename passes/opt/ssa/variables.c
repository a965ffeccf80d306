/* A variable may need a phi at the iterated dominance frontier of its writes (Cytron and others).
 * These blocks and the writing blocks are its "sites". A read takes its value from the nearest
 * site that dominates it, found by binary search, and a phi is made only when a read reaches it.
 * So the work for a variable depends on its own reads and writes, not on how far apart they are. */
#include "ssa/variables.h"

#include "ssa/flow.h"
#include "ssa/program.h"

#include <stdlib.h>

enum { SHORT_LIFE = 100 }; /* in edges */

typedef struct {
    Block *block;
    Value *written; /* last in the block; NULL if nothing is */
    bool merges;
    Value *phi;
} Site;

typedef struct {
    Block *block;
    Value *stand_in;
    bool at_end;
} Read;

struct Variable {
    Temp name;
    VEC(Site) sites;
    VEC(Read) reads;
};

/* From the block with this order up to the next span, `site` is the nearest dominating site. */
typedef struct {
    int order;
    Site *site;
} Span;

typedef struct {
    Function *function;
    Arena *scratch;
    BlockList *frontiers; /* by order */
    int *site_numbers;    /* by order, for the blocks stamped as sites */
    int *alive;           /* by order: holds the stamp where the variable is known to be alive */
    int stamp;            /* of the variable in hand */
    BlockList work;
    VEC(Span) spans;
    VEC(Site *) open;
    ValueList unfilled; /* phis without arguments */
} Resolver;

static Arena *scratch_of(const Variables *variables)
{
    return &variables->function->program->scratch;
}

Variable *variable_new(Variables *variables, Temp name)
{
    PUSH(scratch_of(variables), &variables->all, NEW(scratch_of(variables), Variable));
    LAST(variables->all)->name = name;
    return LAST(variables->all);
}

static bool last_written_in(const Variable *variable, const Block *block)
{
    return variable->sites.count > 0 && LAST(variable->sites).block == block;
}

void variable_write(Variables *variables, Variable *variable, Block *block, Value *value)
{
    if (!last_written_in(variable, block))
        PUSH(scratch_of(variables), &variable->sites, (Site){block});
    LAST(variable->sites).written = value;
    value->name = value->name ? value->name : variable->name;
}

static Value *stand_in(Variables *variables, Variable *variable, Block *block, bool at_end)
{
    if (variable->reads.count > 0 && LAST(variable->reads).block == block &&
        LAST(variable->reads).at_end == at_end)
        return LAST(variable->reads).stand_in;
    Value *value = NEW(scratch_of(variables), Value);
    value->op = OP_PENDING;
    PUSH(scratch_of(variables), &variable->reads, (Read){block, value, at_end});
    return value;
}

Value *variable_read(Variables *variables, Variable *variable, Block *block)
{
    if (last_written_in(variable, block))
        return LAST(variable->sites).written;
    return stand_in(variables, variable, block, false);
}

Value *variable_read_at_end(Variables *variables, Variable *variable, Block *block)
{
    return stand_in(variables, variable, block, true);
}

static bool is_reached(const Function *function, const Block *block)
{
    return block->order < function->blocks.count && function->blocks.items[block->order] == block;
}

static void find_frontiers(Resolver *r)
{
    r->frontiers = NEW_ARRAY(r->scratch, BlockList, r->function->blocks.count);
    EACH_BLOCK(block, r->function->blocks)
        EACH(i, block->preds)
            for (Block *runner = block->preds.items[i].block; runner != block->dominator;
                 runner = runner->dominator) {
                BlockList *frontier = &r->frontiers[runner->order];
                if (frontier->count > 0 && LAST(*frontier) == block)
                    break;
                PUSH(r->scratch, frontier, block);
            }
}

static void stamp_writing_sites(Resolver *r, Variable *variable)
{
    int kept = 0;
    r->stamp = new_stamp(r->function->program);
    EACH(i, variable->sites) {
        Site site = variable->sites.items[i];
        if (is_reached(r->function, site.block)) {
            site.block->stamp = r->stamp;
            r->site_numbers[site.block->order] = kept;
            variable->sites.items[kept++] = site;
        }
    }
    variable->sites.count = kept;
}

/* Marks the blocks where the variable is alive on entry, if they are few; returns whether so.
 * A frontier can lead on through a whole function, and most variables are over long before. */
static bool trace_short_life(Resolver *r, const Variable *variable)
{
    r->work.count = 0;
    EACH(i, variable->reads) {
        Read read = variable->reads.items[i];
        if (is_reached(r->function, read.block) && !(read.at_end && read.block->stamp == r->stamp))
            PUSH(r->scratch, &r->work, read.block);
    }
    int edges_left = SHORT_LIFE + r->work.count;
    while (r->work.count > 0) {
        const Block *block = POP(&r->work);
        if (r->alive[block->order] == r->stamp)
            continue;
        r->alive[block->order] = r->stamp;
        edges_left -= block->preds.count;
        if (edges_left < 0)
            return false;
        EACH(i, block->preds)
            if (block->preds.items[i].block->stamp != r->stamp)
                PUSH(r->scratch, &r->work, block->preds.items[i].block);
    }
    return true;
}

static void add_merging_sites(Resolver *r, Variable *variable)
{
    bool life_is_known = trace_short_life(r, variable);
    EACH(i, variable->sites) {
        BlockList frontier = r->frontiers[variable->sites.items[i].block->order];
        EACH_BLOCK(block, frontier) {
            if (life_is_known && r->alive[block->order] != r->stamp)
                continue;
            if (block->stamp != r->stamp) {
                block->stamp = r->stamp;
                r->site_numbers[block->order] = variable->sites.count;
                PUSH(r->scratch, &variable->sites, (Site){block});
            }
            variable->sites.items[r->site_numbers[block->order]].merges = true;
        }
    }
}

static int compare_sites(const void *a, const void *b)
{
    return ((const Site *)a)->block->order - ((const Site *)b)->block->order;
}

static void close_sites_before(Resolver *r, int order)
{
    while (r->open.count > 0 && LAST(r->open)->block->last_dominated < order) {
        int end = POP(&r->open)->block->last_dominated + 1;
        PUSH(r->scratch, &r->spans, (Span){end, r->open.count > 0 ? LAST(r->open) : NULL});
    }
}

static void find_spans(Resolver *r, Variable *variable)
{
    if (variable->sites.count > 1)
        qsort(variable->sites.items, (size_t)variable->sites.count, sizeof(Site), compare_sites);
    r->spans.count = 0;
    PUSH(r->scratch, &r->spans, (Span){0, NULL});
    EACH(i, variable->sites) {
        Site *site = &variable->sites.items[i];
        close_sites_before(r, site->block->order);
        PUSH(r->scratch, &r->open, site);
        PUSH(r->scratch, &r->spans, (Span){site->block->order, site});
    }
    close_sites_before(r, r->function->blocks.count);
}

static Site *nearest_site(const Resolver *r, const Block *block)
{
    int low = 0;
    for (int high = r->spans.count; high - low > 1;) {
        int middle = (low + high) / 2;
        *(r->spans.items[middle].order <= block->order ? &low : &high) = middle;
    }
    return r->spans.items[low].site;
}

static Value *phi_at(Resolver *r, Site *site)
{
    if (!site->phi) {
        site->phi = new_phi(r->function, site->block);
        PUSH(r->scratch, &r->unfilled, site->phi);
    }
    return site->phi;
}

static Value *value_at_end(Resolver *r, const Block *block)
{
    Site *site = block ? nearest_site(r, block) : NULL;
    if (!site)
        return constant(r->function, 0);
    return site->written ? site->written : phi_at(r, site);
}

static Value *value_on_entry(Resolver *r, const Block *block)
{
    Site *site = nearest_site(r, block);
    if (site && site->block == block && site->merges)
        return phi_at(r, site);
    return value_at_end(r, block->dominator);
}

static void resolve_variable(Resolver *r, Variable *variable)
{
    stamp_writing_sites(r, variable);
    add_merging_sites(r, variable);
    find_spans(r, variable);
    EACH(i, variable->reads) {
        Read read = variable->reads.items[i];
        if (is_reached(r->function, read.block))
            replace_value(r->function, read.stand_in,
                          (read.at_end ? value_at_end : value_on_entry)(r, read.block));
    }
    while (r->unfilled.count > 0) {
        Value *phi = POP(&r->unfilled);
        phi->name = variable->name;
        EACH(i, phi->block->preds)
            add_phi_arg(r->function, phi, value_at_end(r, phi->block->preds.items[i].block));
    }
}

void variables_resolve(Variables *variables)
{
    Function *function = variables->function;
    analyse_flow(function);
    if (variables->all.count > 0) {
        Resolver r = {function, scratch_of(variables)};
        r.site_numbers = NEW_ARRAY(r.scratch, int, function->blocks.count);
        r.alive = NEW_ARRAY(r.scratch, int, function->blocks.count);
        find_frontiers(&r);
        EACH(i, variables->all)
            if (variables->all.items[i]->reads.count > 0)
                resolve_variable(&r, variables->all.items[i]);
    }
    settle(function);
}
