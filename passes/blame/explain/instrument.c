#include "explain/instrument.h"

#include "base/fail.h"
#include "ir/routines.h"

typedef struct {
    Arena *arena;
    ProbeList probes;
    const Fragment *procedure;
    const IrStm *stm;
    IrStmList body;
} Instrumenter;

static void print_value(Instrumenter *in, IrExp *value)
{
    IrExpList args = {0};
    PUSH(in->arena, &args, value);
    IrExp *routine = ir_name(in->arena, routine_label(ROUTINE_PRINT_INT_LINE));
    PUSH(in->arena, &in->body, ir_exp(in->arena, ir_call(in->arena, routine, args, NO_POS)));
}

/* `exp` is NULL for a probe that only marks a place. */
static void add_probe(Instrumenter *in, ProbeKind kind, IrExp *exp)
{
    print_value(in, ir_const(in->arena, FIRST_PROBE + in->probes.count));
    if (exp)
        print_value(in, exp);
    PUSH(in->arena, &in->probes, (Probe){kind, in->procedure, in->stm, exp});
}

static void probe_operand(Instrumenter *in, IrExp *exp)
{
    switch (exp->kind) {
    case IR_NAME:
    case IR_ESEQ:
        return;
    case IR_CALL:
        probe_operand(in, exp->call.function);
        EACH(i, exp->call.args)
            probe_operand(in, exp->call.args.items[i]);
        return;
    case IR_BINOP:
        probe_operand(in, exp->binop.left);
        probe_operand(in, exp->binop.right);
        break;
    case IR_MEM:
        probe_operand(in, exp->mem.address);
        break;
    case IR_CONST:
    case IR_TEMP:
        break;
    }
    add_probe(in, PROBE_OPERAND, exp);
}

static void probe_operands(Instrumenter *in, const IrStm *stm)
{
    switch (stm->kind) {
    case IR_MOVE:
        if (stm->move.dst->kind == IR_MEM)
            probe_operand(in, stm->move.dst->mem.address);
        probe_operand(in, stm->move.src);
        return;
    case IR_EXP:
        probe_operand(in, stm->exp);
        return;
    case IR_JUMP:
        probe_operand(in, stm->jump.target);
        return;
    case IR_CJUMP:
        probe_operand(in, stm->cjump.left);
        probe_operand(in, stm->cjump.right);
        return;
    case IR_SEQ:
    case IR_LABEL:
        return;
    }
}

static void probe_statement(Instrumenter *in, IrStm *stm)
{
    in->stm = stm;
    if (stm->kind == IR_LABEL)
        PUSH(in->arena, &in->body, stm);
    probe_operands(in, stm);
    add_probe(in, PROBE_STATEMENT, NULL);
    if (stm->kind != IR_LABEL)
        PUSH(in->arena, &in->body, stm);
    if (stm->kind == IR_MOVE)
        add_probe(in, PROBE_RESULT, stm->move.dst);
    in->stm = NULL;
}

static IrExp *parameter(Arena *arena, const Procedure *procedure, int index)
{
    if (procedure->params_in == PARAMS_IN_TEMPS)
        return ir_temp(arena, procedure->params.items[index]);
    IrExp *offset = ir_const(arena, FIRST_PARAM_OFFSET + index * WORD_SIZE);
    return ir_mem(arena, ir_binop(arena, BIN_PLUS, ir_temp(arena, temp_fp()), offset), NULL);
}

ProbeList instrument(Arena *arena, FragmentList fragments)
{
    Instrumenter in = {arena};
    EACH(f, fragments) {
        if (fragments.items[f]->kind != FRAGMENT_PROCEDURE)
            continue;
        Procedure *procedure = &fragments.items[f]->procedure;
        in.procedure = fragments.items[f];
        in.body = (IrStmList){0};
        EACH(i, procedure->params)
            add_probe(&in, PROBE_PARAMETER, parameter(arena, procedure, i));
        EACH(i, procedure->body)
            probe_statement(&in, procedure->body.items[i]);
        add_probe(&in, PROBE_RETURN, NULL);
        procedure->body = in.body;
    }
    return in.probes;
}
