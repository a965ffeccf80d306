/* The invariants of the statements of ir and canon documents, beyond their shape. */
#include "ir/verify.h"

static bool is_canonical(const Verifier *v)
{
    return v->linkage->document->header.stage == STAGE_CANON;
}

static void find_labels(void *context, const Family *family, void *node)
{
    Verifier *v = context;
    const IrStm *stm = node;
    if (family == &ir_stm_family && stm->kind == IR_LABEL)
        verifier_note_label(v, stm->label);
    else if (!is_canonical(v))
        shape_each_child(family, node, find_labels, v);
}

static void verify_exp(Verifier *v, const IrExp *exp, const Path *path);
static void verify_stm(Verifier *v, const IrStm *stm, const Path *path);

static void verify_call(Verifier *v, const IrExp *exp, const Path *path)
{
    if (exp->call.function->kind == IR_NAME)
        verify_name(v, exp->call.function->label, exp->call.args.count, path);
    else
        verify_exp(v, exp->call.function, KEY("function"));
    EACH(i, exp->call.args)
        verify_exp(v, exp->call.args.items[i], ITEM("args", i));
}

static void verify_exp(Verifier *v, const IrExp *exp, const Path *path)
{
    switch (exp->kind) {
    case IR_CONST:
    case IR_TEMP:
        break;
    case IR_NAME:
        verify_name(v, exp->label, NOT_CALLED, path);
        break;
    case IR_BINOP:
        verify_exp(v, exp->binop.left, KEY("left"));
        verify_exp(v, exp->binop.right, KEY("right"));
        break;
    case IR_MEM:
        verify_exp(v, exp->mem.address, KEY("address"));
        break;
    case IR_CALL:
        if (is_canonical(v))
            FAULT(path, "in canon a CALL stands only in EXP(CALL) or MOVE(TEMP, CALL)");
        verify_call(v, exp, path);
        break;
    case IR_ESEQ:
        verify_stm(v, exp->eseq.stm, KEY("stm"));
        verify_exp(v, exp->eseq.exp, KEY("exp"));
        break;
    }
}

/* The operand of an EXP or a MOVE, which may be the statement's call. */
static void verify_operand(Verifier *v, const IrStm *stm, const IrExp *exp, const Path *path)
{
    if (exp == ir_call_of(stm))
        verify_call(v, exp, path);
    else
        verify_exp(v, exp, path);
}

static void verify_jump(Verifier *v, const IrStm *stm, const Path *path)
{
    const IrExp *target = stm->jump.target;
    bool listed = target->kind != IR_NAME;
    EACH(i, stm->jump.labels) {
        verify_target(v, stm->jump.labels.items[i], ITEM("labels", i));
        listed = listed || stm->jump.labels.items[i] == target->label;
    }
    if (target->kind != IR_NAME)
        verify_exp(v, target, KEY("target"));
    else if (!listed && !map_has(&v->locals, target->label))
        verify_target(v, target->label, KEY("target"));
    else if (!listed)
        FAULT(KEY("labels"), "the list lacks %s, where the JUMP goes", target->label->text);
    if (listed && stm->jump.labels.count == 0)
        FAULT(KEY("labels"), "a JUMP lists every label that it can go to, but this lists none");
}

static void verify_stm(Verifier *v, const IrStm *stm, const Path *path)
{
    switch (stm->kind) {
    case IR_MOVE:
        if (stm->move.dst->kind == IR_TEMP && stm->move.dst->temp == temp_fp())
            FAULT(KEY("dst"), "TEMP FP is read-only");
        verify_exp(v, stm->move.dst, KEY("dst"));
        verify_operand(v, stm, stm->move.src, KEY("src"));
        break;
    case IR_EXP:
        verify_operand(v, stm, stm->exp, KEY("exp"));
        break;
    case IR_JUMP:
        verify_jump(v, stm, path);
        break;
    case IR_CJUMP:
        verify_exp(v, stm->cjump.left, KEY("left"));
        verify_exp(v, stm->cjump.right, KEY("right"));
        verify_target(v, stm->cjump.if_true, KEY("true"));
        verify_target(v, stm->cjump.if_false, KEY("false"));
        break;
    case IR_SEQ:
        EACH(i, stm->seq)
            verify_stm(v, stm->seq.items[i], ITEM("stms", i));
        break;
    case IR_LABEL:
        verify_definition(v, stm->label, path);
        break;
    }
}

static void verify_body(Verifier *v, IrStmList body, const Path *path)
{
    EACH(i, body) {
        const IrStm *stm = body.items[i];
        const IrStm *next = i + 1 < body.count ? body.items[i + 1] : NULL;
        verify_stm(v, stm, ITEM("body", i));
        if (is_canonical(v) && stm->kind == IR_CJUMP &&
            !(next && next->kind == IR_LABEL && next->label == stm->cjump.if_false))
            FAULT(ITEM("body", i), "in canon a CJUMP is followed by its false label, here %s",
                  stm->cjump.if_false->text);
    }
}

void verify_fragment(Linkage *linkage, const Fragment *fragment, int index)
{
    Verifier v = {linkage};
    const Path *path = FRAGMENT_PATH(index);
    IrStmList body =
        fragment->kind == FRAGMENT_PROCEDURE ? fragment->procedure.body : (IrStmList){0};
    EACH(i, body)
        find_labels(&v, &ir_stm_family, body.items[i]);
    verify_heading(&v, fragment, path);
    verify_body(&v, body, path);
    arena_free(&v.scratch);
}
