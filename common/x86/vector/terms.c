/* Building terms, with the algebra that finds minima, maxima and conditional sums. */
#include "x86/vector/terms.h"

static bool same_term(const Term *x, const Term *y)
{
    return x->kind == y->kind && x->args[0] == y->args[0] && x->args[1] == y->args[1] &&
           x->args[2] == y->args[2] && same_operand(x->leaf, y->leaf) &&
           x->stores_before == y->stores_before && x->is_byte == y->is_byte;
}

Term *intern_term(Terms *terms, Term term)
{
    EACH(i, terms->all)
        if (same_term(terms->all.items[i], &term))
            return terms->all.items[i];
    term.number = terms->all.count;
    term.is_plain = term.kind < TERM_LOAD;
    for (int n = 0; n < COUNT_OF(term.args) && term.args[n]; n++) {
        term.is_plain &= term.args[n]->is_plain;
        term.inputs |= term.args[n]->inputs;
    }
    PUSH(terms->arena, &terms->all, arena_copy(terms->arena, &term, sizeof term));
    return LAST(terms->all);
}

Term *number_term(Terms *terms, int32_t number)
{
    return intern_term(terms, (Term){TERM_NUMBER, .leaf = immediate(number)});
}

BinOp binop_of_term(TermKind kind)
{
    static const BinOp table[] = {
        [TERM_ADD] = BIN_PLUS,   [TERM_SUB] = BIN_MINUS,  [TERM_MUL] = BIN_MUL,
        [TERM_AND] = BIN_AND,    [TERM_OR] = BIN_OR,      [TERM_XOR] = BIN_XOR,
        [TERM_SHL] = BIN_LSHIFT, [TERM_SHR] = BIN_RSHIFT, [TERM_SAR] = BIN_ARSHIFT,
    };
    return table[kind];
}

static bool is_by_number(const Term *term, TermKind kind)
{
    return term->kind == kind && term->args[1]->kind == TERM_NUMBER;
}

Term *core_of(Term *term)
{
    return is_by_number(term, TERM_ADD) ? term->args[0] : term;
}

int32_t offset_of(const Term *term)
{
    return is_by_number(term, TERM_ADD) ? term->args[1]->leaf.offset : 0;
}

/* The mask that this one negates, or NULL. */
static Term *negated_by(const Term *term)
{
    return term->kind == TERM_XOR && is_number_term(term->args[1], -1) ? term->args[0] : NULL;
}

static Term *negation(Terms *terms, Term *mask)
{
    return negated_by(mask) ? negated_by(mask)
                            : binary_term(terms, TERM_XOR, mask, number_term(terms, -1));
}

static Term *by_number(Terms *terms, TermKind kind, Term *a, int32_t number)
{
    if (kind == TERM_SUB)
        return by_number(terms, TERM_ADD, a, binop_apply(BIN_MINUS, 0, number));
    if (kind == TERM_SHL)
        return by_number(terms, TERM_MUL, a, binop_apply(BIN_LSHIFT, 1, number));
    if (a->kind == TERM_NUMBER)
        return number_term(terms, binop_apply(binop_of_term(kind), a->leaf.offset, number));
    if (number == (kind == TERM_MUL ? 1 : kind == TERM_AND ? -1 : 0))
        return a;
    if (kind == TERM_ADD && offset_of(a) != 0)
        return by_number(terms, kind, core_of(a), binop_apply(BIN_PLUS, offset_of(a), number));
    if (kind == TERM_MUL && offset_of(a) != 0 && a->is_plain)
        return by_number(terms, TERM_ADD, by_number(terms, kind, core_of(a), number),
                         binop_apply(BIN_MUL, offset_of(a), number));
    return intern_term(terms, (Term){kind, {a, number_term(terms, number)}});
}

Term *binary_term(Terms *terms, TermKind kind, Term *a, Term *b)
{
    bool is_plain = kind < TERM_LOAD;
    if (is_plain && b->kind == TERM_NUMBER)
        return by_number(terms, kind, a, b->leaf.offset);
    if (is_plain && a->kind == TERM_NUMBER && binop_commutes(binop_of_term(kind)))
        return by_number(terms, kind, b, a->leaf.offset);
    if ((kind == TERM_ADD || kind == TERM_SUB) && (offset_of(a) != 0 || offset_of(b) != 0))
        return by_number(terms, TERM_ADD, binary_term(terms, kind, core_of(a), core_of(b)),
                         binop_apply(binop_of_term(kind), offset_of(a), offset_of(b)));
    if (kind == TERM_AND && negated_by(a))
        return binary_term(terms, TERM_AND_NOT, negated_by(a), b);
    if (kind == TERM_AND && negated_by(b))
        return binary_term(terms, TERM_AND_NOT, negated_by(b), a);
    return intern_term(terms, (Term){kind, {a, b}});
}

