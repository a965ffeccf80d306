/* Loads typed documents, from the languages' definitions and with nothing of sdt-translate, whose
 * judge it is. Even the method differs. Every variable is a register, whatever `escapes` says, and
 * there are no static links: functions are not values, so the activation whose variables a nested
 * function sees is always the latest one of the function that declares them.
 *
 * typed.c has names, functions and control; typed_operators.c and typed_objects.c have the rest. */
#ifndef SDT_RUN_LOAD_TYPED_H
#define SDT_RUN_LOAD_TYPED_H

#include "ast/ast.h"
#include "code.h"

typedef struct {
    Code *code;
    const Language *language;
    Program program;
    Map homes;          /* the Home of each variable's binding */
    Map addresses;      /* of each function's binding */
    ExprList functions; /* those with a body */
    Mark loop_exit;
} TypedLoader;

Operand evaluate(TypedLoader *loader, const Expr *e);

/* Makes `e` the site of what follows, and returns the site to go back to. */
int visit_expr(const TypedLoader *loader, const Expr *e);

/* `value`, made safe from whatever evaluating `later` may assign. */
Operand keep_across(const TypedLoader *loader, Operand value, const Expr *later);

void note_event(const TypedLoader *loader, Note note); /* one without a value */

/* Operators. */
Operand evaluate_unary(TypedLoader *loader, const Expr *e);
Operand evaluate_chain(TypedLoader *loader, const Expr *e);
void jump_if(TypedLoader *loader, const Expr *test, bool truth, Mark target);

/* Objects. */
Operand string_literal(TypedLoader *loader, const Expr *e);
Operand default_value(TypedLoader *loader, TypeId type);
Operand checked_address(TypedLoader *loader, const Expr *e); /* of a field or an index */
Operand evaluate_index(TypedLoader *loader, const Expr *e);
Operand evaluate_record(TypedLoader *loader, const Expr *e);
Operand evaluate_items(TypedLoader *loader, const Expr *e); /* a tuple or elements */
Operand evaluate_array(TypedLoader *loader, const Expr *e);
Operand evaluate_new(TypedLoader *loader, const Expr *e);
Operand evaluate_allocate(TypedLoader *loader, const Expr *e);

#define ROUTINE(code, id, ...) code_routine(code, ROUTINE_##id, (Operand[]){__VA_ARGS__})

#endif
