/* A variable, parameter or result that only ever holds strings of at most one character holds
 * their codes instead, -1 for the empty one. What goes in passes through sdt_ord, and what comes
 * out is spelled as a string again. The step `routines` cancels the two where it is only looked at.
 */
#include "ssa/carriers.h"
#include "ssa/strings.h"
#include "steps.h"

typedef enum { EMPTY = 1, CHARACTER = 2, ANYTHING = 4 } Content;

typedef struct {
    unsigned contents;
    IntList feeds; /* the carriers that it is copied to */
} Holder;

/* An argument, with the carriers that it comes out of and goes into, if any. */
typedef struct {
    Function *function;
    Value *user;
    int index, from, to;
} Passage;

typedef struct {
    Carriers carriers;
    Holder *holders; /* by carrier */
    IntList grown;
    VEC(Passage) passages; /* of codes */
} Coder;

static unsigned contents_of(const Value *value)
{
    if (is_character(value))
        return CHARACTER;
    if (literal_of(value) && literal_of(value)->length == 0)
        return EMPTY;
    return calls_routine(value, ROUTINE_READ_CHAR) ? EMPTY | CHARACTER : ANYTHING;
}

static void add_contents(Coder *c, int carrier, unsigned contents)
{
    if (contents & ~c->holders[carrier].contents)
        PUSH(&c->carriers.program->scratch, &c->grown, carrier);
    c->holders[carrier].contents |= contents;
}

static void spread_contents(Coder *c)
{
    while (c->grown.count > 0) {
        const Holder *holder = &c->holders[POP(&c->grown)];
        EACH(i, holder->feeds)
            add_contents(c, holder->feeds.items[i], holder->contents);
    }
}

static void each_passage(Coder *c, FunctionList functions, void (*visit)(Coder *, Passage))
{
    EACH(f, functions)
        EACH_BLOCK(block, functions.items[f]->blocks)
            EACH_VALUE(user, block)
                EACH_ARG(i, user)
                    visit(c, (Passage){functions.items[f], user, i,
                                       carrier_of(&c->carriers, user->args[i]),
                                       carrier_fed(&c->carriers, functions.items[f], user, i)});
}

static void note_feed(Coder *c, Passage p)
{
    if (p.from && p.to)
        PUSH(&c->carriers.program->scratch, &c->holders[p.from].feeds, p.to);
    else if (p.to)
        add_contents(c, p.to, contents_of(p.user->args[p.index]));
}

static bool holds_codes(const Coder *c, int carrier)
{
    return c->holders[carrier].contents != 0 && !(c->holders[carrier].contents & ANYTHING);
}

static bool any_holds_codes(const Coder *c)
{
    for (int carrier = 0; carrier < c->carriers.count; carrier++)
        if (holds_codes(c, carrier))
            return true;
    return false;
}

static void note_change(Coder *c, Passage p)
{
    if (holds_codes(c, p.from) || holds_codes(c, p.to))
        PUSH(&c->carriers.program->scratch, &c->passages, p);
}

static void convert(const Coder *c, Passage p)
{
    Value **arg = &p.user->args[p.index];
    Cursor at = {p.function,
                 is_phi(p.user) ? p.user->block->preds.items[p.index].block->last : p.user};
    if (holds_codes(c, p.to) && !p.from)
        *arg = insert_routine_call(at, ROUTINE_ORD, *arg);
    else if (holds_codes(c, p.from) && !holds_codes(c, p.to))
        *arg = spell_code(at, *arg, c->holders[p.from].contents & EMPTY);
}

void pass_codes(Program *program)
{
    FunctionList functions = build_call_graph(program);
    if (program->has_verbatim)
        return;
    Coder c = {find_carriers(program, functions)};
    c.holders = NEW_ARRAY(&program->scratch, Holder, c.carriers.count);
    EACH(f, functions)
        functions.items[f]->effects = NULL; /* the reading of strings moves between them */
    each_passage(&c, functions, note_feed);
    spread_contents(&c);
    if (any_holds_codes(&c))
        each_passage(&c, functions, note_change);
    EACH(i, c.passages)
        convert(&c, c.passages.items[i]);
}
