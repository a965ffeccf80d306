/* From the parting back to its cause. The walk keeps to values that differ between the two runs, so
 * a difference that has no consequence is never met. It ends where the difference comes in: at an
 * action whose operands are right, or at a read that does not find what was put there for it. */
#include "against/inquiry.h"

enum {
    SEARCH_DEPTH = 6, /* through the operands of an action that has no counterpart */
    NEARBY = 2000,    /* actions */
};

#define BEFORE(index) action_at(a->before, index)
#define AFTER(index) action_at(a->after, index)

static Couple of_before(const Alignment *a, int before)
{
    return (Couple){before, a->in_after[before]};
}

static Couple of_after(const Alignment *a, int after)
{
    return (Couple){a->in_before[after], after};
}

static Couple operands(const Alignment *a, Couple c, int before, int after)
{
    return (Couple){BEFORE(c.before)->operands[before], AFTER(c.after)->operands[after]};
}

static bool differ(const Alignment *a, Couple c)
{
    return c.before && c.after && !same_value(a, c);
}

static bool is_fetch(const Action *action)
{
    return action->kind == ACTION_READ || action->kind == ACTION_LOAD;
}

static int source_of(const History *history, int index)
{
    const Action *action = action_at(history, index);
    return passes_on(action) ? action->operands[SOURCE] : 0;
}

/* A step of the walk gives a finding, or with CAUSE_UNKNOWN the couple to go on with. */
static Finding go_on(Couple next)
{
    return (Finding){CAUSE_UNKNOWN, next};
}

/* Actions without a counterpart. */

/* A couple that differs among what the action was computed from, in the one history. */
static Couple differing_input(const Alignment *a, const History *history, int index, int depth)
{
    const Action *action = action_at(history, index);
    for (int i = 0; i < MAX_OPERANDS && depth > 0; i++) {
        int input = action->operands[i];
        if (!input)
            continue;
        Couple c = history == a->before ? of_before(a, input) : of_after(a, input);
        if (differ(a, c) && BEFORE(c.before)->kind != ACTION_CONSTANT)
            return c;
        if (!c.before || !c.after)
            c = differing_input(a, history, input, depth - 1);
        if (differ(a, c))
            return c;
    }
    return (Couple){0};
}

/* A jump since then, after which nothing agrees. */
static int stray_jump(const Alignment *a, int before)
{
    for (int i = last_agreeing(a, before) + 1; i < before; i++)
        if (BEFORE(i)->kind == ACTION_JUMP)
            return i;
    return 0;
}

/* The same action in `after` where the alignment could not pair it, being out of order. */
static int displaced(const Alignment *a, int before, int near)
{
    for (int i = near > NEARBY ? near - NEARBY : 1;
         i < a->after->actions.count && i < near + NEARBY; i++)
        if (!AFTER(i)->plumbing && agree(a, (Couple){before, i}) && !agree(a, of_after(a, i)))
            return i;
    return 0;
}

/* Likewise, the action in `before` that this one does the work of. */
static int original(const Alignment *a, int after, int near)
{
    if (agree(a, of_after(a, after)))
        return a->in_before[after];
    for (int i = near; i < a->before->actions.count && i < near + NEARBY; i++)
        if (!BEFORE(i)->plumbing && agree(a, (Couple){i, after}) && !agree(a, of_before(a, i)))
            return i;
    return 0;
}

/* What `after` did in place of an action that it left out. */
static int instead_of(const Alignment *a, int before)
{
    int next = a->in_after[last_agreeing(a, before)] + 1;
    while (next < a->after->actions.count - 1 &&
           (AFTER(next)->plumbing || AFTER(next)->kind <= ACTION_READ))
        next++;
    return next < a->after->actions.count ? next : next - 1;
}

static Finding missing(const Alignment *a, int before)
{
    while (BEFORE(before)->caller && !a->in_after[BEFORE(before)->caller] && !a->in_after[before])
        before = BEFORE(before)->caller;
    int jump = stray_jump(a, before);
    int instead = instead_of(a, before);
    return (Finding){jump ? CAUSE_JUMP : CAUSE_MISSING, {jump ? jump : before}, {0, instead}};
}

static Finding extra(const Alignment *a, int after)
{
    while (AFTER(after)->caller && !a->in_before[AFTER(after)->caller] && !a->in_before[after])
        after = AFTER(after)->caller;
    int last = after - 1;
    while (last > 0 && !(AFTER(last)->kind > ACTION_READ && agree(a, of_after(a, last))))
        last--;
    int next = a->in_before[last] + 1;
    for (; next < a->before->actions.count && BEFORE(next)->plumbing; next++)
        if (BEFORE(next)->kind == ACTION_JUMP)
            return (Finding){CAUSE_JUMP, {next}, {0, after}};
    for (int i = 1; i < a->after->actions.count; i++)
        if (a->in_before[i] && AFTER(i)->site == AFTER(after)->site &&
            AFTER(i)->kind == AFTER(after)->kind)
            return (Finding){CAUSE_REPEATED, {a->in_before[i], after}};
    for (int i = a->in_before[last]; i > 0 && i > a->in_before[last] - NEARBY; i--)
        if (!BEFORE(i)->plumbing && agree(a, (Couple){i, after}))
            return (Finding){CAUSE_REPEATED, {i, after}};
    return (Finding){CAUSE_UNKNOWN};
}

