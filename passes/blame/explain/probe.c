/* Finds the IR that a back end compiles wrongly, knowing nothing of how it works. Its input is
 * given probes and compiled again, and what they print is compared with what they should.
 *
 * Addresses differ from one engine to the next. So the probes are also run by the interpreter and
 * by our own back end, and a value counts only if those two agree on it. */
#include "base/prelude.h"
#include "explain/explain.h"
#include "explain/instrument.h"
#include "ir/print.h"
#include "ir/routines.h"
#include "ir/stream.h"
#include "judge/backend.h"
#include "judge/behaviour.h"

#include <stdlib.h>

enum { PROBE_DIGITS = 10, MOST_READ = 16 << 20, WIDTH = 96, MOST_CODE_LINES = 12, MOST_SHOWN = 40 };

static const int32_t CLOBBERED = (int32_t)0xBAD0BAD0;

/* One passing of a probe, with all that was printed before the next. */
typedef struct {
    const Probe *probe;
    Bytes text;
} Reading;

typedef VEC(Reading) Readings;

typedef struct {
    const Trial *trial;
    Arena *arena;
    Out *out;
    Document *document;
    FragmentList fragments;
    ProbeList probes;
    const char *assembly; /* of the probed program */
    Readings interpreted, ours, theirs;
} Search;

/* The program's own output may stand before a probe's number, on the same line. */
static Readings take_readings(const Search *s, Observation seen)
{
    Bytes output = read_file_start(s->arena, observed_file(s->trial, seen, "out"), MOST_READ);
    Readings readings = {0};
    for (size_t end = PROBE_DIGITS; end < output.length; end++) {
        const char *digits = output.data + end - PROBE_DIGITS;
        long long index = output.data[end] == '\n' ? strtoll(digits, NULL, 10) - FIRST_PROBE : -1;
        if (index < 0 || index >= s->probes.count)
            continue;
        if (readings.count > 0)
            LAST(readings).text.length = (size_t)(digits - LAST(readings).text.data);
        PUSH(s->arena, &readings,
             (Reading){&s->probes.items[index], {output.data + end + 1, output.length - end - 1}});
    }
    return readings;
}

static void write_probed(Search *s, const char *path)
{
    Out text = {0};
    s->fragments = ir_read_all(s->document, s->arena);
    s->probes = instrument(s->arena, s->fragments);
    DocumentWriter writer = document_begin(&text, STAGE_CANON, &s->document->header);
    document_begin_list(&writer, "fragments");
    EACH(i, s->fragments)
        document_write_item(&writer, &fragment_family, s->fragments.items[i]);
    document_end_list(&writer);
    document_end(&writer);
    write_file(path, (Bytes){text.data, text.length});
    out_close(&text);
}

static bool run_probes(Search *s)
{
    const Trial *trial = s->trial;
    const char *probed = trial_file(trial, "probed.json");
    const char *ours = trial_file(trial, "probed-ours");
    const char *theirs = trial_file(trial, "probed-theirs");
    double limit = trial->patience / 3;
    write_probed(s, probed);
    if (!run_back_end(trial, probed, s->assembly) || !link_assembly(trial, s->assembly, theirs) ||
        !compile_document(trial, probed, ours))
        return false;
    s->interpreted = take_readings(s, interpret(trial, "probed", NULL, probed, limit));
    s->ours = take_readings(s, execute(trial, "probed", ours, limit));
    s->theirs = take_readings(s, execute(trial, "probed", theirs, limit));
    return true;
}

static bool is_settled(const Search *s, int at)
{
    return same_bytes(s->interpreted.items[at].text, s->ours.items[at].text);
}

static void write_text(Out *out, Bytes text)
{
    bool is_value = text.length > 0 && strspn(text.data, "-0123456789") == text.length - 1;
    if (is_value || text.length == 0)
        out_format(out, "%.*s", is_value ? (int)text.length - 1 : MOST_SHOWN,
                   is_value ? text.data : "nothing");
    else
        ir_print_string(out,
                        (Bytes){text.data, text.length < MOST_SHOWN ? text.length : MOST_SHOWN});
}

static void write_heading(Search *s, const Probe *probe)
{
    Source *source = &s->document->header.source;
    Pos pos = probe->stm ? probe->stm->pos : probe->procedure->pos;
    if (probe->exp && probe->exp->pos.line > 0)
        pos = probe->exp->pos;
    FilePos at = source_locate(source, pos);
    if (pos.line > 0 && at.file)
        out_format(s->out, "%s:%d:%d: ", at.file, at.pos.line, pos.column);
    out_format(s->out, "in %s: ", probe->procedure->label->text);
}

static void write_statement(Search *s, const char *heading, const IrStm *stm)
{
    if (!stm)
        return;
    out_format(s->out, "  %-10s ", heading);
    ir_print_stm(s->out, stm, 13, WIDTH);
    out_char(s->out, '\n');
}

/* The values that the statement's operands had, up to the reading `at`. */
static void write_operands(Search *s, int at)
{
    const IrStm *stm = s->ours.items[at].probe->stm;
    int first = at;
    while (stm && first > 0 && at - first < 6 && s->ours.items[first - 1].probe->stm == stm &&
           s->ours.items[first - 1].probe < s->ours.items[first].probe)
        first--;
    for (int i = first; i < at; i++) {
        const IrExp *exp = s->ours.items[i].probe->exp;
        if (!exp || exp->kind == IR_CONST || !is_settled(s, i))
            continue;
        out_format(s->out, "  %-10s ", "where");
        ir_print_exp(s->out, exp, 13, WIDTH);
        out_text(s->out, " is ");
        write_text(s->out, s->ours.items[i].text);
        out_char(s->out, '\n');
    }
}

