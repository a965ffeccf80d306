/* Instructions as trees and statements. */
#include "export/writer.h"
#include "runtime/messages.h"
#include "ssa/memory.h"

#include <string.h>

static const Name *numbered(Writer *w, NameList *names, const char *prefix, int number)
{
    while (names->count < number)
        PUSH(&w->function->program->arena, names, name_numbered(prefix, names->count + 1));
    return names->items[number - 1];
}

Label fresh_label(Writer *w)
{
    return numbered(w, &w->namer->labels, w->namer->label_prefix, ++w->labels);
}

static Temp fresh_temp(Writer *w)
{
    return numbered(w, &w->namer->temps, "t", ++w->temps);
}

Temp temp_of(Writer *w, const Value *value)
{
    Home *leader = leader_of(value);
    const Name *name = leader->value->name ? leader->value->name : value->name;
    if (!leader->temp && name)
        leader->temp =
            name_format("%.*s.%d", (int)strcspn(name->text, "."), name->text, ++w->temps);
    else if (!leader->temp)
        leader->temp = fresh_temp(w);
    return leader->temp;
}

void write_stm(Writer *w, IrStm *stm)
{
    stm->pos = stm->kind == IR_LABEL ? NO_POS : w->pos;
    PUSH(w->arena, &w->body, stm);
}

static IrExp *plus_constant(Writer *w, IrExp *exp, int32_t number)
{
    return number == 0 ? exp : ir_binop(w->arena, BIN_PLUS, exp, ir_const(w->arena, number));
}

static IrExp *frame_address(Writer *w, const Value *frame, int32_t offset)
{
    return plus_constant(w, ir_temp(w->arena, temp_fp()),
                         binop_apply(BIN_MINUS, offset, home_of(frame)->frame_offset));
}

static IrExp *memory_tree(Writer *w, const Value *access)
{
    const Value *base = access->args[BASE];
    if (base->op == OP_FRAME && !is_indexed(access))
        return ir_mem(w->arena, frame_address(w, base, access->access.offset), NULL);
    IrExp *address = operand_tree(w, base);
    if (is_indexed(access)) {
        IrExp *index = operand_tree(w, access->args[INDEX]);
        if (access->scale != 1)
            index = ir_binop(w->arena, BIN_MUL, index, ir_const(w->arena, access->scale));
        address = ir_binop(w->arena, BIN_PLUS, address, index);
    }
    return ir_mem(w->arena, plus_constant(w, address, access->access.offset), NULL);
}

static IrExp *computing_tree(Writer *w, const Value *value)
{
    if (value->op == OP_LOAD)
        return memory_tree(w, value);
    IrExp *left = operand_tree(w, value->args[LEFT]);
    return ir_binop(w->arena, value->binop, left, operand_tree(w, value->args[RIGHT]));
}

IrExp *operand_tree(Writer *w, const Value *value)
{
    if (is_constant(value))
        return ir_const(w->arena, value->constant);
    if (value->op == OP_SYMBOL)
        return ir_name(w->arena, value->symbol->label);
    if (value->op == OP_FRAME)
        return frame_address(w, value, 0);
    return has_temporary(value) ? ir_temp(w->arena, temp_of(w, value)) : computing_tree(w, value);
}

static void write_move(Writer *w, Temp temp, IrExp *src)
{
    if (src->kind != IR_TEMP || src->temp != temp)
        write_stm(w, ir_move(w->arena, ir_temp(w->arena, temp), src));
}

void write_cjump(Writer *w, Condition c, Label if_true, Label if_false)
{
    IrExp *left = operand_tree(w, c.left);
    write_stm(w, ir_cjump(w->arena, c.op, left, operand_tree(w, c.right), if_true, if_false));
}

static void write_select(Writer *w, const Value *select)
{
    Label if_true = fresh_label(w);
    Label if_false = fresh_label(w);
    Label done = fresh_label(w);
    write_cjump(w, condition_of(select), if_true, if_false);
    write_stm(w, ir_label(w->arena, if_false));
    Temp result = temp_of(w, select);
    write_move(w, result, operand_tree(w, select->args[IF_FALSE]));
    write_stm(w, ir_jump(w->arena, done));
    write_stm(w, ir_label(w->arena, if_true));
    write_move(w, result, operand_tree(w, select->args[IF_TRUE]));
    write_stm(w, ir_label(w->arena, done));
}

