/* Settles what the original is, and remembers what became of each candidate. */
#include "judge.h"

#include "process/files.h"
#include "process/shell.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { SLOWDOWN_ALLOWED = 4, LOG_BYTES_SHOWN = 2000 };

static const double SPARE_SECONDS = 0.5;

Bytes judge_best(const Judge *judge)
{
    return (Bytes){judge->best.data, judge->best.length};
}

/* Laid out afresh, a program with fewer tokens may have more bytes. */
static Bytes result(const Judge *judge)
{
    return judge->best.length < judge->original.length ? judge_best(judge) : judge->original;
}

static void show_progress(const Judge *judge)
{
    if (judge->shows_progress)
        fprintf(stderr, "\r%s: %zu bytes, down from %zu, after %d tests\033[K", tool_name(),
                result(judge).length, judge->original.length, judge->tests);
}

static void keep(Judge *judge, Bytes text)
{
    judge->best.length = 0;
    out_bytes(&judge->best, text.data, text.length);
    if (judge->request.checkpoint)
        replace_file(judge->request.checkpoint, result(judge));
}

static bool is_ir(const Judge *judge)
{
    return judge->request.language && strcmp(judge->request.language, IR_NOTATION) == 0;
}

/* A program from stdin gets an extension as soon as its language is known. */
static void lay_out_original(Judge *judge)
{
    const Request *request = &judge->request;
    const Language *language = request->language ? language_named(request->language) : NULL;
    const char *extension = language ? language->extension : is_ir(judge) ? ".ir" : "";
    judge->name = request->program ? last_component(request->program)
                                   : arena_format(judge->arena, "program%s", extension);
    judge->checker = sibling_tool(judge->arena, is_ir(judge) ? "sdt-verify" : "sdt-check");
    judge->desk = desk_at(judge, judge->arena, 0);
    lay_on_desk(judge, judge->desk, judge->original);
}

static void stop_if_interrupted(const Judge *judge)
{
    if (!judge_is_interrupted(judge))
        return;
    fprintf(stderr, "%s: interrupted before the original had passed the test\n", tool_name());
    die_of_interruption(&judge->supervisor);
}

static Tree read_tree(Judge *judge)
{
    Document *document = document_open(judge->desk.tree_path, ANY_STAGE);
    Tree tree = {document->header.language};
    if (document->header.stage == STAGE_AST) {
        judge->request.language = tree.language->name;
        tree.root = program_read(document, judge->arena).root;
    } else if (document->header.stage == STAGE_IR) {
        judge->request.language = IR_NOTATION;
        for (Fragment *f; (f = document_next_fragment(document, judge->arena, &fragment_family));)
            PUSH(judge->arena, &tree.fragments, f);
    } else {
        fail("a T listing cannot be reduced; reduce the S program that it came from");
    }
    document_close(document);
    return tree;
}

static void require_valid(Judge *judge)
{
    bool wrong = judge->request.wrong;
    int status = compile_candidate(judge, judge->desk, false);
    stop_if_interrupted(judge);
    if (wrong && status == STATUS_OK)
        fail("--wrong is for a program with an error, and this one has none");
    if (wrong && status == STATUS_WRONG_PROGRAM)
        judge->error = only_error(judge->arena, judge->desk);
    if (status == STATUS_OK || judge->error)
        return;
    compile_candidate(judge, judge->desk, true);
    if (status != STATUS_WRONG_PROGRAM)
        exit(STATUS_FAILURE);
    fprintf(stderr,
            "%s: only a program that compiles can be reduced, or with --wrong one that has "
            "exactly one error\n",
            tool_name());
    exit(STATUS_WRONG_PROGRAM);
}

static _Noreturn void refuse_original(const Judge *judge, int status)
{
    Bytes log = read_file(judge->arena, judge->desk.log_path);
    size_t shown = log.length < LOG_BYTES_SHOWN ? log.length : LOG_BYTES_SHOWN;
    fwrite(log.data + log.length - shown, 1, shown, stderr);
    if (shown > 0 && log.data[log.length - 1] != '\n')
        fputc('\n', stderr);
    if (status < 0)
        fail("the test does not end on the original program within --timeout");
    fail("the test fails on the original program, with status %d; it must succeed there.\n"
         "With the program's path in " CANDIDATE_VARIABLE ", it ran as: %s",
         status, judge->script);
}

static void test_original(Judge *judge)
{
    double start = seconds_now();
    int status = test_candidate(judge, judge->desk, judge->desk.log_path);
    judge->tests++;
    stop_if_interrupted(judge);
    if (status != 0)
        refuse_original(judge, status);
    if (judge->request.limit == 0)
        judge->request.limit = SLOWDOWN_ALLOWED * (seconds_now() - start) + SPARE_SECONDS;
    keep(judge, judge->original);
}

Tree judge_open(Judge *judge, Arena *arena, Request request)
{
    *judge = (Judge){arena, request, .original = read_file(arena, request.program)};
    judge->parser = sibling_tool(arena, "sdt-parse");
    judge->script = shell_script(arena, request.command, CANDIDATE_VARIABLE, true);
    judge->supervisor = supervisor_start(arena);
    judge->shows_progress = isatty(STDERR_FILENO);

    judge->workspace = make_workspace(arena);
    /* A test that is killed cannot remove its own temporary files. */
    setenv("TMPDIR", make_folder(arena, judge->workspace, "tmp"), 1);

    lay_out_original(judge);
    Tree tree = parse_candidate(judge, judge->desk) == STATUS_OK ? read_tree(judge) : (Tree){0};
    lay_out_original(judge);
    require_valid(judge);
    test_original(judge);
    map_put_int(arena, &judge->seen, text_key(judge->original), 1);
    show_progress(judge);
    return tree;
}

static Answer ask(Judge *judge, Bytes text)
{
    if (judge->request.jobs != 1)
        return examine_ahead(judge, text);
    lay_on_desk(judge, judge->desk, text);
    return examine(judge, judge->desk);
}

/* A change that failed the test seldom passes it after changes elsewhere. */
bool judge_accepts(Judge *judge, Bytes text)
{
    const void *key = text_key(text);
    if (judge_has_stopped(judge) || map_has(&judge->seen, key))
        return false;
    const void *change = change_key(judge_best(judge), text);
    if (map_has(&judge->hopeless, change))
        return false;
    map_put_int(judge->arena, &judge->seen, key, 1);
    Answer answer = ask(judge, text);
    if (answer == ANSWER_INVALID)
        return false;
    judge->tests++;
    if (answer == ANSWER_PASSES)
        keep(judge, text);
    else
        map_put_int(judge->arena, &judge->hopeless, change, 1);
    show_progress(judge);
    return answer == ANSWER_PASSES;
}

bool judge_has_stopped(const Judge *judge)
{
    long long most = judge->request.most_tests;
    return judge_is_interrupted(judge) || (most > 0 && judge->tests >= most);
}

bool judge_is_interrupted(const Judge *judge)
{
    return judge->supervisor.interruption != 0;
}

Bytes judge_close(Judge *judge)
{
    end_scout(judge);
    if (judge->shows_progress)
        fputc('\n', stderr);
    remove_workspace();
    Bytes text = result(judge);
    text.data = arena_copy(judge->arena, text.data, text.length);
    out_close(&judge->best);
    return text;
}
