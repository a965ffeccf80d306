/* Loads ir and canon. Trees are laid out flat in the order of evaluation, so a label inside an ESEQ
 * is a place like any other, and jumps out of, within and into one need no special care. An operand
 * that waits while an ESEQ runs has a register of its own, which a jump from outside finds unset.
 */
#include "ir/print.h"
#include "ir/stream.h"
#include "load/link.h"
#include "load/load.h"

enum { LOOKAHEAD = 32 /* nodes */ };

typedef struct {
    Code *code;
    Linker linker;
    Map temps; /* the register of each */
    const IrStm *statement;
} Loader;

static Operand expression(Loader *loader, const IrExp *exp);
static void statement(Loader *loader, const IrStm *stm);

static int temp_register(Loader *loader, Temp temp)
{
    if (!map_has(&loader->temps, temp))
        map_put_int(loader->code->arena, &loader->temps, temp, code_register(loader->code, temp));
    return (int)map_get_int(&loader->temps, temp, 0);
}

/* Gives up, with true, once it has looked at *budget nodes. */
static bool may_hold_eseq(const IrExp *exp, int *budget)
{
    if (--*budget < 0)
        return true;
    switch (exp->kind) {
    case IR_CONST:
    case IR_NAME:
    case IR_TEMP:
        return false;
    case IR_BINOP:
        return may_hold_eseq(exp->binop.left, budget) || may_hold_eseq(exp->binop.right, budget);
    case IR_MEM:
        return may_hold_eseq(exp->mem.address, budget);
    case IR_CALL:
        EACH(i, exp->call.args)
            if (may_hold_eseq(exp->call.args.items[i], budget))
                return true;
        return may_hold_eseq(exp->call.function, budget);
    case IR_ESEQ:
        return true;
    }
    UNREACHABLE();
}

static bool disturbs(const IrExp *later)
{
    return may_hold_eseq(later, &(int){LOOKAHEAD});
}

static Operand operand(Loader *loader, const IrExp *exp, bool disturbed)
{
    Operand value = expression(loader, exp);
    return disturbed ? code_hold(loader->code, value) : value;
}

static Operand call(Loader *loader, const IrExp *exp)
{
    Code *code = loader->code;
    int last_disturbing = exp->call.args.count - 1;
    while (last_disturbing >= 0 && !disturbs(exp->call.args.items[last_disturbing]))
        last_disturbing--;
    Operand function = operand(loader, exp->call.function, last_disturbing >= 0);
    OperandList arguments = {0};
    EACH(i, exp->call.args)
        PUSH(code->arena, &arguments,
             operand(loader, exp->call.args.items[i], i < last_disturbing));
    return code_call(code, function, arguments);
}

static Operand binop(Loader *loader, const IrExp *exp)
{
    Operand left = operand(loader, exp->binop.left, disturbs(exp->binop.right));
    Operand right = expression(loader, exp->binop.right);
    return code_binop(loader->code, exp->binop.op, left, right);
}

static Operand value_of(Loader *loader, const IrExp *exp)
{
    switch (exp->kind) {
    case IR_CONST:
        return constant((Word)exp->value);
    case IR_NAME:
        return constant(link_address(&loader->linker, exp->label));
    case IR_TEMP:
        return in_register(temp_register(loader, exp->temp));
    case IR_BINOP:
        return binop(loader, exp);
    case IR_MEM:
        return code_load(loader->code, expression(loader, exp->mem.address));
    case IR_CALL:
        return call(loader, exp);
    case IR_ESEQ:
        statement(loader, exp->eseq.stm);
        return expression(loader, exp->eseq.exp);
    }
    UNREACHABLE();
}

/* Only a routine's error has a position, that of the CALL. */
static int visit(const Loader *loader, const IrExp *exp)
{
    int outer = code_visit(loader->code, shape_of(&ir_exp_family, exp)->kind,
                           exp->kind == IR_CALL ? exp->pos : NO_POS, loader->statement);
    LAST(loader->code->sites).node = exp;
    return outer;
}

static Operand expression(Loader *loader, const IrExp *exp)
{
    int outer = visit(loader, exp);
    Operand value = value_of(loader, exp);
    if (exp->kind == IR_CONST || exp->kind == IR_NAME || exp->kind == IR_TEMP)
        code_note(loader->code, NOTE_LEAF, value);
    loader->code->site = outer;
    return value;
}

