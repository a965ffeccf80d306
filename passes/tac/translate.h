#ifndef SDT_TAC_TRANSLATE_H
#define SDT_TAC_TRANSLATE_H

#include "ast/ast.h"
#include "tac/tac.h"

/* Reports an error, and gives false, if nested `do` loops would make the code too large. */
bool check_growth(Diagnostics *diagnostics, const Expr *root);

TacProgram translate_to_tac(Arena *arena, const Program *program);

#endif
