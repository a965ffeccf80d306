/* Making strings, records, tuples and arrays. A tuple is a record that is never assigned to. */
#include "notation.h"

#include <string.h>

static const Type *type_of(const Translator *tr, TypeId type)
{
    return tr->types.items[type];
}

/* The label of a string fragment. Equal literals share one, unless a NUL keeps them from being
 * looked up as names. */
static IrExp *literal(Translator *tr, Bytes bytes)
{
    const Name *key =
        memchr(bytes.data, '\0', bytes.length) ? NULL : name_of_bytes(bytes.data, bytes.length);
    Label label = key ? map_get(&tr->strings, key) : NULL;
    if (label)
        return NAME(label);
    label = namer_fresh(&tr->labels, "string.");
    if (key)
        map_put(&tr->lasting, &tr->strings, key, label);
    document_write_item(tr->writer, &fragment_family,
                        &(Fragment){FRAGMENT_STRING, .label = label, .string = bytes});
    return NAME(label);
}

/* E["text"] = NAME label; where strings are arrays, a fresh copy of that. */
IrExp *value_string(Translator *tr, const Expr *e)
{
    IrExp *string = literal(tr, e->string);
    return e->type == TYPE_STRING ? string : RUNTIME(ARRAY_OF_STRING, e->pos, string);
}

/* Bit i is set if field i is an int, which the collector must not take for an address. */
static int32_t int_fields(IntList parts)
{
    int32_t bits = 0;
    EACH(i, parts)
        if (i < 31 && parts.items[i] == TYPE_INT)
            bits |= 1 << i;
    return bits;
}

/* r := new_record(4n), as the start of ESEQ(..., r); new_mixed_record if it has ints. */
static IrExp *new_record(Translator *tr, TypeId type, Pos pos)
{
    IntList parts = type_of(tr, type)->parts;
    IrExp *r = fresh_temp(tr);
    IrExp *bytes = CONST(parts.count * WORD_SIZE);
    int32_t ints = int_fields(parts);
    IrExp *call =
        ints ? RUNTIME(NEW_MIXED_RECORD, pos, bytes, CONST(ints)) : RUNTIME(NEW_RECORD, pos, bytes);
    return ESEQ(SEQ(MOVE(r, call)), r);
}

static void set_field(Translator *tr, IrExp *made, TypeId type, int index, IrExp *content)
{
    append(tr, made->eseq.stm, MOVE(field_of(tr, type, made->eseq.exp, index), content));
}

/* E[t {f1 = e1, ...}] = ESEQ(r := new_record(4n); MEM(r) := E[e1]; ..., r) */
IrExp *value_record(Translator *tr, const Expr *e)
{
    IrExp *made = new_record(tr, e->type, e->pos);
    EACH(i, e->record.fields)
        set_field(tr, made, e->type, i, value(tr, e->record.fields.items[i]->value));
    return made;
}

IrExp *value_tuple(Translator *tr, const Expr *e)
{
    IrExp *made = new_record(tr, e->type, e->pos);
    EACH(i, e->items)
        set_field(tr, made, e->type, i, value(tr, e->items.items[i]));
    return made;
}

/* The routine checks the length. */
static IrExp *new_array(Translator *tr, TypeId type, IrExp *length, IrExp *content, Pos pos)
{
    TypeId element = type_of(tr, type)->element;
    if (element == TYPE_INT || element == TYPE_BOOL)
        return RUNTIME(NEW_INT_ARRAY, pos, length, content);
    return RUNTIME(NEW_ARRAY, pos, length, content);
}

/* E[t[n] of v] = new_array(E[n], E[v]) */
IrExp *value_array(Translator *tr, const Expr *e)
{
    IrExp *length = value(tr, e->array.size);
    IrExp *content = value(tr, e->array.value);
    return new_array(tr, e->type, length, content, e->pos);
}