static const char *next_line(const char *text)
{
    text += strcspn(text, "\n");
    return text + strspn(text, " \t\n");
}

/* The instructions that the back end wrote between this probe's two calls, or up to the next probe.
 */
static void write_code(Search *s, const Probe *probe)
{
    const char *routine = routine_label(ROUTINE_PRINT_INT_LINE)->text;
    int number = FIRST_PROBE + (int)(probe - s->probes.items);
    const char *next_number = arena_format(s->arena, "%d", number + 1);
    const char *at =
        strstr(read_file(s->arena, s->assembly).data, arena_format(s->arena, "%d", number));
    at = at ? strstr(at, routine) : NULL;
    for (int shown = 0; at && *(at = next_line(at)) && shown < MOST_CODE_LINES;) {
        const char *line = arena_format(s->arena, "%.*s", (int)strcspn(at, "\n"), at);
        if (strstr(line, next_number) || strstr(line, routine))
            return;
        if (*line != '.' || strchr(line, ':'))
            out_format(s->out, "  %-10s %s\n", shown++ == 0 ? "its code" : "", line);
    }
}

/* The latest reading before `at` of a statement that made a call. */
static const Probe *last_call(const Search *s, int at)
{
    while (--at >= 0)
        if (s->ours.items[at].probe->kind == PROBE_STATEMENT &&
            ir_call_of(s->ours.items[at].probe->stm))
            return s->ours.items[at].probe;
    return NULL;
}

static const char *what_goes_wrong(const Probe *probe)
{
    switch (probe->kind) {
    case PROBE_PARAMETER:
        return "a parameter arrives wrong: ";
    case PROBE_OPERAND:
        return probe->exp->kind == IR_TEMP ? "a temporary has lost its value: "
                                           : "the code for an operand is wrong: ";
    case PROBE_RESULT:
        return ir_call_of(probe->stm) ? "the result of a call is wrong: "
                                      : "a MOVE leaves the wrong value: ";
    case PROBE_STATEMENT:
    case PROBE_RETURN:
        return "a call prints the wrong text: it";
    }
    UNREACHABLE();
}

static void explain_value(Search *s, int at)
{
    const Probe *probe = s->ours.items[at].probe;
    write_heading(s, probe);
    out_text(s->out, what_goes_wrong(probe));
    if (probe->exp)
        ir_print_exp(s->out, probe->exp, 0, UNBROKEN);
    out_text(s->out, " gives ");
    write_text(s->out, s->theirs.items[at].text);
    out_text(s->out, ", not ");
    write_text(s->out, s->ours.items[at].text);
    out_char(s->out, '\n');
    if (strtol(s->theirs.items[at].text.data, NULL, 10) == CLOBBERED)
        out_text(s->out,
                 "  That is what the checking runtime leaves in all that a call may overwrite.\n");
    write_statement(s, "in", probe->stm);
    write_operands(s, at);
    const Probe *call = last_call(s, at);
    if (probe->kind == PROBE_PARAMETER && call)
        write_statement(s, "called by", call->stm);
    write_code(s, probe->kind == PROBE_RESULT              ? probe - 1
                  : probe->kind == PROBE_PARAMETER && call ? call
                                                           : probe);
}

/* The reading `at` is the last that is right. */
static void explain_course(Search *s, int at)
{
    const Probe *probe = s->ours.items[at].probe;
    write_heading(s, probe);
    if (at + 1 < s->theirs.count)
        out_format(s->out, "control goes to the wrong place from %s\n",
                   probe->stm ? "this statement" : "its end");
    else
        out_format(s->out, "the program does not get past %s\n",
                   probe->stm                    ? "this statement"
                   : probe->kind == PROBE_RETURN ? "the return"
                                                 : "the entry");
    write_statement(s, "in", probe->stm);
    write_operands(s, at);
    write_statement(s, "it goes to",
                    at + 1 < s->theirs.count ? s->theirs.items[at + 1].probe->stm : NULL);
    write_statement(s, "and not to", s->ours.items[at + 1].probe->stm);
    write_code(s, probe);
}

static bool explain_first_difference(Search *s)
{
    for (int at = 0; at < s->ours.count && at < s->interpreted.count; at++) {
        const Probe *probe = s->ours.items[at].probe;
        if (s->interpreted.items[at].probe != probe)
            return false;
        if (at >= s->theirs.count || s->theirs.items[at].probe != probe) {
            if (at > 0)
                explain_course(s, at - 1);
            return at > 0;
        }
        if (is_settled(s, at) && !same_bytes(s->theirs.items[at].text, s->ours.items[at].text)) {
            explain_value(s, at);
            return true;
        }
    }
    return false;
}

bool locate_by_probes(const Trial *trial, Out *out)
{
    int input = back_end_input(trial, trial->finding.culprit);
    if (is_back_end(step_of(trial, input)))
        return false;
    Search s = {trial, trial->session->arena, out,
                document_open(output_of(trial, input), ONLY(STAGE_CANON)),
                .assembly = trial_file(trial, "probed.s")};
    bool is_found = run_probes(&s) && explain_first_difference(&s);
    document_close(s.document);
    return is_found;
}
