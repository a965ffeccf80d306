/* Words of a frame, or of a new record, become temporaries if they are only ever reached directly.
 *
 * That is so if the address of the whole area goes nowhere else. It is also so for one slot of a
 * frame whose address is passed on, if the regions show that nobody reaches that slot through it.
 * Promoting a static link turns the accesses made through it into direct ones, so the step
 * repeats for each level of nesting that was inlined. */
#include "ssa/calls.h"
#include "ssa/memory.h"
#include "ssa/stretches.h"
#include "ssa/variables.h"
#include "steps.h"

enum { MAX_ROUNDS = 8 };

typedef struct {
    int region;
    Variable *variable;
} Word;

typedef struct {
    bool escapes;
    bool is_irregular; /* some access is not to one of its words */
    Map words;         /* by offset */
    VEC(Word *) word_list;
} Area;

typedef struct {
    Function *function;
    Arena *scratch;
    const bool *shared; /* by region: whether it is reached through an address that is not known */
    int stamp;
    bool has_area;
} Promotion;

static bool *find_shared_regions(Program *program)
{
    bool *shared = NEW_ARRAY(&program->scratch, bool, program->regions.count);
    shared[ANYWHERE] = program->has_externs || program->has_verbatim;
    EACH(i, program->functions)
        EACH_BLOCK(block, program->functions.items[i]->blocks)
            EACH_VALUE(value, block)
                if (is_access(value) && !is_never_nil(value->args[BASE]))
                    shared[value->access.region] = true;
    return shared;
}

static bool is_area(const Value *value)
{
    return value->op == OP_FRAME || (value->op == OP_CALL && is_new_record(value));
}

static Word *word_at(Promotion *p, Area *area, int32_t offset)
{
    const void *key = map_key((uint32_t)offset);
    Word *word = map_get(&area->words, key);
    if (!word) {
        word = NEW(p->scratch, Word);
        map_put(p->scratch, &area->words, key, word);
        PUSH(p->scratch, &area->word_list, word);
    }
    return word;
}

static void note_use(Promotion *p, const Value *user, int index)
{
    Value *address = user->args[index];
    if (!note_of(address, p->stamp))
        set_note(address, p->stamp, NEW(p->scratch, Area));
    Area *area = address->note;
    p->has_area = true;
    if (!is_access(user) || index != BASE ||
        (address->op == OP_CALL && costs_stack(p->function, address->next, user))) {
        area->escapes = true;
    } else if (!stays_within_base(user) || user->access.offset % WORD_SIZE != 0) {
        area->is_irregular = true;
    } else {
        Word *word = word_at(p, area, user->access.offset);
        word->region = word->region == ANYWHERE ? user->access.region : word->region;
    }
}

static Variable *variable_of(Variables *variables, Word *word)
{
    if (!word->variable)
        word->variable = variable_new(variables, NULL);
    return word->variable;
}

static Word *private_word(Promotion *p, const Value *access)
{
    Area *area = note_of(access->args[BASE], p->stamp);
    if (!area || area->is_irregular)
        return NULL;
    Word *word = word_at(p, area, access->access.offset);
    bool unshared = access->args[BASE]->op == OP_FRAME && !p->shared[ANYWHERE] &&
                    is_frame_region(p->function->program, word->region) && !p->shared[word->region];
    return !area->escapes || unshared ? word : NULL;
}

static void promote_value(Promotion *p, Variables *variables, Value *value)
{
    Word *word = is_access(value) ? private_word(p, value) : NULL;
    const Area *record = note_of(value, p->stamp);
    if (word && value->op == OP_LOAD) {
        replace_value(p->function, value,
                      variable_read(variables, variable_of(variables, word), value->block));
    } else if (word) {
        variable_write(variables, variable_of(variables, word), value->block, value->args[STORED]);
        remove_value(value);
    } else if (record && !record->escapes && !record->is_irregular) {
        EACH(i, record->word_list)
            variable_write(variables, variable_of(variables, record->word_list.items[i]),
                           value->block, constant(p->function, 0));
        remove_value(value);
    }
}

static bool promote_in_function(Function *function, const bool *shared)
{
    Promotion p = {function, &function->program->scratch, shared, new_stamp(function->program)};
    if (function->piles_up)
        find_stretches(function);
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block)
            EACH_ARG(i, value)
                if (is_area(value->args[i]))
                    note_use(&p, value, i);
    if (!p.has_area)
        return false;
    Variables variables = {function};
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block)
            promote_value(&p, &variables, value);
    if (variables.all.count == 0)
        return false;
    variables_resolve(&variables);
    return true;
}

static bool promote_fully(Function *function, const bool *shared)
{
    int rounds = 0;
    while (rounds < MAX_ROUNDS && promote_in_function(function, shared))
        rounds++;
    return rounds > 0;
}

/* The second survey sees the accesses that the first promotion made direct. */
void promote_slots(Program *program)
{
    build_call_graph(program);
    bool changed = true;
    for (int survey = 0; survey < 2 && changed; survey++) {
        const bool *shared = find_shared_regions(program);
        changed = false;
        EACH(i, program->functions)
            changed |= promote_fully(program->functions.items[i], shared);
    }
}