/* E[(e0, e1, ...)] = ESEQ(a := new_array(n, 0); a[0] := E[e0]; ..., a) */
IrExp *value_elements(Translator *tr, const Expr *e)
{
    IrStm *seq = NOTHING;
    IrExp *a = snapshot(tr, seq, new_array(tr, e->type, CONST(e->items.count), CONST(0), e->pos));
    EACH(i, e->items)
        append(tr, seq, MOVE(cell_of(tr, e->type, a, CONST(i)), value(tr, e->items.items[i])));
    return ESEQ(seq, a);
}

/* An array whose cells each get their own evaluation of `content`:
 * a := new_array(length, 0); for i := 0 to length - 1 do a[i] := content */
static IrExp *filled_array(Translator *tr, TypeId type, IrExp *length, IrExp *content, Pos pos)
{
    if (content->kind == IR_CONST || content->kind == IR_NAME)
        return new_array(tr, type, length, content, pos);
    IrStm *seq = NOTHING;
    IrExp *a = snapshot(tr, seq, new_array(tr, type, length, CONST(0), pos));
    IrExp *i = fresh_temp(tr);
    Label body = fresh_label(tr, "fill.");
    Label done = fresh_label(tr, "done.");
    append(tr, seq,
           SEQ(MOVE(i, CONST(0)), CJUMP(REL_LT, i, length_of(tr, a), body, done), LABEL(body)));
    append(tr, seq,
           SEQ(MOVE(cell_of(tr, type, a, i), content), MOVE(i, BINOP(BIN_PLUS, i, CONST(1)))));
    append(tr, seq, SEQ(CJUMP(REL_LT, i, length_of(tr, a), body, done), LABEL(done)));
    return ESEQ(seq, a);
}

/* E[new T[n](v)] */
IrExp *value_new(Translator *tr, const Expr *e)
{
    IrExp *length = value(tr, e->array.size);
    IrExp *content = value(tr, e->array.value);
    return filled_array(tr, e->type, length, content, e->pos);
}

static IrExp *default_tuple(Translator *tr, TypeId type, Pos pos)
{
    IntList parts = type_of(tr, type)->parts;
    IrExp *made = new_record(tr, type, pos);
    EACH(i, parts)
        set_field(tr, made, type, i, value_default(tr, parts.items[i], pos));
    return made;
}

IrExp *value_default(Translator *tr, TypeId type, Pos pos)
{
    TypeKind kind = type_of(tr, type)->kind;
    if (kind == TYPE_STRING)
        return literal(tr, (Bytes){"", 0});
    if (kind == TYPE_ARRAY)
        return new_array(tr, type, CONST(0), CONST(0), pos);
    return kind == TYPE_TUPLE ? default_tuple(tr, type, pos) : CONST(0);
}

/* An array of sizes[0] arrays of sizes[1] ... defaults. */
static IrExp *nested_arrays(Translator *tr, TypeId type, IrExp **sizes, int count, Pos pos)
{
    if (count == 0)
        return value_default(tr, type, pos);
    IrExp *row = nested_arrays(tr, type_of(tr, type)->element, sizes + 1, count - 1, pos);
    return filled_array(tr, type, sizes[0], row, pos);
}

/* E[int[h][w]] = evaluate h and w; check both, even if there are no rows; make the arrays. */
IrExp *value_allocate(Translator *tr, const Expr *e)
{
    IrStm *setup = NOTHING;
    IrExp **sizes = NEW_ARRAY(tr->arena, IrExp *, e->items.count);
    EACH(i, e->items)
        sizes[i] = snapshot(tr, setup, value(tr, e->items.items[i]));
    int32_t least = tr->language->empty_arrays_fail ? 1 : 0;
    EACH(i, e->items)
        if (sizes[i]->kind != IR_CONST || sizes[i]->value < least)
            append(
                tr, setup,
                unless(tr, REL_GE, sizes[i], CONST(least), RUNTIME(SIZE_ERROR, e->pos, sizes[i])));
    return ESEQ(setup, nested_arrays(tr, e->type, sizes, e->items.count, e->pos));
}
