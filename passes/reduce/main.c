/* sdt-reduce reads a valid program, source or IR, on which a command succeeds, and writes a smaller
 * one of which both still hold. reducer.h explains the search. */
#define _XOPEN_SOURCE 700 /* NOLINT: for realpath */
#include "base/cli.h"
#include "process/files.h"
#include "reducer.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

static const char summary[] =
    "Shrink a program for as long as a test command still succeeds on it.\n\n"
    "COMMAND runs through sh, with the path of a candidate as its last argument, or in\n"
    "place of each {}; the candidate is also on its stdin. Only candidates that compile\n"
    "are offered. PROGRAM is never changed. After Ctrl-C the best so far is written.";

/* sdt-parse runs in the candidate's folder, so it needs an absolute path. */
static void settle_prelude(Arena *arena, Request *request, const char *output)
{
    if (output && is_same_file(request->prelude, output))
        fail("%s is the prelude; choose another name for -o", output);
    char *path = realpath(request->prelude, NULL);
    if (!path)
        fail("cannot read %s: %s", request->prelude, strerror(errno));
    request->prelude = arena_format(arena, "%s", path);
    free(path);
    if (!request->language && !(request->program && language_of_file(request->program)))
        request->language = languages[LANGUAGE_TIGER].name;
}

/* Gives the request, and in `output` the path for the result, or NULL for stdout. */
static Request parse_request(int argc, char **argv, const char **output)
{
    LanguageNames choices = language_names(LANGUAGE_S);
    choices.names[LANGUAGE_S + 1] = IR_NOTATION;
    Request request = {.jobs = 1};
    int language = -1;
    long long timeout = 0;
    const Option options[] = {
        {"--test", "COMMAND", "succeeds if a candidate is interesting", .text = &request.command},
        {"-o", "OUT", "where to write (default stdout)", .text = output},
        {"--lang", .help = "the language (default: by extension)", .choice = &language,
         .choices = choices.names},
        {"--timeout", "SECONDS", "for one test (default: from the original's time)",
         .number = &timeout},
        {"--max-tests", "N", "stop after so many, with the best so far",
         .number = &request.most_tests},
        {"-j", "N", "tests at a time (default 1; 0: one for each core)", .number = &request.jobs},
        {"--prelude", "FILE", "Tiger declarations that are in scope around the program",
         .text = &request.prelude},
        {"--wrong", .help = "the program has one error, which every candidate keeps",
         .flag = &request.wrong},
        {0},
    };
    const Tool tool = {"sdt-reduce", "--test COMMAND PROGRAM", summary,
                       "sdt-reduce --test 'sdtc --run {} | grep -q 42' big.tig -o small.tig",
                       options};
    request.program = cli_parse(&tool, argc, argv).file;
    if (!request.command || !request.command[strspn(request.command, " \t\n")])
        fail("needs --test COMMAND; try 'sdt-reduce --help'");
    request.language = language < 0 ? NULL : choices.names[language];
    request.limit = (double)timeout;

    if (*output && strcmp(*output, "-") == 0)
        *output = NULL;
    if (*output && is_same_file(request.program, *output))
        fail("%s is the program itself; choose another name for -o", *output);
    request.checkpoint = *output && is_replaceable(*output) ? *output : NULL;
    return request;
}

int main(int argc, char **argv)
{
    const char *output = NULL;
    Request request = parse_request(argc, argv, &output);
    Arena arena = {0};
    if (request.prelude)
        settle_prelude(&arena, &request, output);
    Judge judge;
    Tree tree = judge_open(&judge, &arena, request);
    /* Opened now, so that no search is lost for want of a place to put its result. */
    Out out = output && !request.checkpoint ? out_descriptor(create_file(output)) : out_stdout();
    reduce(&arena, &judge, tree);
    Bytes result = judge_close(&judge);
    if (!request.checkpoint)
        out_bytes(&out, result.data, result.length);
    out_close(&out);
    arena_free(&arena);
    if (judge_is_interrupted(&judge)) {
        fprintf(stderr, "%s: interrupted; the result is the best so far\n", tool_name());
        die_of_interruption(&judge.supervisor);
    }
    return STATUS_OK;
}
