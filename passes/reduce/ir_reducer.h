/* The edits of IR. They use the journal of reducer.h, as those of a source tree do. */
#ifndef SDT_REDUCE_IR_REDUCER_H
#define SDT_REDUCE_IR_REDUCER_H

#include "reducer.h"

/* ir_query.c */

typedef struct {
    IrStm *stm; /* one of the two */
    IrExp *exp;
} Part;

typedef VEC(Part) Parts;

/* In the order of evaluation, and without the TEMPs that are written. */
Parts parts_of(Arena *arena, const Family *family, void *node);
Temp moved_temp(const IrStm *stm); /* NULL for anything but MOVE(TEMP, ...), and for NULL */
Temp read_temp(const IrExp *exp);  /* NULL for anything but TEMP, and for NULL */

/* These add to what they are given. Labels and temporaries are taken together. */
void find_names(Arena *arena, Fragment *fragment, NamePlaces *uses, NamePlaces *definitions);
void note_uses(Arena *arena, Map *used, Fragment *fragment);

/* Temporaries that are read before they are written, and loops without a way out. */
int count_ir_hazards(Arena *arena, FragmentList fragments);

/* ir_local.c */

void cut_statements(Reducer *r, Fragment *procedure, IrStmList *list);
void shrink_code(Reducer *r, Fragment *procedure);

/* ir_global.c */

void shrink_fragments(Reducer *r);
void shorten_ir_names(Reducer *r);

#endif
