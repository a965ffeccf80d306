/* The option --function NAME, which picks procedures by their label or their name in the source. */
#ifndef SDT_IR_CHOICE_H
#define SDT_IR_CHOICE_H

#include "ir/ir.h"

typedef struct {
    const char *wanted; /* NULL picks every fragment */
    NameList refused;   /* the labels of the other procedures */
    bool is_found;
} FunctionChoice;

bool choose_fragment(Arena *arena, FunctionChoice *choice, const Fragment *fragment);

/* After the last fragment: ends the tool if none had the name. */
void require_chosen(const FunctionChoice *choice);

#endif
