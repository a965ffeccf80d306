/* Tiger has no characters, only strings of length 1. Where such a string is made and then only
 * looked at, its code can be used instead, and the call that made it becomes removable. */
#ifndef SDT_OPT_STRINGS_H
#define SDT_OPT_STRINGS_H

#include "ssa/fold.h"
#include "ssa/program.h"

enum { BYTE_VALUES = 256 };

const Literal *literal_of(const Value *string); /* NULL if it is not one */

/* Whether the string is known to have one character. */
bool is_character(const Value *string);

/* Of such a string. If the call that makes it could fail, a check takes that over. */
Value *character_code(Function *function, Value *string);

/* Whether it is known to have at most one; if so, its code, which is -1 if it is empty. */
bool is_short(const Value *string);
Value *short_code(Function *function, Value *string);

/* The string that has this code. */
Value *spell_code(Cursor at, Value *code, bool may_be_empty);

Value *insert_routine_call(Cursor at, RoutineId id, Value *only_argument);

Value *string_length(Cursor at, Value *string);

/* The first `count` bytes, up to four, as a little-endian number; 0 for one of the empty string. */
Value *leading_bytes(Cursor at, Value *string, int count);

/* Unless the condition holds, the call at the cursor fails. Puts a check of that before it, which
 * calls the same routine to report the error. */
void check_call(Cursor at, Condition succeeds);

#endif
