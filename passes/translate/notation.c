#include "notation.h"

void append(Translator *tr, IrStm *seq, IrStm *stm)
{
    PUSH(tr->arena, &seq->seq, stm);
}

IrStm *sequence_of(Translator *tr, IrStm *const *until_null)
{
    int count = 0;
    while (until_null[count])
        count++;
    IrStm **items = arena_copy(tr->arena, until_null, (size_t)count * sizeof *items);
    return ir_seq(tr->arena, (IrStmList){items, count, count});
}

IrExp *routine_call(Translator *tr, RoutineId id, Pos pos, IrExp *const *args)
{
    int count = routines[id].arity;
    IrExp **items = arena_copy(tr->arena, args, (size_t)count * sizeof *items);
    return ir_call(tr->arena, NAME(routine_label(id)), (IrExpList){items, count, count}, pos);
}

IrStm *at(Pos pos, IrStm *stm)
{
    if (stm->pos.line == 0)
        stm->pos = pos;
    return stm;
}

IrExp *fresh_temp(Translator *tr)
{
    return TEMP(namer_fresh(&tr->level->temps, "t"));
}

/* The dot keeps it apart from the label of any function, which it would hide. */
Label fresh_label(Translator *tr, const char *purpose)
{
    return name_numbered(purpose, ++tr->level->label_count);
}

IrExp *offset_from(Translator *tr, IrExp *base, int32_t offset)
{
    return offset == 0 ? base : BINOP(BIN_PLUS, base, CONST(offset));
}

IrExp *snapshot(Translator *tr, IrStm *setup, IrExp *exp)
{
    if (exp->kind == IR_CONST || exp->kind == IR_NAME)
        return exp;
    IrExp *temp = fresh_temp(tr);
    append(tr, setup, MOVE(temp, exp));
    return temp;
}

IrExp *once(Translator *tr, IrStm *setup, IrExp *exp)
{
    return exp->kind == IR_TEMP ? exp : snapshot(tr, setup, exp);
}
