/* Statements, and the procedure's way in and out. */
#include "base/fail.h"
#include "ir/routines.h"
#include "x86/select/selector.h"

/* A value that the last instruction has just made is made in `dst` instead. */
static void assign(Selector *s, Operand dst, Operand source)
{
    InstructionList done = s->block->instructions;
    if (source.kind == REGISTER && source.reg >= s->first_scratch && done.count > 0 &&
        is_register(LAST(done)->dst, source.reg))
        LAST(done)->dst = dst;
    else
        emit(s, OP_MOVE, dst, source, NO_OPERAND);
}

static void store(Selector *s, Operand dst, Operand source)
{
    emit(s, OP_MOVE, dst, out_of_memory(s, source), NO_OPERAND);
}

static Operand stack_argument(const Target *target, Area area, int index)
{
    return in_area(area, (index - target->register_arguments) * target->pointer_size);
}

/* Arguments for the stack are stored at once, as no other call can come between. A routine that
 * never returns takes its own along, so that a failed check asks nothing of the frame. */
static Call *select_arguments(Selector *s, IrExpList args, bool fails)
{
    const Target *target = s->code->target;
    Call *call = NEW(s->code->arena, Call);
    call->count =
        fails || args.count < target->register_arguments ? args.count : target->register_arguments;
    for (int i = call->count; i < args.count; i++) {
        Operand place = stack_argument(target, OUTGOING, i);
        store(s, place, select_exp(s, args.items[i]));
        if (s->code->frame.outgoing < place.offset + target->pointer_size)
            s->code->frame.outgoing = place.offset + target->pointer_size;
    }
    for (int i = 0; i < call->count; i++)
        call->arguments[i] = out_of_memory(s, select_exp(s, args.items[i]));
    return call;
}

void select_call(Selector *s, const IrExp *exp, Operand dst)
{
    const IrExp *function = see_through(s, exp->call.function);
    const Routine *routine = function->kind == IR_NAME ? routine_named(function->label) : NULL;
    unsigned traits = routine && routine->arity == exp->call.args.count ? routine->traits : 0;
    bool fails = (traits & NEVER_RETURNS) != 0;
    Call *call = select_arguments(s, exp->call.args, fails);
    if (function->kind != IR_NAME || (traits & (MAY_FAIL | ALLOCATES)))
        call->site = exp->pos;
    call->may_be_variadic =
        function->kind != IR_NAME || !(routine || map_has(s->code->procedures, function->label));
    Operand callee = select_exp(s, function);
    if (function->kind != IR_NAME)
        callee = to_register(s, callee);
    emit(s, fails ? OP_FAIL : OP_CALL, fails ? NO_OPERAND : dst, callee, NO_OPERAND)->call = call;
    if (fails)
        s->block = NULL;
}

static bool same_exp(const IrExp *x, const IrExp *y)
{
    if (x->kind != y->kind)
        return false;
    switch (x->kind) {
    case IR_CONST:
        return x->value == y->value;
    case IR_NAME:
        return x->label == y->label;
    case IR_TEMP:
        return x->temp == y->temp;
    case IR_BINOP:
        return x->binop.op == y->binop.op && same_exp(x->binop.left, y->binop.left) &&
               same_exp(x->binop.right, y->binop.right);
    case IR_MEM:
        return same_exp(x->mem.address, y->mem.address);
    case IR_CALL:
    case IR_ESEQ:
        break;
    }
    return false;
}

/* If `source` is `place op e` for an operator that can work on memory, e; otherwise NULL. */
static const IrExp *update_operand(const IrExp *place, const IrExp *source)
{
    if (source->kind != IR_BINOP || !(opcodes[opcode_of(source->binop.op)].traits & SETS_ZERO_FLAG))
        return NULL;
    if (same_exp(place, source->binop.left))
        return source->binop.right;
    bool is_right = binop_commutes(source->binop.op) && same_exp(place, source->binop.right);
    return is_right ? source->binop.left : NULL;
}

static void select_store(Selector *s, const IrExp *dst, const IrExp *source)
{
    const IrExp *update = update_operand(dst, source);
    Operand value = out_of_memory(s, select_exp(s, update ? update : source));
    Operand place = select_address(s, dst->mem.address);
    if (update)
        emit(s, opcode_of(source->binop.op), place, place, value);
    else
        store(s, place, value);
}

static void select_move(Selector *s, const IrExp *dst, const IrExp *source)
{
    if (dst->kind == IR_MEM) {
        select_store(s, dst, source);
        return;
    }
    const TempInfo *info = temp_info(s, dst->temp);
    bool is_wanted = info->reads > 0 && !info->constant;
    if (is_wanted && makes_small_record(source))
        select_new_record(s, source, in_register(info->reg));
    else if (source->kind == IR_CALL)
        select_call(s, source, is_wanted ? in_register(info->reg) : NO_OPERAND);
    else if (is_wanted)
        assign(s, in_register(info->reg), select_exp(s, source));
}

