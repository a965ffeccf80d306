/* Places that can be read and assigned: variables, array cells and record fields, each behind the
 * check that makes it safe. An array is the address of cell 0, with its length in the word before.
 * A record is the address of its first field, and nil is 0. */
#include "notation.h"

/* CJUMP(op, left, right, ok, fail); fail: EXP(failure); ok: */
IrStm *unless(Translator *tr, RelOp op, IrExp *left, IrExp *right, IrExp *failure)
{
    Label fail = fresh_label(tr, "fail.");
    Label ok = fresh_label(tr, "ok.");
    return SEQ(CJUMP(relop_negated(op), left, right, fail, ok), LABEL(fail), EXP(failure),
               LABEL(ok));
}

IrExp *length_of(Translator *tr, IrExp *array)
{
    return MEM(offset_from(tr, array, LENGTH_OFFSET), region_length());
}

/* MEM(a + i * 4) */
IrExp *cell_of(Translator *tr, TypeId type, IrExp *array, IrExp *index)
{
    if (index->kind == IR_CONST)
        return MEM(offset_from(tr, array, binop_apply(BIN_MUL, index->value, WORD_SIZE)),
                   region_cell(type));
    return MEM(BINOP(BIN_PLUS, array, BINOP(BIN_MUL, index, CONST(WORD_SIZE))), region_cell(type));
}

/* MEM(r + 4n) */
IrExp *field_of(Translator *tr, TypeId type, IrExp *record, int index)
{
    return MEM(offset_from(tr, record, index * WORD_SIZE), region_field(type, index));
}

typedef struct {
    IrStm *setup;
    IrExp *array, *index;
} Subscript;

/* a := E[array]; i := E[index]; fail unless i < length of a
 * One unsigned comparison also catches a negative index. */
static Subscript checked_subscript(Translator *tr, const Expr *e)
{
    IrExp *array = value(tr, e->index.array);
    int assignments = tr->assignments;
    IrExp *index = value(tr, e->index.index);

    /* In a[(a := b; 0)] the array is the old one. */
    IrStm *setup = at(e->pos, NOTHING);
    array = tr->assignments == assignments ? once(tr, setup, array) : snapshot(tr, setup, array);
    index = once(tr, setup, index);
    IrExp *length = length_of(tr, array);
    append(tr, setup,
           unless(tr, REL_ULT, index, length, RUNTIME(INDEX_ERROR, e->pos, index, length)));
    return (Subscript){setup, array, index};
}

static Place place_of_cell(Translator *tr, const Expr *e)
{
    Subscript s = checked_subscript(tr, e);
    return (Place){s.setup, cell_of(tr, e->index.array->type, s.array, s.index)};
}

/* r := E[record]; fail unless r <> nil */
static Place place_of_field(Translator *tr, const Expr *e)
{
    IrStm *setup = at(e->pos, NOTHING);
    IrExp *record = once(tr, setup, value(tr, e->field.record));
    append(tr, setup, unless(tr, REL_NE, record, CONST(0), RUNTIME0(NIL_ERROR, e->pos)));
    return (Place){setup, field_of(tr, e->field.record->type, record, e->field.index)};
}

Place place_of(Translator *tr, const Expr *e)
{
    if (e->kind == EXPR_INDEX)
        return place_of_cell(tr, e);
    if (e->kind == EXPR_FIELD)
        return place_of_field(tr, e);
    return (Place){NOTHING, location_of(tr, &tr->bindings[e->name.binding].variable)};
}

/* E[a[i]] = ESEQ(check, MEM(a + i * 4)); of a string, the low byte of MEM(a + i). */
IrExp *value_of_index(Translator *tr, const Expr *e)
{
    Subscript s = checked_subscript(tr, e);
    if (e->index.array->type != TYPE_STRING)
        return ESEQ(s.setup, cell_of(tr, e->index.array->type, s.array, s.index));
    IrExp *word = MEM(BINOP(BIN_PLUS, s.array, s.index), region_byte());
    return ESEQ(s.setup, BINOP(BIN_AND, word, CONST(UINT8_MAX)));
}
