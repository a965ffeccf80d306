#include "ir_text/trees.h"

#include "ir/print.h"

IrExp *new_ir_exp(Parser *p, IrExp exp)
{
    return arena_copy(p->arena, &exp, sizeof exp);
}

IrStm *new_ir_stm(Parser *p, IrStm stm)
{
    return arena_copy(p->arena, &stm, sizeof stm);
}

IrStm *new_move(Parser *p, Pos pos, IrExp *dst, IrExp *src)
{
    /* The book's rule: MOVE(ESEQ(s, e1), e2) = SEQ(s, MOVE(e1, e2)). */
    IrStmList first = {0};
    for (; dst->kind == IR_ESEQ; dst = dst->eseq.exp)
        PUSH(p->arena, &first, dst->eseq.stm);
    if (dst->kind != IR_TEMP && dst->kind != IR_MEM)
        parser_fail(p, dst->pos, "a MOVE stores in a TEMP or a MEM");
    IrStm *move = STM(p, pos, IR_MOVE, .move = {dst, src});
    return first.count ? STM(p, pos, IR_SEQ, .seq = append_stm(p, first, move)) : move;
}

IrStm *new_jump(Parser *p, Pos pos, IrExp *target)
{
    NameList labels = {0};
    if (target->kind == IR_NAME)
        PUSH(p->arena, &labels, target->label);
    return STM(p, pos, IR_JUMP, .jump = {target, labels});
}

IrExpList append_exp(Parser *p, IrExpList list, IrExp *exp)
{
    PUSH(p->arena, &list, exp);
    return list;
}

IrStmList append_stm(Parser *p, IrStmList list, IrStm *stm)
{
    PUSH(p->arena, &list, stm);
    return list;
}

NameList append_name(Parser *p, NameList list, const Name *name)
{
    PUSH(p->arena, &list, name);
    return list;
}

void add_fragment(Parser *p, Fragment fragment)
{
    if (fragment.kind == FRAGMENT_PROCEDURE)
        fragment.procedure.name = ir_implied_name(fragment.label);
    p->ir.open = arena_copy(p->arena, &fragment, sizeof fragment);
    p->ir.result = NO_POS;
    PUSH(p->arena, &p->ir.fragments, p->ir.open);
}

void put_parameters_in_frame(Parser *p, Pos pos, int32_t offset)
{
    if (offset != FIRST_PARAM_OFFSET)
        parser_fail(p, pos, "parameters in the frame start at FP + %d", FIRST_PARAM_OFFSET);
    p->ir.open->procedure.params_in = PARAMS_IN_FRAME;
}

static Procedure *open_procedure(Parser *p, Pos pos)
{
    if (p->ir.open && p->ir.open->kind == FRAGMENT_PROCEDURE)
        return &p->ir.open->procedure;
    if (!p->ir.bare) {
        FRAGMENT(p, pos, PROCEDURE, label_main());
        p->ir.bare = p->ir.open;
    }
    return &p->ir.bare->procedure;
}

void add_table(Parser *p, Pos pos, Label label, NameList targets)
{
    JumpTable *table = NEW(p->arena, JumpTable);
    *table = (JumpTable){.pos = pos, .label = label, .targets = targets};
    Procedure *procedure = open_procedure(p, pos);
    PUSH(p->arena, &procedure->tables, table);
}

void add_statement(Parser *p, IrStm *stm)
{
    if (p->ir.result.line > 0)
        parser_fail(p, p->ir.result,
                    "an expression can stand alone only last, as the result; EXP(...) makes a "
                    "statement of it");
    Procedure *procedure = open_procedure(p, stm->pos);
    PUSH(p->arena, &procedure->body, stm);
}

void add_result(Parser *p, IrExp *exp)
{
    add_statement(p, new_move(p, exp->pos, EXP(p, exp->pos, IR_TEMP, .temp = temp_rv()), exp));
    p->ir.result = exp->pos;
}
