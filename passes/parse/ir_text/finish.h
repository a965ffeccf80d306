/* From the trees that the grammar of IR built to a sound ir document. */
#ifndef SDT_PARSE_IR_TEXT_FINISH_H
#define SDT_PARSE_IR_TEXT_FINISH_H

#include "parser.h"

/* finish.c: keeps the trees within a document's depth, and applies the notes in the margin. */
void ir_text_finish(Parser *parser);
void ir_text_write(Out *out, Source source, FragmentList fragments);

/* link.c: supplies the labels that the text may leave out, then reports all that the verifier
 * finds. False if it found anything. */
bool ir_text_link(Diagnostics *diagnostics, IrText *text);

#endif
