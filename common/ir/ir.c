/* The IR's constructors. */
#include "ir/ir.h"

#include "ir/routines.h"

static const Name *cached(const Name **cache, const char *text)
{
    if (!*cache)
        *cache = name_of(text);
    return *cache;
}

Temp temp_fp(void)
{
    static const Name *name;
    return cached(&name, "FP");
}

Temp temp_rv(void)
{
    static const Name *name;
    return cached(&name, "RV");
}

Label label_main(void)
{
    static const Name *name;
    return cached(&name, "sdt_main");
}

Label label_init(void)
{
    static const Name *name;
    return cached(&name, "sdt_init");
}

static IrExp *new_exp(Arena *arena, IrExp exp)
{
    return arena_copy(arena, &exp, sizeof exp);
}

static IrStm *new_stm(Arena *arena, IrStm stm)
{
    return arena_copy(arena, &stm, sizeof stm);
}

IrExp *ir_const(Arena *arena, int32_t value)
{
    return new_exp(arena, (IrExp){IR_CONST, .value = value});
}

IrExp *ir_name(Arena *arena, Label label)
{
    return new_exp(arena, (IrExp){IR_NAME, .label = label});
}

IrExp *ir_temp(Arena *arena, Temp temp)
{
    return new_exp(arena, (IrExp){IR_TEMP, .temp = temp});
}

IrExp *ir_binop(Arena *arena, BinOp op, IrExp *left, IrExp *right)
{
    return new_exp(arena, (IrExp){IR_BINOP, .binop = {op, left, right}});
}

IrExp *ir_mem(Arena *arena, IrExp *address, const Name *region)
{
    return new_exp(arena, (IrExp){IR_MEM, .mem = {address, region}});
}

IrExp *ir_call(Arena *arena, IrExp *function, IrExpList args, Pos pos)
{
    return new_exp(arena, (IrExp){IR_CALL, pos, .call = {function, args}});
}

IrExp *ir_eseq(Arena *arena, IrStm *stm, IrExp *exp)
{
    return new_exp(arena, (IrExp){IR_ESEQ, .eseq = {stm, exp}});
}

IrStm *ir_move(Arena *arena, IrExp *dst, IrExp *src)
{
    return new_stm(arena, (IrStm){IR_MOVE, .move = {dst, src}});
}

IrStm *ir_exp(Arena *arena, IrExp *exp)
{
    return new_stm(arena, (IrStm){IR_EXP, .exp = exp});
}

IrStm *ir_computed_jump(Arena *arena, IrExp *target, NameList labels)
{
    return new_stm(arena, (IrStm){IR_JUMP, .jump = {target, labels}});
}

IrStm *ir_jump(Arena *arena, Label label)
{
    NameList labels = {0};
    PUSH(arena, &labels, label);
    return ir_computed_jump(arena, ir_name(arena, label), labels);
}

IrStm *ir_cjump(Arena *arena, RelOp op, IrExp *left, IrExp *right, Label if_true, Label if_false)
{
    return new_stm(arena, (IrStm){IR_CJUMP, .cjump = {op, left, right, if_true, if_false}});
}

IrStm *ir_label(Arena *arena, Label label)
{
    return new_stm(arena, (IrStm){IR_LABEL, .label = label});
}

IrStm *ir_seq(Arena *arena, IrStmList stms)
{
    return new_stm(arena, (IrStm){IR_SEQ, .seq = stms});
}

bool ir_is_const(const IrExp *exp, int32_t value)
{
    return exp->kind == IR_CONST && exp->value == value;
}

IrExp *ir_call_of(const IrStm *stm)
{
    IrExp *exp = NULL;
    if (stm->kind == IR_EXP)
        exp = stm->exp;
    else if (stm->kind == IR_MOVE && stm->move.dst->kind == IR_TEMP)
        exp = stm->move.src;
    return exp && exp->kind == IR_CALL ? exp : NULL;
}

bool ir_never_returns(const IrStm *stm)
{
    const IrExp *call = ir_call_of(stm);
    if (!call || call->call.function->kind != IR_NAME)
        return false;
    const Routine *routine = routine_named(call->call.function->label);
    return routine && (routine->traits & NEVER_RETURNS);
}
