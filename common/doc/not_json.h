/* The messages for text that is not JSON. Its usual cause is a debugging print in the pass before,
 * so they quote the text. Each ends the tool with status 2. */
#ifndef SDT_DOC_NOT_JSON_H
#define SDT_DOC_NOT_JSON_H

#include "doc/splitter.h"

/* Gives the line and the byte, and then the problem. */
_Noreturn void fail_at(Splitter *splitter, size_t at, const char *problem);

/* For a mistake that the splitter has found; the end of the text makes the document "cut off". */
_Noreturn void fail_not_json(Splitter *splitter, size_t at, const char *problem);

/* For a mistake that jansson has found in the piece at `start`. */
_Noreturn void fail_in_piece(Splitter *splitter, size_t start, const json_error_t *error);

_Noreturn void fail_after_document(Splitter *splitter, size_t at);

/* For input that does not start with a document. Returns if none lies after `at` either. */
void fail_if_document_follows(Splitter *splitter, size_t at);

#endif
