/* The invariants of ir and canon documents, beyond their shape. */
#ifndef SDT_IR_VERIFY_H
#define SDT_IR_VERIFY_H

#include "ir/ir.h"
#include "ir/linkage.h"

enum { MAX_GLOBAL_SIZE = 1 << 28 };

/* Reports the faults of the fragment with this index. `scratch` may be reset afterwards. */
void verify_fragment(Linkage *linkage, Arena *scratch, const Fragment *fragment, int index);

#endif
