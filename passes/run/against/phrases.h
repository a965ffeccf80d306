/* Values, actions and nodes in words. The texts live in the code's arena. */
#ifndef SDT_RUN_AGAINST_PHRASES_H
#define SDT_RUN_AGAINST_PHRASES_H

#include "against/history.h"

const char *phrase_value(const History *history, int action);  /* 5, "text", record 2 */
const char *phrase_action(const History *history, int action); /* 3 < 4 is true */

/* In the notation of the stage, on one line, cut to the part around the site's own node. */
const char *phrase_statement(const Code *code, int site);
const char *phrase_node(const Code *code, int site); /* shorter, and the node alone */

#endif
