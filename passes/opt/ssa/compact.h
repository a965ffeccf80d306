/* Steps leave dead values among the live ones, and put new ones far from their neighbours. Most of
 * the optimizer's time goes into walks, which are quicker over values that lie in their order. */
#ifndef SDT_OPT_COMPACT_H
#define SDT_OPT_COMPACT_H

#include "ssa/program.h"

/* If enough has been made since the last time, moves all blocks and instructions to new memory, as
 * a copying collector does. Only for use between steps, when nothing else points to them. */
void compact_program(Program *program);

#endif
