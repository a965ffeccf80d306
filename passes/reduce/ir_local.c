/* Edits of one statement or expression of the IR: from the outside in, and from last to first. */
#include "ir_reducer.h"

typedef struct {
    Reducer *r;
    Fragment *procedure;
    IrStmList *list;
} Statements;

/* The labels that the rest still jumps to stay behind. */
static int cut(void *context, int first, int count)
{
    Statements *s = context;
    Reducer *r = s->r;
    IrStmList old = *s->list;
    old.items = arena_copy(&r->scratch, old.items, (size_t)old.count * sizeof(IrStm *));
    remove_items(r, s->list, first, count);
    Map used = {0};
    note_uses(&r->scratch, &used, s->procedure);
    IrStmList kept = {0};
    EACH(i, old)
        if (i < first || i >= first + count ||
            (old.items[i]->kind == IR_LABEL && map_has(&used, old.items[i]->label)))
            PUSH(&r->scratch, &kept, old.items[i]);
    overwrite(r, s->list->items, kept.items, (size_t)kept.count * sizeof(IrStm *));
    SET(r, s->list->count, kept.count);
    return attempt(r) ? old.count - kept.count : 0;
}

void cut_statements(Reducer *r, Fragment *procedure, IrStmList *list)
{
    cut_runs(r->judge, list->count, cut, &(Statements){r, procedure, list});
}

static bool become(Reducer *r, IrExp *exp, const IrExp *replacement)
{
    overwrite(r, exp, replacement, sizeof *exp);
    return attempt(r);
}

static bool become_statement(Reducer *r, IrStm *stm, const IrStm *replacement)
{
    overwrite(r, stm, replacement, sizeof *stm);
    return attempt(r);
}

static bool become_operand(Reducer *r, IrExp *exp)
{
    if (exp->kind == IR_BINOP)
        return become(r, exp, exp->binop.left) || become(r, exp, exp->binop.right);
    if (exp->kind == IR_ESEQ)
        return become(r, exp, exp->eseq.exp);
    for (int i = 0; exp->kind == IR_CALL && i < exp->call.args.count; i++)
        if (exp->call.args.items[i]->kind != IR_CONST && become(r, exp, exp->call.args.items[i]))
            return true;
    return false;
}

static bool become_constant(Reducer *r, IrExp *exp)
{
    if (exp->kind == IR_NAME || ir_is_const(exp, 0) || (exp->kind == IR_CONST && !r->thorough))
        return false;
    return become(r, exp, &(IrExp){IR_CONST, .value = 0}) ||
           (r->thorough && become(r, exp, &(IrExp){IR_CONST, .value = 1}));
}

static void shrink_statement(Reducer *r, Fragment *procedure, IrStm *stm);

/* No constant is an address, and a statement whose value is one does nothing. */
static void shrink_operand(Reducer *r, Fragment *procedure, IrExp *exp, bool may_be_constant)
{
    if (judge_has_stopped(r->judge) || (may_be_constant && become_constant(r, exp)))
        return;
    while (become_operand(r, exp))
        continue;
    if (exp->kind == IR_BINOP) {
        shrink_operand(r, procedure, exp->binop.right, true);
        shrink_operand(r, procedure, exp->binop.left, true);
    } else if (exp->kind == IR_MEM) {
        shrink_operand(r, procedure, exp->mem.address, false);
    } else if (exp->kind == IR_ESEQ) {
        shrink_operand(r, procedure, exp->eseq.exp, true);
        shrink_statement(r, procedure, exp->eseq.stm);
    } else if (exp->kind == IR_CALL) {
        for (int i = exp->call.args.count - 1; i >= 0; i--)
            shrink_operand(r, procedure, exp->call.args.items[i], true);
        shrink_operand(r, procedure, exp->call.function, false);
    }
}

static bool become_effect(Reducer *r, IrStm *stm, IrExp *exp)
{
    if (exp->kind == IR_ESEQ && become_statement(r, stm, exp->eseq.stm))
        return true;
    return stm->kind != IR_EXP && exp->kind != IR_CONST && exp->kind != IR_TEMP &&
           exp->kind != IR_NAME && become_statement(r, stm, ir_exp(r->arena, exp));
}

static bool become_simpler(Reducer *r, IrStm *stm)
{
    switch (stm->kind) {
    case IR_MOVE:
        return become_effect(r, stm, stm->move.src) || become_effect(r, stm, stm->move.dst);
    case IR_EXP:
        return become_effect(r, stm, stm->exp);
    case IR_CJUMP:
        return become_statement(r, stm, ir_jump(r->arena, stm->cjump.if_false)) ||
               become_statement(r, stm, ir_jump(r->arena, stm->cjump.if_true)) ||
               become_effect(r, stm, stm->cjump.left) || become_effect(r, stm, stm->cjump.right);
    case IR_JUMP:
        for (int i = 0; stm->jump.target->kind != IR_NAME && i < stm->jump.labels.count; i++)
            if (become_statement(r, stm, ir_jump(r->arena, stm->jump.labels.items[i])))
                return true;
        return false;
    case IR_SEQ:
        return stm->seq.count == 1 && become_statement(r, stm, stm->seq.items[0]);
    case IR_LABEL:
        break;
    }
    return false;
}

static void shrink_each(Reducer *r, Fragment *procedure, IrStmList list)
{
    for (int i = list.count - 1; i >= 0 && !judge_has_stopped(r->judge); i--)
        shrink_statement(r, procedure, list.items[i]);
}

static void shrink_statement(Reducer *r, Fragment *procedure, IrStm *stm)
{
    do {
        if (stm->kind == IR_SEQ)
            cut_statements(r, procedure, &stm->seq);
    } while (become_simpler(r, stm));
    if (stm->kind == IR_MOVE) {
        shrink_operand(r, procedure, stm->move.src, true);
        shrink_operand(r, procedure, stm->move.dst, false);
    } else if (stm->kind == IR_EXP) {
        shrink_operand(r, procedure, stm->exp, false);
    } else if (stm->kind == IR_JUMP) {
        shrink_operand(r, procedure, stm->jump.target, false);
    } else if (stm->kind == IR_CJUMP) {
        shrink_operand(r, procedure, stm->cjump.right, true);
        shrink_operand(r, procedure, stm->cjump.left, true);
    } else if (stm->kind == IR_SEQ) {
        shrink_each(r, procedure, stm->seq);
    }
}

void shrink_code(Reducer *r, Fragment *procedure)
{
    shrink_each(r, procedure, procedure->procedure.body);
}
