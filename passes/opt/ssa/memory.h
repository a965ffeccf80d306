/* Which instructions can touch the same memory. Regions (ir/region.h) are numbered here. */
#ifndef SDT_OPT_MEMORY_H
#define SDT_OPT_MEMORY_H

#include "ssa/program.h"

enum { ANYWHERE, LENGTHS, BYTES, FIXED_REGIONS };
enum { SET_WORDS = 4 };

/* Of fixed size: in a large program, regions share bits, which only costs precision. */
typedef struct {
    uint64_t bits[SET_WORDS];
} RegionSet;

struct Effects {
    RegionSet reads, writes;
    bool acts;     /* input, output or allocation: two such calls are not the same as one */
    bool collects; /* it allocates, so the collector may run */
};

void number_fixed_regions(Program *program);
int region_number(Program *program, const Name *region);
RegionKind region_kind(const Function *function, const Value *access);
bool is_frame_region(const Program *program, int region); /* a slot or a link */

/* A region for the cells of one family of arrays: see families.h. */
int new_family_region(Program *program);
bool is_family_region(const Program *program, int region);

/* Whether every load and store is in sight, and has its region. */
bool accesses_are_known(const Program *program);

void regions_add(RegionSet *set, int region);
bool regions_have(const RegionSet *set, int region);
bool regions_meet(const RegionSet *a, const RegionSet *b);

/* Returns whether the set grew. */
static inline bool regions_join(RegionSet *set, const RegionSet *other)
{
    uint64_t added = 0;
    for (int i = 0; i < SET_WORDS; i++) {
        added |= other->bits[i] & ~set->bits[i];
        set->bits[i] |= other->bits[i];
    }
    return added != 0;
}

static inline bool regions_are_all(const RegionSet *set)
{
    return set->bits[0] >> ANYWHERE & 1;
}

const Effects *call_effects(const Value *call);

static inline void add_writes(RegionSet *set, const Value *value)
{
    if (value->op == OP_STORE)
        regions_add(set, value->access.region);
    else if (value->op == OP_CALL)
        regions_join(set, &call_effects(value)->writes);
}

/* A load of MEM(base + offset), in no block yet. */
Value *new_load(Function *function, Value *base, Access access, Pos pos);
Value *new_table_load(Function *function, Symbol *table, Value *index, Pos pos); /* likewise */

/* A load or a store at the address of another, in no block yet. */
Value *new_load_like(Function *function, const Value *access);
Value *new_store_like(Function *function, const Value *access, Value *stored);

bool is_length(const Value *value);
bool is_indexed(const Value *access);

/* Whether the base is a frame, a global or a new record, and the word is certainly part of it. */
bool stays_within_base(const Value *access);

bool same_address(const Value *a, const Value *b);
bool may_overlap(const Value *a, const Value *b);

/* Whether `value`, any instruction, can write or read the word of a load or store. */
bool may_write(const Value *value, const Value *access);
bool may_read(const Value *value, const Value *access);

bool is_removable_call(const Value *call);

/* Whether the instruction does nothing but give its result. */
static inline bool is_removable(const Value *value)
{
    return value->op == OP_CALL ? is_removable_call(value) : value->op <= OP_LOAD;
}

#endif
