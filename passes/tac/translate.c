/* S to T, a function for each of the lecture's rules. Nothing is improved: every operand goes
 * through a temporary, and every label is on a SKIP.
 *
 * The numbering is part of the result. Temporaries count from t1, and an expression takes its
 * number before its operands do. Labels count from 2, and a statement takes all of its own before
 * its parts do.
 *
 * Reading a typed document holds it to S's grammar, so a call is `read` where it is assigned and
 * `print` where it is a statement. */
#include "translate.h"

#include "base/map.h"

enum { FIRST_LABEL = 2 };

typedef struct {
    Arena *arena;
    TacProgram code;
    const Name **variables; /* the T name of each binding */
    Map taken;              /* those names, which no temporary may have */
    int temporaries;
    int32_t next_label;
} Translator;

static void emit(Translator *tr, TacInstruction instruction)
{
    PUSH(tr->arena, &tr->code, arena_copy(tr->arena, &instruction, sizeof instruction));
}

#define EMIT(tr, ...) emit(tr, (TacInstruction){__VA_ARGS__})

static const Name *new_temporary(Translator *tr)
{
    const Name *name = NULL;
    do
        name = name_numbered("t", ++tr->temporaries);
    while (map_has(&tr->taken, name));
    return name;
}

static const Name *variable(const Translator *tr, const Expr *e)
{
    return tr->variables[e->name.binding];
}

static TacOperator tac_operator(Operator op)
{
    for (TacOperator candidate = TAC_ADD; candidate <= TAC_OR; candidate++)
        if (strcmp(tac_operator_name(candidate), operator_name(op)) == 0)
            return candidate;
    UNREACHABLE();
}

static const Name *expression(Translator *tr, const Expr *e);

/* trans(e1 op e2) = code1 @ code2 @ [t = t1 op t2]
 * A chain groups to the left, so its last step is the outermost and is numbered first. */
static void chain(Translator *tr, const Expr *e, const Name *result)
{
    StepList steps = e->chain.steps;
    const Name **targets = NEW_ARRAY(tr->arena, const Name *, steps.count);
    for (int i = steps.count - 1; i >= 0; i--)
        targets[i] = i == steps.count - 1 ? result : new_temporary(tr);
    const Name *left = expression(tr, e->chain.first);
    EACH(i, steps) {
        const Step *step = steps.items[i];
        const Name *right = expression(tr, step->operand);
        EMIT(tr, TAC_BINARY, step->pos, .target = targets[i], .source = left,
             .op = tac_operator(step->op), .right = right);
        left = targets[i];
    }
}

/* Gives the temporary that holds the value. */
static const Name *expression(Translator *tr, const Expr *e)
{
    const Name *t = new_temporary(tr);
    if (e->kind == EXPR_INT) {
        /* trans(n) = [t = n] */
        EMIT(tr, TAC_CONST, e->pos, .target = t, .number = e->integer);
    } else if (e->kind == EXPR_INDEX) {
        /* trans(x[e]) = code @ [t = x[t1]] */
        const Name *index = expression(tr, e->index.index);
        EMIT(tr, TAC_LOAD, e->pos, .target = t, .array = variable(tr, e->index.array),
             .index = index);
    } else if (e->kind == EXPR_UNARY) {
        /* trans(-e) = code @ [t = -t1] */
        const Name *operand = expression(tr, e->unary.operand);
        EMIT(tr, e->unary.op == UNARY_NOT ? TAC_NOT : TAC_NEGATE, e->pos, .target = t,
             .source = operand);
    } else if (e->kind == EXPR_CHAIN) {
        chain(tr, e, t);
    } else {
        /* trans(x) = [t = x] */
        EMIT(tr, TAC_COPY, e->pos, .target = t, .source = variable(tr, e));
    }
    return t;
}

/* sdt-check has turned declarations and `read` into assignments too. */
static void assign_variable(Translator *tr, Pos pos, const Name *x, const Expr *value)
{
    if (value->kind == EXPR_DEFAULT) {
        /* trans(int x) = [x = 0] */
        EMIT(tr, TAC_CONST, pos, .target = x, .number = 0);
    } else if (value->kind == EXPR_ALLOCATE) {
        /* trans(int[n] x) = [x = alloc (n)] */
        EMIT(tr, TAC_ALLOC, value->pos, .target = x, .number = value->items.items[0]->integer);
    } else if (value->kind == EXPR_CALL) {
        /* trans(read x) = [read x] */
        EMIT(tr, TAC_READ, value->pos, .target = x);
    } else {
        /* trans(x = e) = code @ [x = t1] */
        const Name *source = expression(tr, value);
        EMIT(tr, TAC_COPY, pos, .target = x, .source = source);
    }
}

