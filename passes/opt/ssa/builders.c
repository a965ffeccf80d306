#include "ssa/builders.h"

#include "ssa/calls.h"
#include "ssa/memory.h"
#include "ssa/strings.h"

typedef struct {
    Carrier *carrier;
    int next_target;
} Visit;

static bool is_concatenation(const Value *value)
{
    return calls_routine(value, ROUTINE_CONCAT) || calls_routine(value, ROUTINE_APPEND);
}

/* A carrier is known by its region, the procedure that returns it, or its value. */
static const void *source_key(const Value *value)
{
    if (value->op == OP_LOAD)
        return map_key(value->access.region);
    if (called_function(value))
        return called_function(value);
    return is_phi(value) || value->op == OP_PARAMETER || is_concatenation(value) ? value : NULL;
}

static const void *target_key(const Function *function, const Value *user, int index)
{
    if (user->op == OP_STORE && index == STORED)
        return map_key(user->access.region);
    if (user->op == OP_RETURN)
        return function;
    if (called_function(user) && index >= FIRST_ARGUMENT)
        return called_function(user)->params.items[index - FIRST_ARGUMENT];
    return is_phi(user) || (is_concatenation(user) && index == FIRST_ARGUMENT) ? user : NULL;
}

static const Carrier *find_carrier(const Builders *builders, const void *key)
{
    static const Carrier nowhere = {.is_kept = true};
    const Carrier *found = key ? map_get(&builders->carriers, key) : NULL;
    return found ? found : &nowhere;
}

const Carrier *source_of(const Builders *builders, const Value *value)
{
    return find_carrier(builders, source_key(value));
}

const Carrier *target_of(const Builders *builders, const Function *function, const Value *user,
                         int index)
{
    return find_carrier(builders, target_key(function, user, index));
}

/* sdt_concat may give either operand, and sdt_new_array stores its value. */
static bool reads_in_place(const Value *user, int index)
{
    if (calls_routine(user, ROUTINE_APPEND))
        return index != FIRST_ARGUMENT;
    if (called_routine(user))
        return !is_concatenation(user) && !is_new_array(user);
    return user->op == OP_LOAD || user->op == OP_CHECK || user->op == OP_BRANCH;
}

bool only_reads(const Builders *builders, const Value *user, int index)
{
    return called_function(user) ? !target_of(builders, NULL, user, index)->is_kept
                                 : reads_in_place(user, index);
}

/* Building the graph. */

static Carrier *carrier(Builders *builders, const void *key)
{
    Arena *scratch = &builders->program->scratch;
    Carrier *found = map_get(&builders->carriers, key);
    if (!found) {
        found = NEW(scratch, Carrier);
        map_put(scratch, &builders->carriers, key, found);
        PUSH(scratch, &builders->all, found);
    }
    return found;
}

static bool is_new_string(const Value *value)
{
    return literal_of(value) || calls_routine(value, ROUTINE_CHR) ||
           calls_routine(value, ROUTINE_SUBSTRING) || calls_routine(value, ROUTINE_INT_TO_STRING) ||
           calls_routine(value, ROUTINE_READ_CHAR) || calls_routine(value, ROUTINE_READ_LINE);
}

/* 0 stands for a variable that has not been set. */
static void add_flow(Builders *builders, const Value *value, Carrier *target)
{
    if (equals_constant(value, 0))
        return;
    target->is_filled = true;
    if (source_key(value)) {
        Carrier *source = carrier(builders, source_key(value));
        PUSH(&builders->program->scratch, &source->targets, target);
        PUSH(&builders->program->scratch, &target->sources, source);
    } else if (!is_new_string(value) && !target->concatenates) {
        target->is_mixed = true;
    }
}

/* Only the store of a parameter on entry is expected to lack a region. */
static void add_access(Builders *builders, const Function *function, const Value *access)
{
    Carrier *region = carrier(builders, map_key(access->access.region));
    const Value *base = access->args[BASE];
    const Fragment *global = base->op == OP_SYMBOL ? base->symbol->global : NULL;
    builders->has_unmarked |= access->access.region == ANYWHERE &&
                              !(access->op == OP_STORE && stays_within_base(access) &&
                                base->op == OP_FRAME && access->access.offset > 0);
    region->is_cell = region_kind(function, access) == REGION_CELL;
    region->is_mixed |= access->access.region < FIXED_REGIONS || base->op == OP_BINARY ||
                        (global && global->global.words.count > 0);
}

static void add_value(Builders *builders, const Function *function, const Value *value)
{
    if (is_access(value))
        add_access(builders, function, value);
    if (is_phi(value))
        carrier(builders, value)->is_phi = true;
    if (calls_routine(value, ROUTINE_CONCAT))
        carrier(builders, value)->concatenates = true;
    EACH_ARG(i, value) {
        const Value *arg = value->args[i];
        if (target_key(function, value, i))
            add_flow(builders, arg, carrier(builders, target_key(function, value, i)));
        if (arg->op == OP_PARAMETER && !called_function(value) && !reads_in_place(value, i))
            carrier(builders, arg)->is_kept = true;
    }
}

