/* Prints a tree as source text: indented, broken to 100 columns, with few parentheses.
 *
 * A tree from sdt-parse parses back to the same tree, positions aside. Any other prints as source
 * with the same meaning, as far as the language can spell it: a name that it cannot is replaced by
 * a fresh one. A typed program shows each inferred type in a comment. */
#ifndef SDT_PRINT_SOURCE_H
#define SDT_PRINT_SOURCE_H

#include "ast/ast.h"

void print_program(Out *out, const Language *language, const Program *program, Stage stage);

#endif
