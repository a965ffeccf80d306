/* Where jansson is called: it parses pieces of JSON text into arenas.
 *
 * That is most of the time that a pass takes, and a pass that needs its whole input has nothing
 * to overlap with in the pipe. So a list of pieces is shared with a second thread, which does
 * nothing else and has ended when the call returns. */
#ifndef SDT_DOC_PIECES_H
#define SDT_DOC_PIECES_H

#include "base/name.h"

#include <jansson.h>
#include <string.h>

/* What jansson has built, by the thread that built it. */
typedef struct {
    Arena first, second;
} Parsed;

typedef struct {
    Bytes text;
    json_t *json; /* NULL if it is left to parse_piece, as unusual or wrong */
} Piece;

/* NULL if the text is not JSON; `error` then says why, and after how many bytes. */
json_t *parse_piece(Parsed *parsed, Bytes text, json_error_t *error);
void parse_pieces(Parsed *parsed, Piece *pieces, int count);

/* The text of a string that holds no NUL; otherwise "". */
static inline const char *word_in(const json_t *json)
{
    const char *text = json_string_value(json);
    return text && strlen(text) == json_string_length(json) ? text : "";
}

#endif