static void add_function(Builders *builders, const Function *function)
{
    carrier(builders, function)->is_mixed |= function->node->is_root;
    EACH(i, function->params)
        carrier(builders, function->params.items[i])->is_mixed |= function->node->is_root;
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block)
            add_value(builders, function, value);
}

static bool calls_any(const Program *program, bool (*is_wanted)(const Routine *))
{
    EACH(i, program->functions)
        EACH_BLOCK(block, program->functions.items[i]->blocks)
            EACH_CALL(value, block)
                if (called_routine(value) && is_wanted(called_routine(value)))
                    return true;
    return false;
}

static bool is_concat(const Routine *routine)
{
    return routine->id == ROUTINE_CONCAT;
}

static bool reads_cells(const Routine *routine)
{
    return routine->traits & READS_CELLS;
}

/* What an array starts with is not followed, so only a store can show that its type is string. */
static void mix_exposed_regions(Builders *builders)
{
    const Program *program = builders->program;
    bool exposed = program->has_externs || program->has_verbatim || builders->has_unmarked ||
                   calls_any(program, reads_cells);
    EACH(i, program->functions) {
        const Function *function = program->functions.items[i];
        exposed |= function->exported && function->symbol->label != label_main();
    }
    EACH(i, program->regions) {
        Carrier *region = carrier(builders, map_key(i));
        bool is_parameter = is_frame_region(program, i) && program->regions.items[i].offset > 0;
        region->is_mixed |= exposed || is_parameter || (region->is_cell && !region->is_filled);
    }
}

/* What is mixed mixes its targets, and what is kept keeps its sources. */
static void spread_doubts(Builders *builders)
{
    Arena *scratch = &builders->program->scratch;
    CarrierList work = {0};
    EACH(i, builders->all)
        PUSH(scratch, &work, builders->all.items[i]);
    while (work.count > 0) {
        const Carrier *next = POP(&work);
        for (int i = 0; next->is_mixed && i < next->targets.count; i++)
            if (!next->targets.items[i]->is_mixed && !next->targets.items[i]->concatenates) {
                next->targets.items[i]->is_mixed = true;
                PUSH(scratch, &work, next->targets.items[i]);
            }
        for (int i = 0; next->is_kept && i < next->sources.count; i++)
            if (!next->sources.items[i]->is_kept) {
                next->sources.items[i]->is_kept = true;
                PUSH(scratch, &work, next->sources.items[i]);
            }
    }
}

/* Finding the cycles, by Kosaraju's two searches. */

static void search_from(Arena *scratch, Carrier *start, CarrierList *postorder)
{
    VEC(Visit) path = {0};
    start->is_downstream = true;
    PUSH(scratch, &path, (Visit){start, 0});
    while (path.count > 0) {
        Visit *visit = &LAST(path);
        if (visit->next_target == visit->carrier->targets.count) {
            PUSH(scratch, postorder, POP(&path).carrier);
            continue;
        }
        Carrier *target = visit->carrier->targets.items[visit->next_target++];
        if (!target->is_downstream)
            PUSH(scratch, &path, (Visit){target, 0});
        target->is_downstream = true;
    }
}

static void group_from(Builders *builders, Carrier *first)
{
    CarrierList group = {0};
    bool concatenates = false;
    first->is_grouped = true;
    PUSH(&builders->program->scratch, &group, first);
    EACH(next, group) {
        concatenates |= group.items[next]->concatenates;
        EACH(i, group.items[next]->sources) {
            Carrier *source = group.items[next]->sources.items[i];
            if (source->is_downstream && !source->is_grouped) {
                source->is_grouped = true;
                PUSH(&builders->program->scratch, &group, source);
            }
        }
    }
    for (int i = 0; concatenates && group.count > 1 && i < group.count; i++) {
        Carrier *member = group.items[i];
        member->builds = member->concatenates || member->is_phi || !member->is_mixed;
        builders->any = true;
    }
}

Builders find_builders(Program *program)
{
    Builders builders = {program};
    if (!calls_any(program, is_concat))
        return builders;
    FunctionList functions = build_call_graph(program);
    EACH(i, functions)
        add_function(&builders, functions.items[i]);
    mix_exposed_regions(&builders);
    spread_doubts(&builders);
    CarrierList postorder = {0};
    EACH(i, builders.all)
        if (builders.all.items[i]->concatenates && !builders.all.items[i]->is_downstream)
            search_from(&program->scratch, builders.all.items[i], &postorder);
    for (int i = postorder.count - 1; i >= 0; i--)
        if (!postorder.items[i]->is_grouped)
            group_from(&builders, postorder.items[i]);
    return builders;
}