/* AVX2 has only = and signed >. Adding 2^31 to both sides makes an unsigned test a signed one. */
Term *comparison_term(Terms *terms, RelOp op, Term *a, Term *b)
{
    switch (op) {
    case REL_EQ:
        return binary_term(terms, TERM_EQUAL, a, b);
    case REL_GT:
        return binary_term(terms, TERM_GREATER, a, b);
    case REL_UGT:
        a = by_number(terms, TERM_ADD, a, INT32_MIN);
        return binary_term(terms, TERM_GREATER, a, by_number(terms, TERM_ADD, b, INT32_MIN));
    case REL_LT:
    case REL_ULT:
        return comparison_term(terms, relop_swapped(op), b, a);
    case REL_NE:
    case REL_LE:
    case REL_GE:
    case REL_ULE:
    case REL_UGE:
        break;
    }
    return negation(terms, comparison_term(terms, relop_negated(op), a, b));
}

/* x > y ? x : y, or x > y ? y : x; otherwise NULL. */
static Term *extreme(Terms *terms, const Term *mask, Term *a, Term *b)
{
    if (negated_by(mask))
        return extreme(terms, negated_by(mask), b, a);
    if (mask->kind != TERM_GREATER)
        return NULL;
    if (mask->args[0] == a && mask->args[1] == b)
        return binary_term(terms, TERM_MAX, a, b);
    return mask->args[0] == b && mask->args[1] == a ? binary_term(terms, TERM_MIN, a, b) : NULL;
}

/* x > y ? x - y : y - x, which with 0 for either is an absolute value; otherwise NULL. */
static Term *difference(Terms *terms, const Term *mask, Term *a, Term *b)
{
    Term *x = mask->args[0];
    Term *y = mask->args[1];
    if (mask->kind != TERM_GREATER || a != binary_term(terms, TERM_SUB, x, y) ||
        b != binary_term(terms, TERM_SUB, y, x))
        return NULL;
    if (is_number_term(x, 0) || is_number_term(y, 0))
        return binary_term(terms, TERM_MAX, a, b);
    Term *larger = binary_term(terms, TERM_MAX, x, y);
    return binary_term(terms, TERM_SUB, larger, binary_term(terms, TERM_MIN, x, y));
}

/* What must be added to `base` to give `sum`, if that is plain to see; otherwise NULL. */
static Term *increase(Terms *terms, Term *base, Term *sum)
{
    Term *offset = number_term(terms, binop_apply(BIN_MINUS, offset_of(sum), offset_of(base)));
    base = core_of(base);
    sum = core_of(sum);
    if (sum == base)
        return offset;
    for (int side = 0; side < 2 && sum->kind == TERM_ADD; side++)
        if (sum->args[side] == base)
            return binary_term(terms, TERM_ADD, sum->args[!side], offset);
    return NULL;
}

/* The rules for `mask ? a : b` that have a mirror image, which comes from negating the mask. */
static Term *simpler_choice(Terms *terms, Term *mask, Term *a, Term *b)
{
    if (is_number_term(b, 0))
        return binary_term(terms, TERM_AND, mask, a);
    Term *added = increase(terms, b, a);
    if (added && is_number_term(added, 1) && !negated_by(mask))
        return binary_term(terms, TERM_SUB, b, mask);
    if (added)
        return binary_term(terms, TERM_ADD, b, binary_term(terms, TERM_AND, mask, added));
    if (a->kind == TERM_SUB && a->args[0] == b)
        return binary_term(terms, TERM_SUB, b, binary_term(terms, TERM_AND, mask, a->args[1]));
    if (a->kind != TERM_CHOICE || (a->args[1] != b && a->args[2] != b))
        return NULL;
    Term *inner = a->args[2] == b ? a->args[0] : negation(terms, a->args[0]);
    a = a->args[a->args[2] == b ? 1 : 2];
    if (extreme(terms, mask, a, b))
        return choice_term(terms, inner, extreme(terms, mask, a, b), b);
    return choice_term(terms, binary_term(terms, TERM_AND, mask, inner), a, b);
}

Term *choice_term(Terms *terms, Term *mask, Term *if_set, Term *if_clear)
{
    if (if_set == if_clear || is_number_term(mask, -1))
        return if_set;
    if (negated_by(mask))
        return choice_term(terms, negated_by(mask), if_clear, if_set);
    Term *simpler = extreme(terms, mask, if_set, if_clear);
    if (!simpler)
        simpler = difference(terms, mask, if_set, if_clear);
    if (!simpler)
        simpler = simpler_choice(terms, mask, if_set, if_clear);
    if (!simpler)
        simpler = simpler_choice(terms, negation(terms, mask), if_clear, if_set);
    return simpler ? simpler : intern_term(terms, (Term){TERM_CHOICE, {mask, if_set, if_clear}});
}
