/* Where to start the walk back: at a branch that went the other way, at a failure, or at the
 * output. And which finding to believe, if there are several. */
#include "against/walk.h"

enum {
    FIRST_DIFFERENCES = 4, /* that are tried as starting points */
    LEAD_UP = 24,          /* actions */
};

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

/* A loop's own tests are spelled in many ways, so a walk that stays in one has found nothing. */
static Finding wrong_test(const Alignment *a, int test)
{
    Couple c = of_before(a, test);
    int jump = agree(a, c) ? jump_after_arm(a, test) : c.after ? 0 : stray_jump(a, test);
    Finding finding =
        walk_back(a, c.after ? wrong_computation(a, c)
                             : go_on(differing_input(a, a->before, test, SEARCH_DEPTH)));
    int site = BEFORE(finding.at.before)->site;
    bool is_own = site == BEFORE(test)->site || finding.at.before == test;
    if (jump)
        return (Finding){CAUSE_JUMP, {jump}, {0, instead_of(a, jump)}};
    if (finding.cause && !is_own)
        return finding;
    return (Finding){CAUSE_BRANCH, c, {0, c.after ? 0 : instead_of(a, test)}};
}

/* Why an action failed, if the reason lies before it. */
static Finding wrong_input(const Alignment *a, Couple c)
{
    if (!c.before)
        return walk_back(a, go_on(differing_input(a, a->after, c.after, SEARCH_DEPTH)));
    if (goes_astray(a, c))
        return walk_back(a, wrong_address(a, c));
    if (!passes_on(BEFORE(c.before)))
        return walk_back(a, wrong_computation(a, c));
    return walk_back(a, go_on(BEFORE(c.before)->kind == ACTION_READ ? c : (Couple){0}));
}

/* The last action of `after` has failed. If it reports an error, the test before it counts. */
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
    Finding finding = wrong_input(a, c);
    if (finding.cause && (finding.at.after != c.after || finding.cause == CAUSE_SOURCE))
        return finding;
    if (!c.before)
        finding = added(a, last);
    if (!c.before && !finding.cause)
        c.before = last_agreeing(a, a->in_before[last] + 1);
    return finding.cause == CAUSE_JUMP || (finding.cause && c.before && !is_check)
               ? finding
               : (Finding){CAUSE_FAILURE, c};
}

static Finding wrong_event(const Alignment *a, Couple parting)
{
    Couple own = of_before(a, parting.before);
    int later = agree(a, own) ? own.after : find_displaced(a, parting.before, parting.after);
    int twin = find_original(a, parting.after, parting.before + 1);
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
                                             : walk_back(a, wrong_computation(a, own));
    if (!own.after && BEFORE(own.before)->kind != ACTION_END)
        return left_out(a, parting.before);
    Couple theirs = of_after(a, parting.after);
    if (theirs.before && theirs.before < parting.before &&
        AFTER(theirs.after)->kind == ACTION_ROUTINE)
        return walk_back(a, wrong_computation(a, theirs));
    return added(a, parting.after);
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
    Ending wanted = inquiry->before.outcome.ending;
    if (fails && wanted.message && strcmp(wanted.message, after->ending.message) == 0 &&
        inquiry->before.outcome.output.length == inquiry->offset &&
        agree(a, of_before(a, parting.before)))
        return (Finding){CAUSE_POSITION, parting};
    const Action *event = BEFORE(parting.before);
    bool reaches_check = event->kind == ACTION_TEST &&
                         (a->in_after[parting.before] || a->in_after[event->operands[0]]);
    return fails && !reaches_check ? failure(a, parting.after) : wrong_event(a, parting);
}

/* The actions that one was computed from, directly or not. */
static bool *slice(Arena *arena, const History *history, int last)
{
    bool *is_in = NEW_ARRAY(arena, bool, history->actions.count);
    is_in[last] = true;
    for (int i = last; i > 0; i--)
        for (int j = 0; is_in[i] && j < MAX_OPERANDS; j++)
            is_in[action_at(history, i)->operands[j]] = true;
    is_in[0] = false;
    return is_in;
}

/* Whether the finding stands by itself, or may only be the mark of a poor alignment. */
static bool is_sure(const Alignment *a, Finding finding)
{
    bool was_never_stored = finding.cause == CAUSE_SOURCE && !source_of(a->after, finding.at.after);
    return was_never_stored || finding.cause == CAUSE_LATE || finding.cause == CAUSE_ADDRESS ||
           ((finding.cause == CAUSE_ANSWER || finding.cause == CAUSE_BRANCH) &&
            agree(a, finding.at));
}

/* Once many values are wrong the alignment is poor, and a walk can lose its way. So another starts
 * from the first wrong value that the finding depends on. */
static Finding earliest(const Inquiry *inquiry, Finding finding, Couple from)
{
    const Alignment *a = &inquiry->alignment;
    const bool *before = slice(inquiry->arena, a->before, from.before);
    const bool *after = slice(inquiry->arena, a->after, from.after);
    for (int i = 1, tries = FIRST_DIFFERENCES; i < finding.at.before && tries > 0; i++) {
        Couple c = of_before(a, i);
        if (!c.after || !(before[i] || after[c.after]) || BEFORE(i)->kind <= ACTION_READ ||
            BEFORE(i)->kind > ACTION_ARITHMETIC || (!differ(a, c) && !goes_astray(a, c)))
            continue;
        Finding first = walk_back(a, goes_astray(a, c) ? wrong_address(a, c) : go_on(c));
        if (is_sure(a, first) ||
            ((first.cause == CAUSE_OPERAND || first.cause == CAUSE_ANSWER) && !is_sure(a, finding)))
            return first;
        tries--;
    }
    return finding;
}

/* Whether most of what led up to the action has no counterpart that agrees. */
static bool is_adrift(const Alignment *a, int before)
{
    int balance = 0;
    for (int i = before - 1, seen = 0; i > 0 && seen < LEAD_UP; i--) {
        seen += !BEFORE(i)->plumbing;
        balance += BEFORE(i)->plumbing ? 0 : agree(a, of_before(a, i)) ? 1 : -1;
    }
    return balance < 0;
}

/* Values that are already wrong can make a later branch seem so. */
Finding find_cause(const Inquiry *inquiry)
{
    const Alignment *a = &inquiry->alignment;
    Finding finding =
        earliest(inquiry, from_parting(inquiry), (Couple){a->before->parting, a->after->parting});
    Branches branches = try_branches(inquiry);
    bool is_vague = !finding.cause || finding.cause == CAUSE_MISSING ||
                    finding.cause == CAUSE_REPEATED || finding.cause == CAUSE_SOURCE;
    int branch = branches.diverging || !is_vague ? branches.diverging : branches.suspect;
    if (branch && !(is_sure(a, finding) && finding.at.before < branch))
        finding = earliest(inquiry, wrong_test(a, branch), of_before(a, branch));
    bool is_lost = !finding.cause || (!is_sure(a, finding) && is_adrift(a, finding.at.before));
    return is_lost && branches.first ? wrong_test(a, branches.first) : finding;
}
