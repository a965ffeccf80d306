/* sdt-run reads a typed, ir, canon, place or tac document and runs it, with the output, run-time
 * errors and exit status of the compiled program.
 *
 * A loader for the stage (load/) resolves every name and lays the document out as simple
 * instructions (code.h). One machine (machine.c) runs those, checking each register that it reads
 * and each address that it touches, and one host (host.c) stands in for the runtime's routines. */
#include "against/against.h"
#include "base/cli.h"
#include "load/load.h"
#include "machine.h"
#include "portable/portable.h"
#include "watch.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

static struct {
    const char *input, *against;
    bool trace, profile, portable;
    long long max_steps, end_status;
} options = {.max_steps = -1};

static const Tool tool = {
    .name = "sdt-run",
    .operands = "[DOCUMENT] [-- ARGUMENT...]",
    .summary =
        "Run a typed, ir, canon, place or tac document.\n\n"
        "The program reads standard input, unless the document comes from there. The status\n"
        "is the program's own, 120 after a run-time error, and 2 if the document is faulty.",
    .example = "sdtc --emit=canon queens.tig | sdt-run --profile",
    .options =
        (const Option[]){
            {"--input", "FILE", "give the program this file as its input", .text = &options.input},
            {"--trace", NULL, "show calls, statements and stored values on stderr",
             .flag = &options.trace},
            {"--profile", NULL, "count executed nodes by procedure and kind, on stderr",
             .flag = &options.profile},
            {"--max-steps", "N", "stop with status 120 after executing N nodes",
             .number = &options.max_steps},
            {"--end-status", "N", "the status if the program ends without calling exit (default 0)",
             .number = &options.end_status},
            {"--against", "BEFORE", "run this document too, and show where the two part (status 1)",
             .text = &options.against},
            {"--portable", NULL,
             "stop with status 2 if a Tiger program leaves what the book defines",
             .flag = &options.portable},
            {0},
        },
    .passes_arguments = true,
};

static Word (*const loaders[STAGE_COUNT])(Code *code) = {
    [STAGE_TYPED] = load_typed, [STAGE_IR] = load_ir,   [STAGE_CANON] = load_ir,
    [STAGE_PLACE] = load_place, [STAGE_TAC] = load_tac,
};

static int open_input(const Operands *operands)
{
    if (!options.input || strcmp(options.input, "-") == 0)
        return operands->file ? STDIN_FILENO : END_OF_INPUT;
    int descriptor = open(options.input, O_RDONLY);
    if (descriptor < 0)
        fail("cannot open %s: %s", options.input, strerror(errno));
    return descriptor;
}

static Machine *load(Arena *arena, const char *file, const Operands *operands)
{
    StageSet cannot_run = ONLY(STAGE_AST) | ONLY(STAGE_ASSEM) | ONLY(STAGE_ALLOCATED);
    Document *document =
        document_open(file, options.portable ? ONLY(STAGE_TYPED) : ANY_STAGE & ~cannot_run);
    Memory *memory = NEW(arena, Memory);
    Code *code = NEW(arena, Code);
    *memory = memory_open();
    *code = (Code){arena, memory, document, .tracing = options.trace,
                   .observed = options.against || options.portable};
    code->counting = options.profile || options.max_steps >= 0 || code->observed;
    code_init(code);
    code_finish(code, loaders[document->header.stage](code));

    Machine *machine = NEW(arena, Machine);
    *machine =
        (Machine){code, memory, NEW(arena, Console), .max_steps = (uint64_t)options.max_steps};
    PUSH(arena, &machine->arguments, program_name(document->header.source.name));
    for (int i = 0; i < operands->argument_count; i++)
        PUSH(arena, &machine->arguments, name_of(operands->arguments[i]));
    return machine;
}

static void unload(const Machine *machine)
{
    memory_close(machine->memory);
    document_close(machine->code->document);
}

static int run(Machine *machine, int input)
{
    machine->console->input = input;
    machine->end_status = (uint8_t)options.end_status;
    int status = options.portable ? run_portable(machine) : machine_run(machine);
    if (options.profile)
        write_profile(machine);
    return status;
}

static int compare(Arena *arena, Machine *after, int input, const Operands *operands)
{
    Machine *before = load(arena, options.against, operands);
    after->arguments = before->arguments; /* a pass may have dropped the source's name */
    int status = run_against(before, after, input);
    unload(before);
    return status;
}

int main(int argc, char **argv)
{
    Operands operands = cli_parse(&tool, argc, argv);
    if (options.against && (options.trace || options.profile || options.portable))
        fail("--against cannot be combined with --trace, --profile or --portable");
    Arena arena = {0};
    int input = open_input(&operands);
    Machine *machine = load(&arena, operands.file, &operands);
    int status = options.against ? compare(&arena, machine, input, &operands) : run(machine, input);
    unload(machine);
    arena_free(&arena);
    return status;
}
