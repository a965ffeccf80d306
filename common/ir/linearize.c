/* Lowering an expression emits the statements that were inside it and leaves a tree without side
 * effects. That tree is then evaluated later than it was written: after the statements of the
 * operands to its right. If it does not commute with those, its value is saved in a temporary at
 * the point where it stood.
 *
 * Each emitted statement has a time, and the last time of each kind of effect is remembered. So
 * the commute test looks only at the tree, never back through the statements. */
#include "ir/linearize.h"

#include "base/fail.h"
#include "ir/routines.h"

typedef struct Link {
    IrStm *stm;
    long time;
    struct Link *next;
} Link;

typedef struct {
    Arena *arena;
    Namer *temps;
    Link *last;
    Pos pos;             /* of the innermost statement that has one */
    Map assigned;        /* when each temporary was last assigned */
    long memory_changed; /* by a store, or by a procedure */
    long control_left;   /* for a call or a jump, which may not come back */
} Linearizer;

/* A lowered expression, and the last statement that comes before it. */
typedef struct {
    IrExp *tree;
    int depth;
    Link *after;
} Operand;

static void note_effects(Linearizer *l, const IrStm *stm, long time)
{
    const IrExp *call = ir_call_of(stm);
    if (stm->kind == IR_MOVE && stm->move.dst->kind == IR_TEMP)
        map_put_int(l->arena, &l->assigned, stm->move.dst->temp, time);
    else if (stm->kind == IR_MOVE)
        l->memory_changed = time;
    if (call &&
        !(call->call.function->kind == IR_NAME && routine_named(call->call.function->label)))
        l->memory_changed = time;
    if (call || stm->kind == IR_JUMP || stm->kind == IR_CJUMP)
        l->control_left = time;
}

static Link *insert_after(Linearizer *l, Link *link, IrStm *stm, long time)
{
    if (stm->pos.line == 0 && stm->kind != IR_LABEL && stm->kind != IR_JUMP)
        stm->pos = l->pos;
    Link *inserted = arena_copy(l->arena, &(Link){stm, time, link->next}, sizeof *link);
    link->next = inserted;
    if (l->last == link)
        l->last = inserted;
    return inserted;
}

static void emit(Linearizer *l, IrStm *stm)
{
    note_effects(l, stm, insert_after(l, l->last, stm, l->last->time + 1)->time);
}

/* Whether the tree means the same now as it did at that time. */
static bool commutes(const Linearizer *l, const IrExp *tree, long time)
{
    switch (tree->kind) {
    case IR_CONST:
    case IR_NAME:
        return true;
    case IR_TEMP:
        return map_get_int(&l->assigned, tree->temp, 0) <= time;
    case IR_MEM:
        return l->memory_changed <= time && commutes(l, tree->mem.address, time);
    case IR_BINOP: {
        const IrExp *right = tree->binop.right;
        bool may_fail = binop_divides(tree->binop.op) && (right->kind != IR_CONST || !right->value);
        return !(may_fail && l->control_left > time) && commutes(l, tree->binop.left, time) &&
               commutes(l, right, time);
    }
    case IR_CALL:
    case IR_ESEQ:
        break;
    }
    UNREACHABLE();
}

/* Evaluates the operand into a temporary where it stood. Nothing else assigns that temporary, so
 * the new statement needs no time of its own. */
static void save(Linearizer *l, Operand *operand)
{
    IrExp *temp = ir_temp(l->arena, namer_fresh(l->temps, "t"));
    insert_after(l, operand->after, ir_move(l->arena, temp, operand->tree), operand->after->time);
    *operand = (Operand){temp, 1, operand->after};
}

static Operand lower(Linearizer *l, IrExp *exp);
static void lower_statement(Linearizer *l, IrStm *stm);

/* Replaces each expression by its lowered tree, and returns the greatest depth. Saving goes from
 * the right, so that two operands saved at one point keep their order. */
static int lower_operands(Linearizer *l, IrExp **exps, int count)
{
    Operand pair[2];
    Operand *operands = count <= 2 ? pair : NEW_ARRAY(l->arena, Operand, count);
    for (int i = 0; i < count; i++)
        operands[i] = lower(l, exps[i]);
    int depth = 0;
    for (int i = count - 1; i >= 0; i--) {
        Operand *operand = &operands[i];
        long time = operand->after->time;
        if (operand->depth >= MAX_LINEAR_DEPTH - 2 ||
            (time < l->last->time && !commutes(l, operand->tree, time)))
            save(l, operand);
        exps[i] = operand->tree;
        depth = operand->depth > depth ? operand->depth : depth;
    }
    return depth;
}

