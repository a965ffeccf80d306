/* The actions of the grammar of IR as text. */
#ifndef SDT_PARSE_IR_TEXT_TREES_H
#define SDT_PARSE_IR_TEXT_TREES_H

#include "parser.h"

#define EXP(p, pos, kind, ...) new_ir_exp(p, (IrExp){kind, pos, __VA_ARGS__})
#define STM(p, pos, kind, ...) new_ir_stm(p, (IrStm){kind, pos, __VA_ARGS__})
#define FRAGMENT(p, pos, kind, ...) add_fragment(p, (Fragment){FRAGMENT_##kind, pos, __VA_ARGS__})

#define REVERSE(list)                                                                              \
    for (int low = 0, high = (list).count - 1; low < high; low++, high--) {                        \
        __typeof__(*(list).items) item = (list).items[low];                                        \
        (list).items[low] = (list).items[high];                                                    \
        (list).items[high] = item;                                                                 \
    }

IrExp *new_ir_exp(Parser *p, IrExp exp);
IrStm *new_ir_stm(Parser *p, IrStm stm);
IrStm *new_move(Parser *p, Pos pos, IrExp *dst, IrExp *src);
IrStm *new_jump(Parser *p, Pos pos, IrExp *target); /* one that lists no labels */

IrExpList append_exp(Parser *p, IrExpList list, IrExp *exp);
IrStmList append_stm(Parser *p, IrStmList list, IrStm *stm);
NameList append_name(Parser *p, NameList list, const Name *name);

void add_fragment(Parser *p, Fragment fragment);
void put_parameters_in_frame(Parser *p, Pos pos, int32_t offset);

/* These go to the procedure whose heading came last; if there is none, to the main procedure. */
void add_table(Parser *p, Pos pos, Label label, NameList targets);
void add_statement(Parser *p, IrStm *stm);
void add_result(Parser *p, IrExp *exp);

#endif
