/* The words of IR as text, in all their spellings. A keyword or an operator may be in any case, and
 * may carry its module's name as in ML (Tree.MOVE), C (T_Move) or Java (BINOP.PLUS). */
#ifndef SDT_PARSE_IR_TEXT_WORDS_H
#define SDT_PARSE_IR_TEXT_WORDS_H

#include "parser.h"

int word_token(const Name *word);
const Name *subscript(const Name *word); /* the x of TEMP_x */

/* Each of these records an error if the word is not one. */
BinOp binop_named(Parser *p, Pos pos, const Name *word);
RelOp relop_named(Parser *p, Pos pos, const Name *word);
int32_t number(Parser *p, Pos pos, const Name *digits, int sign);
const Name *quoted_name(Parser *p, Pos pos, Bytes text);

void begin_note(Parser *p);
void add_to_note(Parser *p, const Name *name);

#endif
