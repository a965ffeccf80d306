/* Register code from an inherited attribute. Whoever uses an expression tells it the `place`, the
 * register to leave its value in. The registers below that one are live, and those from it upward
 * are free, so the registers work as a stack. */
#include "generate.h"

#include "base/map.h"

enum { FEW_CALLS = 16 }; /* among the arguments of one call */

typedef struct {
    Arena *arena;
    PlaceFragment *result;
    Map slots;  /* of the variables */
    int in_use; /* temporary slots, now; result->temporaries is the most there have been */
    Pos pos;    /* of the statement being translated */
} Generator;

static void emit(Generator *g, PlaceInstruction instruction)
{
    if (instruction.pos.line == 0 && instruction.kind != PLACE_CALL)
        instruction.pos = g->pos;
    PUSH(g->arena, &g->result->code, arena_copy(g->arena, &instruction, sizeof instruction));
}

#define GEN(...) emit(g, (PlaceInstruction){__VA_ARGS__})

/* Every variable has its slot before any code is generated; the temporary slots follow them. */
static void allot_slot(Generator *g, Temp temp)
{
    if (temp == temp_fp() || map_has(&g->slots, temp))
        return;
    map_put_int(g->arena, &g->slots, temp, g->result->variables.count);
    PUSH(g->arena, &g->result->variables, temp);
}

static void allot_slots(void *g, const Family *family, void *node)
{
    const IrExp *exp = node;
    if (family == &ir_exp_family && exp->kind == IR_TEMP)
        allot_slot(g, exp->temp);
    shape_each_child(family, node, allot_slots, g);
}

static int32_t slot_of(const Generator *g, Temp temp)
{
    return (int32_t)map_get_int(&g->slots, temp, 0);
}

/* Saves r0 to r(place - 1) in temporary slots, which frees every register. */
static void save_live(Generator *g, int place)
{
    for (int r = 0; r < place; r++)
        GEN(PLACE_STORE, .place = r, .slot = g->result->variables.count + g->in_use++);
    if (g->in_use > g->result->temporaries)
        g->result->temporaries = g->in_use;
}

static void restore_live(Generator *g, int place)
{
    g->in_use -= place;
    for (int r = 0; r < place; r++)
        GEN(PLACE_LOAD, .place = r, .slot = g->result->variables.count + g->in_use + r);
}

static void expression(Generator *g, const IrExp *exp, int place);
static void statement(Generator *g, const IrStm *stm);

/* E1.place = E.place; E2.place = E.place + 1 */
static void operands(Generator *g, const IrExp *left, const IrExp *right, int place)
{
    expression(g, left, place);
    expression(g, right, place + 1);
}

static bool may_call(const IrExp *exp)
{
    if (exp->kind == IR_BINOP)
        return may_call(exp->binop.left) || may_call(exp->binop.right);
    return exp->kind == IR_MEM ? may_call(exp->mem.address)
                               : exp->kind == IR_CALL || exp->kind == IR_ESEQ;
}

/* Each argument goes to the next register from `first`. One that makes a call saves and restores
 * all those before it, so where many do, each value stays in its slot until the last is known. */
static void arguments(Generator *g, IrExpList args, int first)
{
    int calling = 0;
    EACH(i, args)
        calling += may_call(args.items[i]);
    if (calling <= FEW_CALLS) {
        EACH(i, args)
            expression(g, args.items[i], first + i);
        return;
    }
    save_live(g, first);
    EACH(i, args) {
        expression(g, args.items[i], 0);
        save_live(g, 1);
    }
    restore_live(g, first + args.count);
}

/* Save the live registers; compute the arguments where the callee expects them; call; move the
 * result to E.place; restore. */
static void call(Generator *g, const IrExp *exp, int place)
{
    const IrExp *function = exp->call.function;
    int count = exp->call.args.count;
    int first = function->kind != IR_NAME; /* a computed address comes first, in r0 */
    save_live(g, place);
    if (first)
        expression(g, function, 0);
    arguments(g, exp->call.args, first);
    if (first) {
        GEN(PLACE_COPY, .place = count + 1, .left = 0);
        for (int i = 0; i < count; i++)
            GEN(PLACE_COPY, .place = i, .left = i + 1);
        GEN(PLACE_CALL_REGISTER, exp->pos, .left = count + 1, .count = count);
    } else {
        GEN(PLACE_CALL, exp->pos, .count = count, .label = function->label);
    }
    if (place > 0)
        GEN(PLACE_COPY, .place = place, .left = 0);
    restore_live(g, place);
}

/* A division may fail, and so cannot be put off. */
static bool is_leaf(const IrExp *exp)
{
    return exp->kind != IR_BINOP || binop_divides(exp->binop.op);
}

/* Each leaf goes to the next free register. */
static void leaves(Generator *g, const IrExp *exp, int *next)
{
    if (is_leaf(exp)) {
        expression(g, exp, (*next)++);
        return;
    }
    leaves(g, exp->binop.left, next);
    leaves(g, exp->binop.right, next);
}

/* The arithmetic on those registers, with its result in the first. */
static void combine(Generator *g, const IrExp *exp, int *next)
{
    int place = *next;
    if (is_leaf(exp)) {
        ++*next;
        return;
    }
    combine(g, exp->binop.left, next);
    int right = *next;
    combine(g, exp->binop.right, next);
    GEN(PLACE_BINOP, .place = place, .left = place, .right = right, .op = exp->binop.op);
}

/* No part of an address may wait for a call (see ir/ir.h), so the arithmetic comes last. */
static void address(Generator *g, const IrExp *exp, int place)
{
    int next = place;
    if (is_leaf(exp) || !may_call(exp)) {
        expression(g, exp, place);
        return;
    }
    leaves(g, exp, &next);
    combine(g, exp, &place);
}

