/* What IR and register code have in common: fragments, labels, jump tables and frames. */
#ifndef SDT_RUN_LOAD_LINK_H
#define SDT_RUN_LOAD_LINK_H

#include "code.h"

typedef struct {
    Code *code;
    const Family *family; /* of the fragments */
    int fragments;        /* linked so far */
    Map addresses;        /* of the fragments */
    Map locals;           /* the addresses of this procedure's labels and tables */
    const Procedure *procedure;
    int frame_pointer; /* a register */
    bool uses_frame;   /* without a use of FP there is no need to open one */
} Linker;

/* Gives a fragment its address. Call it on each, in order, before beginning any procedure. */
void link_fragment(Linker *linker, const Fragment *fragment);
Word link_main(const Linker *linker);

/* For each procedure: begin, declare every label and note any use of FP, then enter. */
void link_begin(Linker *linker, const Fragment *fragment);
void link_label(Linker *linker, Label label);
void link_enter(Linker *linker);
void link_return(const Linker *linker, Operand result);

Word link_address(const Linker *linker, Label label);
Mark link_mark(const Linker *linker, Label label);
void link_jump_at(const Linker *linker, Operand target, NameList labels);

#endif
