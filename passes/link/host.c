#include "host.h"

#include "base/fail.h"
#include "process/files.h"
#include "process/shell.h"

#include <stdlib.h>
#include <string.h>

#ifdef __x86_64__
static const bool IS_X86 = true;
#else
static const bool IS_X86 = false;
#endif

const char *const link_target_names[] = {"i386", "x86-64", NULL};

const LinkTarget link_targets[] = {
    {"i386", 32, "elf_i386", "i686-linux-gnu-gcc", "gcc-i686-linux-gnu and libc6-dev-i386-cross",
     "qemu-i386"},
    {"x86-64", 64, "elf_x86_64", "x86_64-linux-gnu-gcc",
     "gcc-x86-64-linux-gnu and libc6-dev-amd64-cross", "qemu-x86_64"},
};

static _Noreturn void lack(const char *program, const char *purpose, const char *package)
{
    fail("cannot find '%s', which is needed to %s: install %s", program, purpose, package);
}

/* The cross tools for x86-64 serve both targets. */
const char *host_binutil(Arena *arena, const char *name, const char *purpose)
{
    const char *program = IS_X86 ? name : arena_format(arena, "x86_64-linux-gnu-%s", name);
    if (!find_on_path(arena, program))
        lack(program, purpose, IS_X86 ? "binutils" : "binutils-x86-64-linux-gnu");
    return program;
}

static const char *c_compiler(const LinkTarget *target)
{
    const char *chosen = getenv("CC");
    if (chosen && chosen[strspn(chosen, " \t")])
        return chosen;
    return IS_X86 ? "cc" : target->cross_compiler;
}

/* As for make, CC may be several words, unless it names a file. Under qemu on another processor
 * there is no dynamic loader where a program would look for one. */
const char *host_c_compiler(Arena *arena, const LinkTarget *target)
{
    const char *compiler = c_compiler(target);
    return arena_format(arena, "%s -m%d%s",
                        file_exists(compiler) ? shell_quote(arena, compiler) : compiler,
                        target->bits, IS_X86 ? "" : " -static");
}

void lack_c_compiler(const LinkTarget *target)
{
    lack(c_compiler(target), "link with C", IS_X86 ? "gcc" : target->cross_package);
}

/* For IA-32 only trying tells: the probe is a program that exits at once. */
static bool kernel_runs(Arena *arena, Supervisor *supervisor, const LinkTarget *target)
{
    const char *probe[] = {arena_format(arena, "%s/runtime/i386/probe", tools_folder(arena)), NULL};
    return IS_X86 && (target->bits == 64 || try_job(supervisor, &(Job){probe}).status == 0);
}

const char *host_emulator(Arena *arena, Supervisor *supervisor, const LinkTarget *target)
{
    if (kernel_runs(arena, supervisor, target))
        return "";
    const char *path = find_on_path(arena, target->emulator);
    if (!path)
        path = find_on_path(arena, arena_format(arena, "%s-static", target->emulator));
    if (!path)
        fail("this machine cannot run %s programs: install qemu-user%s",
             target->bits == 32 ? "IA-32" : "x86-64", IS_X86 ? ", or use --target=x86-64" : "");
    return path;
}
