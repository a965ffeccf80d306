/* Typed documents: making and using strings, arrays, records and tuples. A tuple is a record that
 * is never stored into again, so copies of it can share it. */
#include "load/typed.h"

/* A loop over the cells of an array. */
typedef struct {
    Operand array, length;
    int index; /* a register */
    Mark top, test;
} Filling;

static const Type *type_of(const TypedLoader *loader, TypeId type)
{
    return loader->program.types.items[type];
}

static Operand word_of(Operand object, int index)
{
    return (Operand){object.base, object.plus + (Word)index * WORD_SIZE};
}

static Operand new_record(Code *code, int fields)
{
    return code_hold(code, ROUTINE(code, NEW_RECORD, constant((Word)fields * WORD_SIZE)));
}

static Operand new_array(Code *code, Operand length)
{
    return code_hold(code, ROUTINE(code, NEW_ARRAY, length, constant(0)));
}

Operand string_literal(TypedLoader *loader, const Expr *e)
{
    Operand string = constant(memory_static_string(loader->code->memory, e->string));
    return e->type == TYPE_STRING ? string : ROUTINE(loader->code, ARRAY_OF_STRING, string);
}

Operand default_value(TypedLoader *loader, TypeId type)
{
    Code *code = loader->code;
    const Type *shape = type_of(loader, type);
    if (shape->kind == TYPE_STRING)
        return constant(memory_static_string(code->memory, (Bytes){0}));
    if (shape->kind == TYPE_ARRAY)
        return new_array(code, constant(0));
    if (shape->kind != TYPE_TUPLE)
        return constant(0);
    Operand tuple = new_record(code, shape->parts.count);
    EACH(i, shape->parts)
        code_store(code, word_of(tuple, i), default_value(loader, shape->parts.items[i]));
    return tuple;
}

Operand checked_address(TypedLoader *loader, const Expr *e)
{
    Code *code = loader->code;
    if (e->kind == EXPR_FIELD) {
        Instruction check = {DO_CHECK_NIL, .a = evaluate(loader, e->field.record)};
        return word_of(code_compute(code, check), e->field.index);
    }
    note_event(loader, NOTE_OPERANDS);
    Operand array = keep_across(loader, evaluate(loader, e->index.array), e->index.index);
    note_event(loader, NOTE_NEXT_OPERAND);
    Operand index = evaluate(loader, e->index.index);
    note_event(loader, NOTE_OPERANDS_END);
    return code_element(code, array, index, e->index.array->type == TYPE_STRING ? 1 : WORD_SIZE);
}

Operand evaluate_index(TypedLoader *loader, const Expr *e)
{
    Operand word = code_load(loader->code, checked_address(loader, e));
    if (e->index.array->type == TYPE_STRING)
        return code_binop(loader->code, BIN_AND, word, constant(UINT8_MAX));
    return word;
}

Operand evaluate_record(TypedLoader *loader, const Expr *e)
{
    Operand record = new_record(loader->code, e->record.fields.count);
    note_event(loader, NOTE_OPERANDS);
    EACH(i, e->record.fields) {
        note_event(loader, NOTE_NEXT_OPERAND);
        code_store(loader->code, word_of(record, i),
                   evaluate(loader, e->record.fields.items[i]->value));
    }
    note_event(loader, NOTE_OPERANDS_END);
    return record;
}

Operand evaluate_items(TypedLoader *loader, const Expr *e)
{
    Code *code = loader->code;
    Operand object = e->kind == EXPR_TUPLE ? new_record(code, e->items.count)
                                           : new_array(code, constant((Word)e->items.count));
    EACH(i, e->items)
        code_store(code, word_of(object, i), evaluate(loader, e->items.items[i]));
    return object;
}

/* t[n] of e: n, then e, then the check of n. */
Operand evaluate_array(TypedLoader *loader, const Expr *e)
{
    Operand length = keep_across(loader, evaluate(loader, e->array.size), e->array.value);
    Operand value = evaluate(loader, e->array.value);
    return ROUTINE(loader->code, NEW_ARRAY, length, value);
}

/* The code between begin_filling and end_filling computes the value of each cell of a new array. */
static Filling begin_filling(Code *code, Operand length)
{
    Filling filling = {new_array(code, length), length};
    filling.index = code_register(code, NULL);
    filling.top = code_mark(code);
    filling.test = code_mark(code);
    code_move(code, filling.index, constant(0));
    code_jump(code, filling.test);
    code_place(code, filling.top);
    return filling;
}

static Operand end_filling(Code *code, Filling filling, Operand value)
{
    Operand index = in_register(filling.index);
    code_store(code, code_element(code, filling.array, index, WORD_SIZE), value);
    code_move(code, filling.index, (Operand){filling.index, 1});
    code_place(code, filling.test);
    code_branch(code, REL_LT, index, filling.length, filling.top);
    return filling.array;
}

/* new T[n](e): n, its check, then e for each cell. */
Operand evaluate_new(TypedLoader *loader, const Expr *e)
{
    Code *code = loader->code;
    Filling filling = begin_filling(code, code_hold(code, evaluate(loader, e->array.size)));
    return end_filling(code, filling, evaluate(loader, e->array.value));
}

static Operand allocate_level(TypedLoader *loader, TypeId type, const Operand *sizes, int levels)
{
    if (levels == 0)
        return default_value(loader, type);
    TypeId element = type_of(loader, type)->element;
    if (element == TYPE_INT || element == TYPE_BOOL)
        return new_array(loader->code, sizes[0]);
    Filling filling = begin_filling(loader->code, sizes[0]);
    return end_filling(loader->code, filling,
                       allocate_level(loader, element, sizes + 1, levels - 1));
}

/* Every size is evaluated, then every size is checked, and only then is anything made. */
Operand evaluate_allocate(TypedLoader *loader, const Expr *e)
{
    Code *code = loader->code;
    OperandList sizes = {0};
    EACH(i, e->items)
        PUSH(code->arena, &sizes, code_hold(code, evaluate(loader, e->items.items[i])));
    EACH(i, sizes) {
        Mark allowed = code_mark(code);
        code_branch(code, loader->language->empty_arrays_fail ? REL_GT : REL_GE, sizes.items[i],
                    constant(0), allowed);
        code_discard(code, ROUTINE(code, SIZE_ERROR, sizes.items[i]));
        code_place(code, allowed);
    }
    return allocate_level(loader, e->type, sizes.items, sizes.count);
}
