#ifndef SDT_LINK_LINK_H
#define SDT_LINK_LINK_H

#include "base/cli.h"
#include "host.h"

typedef struct {
    Arena *arena;
    Supervisor *supervisor;
    const LinkTarget *target;
    const char *assembly, *output;
    Words inputs;    /* C sources, objects, archives, -l and -L, in the order given */
    bool is_checked; /* held to the calling convention: see runtime/checked.h */
    bool verbose;
} Link;

/* False if the assembler or the linker refused, and has said why. */
bool link_program(const Link *link);

#endif
