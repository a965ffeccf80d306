/* Procedures and calls, and the whole program. A procedure becomes callable when it is complete, so
 * the only recursion is what is built here, on fuel. */
#include "ir/print.h"
#include "request.h"
#include "trees/grower.h"

enum { MAX_FUEL = 3, CALL_BUDGET = 1500, PART_SIZE = 150, WIDTH = 100 };

static IrExp *parameter(Grower *g)
{
    Procedure *procedure = &g->body->fragment->procedure;
    IrExp *temp = new_temp(g);
    int offset = FIRST_PARAM_OFFSET + WORD_SIZE * procedure->params.count;
    PUSH(g->arena, &procedure->params, temp->temp);
    return procedure->params_in == PARAMS_IN_FRAME ? MEM(plus(g, TEMP(temp_fp()), offset)) : temp;
}

/* Gives the fuel, if it takes any. */
static IrExp *open_procedure(Grower *g, Body *body, Callee *callee)
{
    *body = (Body){new_fragment(g, FRAGMENT_PROCEDURE, "f"), .repeats = 1};
    g->body = body;
    callee->label = body->fragment->label;
    if (may_use(g, TOPIC(FRAMES) | TOPIC(MEMORY)) && odds(g, 25))
        body->fragment->procedure.params_in = PARAMS_IN_FRAME;
    IrExp *fuel = callee->takes_fuel ? parameter(g) : NULL;
    if (callee->takes_pointer)
        PUSH(g->arena, &body->pointers, parameter(g));
    while (body->variables.count < callee->ints)
        PUSH(g->arena, &body->variables, parameter(g));
    return fuel;
}

/* Most SEQs at the top are opened. */
static void add_to_body(Grower *g, IrStm *stm)
{
    if (stm->kind != IR_SEQ || odds(g, 25)) {
        PUSH(g->arena, &g->body->fragment->procedure.body, stm);
        return;
    }
    EACH(i, stm->seq)
        add_to_body(g, stm->seq.items[i]);
}

static void close_procedure(Grower *g, IrStmList stms)
{
    g->body->fragment->procedure.body = g->body->prologue;
    EACH(i, stms)
        add_to_body(g, stms.items[i]);
}

/* Of the variables, with unequal weights, so that two that change places show. */
static IrExp *sum_of_variables(Grower *g)
{
    IrExp *sum = some_variable(g);
    EACH(i, g->body->variables) {
        IrExp *term = BINOP(BIN_MUL, g->body->variables.items[i], CONST(i + 2));
        sum = BINOP(BIN_PLUS, sum, term);
    }
    return tamed(g, sum);
}

static void show_areas(Grower *g, IrStmList *stms, IrExpList areas)
{
    EACH(i, areas)
        PUSH(g->arena, stms, showing_area(g, areas.items[i]));
}

static void show_variables(Grower *g, IrStmList *stms)
{
    EACH(i, g->body->variables)
        PUSH(g->arena, stms, showing(g, g->body->variables.items[i]));
}

/* It shows its ints, or changes what its pointer points at, and gives a result. */
Callee *small_callee(Grower *g, int ints, bool takes_pointer, bool anew)
{
    EACH(i, g->small_callees) {
        Callee *known = g->small_callees.items[i];
        if (!anew && known->ints == ints && known->takes_pointer == takes_pointer)
            return known;
    }
    Callee *callee = NEW(g->arena, Callee);
    *callee = (Callee){.ints = ints, .takes_pointer = takes_pointer, .has_result = true};
    Body *outer = g->body;
    open_procedure(g, NEW(g->arena, Body), callee);
    IrStmList stms = {0};
    IrExp *place = takes_pointer ? MEM(g->body->pointers.items[0]) : LAST(g->body->variables);
    show_variables(g, &stms);
    PUSH(g->arena, &stms, MOVE(place, tamed(g, BINOP(BIN_PLUS, place, CONST(g->fragments.count)))));
    PUSH(g->arena, &stms, MOVE(TEMP(temp_rv()), place));
    close_procedure(g, stms);
    g->body = outer;
    PUSH(g->arena, &g->small_callees, callee);
    return callee;
}

static IrExpList arguments_with(Grower *g, const Callee *callee, IrExp *fuel)
{
    IrExpList args = {0};
    if (callee->takes_fuel)
        PUSH(g->arena, &args, fuel);
    if (callee->takes_pointer)
        PUSH(g->arena, &args, some_pointer(g));
    for (int i = 0; i < callee->ints; i++)
        PUSH(g->arena, &args, draw(g, 0, callee->ints) < 2 ? tamed(g, some_exp(g)) : some_leaf(g));
    return args;
}

IrExpList arguments_for(Grower *g, const Callee *callee)
{
    g->body->work += g->body->repeats * callee->work;
    return arguments_with(g, callee, CONST(draw(g, 1, MAX_FUEL)));
}

IrExp *call_to(Grower *g, const Callee *callee)
{
    return CALL(NAME(callee->label), arguments_for(g, callee));
}

/* In tail position, or with variables that must survive it. Gives the rest of the body. */
static IrStm *recurring(Grower *g, const Callee *callee, IrExp *fuel, Label end)
{
    IrExp *less = plus(g, fuel, -1);
    IrExp *call = CALL(NAME(callee->label), arguments_with(g, callee, less));
    IrStm *step = !callee->has_result ? EXP(call)
                  : odds(g, 50)       ? SEQ(MOVE(TEMP(temp_rv()), call), JUMP(end))
                                      : MOVE(some_variable(g), call);
    return choosing(g, (Test){REL_GT, fuel, CONST(0)}, step, SEQ(NULL));
}

