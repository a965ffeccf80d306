/* Decides whether rounds can run side by side: every carried value must be a counter or a
 * reduction, every access must stand still or move by one cell, and the loop must be counted. */
#include "ir/ir.h"
#include "x86/vector/round.h"

static void find_slope(Term *term)
{
    const Term *a = term->args[0];
    const Term *b = term->args[1];
    if (!term->is_plain || term->kind == TERM_START) {
        term->is_linear |= term->kind == TERM_START && !term->inputs;
    } else if (!a || (is_uniform(a) && is_uniform(b))) {
        term->is_linear = true;
    } else if (term->kind == TERM_ADD || term->kind == TERM_SUB) {
        term->is_linear = a->is_linear && b->is_linear;
        term->slope = binop_apply(binop_of_term(term->kind), a->slope, b->slope);
    } else if (term->kind == TERM_MUL && b->kind == TERM_NUMBER) {
        term->is_linear = a->is_linear;
        term->slope = binop_apply(BIN_MUL, a->slope, b->leaf.offset);
    }
}

static void find_slopes(Round *round)
{
    EACH(i, round->terms.all)
        find_slope(round->terms.all.items[i]);
}

/* Whether the term is the carried value combined, perhaps only on some ways, with others. */
static bool accumulates(Carried *carried, const Term *term)
{
    uint32_t self = carried->start->inputs;
    if (term == carried->start)
        return true;
    if (term->kind == TERM_CHOICE)
        return !(term->args[0]->inputs & self) && accumulates(carried, term->args[1]) &&
               accumulates(carried, term->args[2]);
    TermKind kind = term->kind == TERM_SUB       ? TERM_ADD
                    : term->kind == TERM_AND_NOT ? TERM_AND
                                                 : term->kind;
    bool is_associative =
        (kind >= TERM_ADD && kind <= TERM_XOR) || kind == TERM_MIN || kind == TERM_MAX;
    if (!is_associative || (carried->combiner && carried->combiner != kind))
        return false;
    carried->combiner = kind;
    int side = !(term->args[0]->inputs & self);
    return !(term->args[!side]->inputs & self) && term->kind != (side ? TERM_SUB : TERM_AND_NOT) &&
           accumulates(carried, term->args[side]);
}

/* `mask ? linear : itself` becomes `mask ? the number of the round : itself`. */
static bool assigns_latest(Round *round, Carried *carried)
{
    Term *next = carried->next;
    if (next->kind != TERM_CHOICE || next->args[0]->inputs & carried->start->inputs)
        return false;
    int kept = next->args[1] == carried->start ? 1 : 2;
    Term latest = {TERM_CHOICE, {next->args[0], round->count, round->count}};
    latest.args[kept] = carried->start;
    *carried = (Carried){carried->start, intern_term(&round->terms, latest), LATEST, TERM_MAX,
                         next->args[3 - kept]};
    return next->args[kept] == carried->start && carried->assigned->is_linear;
}

/* Returns the bits of those that are not counters. */
static uint32_t find_counters(Round *round)
{
    uint32_t others = 0;
    EACH(i, round->carried) {
        Carried *carried = &round->carried.items[i];
        carried->kind = core_of(carried->next) == carried->start ? COUNTER : REDUCTION;
        carried->start->is_linear = carried->kind == COUNTER;
        carried->start->slope = offset_of(carried->next);
        others |= carried->kind == COUNTER ? 0 : carried->start->inputs;
    }
    round->count = intern_term(&round->terms, (Term){TERM_START, .leaf = new_value(round->code)});
    round->count->slope = 1;
    find_slopes(round);
    return others;
}

static bool find_reductions(Round *round, uint32_t partial)
{
    EACH(i, round->carried) {
        Carried *carried = &round->carried.items[i];
        if (carried->kind == COUNTER)
            continue;
        if (carried->next->inputs & partial & ~carried->start->inputs)
            return false;
        if (!accumulates(carried, carried->next) && !assigns_latest(round, carried))
            return false;
    }
    return true;
}

