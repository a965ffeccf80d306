#include "ssa/families.h"

#include "ssa/memory.h"

static ArrayFamily *head_of(ArrayFamily *family)
{
    while (family->merged) {
        if (family->merged->merged)
            family->merged = family->merged->merged;
        family = family->merged;
    }
    return family;
}

static ArrayFamily *made_if_missing(Families *all, ArrayFamily **place)
{
    if (!*place)
        *place = NEW(&all->program->scratch, ArrayFamily);
    return head_of(*place);
}

static ArrayFamily *cells_of(Families *all, ArrayFamily *family)
{
    return made_if_missing(all, &head_of(family)->cells);
}

/* Two families that become one have the same cells from then on. */
static void unite(Families *all, ArrayFamily *a, ArrayFamily *b)
{
    while (a && b && (a = head_of(a)) != (b = head_of(b))) {
        ArrayFamily *kept = b == all->strangers ? b : a;
        ArrayFamily *lost = kept == a ? b : a;
        lost->merged = kept;
        a = kept->cells;
        b = lost->cells;
        kept->cells = a ? a : b;
    }
}

static ArrayFamily *node_of(Families *all, Value *value)
{
    if (value->op == OP_BINARY || (!value->block && value->op != OP_PARAMETER))
        return all->strangers;
    if (!note_of(value, all->stamp))
        set_note(value, all->stamp, NEW(&all->program->scratch, ArrayFamily));
    return head_of(value->note);
}

/* What the word of a load or store holds. */
static ArrayFamily *contents_of(Families *all, const Function *function, const Value *access)
{
    if (region_kind(function, access) == REGION_CELL)
        return cells_of(all, node_of(all, access->args[BASE]));
    return access->access.region < FIXED_REGIONS
               ? all->strangers
               : made_if_missing(all, &all->by_region[access->access.region]);
}

/* What an argument joins; NULL if it is only looked at. */
static ArrayFamily *destination_of(Families *all, const Function *function, Value *user, int index)
{
    if (is_test(user) && index <= RIGHT)
        return NULL;
    if (is_phi(user) || user->op == OP_SELECT || user->op == OP_RETURN)
        return node_of(all, user);
    if (is_access(user) && index == BASE &&
        (is_length(user) || region_kind(function, user) == REGION_CELL))
        return NULL;
    if (user->op == OP_STORE && index == STORED)
        return contents_of(all, function, user);
    if (called_function(user) && index >= FIRST_ARGUMENT)
        return node_of(all, called_function(user)->params.items[index - FIRST_ARGUMENT]);
    return is_new_array(user) && index == FIRST_ARGUMENT + 1 ? cells_of(all, node_of(all, user))
                                                             : all->strangers;
}

/* What a result comes from, other than the instruction's arguments; NULL if nothing. */
static ArrayFamily *source_of(Families *all, const Function *function, const Value *value)
{
    const Function *callee = called_function(value);
    if (callee)
        return callee->exit ? node_of(all, callee->exit->last) : NULL;
    if (value->op == OP_LOAD)
        return contents_of(all, function, value);
    return value->op == OP_CALL && !is_new_array(value) ? all->strangers : NULL;
}

static void follow(Families *all, const Function *function, Value *value)
{
    ArrayFamily *source = source_of(all, function, value);
    if (source)
        unite(all, source, node_of(all, value));
    EACH_ARG(i, value)
        if (!equals_constant(value->args[i], 0))
            unite(all, destination_of(all, function, value, i), node_of(all, value->args[i]));
}

bool find_families(Families *all, Program *program, FunctionList functions)
{
    if (!calls_are_known(program) || !accesses_are_known(program))
        return false;
    *all = (Families){program, NEW(&program->scratch, ArrayFamily),
                      NEW_ARRAY(&program->scratch, ArrayFamily *, program->regions.count),
                      new_stamp(program)};
    all->strangers->cells = all->strangers;
    EACH(i, functions)
        EACH_BLOCK(block, functions.items[i]->blocks)
            EACH_VALUE(value, block)
                follow(all, functions.items[i], value);
    return true;
}

ArrayFamily *family_of(Families *all, Value *array)
{
    ArrayFamily *family = node_of(all, array);
    return family == all->strangers ? NULL : family;
}
