#include "holdings.h"

#include "assem/assem.h"

const Holding *find_holding(Holdings holdings, const Name *place, const Name *value)
{
    EACH(i, holdings)
        if (holdings.items[i].names[PLACE] == place && holdings.items[i].names[VALUE] == value)
            return &holdings.items[i];
    return NULL;
}

static bool is_intact(const Holding *holding)
{
    return holding && holding->breach.damage == INTACT;
}

bool holds(Holdings holdings, const Name *place, const Name *value)
{
    return is_intact(find_holding(holdings, place, value)) ||
           is_intact(find_holding(holdings, NULL, value));
}

const Name *partner_of(Holdings holdings, Side side, const Name *name)
{
    EACH(i, holdings)
        if (holdings.items[i].names[side] == name && is_intact(&holdings.items[i]))
            return holdings.items[i].names[!side];
    return NULL;
}

void break_holdings(Holdings *holdings, Side side, const Name *name, Breach breach)
{
    EACH(i, *holdings) {
        Holding *holding = &holdings->items[i];
        breach.where = holding->names[PLACE];
        if (holding->names[side] == name && is_intact(holding))
            holding->breach = breach;
    }
}

void add_holding(Arena *arena, Holdings *holdings, Holding holding)
{
    const Holding *known = find_holding(*holdings, holding.names[PLACE], holding.names[VALUE]);
    if (known)
        holdings->items[known - holdings->items] = holding;
    else
        PUSH(arena, holdings, holding);
}

void forget_value(Holdings *holdings, const Name *value)
{
    int kept = 0;
    EACH(i, *holdings)
        if (holdings->items[i].names[VALUE] != value)
            holdings->items[kept++] = holdings->items[i];
    holdings->count = kept;
}

/* A register that is stored has lost many values on the way, as it should. If the slot held one of
 * them, the store that overwrote it is to blame. */
static bool hides_a_store(Holdings holdings, Holding copy)
{
    const Holding *own = find_holding(holdings, copy.names[PLACE], copy.names[VALUE]);
    return !is_intact(&copy) && !is_register_name(copy.names[PLACE]) && own &&
           own->breach.damage == OVERWRITTEN;
}

void copy_holdings(Arena *arena, Holdings *holdings, Side side, const Name *to, const Name *from,
                   Breach breach)
{
    if (to == from)
        return;
    break_holdings(holdings, side, to, breach);
    EACH(i, *holdings) {
        Holding copy = holdings->items[i];
        copy.names[side] = to;
        if (holdings->items[i].names[side] == from &&
            (side == VALUE || !hides_a_store(*holdings, copy)))
            add_holding(arena, holdings, copy);
    }
}

void exchange_places(Holdings *holdings, const Name *x, const Name *y)
{
    EACH(i, *holdings) {
        const Name **place = &holdings->items[i].names[PLACE];
        *place = *place == x ? y : *place == y ? x : *place;
    }
}

/* The holding as it is once a way with `other` has joined. */
static Holding met(Holding holding, Holdings other, int other_from)
{
    const Name *place = holding.names[PLACE];
    if (!is_intact(&holding) || holds(other, place, holding.names[VALUE]))
        return holding;
    const Holding *broken = find_holding(other, place, holding.names[VALUE]);
    holding.breach = broken ? broken->breach : (Breach){NOT_BROUGHT, other_from, place};
    return holding;
}

bool meet_holdings(Arena *arena, Holdings *known, int known_from, Holdings other, int other_from)
{
    Holdings both = {0};
    bool is_less = false;
    EACH(i, *known) {
        PUSH(arena, &both, met(known->items[i], other, other_from));
        is_less |= is_intact(&known->items[i]) && !is_intact(&LAST(both));
    }
    EACH(i, other) {
        Holding holding = met(other.items[i], *known, known_from);
        if (is_intact(&holding) || !find_holding(both, holding.names[PLACE], holding.names[VALUE]))
            add_holding(arena, &both, holding);
    }
    *known = both;
    return is_less;
}
