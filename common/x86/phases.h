/* The back end in its three parts. sdt-x86 runs them all on each procedure; sdt-select,
 * sdt-allocate and sdt-emit run one each, with a document in between. */
#ifndef SDT_X86_PHASES_H
#define SDT_X86_PHASES_H

#include "base/cli.h"
#include "x86/vector/vectorise.h"
#include "x86/write/write.h"

typedef struct {
    int target; /* an index into `targets` */
    int cpu;
    Listing listing;
    Arena arena, scratch; /* for one fragment, and for one phase */
    Map procedures;       /* the labels of those so far */
} BackEnd;

/* Rows for a tool's table of options. */
#define SELECT_OPTIONS(back_end)                                                                   \
    {"--target", .help = "the machine to compile for", .choice = &(back_end).target,               \
     .choices = target_names},                                                                     \
    {                                                                                              \
        "--cpu", .help = "what marked loops may use (default any: the program finds out)",         \
                 .choice = &(back_end).cpu, .choices = cpu_names                                   \
    }
#define EMIT_OPTIONS(back_end)                                                                     \
    {"-g", .help = "add information for a debugger", .flag = &(back_end).listing.debug},           \
        {"--annotate", .help = "put each source line above its assembly, as a comment",            \
         .flag = &(back_end).listing.annotate},                                                    \
    {                                                                                              \
        "--positions", .help = "end each instruction with the comment # LINE:COL",                 \
                       .flag = &(back_end).listing.positions                                       \
    }

/* Empty code for the next procedure. `lasting` is for what outlives it. */
Code begin_code(BackEnd *back_end, Arena *lasting, const Fragment *procedure);
void end_fragment(BackEnd *back_end);
void close_back_end(BackEnd *back_end);

/* The procedure may be in the scratch arena. Returns a lasting copy of it, less the body. */
const Fragment *select_phase(BackEnd *back_end, Code *code, const Fragment *procedure);
void allocate_phase(Code *code); /* needs the blocks in order, and their loops */
void emit_phase(AssemblyFile *file, Code *code, const Fragment *heading);

#endif
