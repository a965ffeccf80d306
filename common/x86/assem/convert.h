/* Between a procedure's graph of blocks and its fragment in an assem or allocated document. Nothing
 * that a later phase looks at is lost either way, so the three passes give what sdt-x86 does. */
#ifndef SDT_X86_ASSEM_CONVERT_H
#define SDT_X86_ASSEM_CONVERT_H

#include "assem/assem.h"
#include "x86/code.h"

AssemFragment *export_code(const Code *code, const Fragment *heading);

/* Fills `code`, as select_instructions does. */
void import_code(Code *code, const AssemFragment *fragment);

#endif
