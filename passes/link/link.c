/* A program by itself is linked by ld, with the runtime's entry point and no C library. With C code
 * it is linked by the C compiler, and the runtime supplies `main` if that code has none. */
#include "link.h"

#include "base/fail.h"
#include "process/files.h"
#include "process/shell.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const Link *link;
    const char *object, *log;
} Build;

static const char *setting(const char *variable)
{
    const char *value = getenv(variable);
    return value ? value : "";
}

/* A file as a word of shell that no program takes for an option. */
static const char *file_word(const Link *link, const char *path)
{
    bool is_odd = *path == '-' || *path == '@';
    return shell_quote(link->arena, is_odd ? arena_format(link->arena, "./%s", path) : path);
}

static const char *runtime_file(const Link *link, const char *name)
{
    Arena *arena = link->arena;
    const char *folder =
        arena_format(arena, "%s/runtime/%s", tools_folder(arena), link->target->name);
    const char *path = arena_format(arena, "%s/%s", folder, name);
    if (!file_exists(path))
        fail("cannot find the runtime in %s: run make, or install sdt again", folder);
    return file_word(link, path);
}

/* The messages are in English, since callers look in them for what is undefined. */
static int run_line(const Build *build, const char *line)
{
    const Link *link = build->link;
    const char *shell = find_on_path(link->arena, "bash");
    const char *words[] = {shell ? shell : "/bin/sh", "-c", line, NULL};
    const char *environment[] = {"LC_ALL", "C", NULL};
    if (link->verbose)
        fprintf(stderr, "%s\n", line);
    Ending ending =
        run_job(link->supervisor, &(Job){words, .output = build->log, .environment = environment});
    if (ending.how == JOB_INTERRUPTED)
        die_of_interruption(link->supervisor);
    if (ending.status == STATUS_SIGNALLED + SIGXFSZ)
        fail("cannot write %s: File too large", link->output);
    return ending.status;
}

static bool show_messages(const Build *build, int status)
{
    Bytes log = read_file(build->link->arena, build->log);
    if (status != 0 && strstr(log.data, "No space left on device"))
        fail("cannot write %s: No space left on device", build->link->output);
    fwrite(log.data, 1, log.length, stderr);
    if (status == STATUS_CANNOT_RUN || status == STATUS_NOT_FOUND)
        fail("cannot start the assembler or the linker");
    return status == 0;
}

static int assemble(const Build *build)
{
    const Link *link = build->link;
    return run_line(build, arena_format(link->arena, "%s --%d -o %s %s",
                                        host_binutil(link->arena, "as", "assemble the program"),
                                        link->target->bits, build->object,
                                        file_word(link, link->assembly)));
}

static int link_alone(const Build *build)
{
    const Link *link = build->link;
    return run_line(build, arena_format(link->arena, "%s -m %s -static -o %s %s %s %s",
                                        host_binutil(link->arena, "ld", "link the program"),
                                        link->target->linker_mode, file_word(link, link->output),
                                        runtime_file(link, "start.o"), build->object,
                                        runtime_file(link, "libsdt.a")));
}

static int link_with_c(const Build *build)
{
    const Link *link = build->link;
    Arena *arena = link->arena;
    const char *line = arena_format(arena, "%s -O2 -g -fno-pie -no-pie %s -o %s %s",
                                    host_c_compiler(arena, link->target), setting("LDFLAGS"),
                                    file_word(link, link->output), build->object);
    EACH(i, link->inputs)
        line = arena_format(arena, "%s %s", line, shell_quote(arena, link->inputs.items[i]));
    /* A library may call the runtime, and may have the `main`. */
    int status = run_line(build, arena_format(arena, "%s %s %s", line, setting("LDLIBS"),
                                              runtime_file(link, "libsdt.a")));
    if (status == STATUS_NOT_FOUND)
        lack_c_compiler(link->target);
    return status;
}

static bool has_c_inputs(const Link *link)
{
    EACH(i, link->inputs)
        if (strncmp(link->inputs.items[i], "-L", 2) != 0)
            return true;
    return false;
}

/* LDLIBS may be set for other purposes, so it brings in C only if the program needs something. */
static int link_object(const Build *build)
{
    if (has_c_inputs(build->link))
        return link_with_c(build);
    int status = link_alone(build);
    return status != 0 && *setting("LDLIBS") ? link_with_c(build) : status;
}

bool link_program(const Link *link)
{
    const char *folder = make_workspace(link->arena);
    Build build = {link, file_word(link, arena_format(link->arena, "%s/program.o", folder)),
                   arena_format(link->arena, "%s/log", folder)};
    return show_messages(&build, assemble(&build)) && show_messages(&build, link_object(&build));
}