static IrExp *lower_call(Linearizer *l, const IrExp *call)
{
    int count = call->call.args.count;
    IrExp **exps = NEW_ARRAY(l->arena, IrExp *, count + 1);
    exps[0] = call->call.function;
    for (int i = 0; i < count; i++)
        exps[i + 1] = call->call.args.items[i];
    lower_operands(l, exps, count + 1);
    return ir_call(l->arena, exps[0], (IrExpList){exps + 1, count, count}, call->pos);
}

/* Emits the statements of any ESEQs at the top of an expression, and returns what they hold. */
static IrExp *lift_eseqs(Linearizer *l, IrExp *exp)
{
    for (; exp->kind == IR_ESEQ; exp = exp->eseq.exp)
        lower_statement(l, exp->eseq.stm);
    return exp;
}

static Operand lower(Linearizer *l, IrExp *exp)
{
    exp = lift_eseqs(l, exp);
    int depth = 0;
    if (exp->kind == IR_CALL) {
        IrExp *call = lower_call(l, exp);
        exp = ir_temp(l->arena, namer_fresh(l->temps, "t"));
        IrStm *move = ir_move(l->arena, exp, call);
        move->pos = call->pos;
        emit(l, move);
    } else if (exp->kind == IR_MEM) {
        exp = arena_copy(l->arena, exp, sizeof *exp);
        depth = lower_operands(l, &exp->mem.address, 1);
    } else if (exp->kind == IR_BINOP) {
        IrExp *pair[] = {exp->binop.left, exp->binop.right};
        depth = lower_operands(l, pair, 2);
        exp = arena_copy(l->arena, exp, sizeof *exp);
        exp->binop.left = pair[0];
        exp->binop.right = pair[1];
    }
    return (Operand){exp, depth + 1, l->last};
}

/* The operand of EXP or of MOVE(TEMP, _), where a CALL may stay. */
static IrExp *lower_keeping_call(Linearizer *l, IrExp *exp)
{
    exp = lift_eseqs(l, exp);
    return exp->kind == IR_CALL ? lower_call(l, exp) : lower(l, exp).tree;
}

static void lower_move(Linearizer *l, IrStm *move)
{
    if (move->move.dst->kind == IR_TEMP) {
        move->move.src = lower_keeping_call(l, move->move.src);
        return;
    }
    IrExp *pair[] = {move->move.dst->mem.address, move->move.src};
    lower_operands(l, pair, 2);
    move->move.dst = arena_copy(l->arena, move->move.dst, sizeof(IrExp));
    move->move.dst->mem.address = pair[0];
    move->move.src = pair[1];
}

/* Lowers the operands of a copy of a statement, and says whether it is still needed. */
static bool lower_parts(Linearizer *l, IrStm *stm)
{
    switch (stm->kind) {
    case IR_MOVE:
        lower_move(l, stm);
        return true;
    case IR_EXP:
        stm->exp = lower_keeping_call(l, stm->exp);
        return stm->exp->kind == IR_CALL || stm->exp->kind == IR_MEM || stm->exp->kind == IR_BINOP;
    case IR_JUMP:
        lower_operands(l, &stm->jump.target, 1);
        return true;
    case IR_CJUMP: {
        IrExp *pair[] = {stm->cjump.left, stm->cjump.right};
        lower_operands(l, pair, 2);
        stm->cjump.left = pair[0];
        stm->cjump.right = pair[1];
        return true;
    }
    case IR_SEQ:
        EACH(i, stm->seq)
            lower_statement(l, stm->seq.items[i]);
        return false;
    case IR_LABEL:
        return true;
    }
    UNREACHABLE();
}

static void lower_statement(Linearizer *l, IrStm *stm)
{
    Pos outer = l->pos;
    if (stm->pos.line > 0)
        l->pos = stm->pos;
    IrStm *copy = arena_copy(l->arena, stm, sizeof *stm);
    if (lower_parts(l, copy))
        emit(l, copy);
    l->pos = outer;
}

IrStmList linearize(Arena *arena, Namer *temps, IrStmList body)
{
    Link start = {0};
    Linearizer l = {arena, temps, &start};
    EACH(i, body)
        lower_statement(&l, body.items[i]);
    IrStmList list = {0};
    for (const Link *link = start.next; link; link = link->next)
        PUSH(arena, &list, link->stm);
    return list;
}
