/* Where a fault lies. Two documents are run side by side by sdt-run. For a back end there is what
 * the checking runtime saw, then probes, and last the first call of the runtime that differs. A
 * proof names an instruction, which has a place in the source. */
#include "assem/stream.h"
#include "base/prelude.h"
#include "explain/explain.h"
#include "judge/backend.h"
#include "judge/behaviour.h"

#include <stdlib.h>

enum { FIRST_ADDRESS = 0x400000, CONTEXT_LINES = 6 };

static void run_side_by_side(const Trial *trial, Out *out)
{
    Session *session = trial->session;
    const PlanStep *step = culprit_of(trial);
    bool is_tree = is(step->stage, "ast") || is(step->stage, "typed") || step->input == THE_SOURCE;
    const char *before = output_of(trial, is_tree ? trial->plan->standard : step->input);
    const char *after = is(step->stage, "ast") ? trial_file(trial, "checked.json")
                                               : output_of(trial, trial->finding.culprit);
    const char *input = trial->subject.input ? trial->subject.input : "/dev/null";
    Job job = {join_words(session,
                          WORDS("sdt-run", "--against", before, after, "--input", input, "--"),
                          session->request.arguments),
               .output = trial_file(trial, "place"), .errors = "/dev/null",
               .limit = trial->plan->time_limit};
    if (run(session, job).status == STATUS_FAULT_FOUND)
        out_text(out, read_file(session->arena, job.output).data);
}

/* Gives the line of the assembly that holds the address, or 0. */
static long line_of_address(const Trial *trial, const char *address)
{
    Session *session = trial->session;
    const char *finder = find_on_path(session->arena, "x86_64-linux-gnu-addr2line");
    finder = finder ? finder : find_on_path(session->arena, "addr2line");
    Job job = {WORDS(finder, "-e", trial_file(trial, "program"), address),
               .output = trial_file(trial, "line"), .errors = "/dev/null"};
    if (!finder || run(session, job).status != 0)
        return 0;
    const char *text = read_file(session->arena, job.output).data;
    return strrchr(text, ':') ? strtol(strrchr(text, ':') + 1, NULL, 10) : 0;
}

/* `entry` is a line of the checking runtime's log: a word, an address, and some text. */
static void show_instruction(const Trial *trial, const char *entry, const char *remark_text,
                             Out *out)
{
    Session *session = trial->session;
    const char *address = strchr(entry, ' ') + 1;
    int digits = (int)strcspn(address, " \n");
    const char *text = address + digits + (address[digits] == ' ');
    long line = line_of_address(trial, FORMAT(session, "%.*s", digits, address));
    const char *assembly = assembly_of(trial, trial->finding.culprit);
    if (line > 0)
        out_format(out, "At line %ld of %s: ", line, last_component(assembly));
    out_format(out, "%.*s%s\n", (int)strcspn(text, "\n"), text, remark_text);
    Source source = {.text = read_file(session->arena, assembly)};
    for (long i = line > CONTEXT_LINES ? line - CONTEXT_LINES : 1; i <= line; i++) {
        Bytes code = source_line(session->arena, &source, (int)i);
        out_format(out, "  %c %4ld  %.*s\n", i == line ? '>' : ' ', i, (int)code.length,
                   code.data ? code.data : "");
    }
}

static const char *next_entry(const char *log, const char *word)
{
    while (*log && strncmp(log, word, strlen(word)) != 0)
        log += strcspn(log, "\n"), log += *log != '\0';
    return *log ? log : NULL;
}

static const char *calls_of(const Trial *trial, const char *name, const char *executable)
{
    setenv("SDT_CHECK_CALLS", "1", 1);
    Observation seen = execute(trial, name, executable, trial->patience / 3);
    unsetenv("SDT_CHECK_CALLS");
    return read_file(trial->session->arena, observed_file(trial, seen, "check")).data;
}

static const char *call_text(const char *entry)
{
    return strchr(strchr(entry, ' ') + 1, ' ') + 1;
}

