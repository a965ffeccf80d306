/* Where jansson is called: it parses pieces of JSON text into an arena. */
#ifndef SDT_DOC_PIECES_H
#define SDT_DOC_PIECES_H

#include "base/name.h"

#include <jansson.h>
#include <string.h>

/* NULL if the text is not JSON; `error` then says why, and after how many bytes. */
json_t *parse_piece(Arena *arena, Bytes text, json_error_t *error);

/* The text of a string that holds no NUL; otherwise "". */
static inline const char *word_in(const json_t *json)
{
    const char *text = json_string_value(json);
    return text && strlen(text) == json_string_length(json) ? text : "";
}

#endif
