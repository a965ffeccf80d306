/* The two machines. A word is 4 bytes on both, so they differ only in their registers and in how
 * a call passes its arguments. */
#ifndef SDT_X86_TARGET_H
#define SDT_X86_TARGET_H

#include <stdbool.h>
#include <stdint.h>

/* A machine register, or from FIRST_VALUE on a value that has yet to be given one. */
typedef int32_t Reg;

/* In the order that the allocator tries them: those that a call destroys come first. */
enum { NO_REG, EAX, ECX, EDX, R8, R9, R10, R11, ESI, EDI, EBX, EBP, R12, R13, R14, R15 };
enum { FIRST_VALUE = R15 + 1, MAX_REGISTER_ARGUMENTS = 6, STACK_ALIGNMENT = 16 };

typedef unsigned RegSet;

#define REG_BIT(reg) (1U << (reg))
#define EACH_REGISTER(reg, set)                                                                    \
    for (Reg reg##_rest = (Reg)(set), reg = NO_REG;                                                \
         reg##_rest && (reg = __builtin_ctz((RegSet)reg##_rest)); reg##_rest &= reg##_rest - 1)

typedef struct {
    int pointer_size; /* of a return address, a pushed register and an argument on the stack */
    RegSet registers;
    RegSet preserved; /* by a call */
    RegSet with_low_byte;
    int vector_registers;
    int register_arguments;
    Reg arguments[MAX_REGISTER_ARGUMENTS];
} Target;

extern const Target targets[];
extern const char *const target_names[]; /* in the same order, and ended by NULL */

bool target_is_64_bit(const Target *target);
RegSet target_scratch(const Target *target); /* what a call destroys */

/* With its % sign. The size is 1, 4 or 8 bytes. */
const char *register_name(Reg reg, int size);

#endif