/* trans(x[e1] = e2) = code1 @ code2 @ [x[t1] = t2] */
static void assign_element(Translator *tr, const Expr *target, const Expr *value)
{
    const Name *index = expression(tr, target->index.index);
    const Name *source = expression(tr, value);
    EMIT(tr, TAC_STORE, target->pos, .array = variable(tr, target->index.array), .index = index,
         .source = source);
}

/* trans(print e) = code @ [write t1] */
static void print(Translator *tr, const Expr *e)
{
    const Name *source = expression(tr, e->call.arguments.items[0]);
    EMIT(tr, TAC_WRITE, e->pos, .source = source);
}

static void statement(Translator *tr, const Expr *e);

/* trans(if e s1 s2) = code @ [if t1 goto lt] @ [goto lf]
 *                   @ [lt: skip] @ code1 @ [goto lx]
 *                   @ [lf: skip] @ code2 @ [goto lx] @ [lx: skip]
 * Each later arm is the s2 of the one before, so the exits come last, innermost first. */
static void conditional(Translator *tr, const Expr *e)
{
    ArmList arms = e->branch.arms;
    int32_t *exits = NEW_ARRAY(tr->arena, int32_t, arms.count);
    EACH(i, arms) {
        Pos pos = arms.items[i]->pos;
        int32_t then = tr->next_label++;
        int32_t otherwise = tr->next_label++;
        exits[i] = tr->next_label++;
        const Name *test = expression(tr, arms.items[i]->test);
        EMIT(tr, TAC_IF, pos, .source = test, .destination = then);
        EMIT(tr, TAC_GOTO, pos, .destination = otherwise);
        EMIT(tr, TAC_SKIP, pos, .label = then);
        statement(tr, arms.items[i]->body);
        EMIT(tr, TAC_GOTO, pos, .destination = exits[i]);
        EMIT(tr, TAC_SKIP, pos, .label = otherwise);
    }
    if (e->branch.otherwise)
        statement(tr, e->branch.otherwise);
    for (int i = arms.count - 1; i >= 0; i--) {
        EMIT(tr, TAC_GOTO, arms.items[i]->pos, .destination = exits[i]);
        EMIT(tr, TAC_SKIP, arms.items[i]->pos, .label = exits[i]);
    }
}

/* trans(while e s) = [le: skip] @ code @ [iffalse t1 goto lx] @ body @ [goto le] @ [lx: skip] */
static void while_loop(Translator *tr, const Expr *e)
{
    int32_t head = tr->next_label++;
    int32_t exit = tr->next_label++;
    EMIT(tr, TAC_SKIP, e->pos, .label = head);
    const Name *test = expression(tr, e->loop.test);
    EMIT(tr, TAC_IF_FALSE, e->pos, .source = test, .destination = exit);
    statement(tr, e->loop.body);
    EMIT(tr, TAC_GOTO, e->pos, .destination = head);
    EMIT(tr, TAC_SKIP, e->pos, .label = exit);
}

/* trans(do s while e) = trans(s) @ trans(while e s) */
static void do_loop(Translator *tr, const Expr *e)
{
    statement(tr, e->loop.body);
    while_loop(tr, e);
}

static void statements(Translator *tr, ExprList items)
{
    EACH(i, items)
        statement(tr, items.items[i]);
}

static void statement(Translator *tr, const Expr *e)
{
    if (e->kind == EXPR_ASSIGN && e->assign.target->kind == EXPR_INDEX)
        assign_element(tr, e->assign.target, e->assign.value);
    else if (e->kind == EXPR_ASSIGN)
        assign_variable(tr, e->pos, variable(tr, e->assign.target), e->assign.value);
    else if (e->kind == EXPR_CALL)
        print(tr, e);
    else if (e->kind == EXPR_IF)
        conditional(tr, e);
    else if (e->kind == EXPR_WHILE)
        while_loop(tr, e);
    else if (e->kind == EXPR_DO)
        do_loop(tr, e);
    else
        statements(tr, e->items);
}

/* The root's declarations only list the program's names, and need no code. */
static void declare_variables(Translator *tr, ExprList declarations)
{
    EACH(i, declarations) {
        const Expr *e = declarations.items[i];
        map_put(tr->arena, &tr->taken, e->variable.name, e);
        tr->variables[e->variable.binding] = e->variable.name;
    }
}

TacProgram translate_to_tac(Arena *arena, const Program *program)
{
    const Expr *root = program->root;
    Translator tr = {arena, .next_label = FIRST_LABEL};
    tr.variables = NEW_ARRAY(arena, const Name *, (size_t)program->bindings + 1);
    declare_variables(&tr, root->let.declarations);
    statements(&tr, root->let.body);
    EMIT(&tr, TAC_HALT, NO_POS);
    return tr.code;
}
