/* sdt-reduce reads a well-typed source program on which a command succeeds, and writes a smaller
 * one of which both still hold. reducer.h explains the search. */
#include "base/cli.h"
#include "process/files.h"
#include "reducer.h"

#include <stdio.h>

static const char summary[] =
    "Shrink a program for as long as a test command still succeeds on it.\n\n"
    "COMMAND runs through sh, with the path of a candidate as its last argument, or in\n"
    "place of each {}; the candidate is also on its stdin. Only candidates that type-check\n"
    "are offered. PROGRAM is never changed. After Ctrl-C the best so far is written.";

/* Gives the request, and in `output` the path for the result, or NULL for stdout. */
static Request parse_request(int argc, char **argv, const char **output)
{
    const LanguageNames choices = language_names(LANGUAGE_S);
    Request request = {0};
    int language = -1;
    long long timeout = 0;
    const Option options[] = {
        {"--test", "COMMAND", "succeeds if a candidate is interesting", .text = &request.command},
        {"-o", "OUT", "where to write (default stdout)", .text = output},
        {"--lang", .help = "the language (default: by extension)", .choice = &language,
         .choices = choices.names},
        {"--timeout", "SECONDS", "for one test (default: from the original's time)",
         .number = &timeout},
        {0},
    };
    const Tool tool = {"sdt-reduce", "--test COMMAND PROGRAM", summary,
                       "sdt-reduce --test 'sdtc --run {} | grep -q 42' big.tig -o small.tig",
                       options};
    request.program = cli_parse(&tool, argc, argv).file;
    if (!request.command || !request.command[strspn(request.command, " \t\n")])
        fail("needs --test COMMAND; try 'sdt-reduce --help'");
    request.language = language < 0 ? NULL : &languages[language];
    request.limit = (double)timeout;

    if (*output && strcmp(*output, "-") == 0)
        *output = NULL;
    if (*output && is_same_file(request.program, *output))
        fail("%s is the program itself; choose another name for -o", *output);
    request.checkpoint = *output && is_replaceable(*output) ? *output : NULL;
    return request;
}

static void write_result(const char *output, Bytes result)
{
    if (output) {
        write_file(output, result);
        return;
    }
    Out out = out_stdout();
    out_bytes(&out, result.data, result.length);
    out_close(&out);
}

int main(int argc, char **argv)
{
    const char *output = NULL;
    Request request = parse_request(argc, argv, &output);
    Arena arena = {0};
    Judge judge;
    Expr *root = judge_open(&judge, &arena, request);
    reduce(&arena, &judge, root);
    Bytes result = judge_close(&judge);
    if (!request.checkpoint)
        write_result(output, result);
    arena_free(&arena);
    if (judge_is_interrupted(&judge)) {
        fprintf(stderr, "%s: interrupted; the result is the best so far\n", tool_name());
        die_of_interruption(&judge.supervisor);
    }
    return STATUS_OK;
}