static void move(Loader *loader, const IrExp *dst, const IrExp *src)
{
    Code *code = loader->code;
    code->site = visit(loader, dst);
    if (dst->kind == IR_TEMP) {
        int temp = temp_register(loader, dst->temp);
        code_move(code, temp, expression(loader, src));
        code_trace(code, EVENT_VALUE, in_register(temp));
        return;
    }
    Operand address = operand(loader, dst->mem.address, disturbs(src));
    Operand value = expression(loader, src);
    code_trace(code, EVENT_VALUE, value);
    code_store(code, address, value);
}

static void jump(Loader *loader, const IrStm *stm)
{
    Operand target = expression(loader, stm->jump.target);
    if (stm->jump.target->kind == IR_NAME)
        code_jump(loader->code, link_mark(&loader->linker, stm->jump.target->label));
    else
        link_jump_at(&loader->linker, target, stm->jump.labels);
}

static void conditional_jump(Loader *loader, const IrStm *stm)
{
    Operand left = operand(loader, stm->cjump.left, disturbs(stm->cjump.right));
    Operand right = expression(loader, stm->cjump.right);
    code_branch(loader->code, stm->cjump.op, left, right,
                link_mark(&loader->linker, stm->cjump.if_true));
    code_jump(loader->code, link_mark(&loader->linker, stm->cjump.if_false));
}

static void perform(Loader *loader, const IrStm *stm)
{
    switch (stm->kind) {
    case IR_MOVE:
        move(loader, stm->move.dst, stm->move.src);
        break;
    case IR_EXP:
        code_discard(loader->code, expression(loader, stm->exp));
        break;
    case IR_JUMP:
        jump(loader, stm);
        break;
    case IR_CJUMP:
        conditional_jump(loader, stm);
        break;
    case IR_SEQ:
        EACH(i, stm->seq)
            statement(loader, stm->seq.items[i]);
        break;
    case IR_LABEL:
        code_place(loader->code, link_mark(&loader->linker, stm->label));
        break;
    }
}

/* SEQ and LABEL do nothing themselves, so they are neither counted nor traced. */
static void statement(Loader *loader, const IrStm *stm)
{
    const IrStm *outer_statement = loader->statement;
    int outer_site = loader->code->site;
    if (stm->kind != IR_SEQ && stm->kind != IR_LABEL) {
        loader->statement = stm;
        code_visit(loader->code, shape_of(&ir_stm_family, stm)->kind, NO_POS, stm);
        code_trace(loader->code, EVENT_STATEMENT, constant(0));
    }
    perform(loader, stm);
    loader->statement = outer_statement;
    loader->code->site = outer_site;
}

static void survey(void *context, const Family *family, void *node)
{
    Linker *linker = context;
    const IrExp *exp = node;
    const IrStm *stm = node;
    if (family == &ir_stm_family && stm->kind == IR_LABEL)
        link_label(linker, stm->label);
    if (family == &ir_exp_family && exp->kind == IR_TEMP && exp->temp == temp_fp())
        linker->uses_frame = true;
    shape_each_child(family, node, survey, linker);
}

static void receive_arguments(Loader *loader, const Procedure *procedure)
{
    Code *code = loader->code;
    EACH(i, procedure->params) {
        Operand slot = {loader->linker.frame_pointer, FIRST_PARAM_OFFSET + (Word)i * WORD_SIZE};
        if (procedure->params_in == PARAMS_IN_FRAME)
            code_store(code, slot, in_register(FIRST_PARAMETER + i));
        else
            map_put_int(code->arena, &loader->temps, procedure->params.items[i],
                        FIRST_PARAMETER + i);
    }
}

static void load_procedure(Loader *loader, const Fragment *fragment)
{
    link_begin(&loader->linker, fragment);
    shape_each_child(&fragment_family, fragment, survey, &loader->linker);
    link_enter(&loader->linker);
    loader->temps = (Map){0};
    map_put_int(loader->code->arena, &loader->temps, temp_fp(), loader->linker.frame_pointer);
    receive_arguments(loader, &fragment->procedure);
    EACH(i, fragment->procedure.body)
        statement(loader, fragment->procedure.body.items[i]);
    link_return(&loader->linker, in_register(temp_register(loader, temp_rv())));
}

static void write_statement(Out *out, const Code *code, const Site *site)
{
    (void)code;
    ir_print_stm(out, site->statement, 0, UNBROKEN);
}

Word load_ir(Code *code)
{
    FragmentList fragments = ir_read_all(code->document, code->arena);
    Loader loader = {code, {code, &fragment_family}};
    code->write_statement = write_statement;
    EACH(i, fragments)
        link_fragment(&loader.linker, fragments.items[i]);
    EACH(i, fragments)
        if (fragments.items[i]->kind == FRAGMENT_PROCEDURE)
            load_procedure(&loader, fragments.items[i]);
    return link_main(&loader.linker);
}
