/* The table of a program's types and the rules that relate them. sdt-check infers types by these
 * rules, and the verifier holds typed documents to the same ones. */
#ifndef SDT_AST_TYPING_H
#define SDT_AST_TYPING_H

#include "ast/ast.h"
#include "base/map.h"

/* The type of an expression that is wrong. It fits everything, so one mistake gives one message.
 * No document holds it. */
enum { TYPE_WRONG = -1 };

typedef struct {
    Arena *arena;
    const Language *language;
    TypeList list;
    Map arrays, tuples; /* the index of each structural type, by its parts */
} TypeTable;

TypeTable type_table_new(Arena *arena, const Language *language); /* holds the basic types */

/* A type unlike any other, whose parts the caller fills in. */
TypeId type_declare(TypeTable *types, TypeKind kind, const Name *name, Pos pos);

/* The one type with these parts; wrong if a part is. */
TypeId type_array_of(TypeTable *types, TypeId element);
TypeId type_tuple_of(TypeTable *types, IntList parts);

TypeId type_of_truth(const TypeTable *types); /* of tests and comparisons */
TypeId type_of_text(TypeTable *types);        /* of string literals */

Type *type_at(const TypeTable *types, TypeId type);
bool type_is(const TypeTable *types, TypeId type, TypeKind kind);

/* Whether the language lets a cell, a field or a parameter hold this type. */
bool type_is_storable(const TypeTable *types, TypeId type);

/* Whether a value of type `found` may stand where `wanted` is needed. */
bool type_fits(const TypeTable *types, TypeId found, TypeId wanted);

/* Whichever of the two both fit; wrong if neither. */
TypeId type_join(const TypeTable *types, TypeId a, TypeId b);

/* What each operation gives; wrong if it does not apply to such operands. */
TypeId type_of_binary(const TypeTable *types, Operator op, TypeId left, TypeId right);
TypeId type_of_unary(const TypeTable *types, UnaryOperator op, TypeId operand);
TypeId type_of_element(const TypeTable *types, TypeId indexed);

/* `while (true)`: only a break can end it. */
bool loop_is_endless(const Expr *loop);

const char *type_text(const TypeTable *types, TypeId type); /* as the language spells it */

#endif
