/* What every grammar needs before its rules. */
#ifndef SDT_PARSE_LANGUAGES_GRAMMAR_H
#define SDT_PARSE_LANGUAGES_GRAMMAR_H

#include "build.h"
#include "syntax_error.h"

/* A rule is placed at its first token. */
#define YYLLOC_DEFAULT(result, parts, count) ((result) = YYRHSLOC(parts, (count) ? 1 : 0))

/* An `else if` chain stays on bison's stack, which is on the heap, until its last arm. */
#define YYMAXDEPTH 2000000

/* With a custom reporter for syntax errors, bison calls this only when that stack is full. */
#define GRAMMAR_ERROR(place, p, message) parser_fail_nesting(p, (p)->token.pos)

#endif
