/* The books' notation for building IR, for functions that have a `Translator *tr`.
 *
 * C leaves open the order in which arguments are evaluated, and fresh names must not depend on
 * the compiler. So no two arguments of one constructor may both translate or make a name: a rule
 * gives each such part a local variable first. */
#ifndef SDT_TRANSLATE_NOTATION_H
#define SDT_TRANSLATE_NOTATION_H

#include "translate.h"

#define CONST(n) ir_const(tr->arena, n)
#define NAME(label) ir_name(tr->arena, label)
#define TEMP(temp) ir_temp(tr->arena, temp)
#define BINOP(op, left, right) ir_binop(tr->arena, op, left, right)
#define MEM(address, region) ir_mem(tr->arena, address, region)
#define ESEQ(stm, exp) ir_eseq(tr->arena, stm, exp)

#define MOVE(dst, src) ir_move(tr->arena, dst, src)
#define EXP(exp) ir_exp(tr->arena, exp)
#define JUMP(label) ir_jump(tr->arena, label)
#define CJUMP(op, left, right, t, f) ir_cjump(tr->arena, op, left, right, t, f)
#define LABEL(label) ir_label(tr->arena, label)
#define SEQ(...) sequence_of(tr, (IrStm *[]){__VA_ARGS__, NULL})
#define NOTHING ir_seq(tr->arena, (IrStmList){0})

/* RUNTIME(NEW_ARRAY, pos, n, v) calls that routine; RUNTIME0 one without arguments. */
#define RUNTIME(id, pos, ...) routine_call(tr, ROUTINE_##id, pos, (IrExp *[]){__VA_ARGS__})
#define RUNTIME0(id, pos) routine_call(tr, ROUTINE_##id, pos, NULL)

IrStm *sequence_of(Translator *tr, IrStm *const *until_null);
IrExp *routine_call(Translator *tr, RoutineId id, Pos pos, IrExp *const *args);

/* Adds a statement to the end of a SEQ. */
void append(Translator *tr, IrStm *seq, IrStm *stm);

/* Gives a statement this position, unless it has one. */
IrStm *at(Pos pos, IrStm *stm);

IrExp *fresh_temp(Translator *tr);
Label fresh_label(Translator *tr, const char *purpose); /* "then." gives then.1 */

/* base + offset, or just the base. */
IrExp *offset_from(Translator *tr, IrExp *base, int32_t offset);

/* Appends to `setup` what evaluates an expression, and returns a leaf that gives its value.
 * `snapshot` keeps that value; with `once` a variable stands for itself, and may change. */
IrExp *snapshot(Translator *tr, IrStm *setup, IrExp *exp);
IrExp *once(Translator *tr, IrStm *setup, IrExp *exp);

#endif
