/* A loader for each stage. It reads the rest of code->document, builds its code, and returns the
 * address of the procedure that starts the program. */
#ifndef SDT_RUN_LOAD_LOAD_H
#define SDT_RUN_LOAD_LOAD_H

#include "code.h"

Word load_typed(Code *code);
Word load_ir(Code *code); /* canon too */
Word load_place(Code *code);
Word load_tac(Code *code);

#define PROGRAM_NAME "(program)" /* for code that is in no function */
#define NO_MAIN "the program has no main function, so it can only be linked with C"

#endif
