/* A small record is taken from the runtime's current run of free cells, and the routine is called
 * only when that is empty. See runtime/runs.h. */
#include "ir/routines.h"
#include "runtime/runs.h"
#include "x86/select/selector.h"

bool makes_small_record(const IrExp *exp)
{
    if (exp->kind != IR_CALL || exp->call.function->kind != IR_NAME)
        return false;
    const Routine *routine = routine_named(exp->call.function->label);
    IrExpList args = exp->call.args;
    if (!routine ||
        (routine->id != ROUTINE_NEW_RECORD && routine->id != ROUTINE_NEW_MIXED_RECORD) ||
        args.count != routine->arity)
        return false;
    int32_t bytes = args.items[0]->kind == IR_CONST ? args.items[0]->value : 0;
    return LAST(args)->kind == IR_CONST && bytes > 0 && bytes % WORD_SIZE == 0 &&
           bytes / WORD_SIZE < MAX_RUN_WORDS;
}

static Operand run_field(int32_t cell_bytes, size_t offset)
{
    return (Operand){MEMORY, .symbol = name_of(RUNS_SYMBOL),
                     .offset = cell_bytes / WORD_SIZE * (int32_t)sizeof(Run) + (int32_t)offset};
}

/* dst := run.start; if dst = run.end then dst := the call else run.start := dst + the cell's size
 */
void select_new_record(Selector *s, const IrExp *call, Operand dst)
{
    IrExpList args = call->call.args;
    int32_t bytes = args.items[0]->value;
    Operand start = run_field(bytes + WORD_SIZE, offsetof(Run, start));
    Block *taking = new_block(s->code);
    Block *calling = new_block(s->code);
    Block *done = new_block(s->code);
    calling->is_rare = true;
    emit(s, OP_MOVE, dst, start, NO_OPERAND);
    emit(s, OP_COMPARE, NO_OPERAND, dst, run_field(bytes + WORD_SIZE, offsetof(Run, end)));
    emit_branch(s, REL_EQ, calling, taking);

    s->block = calling;
    select_call(s, call, dst);
    end_with_jump(s->code, calling, done, s->pos);
    s->block = taking;
    emit(s, OP_MOVE, start, compute(s, OP_ADD, dst, immediate(bytes + WORD_SIZE)), NO_OPERAND);
    if (args.count > 1)
        emit(s, OP_MOVE, (Operand){MEMORY, .reg = dst.reg, .offset = bytes},
             immediate(LAST(args)->value), NO_OPERAND);
    end_with_jump(s->code, taking, done, s->pos);
    s->block = done;
}