/* The two sides must close in on each other by a power of two, or by 1 for !=. */
static bool add_limit(Round *round, Exit exit)
{
    if (!is_number_term(exit.is_reached, -1) || !exit.left->is_linear || !exit.right->is_linear)
        return false;
    if (exit.left->slope < exit.right->slope)
        exit = (Exit){relop_swapped(exit.op), exit.right, exit.left, .pos = exit.pos};
    int64_t speed = (int64_t)exit.left->slope - exit.right->slope;
    bool is_less =
        exit.op == REL_LT || exit.op == REL_LE || exit.op == REL_ULT || exit.op == REL_ULE;
    if (exit.left->slope < 0 || exit.right->slope > 0 || speed == 0 || (speed & (speed - 1)) ||
        !(is_less || (exit.op == REL_NE && speed == 1)))
        return false;
    PUSH(round->terms.arena, &round->limits, exit);
    return true;
}

/* A check that no count can stand for is made for all the lanes, before anything is stored. */
static bool sort_exits(Round *round)
{
    Terms *terms = &round->terms;
    EACH(i, round->exits) {
        Exit exit = round->exits.items[i];
        if (add_limit(round, exit))
            continue;
        if (!exit.fails)
            return false;
        Term *fails = binary_term(terms, TERM_AND, exit.is_reached, exit.is_taken);
        round->trouble =
            round->trouble ? binary_term(terms, TERM_OR, round->trouble, fails) : fails;
    }
    find_slopes(round);
    return round->limits.count > 0;
}

static void count_use(Round *round, const Term *term)
{
    if (round->uses[term->number]++ > 0 || term->is_linear || term->kind == TERM_LOAD)
        return;
    for (int n = 0; n < COUNT_OF(term->args) && term->args[n]; n++)
        count_use(round, term->args[n]);
}

static bool count_uses(Round *round, uint32_t partial)
{
    round->uses = NEW_ARRAY(round->terms.arena, int, round->terms.all.count);
    if (round->trouble)
        count_use(round, round->trouble);
    EACH(i, round->accesses) {
        const Term *load = round->accesses.items[i].load;
        if (load && round->uses[load->number] > 0 && load->stores_before > 0)
            return false;
    }
    uint32_t inputs = round->trouble ? round->trouble->inputs : 0;
    EACH(i, round->accesses)
        if (round->accesses.items[i].stored) {
            count_use(round, round->accesses.items[i].stored);
            inputs |= round->accesses.items[i].stored->inputs;
        }
    EACH(i, round->carried)
        if (round->carried.items[i].kind != COUNTER)
            count_use(round, round->carried.items[i].next);
    return !(inputs & partial);
}

static bool can_widen(Access access)
{
    int32_t slope = access.address->slope;
    return access.address->is_linear &&
           (slope == WORD_SIZE || slope == -WORD_SIZE || (access.load && slope == 0) ||
            (access.load && access.load->is_byte && (slope == 1 || slope == -1)));
}

/* A load that every round makes vouches for the others of its word. With checks left in the loop,
 * none does: a round that fails may be what keeps the next from a load. */
static bool is_vouched_for(const Round *round, Access access)
{
    EACH(i, round->accesses) {
        Access other = round->accesses.items[i];
        if (other.address == access.address && !other.is_conditional)
            return !round->trouble;
    }
    return false;
}

static bool sort_accesses(Round *round)
{
    int kept = 0;
    EACH(i, round->accesses) {
        Access access = round->accesses.items[i];
        if (access.load && round->uses[access.load->number] == 0)
            continue;
        if (!can_widen(access))
            return false;
        if (access.load)
            access.is_conditional = !is_vouched_for(round, access);
        round->accesses.items[kept++] = access;
    }
    round->accesses.count = kept;
    return true;
}

bool classify_round(Round *round)
{
    uint32_t partial = find_counters(round);
    return find_reductions(round, partial) && sort_exits(round) && count_uses(round, partial) &&
           sort_accesses(round) && (partial || round->accesses.count > 0);
}
