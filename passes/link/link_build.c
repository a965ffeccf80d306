#include "link_build.h"

#include "base/fail.h"
#include "process/files.h"
#include "process/shell.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *setting(const char *variable)
{
    const char *value = getenv(variable);
    return value ? value : "";
}

const char *file_word(const Link *link, const char *path)
{
    bool is_odd = *path == '-' || *path == '@';
    return shell_quote(link->arena, is_odd ? arena_format(link->arena, "./%s", path) : path);
}

bool is_library_option(const char *input)
{
    return strncmp(input, "-l", 2) == 0 || strncmp(input, "-L", 2) == 0;
}

const char *temporary_file(const Build *build, const char *name, const char *text)
{
    const char *path = arena_format(build->link->arena, "%s/%s", build->folder, name);
    write_file(path, (Bytes){text, strlen(text)});
    return file_word(build->link, path);
}

const char *c_command(const Link *link)
{
    return arena_format(link->arena, "%s -O2 -g -fno-pie -no-pie %s",
                        host_c_compiler(link->arena, link->target), setting("LDFLAGS"));
}

/* The messages are in English, since callers look in them for what is undefined. */
int run_line(const Build *build, const char *format, ...)
{
    const Link *link = build->link;
    va_list arguments;
    va_start(arguments, format);
    const char *line = arena_vformat(link->arena, format, arguments);
    va_end(arguments);
    const char *const *words = shell_words(link->arena, line);
    const char *environment[] = {"LC_ALL", "C", NULL};
    if (link->verbose)
        fprintf(stderr, "%s\n", line);
    Ending ending =
        run_job(link->supervisor, &(Job){words, .output = build->log, .environment = environment,
                                         .in_our_group = true});
    if (ending.how == JOB_INTERRUPTED)
        die_of_interruption(link->supervisor);
    if (ending.status == STATUS_SIGNALLED + SIGXFSZ)
        fail("cannot write %s: File too large", link->output);
    return ending.status;
}

const char *last_output(const Build *build)
{
    return read_file(build->link->arena, build->log).data;
}

bool show_messages(const Build *build, int status)
{
    Bytes log = read_file(build->link->arena, build->log);
    if (status != 0 && strstr(log.data, "No space left on device"))
        fail("cannot write %s: No space left on device", build->link->output);
    fwrite(log.data, 1, log.length, stderr);
    if (status == STATUS_CANNOT_RUN || status == STATUS_NOT_FOUND)
        fail("cannot start the assembler or the linker");
    return status == 0;
}

int rename_symbols(const Build *build, const char *renames, const char *from, const char *to)
{
    return run_line(build, "%s --redefine-syms=%s %s %s",
                    host_binutil(build->link->arena, "objcopy", "link the program"),
                    temporary_file(build, "renames", renames), from, to);
}
