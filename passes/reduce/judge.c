/* The questions are asked from the cheapest to the dearest: seen before, parses, checks, passes. */
#include "judge.h"

#include "process/files.h"
#include "process/shell.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define CANDIDATE_VARIABLE "SDT_CANDIDATE"

enum { SLOWDOWN_ALLOWED = 4, LOG_BYTES_SHOWN = 2000 };

static const double SPARE_SECONDS = 0.5;

static Bytes best_text(const Judge *judge)
{
    return (Bytes){judge->best.data, judge->best.length};
}

/* Laid out afresh, a program with fewer tokens may have more bytes. */
static Bytes result(const Judge *judge)
{
    return judge->best.length < judge->original.length ? best_text(judge) : judge->original;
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

static void name_candidate(Judge *judge)
{
    const char *program = judge->request.program;
    const Language *language = judge->request.language;
    if (program)
        judge->name = last_component(program);
    else
        judge->name = arena_format(judge->arena, "program%s", language ? language->extension : "");
    judge->path = arena_format(judge->arena, "%s/%s", judge->folder, judge->name);
    setenv(CANDIDATE_VARIABLE, judge->path, 1);
}

static int parse(Judge *judge, bool shows_errors)
{
    const Language *language = judge->request.language;
    const char *guessing[] = {judge->parser, "--", judge->name, NULL};
    const char *knowing[] = {judge->parser, "--lang",    language ? language->name : "",
                             "--",          judge->name, NULL};
    Job job = {language ? knowing : guessing, judge->folder, .output = judge->tree_path,
               .shows_errors = shows_errors};
    return run_job(&judge->supervisor, &job).status;
}

static int check(Judge *judge, bool shows_errors)
{
    const char *words[] = {judge->checker, NULL};
    Job job = {words, .input = judge->tree_path, .shows_errors = shows_errors};
    return run_job(&judge->supervisor, &job).status;
}

static int test(Judge *judge, const char *log, double limit)
{
    const char *words[] = {"/bin/sh", "-c", judge->script, "sh", judge->path, NULL};
    Job job = {words, .input = judge->path, .output = log, .limit = limit};
    judge->tests++;
    return run_job(&judge->supervisor, &job).status;
}

static void stop_if_interrupted(const Judge *judge)
{
    if (!judge_is_interrupted(judge))
        return;
    fprintf(stderr, "%s: interrupted before the original had passed the test\n", tool_name());
    die_of_interruption(&judge->supervisor);
}

static void require_success(const Judge *judge, int status)
{
    stop_if_interrupted(judge);
    if (status == STATUS_WRONG_PROGRAM)
        fprintf(stderr, "%s: only a program that compiles can be reduced\n", tool_name());
    if (status != 0)
        exit(status == STATUS_WRONG_PROGRAM ? STATUS_WRONG_PROGRAM : STATUS_FAILURE);
}

static Expr *read_original(Judge *judge)
{
    write_file(judge->path, judge->original);
    require_success(judge, parse(judge, true));
    Document *document = document_open(judge->tree_path, ANY_STAGE);
    if (document->header.stage != STAGE_AST)
        fail("a T listing cannot be reduced; reduce the S program that it came from");
    judge->request.language = document->header.language;
    Expr *root = program_read(document, judge->arena).root;
    document_close(document);
    if (check(judge, false) != 0)
        require_success(judge, check(judge, true));
    return root;
}

static _Noreturn void refuse_original(const Judge *judge, int status)
{
    Bytes log = read_file(judge->arena, judge->log_path);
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
    write_file(judge->path, judge->original);
    double start = seconds_now();
    int status = test(judge, judge->log_path, judge->request.limit);
    stop_if_interrupted(judge);
    if (status != 0)
        refuse_original(judge, status);
    if (judge->request.limit == 0)
        judge->request.limit = SLOWDOWN_ALLOWED * (seconds_now() - start) + SPARE_SECONDS;
    keep(judge, judge->original);
}

Expr *judge_open(Judge *judge, Arena *arena, Request request)
{
    *judge = (Judge){arena, request, .original = read_file(arena, request.program)};
    judge->parser = sibling_tool(arena, "sdt-parse");
    judge->checker = sibling_tool(arena, "sdt-check");
    judge->script = shell_script(arena, request.command, CANDIDATE_VARIABLE, true);
    judge->supervisor = supervisor_start(arena);
    judge->shows_progress = isatty(STDERR_FILENO);

    const char *workspace = make_workspace(arena);
    judge->folder = make_folder(arena, workspace, "candidate");
    judge->tree_path = arena_format(arena, "%s/ast.json", workspace);
    judge->log_path = arena_format(arena, "%s/log", workspace);
    /* A test that is killed cannot remove its own temporary files. */
    setenv("TMPDIR", make_folder(arena, workspace, "tmp"), 1);

    name_candidate(judge);
    Expr *root = read_original(judge);
    name_candidate(judge); /* a program from stdin now has an extension */
    test_original(judge);
    show_progress(judge);
    return root;
}

/* FNV-1a. A collision only skips a candidate. */
static const void *text_key(Bytes text)
{
    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < text.length; i++)
        hash = (hash ^ (unsigned char)text.data[i]) * 0x100000001B3U;
    return map_key(hash >> 1);
}

bool judge_accepts(Judge *judge, Bytes text)
{
    const void *key = text_key(text);
    if (map_has(&judge->seen, key))
        return false;
    map_put_int(judge->arena, &judge->seen, key, 1);
    write_file(judge->path, text);
    if (parse(judge, false) != 0 || check(judge, false) != 0)
        return false;
    bool passes = test(judge, NULL, judge->request.limit) == 0;
    if (passes)
        keep(judge, text);
    show_progress(judge);
    return passes;
}

bool judge_is_interrupted(const Judge *judge)
{
    return judge->supervisor.interruption != 0;
}

Bytes judge_close(Judge *judge)
{
    if (judge->shows_progress)
        fputc('\n', stderr);
    remove_workspace();
    Bytes text = result(judge);
    text.data = arena_copy(judge->arena, text.data, text.length);
    out_close(&judge->best);
    return text;
}