static void expression(Generator *g, const IrExp *exp, int place)
{
    switch (exp->kind) {
    case IR_CONST:
        GEN(PLACE_CONST, .place = place, .value = exp->value);
        break;
    case IR_NAME:
        GEN(PLACE_ADDRESS, .place = place, .label = exp->label);
        break;
    case IR_TEMP:
        if (exp->temp == temp_fp())
            GEN(PLACE_FP, .place = place);
        else
            GEN(PLACE_LOAD, .place = place, .slot = slot_of(g, exp->temp));
        break;
    case IR_BINOP:
        operands(g, exp->binop.left, exp->binop.right, place);
        GEN(PLACE_BINOP, .place = place, .left = place, .right = place + 1, .op = exp->binop.op);
        break;
    case IR_MEM:
        address(g, exp->mem.address, place);
        GEN(PLACE_FETCH, .place = place, .left = place);
        break;
    case IR_CALL:
        call(g, exp, place);
        break;
    case IR_ESEQ:
        /* Statements start at r0. With the live registers in slots, it also does not matter
         * from how deep in an expression a jump reaches a label in here. */
        save_live(g, place);
        statement(g, exp->eseq.stm);
        restore_live(g, place);
        expression(g, exp->eseq.exp, place);
        break;
    }
}

/* An address that nothing can change need not wait in a register while the value is computed. */
static bool is_fixed(const IrExp *exp)
{
    if (exp->kind == IR_BINOP)
        return exp->binop.op == BIN_PLUS && is_fixed(exp->binop.left) &&
               exp->binop.right->kind == IR_CONST;
    return exp->kind == IR_NAME || (exp->kind == IR_TEMP && exp->temp == temp_fp());
}

/* id := E has E.place = 0, then a store. */
static void move(Generator *g, const IrExp *dst, const IrExp *src)
{
    if (dst->kind == IR_TEMP) {
        expression(g, src, 0);
        GEN(PLACE_STORE, .place = 0, .slot = slot_of(g, dst->temp));
    } else if (is_fixed(dst->mem.address)) {
        operands(g, src, dst->mem.address, 0);
        GEN(PLACE_PUT, .left = 1, .right = 0);
    } else {
        address(g, dst->mem.address, 0);
        expression(g, src, 1);
        GEN(PLACE_PUT, .left = 0, .right = 1);
    }
}

static void jump(Generator *g, const IrStm *stm)
{
    if (stm->jump.target->kind == IR_NAME) {
        GEN(PLACE_GOTO, .label = stm->jump.target->label);
        return;
    }
    expression(g, stm->jump.target, 0);
    GEN(PLACE_GOTO_REGISTER, .left = 0, .labels = stm->jump.labels);
}

static void statement(Generator *g, const IrStm *stm)
{
    Pos outer = g->pos;
    if (stm->pos.line > 0)
        g->pos = stm->pos;
    switch (stm->kind) {
    case IR_MOVE:
        move(g, stm->move.dst, stm->move.src);
        break;
    case IR_EXP:
        expression(g, stm->exp, 0);
        break;
    case IR_JUMP:
        jump(g, stm);
        break;
    case IR_CJUMP:
        operands(g, stm->cjump.left, stm->cjump.right, 0);
        GEN(PLACE_IF, .left = 0, .right = 1, .relation = stm->cjump.op,
            .label = stm->cjump.if_true);
        GEN(PLACE_GOTO, .label = stm->cjump.if_false);
        break;
    case IR_SEQ:
        EACH(i, stm->seq)
            statement(g, stm->seq.items[i]);
        break;
    case IR_LABEL:
        GEN(PLACE_LABEL, .label = stm->label);
        break;
    }
    g->pos = outer;
}

/* Moves each argument from its register to its parameter's home. */
static void receive_arguments(Generator *g, const Procedure *procedure)
{
    int spare = procedure->params.count;
    EACH(i, procedure->params) {
        if (procedure->params_in == PARAMS_IN_TEMPS) {
            GEN(PLACE_STORE, .place = i, .slot = slot_of(g, procedure->params.items[i]));
            continue;
        }
        IrExp *offset = ir_const(g->arena, FIRST_PARAM_OFFSET + i * WORD_SIZE);
        expression(g, ir_binop(g->arena, BIN_PLUS, ir_temp(g->arena, temp_fp()), offset), spare);
        GEN(PLACE_PUT, .left = spare, .right = i);
    }
}

static void generate_procedure(Generator *g, const Procedure *procedure)
{
    if (procedure->params_in == PARAMS_IN_TEMPS)
        EACH(i, procedure->params)
            allot_slot(g, procedure->params.items[i]);
    EACH(i, procedure->body)
        allot_slots(g, &ir_stm_family, procedure->body.items[i]);

    receive_arguments(g, procedure);
    EACH(i, procedure->body)
        statement(g, procedure->body.items[i]);
    if (map_has(&g->slots, temp_rv()))
        GEN(PLACE_RETURN_SLOT, .slot = slot_of(g, temp_rv()));
    else
        GEN(PLACE_RETURN);

    /* Only now is the second counter, and with it the size of the frame, known. */
    g->result->frame_size = place_frame_size(g->result);
}

void *generate_fragment(Arena *arena, Fragment *fragment)
{
    PlaceFragment *result = NEW(arena, PlaceFragment);
    result->head = *fragment;
    if (fragment->kind == FRAGMENT_PROCEDURE)
        generate_procedure(&(Generator){arena, result}, &fragment->procedure);
    return result;
}
