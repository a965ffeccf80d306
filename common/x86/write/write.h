/* The assembly file, written a fragment at a time. */
#ifndef SDT_X86_WRITE_WRITE_H
#define SDT_X86_WRITE_WRITE_H

#include "base/out.h"
#include "ir/ir.h"
#include "x86/code.h"

typedef struct {
    bool debug;     /* line information, for gdb */
    bool annotate;  /* source lines, as comments */
    bool positions; /* LINE:COL after each instruction */
} Listing;

typedef struct {
    Out out;
    Arena *arena; /* lasts as long as the file */
    const Target *target;
    Source *source;
    Listing listing;
    int site_count;
    int type_lists; /* how many have been written for the debugger */
    bool has_vectors, uses_runs;
    int32_t largest_array; /* in bytes */
} AssemblyFile;

void write_file_start(AssemblyFile *file);
void write_procedure(AssemblyFile *file, const Fragment *fragment, const Code *code);
void write_data(AssemblyFile *file, const Fragment *fragment);
void write_file_end(AssemblyFile *file);

#endif
