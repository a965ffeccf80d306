/* The actions of the grammars: a constructor for each kind of node. */
#ifndef SDT_PARSE_BUILD_H
#define SDT_PARSE_BUILD_H

#include "parser.h"

#define NONE ((ExprList){0})

ExprList append(Parser *p, ExprList list, Expr *item);
TypeSyntaxList append_type(Parser *p, TypeSyntaxList list, TypeSyntax *item);
FieldValueList append_field_value(Parser *p, FieldValueList list, Pos pos, const Name *name,
                                  Expr *value);
FieldSyntaxList append_field_type(Parser *p, FieldSyntaxList list, Pos pos, const Name *name,
                                  TypeSyntax *type);

/* Expressions. */
Expr *new_leaf(Parser *p, Pos pos, ExprKind kind); /* nil, break, ignore */
Expr *new_int(Parser *p, Pos pos, int32_t value);
Expr *new_bool(Parser *p, Pos pos, bool value);
Expr *new_string(Parser *p, Pos pos, Bytes value);
Expr *new_name(Parser *p, Pos pos, const Name *name);
Expr *new_field(Parser *p, Pos pos, Expr *record, const Name *name);
Expr *new_index(Parser *p, Pos pos, Expr *array, Expr *index);
Expr *new_call(Parser *p, Pos pos, const Name *name, ExprList arguments);
Expr *new_apply(Parser *p, Pos pos, Expr *function, Expr *argument);
Expr *new_unary(Parser *p, Pos pos, UnaryOperator op, Expr *operand);
Expr *new_binary(Parser *p, Pos pos, Expr *left, Operator op, Expr *right);
Expr *new_record(Parser *p, Pos pos, const Name *type, FieldValueList fields);
Expr *new_array(Parser *p, Pos pos, ExprKind kind, TypeSyntax *type, Expr *size, Expr *value);

/* A block or a list; the second gives a lone expression itself, for (e) is just e. */
Expr *new_items(Parser *p, Pos pos, ExprKind kind, ExprList items);
Expr *new_parenthesised(Parser *p, Pos pos, ExprKind kind, ExprList items);
Expr *parenthesised(Parser *p, Expr *e);

/* Statements. */
Expr *new_assign(Parser *p, Pos pos, Expr *target, Expr *value);
Expr *new_unpack(Parser *p, Pos pos, ExprList patterns, Expr *value);
Expr *new_if(Parser *p, Pos pos, Expr *test, Expr *body, Expr *otherwise);
Expr *new_loop(Parser *p, Pos pos, ExprKind kind, Expr *test, Expr *body);
Expr *new_for(Parser *p, Pos pos, Expr *variable, Expr *from, Expr *to, Expr *body);
Expr *new_return(Parser *p, Pos pos, Expr *value);
Expr *new_let(Parser *p, Pos pos, ExprList declarations, ExprList body);

/* S's own statements, in the terms of the shared tree. */
Expr *new_increment(Parser *p, Pos pos, Expr *target);
Expr *new_read(Parser *p, Pos pos, Expr *target);
Expr *new_print(Parser *p, Pos pos, Expr *value);

/* Declarations. The parts after `=` are added to the head that the grammar has already built. */
Expr *new_module(Parser *p, ExprList declarations);
Expr *new_use(Parser *p, Pos pos, const Name *alias, const Name *module, const Name *name);
Expr *new_variable(Parser *p, Pos pos, const Name *name, TypeSyntax *annotation);
Expr *with_value(Expr *variable, Expr *value);
Expr *with_constant(Parser *p, Expr *variable, Expr *value);
Expr *new_function(Parser *p, Pos pos, const Name *name, ExprList parameters, TypeSyntax *result);
Expr *with_body(Expr *function, Expr *body);
Expr *new_type_declaration(Parser *p, Pos pos, const Name *name, TypeSyntax *definition);

/* Types. */
TypeSyntax *new_named_type(Parser *p, Pos pos, const Name *name);
TypeSyntax *new_array_type(Parser *p, Pos pos, TypeSyntax *element, Expr *size);
TypeSyntax *new_record_type(Parser *p, Pos pos, FieldSyntaxList fields);
TypeSyntax *new_tuple_type(Parser *p, Pos pos, TypeSyntaxList items);

/* Puts `element` inside the innermost of some nested array types, which may be none. */
TypeSyntax *with_element(TypeSyntax *dimensions, TypeSyntax *element);

/* T. */
#define INSTRUCTION(p, ...) new_instruction(p, (TacInstruction){.kind = __VA_ARGS__})
TacInstruction *new_instruction(Parser *p, TacInstruction instruction);
void add_instruction(Parser *p, Pos pos, int32_t label, TacInstruction *instruction);

#endif
