/* Where strings are built. A string flows through phis, parameters, results and regions of memory,
 * and from the left operand of a concatenation to its result. A builder is a cycle of that flow
 * with a concatenation on it, as in s := concat(s, x). */
#ifndef SDT_OPT_BUILDERS_H
#define SDT_OPT_BUILDERS_H

#include "ssa/program.h"

/* A place that values flow through. All the words of a region are one carrier. */
typedef struct Carrier Carrier;
typedef VEC(Carrier *) CarrierList;

struct Carrier {
    CarrierList sources, targets;
    bool concatenates, is_phi, is_cell;
    bool is_filled;     /* some string is put there */
    bool is_mixed;      /* it may hold other things than strings, or be seen by unknown code */
    bool is_kept;       /* a parameter whose procedure may do more than read it */
    bool is_downstream; /* of a concatenation */
    bool is_grouped;
    bool builds;
};

typedef struct {
    Program *program;
    Map carriers;
    CarrierList all;
    bool has_unmarked; /* some access may reach any region */
    bool any;          /* builder was found */
} Builders;

/* The result lasts for this step. Outside phis, a builder holds nothing but strings. */
Builders find_builders(Program *program);

/* What the value comes out of, and what an argument goes into; neither is NULL. */
const Carrier *source_of(const Builders *builders, const Value *value);
const Carrier *target_of(const Builders *builders, const Function *function, const Value *user,
                         int index);

/* Whether the user is done with this argument when it ends. sdt_substring is said to be, though it
 * may give the string itself. */
bool only_reads(const Builders *builders, const Value *user, int index);

#endif
