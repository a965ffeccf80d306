#include "x86/instruction.h"

enum { ARITHMETIC = OVERWRITES_A | UPDATES_MEMORY | HARMLESS };

const OpcodeInfo opcodes[] = {
    [OP_NOP] = {NULL, KEEPS_FLAGS},
    [OP_MOVE] = {"movl", HARMLESS | KEEPS_FLAGS},
    [OP_LOAD_BYTE] = {"movzbl", KEEPS_FLAGS, .a_size = 1},
    [OP_LEA] = {"leal", HARMLESS | KEEPS_FLAGS},
    [OP_ADD] = {"addl", ARITHMETIC | SETS_ZERO_FLAG | COMMUTES},
    [OP_SUB] = {"subl", ARITHMETIC | SETS_ZERO_FLAG},
    [OP_AND] = {"andl", ARITHMETIC | SETS_ZERO_FLAG | COMMUTES},
    [OP_OR] = {"orl", ARITHMETIC | SETS_ZERO_FLAG | COMMUTES},
    [OP_XOR] = {"xorl", ARITHMETIC | SETS_ZERO_FLAG | COMMUTES},
    [OP_NEG] = {"negl", ARITHMETIC | SETS_ZERO_FLAG},
    [OP_NOT] = {"notl", ARITHMETIC | KEEPS_FLAGS},
    [OP_SHL] = {"shll", ARITHMETIC},
    [OP_SHR] = {"shrl", ARITHMETIC},
    [OP_SAR] = {"sarl", ARITHMETIC},
    [OP_MUL] = {"imull", OVERWRITES_A | HARMLESS | COMMUTES},
    [OP_COMPARE] = {"cmpl"},
    [OP_TEST] = {"testl"},
    [OP_SET] = {"set", READS_FLAGS | KEEPS_FLAGS, .dst_size = 1},
    [OP_SELECT] = {"cmov", OVERWRITES_A | COMMUTES | READS_FLAGS | KEEPS_FLAGS},
    [OP_CALL] = {"call"},
    [OP_JUMP] = {"jmp", KEEPS_FLAGS},
    [OP_BRANCH] = {"j", READS_FLAGS | KEEPS_FLAGS},
    [OP_JUMP_INDIRECT] = {"jmp"},
    [OP_RETURN] = {"ret"},
    [OP_FAIL] = {"call"},
    [OP_EXCHANGE] = {"xchgl", KEEPS_FLAGS},
    [OP_CLEAR_HIGH] = {"movl"},
    [OP_WIDEN_EAX] = {"cltd"},
    [OP_DIVIDE_EAX] = {"idivl"},
    [OP_MULTIPLY_EAX] = {"imull"},
    [OP_WIDEN_64] = {"movslq", .dst_size = 8},
    [OP_MUL_64] = {"imulq", .dst_size = 8, .b_size = 8},
    [OP_SAR_64] = {"sarq", .dst_size = 8},
    [OP_PUSH] = {"pushl"},
    [OP_PROLOGUE] = {NULL},
};

void write_vector_register(Out *out, Operand operand)
{
    if (operand.kind == MASK)
        out_format(out, "%%k%d", operand.offset);
    else
        out_format(out, "%%%cmm%d", "xyz"[operand.scale / 32], operand.offset);
}

bool compares(const Instruction *instruction)
{
    return instruction->op == OP_COMPARE || instruction->op == OP_TEST;
}

bool is_copy(const Instruction *instruction)
{
    return instruction->op == OP_MOVE && instruction->dst.kind == REGISTER &&
           instruction->a.kind == REGISTER;
}

bool is_variable_shift(const Instruction *instruction)
{
    Opcode op = instruction->op;
    return (op == OP_SHL || op == OP_SHR || op == OP_SAR) && instruction->b.kind != IMMEDIATE;
}

void erase(Instruction *instruction)
{
    *instruction = (Instruction){OP_NOP, .pos = instruction->pos};
}

bool commute(Instruction *instruction)
{
    if (!has_trait(instruction, COMMUTES))
        return false;
    Operand first = instruction->a;
    instruction->a = instruction->b;
    instruction->b = first;
    if (instruction->op == OP_SELECT)
        instruction->condition = relop_negated(instruction->condition);
    return true;
}

static bool divides(const Instruction *instruction)
{
    return instruction->op == OP_DIV || instruction->op == OP_MOD;
}

RegSet lasting_clobbers(const Target *target, const Instruction *instruction)
{
    if (instruction->op == OP_MUL_HIGH && target_is_64_bit(target) && instruction->b.offset < 0)
        return REG_BIT(R11);
    return is_variable_shift(instruction) ? REG_BIT(ECX) : 0;
}

RegSet clobbers(const Target *target, const Instruction *instruction)
{
    if (instruction->op == OP_CALL)
        return target_scratch(target);
    if (divides(instruction) || (instruction->op == OP_MUL_HIGH && !target_is_64_bit(target)))
        return REG_BIT(EAX) | REG_BIT(EDX);
    return lasting_clobbers(target, instruction);
}

static inline void note(Mentions *found, Reg *reg, unsigned roles)
{
    if (*reg == NO_REG)
        return;
    found->items[found->count].reg = reg;
    found->items[found->count++].roles = roles;
}

static inline void note_operand(Mentions *found, Operand *operand, unsigned roles)
{
    if (operand->kind == REGISTER) {
        note(found, &operand->reg, roles);
    } else if (operand->kind == MEMORY) {
        roles = READS | IN_ADDRESS | (roles & READS_LATE);
        note(found, &operand->reg, roles);
        note(found, &operand->index, roles);
    }
}

void find_mentions(Instruction *instruction, Mentions *found)
{
    found->count = 0;
    note_operand(found, &instruction->a, READS | (is_variable_shift(instruction) ? READS_LATE : 0));
    note_operand(found, &instruction->b, READS | (divides(instruction) ? READS_LATE : 0));
    for (int i = 0; instruction->call && i < instruction->call->count; i++)
        note_operand(found, &instruction->call->arguments[i],
                     instruction->op == OP_ENTRY ? WRITES : READS);
    note_operand(found, &instruction->dst, WRITES);
}
