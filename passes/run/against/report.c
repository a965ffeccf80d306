/* The report: a line that says where and what, the source, each side's part, and the symptom. */
#include "against/inquiry.h"
#include "against/phrases.h"
#include "base/prelude.h"
#include "ir/print.h"

#include <inttypes.h>

enum { SHOWN_OUTPUT = 24, CONTEXT = 8 };

#define FORMAT(...) arena_format(inquiry->arena, __VA_ARGS__)

static const Site *site_at(const History *history, int site)
{
    return &history->code->sites.items[site];
}

/* The site to show for an action. A return is known by the call that it goes back to. */
static int shown_site(const History *history, int index)
{
    const Action *action = action_at(history, index);
    if (!site_of(history, index)->statement && action_at(history, action->caller)->site)
        return action_at(history, action->caller)->site;
    return action->site;
}

/* The smallest node that holds both actions, or the calls that lead to them. */
static int common_site(const History *history, int one, int other)
{
    while (action_at(history, one)->caller != action_at(history, other)->caller) {
        int *deeper =
            action_at(history, one)->caller > action_at(history, other)->caller ? &one : &other;
        *deeper = action_at(history, *deeper)->caller;
    }
    int first = action_at(history, one)->site;
    int a = first;
    int b = action_at(history, other)->site;
    while (a != b) {
        int *inner = a > b ? &a : &b;
        *inner = site_at(history, *inner)->outer;
    }
    return site_at(history, a)->statement ? a : first;
}

static int faulty_site(const History *before, Finding finding)
{
    if (!finding.at.before)
        return before->parting_site;
    if (finding.cause == CAUSE_ORDER && finding.other.before)
        return common_site(before, finding.at.before, finding.other.before);
    int site = shown_site(before, finding.at.before);
    int outer = site_at(before, site)->outer;
    bool is_leaf = action_at(before, finding.at.before)->kind != ACTION_ARGUMENT;
    return finding.cause == CAUSE_OPERAND && is_leaf && site_at(before, outer)->node ? outer : site;
}

/* Of the site, of the nearest node around it that has one, or of the last such statement. */
static Pos position_of(const History *history, int site)
{
    int procedure = site_at(history, site)->procedure;
    for (int i = site; i > 0 && site_at(history, i)->procedure == procedure;) {
        const Site *at = site_at(history, i);
        Pos pos = at->pos.line > 0 || !at->node ? at->pos : node_head(at->node).pos;
        if (pos.line > 0)
            return pos;
        i = site_at(history, at->outer)->node ? at->outer : i - 1;
    }
    return NO_POS;
}

/* Whether the two accesses after the pass, which should meet, are not even in the same frame. */
static bool misses_frame(const History *after, Finding finding)
{
    Value one = operand_of(after, action_at(after, finding.at.after), ADDRESS)->value;
    Value other = operand_of(after, action_at(after, finding.other.after), ADDRESS)->value;
    return one.sort && other.sort == SORT_FRAME && one.maker != other.maker;
}

/* The argument through which the frame of an access came, or 0. */
static int link_argument(const History *history, int access)
{
    int at = action_at(history, access)->operands[ADDRESS];
    while (at && action_at(history, at)->kind != ACTION_ARGUMENT)
        at = action_at(history, at)->operands[0];
    return at;
}

static const char *verdict(const Inquiry *inquiry, Finding finding, int site)
{
    const History *before = &inquiry->before.history;
    const History *after = &inquiry->after.history;
    const Action *action = action_at(before, finding.at.before);
    const char *node = phrase_node(before->code, site);
    const char *right = phrase_value(before, finding.at.before);
    const char *wrong = phrase_value(after, finding.at.after);
    switch (finding.cause) {
    case CAUSE_UNKNOWN:
        return "the runs part here, but their events could not be matched to find out why";
    case CAUSE_BRANCH:
        if (!action->branches && action->detail != REL_EQ && before->parting == finding.at.before)
            return FORMAT("the check in `%s` %s", node,
                          finding.at.after ? "lets a wrong value pass" : "is missing");
        return FORMAT("the test in `%s` goes the other way%s", node,
                      finding.at.after ? "" : ", or is not made");
    case CAUSE_JUMP:
        return FORMAT("`%s` does not go where it should", node);
    case CAUSE_ANSWER:
        if (action->kind == ACTION_ARGUMENT || action->kind == ACTION_RETURN)
            return FORMAT("`%s` %s %s, not %s", node,
                          action->kind == ACTION_RETURN ? "returns" : "passes", wrong, right);
        if (strcmp(right, wrong) == 0 || action->kind == ACTION_TEST)
            return FORMAT("`%s` has another result from the same operands", node);
        return FORMAT("`%s` gives %s, not %s", node, wrong, right);
    case CAUSE_OPERAND:
        return FORMAT("`%s` uses %s in place of %s", node, wrong, right);
    case CAUSE_ADDRESS:
        if (!action_at(after, finding.at.after)->operands[ADDRESS])
            return FORMAT("`%s` does not reach its variable", node);
        return FORMAT("`%s` %s", node,
                      misses_frame(after, finding) ? "goes through the wrong static link"
                                                   : "goes to the wrong address");
    case CAUSE_SOURCE:
        return FORMAT("`%s` is read %s", node,
                      misses_frame(after, finding) ? "through the wrong static link"
                      : action_at(after, finding.at.after)->operands[SOURCE]
                          ? "from the wrong place"
                          : "from a place where it was never stored");
    case CAUSE_OVERWRITTEN:
        return FORMAT("`%s` has been overwritten, as it shares its place: it gives %s, not %s",
                      node, wrong, right);
    case CAUSE_LATE:
        return FORMAT("`%s` is not saved, but read after a later assignment: it gives %s, not %s",
                      node, wrong, right);
    case CAUSE_ORDER:
        if (!finding.other.before)
            return FORMAT("the check in `%s` comes too late", node);
        return FORMAT("the parts of `%s` are evaluated in another order", node);
    case CAUSE_MISSING:
        return FORMAT("`%s` is not carried out", node);
    case CAUSE_REPEATED:
        return FORMAT("`%s` is carried out once too often", node);
    case CAUSE_POSITION:
        return FORMAT("the error in `%s` is reported at another position", node);
    case CAUSE_FAILURE:
        return FORMAT("`%s` fails: %s", node, inquiry->after.outcome.ending.message);
    }
    UNREACHABLE();
}

