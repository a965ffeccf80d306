/* Instructions as assem and allocated documents have them. The `code` is
 *
 *     [OPERAND " = "] OPERATION ["." SUFFIX] [" " OPERAND {", " OPERAND}]
 *
 * and an operand is `d0 or `s0, a sum of a symbol and a number, a vector register, "?" for none, or
 * a word of memory: [%locals+`s0+`s1*4+symbol+8], with any of those terms. */
#ifndef SDT_X86_ASSEM_SPELLING_H
#define SDT_X86_ASSEM_SPELLING_H

#include "assem/assem.h"
#include "base/map.h"
#include "x86/instruction.h"

typedef struct {
    Arena *arena;
    const Target *target;
    const AssemFragment *fragment;
    bool is_allocated;
    Map numbers; /* of each value, or slot, from 0 */
} Spelling;

/* Returns what is wrong with it, or NULL. It is not a LABEL. */
const char *read_instruction(const Spelling *spelling, const AssemInstruction *given,
                             Instruction *instruction);

/* `names` has, by Reg, the temporary that a value stands for, if any. Jumps are left to fill in. */
AssemInstruction *spell_instruction(Arena *arena, const Target *target, const Map *names,
                                    Instruction instruction);

NameList register_names(Arena *arena, RegSet set);
NameList destroyed_by(Arena *arena, const Target *target, const Instruction *instruction);
Reg register_named(const Name *name); /* NO_REG if there is none */
bool is_symbol(const Name *name);

/* What both directions need. */
typedef struct {
    const char *name;
    /* What each operand may be: a Value, an Immediate, a Number, a Symbol, Memory, a vector
     * register (X), or nothing (_). */
    const char *dst, *a, *b;
} Operation;

extern const Operation operations[OP_FAIL + 1];
extern const char *const area_names[]; /* by Area */

#endif
