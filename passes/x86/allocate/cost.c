/* What the allocator needs to know of the instruction set: where a stack slot can stand in for a
 * register, at what cost, and which registers would save a move. */
#include "allocate/allocator.h"

/* In loads. A word that is written must soon be read back, which takes some cycles. */
static const float OPERAND_COST = 0.5F;
static const float LOAD_COST = 1;
static const float STORE_COST = 1.25F;
static const float SIBLING_SCORE = 1e-3F;

static bool touches_memory(const Instruction *instruction)
{
    return instruction->has_spilled_operand || instruction->dst.kind == MEMORY ||
           instruction->a.kind == MEMORY || instruction->b.kind == MEMORY;
}

static bool can_write_slot(const Instruction *instruction, Reg value)
{
    Opcode op = instruction->op;
    if (op == OP_ENTRY || op == OP_CALL || op == OP_DIV || op == OP_MOD)
        return true;
    if (touches_memory(instruction))
        return false;
    return op == OP_MOVE ||
           (has_trait(instruction, UPDATES_MEMORY) && is_register(instruction->a, value) &&
            !mentions(instruction->b, value));
}

/* An instruction has one memory operand at most. But many become a move and then the operation,
 * and those can take one in each. */
static bool can_read_slot(const Instruction *instruction)
{
    Opcode op = instruction->op;
    if (op == OP_MOVE || op == OP_COMPARE || op == OP_TEST)
        return !touches_memory(instruction) && !same_operand(instruction->a, instruction->b);
    if (has_trait(instruction, UPDATES_MEMORY) && same_operand(instruction->dst, instruction->a))
        return !touches_memory(instruction);
    return true;
}

static bool loads_own_slot(const Allocator *a, Reg value, Use use)
{
    const Instruction *instruction = a->instructions[use.at];
    return instruction->op == OP_MOVE && same_operand(instruction->a, a->values[value].slot);
}

bool can_use_slot(const Allocator *a, Reg value, Use use)
{
    const Instruction *instruction = a->instructions[use.at];
    if (use.roles & IN_ADDRESS)
        return false;
    if (use.roles & WRITES)
        return can_write_slot(instruction, value) || loads_own_slot(a, value, use);
    return can_read_slot(instruction);
}

/* A parameter that is left where it arrived saves the load that would fetch it. */
float cost_in_memory(const Allocator *a, Reg value, Use use)
{
    float cost = use.roles & WRITES ? STORE_COST : 0;
    if (use.roles & READS)
        cost += can_use_slot(a, value, use) && !(use.roles & WRITES) ? OPERAND_COST : LOAD_COST;
    else if (loads_own_slot(a, value, use))
        cost = -OPERAND_COST;
    return cost * a->block_of[use.at]->frequency;
}

static Reg register_of(const Allocator *a, Operand operand)
{
    return operand.kind == REGISTER ? a->values[operand.reg].last_register : NO_REG;
}

/* The register that the calling convention, or a division, wants the value in. */
static Reg fixed_register(const Target *target, const Instruction *instruction, Reg value)
{
    for (int i = 0; instruction->call && i < instruction->call->count; i++)
        if (is_register(instruction->call->arguments[i], value))
            return target->arguments[i];
    bool is_result = is_register(instruction->dst, value);
    Opcode op = instruction->op;
    if (op == OP_CALL || op == OP_RETURN)
        return EAX;
    if (op == OP_DIV || op == OP_MOD)
        return op == OP_MOD && is_result ? EDX : EAX;
    return op == OP_MUL_HIGH && is_result && !target_is_64_bit(target) ? EDX : NO_REG;
}

/* scores[reg] becomes the number of moves that giving the piece that register would save. */
void find_preferences(const Allocator *a, const Piece *piece, float scores[FIRST_VALUE])
{
    for (Reg reg = NO_REG; reg < FIRST_VALUE; reg++)
        scores[reg] = 0;
    scores[a->values[piece->value].last_register] = SIBLING_SCORE;
    EACH(i, piece->uses) {
        const Instruction *instruction = a->instructions[piece->uses.items[i].at];
        float frequency = a->block_of[piece->uses.items[i].at]->frequency;
        bool commutes = has_trait(instruction, COMMUTES);
        if (instruction->op != OP_MOVE && !has_trait(instruction, OVERWRITES_A)) {
            scores[fixed_register(a->code->target, instruction, piece->value)] += frequency;
        } else if (same_operand(instruction->dst, instruction->a)) {
            continue;
        } else if (is_register(instruction->dst, piece->value)) {
            scores[register_of(a, instruction->a)] += frequency;
            scores[commutes ? register_of(a, instruction->b) : NO_REG] += frequency;
        } else if (is_register(instruction->a, piece->value) ||
                   (commutes && is_register(instruction->b, piece->value))) {
            scores[register_of(a, instruction->dst)] += frequency;
        }
    }
}
