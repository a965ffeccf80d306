/* What the files that write assembly share. */
#ifndef SDT_X86_WRITE_WRITER_H
#define SDT_X86_WRITE_WRITER_H

#include "x86/write/write.h"

typedef struct {
    int number; /* of the label after the call */
    Pos pos;
} Site;

/* The state of writing one procedure. */
typedef struct {
    AssemblyFile *file;
    Out *out;
    const Code *code;
    const Fragment *fragment;
    Pos pos;        /* of the instruction being written */
    int noted_line; /* the last that the debugger and the reader were told of */
    int depth;      /* how far the stack pointer is below the return address */
    bool has_frame;
    VEC(Site) sites;
    /* For each variable, the labels at which its scope begins and ends, in turn. NULL until the
     * prologue is over. */
    IntList *borders;
    int border_count;
} Writer;

/* data.c */
void write_quoted(Out *out, const char *text, size_t length);
void note_shared_symbol(AssemblyFile *file, const Name *symbol); /* which may be NULL */
void write_name(Out *out, const Name *symbol);

/* instruction.c */
void write_numbered_label(Writer *w, int number);
void write_label(Writer *w, const Block *block);
void write_instruction(Writer *w, const Instruction *instruction, const Block *destination);
void begin_instruction(Writer *w, const char *mnemonic, const char *suffix);
void end_instruction(Writer *w);

/* stack.c */
void write_prologue(Writer *w);
void write_epilogue(Writer *w);
void write_stack_alignment(Writer *w, int yet_to_push);
void note_depth(Writer *w, int depth);
void note_frame(Writer *w, bool has_frame); /* as it is on arrival in a block */

/* debug.c */
void write_debug_start(AssemblyFile *file);
void write_debug_procedure(Writer *w, const Fragment *fragment);
void write_debug_end(AssemblyFile *file);
void note_position(Writer *w, Pos pos);

/* debug_variables.c */
void note_scopes(Writer *w, const Instruction *instruction); /* before it is written */
void write_debug_global(AssemblyFile *file, const Fragment *fragment);

#endif
