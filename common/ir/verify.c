#include "ir/verify.h"

#include "doc/path.h"
#include "ir/routines.h"

typedef enum { LOCAL_NONE, LOCAL_CODE, LOCAL_TABLE } LocalKind;

typedef struct {
    Linkage *linkage;
    Document *document;
    Arena *scratch;
    bool canonical;
    Map locals; /* the LocalKind of each label of the procedure */
    Map seen;   /* the labels whose definition the second walk has passed */
} Verifier;

#define KEY(key) (&(Path){path, key, 0})
#define ITEM(key, index) (&(Path){KEY(key), NULL, index})
#define FAULT(path, ...) document_fault(v->document, path_text(v->scratch, path), __VA_ARGS__)

static void find_labels(void *context, const Family *family, void *node)
{
    Verifier *v = context;
    const IrStm *stm = node;
    if (family == &ir_stm_family && stm->kind == IR_LABEL)
        map_put_int(v->scratch, &v->locals, stm->label, LOCAL_CODE);
    else if (!v->canonical)
        shape_each_child(family, node, find_labels, v);
}

static void verify_definition(Verifier *v, Label label, const Path *path)
{
    if (label_is_reserved(label))
        FAULT(path, "the label %s starts with sdt_, which is reserved for the runtime",
              label->text);
    if (map_has(&v->seen, label))
        FAULT(path, "the label %s is defined twice", label->text);
    map_put_int(v->scratch, &v->seen, label, 1);
}

static void verify_target(Verifier *v, Label label, const Path *path)
{
    if (map_get_int(&v->locals, label, LOCAL_NONE) != LOCAL_CODE)
        FAULT(path, "there is no LABEL %s in this procedure", label->text);
}

static void verify_name(Verifier *v, Label label, int arguments, const Path *path)
{
    if (map_has(&v->locals, label)) {
        if (arguments != NOT_CALLED)
            FAULT(path, "%s is called, but it is a label inside this procedure", label->text);
    } else if (!linkage_accepts(v->linkage, label, arguments)) {
        linkage_defer(v->linkage, (Use){label, arguments, path_text(&v->document->arena, path)});
    }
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
        if (v->canonical)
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
        if (v->canonical && stm->kind == IR_CJUMP &&
            !(next && next->kind == IR_LABEL && next->label == stm->cjump.if_false))
            FAULT(ITEM("body", i), "in canon a CJUMP is followed by its false label, here %s",
                  stm->cjump.if_false->text);
    }
}

static void verify_params(Verifier *v, NameList params, const Path *path)
{
    Map named = {0};
    EACH(i, params) {
        Temp param = params.items[i];
        if (param == temp_fp())
            FAULT(ITEM("params", i), "TEMP FP is read-only");
        if (map_has(&named, param))
            FAULT(ITEM("params", i), "two parameters are called %s", param->text);
        map_put_int(v->scratch, &named, param, 1);
    }
}

static void verify_table(Verifier *v, const JumpTable *table, const Path *path)
{
    verify_definition(v, table->label, KEY("label"));
    EACH(i, table->targets)
        verify_target(v, table->targets.items[i], ITEM("targets", i));
}

static void verify_size(Verifier *v, int32_t size, int32_t limit, const Path *path)
{
    if (size < 0 || size > limit || size % WORD_SIZE != 0)
        FAULT(path, "expected a multiple of %d from 0 to %d, found %d", WORD_SIZE, limit, size);
}

static void verify_procedure(Verifier *v, const Procedure *procedure, const Path *path)
{
    EACH(i, procedure->tables)
        map_put_int(v->scratch, &v->locals, procedure->tables.items[i]->label, LOCAL_TABLE);
    EACH(i, procedure->body)
        find_labels(v, &ir_stm_family, procedure->body.items[i]);
    verify_params(v, procedure->params, path);
    verify_size(v, procedure->frame, MAX_FRAME_SIZE, KEY("frame"));
    EACH(i, procedure->tables)
        verify_table(v, procedure->tables.items[i], ITEM("tables", i));
    verify_body(v, procedure->body, path);
}

void verify_fragment(Linkage *linkage, Arena *scratch, const Fragment *fragment, int index)
{
    Document *document = linkage->document;
    Verifier *v = &(Verifier){linkage, document, scratch, document->header.stage == STAGE_CANON};
    const Path *path = &(Path){&(Path){NULL, "fragments", 0}, NULL, index};
    switch (fragment->kind) {
    case FRAGMENT_PROCEDURE:
        linkage_define(linkage, fragment->label, fragment->procedure.params.count, index);
        verify_procedure(v, &fragment->procedure, path);
        break;
    case FRAGMENT_STRING:
        linkage_define(linkage, fragment->label, NOT_CALLABLE, index);
        break;
    case FRAGMENT_GLOBAL:
        linkage_define(linkage, fragment->label, NOT_CALLABLE, index);
        verify_size(v, fragment->global.size, MAX_GLOBAL_SIZE, KEY("size"));
        if (fragment->global.words.count > fragment->global.size / WORD_SIZE)
            FAULT(KEY("words"), "there are more words than fit in the global's size");
        break;
    case FRAGMENT_EXTERN:
        if (fragment->arity < 0 || fragment->label == label_main() ||
            fragment->label == label_init())
            FAULT(path, "an extern is a C function, with an arity of 0 or more");
        else
            linkage_define(linkage, fragment->label, fragment->arity, index);
        break;
    }
}
