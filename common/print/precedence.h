/* How each language spells an operator, and how tightly it binds. The grammars declare the same
 * order to bison; this tells the parser where a chain ends, and the printer where parentheses go.
 */
#ifndef SDT_PRINT_PRECEDENCE_H
#define SDT_PRINT_PRECEDENCE_H

#include "ast/ast.h"

/* Loosest first. */
typedef enum {
    LEVEL_STATEMENT,
    LEVEL_ASSIGNMENT,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_EQUALITY, /* Tiger and S have all their comparisons here */
    LEVEL_ORDER,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_UNARY,
    LEVEL_POSTFIX,
} Level;

Level operator_level(const Language *language, Operator op);
const char *operator_spelling(const Language *language, Operator op);

#endif
