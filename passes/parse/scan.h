/* The actions of the flex scanners. They work on the lexeme just matched, which they find in the
 * parser's text. One that meets a fault records it, and the grammar then gets no further token. */
#ifndef SDT_PARSE_SCAN_H
#define SDT_PARSE_SCAN_H

#include "parser.h"

/* Moves over a lexeme of `length` bytes. Runs before every action. */
void scan_advance(Parser *parser, size_t length, bool starts_token);
void scan_end_of_text(Parser *parser);

const Name *scan_name(Parser *parser);
int32_t scan_number(Parser *parser);

/* These two return the bracket, which is its own token. */
int scan_open(Parser *parser);
int scan_close(Parser *parser);

/* Pieces of a string: the lexeme as it is, or the byte that it stands for. */
void scan_text(Parser *parser);
void scan_byte(Parser *parser, int byte);
void scan_escape(Parser *parser); /* a backslash and one character */
void scan_numeric_escape(Parser *parser, int skip, int base);

/* Each ends a literal. */
Bytes scan_string(Parser *parser);
int32_t scan_character(Parser *parser);

/* Faults. */
void scan_stray(Parser *parser);
void scan_bad_escape(Parser *parser, const char *known);
void scan_unclosed(Parser *parser, const char *what, const char *limit); /* "string", "line" */

#endif
