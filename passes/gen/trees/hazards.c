/* Operands that do not commute. A clash is two expressions, of which one changes what the other
 * gives or shows. Each kind of clash is put in each node that has two operands. */
#include "trees/grower.h"

typedef struct {
    IrExp *first, *second;
} Clash;

/* A pass that looks only at the top of a tree must not find it. */
static IrExp *buried(Grower *g, IrExp *exp)
{
    int form = draw(g, 0, 9);
    if (form > 3)
        return exp;
    if (form == 3)
        return ESEQ(odds(g, 50) ? SEQ(NULL) : EXP(CONST(0)), exp);
    if (form == 2 && may_use(g, TOPIC(FUNCTIONS)))
        return CALL(NAME(small_callee(g, 1, false, false)->label), ARGS(exp));
    IrExp *constant = CONST(draw(g, 1, 9));
    return tamed(g, form == 1 ? combined(g, constant, exp) : combined(g, exp, constant));
}

/* An expression that runs `effect`, which may in turn lie under a label, a test or an EXP. */
static IrExp *doing(Grower *g, IrStm *effect)
{
    int form = draw(g, 0, 9);
    if (form == 0)
        effect = SEQ(LABEL(new_label(g)), SEQ(effect), EXP(CONST(0)));
    else if (form == 1)
        effect = choosing(g, (Test){REL_LT, CONST(0), CONST(1)}, effect, SEQ(NULL));
    else if (form == 2)
        effect = EXP(ESEQ(effect, CONST(0)));
    return buried(g, ESEQ(effect, some_leaf(g)));
}

static IrStm *bumping(Grower *g, IrExp *place)
{
    return MOVE(place, tamed(g, BINOP(BIN_PLUS, place, CONST(draw(g, 1, 99)))));
}

static Clash over_variable(Grower *g)
{
    IrExp *variable = some_variable(g);
    IrExp *read = odds(g, 25) ? ESEQ(bumping(g, variable), variable) : variable;
    if (may_use(g, TOPIC(FUNCTIONS)) && odds(g, 20)) {
        IrExp *call = CALL(NAME(small_callee(g, 1, false, false)->label), ARGS(variable));
        return (Clash){read, doing(g, MOVE(variable, call))};
    }
    return (Clash){read, doing(g, bumping(g, variable))};
}

/* The store is spelled like the load, or goes through another pointer, or lies in a callee. */
static Clash over_word(Grower *g, IrExp *pointer)
{
    int form = draw(g, 0, 3);
    if (form < 2 && may_use(g, TOPIC(FUNCTIONS))) {
        IrExp *call = CALL(NAME(small_callee(g, 0, true, false)->label), ARGS(pointer));
        return (Clash){MEM(pointer), form == 0 ? call : doing(g, EXP(call))};
    }
    if (form == 2)
        return (Clash){MEM(pointer), doing(g, bumping(g, MEM(pointer)))};
    IrExp *alias = new_temp(g);
    return (Clash){MEM(pointer), doing(g, SEQ(MOVE(alias, pointer), bumping(g, MEM(alias))))};
}

/* The second stores nothing, but changes the address. */
static Clash over_address(Grower *g)
{
    IrExp *index = new_temp(g);
    IrExp *pointer = some_pointer(g);
    IrStm *start = SEQ(MOVE(index, CONST(0)), bumping(g, MEM(pointer)));
    IrExp *load = ESEQ(start, MEM(BINOP(BIN_PLUS, pointer, index)));
    return (Clash){load, doing(g, MOVE(index, CONST(WORD_SIZE)))};
}

static IrExp *noisy(Grower *g)
{
    IrExp *mark = CONST(draw(g, 100, 999));
    if (may_use(g, TOPIC(INPUT)) && odds(g, 15))
        return ROUTINE(READ_BYTE, NULL);
    if (may_use(g, TOPIC(FUNCTIONS)) && odds(g, 70))
        return CALL(NAME(small_callee(g, 1, false, false)->label), ARGS(mark));
    return doing(g, showing(g, mark));
}

static Clash any_clash(Grower *g)
{
    int kind = draw(g, 0, 11);
    IrExp *pointer = kind < 7 ? some_pointer(g) : NULL;
    if (pointer)
        return kind < 2 ? over_address(g) : over_word(g, pointer);
    if (kind < 10)
        return over_variable(g);
    IrExp *first = noisy(g);
    return (Clash){first, noisy(g)};
}

/* The reader is mostly first, since it then has to be saved. */
static Clash some_clash(Grower *g)
{
    Clash clash = any_clash(g);
    clash.first = buried(g, clash.first);
    return odds(g, 80) ? clash : (Clash){clash.second, clash.first};
}