/* RV is a temporary like any other, so it may be set long before the end. */
static void maybe_use_rv(Grower *g)
{
    if (!odds(g, 15))
        return;
    PUSH(g->arena, &g->body->variables, TEMP(temp_rv()));
    PUSH(g->arena, &g->body->prologue, MOVE(TEMP(temp_rv()), CONST(edge_value(g))));
}

static IrStmList statements_until(Grower *g, int allowance)
{
    IrStmList stms = {0};
    while (g->allowance > allowance)
        PUSH(g->arena, &stms, some_stm(g));
    return stms;
}

static void define(Grower *g, Callee *callee, int size)
{
    Grower outer = *g;
    IrExp *fuel = open_procedure(g, NEW(g->arena, Body), callee);
    g->body->repeats = fuel ? MAX_FUEL + 1 : 1;
    g->allowance = size;
    g->nesting = 0;
    g->depth = EXPRESSION_DEPTH;
    maybe_use_rv(g);
    IrStmList stms = statements_until(g, 0);
    Label end = fuel ? new_label(g) : NULL;
    if (fuel)
        PUSH(g->arena, &stms, recurring(g, callee, fuel, end));
    if (callee->takes_pointer)
        PUSH(g->arena, &stms, changing(g, MEM(g->body->pointers.items[0])));
    show_areas(g, &stms, g->body->areas);
    if (callee->has_result)
        PUSH(g->arena, &stms, MOVE(TEMP(temp_rv()), sum_of_variables(g)));
    else
        show_variables(g, &stms);
    if (fuel)
        PUSH(g->arena, &stms, LABEL(end));
    close_procedure(g, stms);
    callee->work = g->body->work + 1;
    g->body = outer.body;
    g->allowance = outer.allowance - size - 1;
    g->nesting = outer.nesting;
    g->depth = outer.depth;
}

static Callee *new_callee(Grower *g, bool has_result)
{
    Callee *callee = NEW(g->arena, Callee);
    callee->has_result = has_result;
    callee->takes_fuel = may_use(g, TOPIC(RECURSION)) && odds(g, 25);
    callee->takes_pointer = odds(g, 35) && some_pointer(g);
    bool takes_many = may_use(g, TOPIC(ARGUMENTS)) && odds(g, 40);
    int few = FEW_ARGUMENTS - callee->takes_fuel - callee->takes_pointer;
    callee->ints = takes_many ? draw(g, few + 1, 11) : draw(g, 0, few);
    define(g, callee, draw(g, 0, g->allowance < 12 ? g->allowance / 3 : 4));
    PUSH(g->arena, &g->callees, callee);
    return callee;
}

Callee *some_callee(Grower *g, bool for_result)
{
    bool wants_new = g->allowance > 0 && odds(g, g->callees.count ? 35 : 100);
    if (!wants_new && g->callees.count == 0)
        return NULL;
    Callee *callee = wants_new ? new_callee(g, for_result || odds(g, 70)) : ANY_IN(g->callees);
    bool fits = callee->has_result || !for_result;
    return fits && callee->work * g->body->repeats <= CALL_BUDGET ? callee : NULL;
}

/* Nothing that follows it may run. */
static IrStm *stopping(Grower *g)
{
    if (may_use(g, TOPIC(EXIT)) && odds(g, 10))
        return EXP(ROUTINE(EXIT, CONST(draw(g, 3, 99))));
    if (!may_use(g, TOPIC(CHECKS)) || !odds(g, 10))
        return NULL;
    return EXP(odds(g, 50) ? ROUTINE(NIL_ERROR, NULL)
                           : ROUTINE(INDEX_ERROR, CONST(-1), some_leaf(g)));
}

/* A long program is a row of procedures, since real ones are short. */
static IrStmList main_statements(Grower *g, long size)
{
    IrStmList stms = {0};
    for (; size > 2L * PART_SIZE && may_use(g, TOPIC(FUNCTIONS)); size -= PART_SIZE) {
        Callee part = {0};
        define(g, &part, PART_SIZE);
        PUSH(g->arena, &stms, EXP(call_to(g, &part)));
    }
    g->allowance = size > 0 ? (int)size : 1;
    maybe_use_rv(g);
    PUSH(g->arena, &stms, ir_seq(g->arena, statements_until(g, 0)));
    return stms;
}

void write_ir(Out *out, const Request *request)
{
    Arena arena = {0};
    Body body = {.repeats = 1};
    Grower grower = {&arena, {request->seed}, request->without, .body = &body};
    Grower *g = &grower;
    g->depth = EXPRESSION_DEPTH;
    g->binops = draw(g, 0, BIN_ARSHIFT);
    g->relops = draw(g, 0, REL_UGE);
    body.fragment = new_fragment(g, FRAGMENT_PROCEDURE, "");
    body.fragment->label = label_main();
    IrStmList stms = main_statements(g, request->size);
    IrStm *stop = stopping(g);
    show_variables(g, &stms);
    show_areas(g, &stms, body.areas);
    show_areas(g, &stms, g->globals);
    if (stop)
        PUSH(g->arena, &stms, SEQ(stop, showing(g, CONST(0))));
    close_procedure(g, stms);
    ir_print_program(out, g->fragments, WIDTH, false);
    arena_free(&arena);
}
