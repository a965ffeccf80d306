/* A program by itself is linked by ld, with the runtime's entry point and no C library. With C code
 * it is linked by the C compiler, and the runtime supplies `main` if that code has none. */
#include "link.h"

#include "base/fail.h"
#include "c_names.h"
#include "instrument.h"
#include "process/files.h"

#include <string.h>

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

static int assemble(const Build *build, const char *options, const char *file)
{
    const Link *link = build->link;
    return run_line(build, "%s --%d%s -o %s %s",
                    host_binutil(link->arena, "as", "assemble the program"), link->target->bits,
                    options, build->object, file);
}

/* Many of Intel's processors decode a jump afresh each time if it touches a 32-byte boundary. An
 * assembler from before 2020 does not know the option. */
static int assemble_for_speed(const Build *build)
{
    const char *file = file_word(build->link, build->link->assembly);
    if (build->link->target->bits == 64 &&
        assemble(build, " -mbranches-within-32B-boundaries", file) == 0)
        return 0;
    return assemble(build, "", file);
}

/* If the assembler refuses the rewritten text, the user's own either gets the messages that it
 * deserves, or is checked only at the routines and at the end. */
static int assemble_checked(const Build *build)
{
    const Link *link = build->link;
    const char *text = checked_assembly(link->arena, link->assembly);
    int status = assemble(build, " -g", temporary_file(build, "checked.s", text));
    if (status != 0)
        status = assemble(build, " -g", file_word(link, link->assembly));
    if (status != 0)
        return status;
    return rename_symbols(build, checked_renames(link->arena), build->object, build->object);
}

static int link_alone(const Build *build)
{
    const Link *link = build->link;
    return run_line(build, "%s -m %s -static --eh-frame-hdr%s -o %s %s %s %s",
                    host_binutil(link->arena, "ld", "link the program"), link->target->linker_mode,
                    link->is_checked ? " --wrap=sdt_main" : "", file_word(link, link->output),
                    runtime_file(link, "start.o"), build->object, runtime_file(link, "libsdt.a"));
}

/* The runtime prints through stdio only if all of that is linked, which a static C library does
 * not see to. The runtime comes last: a library may call it, and may have the `main`. */
static int link_with_c(const Build *build)
{
    const Link *link = build->link;
    const char *inputs = "";
    int status = separate_from_c_library(build, &inputs);
    if (status == 0)
        status = run_line(build, "%s -Wl,-u,stdout,-u,fwrite,-u,fflush%s -o %s %s%s %s %s",
                          c_command(link), link->is_checked ? ",--wrap=sdt_main" : "",
                          file_word(link, link->output), build->object, inputs, setting("LDLIBS"),
                          runtime_file(link, "libsdt.a"));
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
    Build build = {link, folder, file_word(link, arena_format(link->arena, "%s/program.o", folder)),
                   arena_format(link->arena, "%s/log", folder)};
    int status = link->is_checked ? assemble_checked(&build) : assemble_for_speed(&build);
    return show_messages(&build, status) && show_messages(&build, link_object(&build));
}
