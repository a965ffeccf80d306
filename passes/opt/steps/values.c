/* Value numbering. A walk of the dominator tree keeps a table of what has been computed on the
 * way to the current block, and replaces whatever would compute the same again.
 *
 * A load is such a computation, and a store enters what a load would find. Beside the table runs
 * a list of the writes on the way; an entry holds if no later one can touch its memory. */
#include "ssa/flow.h"
#include "ssa/fold.h"
#include "ssa/memory.h"
#include "ssa/stretches.h"
#include "steps.h"

/* Bounds on the search for writes, beyond which memory is taken to have changed. */
enum { MAX_WRITES_PASSED = 100, MAX_BLOCKS_BETWEEN = 1000 };

/* Older entries are not looked at, so that the table of a huge procedure stays in the cache. */
enum { FIRST_BUCKETS = 128, MAX_ENTRIES_BACK = 4096 };

typedef struct {
    Value *value;
    int writes; /* how many came before it */
    uint32_t hash;
    int shadowed;  /* the entry that was first in the bucket; 0 for none */
    bool is_whole; /* known to be no partial result */
} Entry;

/* One store or call, or everything on the paths that merge at a block. */
typedef struct {
    const Value *store;
    const RegionSet *regions;
} Write;

typedef struct {
    int entries, writes;
} Height;

typedef struct {
    Function *function;
    Arena *scratch;
    int *buckets;
    uint32_t bucket_mask;
    VEC(Entry) entries;
    VEC(Write) writes;
    Height *heights;                /* at the end of each block, by order */
    const RegionSet **block_writes; /* by order; NULL until first needed */
    BlockList work;
    ValueList doomed; /* checks that always fail */
    int repeats;      /* the stamp of values that repeat one, their note, which could not be kept */
} Numbering;

static int compared_args(const Value *value)
{
    return value->op == OP_CALL || value->op == OP_SELECT ? value->count : 2;
}

static Value *original(const Numbering *n, Value *value)
{
    Value *first = note_of(value, n->repeats);
    return first ? first : value;
}

/* A sum, so that the order of operands does not count. */
static uint32_t hash_of(const Numbering *n, const Value *value)
{
    uint64_t hash = is_access(value) ? (uint32_t)value->access.offset : value->op + value->binop;
    for (int i = 0; i < compared_args(value); i++)
        hash += (uintptr_t)original(n, value->args[i]);
    return (uint32_t)(hash * UINT64_C(0x9E3779B97F4A7C15) >> 32);
}

static int *bucket_of(const Numbering *n, uint32_t hash)
{
    return &n->buckets[hash & n->bucket_mask];
}

static bool computes_same(const Numbering *n, const Value *a, const Value *b)
{
    if (is_access(a) || is_access(b))
        return is_access(a) && is_access(b) && same_address(a, b);
    if (a->op != b->op || a->binop != b->binop || compared_args(a) != compared_args(b))
        return false;
    if (a->op == OP_BINARY && binop_commutes(a->binop) &&
        original(n, a->args[LEFT]) == original(n, b->args[RIGHT]) &&
        original(n, a->args[RIGHT]) == original(n, b->args[LEFT]))
        return true;
    for (int i = 0; i < compared_args(a); i++)
        if (original(n, a->args[i]) != original(n, b->args[i]))
            return false;
    return true;
}

static bool disturbs(Write write, const Value *reader)
{
    if (reader->op != OP_CALL)
        return write.store ? may_overlap(write.store, reader)
                           : regions_have(write.regions, reader->access.region);
    const RegionSet *reads = &call_effects(reader)->reads;
    return write.store ? regions_have(reads, write.store->access.region)
                       : regions_meet(reads, write.regions);
}

static bool still_holds(const Numbering *n, const Entry *entry, const Value *value)
{
    if (!is_access(value) && value->op != OP_CALL)
        return entry->is_whole || may_prolong(entry->value, entry->value, value);
    if (n->writes.count - entry->writes > MAX_WRITES_PASSED ||
        (is_access(value) && costs_stack(n->function, entry->value, value)))
        return false;
    for (int i = entry->writes; i < n->writes.count; i++)
        if (disturbs(n->writes.items[i], value))
            return false;
    return true;
}

static Value *look_up(const Numbering *n, Value *value)
{
    uint32_t hash = hash_of(n, value);
    int oldest = n->entries.count > MAX_ENTRIES_BACK ? n->entries.count - MAX_ENTRIES_BACK : 1;
    for (int i = *bucket_of(n, hash); i >= oldest; i = n->entries.items[i].shadowed) {
        const Entry *entry = &n->entries.items[i];
        if (entry->hash != hash || !computes_same(n, entry->value, value))
            continue;
        if (still_holds(n, entry, value))
            return entry->value->op == OP_STORE ? entry->value->args[STORED] : entry->value;
        if (value->op == OP_BINARY)
            set_note(value, n->repeats, original(n, entry->value));
        break;
    }
    return NULL;
}

static void link_entry(Numbering *n, int index)
{
    int *bucket = bucket_of(n, n->entries.items[index].hash);
    n->entries.items[index].shadowed = *bucket;
    *bucket = index;
}

static void make_buckets(Numbering *n, uint32_t count)
{
    n->buckets = NEW_ARRAY(n->scratch, int, count);
    n->bucket_mask = count - 1;
    for (int i = 1; i < n->entries.count; i++)
        link_entry(n, i);
}

