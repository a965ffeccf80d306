/* Records: their types, the expression that makes one, and the selection of a field. */
#include "checker.h"

enum { NO_FIELD = -1 };

static const void *field_key(TypeId record, const Name *name)
{
    return map_key((unsigned long)record << 32 | (unsigned long)name->id);
}

static int field_index(const Checker *checker, TypeId record, const Name *name)
{
    return (int)map_get_int(&checker->fields, field_key(record, name), NO_FIELD);
}

void define_record(Checker *checker, TypeId record, FieldSyntaxList fields)
{
    Type *type = type_at(&checker->types, record);
    EACH(i, fields) {
        const FieldSyntax *field = fields.items[i];
        if (field_index(checker, record, field->name) == NO_FIELD)
            map_put_int(checker->arena, &checker->fields, field_key(record, field->name), i);
        else
            complain(checker, field->pos, "field '%s' is declared twice", field->name->text);
        PUSH(checker->arena, &type->fields, field->name);
        PUSH(checker->arena, &type->parts, resolve_type(checker, field->type));
    }
}

static int resolve_field(Checker *checker, TypeId record, const Name *name, Pos pos)
{
    int index = field_index(checker, record, name);
    if (index != NO_FIELD)
        return index;
    NameList fields = type_at(&checker->types, record)->fields;
    Guess guess = {name->text};
    if (may_search(checker))
        EACH(i, fields)
            guess_consider(&guess, fields.items[i]->text);
    complain(checker, pos, "record type '%s' has no field '%s'%s", describe(checker, record),
             name->text, guess_text(checker, &guess));
    return NO_FIELD;
}

/* r.f */
TypeId check_field(Checker *checker, Expr *e)
{
    TypeId record = check(checker, e->field.record);
    if (!type_is(&checker->types, record, TYPE_RECORD)) {
        complain_of_kind(checker, e->field.record, "a record",
                         arena_format(checker->arena, "before '.%s'", e->field.name->text));
        return TYPE_WRONG;
    }
    e->field.index = resolve_field(checker, record, e->field.name, e->pos);
    if (e->field.index == NO_FIELD)
        return TYPE_WRONG;
    return type_at(&checker->types, record)->parts.items[e->field.index];
}

/* Fields are given in full and in order. Only the first departure is a mistake of its own, and
 * a field that the record lacks has been reported. */
static void check_field_order(Checker *checker, const Expr *e, TypeId record)
{
    NameList declared = type_at(&checker->types, record)->fields;
    FieldValueList given = e->record.fields;
    int i = 0;
    while (i < given.count && i < declared.count && given.items[i]->name == declared.items[i])
        i++;
    if (i == given.count) {
        if (i < declared.count)
            complain(checker, e->pos, "field '%s' of '%s' is missing", declared.items[i]->text,
                     describe(checker, record));
        return;
    }
    const FieldValue *field = given.items[i];
    int index = field_index(checker, record, field->name);
    if (index > i)
        complain(checker, field->pos,
                 "expected field '%s', found '%s': fields are given in full and in order",
                 declared.items[i]->text, field->name->text);
    else if (index != NO_FIELD)
        complain(checker, field->pos, "field '%s' is given twice", field->name->text);
}

/* t {f = e, ...} */
TypeId check_record(Checker *checker, Expr *e)
{
    TypeId record = resolve_type_name(checker, e->record.type_name, e->pos);
    bool is_record = type_is(&checker->types, record, TYPE_RECORD);
    if (is_record)
        check_field_order(checker, e, record);
    else if (record != TYPE_WRONG)
        complain(checker, e->pos, "'%s' is not a record type", e->record.type_name->text);
    EACH(i, e->record.fields) {
        FieldValue *field = e->record.fields.items[i];
        int index = is_record ? resolve_field(checker, record, field->name, field->pos) : NO_FIELD;
        TypeId wanted =
            index == NO_FIELD ? TYPE_WRONG : type_at(&checker->types, record)->parts.items[index];
        expect(checker, field->value, wanted, "for field '%s'", field->name->text);
    }
    return is_record ? record : TYPE_WRONG;
}
