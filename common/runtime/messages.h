/* The text of every run-time error, shared by the runtime and sdt-run so that all engines agree.
 * An error is one line on stderr:
 *
 *     FILE:LINE:COL: runtime error: index 5 is outside an array of length 3
 *
 * without "FILE:LINE:COL: " where no position is known. Each text is a printf format whose only
 * conversion is %d. */
#ifndef SDT_RUNTIME_MESSAGES_H
#define SDT_RUNTIME_MESSAGES_H

enum { RUNTIME_ERROR_STATUS = 120 };

#define MESSAGE_PREFIX "runtime error: "

/* Reported at the position of the routine's call. */
#define MESSAGE_INDEX "index %d is outside an array of length %d"
#define MESSAGE_NIL "field of a nil record"
#define MESSAGE_DIVISION "division by zero"
#define MESSAGE_NEGATIVE_SIZE "array size %d is negative"
#define MESSAGE_ZERO_SIZE "array size 0 is not positive" /* sdt_size_error(0), in S and T */
#define MESSAGE_ASSERT "assertion failed"
#define MESSAGE_CHR "chr(%d) is outside 0 to 255"
#define MESSAGE_SUBSTRING "substring from %d of length %d is outside a string of length %d"

/* sdt_read_int skips white space and byte-order marks, then takes an optional '+' or '-' and
 * digits, which must be followed by white space or the end. Junk is reported before range. */
#define MESSAGE_READ_END "read: expected an integer but the input has ended"
#define MESSAGE_READ_JUNK "read: the input is not an integer"
#define MESSAGE_READ_RANGE "read: the integer does not fit in 32 bits"

/* Reported without a position: where these strike differs between engines. */
#define MESSAGE_MEMORY "out of memory"
#define MESSAGE_STACK "stack overflow"
#define MESSAGE_ACCESS "invalid memory access"
#define MESSAGE_OUTPUT "cannot write the output"
#define MESSAGE_OUTPUT_FULL MESSAGE_OUTPUT ": no space left on device"
#define MESSAGE_OUTPUT_CLOSED MESSAGE_OUTPUT ": broken pipe"
#define MESSAGE_INPUT "cannot read the input"

#endif
