/* What a translator knows about the word that a MEM touches: its optional `region`.
 *
 * Accesses with different regions never overlap. An access without a region may overlap any
 * other, so dropping the field from any number of nodes is always safe.
 *
 *     length           the length of an array or string, which never changes
 *     byte             characters of a string, which never change
 *     cell:T           a cell of an array of type T
 *     field:T:N        field N of a record or tuple of type T
 *     global:LABEL     that global variable
 *     slot:OFFSET:P    the word at FP + OFFSET in some activation of procedure P
 *     link:OFFSET:P    the same, for P's static link: stored once on entry, before any call
 *
 * These also promise what the base of the address is, wherever that value has been computed and
 * not only behind the access's own check: an array or string for the first three, a record or nil
 * for a field, a frame for the last two. So a load may be moved ahead of a loop.
 *
 * Any other spelling promises only the first rule. */
#ifndef SDT_IR_REGION_H
#define SDT_IR_REGION_H

#include "base/name.h"

typedef enum {
    REGION_UNKNOWN, /* no region at all */
    REGION_OTHER,
    REGION_LENGTH,
    REGION_BYTE,
    REGION_CELL,
    REGION_FIELD,
    REGION_GLOBAL,
    REGION_SLOT,
    REGION_LINK,
} RegionKind;

typedef struct {
    RegionKind kind;
    int32_t offset;        /* slot, link */
    const Name *procedure; /* slot, link */
} Region;

const Name *region_length(void);
const Name *region_byte(void);
const Name *region_cell(int32_t type);
const Name *region_field(int32_t type, int32_t index);
const Name *region_global(const Name *label);
const Name *region_slot(const Name *procedure, int32_t offset);
const Name *region_link(const Name *procedure, int32_t offset);

Region region_parse(const Name *region); /* accepts NULL */

#endif
