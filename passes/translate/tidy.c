/* Makes a procedure's body fit to be written down. The rules nest SEQs freely, and their trees are
 * as deep as the source, but jq reads only 128 nested objects. So SEQs are flattened, every
 * statement gets the position of the construct that it came from, and a statement that is still
 * too deep is linearised. */
#include "ir/linearize.h"
#include "notation.h"

enum { MAX_DEPTH = 60 }; /* nodes; with the arrays between them, still within jq's limit */

static int tidy_exp(Translator *tr, IrExp **exp, Pos pos);

static int deeper(int a, int b)
{
    return a > b ? a : b;
}

/* Appends the statements of `stm` to `flat`, and returns the greatest depth among them. */
static int flatten(Translator *tr, IrStm *stm, Pos pos, IrStmList *flat)
{
    int depth = 0;
    if (stm->pos.line > 0)
        pos = stm->pos;
    switch (stm->kind) {
    case IR_SEQ:
        EACH(i, stm->seq)
            depth = deeper(depth, flatten(tr, stm->seq.items[i], pos, flat));
        return depth;
    case IR_LABEL:
    case IR_JUMP: /* a jump that only joins the arms of a construct belongs to no line */
        pos = stm->pos;
        depth = 1;
        break;
    case IR_MOVE:
        depth = deeper(tidy_exp(tr, &stm->move.dst, pos), tidy_exp(tr, &stm->move.src, pos));
        break;
    case IR_EXP:
        depth = tidy_exp(tr, &stm->exp, pos);
        break;
    case IR_CJUMP:
        depth = deeper(tidy_exp(tr, &stm->cjump.left, pos), tidy_exp(tr, &stm->cjump.right, pos));
        break;
    }
    PUSH(tr->arena, flat, at(pos, stm));
    return depth + 1;
}

/* ESEQ(s1, ESEQ(s2, e)) = ESEQ(SEQ(s1, s2), e), and ESEQ(SEQ(), e) = e. */
static int tidy_eseq(Translator *tr, IrExp **exp, Pos pos)
{
    IrStmList flat = {0};
    int depth = 0;
    for (; (*exp)->kind == IR_ESEQ; *exp = (*exp)->eseq.exp)
        depth = deeper(depth, 1 + flatten(tr, (*exp)->eseq.stm, pos, &flat));
    depth = deeper(depth, tidy_exp(tr, exp, pos));
    if (flat.count > 0)
        *exp = ESEQ(flat.count == 1 ? flat.items[0] : ir_seq(tr->arena, flat), *exp);
    return depth + 1;
}

static int tidy_exp(Translator *tr, IrExp **exp, Pos pos)
{
    IrExp *e = *exp;
    int depth = 0;
    switch (e->kind) {
    case IR_CONST:
    case IR_NAME:
    case IR_TEMP:
        break;
    case IR_BINOP:
        depth = deeper(tidy_exp(tr, &e->binop.left, pos), tidy_exp(tr, &e->binop.right, pos));
        break;
    case IR_MEM:
        depth = tidy_exp(tr, &e->mem.address, pos);
        break;
    case IR_CALL:
        EACH(i, e->call.args)
            depth = deeper(depth, tidy_exp(tr, &e->call.args.items[i], pos));
        break;
    case IR_ESEQ:
        return tidy_eseq(tr, exp, pos);
    }
    return depth + 1;
}

static void tidy_top(Translator *tr, IrStm *stm, Pos pos, IrStmList *body)
{
    if (stm->kind == IR_SEQ) {
        EACH(i, stm->seq)
            tidy_top(tr, stm->seq.items[i], stm->pos.line > 0 ? stm->pos : pos, body);
    } else if (flatten(tr, stm, pos, body) > MAX_DEPTH) {
        IrStmList linear = linearize(tr->arena, &tr->level->temps, (IrStmList){&stm, 1, 1});
        body->count--;
        EACH(i, linear)
            PUSH(tr->arena, body, linear.items[i]);
    }
}

IrStmList tidy(Translator *tr, IrStm *body)
{
    IrStmList statements = {0};
    tidy_top(tr, body, NO_POS, &statements);
    return statements;
}
