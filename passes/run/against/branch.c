/* Which way a branch went cannot be read off it: a right pass negates tests and swaps their labels,
 * and a wrong one does only half of that. So this is settled by experiment. The program as it was
 * before the pass is run again with one branch sent the other way. If what it does next is then
 * more like what it does after the pass, and its outcome changes, that branch went wrong. */
#include "against/inquiry.h"

#include <limits.h>

enum {
    SEQUEL = 600,         /* actions recorded after the branch */
    MARGIN = 12,          /* by which the resemblance must improve */
    HOPELESS = -240,      /* a loss of resemblance that rules a branch out */
    BUDGET = 4000000,     /* actions, in all experiments */
    COST_OF_A_RUN = 4000, /* likewise */
    SHORT = 1000,         /* a history in which every branch is tried */
    TRIES = 2,            /* of one branch with one pattern */
};

/* Just after the last couple before the branch that is surely right. */
static Couple common_start(const Alignment *alignment, int branch)
{
    int last = last_agreeing(alignment, branch);
    return (Couple){last + 1, alignment->in_after[last] + 1};
}

/* A digest of how the branch and what follows it, up to the next, were paired. The harmless ways in
 * which two stages differ are the same each time round a loop, so each is tried only at first. */
static unsigned long pattern_after(const Alignment *alignment, int branch)
{
    const History *before = alignment->before;
    unsigned long pattern =
        (unsigned long)action_at(before, branch)->site * 2 + action_at(before, branch)->value.word;
    int previous = common_start(alignment, branch).after;
    for (int i = branch; i < before->actions.count && i < branch + SEQUEL; i++) {
        int counterpart = alignment->in_after[i];
        pattern =
            pattern * 1000003 + (counterpart ? (unsigned long)(counterpart - previous) + 2 : 0);
        previous = counterpart ? counterpart : previous;
        if (i > branch && action_at(before, i)->branches)
            break;
    }
    return pattern * 2 + agree(alignment, (Couple){branch, alignment->in_after[branch]});
}

static int improvement(const Inquiry *inquiry, int branch)
{
    Couple start = common_start(&inquiry->alignment, branch);
    History flipped = {0};
    Outcome outcome = replay_run(&inquiry->before.replay, &flipped,
                                 (Recording){SIZE_MAX, branch + SEQUEL, branch});
    int before = resemblance(&inquiry->before.history, &inquiry->after.history, start);
    int after = resemblance(&flipped, &inquiry->after.history, start);
    out_close(&outcome.output);
    arena_free(&flipped.arena);
    return after - before;
}

static bool same_outcome(const Outcome *one, const Outcome *other)
{
    size_t common = common_output(one, other);
    return common == one->output.length && common == other->output.length &&
           same_ending(one, other);
}

static Outcome outcome_if_flipped(const Inquiry *inquiry, int branch)
{
    Replay replay = inquiry->before.replay;
    replay.machine.max_steps = 2 * inquiry->before.outcome.steps + COST_OF_A_RUN;
    History flipped = {0};
    Outcome outcome =
        replay_run(&replay, &flipped, (Recording){SIZE_MAX, branch, branch, .goes_on = true});
    arena_free(&flipped.arena);
    return outcome;
}

typedef struct {
    const Inquiry *inquiry;
    Branches found;
    int suspect_gain;
    long budget;
    Map tries; /* of each pattern */
} Trial;

/* A right pass may leave out work that changes nothing, but has no reason to add any. One more
 * round of a loop may be the first of many that do change something, or of endlessly many. */
static void try_branch(Trial *trial, int branch)
{
    const Inquiry *inquiry = trial->inquiry;
    int gain = improvement(inquiry, branch);
    trial->budget -= branch + COST_OF_A_RUN;
    if (gain <= HOPELESS)
        return;
    Outcome outcome = outcome_if_flipped(inquiry, branch);
    trial->budget -= branch + (long)outcome.steps / 4;
    bool is_endless = inquiry->after.outcome.ending.kind == OUT_OF_STEPS;
    bool is_exact = same_outcome(&outcome, &inquiry->after.outcome);
    bool adds_work = outcome.steps > inquiry->before.outcome.steps;
    bool matters = is_endless || adds_work || !same_outcome(&outcome, &inquiry->before.outcome);
    if (gain > MARGIN && !trial->found.first)
        trial->found.first = branch;
    if ((gain > MARGIN && matters) || (gain > 0 && is_exact))
        trial->found.diverging = branch;
    if (is_exact && gain > trial->suspect_gain) {
        trial->found.suspect = branch;
        trial->suspect_gain = gain;
    }
    out_close(&outcome.output);
}

Branches try_branches(const Inquiry *inquiry)
{
    const History *before = &inquiry->before.history;
    Trial trial = {inquiry, .suspect_gain = HOPELESS, .budget = BUDGET};
    int last = before->parting ? before->parting : before->actions.count - 1;
    for (int i = 1; i <= last && trial.budget > 0 && !trial.found.diverging; i++) {
        if (!action_at(before, i)->branches)
            continue;
        trial.budget -= i - common_start(&inquiry->alignment, i).before;
        const void *pattern = map_key(pattern_after(&inquiry->alignment, i) % LONG_MAX);
        long tries = map_get_int(&trial.tries, pattern, 0);
        map_put_int(inquiry->arena, &trial.tries, pattern, tries + 1);
        if (tries < TRIES || last < SHORT)
            try_branch(&trial, i);
    }
    return trial.found;
}
