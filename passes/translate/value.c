/* E[e]: an IR expression with the effects and the value of e. */
#include "notation.h"

bool has_value(const Expr *e)
{
    return e->type != TYPE_VOID && e->type != TYPE_NEVER;
}

/* MOVE(temp, E[e]), placed where the value of e comes from, so that a debugger shows that line. */
IrStm *value_into(Translator *tr, IrExp *temp, const Expr *e)
{
    const Expr *source = e;
    while ((source->kind == EXPR_BLOCK || source->kind == EXPR_LET) && has_value(source))
        source = last_item(source);
    return at(source->pos, MOVE(temp, value(tr, e)));
}

/* Nx to Ex: E[s] = ESEQ(S[s], 0) */
static IrExp *value_of_effect(Translator *tr, const Expr *e)
{
    return ESEQ(effect(tr, e), CONST(0));
}

/* Cx to Ex: r := 1; jumps; f: r := 0; t: r */
IrExp *value_of_control(Translator *tr, IrStm *jumps, Label t, Label f)
{
    IrExp *r = fresh_temp(tr);
    return ESEQ(SEQ(MOVE(r, CONST(1)), jumps, LABEL(f), MOVE(r, CONST(0)), LABEL(t)), r);
}

/* E[!a] = C[a, f, t] as a value */
static IrExp *value_not(Translator *tr, const Expr *operand)
{
    Label t = fresh_label(tr, "true.");
    Label f = fresh_label(tr, "false.");
    return value_of_control(tr, control(tr, operand, f, t), t, f);
}

/* E[-a] = 0 - E[a];  E[length a] = MEM(E[a] - 4) */
static IrExp *value_unary(Translator *tr, const Expr *e)
{
    const Expr *operand = e->unary.operand;
    switch (e->unary.op) {
    case UNARY_NEGATE:
        if (operand->kind == EXPR_INT)
            return CONST(binop_apply(BIN_MINUS, 0, operand->integer));
        return BINOP(BIN_MINUS, CONST(0), value(tr, operand));
    case UNARY_NOT:
        return value_not(tr, operand);
    case UNARY_LENGTH:
        return length_of(tr, value(tr, operand));
    }
    UNREACHABLE();
}

/* E[r.f] = ESEQ(find and check the place, its location) */
static IrExp *value_of_place(Translator *tr, const Expr *e)
{
    Place place = place_of(tr, e);
    return ESEQ(place.setup, place.location);
}

/* E[x] = its location */
static IrExp *value_name(Translator *tr, const Expr *e)
{
    const Access *x = &tr->bindings[e->name.binding].variable;
    return x->is_bool_from_c ? bool_from_c(tr, location_of(tr, x)) : location_of(tr, x);
}

/* E[p = v] = ESEQ(p := ESEQ(t := E[v], t), t) */
static IrExp *value_assign(Translator *tr, const Expr *e)
{
    Place place = place_of(tr, e->assign.target);
    IrExp *t = fresh_temp(tr);
    IrExp *stored = ESEQ(MOVE(t, value(tr, e->assign.value)), t);
    tr->assignments++;
    return ESEQ(SEQ(place.setup, MOVE(place.location, stored)), t);
}

static IrStm *arm_into(Translator *tr, const Expr *body, const void *result)
{
    return value_into(tr, TEMP(result), body);
}

/* E[if a then b else c] = ESEQ(C[a, t, f]; t: r := E[b]; JUMP join; f: r := E[c]; join:, r) */
static IrExp *value_if(Translator *tr, const Expr *e)
{
    IrExp *r = fresh_temp(tr);
    return ESEQ(control_arms(tr, e, fresh_label(tr, "join."), arm_into, r->temp), r);
}

/* E[(s1; ...; sn; e)] = ESEQ(S[s1]; ...; S[sn], E[e]), and so for let. */
static IrExp *value_sequence(Translator *tr, const Expr *e)
{
    IrStm *before = effect_before_last(tr, e);
    return ESEQ(before, value(tr, last_item(e)));
}

static IrExp *value_by_kind(Translator *tr, const Expr *e)
{
    switch (e->kind) {
    case EXPR_INT:
        return CONST(e->integer);
    case EXPR_BOOL:
        return CONST(e->boolean);
    case EXPR_NIL:
        return CONST(0);
    case EXPR_STRING:
        return value_string(tr, e);
    case EXPR_NAME:
        return value_name(tr, e);
    case EXPR_FIELD:
        return value_of_place(tr, e);
    case EXPR_INDEX:
        return value_of_index(tr, e);
    case EXPR_UNARY:
        return value_unary(tr, e);
    case EXPR_CHAIN:
        return value_chain(tr, e);
    case EXPR_RECORD:
        return value_record(tr, e);
    case EXPR_TUPLE:
        return value_tuple(tr, e);
    case EXPR_ARRAY:
        return value_array(tr, e);
    case EXPR_NEW:
        return value_new(tr, e);
    case EXPR_ELEMENTS:
        return value_elements(tr, e);
    case EXPR_ALLOCATE:
        return value_allocate(tr, e);
    case EXPR_DEFAULT:
        return value_default(tr, e->type, e->pos);
    case EXPR_CALL:
        return has_value(e) ? call_of(tr, e) : value_of_effect(tr, e);
    case EXPR_ASSIGN:
        return has_value(e) ? value_assign(tr, e) : value_of_effect(tr, e);
    case EXPR_IF:
        return has_value(e) ? value_if(tr, e) : value_of_effect(tr, e);
    case EXPR_BLOCK:
    case EXPR_LET:
        return has_value(e) ? value_sequence(tr, e) : value_of_effect(tr, e);
    case EXPR_WHILE:
    case EXPR_DO:
    case EXPR_FOR:
    case EXPR_BREAK:
    case EXPR_RETURN:
    case EXPR_VARIABLE:
    case EXPR_FUNCTION:
    case EXPR_TYPE:
    case EXPR_USE:
    case EXPR_UNPACK:
    case EXPR_IGNORE:
        return value_of_effect(tr, e);
    case EXPR_MODULE:
    case EXPR_APPLY:
    case EXPR_LIST:
        break;
    }
    UNREACHABLE();
}

IrExp *value(Translator *tr, const Expr *e)
{
    IrExp *exp = value_by_kind(tr, e);
    if (exp->kind != IR_ESEQ)
        return exp;
    const IrStm *stm = at(e->pos, exp->eseq.stm);
    return stm->kind == IR_SEQ && stm->seq.count == 0 ? exp->eseq.exp : exp;
}
