/* Constructors of syntax. They draw no random numbers, so they nest freely, and they spell in
 * other words what the language lacks. Those that end in _any take an int that is not storable. */
#ifndef SDT_GEN_BUILD_H
#define SDT_GEN_BUILD_H

#include "generator.h"

ExprList list_of(Generator *g, Expr *const *items); /* up to a NULL */
#define LIST(g, ...) list_of(g, (Expr *[]){__VA_ARGS__, NULL})
#define CALL(g, name, ...) call(g, name_of(name), LIST(g, __VA_ARGS__))
#define SEQUENCE(g, ...) group(g, EXPR_BLOCK, LIST(g, __VA_ARGS__))

Expr *node(Generator *g, ExprKind kind);
Expr *number(Generator *g, int value);
Expr *text(Generator *g, Bytes bytes);
Expr *use(Generator *g, const Variable *variable);
Expr *cell(Generator *g, Expr *array, Expr *index);
Expr *field(Generator *g, Expr *record, const Name *name);
Expr *next_of(Generator *g, Expr *record);
Expr *call(Generator *g, const Name *name, ExprList arguments);
Expr *call_with_any(Generator *g, const Name *name, ExprList arguments);
Expr *group(Generator *g, ExprKind kind, ExprList items);

Expr *unary(Generator *g, UnaryOperator op, Expr *operand);
Expr *chain(Generator *g, Expr *left, Operator op, Expr *right); /* just as it is given */
Expr *binary(Generator *g, Expr *left, Operator op, Expr *right);
Expr *with_number(Generator *g, Expr *left, Operator op, int right);
Expr *offset(Generator *g, Expr *e, int amount);
Expr *remainder_of(Generator *g, Expr *e, int divisor); /* without division, 0 or divisor - 1 */
Expr *with_n(Generator *g, Expr *value, Expr *body);    /* let var n := value in body end */
Expr *the_n(Generator *g);

Expr *assign(Generator *g, Expr *target, Expr *value);
Expr *increase(Generator *g, const Variable *variable, int amount);
Expr *branch(Generator *g, Expr *test, Expr *body, Expr *otherwise); /* otherwise may be NULL */
void add_arm(Generator *g, Expr *branch, Expr *test, Expr *body);
Expr *repeat(Generator *g, ExprKind kind, Expr *test, Expr *body); /* while or do */
Expr *counting(Generator *g, const Variable *counter, Expr *from, Expr *to, Expr *body); /* for */
Expr *returning(Generator *g, Expr *value);
Expr *returning_any(Generator *g, Expr *value);
Expr *variable_node(Generator *g, const Name *name, TypeSyntax *annotation, Expr *value);
Expr *unpack(Generator *g, ExprList patterns, Expr *value);

#endif
