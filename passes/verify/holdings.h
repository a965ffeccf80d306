/* What is known, at one point of allocated code, of which place holds which value. A place may hold
 * several, since a copy makes two values equal.
 *
 * A holding that has been broken is kept with the reason, for as long as its value is live. That is
 * what lets a fault be traced to the instruction that caused it. */
#ifndef SDT_VERIFY_HOLDINGS_H
#define SDT_VERIFY_HOLDINGS_H

#include "base/name.h"

#include <stdbool.h>

typedef enum {
    INTACT,
    OVERWRITTEN, /* by the value `other`, if it is known */
    DESTROYED,
    OUTDATED,   /* the value was written again, to the place `other` */
    NOT_COPIED, /* a move in the original gave it the value `other` */
    NOT_BROUGHT /* one of the ways here did not put it in the place */
} Damage;

typedef struct {
    Damage damage;
    int at; /* the allocated instruction that did it */
    const Name *where, *other;
} Breach;

typedef enum { PLACE, VALUE } Side;

/* A value that has not been set yet is held by the place NULL, and will do anywhere. */
typedef struct {
    const Name *names[2]; /* by Side */
    Breach breach;
} Holding;

typedef VEC(Holding) Holdings;

const Holding *find_holding(Holdings holdings, const Name *place, const Name *value);
bool holds(Holdings holdings, const Name *place, const Name *value);

/* An intact holding with this place or value, and its name on the other side; or NULL. */
const Name *partner_of(Holdings holdings, Side side, const Name *name);

void break_holdings(Holdings *holdings, Side side, const Name *name, Breach breach);
void add_holding(Arena *arena, Holdings *holdings, Holding holding);
void forget_value(Holdings *holdings, const Name *value);

/* A copy, between two places or two values: `to` takes part in all that `from` does. */
void copy_holdings(Arena *arena, Holdings *holdings, Side side, const Name *to, const Name *from,
                   Breach breach);
void exchange_places(Holdings *holdings, const Name *x, const Name *y);

/* Leaves in `known` what holds on both ways, which come from these two instructions. True if that
 * is less than before. */
bool meet_holdings(Arena *arena, Holdings *known, int known_from, Holdings other, int other_from);

#endif
