#include "ssa/memory.h"

enum { WORD_BITS = 64 };
enum { STRINGS = 1 << LENGTHS | 1 << BYTES }; /* the regions that any routine may read */

#define ALL_BITS UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX

static const RegionSet everywhere = {{ALL_BITS}};

void number_fixed_regions(Program *program)
{
    PUSH(&program->arena, &program->regions, (Region){REGION_UNKNOWN});
    region_number(program, region_length());
    region_number(program, region_byte());
}

/* A spelling that is not ours may cover what the routines read, so it counts as no region. */
int region_number(Program *program, const Name *region)
{
    int number = region ? (int)map_get_int(&program->region_numbers, region, -1) : ANYWHERE;
    if (number >= 0)
        return number;
    Region parsed = region_parse(region);
    number = parsed.kind == REGION_OTHER ? ANYWHERE : program->regions.count;
    if (number != ANYWHERE)
        PUSH(&program->arena, &program->regions, parsed);
    map_put_int(&program->arena, &program->region_numbers, region, number);
    return number;
}

RegionKind region_kind(const Function *function, const Value *access)
{
    return function->program->regions.items[access->access.region].kind;
}

bool is_frame_region(const Program *program, int region)
{
    RegionKind kind = program->regions.items[region].kind;
    return kind == REGION_SLOT || kind == REGION_LINK;
}

/* The offset of a cell's region has no other use. */
int new_family_region(Program *program)
{
    PUSH(&program->arena, &program->regions, (Region){REGION_CELL, .offset = 1});
    return program->regions.count - 1;
}

bool is_family_region(const Program *program, int region)
{
    return program->regions.items[region].kind == REGION_CELL &&
           program->regions.items[region].offset == 1;
}

bool accesses_are_known(const Program *program)
{
    EACH(i, program->functions)
        EACH_BLOCK(block, program->functions.items[i]->blocks)
            EACH_VALUE(value, block)
                if (is_access(value) && value->access.region == ANYWHERE)
                    return false;
    return !program->has_externs && !program->has_verbatim;
}

static int bit_of(int region)
{
    enum { SHARED_BITS = SET_WORDS * WORD_BITS - FIXED_REGIONS };
    return region < FIXED_REGIONS ? region : FIXED_REGIONS + region % SHARED_BITS;
}

void regions_add(RegionSet *set, int region)
{
    if (region == ANYWHERE)
        *set = everywhere;
    else
        set->bits[bit_of(region) / WORD_BITS] |= UINT64_C(1) << bit_of(region) % WORD_BITS;
}

bool regions_meet(const RegionSet *a, const RegionSet *b)
{
    uint64_t common = 0;
    for (int i = 0; i < SET_WORDS; i++)
        common |= a->bits[i] & b->bits[i];
    return common != 0;
}

bool regions_have(const RegionSet *set, int region)
{
    if (region == ANYWHERE)
        return regions_meet(set, &everywhere);
    return set->bits[bit_of(region) / WORD_BITS] >> bit_of(region) % WORD_BITS & 1;
}

static const Effects *routine_effects(unsigned traits)
{
    static const Effects reads_cells = {.reads = {{ALL_BITS}}, .acts = true, .collects = true};
    static const Effects allocates = {{{STRINGS}}, .acts = true, .collects = true};
    static const Effects acts = {{{STRINGS}}, .acts = true};
    static const Effects computes = {{{STRINGS}}};
    if (traits & READS_CELLS)
        return &reads_cells;
    if (traits & ALLOCATES)
        return &allocates;
    return traits & (DOES_IO | NEVER_RETURNS) ? &acts : &computes;
}

const Effects *call_effects(const Value *call)
{
    static const Effects anything = {{{ALL_BITS}}, {{ALL_BITS}}, true, true};
    const Routine *routine = called_routine(call);
    if (routine)
        return routine_effects(routine->traits);
    const Function *callee = called_function(call);
    return callee && callee->effects ? callee->effects : &anything;
}

Value *new_load(Function *function, Value *base, Access access, Pos pos)
{
    Value *load = new_value(function, OP_LOAD, 2, pos);
    load->args[BASE] = base;
    load->args[INDEX] = constant(function, 0);
    load->access = access;
    return load;
}

