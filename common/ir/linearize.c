/* Lowering an expression emits the statements that were inside it and leaves a tree without side
 * effects. That tree is then evaluated later than it was written: after the statements of the
 * operands to its right. If it does not commute with those, its value is saved in a temporary at
 * the point where it stood.
 *
 * No partial result may wait for a call (see ir.h). So of an operand of arithmetic only the leaves
 * are saved, and a deep tree is cut only when all the statements inside it have been emitted.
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

static bool may_fail(const IrExp *binop)
{
    const IrExp *right = binop->binop.right;
    return binop_divides(binop->binop.op) && (right->kind != IR_CONST || !right->value);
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
    case IR_BINOP:
        return !(may_fail(tree) && l->control_left > time) && commutes(l, tree->binop.left, time) &&
               commutes(l, tree->binop.right, time);
    case IR_CALL:
    case IR_ESEQ:
        break;
    }
    UNREACHABLE();
}

/* Evaluates the tree into a temporary after `*place`, which moves on. Nothing else assigns that
 * temporary, so the new statement needs no time of its own. */
static void save(Linearizer *l, IrExp **tree, Link **place)
{
    IrExp *temp = ir_temp(l->arena, namer_fresh(l->temps, "t"));
    *place = insert_after(l, *place, ir_move(l->arena, temp, *tree), (*place)->time);
    *tree = temp;
}

/* Saves the operands within the tree that are too deep, and returns the depth that is left. */
static int cut(Linearizer *l, IrExp *tree, Link **place)
{
    int count = tree->kind == IR_BINOP ? 2 : tree->kind == IR_MEM;
    int deepest = 0;
    for (int i = 0; i < count; i++) {
        IrExp **operand = tree->kind == IR_MEM ? &tree->mem.address
                          : i == 0             ? &tree->binop.left
                                               : &tree->binop.right;
        int depth = cut(l, *operand, place);
        if (depth >= MAX_LINEAR_DEPTH - 2) {
            save(l, operand, place);
            depth = 1;
        }
        deepest = depth > deepest ? depth : deepest;
    }
    return deepest + 1;
}

/* Saves a tree that stood after `*place`, unless it still means the same. */
static void preserve(Linearizer *l, IrExp **tree, Link **place)
{
    if ((*place)->time == l->last->time || commutes(l, *tree, (*place)->time))
        return;
    cut(l, *tree, place);
    save(l, tree, place);
}

/* A division that may fail must do so where it stood, and so counts as a leaf. */
static void preserve_leaves(Linearizer *l, IrExp **tree, Link **place)
{
    if ((*tree)->kind != IR_BINOP || may_fail(*tree)) {
        preserve(l, tree, place);
    } else if ((*place)->time < l->last->time) {
        preserve_leaves(l, &(*tree)->binop.left, place);
        preserve_leaves(l, &(*tree)->binop.right, place);
    }
}

static Operand lower(Linearizer *l, IrExp *exp);
static void lower_statement(Linearizer *l, IrStm *stm);

/* Replaces the operands of a statement or a call by their lowered trees. Saving goes from the
 * right, so that two operands saved at one point keep their order. */
static void lower_operands(Linearizer *l, IrExp **exps, int count)
{
    Operand pair[2];
    Operand *operands = count <= 2 ? pair : NEW_ARRAY(l->arena, Operand, count);
    for (int i = 0; i < count; i++)
        operands[i] = lower(l, exps[i]);
    for (int i = count - 1; i >= 0; i--) {
        exps[i] = operands[i].tree;
        preserve(l, &exps[i], &operands[i].after);
    }
    for (int i = 0; i < count; i++)
        cut(l, exps[i], &l->last);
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
    if (exp->kind == IR_CALL) {
        IrExp *call = lower_call(l, exp);
        exp = ir_temp(l->arena, namer_fresh(l->temps, "t"));
        IrStm *move = ir_move(l->arena, exp, call);
        move->pos = call->pos;
        emit(l, move);
    } else if (exp->kind == IR_MEM) {
        exp = arena_copy(l->arena, exp, sizeof *exp);
        exp->mem.address = lower(l, exp->mem.address).tree;
    } else if (exp->kind == IR_BINOP) {
        exp = arena_copy(l->arena, exp, sizeof *exp);
        Operand left = lower(l, exp->binop.left);
        exp->binop.right = lower(l, exp->binop.right).tree;
        preserve_leaves(l, &left.tree, &left.after);
        exp->binop.left = left.tree;
    }
    return (Operand){exp, l->last};
}

/* The operand of EXP or of MOVE(TEMP, _), where a CALL may stay. */
static IrExp *lower_keeping_call(Linearizer *l, IrExp *exp)
{
    exp = lift_eseqs(l, exp);
    if (exp->kind == IR_CALL)
        return lower_call(l, exp);
    lower_operands(l, &exp, 1);
    return exp;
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
