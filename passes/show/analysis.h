/* The views of a procedure's blocks and values. */
#ifndef SDT_SHOW_ANALYSIS_H
#define SDT_SHOW_ANALYSIS_H

#include "assem/assem.h"

typedef enum { BLOCKS, LIVENESS, INTERFERENCE, DOMINATORS } Analysis; /* BLOCKS is only drawn */

typedef struct {
    Out *out;
    Arena *arena;
    Analysis analysis;
    bool dot;
    int shown; /* procedures, so far */
} Analyser;

typedef struct {
    Stage stage;
    NameList registers;
    AssemFragmentList fragments;
} MachineCode;

void analyse_canon(Analyser *analyser, FragmentList fragments);

/* `original` is NULL, or the assem from which `code` was allocated. */
void analyse_machine_code(Analyser *analyser, const MachineCode *code, const MachineCode *original);

#endif
