/* sdt-gen reads nothing and writes a random program, the same for the same options. generator.h
 * explains how for source, trees/grower.h for IR, and wrong/mistakes.h for wrong programs. */
#include "base/cli.h"
#include "base/fail.h"
#include "random.h"
#include "request.h"

enum {
    DEFAULT_SIZE = 100,
    MAX_SIZE = 1000000,
    MAX_PORTABLE_SIZE = 2000, /* a larger one may run too long for a simulator */
    LANGUAGE_IR = LANGUAGE_S + 1
};

/* A few lines of small integers. */
static void write_input(Out *out, const Request *request)
{
    Random random = {request->seed};
    for (int lines = random_between(&random, 3, 5); lines > 0; lines--)
        for (int left = random_between(&random, 1, 3); left > 0; left--)
            out_format(out, "%d%c", random_between(&random, -9, 99), left > 1 ? ' ' : '\n');
}

typedef void Writer(Out *out, const Request *request);

static Writer *choose_writer(const Request *request, bool wrong, bool input)
{
    if (request->portable && request->language != &languages[LANGUAGE_TIGER])
        fail("--portable is only for Tiger");
    if (request->portable && request->size > MAX_PORTABLE_SIZE)
        fail("with --portable, --size can be at most %d", MAX_PORTABLE_SIZE);
    if (wrong && !request->language)
        fail("--wrong is only for the source languages");
    if (wrong && (request->without & TOPIC(ERRORS)))
        fail("--wrong needs the topic 'errors', which --without leaves out");
    if (input)
        return write_input;
    return wrong ? write_wrong_program : request->language ? write_program : write_ir;
}

int main(int argc, char **argv)
{
    LanguageNames choices = language_names(LANGUAGE_S);
    choices.names[LANGUAGE_IR] = "ir";
    long long seed = 1;
    long long size = DEFAULT_SIZE;
    int choice = 0;
    const char *without = NULL;
    bool portable = false, wrong = false, input = false;
    const Option options[] = {
        {"--seed", "N", "which program to write (default 1)", .number = &seed},
        {"--lang", .help = "its language (default tiger)", .choice = &choice,
         .choices = choices.names},
        {"--size", "N", "about how many statements it has (default 100)", .number = &size},
        {"--without", "LIST", "use none of these topics, such as for,records", .text = &without},
        {"--portable", .help = "use only what Appel's book defines of Tiger", .flag = &portable},
        {"--wrong", .help = "write a short program with exactly one error", .flag = &wrong},
        {"--input", .help = "write some input for the program instead", .flag = &input},
        {0},
    };
    const Tool tool = {
        .name = "sdt-gen",
        .operands = "",
        .summary =
            "Write a random, well-typed, terminating program that prints what it computes.\n\n"
            "The program takes any input, or none. About one in ten ends in a run-time error.",
        .example = "sdt-gen --seed 7 --lang=iota9 > random.i9",
        .options = options,
    };
    cli_parse(&tool, argc, argv);
    if (size > MAX_SIZE)
        fail("--size can be at most %d", MAX_SIZE);

    Request request = {choice == LANGUAGE_IR ? NULL : &languages[choice], (uint64_t)seed,
                       (long)size, topics_parse(without), portable};
    Writer *write = choose_writer(&request, wrong, input);
    Out out = out_stdout();
    write(&out, &request);
    out_close(&out);
    return STATUS_OK;
}
