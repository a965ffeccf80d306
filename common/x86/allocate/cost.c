/* What the allocator needs to know of the instruction set: where a stack slot can stand in for a
 * register, at what cost, and which registers would save a move. */
#include "x86/allocate/allocator.h"

/* In loads. A word that is written must soon be read back, which takes some cycles. */
static const float OPERAND_COST = 0.5F;
static const float LOAD_COST = 1;
static const float STORE_COST = 1.25F;

/* In moves. An addition can do without its move, as a lea. */
static const float LEA_SCORE = 0.125F;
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

/* Where the operand is at that point, or else where it was last put. */
static Reg register_of(const Allocator *a, Operand operand, int point)
{
    if (operand.kind != REGISTER)
        return NO_REG;
    const Value *value = &a->values[operand.reg];
    return value->is_split ? register_at(a, operand.reg, point, a->code->target->registers)
                           : value->last_register;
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

static void score_use(const Allocator *a, Reg value, int at, float scores[FIRST_VALUE])
{
    const Instruction *instruction = a->instructions[at];
    float frequency = a->block_of[at]->frequency;
    if (instruction->op != OP_MOVE && !has_trait(instruction, OVERWRITES_A)) {
        scores[fixed_register(a->code->target, instruction, value)] += frequency;
        return;
    }
    if (same_operand(instruction->dst, instruction->a))
        return;
    float with_a = instruction->op == OP_ADD ? frequency * LEA_SCORE : frequency;
    float with_b = has_trait(instruction, COMMUTES) ? with_a : -frequency * LEA_SCORE;
    if (is_register(instruction->dst, value)) {
        scores[register_of(a, instruction->a, at * POINTS + READ_POINT)] += with_a;
        scores[register_of(a, instruction->b, at * POINTS + READ_POINT)] += with_b;
    } else if (is_register(instruction->a, value) || is_register(instruction->b, value)) {
        scores[register_of(a, instruction->dst, at * POINTS + WRITE_POINT)] +=
            is_register(instruction->a, value) ? with_a : with_b;
    }
}

/* The piece of the same value that this point borders on. The point next to it in the numbering
 * stands in for the other ends of the edges, which it usually is. */
static void score_neighbour(const Allocator *a, Reg value, int inside, int outside,
                            float scores[FIRST_VALUE])
{
    if (outside < 0 || outside >= a->failing_from || inside >= a->failing_from)
        return;
    float here = block_at_point(a, inside)->frequency;
    float there = block_at_point(a, outside)->frequency;
    scores[register_at(a, value, outside, a->code->target->registers)] +=
        here < there ? here : there;
}

/* scores[reg] becomes the number of moves that giving the piece that register would save. */
void find_preferences(const Allocator *a, const Piece *piece, float scores[FIRST_VALUE])
{
    for (Reg reg = NO_REG; reg < FIRST_VALUE; reg++)
        scores[reg] = 0;
    EACH(i, piece->uses)
        score_use(a, piece->value, piece->uses.items[i].at, scores);
    if (!a->values[piece->value].is_split)
        return;
    scores[a->values[piece->value].last_register] += SIBLING_SCORE;
    EACH(i, piece->ranges) {
        Range range = piece->ranges.items[i];
        score_neighbour(a, piece->value, range.start, range.start - 1, scores);
        score_neighbour(a, piece->value, range.end - 1, range.end, scores);
    }
}

Reg best_scored(RegSet candidates, const float scores[FIRST_VALUE])
{
    Reg best = NO_REG;
    EACH_REGISTER(reg, candidates)
        if (!best || scores[reg] > scores[best])
            best = reg;
    return best;
}