/* Addresses. */

typedef struct {
    int base, index; /* the actions that gave them; the index is 0 for a field */
} Parts;

static Parts parts_of(const History *history, int address)
{
    Parts parts = {address};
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

static bool goes_astray(const Alignment *a, Couple access)
{
    ActionKind kind = BEFORE(access.before)->kind;
    return (kind == ACTION_LOAD || kind == ACTION_STORE) &&
           differ(a, operands(a, access, ADDRESS, ADDRESS));
}

static Finding wrong_address(const Alignment *a, Couple access)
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
        if (AFTER(write)->kind != ACTION_WRITE || (write != after && agree(a, of_after(a, write))))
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

/* The read should have found what `meant` put there, and found what `found` did. */
static Finding wrong_source(const Alignment *a, Couple read, Couple meant, Couple found)
{
    ActionKind kind = BEFORE(meant.before)->kind;
    if (found.before > read.before)
        return (Finding){CAUSE_LATE, read, found};
    if (kind == AFTER(found.after)->kind &&
        (kind == ACTION_ARGUMENT || (!meant.after && !found.before)))
        return go_on((Couple){meant.before, found.after});
    if (meant.before && !passes_on(BEFORE(meant.before)) && found.after)
        return go_on((Couple){meant.before, found.after});
    if (meant.before && !agree(a, meant) && displaced(a, meant.before, read.after))
        meant.after = displaced(a, meant.before, read.after);
    if (meant.after > read.after)
        return (Finding){CAUSE_ORDER, read, meant};
    if (meant.before && !meant.after)
        return missing(a, meant.before);
    if (found.before && found.after < meant.after &&
        same_place(a->before, meant.before, found.before))
        return (Finding){CAUSE_ADDRESS, meant, {0, read.after}};
    if (found.after <= meant.after || !same_place(a->after, meant.after, found.after))
        return (Finding){CAUSE_SOURCE, read, meant};
    Finding again = found.before ? go_on(read) : extra(a, found.after);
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
        found.before = original(a, found.after, c.before);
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
    bool is_right =
        !is_fetch(before) && before->kind != ACTION_TEST && own.after && same_value(a, own);
    return is_right ? (Finding){CAUSE_OPERAND, first} : go_on(first);
}

/* Part of how one stage spells the computation, such as the 0 and the routine of a string's test.
 */
static bool is_implied(const Alignment *a, Couple user, Couple operand)
{
    const Action *before = BEFORE(operand.before);
    return before->site == BEFORE(user.before)->site &&
           (before->kind == ACTION_CONSTANT ||
            (before->kind == ACTION_ROUTINE && agree(a, of_before(a, operand.before))));
}

static Finding wrong_computation(const Alignment *a, Couple c)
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
        return is_fetch(AFTER(c.after)) ? wrong_fetch(a, c) : (Finding){CAUSE_ANSWER, c};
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

/* Each step goes back in `before`, but for one that only finds its counterpart. */
static Finding walk(const Alignment *a, Finding finding)
{
    for (int steps = 2 * a->before->actions.count; !finding.cause && finding.at.before; steps--)
        finding = steps > 0 ? step_back(a, finding.at) : (Finding){CAUSE_ANSWER, finding.at};
    return finding;
}

/* Starting points. */

/* A jump at the end of the branch's arm, if `after` ran that arm as well. */
static int jump_after_arm(const Alignment *a, int test)
{
    bool ran = false;
    for (int i = test + 1; i < a->before->actions.count && !BEFORE(i)->branches; i++) {
        if (BEFORE(i)->kind == ACTION_JUMP)
            return ran ? i : 0;
        if (!BEFORE(i)->plumbing && !agree(a, of_before(a, i)))
            return 0;
        ran |= !BEFORE(i)->plumbing && BEFORE(i)->kind > ACTION_READ;
    }
    return 0;
}

/* A loop's own tests are spelled in many ways, so a walk that stays within one has found nothing.
 */
static Finding wrong_test(const Alignment *a, int test)
{
    Couple c = of_before(a, test);
    int jump = agree(a, c) ? jump_after_arm(a, test) : c.after ? 0 : stray_jump(a, test);
    Finding finding = walk(a, c.after ? wrong_computation(a, c)
                                      : go_on(differing_input(a, a->before, test, SEARCH_DEPTH)));
    int site = BEFORE(finding.at.before)->site;
    bool is_own = site == BEFORE(test)->site || finding.at.before == test;
    if (jump)
        return (Finding){CAUSE_JUMP, {jump}, {0, instead_of(a, jump)}};
    if (finding.cause && !is_own)
        return finding;
    return (Finding){CAUSE_BRANCH, c, {0, c.after ? 0 : instead_of(a, test)}};
}

/* The action of `before` that the last one of `after`, which failed, stands for. */
static Finding failure(const Alignment *a, int last)
{
    const Action *failed = AFTER(last);
    bool is_check =
        failed->kind == ACTION_ROUTINE && (routines[failed->detail].traits & NEVER_RETURNS);
    int test = last;
    while (is_check && test > 0 && AFTER(test)->kind != ACTION_TEST)
        test--;
    if (is_check && agree(a, of_after(a, test)))
        return (Finding){CAUSE_FAILURE, of_after(a, test)};
    Couple c = of_after(a, is_check ? test : last);
    Couple input = differing_input(a, a->after, c.after, SEARCH_DEPTH);
    Finding finding = {CAUSE_UNKNOWN};
    if (c.before && goes_astray(a, c))
        finding = walk(a, wrong_address(a, c));
    else if (c.before && !passes_on(BEFORE(c.before)))
        finding = walk(a, wrong_computation(a, c));
    else if (c.before && is_fetch(failed) && BEFORE(c.before)->kind == ACTION_READ)
        finding = walk(a, go_on(c));
    else if (!c.before)
        finding = walk(a, go_on(input));
    if (finding.cause && (finding.at.after != c.after || finding.cause == CAUSE_SOURCE))
        return finding;
    if (!c.before)
        finding = extra(a, last);
    if (!c.before && !finding.cause)
        c.before = last_agreeing(a, a->in_before[last] + 1);
    return finding.cause == CAUSE_JUMP || (finding.cause && c.before && !is_check)
               ? finding
               : (Finding){CAUSE_FAILURE, c};
}

static Finding wrong_event(const Alignment *a, Couple parting)
{
    Couple own = of_before(a, parting.before);
    int later = agree(a, own) ? own.after : displaced(a, parting.before, parting.after);
    int twin = original(a, parting.after, parting.before + 1);
    bool is_output = BEFORE(parting.before)->kind == ACTION_ROUTINE;
    if (is_output && later > parting.after && twin > parting.before &&
        AFTER(parting.after)->kind == ACTION_ROUTINE)
        return (Finding){CAUSE_ORDER, {parting.before, later}, {twin, parting.after}};
    if (BEFORE(parting.before)->kind == ACTION_TEST && agree(a, own) && own.after > parting.after)
        return (Finding){CAUSE_ORDER, own, {0, parting.after}};
    if (BEFORE(parting.before)->kind == ACTION_TEST)
        return wrong_test(a, parting.before);
    if (own.after && own.after <= parting.after && BEFORE(own.before)->kind != ACTION_END)
        return passes_on(BEFORE(own.before)) ? (Finding){CAUSE_ANSWER, own}
                                             : walk(a, wrong_computation(a, own));
    if (!own.after && BEFORE(own.before)->kind != ACTION_END)
        return missing(a, parting.before);
    Couple theirs = of_after(a, parting.after);
    if (theirs.before && theirs.before < parting.before &&
        AFTER(theirs.after)->kind == ACTION_ROUTINE)
        return walk(a, wrong_computation(a, theirs));
    return extra(a, parting.after);
}

static Finding from_parting(const Inquiry *inquiry)
{
    const Alignment *a = &inquiry->alignment;
    const Outcome *after = &inquiry->after.outcome;
    Couple parting = {a->before->parting, a->after->parting};

    if (after->ending.kind == OUT_OF_STEPS && !parting.after)
        parting.after = a->after->actions.count - 1;
    if (!parting.before || !parting.after)
        return (Finding){CAUSE_UNKNOWN};
    bool fails = after->output.length == inquiry->offset &&
                 (after->ending.kind == ENDED_IN_ERROR || after->ending.kind == ENDED_IN_FAULT);
    const Action *event = BEFORE(parting.before);
    bool reaches_check = event->kind == ACTION_TEST &&
                         (a->in_after[parting.before] || a->in_after[event->operands[0]]);
    return fails && !reaches_check ? failure(a, parting.after) : wrong_event(a, parting);
}

/* Values that are already wrong can make a later branch seem so. */
Finding find_cause(const Inquiry *inquiry)
{
    Finding finding = from_parting(inquiry);
    Branches branches = try_branches(inquiry);
    bool is_vague = !finding.cause || finding.cause == CAUSE_MISSING ||
                    finding.cause == CAUSE_REPEATED || finding.cause == CAUSE_SOURCE;
    int branch = branches.diverging || !is_vague ? branches.diverging : branches.suspect;
    bool is_sure = finding.cause == CAUSE_LATE ||
                   (finding.cause == CAUSE_ANSWER && agree(&inquiry->alignment, finding.at));
    return !branch || (is_sure && finding.at.before < branch)
               ? finding
               : wrong_test(&inquiry->alignment, branch);
}
