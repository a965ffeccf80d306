/* sdt-gen reads nothing and writes a source program: random, well-typed, terminating, and the same
 * for the same options. generator.h explains how. */
#include "base/cli.h"
#include "generator.h"
#include "print/source.h"

enum { DEFAULT_SIZE = 100, MAX_SIZE = 1000000 };

int main(int argc, char **argv)
{
    const LanguageNames choices = language_names(LANGUAGE_S);
    long long seed = 1;
    long long size = DEFAULT_SIZE;
    int choice = 0;
    const Option options[] = {
        {"--seed", "N", "which program to write (default 1)", .number = &seed},
        {"--lang", .help = "its language (default tiger)", .choice = &choice,
         .choices = choices.names},
        {"--size", "N", "about how many statements it has (default 100)", .number = &size},
        {0},
    };
    const Tool tool = {
        .name = "sdt-gen",
        .operands = "",
        .summary =
            "Write a random, well-typed, terminating program that prints what it computes.\n\n"
            "The program reads no input. About one in ten ends in a run-time error.",
        .example = "sdt-gen --seed 7 --lang=iota9 > random.i9",
        .options = options,
    };
    cli_parse(&tool, argc, argv);
    if (size > MAX_SIZE)
        fail("--size can be at most %d", MAX_SIZE);

    Arena arena = {0};
    const Language *language = &languages[choice];
    Program program = {.root = generate_program(&arena, language, (uint64_t)seed, (long)size)};
    Out out = out_stdout();
    print_program(&out, language, &program, STAGE_AST);
    out_close(&out);
    arena_free(&arena);
    return STATUS_OK;
}
