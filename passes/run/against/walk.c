/* From a wrong value back to its cause. The walk keeps to values that differ between the two runs,
 * so a difference that has no consequence is never met. It ends where the difference comes in: at
 * an action whose operands are right, or at a read that does not find what was put there for it. */
#include "against/walk.h"

/* Addresses. */

typedef struct {
    int base, index; /* the actions that gave them; the index is 0 for a field */
} Parts;

/* After a wrong pass the base may be no address at all. It is then taken to come first. */
static Parts parts_of(const History *history, int address)
{
    Parts parts = {address};
    while (action_at(history, parts.base)->kind == ACTION_ARITHMETIC &&
           !action_at(history, parts.base)->value.maker)
        parts.base = action_at(history, parts.base)->operands[0];
    for (const Action *at; (at = action_at(history, parts.base))->value.derived;) {
        bool base_first = passes_on(at) || operand_of(history, at, 0)->value.maker;
        int offset = passes_on(at) ? 0 : at->operands[base_first];
        const Action *scaled = action_at(history, offset);
        if (scaled->plumbing && scaled->kind == ACTION_ARITHMETIC)
            parts.index = scaled->operands[operand_of(history, scaled, 0)->plumbing];
        else if (!scaled->plumbing)
            parts.index = offset;
        parts.base = at->operands[!base_first];
    }
    return parts;
}

bool goes_astray(const Alignment *a, Couple access)
{
    ActionKind kind = BEFORE(access.before)->kind;
    return (kind == ACTION_LOAD || kind == ACTION_STORE) &&
           differ(a, operands(a, access, ADDRESS, ADDRESS));
}

Finding wrong_address(const Alignment *a, Couple access)
{
    Couple address = operands(a, access, ADDRESS, ADDRESS);
    Parts before = parts_of(a->before, address.before);
    Parts after = parts_of(a->after, address.after);
    Couple base = {before.base, after.base};
    Couple index = {before.index, after.index};
    if (differ(a, base) && AFTER(base.after)->kind != ACTION_ARITHMETIC)
        return go_on(base);
    if (differ(a, index) && a->in_after[index.before] == index.after)
        return go_on(index);
    if (differ(a, index) && is_fetch(BEFORE(index.before)) && is_fetch(AFTER(index.after)))
        return go_on(index);
    return (Finding){CAUSE_ADDRESS, access};
}

/* Values. */

/* The earliest couple through which the two values both came. */
static Couple earliest_common(const Alignment *a, Couple c)
{
    Couple found = c;
    for (int b = c.before, after = c.after; b && after; b = source_of(a->before, b)) {
        while (a->in_after[b] && after > a->in_after[b])
            after = source_of(a->after, after);
        if (after && after == a->in_after[b] && differ(a, (Couple){b, after}))
            found = (Couple){b, after};
    }
    return found;
}

/* Passes over the copies that only `after` makes, back to what gave the value. */
static int skip_copies(const Alignment *a, int after)
{
    for (;;) {
        int write = AFTER(after)->kind == ACTION_READ ? source_of(a->after, after) : after;
        if (AFTER(write)->kind != ACTION_WRITE || AFTER(after)->operands[ADDRESS] ||
            (write != after && agree(a, of_after(a, write))))
            return after;
        after = source_of(a->after, write);
    }
}

static bool same_place(const History *history, int one, int other)
{
    const Action *x = action_at(history, one);
    const Action *y = action_at(history, other);
    return x->name == y->name && operand_of(history, x, ADDRESS)->value.word ==
                                     operand_of(history, y, ADDRESS)->value.word;
}

/* Where `after` keeps a value: it may have copied an argument or a temporary to its frame. */
static int kept_at(const Alignment *a, int put, int read)
{
    for (int i = put; put && !AFTER(put)->operands[ADDRESS] && i < read; i++)
        if (AFTER(i)->kind == ACTION_WRITE && AFTER(i)->operands[ADDRESS] &&
            source_of(a->after, source_of(a->after, i)) == put && !a->in_before[i])
            return i;
    return put;
}

/* The read should have found what `meant` put there, and found what `found` did. */
static Finding wrong_source(const Alignment *a, Couple read, Couple meant, Couple found)
{
    ActionKind kind = BEFORE(meant.before)->kind;
    if (found.before > read.before)
        return (Finding){CAUSE_LATE, read, found};
    if (kind == AFTER(found.after)->kind &&
        (kind == ACTION_ARGUMENT || (!meant.after && !found.before)))
        return go_on((Couple){meant.before, found.after});
    bool is_initial = kind < ACTION_WRITE || kind > ACTION_ARGUMENT; /* of a new array */
    if (meant.before && found.after && is_initial)
        return go_on((Couple){meant.before, found.after});
    if (meant.before && !agree(a, meant) && find_displaced(a, meant.before, read.after))
        meant.after = find_displaced(a, meant.before, read.after);
    if (meant.after > read.after)
        return (Finding){CAUSE_ORDER, read, meant};
    if (meant.before && (!meant.after || (!agree(a, meant) && found.after < meant.after)))
        return left_out(a, meant.before);
    meant.after = kept_at(a, meant.after, read.after);
    if (found.before && found.after < meant.after &&
        same_place(a->before, meant.before, found.before))
        return (Finding){CAUSE_ADDRESS, meant, {0, read.after}};
    if (found.after <= meant.after || !same_place(a->after, meant.after, found.after))
        return (Finding){CAUSE_SOURCE, read, meant};
    Finding again = found.before ? go_on(read) : added(a, found.after);
    return again.cause ? again : (Finding){CAUSE_OVERWRITTEN, read, found};
}

