/* sdt-link reads assembly and writes an executable. It is the one place that knows how programs are
 * assembled, linked with the runtime, and started on this machine. */
#include "base/fail.h"
#include "base/out.h"
#include "link_build.h"
#include "process/files.h"

static const char summary[] =
    "Assemble a program and link it with the runtime.\n\n"
    "C sources, objects, archives and libraries are linked in by $CC, with $LDFLAGS and\n"
    "$LDLIBS. The status is 1 if the assembler or the linker refuses the program.";

/* The first file is the assembly. */
static void sort_inputs(Link *link, Words words)
{
    EACH(i, words) {
        const char *word = words.items[i];
        bool is_option = is_library_option(word);
        if (!is_option && !file_exists(word))
            fail("cannot open %s: No such file or directory", word);
        if (is_same_file(word, link->output))
            fail("will not write over the input %s", word);
        if (!is_option && !link->assembly)
            link->assembly = word;
        else
            PUSH(link->arena, &link->inputs, word);
    }
    if (!link->assembly)
        fail("no assembly file; try 'sdt-link --help'");
}

static void print_emulator(const Link *link)
{
    Out out = out_stdout();
    out_format(&out, "%s\n", host_emulator(link->arena, link->supervisor, link->target));
    out_close(&out);
}

int main(int argc, char **argv)
{
    Arena arena = {0};
    Link link = {&arena, .output = "a.out"};
    Words words = {0};
    int target = 0;
    bool asks_emulator = false;
    const Option options[] = {
        {"--target", .help = "the machine (default i386)", .choice = &target,
         .choices = link_target_names},
        {"-o", "OUT", "the executable (default a.out)", .text = &link.output},
        {"-l", "NAME", "link with that C library", .words = &words},
        {"-L", "DIR", "look for libraries there", .words = &words},
        {"--checked", NULL, "stop the program where it breaks the calling convention",
         .flag = &link.is_checked},
        {"-v", NULL, "print the commands on standard error", .flag = &link.verbose},
        {"--emulator", NULL, "only print what runs the target's programs here, if they need it",
         .flag = &asks_emulator},
        {0},
    };
    const Tool tool = {"sdt-link",     "FILE.s [FILE.c|FILE.o|FILE.a...]",
                       summary,        "sdt-link --target=x86-64 queens.s -o queens",
                       options,        .files = &words,
                       .arena = &arena};
    cli_parse(&tool, argc, argv);
    Supervisor supervisor = supervisor_start(&arena);
    link.supervisor = &supervisor;
    link.target = &link_targets[target];
    bool succeeded = true;
    if (asks_emulator) {
        print_emulator(&link);
    } else {
        sort_inputs(&link, words);
        succeeded = link_program(&link);
    }
    arena_free(&arena);
    return succeeded ? STATUS_OK : STATUS_WRONG_PROGRAM;
}