/* `a AND b`, or `a MOD 2^k`, is zero just when `test` finds no bits in common. */
static bool select_bit_test(Selector *s, const IrExp *exp)
{
    int32_t divisor = 0;
    if (exp->kind != IR_BINOP)
        return false;
    bool is_remainder = exp->binop.op == BIN_MOD && is_constant(s, exp->binop.right, &divisor) &&
                        is_power_of_two((uint32_t)divisor);
    if (!is_remainder && exp->binop.op != BIN_AND)
        return false;
    Operand a = to_register(s, select_exp(s, exp->binop.left));
    Operand mask = is_remainder ? immediate((int32_t)((uint32_t)divisor - 1))
                                : select_exp(s, exp->binop.right);
    emit(s, OP_TEST, NO_OPERAND, a, mask);
    return true;
}

/* Sets the flags, and returns the condition that then stands for `left op right`. */
static RelOp select_comparison(Selector *s, RelOp op, const IrExp *left, const IrExp *right)
{
    if ((op == REL_EQ || op == REL_NE) && ir_is_const(right, 0) && select_bit_test(s, left))
        return op;
    Operand a = select_exp(s, left);
    Operand b = select_exp(s, right);
    if (a.kind == IMMEDIATE && b.kind != IMMEDIATE) {
        emit(s, OP_COMPARE, NO_OPERAND, b, a);
        return relop_swapped(op);
    }
    if (a.kind == IMMEDIATE || b.kind == MEMORY)
        a = to_register(s, a);
    emit(s, OP_COMPARE, NO_OPERAND, a, b);
    return op;
}

static void jump_to(Selector *s, Block *block)
{
    end_with_jump(s->code, s->block, block, s->pos);
    s->block = NULL;
}

static void select_cjump(Selector *s, const IrStm *stm)
{
    Block *if_true = block_at(s, stm->cjump.if_true);
    Block *if_false = block_at(s, stm->cjump.if_false);
    int32_t left = 0;
    int32_t right = 0;
    if (is_constant(s, stm->cjump.right, &right) && is_constant(s, stm->cjump.left, &left))
        jump_to(s, relop_holds(stm->cjump.op, left, right) ? if_true : if_false);
    else
        emit_branch(s, select_comparison(s, stm->cjump.op, stm->cjump.left, stm->cjump.right),
                    if_true, if_false);
}

static void select_jump(Selector *s, const IrStm *stm)
{
    if (stm->jump.target->kind == IR_NAME) {
        jump_to(s, block_at(s, stm->jump.target->label));
        return;
    }
    Operand target = select_exp(s, stm->jump.target);
    if (target.kind == IMMEDIATE)
        target = to_register(s, target);
    emit(s, OP_JUMP_INDIRECT, new_value(s->code), target, NO_OPERAND);
    EACH(i, stm->jump.labels)
        PUSH(s->code->arena, &s->block->successors, landing_at(s, stm->jump.labels.items[i]));
    s->block = NULL;
}

static void select_stm(Selector *s, const IrStm *stm)
{
    switch (stm->kind) {
    case IR_MOVE:
        select_move(s, stm->move.dst, stm->move.src);
        break;
    case IR_EXP:
        if (stm->exp->kind == IR_CALL)
            select_call(s, stm->exp, NO_OPERAND);
        break;
    case IR_JUMP:
        select_jump(s, stm);
        break;
    case IR_CJUMP:
        select_cjump(s, stm);
        break;
    case IR_LABEL:
        if (s->block)
            jump_to(s, block_at(s, stm->label));
        s->block = block_at(s, stm->label);
        break;
    case IR_SEQ:
        UNREACHABLE();
    }
}

/* Parameters in the frame are copied there on both targets, next to the procedure's own memory. */
static void select_entry(Selector *s, const Procedure *procedure)
{
    const Target *target = s->code->target;
    bool in_frame = procedure->params_in == PARAMS_IN_FRAME;
    Call *entry = NEW(s->code->arena, Call);
    emit(s, OP_ENTRY, NO_OPERAND, NO_OPERAND, NO_OPERAND)->call = entry;
    EACH(i, procedure->params) {
        const TempInfo *info = in_frame ? NULL : temp_info(s, procedure->params.items[i]);
        Operand value = in_frame      ? new_value(s->code)
                        : info->reads ? in_register(info->reg)
                                      : NO_OPERAND;
        if (i < target->register_arguments)
            entry->arguments[entry->count++] = value;
        else if (value.kind != ABSENT)
            emit(s, OP_MOVE, value, stack_argument(target, INCOMING, i), NO_OPERAND);
        if (in_frame)
            store(s, in_area(LOCALS, FIRST_PARAM_OFFSET + i * WORD_SIZE), value);
    }
    size_own_memory(s->code, procedure);
}

static void select_return(Selector *s)
{
    const IrExp rv = {IR_TEMP, .temp = temp_rv()};
    Operand result = temp_info(s, temp_rv())->writes > 0 ? select_exp(s, &rv) : NO_OPERAND;
    emit(s, OP_RETURN, NO_OPERAND, result, NO_OPERAND);
}

void select_instructions(Code *code, const Fragment *fragment)
{
    const Procedure *procedure = &fragment->procedure;
    code->value_limit = FIRST_VALUE;
    Selector s = {code, new_block(code), fragment->pos};
    survey_procedure(&s, procedure);
    select_entry(&s, procedure);
    EACH(i, procedure->body) {
        const IrStm *stm = procedure->body.items[i];
        if (stm->pos.line > 0)
            s.pos = stm->pos;
        if (s.block || stm->kind == IR_LABEL)
            select_stm(&s, stm);
    }
    if (s.block)
        select_return(&s);
}
