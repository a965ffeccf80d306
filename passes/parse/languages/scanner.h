/* What joins a flex scanner to its grammar. A scanner includes this, and ends with
 * DEFINE_LANGUAGE(prefix), which defines the grammar's prefix_lex and parser.h's prefix_run. */
#ifndef SDT_PARSE_LANGUAGES_SCANNER_H
#define SDT_PARSE_LANGUAGES_SCANNER_H

#include "scan.h"

enum { TOKEN_ERROR = 256 }; /* bison's number for "already reported" */

#define YY_DECL static int next_token(Value *value, Parser *p)

/* After a fault the scanner stops at the next lexeme. */
#define YY_USER_ACTION                                                                             \
    if (p->error.message)                                                                          \
        return 0;                                                                                  \
    scan_advance(p, (size_t)yyleng, YY_START == INITIAL);

#define DEFINE_LANGUAGE(prefix)                                                                    \
    int prefix##_lex(Value *value, Pos *pos, Parser *p)                                            \
    {                                                                                              \
        p->previous = p->current;                                                                  \
        p->previous_end = p->next.pos;                                                             \
        p->current = next_token(value, p);                                                         \
        if (p->current == 0)                                                                       \
            scan_end_of_text(p);                                                                   \
        *pos = p->token.pos;                                                                       \
        return p->error.message ? TOKEN_ERROR : p->current;                                        \
    }                                                                                              \
                                                                                                   \
    void prefix##_run(Parser *p)                                                                   \
    {                                                                                              \
        yy_scan_bytes(p->text.data, (int)p->text.length);                                          \
        prefix##_parse(p);                                                                         \
        yylex_destroy();                                                                           \
    }

#endif