/* Arguments that may both be addresses are not compared, unless they are printed. */
static bool same_call(const char *one, const char *other)
{
    size_t length = strcspn(one, " \n");
    bool prints_number = strncmp(one, "sdt_print_int", strlen("sdt_print_int")) == 0;
    if (strncmp(one, other, length + 1) != 0)
        return false;
    for (char *a = (char *)one + length, *b = (char *)other + length; *a == ' ' && *b == ' ';) {
        uint32_t x = (uint32_t)strtoll(a, &a, 10);
        uint32_t y = (uint32_t)strtoll(b, &b, 10);
        if (x != y && (prints_number || x < FIRST_ADDRESS || y < FIRST_ADDRESS))
            return false;
    }
    return true;
}

static void show_first_different_call(const Trial *trial, int input, Out *out)
{
    const char *compiled = trial_file(trial, "compiled");
    if (!compile_document(trial, output_of(trial, input), compiled))
        return;
    const char *ours = next_entry(calls_of(trial, "our-calls", compiled), "call ");
    const char *theirs =
        next_entry(calls_of(trial, "their-calls", trial_file(trial, "program")), "call ");
    while (ours && theirs && same_call(call_text(ours), call_text(theirs))) {
        ours = next_entry(ours + 1, "call ");
        theirs = next_entry(theirs + 1, "call ");
    }
    const char *due =
        ours ? FORMAT(trial->session, "%.*s", (int)strcspn(call_text(ours), "\n"), call_text(ours))
             : "none";
    if (theirs)
        show_instruction(
            trial, theirs,
            FORMAT(trial->session, " is the first call that differs; it should be: %s", due), out);
    else if (ours)
        out_format(out, "The first call that differs is one that is never made: %s\n", due);
}

/* The tools that these run write to the trial's log, which a fault of behaviour does not need. */
static void locate_in_assembly(const Trial *trial, Out *out)
{
    const char *log =
        read_file(trial->session->arena, observed_file(trial, trial->finding.actual, "check")).data;
    const char *breach = next_entry(log, "convention ");
    const char *stop = breach ? breach : next_entry(log, "fault ");
    const PlanStep *step = culprit_of(trial);
    bool is_found = !breach && step->role != ROLE_FILTER && locate_by_probes(trial, out);
    if (stop)
        show_instruction(trial, stop, "", out);
    else if (!is_found)
        show_first_different_call(trial, back_end_input(trial, trial->finding.culprit), out);
}

/* Of the instruction at a path such as .fragments[1].code[7], or the nearest before that has one.
 */
static Pos position_at(Document *document, const char *path, const Name **procedure)
{
    char *end = NULL;
    long number = strtol(path + strlen(".fragments["), &end, 10);
    if (strncmp(end, "].code[", strlen("].code[")) != 0)
        return NO_POS;
    AssemStream stream = assem_stream_open(document);
    const AssemFragment *fragment = assem_stream_next(&stream, &document->arena);
    while (stream.count <= number)
        fragment = assem_stream_next(&stream, &document->arena);
    *procedure = fragment->head.label;
    for (long at = strtol(end + strlen("].code["), NULL, 10); at >= 0; at--)
        if (fragment->code.items[at]->pos.line > 0)
            return fragment->code.items[at]->pos;
    return fragment->head.pos;
}

static void locate_in_allocation(const Trial *trial, Out *out)
{
    Arena *arena = trial->session->arena;
    const char *log = read_file(arena, trial_file(trial, FAULT_LOG)).data;
    const char *path = strstr(log, ".fragments[");
    if (!path || !strstr(log, "\n  here: "))
        return;
    Document *document = document_open(output_of(trial, trial->finding.culprit), ANY_STAGE);
    const Name *procedure = NULL;
    Pos pos = position_at(document, path, &procedure);
    Source *source = &document->header.source;
    FilePos at = source_locate(source, pos);
    if (pos.line > 0 && at.file) {
        out_format(out, "%s:%d:%d: in %s: the proof fails in the code for this\n", at.file,
                   at.pos.line, pos.column, procedure->text);
        write_excerpt(out, 4, source_line(arena, source, pos.line), pos.column, false);
    }
    document_close(document);
}

void locate(const Trial *trial, Out *out)
{
    const PlanStep *step = culprit_of(trial);
    if (trial->finding.fault == FAULT_ALLOCATION)
        locate_in_allocation(trial, out);
    if (trial->finding.fault < FAULT_BEHAVIOUR || step->role == ROLE_COMPILER)
        return;
    if (is_back_end(step))
        locate_in_assembly(trial, out);
    else
        run_side_by_side(trial, out);
}