static void enter(Numbering *n, Value *value)
{
    if (n->entries.count < MAX_ENTRIES_BACK && (uint32_t)n->entries.count > n->bucket_mask / 2)
        make_buckets(n, 4 * (n->bucket_mask + 1));
    PUSH(n->scratch, &n->entries, (Entry){value, n->writes.count, hash_of(n, value)});
    link_entry(n, n->entries.count - 1);
}

static void number_store(Numbering *n, Value *store)
{
    if (look_up(n, store) == store->args[STORED]) {
        remove_value(store);
        return;
    }
    PUSH(n->scratch, &n->writes, (Write){store});
    enter(n, store);
}

/* What a procedure is given is whole, and so are the length and the fill of a new array. */
static void enter_arguments(Numbering *n, const Value *call)
{
    if (called_routine(call) && !is_new_array(call))
        return;
    EACH_ARG(i, call)
        if (call->args[i]->op == OP_BINARY) {
            enter(n, call->args[i]);
            LAST(n->entries).is_whole = true;
        }
}

/* A call that changes nothing, and has returned once, would return the same again. */
static bool note_call(Numbering *n, const Value *call)
{
    const Effects *effects = call_effects(call);
    enter_arguments(n, call);
    bool writes = regions_have(&effects->writes, ANYWHERE);
    if (writes)
        PUSH(n->scratch, &n->writes, (Write){.regions = &effects->writes});
    return !writes && !effects->acts;
}

static void number_value(Numbering *n, Value *value)
{
    resolve_args(value);
    Value *same = fold_value(n->function, value);
    if (is_test(value)) {
        Verdict verdict = decide_condition(condition_of(value));
        apply_verdict(n->function, value, verdict);
        if (verdict == NEVER && value->op == OP_CHECK)
            PUSH(n->scratch, &n->doomed, value);
        if (verdict != SOMETIMES)
            return;
    }
    if (value->op == OP_STORE)
        number_store(n, value);
    if (value->op == OP_STORE || is_terminator(value) ||
        (value->op == OP_CALL && !note_call(n, value)))
        return;
    same = same != value ? same : look_up(n, value);
    if (same)
        replace_value(n->function, value, same);
    else
        enter(n, value);
}

static const RegionSet *writes_of(Numbering *n, const Block *block)
{
    if (!n->block_writes[block->order]) {
        RegionSet regions = {0};
        EACH_VALUE(value, block)
            add_writes(&regions, value);
        n->block_writes[block->order] = arena_copy(n->scratch, &regions, sizeof regions);
    }
    return n->block_writes[block->order];
}

/* A search that meets a merge takes in all that lies before it. So a merge whose search found
 * everything written, or was given up, counts as writing everywhere, and later searches end there.
 */
static const RegionSet *writes_since_dominator(Numbering *n, Block *merge)
{
    RegionSet *regions = NEW(n->scratch, RegionSet);
    int stamp = new_stamp(n->function->program);
    merge->dominator->stamp = stamp;
    n->work.count = 0;
    PUSH(n->scratch, &n->work, merge);
    for (int next = 0; next < n->work.count && !regions_are_all(regions); next++) {
        const Block *block = n->work.items[next];
        if (next == MAX_BLOCKS_BETWEEN) {
            regions_add(regions, ANYWHERE);
            break;
        }
        EACH(i, block->preds) {
            Block *pred = block->preds.items[i].block;
            if (pred->stamp != stamp) {
                pred->stamp = stamp;
                regions_join(regions, writes_of(n, pred));
                PUSH(n->scratch, &n->work, pred);
            }
        }
    }
    if (regions_are_all(regions))
        n->block_writes[merge->order] = regions;
    return regions;
}

static void return_to_dominator(Numbering *n, Block *block)
{
    Height height = n->heights[block->dominator->order];
    while (n->entries.count > height.entries) {
        Entry entry = POP(&n->entries);
        *bucket_of(n, entry.hash) = entry.shadowed;
    }
    n->writes.count = height.writes;
    if (block->preds.count == 1 && block->preds.items[0].block == block->dominator)
        return;
    const RegionSet *regions = writes_since_dominator(n, block);
    if (regions_have(regions, ANYWHERE))
        PUSH(n->scratch, &n->writes, (Write){.regions = regions});
}

static void number_block(Numbering *n, Block *block)
{
    if (block->dominator)
        return_to_dominator(n, block);
    writes_of(n, block); /* before any is removed */
    EACH_VALUE(value, block) {
        if (is_phi(value))
            remove_trivial_phi(n->function, value);
        else
            number_value(n, value);
    }
    n->heights[block->order] = (Height){n->entries.count, n->writes.count};
}

/* What follows cannot run, and may not even keep to types: a[-1] is the length. */
static void end_at_failure(Function *function, Value *check)
{
    if (!failure_ends_program(check))
        return;
    move_tail(function, check->next, new_block(function));
    append_value(check->block, new_value(function, OP_STOP, 0, check->pos));
    become_failure(check);
}

void number_values(Function *function)
{
    Numbering n = {function, &function->program->scratch, .repeats = new_stamp(function->program)};
    n.heights = NEW_ARRAY(n.scratch, Height, function->blocks.count);
    n.block_writes = NEW_ARRAY(n.scratch, const RegionSet *, function->blocks.count);
    find_stretches(function);
    make_buckets(&n, FIRST_BUCKETS);
    PUSH(n.scratch, &n.entries, (Entry){0}); /* so that 0 can mean none */
    EACH_BLOCK(block, function->blocks)
        if (!cut_if_unreached(function, block))
            number_block(&n, block);
    while (n.doomed.count > 0)
        end_at_failure(function, POP(&n.doomed));
    tidy_blocks(function);
}
