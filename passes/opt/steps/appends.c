/* A loop that builds a string by s := concat(s, x) copies all of it in every round. If each older
 * s is never looked at again, sdt_append can extend it in place, and the loop takes linear time.
 * The s that the loop starts with may be shared, so a flag says when an append has made it. */
#include "ssa/loops.h"
#include "ssa/variables.h"
#include "steps.h"

enum { MAX_LOOP_BLOCKS = 200, MAX_BUILDERS_TRIED = 24 };

/* The values that one string variable takes in a loop. They carry the stamp. */
typedef struct {
    Function *function;
    const Loop *loop;
    const Map *used_after; /* the values that are used outside their own loop */
    Value **latest;        /* at the end of each block, by order */
    ValueList versions;
    int stamp;
} Builder;

static Value *add_version(Builder *b, Value *value)
{
    value->stamp = b->stamp;
    PUSH(&b->function->program->scratch, &b->versions, value);
    return value;
}

static bool merges_latest(const Builder *b, const Value *phi)
{
    EACH_ARG(i, phi)
        if (phi->args[i] != b->latest[phi->block->preds.items[i].block->order])
            return false;
    return true;
}

/* NULL if the ways into the block disagree. An inner loop changes nothing, or is refused later. */
static Value *latest_on_entry(Builder *b, const Block *block)
{
    Value *before = b->latest[block->dominator->order];
    if (block->is_header)
        return block->loop->header == block ? before : NULL;
    EACH_PHI(phi, block)
        if (merges_latest(b, phi))
            return add_version(b, phi);
    EACH(i, block->preds)
        if (b->latest[block->preds.items[i].block->order] != before)
            return NULL;
    return before;
}

/* The latest version may be read in place or appended to. Any other use could keep it. */
static Value *latest_after(Builder *b, Value *value, Value *latest)
{
    bool appends = calls_routine(value, ROUTINE_CONCAT) && argument(value, 0) == latest &&
                   value->block->loop == b->loop;
    int allowed = appends ? FIRST_ARGUMENT : value->op == OP_LOAD ? BASE : -1;
    if (value->stamp != b->stamp)
        EACH_ARG(i, value)
            if (value->args[i]->stamp == b->stamp && (i != allowed || value->args[i] != latest))
                return NULL;
    return appends ? add_version(b, value) : latest;
}

static bool leaves_only_latest(const Builder *b, const Block *block)
{
    bool leaves = false;
    EACH(i, block->succs)
        leaves |= !loop_contains(b->loop, block->succs.items[i].block);
    if (leaves)
        EACH(i, b->versions) {
            const Value *version = b->versions.items[i];
            if (version != b->latest[block->order] && dominates(version->block, block) &&
                map_has(b->used_after, version))
                return false;
        }
    return true;
}

/* The phis of headers, which use values from later blocks. */
static bool is_kept_by_header(const Builder *b, const Block *block)
{
    EACH_PHI(phi, block)
        EACH_ARG(i, phi)
            if (phi->args[i]->stamp == b->stamp && phi->stamp != b->stamp)
                return true;
    return false;
}

static bool follow_versions(Builder *b, Value *first)
{
    const Loop *loop = b->loop;
    EACH_BLOCK(block, loop->blocks) {
        Value *latest = block == loop->header ? add_version(b, first) : latest_on_entry(b, block);
        for (Value *value = block->first; value && latest; value = value->next)
            latest = latest_after(b, value, latest);
        b->latest[block->order] = latest;
        if (!latest || !leaves_only_latest(b, block))
            return false;
    }
    return next_value(loop, first) == b->latest[loop->latch->order] &&
           !is_kept_by_header(b, loop->header);
}

static void append_in_place(const Builder *b, Variables *variables)
{
    Function *function = b->function;
    Variable *owned = variable_new(variables, NULL);
    variable_write(variables, owned, b->loop->preheader, constant(function, 0));
    EACH(i, b->versions) {
        Value *call = b->versions.items[i];
        if (is_phi(call))
            continue;
        Value *args[] = {routine_address(function, ROUTINE_APPEND), argument(call, 0),
                         argument(call, 1), variable_read(variables, owned, call->block)};
        call->args = arena_copy(&function->program->arena, args, sizeof args);
        call->count = COUNT_OF(args);
        variable_write(variables, owned, call->block, constant(function, 1));
    }
}

static void append_in_loop(Builder *b, Variables *variables)
{
    int tried = 0;
    EACH_PHI(phi, b->loop->header) {
        b->stamp = new_stamp(b->function->program);
        b->versions.count = 0;
        if (tried++ < MAX_BUILDERS_TRIED && follow_versions(b, phi))
            append_in_place(b, variables);
    }
}

static bool concatenates(const Function *function)
{
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block)
            if (calls_routine(value, ROUTINE_CONCAT))
                return true;
    return false;
}

static Map find_used_after(Function *function)
{
    Map used = {0};
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block)
            EACH_ARG(i, value) {
                const Block *home = value->args[i]->block;
                if (home && home->loop && !loop_contains(home->loop, block))
                    map_put_int(&function->program->scratch, &used, value->args[i], true);
            }
    return used;
}

void append_in_loops(Function *function)
{
    if (!concatenates(function))
        return;
    LoopList loops = find_loops(function);
    Map used_after = find_used_after(function);
    Variables variables = {function};
    Builder b = {function, .used_after = &used_after};
    b.latest = NEW_ARRAY(&function->program->scratch, Value *, function->blocks.count);
    EACH(i, loops) {
        b.loop = loops.items[i];
        if (b.loop->blocks.count <= MAX_LOOP_BLOCKS)
            append_in_loop(&b, &variables);
    }
    variables_resolve(&variables);
}
