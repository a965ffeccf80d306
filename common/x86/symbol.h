/* From labels, which are any text at all, to the assembler's symbols. */
#ifndef SDT_X86_SYMBOL_H
#define SDT_X86_SYMBOL_H

#include "base/name.h"

/* Different labels give different symbols, and none starts with a dot, as sections, directives
 * and the back end's own labels do. A C identifier stays as it is: in AT&T syntax a register needs
 * its % sign, so even `eax` is only a symbol. */
const Name *symbol_of(const Name *label);

#endif
