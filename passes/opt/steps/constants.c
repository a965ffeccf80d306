/* Constants across procedures. A parameter that every call gives the same constant is that
 * constant. So is a frame slot into which nothing else is ever stored: before the first store it
 * holds no particular value. The same goes for the length of an array that is passed or stored.
 * A global that is never written holds its initial words. */
#include "ssa/calls.h"
#include "ssa/memory.h"
#include "steps.h"

/* No value yet, one constant, or more. */
typedef struct {
    Value *only;
    bool varies;
} Seen;

typedef struct {
    Seen value, length;
} Summary;

typedef struct {
    Program *program;
    Summary *slots;   /* by region */
    bool slots_known; /* every store that might reach a slot says which */
    int changeable;   /* the stamp of globals that are written, or whose address is used */
    int summarised;   /* the stamp of parameters, whose note is their Summary */
} Spread;

static void see(Seen *seen, Value *value)
{
    bool is_fixed = value && (is_constant(value) || value->op == OP_SYMBOL);
    seen->varies |= !is_fixed || (seen->only && seen->only != value);
    seen->only = seen->varies ? NULL : value;
}

static const Summary *summary_of(const Spread *s, const Value *value)
{
    if (value->op == OP_LOAD && s->slots_known && is_frame_region(s->program, value->access.region))
        return &s->slots[value->access.region];
    return value->op == OP_PARAMETER ? note_of(value, s->summarised) : NULL;
}

static Value *length_of(const Spread *s, const Value *array)
{
    if (is_new_array(array))
        return resolved(array->args[FIRST_ARGUMENT]);
    const Summary *summary = summary_of(s, array);
    return summary ? summary->length.only : NULL;
}

static void summarise(const Spread *s, Summary *summary, Value *value)
{
    see(&summary->value, value);
    see(&summary->length, length_of(s, value));
}

static void survey_value(Spread *s, Value *value)
{
    if (value->op == OP_STORE)
        summarise(s, &s->slots[value->access.region], value->args[STORED]);
    EACH_ARG(i, value)
        if (value->args[i]->op == OP_SYMBOL && !(value->op == OP_LOAD && i == BASE))
            value->args[i]->stamp = s->changeable;
}

static void survey(Spread *s)
{
    Program *program = s->program;
    EACH(i, program->functions)
        EACH_BLOCK(block, program->functions.items[i]->blocks)
            EACH_VALUE(value, block)
                survey_value(s, value);
    Seen unmarked = s->slots[ANYWHERE].value;
    s->slots_known = !unmarked.only && !unmarked.varies && !program->has_externs;
}

static Value *initial_word(const Spread *s, Function *function, const Value *load)
{
    const Value *base = load->args[BASE];
    if (base->op != OP_SYMBOL || base->stamp == s->changeable || !base->symbol->global ||
        !stays_within_base(load) || load->access.offset % WORD_SIZE != 0 ||
        is_frame_region(s->program, load->access.region))
        return NULL;
    IntList words = base->symbol->global->global.words;
    int index = load->access.offset / WORD_SIZE;
    return constant(function, index < words.count ? words.items[index] : 0);
}

static Value *known_load(const Spread *s, Function *function, const Value *load)
{
    if (is_length(load))
        return length_of(s, load->args[BASE]);
    const Summary *summary = summary_of(s, load);
    return summary ? summary->value.only : initial_word(s, function, load);
}

/* A recursive call that passes the parameter on adds nothing. */
static void summarise_param(Spread *s, Function *function, int index)
{
    Value *param = function->params.items[index];
    Summary *summary = NEW(&s->program->scratch, Summary);
    EACH(i, function->node->callers) {
        Value *arg = resolved(function->node->callers.items[i].call->args[FIRST_ARGUMENT + index]);
        if (arg != param)
            summarise(s, summary, arg);
    }
    set_note(param, s->summarised, summary);
    if (summary->value.only) {
        function->params.items[index] = clone_value(function, param);
        replace_value(function, param, summary->value.only);
    }
}

static void spread_into(Spread *s, Function *function)
{
    if (!function->node->is_root)
        EACH(i, function->params)
            summarise_param(s, function, i);
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block) {
            Value *known = value->op == OP_LOAD ? known_load(s, function, value) : NULL;
            if (known)
                replace_value(function, value, known);
        }
}

void spread_constants(Program *program)
{
    FunctionList functions = build_call_graph(program);
    if (program->has_verbatim)
        return;
    Spread s = {program, NEW_ARRAY(&program->scratch, Summary, program->regions.count)};
    s.changeable = new_stamp(program);
    s.summarised = new_stamp(program);
    survey(&s);
    for (int i = functions.count - 1; i >= 0; i--)
        spread_into(&s, functions.items[i]);
}
