/* The user's test command as a script for sh. */
#ifndef SDT_REDUCE_COMMAND_H
#define SDT_REDUCE_COMMAND_H

#include "base/arena.h"

#define CANDIDATE_VARIABLE "SDT_CANDIDATE"

/* Each {} becomes the candidate's path. A command with no {}, no $1 and no mention of the
 * variable gets the path as a last argument. */
const char *script_of_command(Arena *arena, const char *command);

#endif