static void write_heading(Out *out, const Inquiry *inquiry, Finding finding, int site)
{
    const History *before = &inquiry->before.history;
    const History *after = &inquiry->after.history;
    bool blames_after = !site_at(before, site)->node && after->parting_site;
    const History *placed = blames_after ? after : before;
    int placed_site = blames_after ? after->parting_site : site;
    Source *source = &before->code->document->header.source;
    Pos pos = position_of(placed, placed_site);
    FilePos at = source_locate(source, pos);
    if (pos.line > 0)
        out_format(out, "%s:%d:%d: ", at.file ? at.file : "<input>", at.pos.line, pos.column);
    out_format(out, "in %s: %s\n",
               placed->code->procedures.items[site_at(placed, placed_site)->procedure].name->text,
               verdict(inquiry, finding, site));
    write_excerpt(out, 4, source_line(inquiry->arena, source, pos.line), pos.column, false);
}

static void write_action(Out *out, const char *label, const History *history, int action)
{
    if (!action)
        return;
    int site = shown_site(history, action);
    if (site_at(history, site)->statement)
        out_format(out, "%-9s%s\n%9s  ", label, phrase_statement(history->code, site), "");
    else
        out_format(out, "%-9s", label);
    out_format(out, "%s\n", phrase_action(history, action));
}

/* One action or two, in the order in which they happened. */
static void write_side(Out *out, const char *label, const History *history, int one, int other)
{
    int first = !other || (one && one < other) ? one : other;
    write_action(out, label, history, first);
    write_action(out, "  then", history, one == other ? 0 : one + other - first);
}

static const char *symptom(const Inquiry *inquiry, const Side *side)
{
    const Outcome *outcome = &side->outcome;
    if (outcome->output.length > inquiry->offset) {
        size_t start = inquiry->offset > CONTEXT ? inquiry->offset - CONTEXT : 0;
        size_t length = outcome->output.length - start;
        Out text = {0};
        ir_print_string(&text, (Bytes){outcome->output.data + start,
                                       length < SHOWN_OUTPUT ? length : SHOWN_OUTPUT});
        const char *phrase = FORMAT("prints %s%s%s", start > 0 ? "..." : "", out_string(&text),
                                    length > SHOWN_OUTPUT ? "..." : "");
        out_close(&text);
        return phrase;
    }
    Ending ending = outcome->ending;
    switch (ending.kind) {
    case ENDED:
        return FORMAT("ends with status %d", outcome->status);
    case ENDED_IN_ERROR:
        return ending.pos.line > 0 ? FORMAT("stops at %d:%d: %s", ending.pos.line,
                                            ending.pos.column, ending.message)
                                   : FORMAT("stops: %s", ending.message);
    case ENDED_IN_FAULT:
        return ending.message;
    case OUT_OF_STEPS:
        return FORMAT("is still running after %" PRIu64 " steps", side->replay.machine.max_steps);
    }
    UNREACHABLE();
}

static void write_parting(Out *out, const char *label, const History *history)
{
    if (site_at(history, history->parting_site)->statement)
        out_format(out, "%-9s%s\n", label, phrase_statement(history->code, history->parting_site));
}

void write_report(Out *out, const Inquiry *inquiry, Finding finding)
{
    const History *before = &inquiry->before.history;
    const History *after = &inquiry->after.history;
    int site = faulty_site(before, finding);
    finding.cause = finding.at.before ? finding.cause : CAUSE_UNKNOWN;
    write_heading(out, inquiry, finding, site);
    if (finding.cause == CAUSE_UNKNOWN) {
        write_parting(out, "before:", before);
        write_parting(out, "after:", after);
    } else {
        write_side(out, "before:", before, finding.at.before, finding.other.before);
        write_side(out, finding.at.after ? "after:" : "instead:", after, finding.at.after,
                   finding.other.after);
    }
    if (misses_frame(after, finding))
        write_action(out, "link:", after, link_argument(after, finding.at.after));
    out_format(out, "So before the pass the program %s\n", symptom(inquiry, &inquiry->before));
    out_format(out, "and after it the program %s\n", symptom(inquiry, &inquiry->after));
}
