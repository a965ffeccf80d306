/* The programs that assemble, link and run x86 code on this machine, which may have another
 * processor. Each function ends the tool, with advice, if what it looks for is missing. */
#ifndef SDT_LINK_HOST_H
#define SDT_LINK_HOST_H

#include "process/job.h"

typedef struct {
    const char *name;
    int bits;
    const char *linker_mode;
    const char *cross_compiler, *cross_package;
    const char *emulator;
} LinkTarget;

extern const char *const link_target_names[]; /* ends with NULL */
extern const LinkTarget link_targets[];

/* "as" or "ld", by the name that it has here. */
const char *host_binutil(Arena *arena, const char *name, const char *purpose);

/* The start of a line of shell that runs the C compiler for the target. */
const char *host_c_compiler(Arena *arena, const LinkTarget *target);
_Noreturn void lack_c_compiler(const LinkTarget *target);

/* The path of qemu, or "" if the kernel runs the target's programs. */
const char *host_emulator(Arena *arena, Supervisor *supervisor, const LinkTarget *target);

#endif
