/* Finding the objects that the program can still reach. */
#ifndef SDT_RUNTIME_MARK_H
#define SDT_RUNTIME_MARK_H

#include "runtime/memory.h"

/* False on a stack whose extent is unknown, such as that of another thread of a C program. */
bool sdt_can_find_roots(void);

/* Marks every reachable cell in its span. Gives the number of bytes of roots. */
Word sdt_mark_from_roots(void);

#endif