Value *new_table_load(Function *function, Symbol *table, Value *index, Pos pos)
{
    Access access = {0, region_number(function->program, region_global(table->label))};
    Value *load = new_load(function, &table->address, access, pos);
    load->args[INDEX] = index;
    load->scale = WORD_SIZE;
    return load;
}

static Value *new_access_like(Function *function, Opcode op, int count, const Value *model)
{
    Value *value = new_value(function, op, count, model->pos);
    value->args[BASE] = model->args[BASE];
    value->args[INDEX] = model->args[INDEX];
    value->scale = model->scale;
    value->access = model->access;
    return value;
}

Value *new_load_like(Function *function, const Value *access)
{
    return new_access_like(function, OP_LOAD, 2, access);
}

Value *new_store_like(Function *function, const Value *access, Value *stored)
{
    Value *store = new_access_like(function, OP_STORE, 3, access);
    store->args[STORED] = stored;
    return store;
}

bool is_indexed(const Value *access)
{
    return access->scale != 0;
}

bool is_length(const Value *value)
{
    return value->op == OP_LOAD && value->access.region == LENGTHS &&
           value->access.offset == LENGTH_OFFSET && !is_indexed(value);
}

bool stays_within_base(const Value *access)
{
    const Value *base = access->args[BASE];
    int32_t first = base->op == OP_FRAME ? -base->frame->below : 0;
    int32_t end = 0;
    if (base->op == OP_FRAME)
        end = base->frame->above;
    else if (base->op == OP_SYMBOL && base->symbol->global)
        end = base->symbol->global->global.size;
    else if (is_new_record(base))
        end = base->args[FIRST_ARGUMENT]->constant;
    return !is_indexed(access) && access->access.offset >= first &&
           (int64_t)access->access.offset + WORD_SIZE <= end;
}

static bool differ_only_in_offset(const Value *a, const Value *b)
{
    return a->args[BASE] == b->args[BASE] && a->args[INDEX] == b->args[INDEX] &&
           a->scale == b->scale;
}

static bool regions_differ(const Value *a, const Value *b)
{
    return a->access.region != b->access.region && a->access.region != ANYWHERE &&
           b->access.region != ANYWHERE;
}

bool same_address(const Value *a, const Value *b)
{
    return differ_only_in_offset(a, b) && a->access.offset == b->access.offset &&
           !regions_differ(a, b);
}

static bool are_distinct_objects(const Value *a, const Value *b)
{
    return a != b && is_never_nil(a) && is_never_nil(b);
}

bool may_overlap(const Value *a, const Value *b)
{
    if (regions_differ(a, b))
        return false;
    if (!differ_only_in_offset(a, b))
        return !are_distinct_objects(a->args[BASE], b->args[BASE]);
    uint32_t distance = (uint32_t)a->access.offset - (uint32_t)b->access.offset;
    return distance < WORD_SIZE || -distance < WORD_SIZE;
}

bool may_write(const Value *value, const Value *access)
{
    if (value->op == OP_CALL)
        return regions_have(&call_effects(value)->writes, access->access.region);
    return value->op == OP_STORE && may_overlap(value, access);
}

/* A check that fails ends the program, and its routine reads at most a string's length. */
bool may_read(const Value *value, const Value *access)
{
    if (value->op == OP_CALL)
        return regions_have(&call_effects(value)->reads, access->access.region);
    if (value->op == OP_CHECK)
        return access->access.region < FIXED_REGIONS;
    return value->op == OP_LOAD && may_overlap(value, access);
}

/* A loop that doubles a string must run out of memory, even if nothing looks at the string. */
bool is_removable_call(const Value *call)
{
    const Routine *routine = called_routine(call);
    if (!routine || routine->id == ROUTINE_CONCAT || routine->id == ROUTINE_APPEND ||
        routine->id == ROUTINE_JOIN_ARRAYS)
        return false;
    return call->cannot_fail || !(routine->traits & (DOES_IO | MAY_FAIL));
}