static IrStm *in_operation(Grower *g)
{
    Clash clash = some_clash(g);
    if (odds(g, 30)) /* not side by side */
        clash.second = combined(g, some_leaf(g), clash.second);
    return showing(g, (odds(g, 75) ? combined : operation)(g, clash.first, clash.second));
}

static IrStm *in_arguments(Grower *g)
{
    Clash clash = some_clash(g);
    int count = draw(g, 2, may_use(g, TOPIC(ARGUMENTS)) && odds(g, 20) ? 8 : 3);
    int first = draw(g, 0, count - 2);
    int second = draw(g, first + 1, count - 1);
    IrExpList args = {0};
    for (int i = 0; i < count; i++)
        PUSH(g->arena, &args, i == first ? clash.first : i == second ? clash.second : some_leaf(g));
    IrExp *call = CALL(NAME(small_callee(g, count, false, false)->label), args);
    int form = draw(g, 0, 2);
    return form == 0 ? EXP(call) : form == 1 ? MOVE(some_variable(g), call) : showing(g, call);
}

/* The place is compared with its own new value, so that reading it late changes the outcome. */
static IrStm *in_test(Grower *g)
{
    IrExp *place = odds(g, 30) ? some_pointer(g) : NULL;
    place = place ? MEM(place) : some_variable(g);
    RelOp op = odds(g, 50) ? REL_EQ : REL_LT;
    Test test = {op, place, ESEQ(bumping(g, place), place)};
    if (odds(g, 40)) {
        Clash clash = some_clash(g);
        test = (Test){next_relop(g), clash.first, clash.second};
    }
    return choosing(g, test, showing(g, CONST(1)), showing(g, CONST(0)));
}

/* The address comes before the value, whichever of them has the side effect. */
static IrStm *in_store(Grower *g)
{
    IrExp *pointer = some_pointer(g);
    if (!pointer)
        return NULL;
    IrExp *cursor = odds(g, 70) ? new_temp(g) : NULL;
    IrStm *store = NULL;
    if (cursor) {
        IrStm *moving = MOVE(cursor, plus(g, cursor, WORD_SIZE));
        IrExp *word = MEM(plus(g, cursor, WORD_SIZE * draw(g, 0, 1)));
        store = SEQ(MOVE(cursor, pointer), MOVE(word, doing(g, moving)));
    } else {
        Clash clash = some_clash(g);
        IrExp *address = ESEQ(showing(g, clash.first), pointer);
        store = MOVE(MEM(address), clash.second);
    }
    return SEQ(store, showing_area(g, pointer));
}

/* The address is itself a load, and the value overwrites that word. */
static IrStm *in_store_through_memory(Grower *g)
{
    IrExp *pointer = some_pointer(g);
    if (!pointer)
        return NULL;
    IrExp *offset = MEM(pointer);
    IrExp *value = doing(g, MOVE(offset, CONST(2 * WORD_SIZE)));
    return SEQ(MOVE(offset, CONST(WORD_SIZE)), MOVE(MEM(BINOP(BIN_PLUS, pointer, offset)), value),
               showing_area(g, pointer));
}

/* The target of a MOVE is not an operand: it must not be saved, nor set early. */
static IrStm *in_assignment(Grower *g)
{
    IrExp *variable = some_variable(g);
    IrExp *change = doing(g, bumping(g, variable));
    IrExp *value = odds(g, 50) ? change : tamed(g, combined(g, change, variable));
    return SEQ(MOVE(variable, value), showing(g, variable));
}

/* The function comes before its arguments. */
static IrStm *in_function(Grower *g)
{
    IrExp *address = new_temp(g);
    IrStm *first = MOVE(address, NAME(small_callee(g, 1, false, false)->label));
    IrStm *second = MOVE(address, NAME(small_callee(g, 1, false, true)->label));
    if (odds(g, 30)) {
        Clash clash = some_clash(g);
        IrExp *function = ESEQ(SEQ(first, showing(g, clash.first)), address);
        return showing(g, CALL(function, ARGS(clash.second)));
    }
    return SEQ(first, showing(g, CALL(address, ARGS(doing(g, second)))));
}

static const TreeRule rules[] = {
    {.stm = in_operation, 10},
    {.stm = in_arguments, 6, TOPIC(FUNCTIONS)},
    {.stm = in_test, 4},
    {.stm = in_store, 5},
    {.stm = in_store_through_memory, 1},
    {.stm = in_assignment, 2},
    {.stm = in_function, 2, TOPIC(FUNCTIONS) | TOPIC(JUMPS)},
};

IrStm *some_hazard(Grower *g)
{
    return draw_rule(g, rules, COUNT_OF(rules))->stm(g);
}
