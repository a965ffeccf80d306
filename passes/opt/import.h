/* From canonical trees into SSA. */
#ifndef SDT_OPT_IMPORT_H
#define SDT_OPT_IMPORT_H

#include "ssa/program.h"

/* Tells the program of a fragment, of which it keeps no pointer. Returns the function that a
 * procedure becomes. Returns NULL if the fragment is to be passed on as it is: data, an extern,
 * or a procedure that uses the addresses of its own labels, whose edges cannot be moved. */
Function *import_fragment(Program *program, const Fragment *fragment);

#endif