/* Of a call, or of the call in a check, which starts at `first`. */
static IrExp *call_tree(Writer *w, const Value *value, int first)
{
    IrExp *callee = operand_tree(w, value->args[first]);
    IrExpList args = {0};
    for (int i = first + FIRST_ARGUMENT; i < value->count; i++)
        PUSH(w->arena, &args, operand_tree(w, value->args[i]));
    return ir_call(w->arena, callee, args, value->reports_pos ? value->pos : NO_POS);
}

/* A computed callee may have turned out to be a label that this call does not fit. That is a
 * fault only if the call runs, so it must not become one of the document. */
static void write_call(Writer *w, const Value *value)
{
    IrExp *call = call_tree(w, value, CALLEE);
    if (value->is_computed && !called_function(value) && call->call.function->kind == IR_NAME) {
        Temp callee = fresh_temp(w);
        write_move(w, callee, call->call.function);
        call->call.function = ir_temp(w->arena, callee);
    }
    if (home_of(value)->uses.count > 0)
        write_move(w, temp_of(w, value), call);
    else
        write_stm(w, ir_exp(w->arena, call));
}

static void write_failure(Writer *w, IrStm *stm)
{
    stm->pos = w->pos;
    PUSH(w->arena, &w->failures, stm);
}

/* A routine such as sdt_chr is sure to fail here. The exit after it tells the back end so. */
static void write_check(Writer *w, const Value *check)
{
    Label failed = fresh_label(w);
    Label passed = fresh_label(w);
    Condition fails = condition_of(check);
    fails.op = relop_negated(fails.op);
    write_cjump(w, fails, failed, passed);
    write_stm(w, ir_label(w->arena, passed));
    PUSH(w->arena, &w->failures, ir_label(w->arena, failed));
    write_failure(w, ir_exp(w->arena, call_tree(w, check, FAILURE)));
    if (ir_never_returns(LAST(w->failures)))
        return;
    IrExpList status = {0};
    PUSH(w->arena, &status, ir_const(w->arena, RUNTIME_ERROR_STATUS));
    IrExp *exit = ir_name(w->arena, routine_label(ROUTINE_EXIT));
    write_failure(w, ir_exp(w->arena, ir_call(w->arena, exit, status, NO_POS)));
}

void write_instruction(Writer *w, const Value *value)
{
    if (value->op == OP_STORE) {
        IrExp *place = memory_tree(w, value);
        write_stm(w, ir_move(w->arena, place, operand_tree(w, value->args[STORED])));
    } else if (value->op == OP_CALL) {
        write_call(w, value);
    } else if (value->op == OP_CHECK) {
        write_check(w, value);
    } else if (value->op == OP_SELECT) {
        write_select(w, value);
    } else if (!is_phi(value) && has_temporary(value) && home_of(value)->uses.count > 0) {
        IrExp *tree = computing_tree(w, value);
        write_move(w, temp_of(w, value), tree);
    }
}

typedef struct {
    Temp to;
    IrExp *from;
    int readers; /* other moves that have yet to read `to` */
    bool done;
} Copy;

static Copy *copy_into_source(const Map *by_target, const Copy *copy)
{
    return copy->from->kind == IR_TEMP ? map_get(by_target, copy->from->temp) : NULL;
}

/* Each move may free its source to be overwritten in turn. */
static void write_chain(Writer *w, const Map *by_target, Copy *copy)
{
    while (copy && !copy->done && copy->readers == 0) {
        write_move(w, copy->to, copy->from);
        copy->done = true;
        copy = copy_into_source(by_target, copy);
        if (copy)
            copy->readers--;
    }
}

static void break_cycle(Writer *w, const Map *by_target, Copy *copy)
{
    Copy *freed = copy_into_source(by_target, copy);
    Temp saved = fresh_temp(w);
    write_move(w, saved, copy->from);
    copy->from = ir_temp(w->arena, saved);
    freed->readers--;
    write_chain(w, by_target, freed);
}

void write_copies(Writer *w, Edge end)
{
    VEC(Copy) copies = {0};
    EACH_PHI(phi, end.block)
        if (needs_copy(phi, end.index)) {
            IrExp *from = operand_tree(w, phi->args[end.index]);
            PUSH(w->arena, &copies, (Copy){temp_of(w, phi), from});
        }
    Map by_target = {0};
    EACH(i, copies)
        map_put(w->arena, &by_target, copies.items[i].to, &copies.items[i]);
    EACH(i, copies)
        if (copy_into_source(&by_target, &copies.items[i]))
            copy_into_source(&by_target, &copies.items[i])->readers++;
    EACH(i, copies)
        write_chain(w, &by_target, &copies.items[i]);
    EACH(i, copies)
        if (!copies.items[i].done)
            break_cycle(w, &by_target, &copies.items[i]);
}