static Finding wrong_fetch(const Alignment *a, Couple c)
{
    if (goes_astray(a, c))
        return wrong_address(a, c);
    Couple meant = of_before(a, source_of(a->before, c.before));
    int read = skip_copies(a, c.after);
    c.after = is_fetch(AFTER(read)) ? read : c.after;
    Couple found = of_after(a, source_of(a->after, c.after));
    if (!agree(a, found) && AFTER(found.after)->kind >= ACTION_WRITE)
        found.before = find_original(a, found.after, c.before);
    if (meant.after && goes_astray(a, meant))
        return wrong_address(a, meant);
    if (found.before && found.after && goes_astray(a, found))
        return wrong_address(a, found);
    return wrong_source(a, c, meant, found);
}

/* An operand differs. It may have been worked out rightly all the same, and then been lost. */
static Finding wrong_operand(const Alignment *a, Couple user, Couple operand)
{
    Couple first = earliest_common(a, operand);
    const Action *before = BEFORE(first.before);
    Couple own = of_before(a, first.before);
    if (!AFTER(first.after)->value.sort && AFTER(first.after)->name == temp_rv())
        return (Finding){CAUSE_ANSWER, user};
    Couple taken = of_after(a, first.after);
    bool is_mixed_up = agree(a, taken) && !same_place(a->before, first.before, taken.before);
    bool is_right = before->kind != ACTION_TEST && own.after && same_value(a, own) &&
                    (!is_fetch(before) || is_mixed_up);
    return is_right ? (Finding){CAUSE_OPERAND, first} : go_on(first);
}

/* Part of how a stage spells the computation, such as the 0 and the call in a test of strings. */
static bool is_implied(const Alignment *a, Couple user, Couple operand)
{
    const Action *before = BEFORE(operand.before);
    return before->site == BEFORE(user.before)->site &&
           (before->kind == ACTION_CONSTANT ||
            (before->kind == ACTION_ROUTINE && agree(a, of_before(a, operand.before))));
}

Finding wrong_computation(const Alignment *a, Couple c)
{
    bool crossed = BEFORE(c.before)->kind != ACTION_ROUTINE || BEFORE(c.before)->operands[1];
    int straight_count = same_value(a, operands(a, c, 0, 0)) + same_value(a, operands(a, c, 1, 1));
    int crossed_count = same_value(a, operands(a, c, 0, 1)) + same_value(a, operands(a, c, 1, 0));
    crossed = crossed && crossed_count > straight_count;
    for (int i = 0; i < MAX_OPERANDS; i++) {
        Couple operand = operands(a, c, i, crossed && i < 2 ? 1 - i : i);
        if (differ(a, operand) && !is_implied(a, c, operand))
            return wrong_operand(a, c, operand);
    }
    return (Finding){CAUSE_ANSWER, c};
}

/* The two values come from actions of different kinds, or from constants. */
static Finding unlike(const Alignment *a, Couple c)
{
    Couple input = differing_input(a, a->before, c.before, SEARCH_DEPTH);
    const Action *before = BEFORE(c.before);
    bool is_number = before->kind == ACTION_CONSTANT && before->value.sort == SORT_NUMBER;
    return input.before ? go_on(input) : (Finding){is_number ? CAUSE_OPERAND : CAUSE_ANSWER, c};
}

/* `c` should have the same value, and does not. */
static Finding step_back(const Alignment *a, Couple c)
{
    c = earliest_common(a, c);
    const Action *before = BEFORE(c.before);
    if (is_fetch(before))
        return is_fetch(AFTER(c.after)) ? wrong_fetch(a, c) : (Finding){CAUSE_OPERAND, c};
    if (passes_on(before) && AFTER(c.after)->kind == before->kind)
        return wrong_operand(a, c, operands(a, c, SOURCE, SOURCE));
    if (a->in_after[c.before] && (before->kind == ACTION_TEST || differ(a, of_before(a, c.before))))
        c = of_before(a, c.before);
    else
        c.after = skip_copies(a, c.after);
    if (passes_on(before))
        return AFTER(c.after)->kind == before->kind ? go_on(c) : (Finding){CAUSE_ANSWER, c};
    if (AFTER(c.after)->kind != before->kind || before->kind == ACTION_CONSTANT)
        return unlike(a, c);
    return wrong_computation(a, c);
}

Finding walk_back(const Alignment *a, Finding finding)
{
    for (int steps = 2 * a->before->actions.count; !finding.cause && finding.at.before; steps--)
        finding = steps > 0 ? step_back(a, finding.at) : (Finding){CAUSE_ANSWER, finding.at};
    return finding;
}
