/* What sdt_main does only once, and the values that this fixes for the rest of the run. The call
 * graph must have been built, and every access to memory must have its region. */
#ifndef SDT_OPT_ONCE_H
#define SDT_OPT_ONCE_H

#include "ssa/calls.h"
#include "ssa/fold.h"

typedef struct {
    Function *main;      /* NULL if it cannot be told which of its blocks may run again */
    Value **only_stores; /* by region: the one store to a global slot, if it runs once */
    Map homes;           /* of a value: the first of those that stores it */
} Once;

/* base + offset, where the base is a value of sdt_main's, or NULL for zero. */
typedef struct {
    bool is_known;
    Value *base;
    int32_t offset;
} Fixed;

Once find_once(Program *program);
bool runs_once(const Once *once, const Function *function, const Value *value);

/* What the value is every time that `user` runs. Sees to it that it can be fetched from then on. */
Fixed fix_value(const Once *once, Function *function, Value *value, Value *user);
bool same_fixed(Fixed a, Fixed b);

/* NULL if it is not known, or is out of reach from there. */
Value *fetch_fixed(const Once *once, Cursor at, Fixed fixed);

#endif
