#include "x86/target.h"

#include <stddef.h>

#define BYTE_REGISTERS (REG_BIT(EAX) | REG_BIT(ECX) | REG_BIT(EDX) | REG_BIT(EBX))
#define ALL_REGISTERS (REG_BIT(FIRST_VALUE) - REG_BIT(EAX))

const char *const target_names[] = {"i386", "x86-64", NULL};

const Target targets[] = {
    {
        .pointer_size = 4,
        .registers = BYTE_REGISTERS | REG_BIT(ESI) | REG_BIT(EDI) | REG_BIT(EBP),
        .preserved = REG_BIT(EBX) | REG_BIT(ESI) | REG_BIT(EDI) | REG_BIT(EBP),
        .with_low_byte = BYTE_REGISTERS,
        .vector_registers = 8,
    },
    {
        .pointer_size = 8,
        .registers = ALL_REGISTERS,
        .preserved =
            REG_BIT(EBX) | REG_BIT(EBP) | REG_BIT(R12) | REG_BIT(R13) | REG_BIT(R14) | REG_BIT(R15),
        .with_low_byte = ALL_REGISTERS,
        .vector_registers = 16,
        .register_arguments = 6,
        .arguments = {EDI, ESI, EDX, ECX, R8, R9},
    },
};

bool target_is_64_bit(const Target *target)
{
    return target->pointer_size == 8;
}

RegSet target_scratch(const Target *target)
{
    return target->registers & ~target->preserved;
}

const char *register_name(Reg reg, int size)
{
    static const char *const names[FIRST_VALUE][3] = {
        [EAX] = {"%al", "%eax", "%rax"},    [ECX] = {"%cl", "%ecx", "%rcx"},
        [EDX] = {"%dl", "%edx", "%rdx"},    [EBX] = {"%bl", "%ebx", "%rbx"},
        [ESI] = {"%sil", "%esi", "%rsi"},   [EDI] = {"%dil", "%edi", "%rdi"},
        [EBP] = {"%bpl", "%ebp", "%rbp"},   [R8] = {"%r8b", "%r8d", "%r8"},
        [R9] = {"%r9b", "%r9d", "%r9"},     [R10] = {"%r10b", "%r10d", "%r10"},
        [R11] = {"%r11b", "%r11d", "%r11"}, [R12] = {"%r12b", "%r12d", "%r12"},
        [R13] = {"%r13b", "%r13d", "%r13"}, [R14] = {"%r14b", "%r14d", "%r14"},
        [R15] = {"%r15b", "%r15d", "%r15"},
    };
    return names[reg][size / 4];
}
