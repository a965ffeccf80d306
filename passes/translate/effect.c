/* S[e]: an IR statement with the effects of e. */
#include "notation.h"

/* S[p := v] = find and check p; MOVE(p, E[v]) */
static IrStm *effect_assign(Translator *tr, const Expr *e)
{
    Place place = place_of(tr, e->assign.target);
    IrExp *stored = value(tr, e->assign.value);
    tr->assignments++;
    return SEQ(place.setup, MOVE(place.location, stored));
}

IrStm *initialize(Translator *tr, const Expr *variable, IrExp *initial)
{
    Access *access = &tr->bindings[variable->variable.binding].variable;
    *access = new_local(tr, variable);
    return MOVE(location_of(tr, access), initial);
}

/* S[var x := v] = MOVE(x, E[v]) */
static IrStm *effect_variable(Translator *tr, const Expr *e)
{
    return initialize(tr, e, value(tr, e->variable.value));
}

/* S[(x1, ..., xn) = v] = t := E[v]; x1 := MEM(t); ...; xn := MEM(t + 4(n - 1)) */
static IrStm *effect_unpack(Translator *tr, const Expr *e)
{
    ExprList patterns = e->unpack.patterns;
    IrStm *seq = NOTHING;
    IrExp *whole = snapshot(tr, seq, value(tr, e->unpack.value));
    EACH(i, patterns) {
        IrExp *part = patterns.count == 1 ? whole : field_of(tr, e->unpack.value->type, whole, i);
        if (patterns.items[i]->kind == EXPR_VARIABLE)
            append(tr, seq, initialize(tr, patterns.items[i], part));
    }
    return seq;
}

static IrStm *arm_effect(Translator *tr, const Expr *body, const void *unused)
{
    (void)unused;
    return effect(tr, body);
}

/* S[if a then s] = C[a, t, f]; t: S[s]; f: */
static IrStm *effect_if(Translator *tr, const Expr *e)
{
    return control_arms(tr, e, fresh_label(tr, "join."), arm_effect, NULL);
}

/* S[return v] = MOVE(RV, E[v]); JUMP epilogue */
static IrStm *effect_return(Translator *tr, const Expr *e)
{
    Level *level = tr->level;
    if (!level->epilogue)
        level->epilogue = fresh_label(tr, "epilogue.");
    if (!e->returned)
        return JUMP(level->epilogue);
    return SEQ(MOVE(TEMP(temp_rv()), value(tr, e->returned)), JUMP(level->epilogue));
}

static ExprList items_of(const Expr *sequence)
{
    return sequence->kind == EXPR_LET ? sequence->let.body : sequence->items;
}

const Expr *last_item(const Expr *sequence)
{
    ExprList items = items_of(sequence);
    return LAST(items);
}

/* S's variables are all set before the program starts, though each has the position of its first
 * use. A breakpoint on that line should not stop here. */
static IrStm *effect_declaration(Translator *tr, const Expr *let, const Expr *declaration)
{
    if (!tr->choices.debug || !tr->language->no_scopes || declaration->kind != EXPR_VARIABLE ||
        declaration->variable.value->kind != EXPR_DEFAULT)
        return effect(tr, declaration);
    IrExp *initial = value_default(tr, declaration->variable.holds, let->pos);
    return at(let->pos, initialize(tr, declaration, initial));
}

/* S[d1]; ...; S[s1]; ... for the declarations of a let and all but the last item. */
IrStm *effect_before_last(Translator *tr, const Expr *sequence)
{
    IrStm *seq = NOTHING;
    if (sequence->kind == EXPR_LET) {
        declare_functions(tr, sequence->let.declarations, tr->level);
        EACH(i, sequence->let.declarations)
            append(tr, seq, effect_declaration(tr, sequence, sequence->let.declarations.items[i]));
    }
    ExprList items = items_of(sequence);
    for (int i = 0; i < items.count - 1; i++)
        append(tr, seq, effect(tr, items.items[i]));
    return seq;
}

/* S[(s1; ...; sn)] = S[s1]; ...; S[sn], and so for let. */
static IrStm *effect_sequence(Translator *tr, const Expr *e)
{
    IrStm *seq = effect_before_last(tr, e);
    if (items_of(e).count > 0)
        append(tr, seq, effect(tr, last_item(e)));
    return seq;
}

static IrStm *effect_by_kind(Translator *tr, const Expr *e)
{
    switch (e->kind) {
    case EXPR_CALL:
        return EXP(call_of(tr, e));
    case EXPR_ASSIGN:
        return effect_assign(tr, e);
    case EXPR_IF:
        return effect_if(tr, e);
    case EXPR_WHILE:
        return effect_while(tr, e);
    case EXPR_DO:
        return effect_do(tr, e);
    case EXPR_FOR:
        return effect_for(tr, e);
    case EXPR_BREAK:
        return JUMP(tr->level->loop_exit);
    case EXPR_RETURN:
        return effect_return(tr, e);
    case EXPR_BLOCK:
    case EXPR_LET:
        return effect_sequence(tr, e);
    case EXPR_VARIABLE:
        return effect_variable(tr, e);
    case EXPR_UNPACK:
        return effect_unpack(tr, e);
    case EXPR_FUNCTION:
        translate_function(tr, e);
        return NOTHING;
    case EXPR_TYPE:
    case EXPR_USE:
    case EXPR_IGNORE:
    case EXPR_INT:
    case EXPR_BOOL:
    case EXPR_NIL:
    case EXPR_NAME:
        return NOTHING;
    case EXPR_STRING:
    case EXPR_FIELD:
    case EXPR_INDEX:
    case EXPR_UNARY:
    case EXPR_CHAIN:
    case EXPR_RECORD:
    case EXPR_ARRAY:
    case EXPR_NEW:
    case EXPR_TUPLE:
    case EXPR_ELEMENTS:
    case EXPR_ALLOCATE:
    case EXPR_DEFAULT:
        return EXP(value(tr, e)); /* Ex to Nx */
    case EXPR_MODULE:
    case EXPR_APPLY:
    case EXPR_LIST:
        break;
    }
    UNREACHABLE();
}

IrStm *effect(Translator *tr, const Expr *e)
{
    return at(e->pos, effect_by_kind(tr, e));
}
