/* Which word of memory holds a value, and for how long. Each search gives up after a fixed
 * distance, with the answer no. */
#ifndef SDT_OPT_HOLDERS_H
#define SDT_OPT_HOLDERS_H

#include "ssa/program.h"

/* Whether every way to `place` passes the load or store, and nothing since may write its word. */
bool still_holds(Function *function, const Value *access, const Value *place);

/* Whether the word that was loaded is stored to before anything may read it again. */
bool is_last_load(Function *function, const Value *load);

#endif
