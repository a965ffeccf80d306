/* What follows from knowing where all the arrays of a family (ssa/families.h) are made:
 *
 *   - The family's cells get a region of their own, so a store to one array disturbs no other.
 *   - If all have one length, a constant or a variable that is set once, that stands for the word
 *     in the array. Arrays then share it, with each other and with the loops that run over them.
 *   - An only array of integers, of constant length, becomes a global, and needs no register. */
#include "ssa/families.h"
#include "ssa/loops.h"
#include "ssa/memory.h"
#include "ssa/once.h"
#include "steps.h"

/* The collector takes any word of a global for an address, and a false one could keep a whole list
 * alive. So a program that can build lists gets little room. */
enum { GLOBAL_CELLS = 1 << 20, GLOBAL_CELLS_BESIDE_LISTS = 1 << 9 };

typedef struct Lineage {
    int region, allocations;
    Value *allocation; /* if it is the only one, and runs once */
    Fixed length;
    Value *global;
} Lineage;

typedef struct {
    Program *program;
    Families families;
    Once once;
    VEC(Lineage *) lineages;
    int room; /* for cells in globals */
} Survey;

static Lineage *new_lineage(Survey *s, Fixed length)
{
    Program *program = s->program;
    Lineage *lineage = NEW(&program->scratch, Lineage);
    *lineage = (Lineage){new_family_region(program), .length = length};
    PUSH(&program->scratch, &s->lineages, lineage);
    return lineage;
}

static void note_allocation(Survey *s, Function *function, Value *call)
{
    ArrayFamily *family = family_of(&s->families, call);
    if (!family)
        return;
    Fixed length = fix_value(&s->once, function, argument(call, 0), call);
    if (!family->lineage)
        family->lineage = new_lineage(s, length);
    Lineage *lineage = family->lineage;
    lineage->length.is_known &= same_fixed(lineage->length, length);
    bool is_only = lineage->allocations++ == 0 && runs_once(&s->once, function, call);
    lineage->allocation = is_only ? call : NULL;
    call->access.region = lineage->region;
}

static void survey_call(Survey *s, Function *function, Value *call)
{
    if (is_new_array(call))
        note_allocation(s, function, call);
    bool links = is_new_record(call) || calls_routine(call, ROUTINE_NEW_ARRAY);
    if (links && !runs_once(&s->once, function, call))
        s->room = GLOBAL_CELLS_BESIDE_LISTS;
}

static void give_global(Survey *s, Lineage *lineage)
{
    const Value *call = lineage->allocation;
    int32_t length = lineage->length.offset;
    if (!call || !calls_routine(call, ROUTINE_NEW_INT_ARRAY) || !lineage->length.is_known ||
        lineage->length.base || length <= 0 || length > s->room)
        return;
    s->room -= length;
    const char *stem = arena_format(&s->program->scratch, "array.%d", lineage->region);
    Symbol *global = add_global(s->program, stem, length * WORD_SIZE, (IntList){0});
    global->is_array = true;
    lineage->global = &global->address;
}

static const Lineage *lineage_of_base(Survey *s, const Value *access)
{
    const ArrayFamily *family = family_of(&s->families, access->args[BASE]);
    return family ? family->lineage : NULL;
}

static void rewrite(Survey *s, Function *function, Value *value)
{
    if (value->op == OP_CHECK && is_length(value->args[RIGHT]))
        value->tests_length = true;
    const Lineage *lineage = is_access(value) ? lineage_of_base(s, value) : NULL;
    if (lineage && is_length(value)) {
        Value *length = fetch_fixed(&s->once, (Cursor){function, value}, lineage->length);
        if (length)
            replace_value(function, value, length);
    } else if (lineage) {
        value->access.region = lineage->region;
        value->args[BASE] = lineage->global ? lineage->global : value->args[BASE];
    }
}

/* A global starts as zeros. */
static void fill_global(Function *main, const Lineage *lineage)
{
    Value *call = lineage->allocation;
    if (!equals_constant(argument(call, 1), 0)) {
        Value *index = insert_counting_loop(main, call, lineage->length.offset);
        Value *cell = new_load(main, lineage->global, (Access){0, lineage->region}, call->pos);
        cell->args[INDEX] = index;
        cell->scale = WORD_SIZE;
        insert_before(index->next, new_store_like(main, cell, argument(call, 1)));
    }
    replace_value(main, call, lineage->global);
}

void separate_arrays(Program *program)
{
    FunctionList functions = build_call_graph(program);
    Survey s = {program, .once = find_once(program), .room = GLOBAL_CELLS};
    if (!find_families(&s.families, program, functions))
        return;
    EACH(i, functions)
        EACH_BLOCK(block, functions.items[i]->blocks)
            EACH_CALL(call, block)
                survey_call(&s, functions.items[i], call);
    EACH(i, s.lineages)
        give_global(&s, s.lineages.items[i]);
    EACH(i, functions) {
        functions.items[i]->effects = NULL; /* they name the old regions */
        EACH_BLOCK(block, functions.items[i]->blocks)
            EACH_VALUE(value, block)
                rewrite(&s, functions.items[i], value);
    }
    /* Last first, so that splitting a block moves each value once. */
    for (int i = s.lineages.count - 1; i >= 0; i--)
        if (s.lineages.items[i]->global)
            fill_global(s.once.main, s.lineages.items[i]);
}
