#include "ssa/carriers.h"

#include "ssa/memory.h"

static void add_carrier(Carriers *carriers, const void *key)
{
    map_put_int(&carriers->program->scratch, &carriers->numbers, key, carriers->count++);
}

static void add_carriers_of(Carriers *carriers, const Function *function)
{
    if (!function->node->is_root) {
        if (!function->exit || function->exit->last->count > 0)
            add_carrier(carriers, function);
        EACH(i, function->params)
            add_carrier(carriers, function->params.items[i]);
    }
    EACH_BLOCK(block, function->blocks)
        EACH_PHI(phi, block)
            add_carrier(carriers, phi);
}

/* A slot or a family has the number of its region. */
Carriers find_carriers(Program *program, FunctionList functions)
{
    Carriers carriers = {program, .count = program->regions.count};
    carriers.slots_known = accesses_are_known(program);
    EACH(i, functions)
        add_carriers_of(&carriers, functions.items[i]);
    return carriers;
}

static int number_of(const Carriers *carriers, const void *key)
{
    return (int)map_get_int(&carriers->numbers, key, NO_CARRIER);
}

static int slot_of(const Carriers *carriers, const Value *access)
{
    int region = access->access.region;
    bool is_closed =
        is_frame_region(carriers->program, region) || is_family_region(carriers->program, region);
    return carriers->slots_known && is_closed ? region : NO_CARRIER;
}

int carrier_of(const Carriers *carriers, const Value *value)
{
    if (value->op == OP_LOAD)
        return slot_of(carriers, value);
    if (called_function(value))
        return number_of(carriers, called_function(value));
    return is_phi(value) || value->op == OP_PARAMETER ? number_of(carriers, value) : NO_CARRIER;
}

int carrier_fed(const Carriers *carriers, const Function *function, const Value *user, int index)
{
    if ((user->op == OP_STORE && index == STORED) ||
        (is_new_array(user) && index == FIRST_ARGUMENT + 1))
        return slot_of(carriers, user);
    if (user->op == OP_RETURN)
        return number_of(carriers, function);
    if (called_function(user) && index >= FIRST_ARGUMENT)
        return number_of(carriers, called_function(user)->params.items[index - FIRST_ARGUMENT]);
    return is_phi(user) ? number_of(carriers, user) : NO_CARRIER;
}
