/* Syntax errors in the user's terms: "expected an expression" in place of eleven tokens. */
#ifndef SDT_PARSE_SYNTAX_ERROR_H
#define SDT_PARSE_SYNTAX_ERROR_H

#include "parser.h"

enum { MAX_TOKEN_KINDS = 64 };

/* The current token is none of `expected`. Tokens go by the names that bison gives them. */
void syntax_error(Parser *parser, const char *found, const char *const *expected, int count);

/* Records an error if the current token is part of another language's spelling, such as == in
 * Tiger, and says whether it did. */
bool syntax_error_foreign_habit(Parser *parser);

void syntax_error_large_number(Parser *parser);

#endif
