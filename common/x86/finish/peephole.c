/* Improvements that need only the instructions just before: flags that are set already, a word
 * that is still in a register, and the short ways to test and to clear one. */
#include "x86/finish/finish.h"

enum { LOOK_BACK = 4 };

static bool writes(const Instruction *instruction, Operand operand)
{
    Operand dst = instruction->dst;
    if (instruction->op == OP_EXCHANGE)
        return true;
    return dst.kind == REGISTER ? mentions(operand, dst.reg)
                                : dst.kind == MEMORY && operand.kind == MEMORY;
}

/* The instruction whose flags are in force after `before`, if the comparison's operands have not
 * changed since. */
static const Instruction *flag_setter(InstructionList before, const Instruction *comparison)
{
    for (int i = before.count - 1; i >= 0 && i >= before.count - LOOK_BACK; i--) {
        const Instruction *instruction = before.items[i];
        if (!has_trait(instruction, KEEPS_FLAGS))
            return instruction;
        if (writes(instruction, comparison->a) || writes(instruction, comparison->b))
            break;
    }
    return NULL;
}

static bool only_equality_is_read(InstructionList list, int from)
{
    for (int i = from; i < list.count && has_trait(list.items[i], KEEPS_FLAGS); i++)
        if (has_trait(list.items[i], READS_FLAGS) && list.items[i]->condition != REL_EQ &&
            list.items[i]->condition != REL_NE)
            return false;
    return true;
}

static bool is_same_comparison(const Instruction *x, const Instruction *y)
{
    return x && x->op == y->op && same_operand(x->a, y->a) && same_operand(x->b, y->b);
}

/* Flags are trusted across an edge only if a comparison set them, since the test of a result may
 * have been dropped for one that is right in the zero flag alone. */
static bool is_needless(const Block *block, InstructionList kept, int index)
{
    const Instruction *comparison = block->instructions.items[index];
    if (kept.count == 0 && block->predecessors.count == 1 &&
        block->predecessors.items[0]->index < block->index)
        return is_same_comparison(
            flag_setter(block->predecessors.items[0]->instructions, comparison), comparison);
    const Instruction *setter = flag_setter(kept, comparison);
    if (is_same_comparison(setter, comparison))
        return true;
    return setter && has_trait(setter, SETS_ZERO_FLAG) && comparison->op == OP_COMPARE &&
           same_operand(setter->dst, comparison->a) && is_exactly(comparison->b, 0) &&
           only_equality_is_read(block->instructions, index + 1);
}

/* The register that a recent move left equal to this word of memory, or else the word itself. */
static Operand copy_of(InstructionList before, Operand word)
{
    RegSet changed = 0;
    bool is_private = word.area == SPILLS || word.area == INCOMING;
    for (int i = before.count - 1; i >= 0 && i >= before.count - LOOK_BACK; i--) {
        const Instruction *instruction = before.items[i];
        Operand dst = instruction->dst;
        Operand other = same_operand(dst, word) ? instruction->a : dst;
        if (!has_trait(instruction, HARMLESS) || (dst.kind == REGISTER && mentions(word, dst.reg)))
            break;
        if (instruction->op == OP_MOVE && other.kind == REGISTER &&
            !(changed & REG_BIT(other.reg)) &&
            (same_operand(dst, word) || same_operand(instruction->a, word)))
            return other;
        if (dst.kind == REGISTER)
            changed |= REG_BIT(dst.reg);
        else if (!is_private || same_operand(dst, word))
            break;
    }
    return word;
}

/* Merges the instruction into those before, or changes it; true if it is no longer wanted. */
static bool combine(InstructionList before, Instruction *instruction)
{
    if (instruction->op == OP_MOVE && instruction->a.kind == MEMORY) {
        instruction->a = copy_of(before, instruction->a);
        return same_operand(instruction->dst, instruction->a);
    }
    Instruction *previous = before.count > 0 ? LAST(before) : NULL;
    if (!previous || previous->op != OP_SAR_64 || instruction->op != OP_SAR ||
        !is_number(instruction->b) || !same_operand(previous->dst, instruction->dst) ||
        previous->b.offset + instruction->b.offset >= 64)
        return false;
    previous->b.offset += instruction->b.offset;
    return true;
}

static void drop_needless(Block *block)
{
    InstructionList kept = {block->instructions.items, 0, block->instructions.capacity};
    EACH(i, block->instructions) {
        Instruction *instruction = block->instructions.items[i];
        if (!(compares(instruction) ? is_needless(block, kept, i) : combine(kept, instruction)))
            kept.items[kept.count++] = instruction;
    }
    block->instructions = kept;
}

static bool is_small_negative(Operand operand)
{
    return is_number(operand) && operand.offset < 0 && operand.offset > INT8_MIN;
}

static void shorten(Instruction *instruction, bool flags_are_live)
{
    Opcode op = instruction->op;
    Operand dst = instruction->dst;
    Operand a = instruction->a;
    Operand b = instruction->b;
    Pos pos = instruction->pos;
    if (op == OP_COMPARE && a.kind == REGISTER && is_exactly(b, 0))
        *instruction = (Instruction){OP_TEST, .pos = pos, .a = a, .b = a};
    else if (op == OP_MOVE && dst.kind == REGISTER && is_exactly(a, 0) && !flags_are_live)
        *instruction = (Instruction){OP_XOR, .pos = pos, .dst = dst, .b = dst};
    else if (op == OP_SHL && dst.kind == REGISTER && is_exactly(b, 1))
        *instruction = (Instruction){OP_ADD, .pos = pos, .dst = dst, .b = dst};
    else if (op == OP_ADD && is_small_negative(b))
        *instruction = (Instruction){OP_SUB, .pos = pos, .dst = dst, .b = immediate(-b.offset)};
}

/* Returns whether the flags are live at the start of the block. */
static bool shorten_block(Block *block, bool flags_are_live)
{
    for (int i = block->instructions.count - 1; i >= 0; i--) {
        Instruction *instruction = block->instructions.items[i];
        shorten(instruction, flags_are_live);
        flags_are_live = has_trait(instruction, READS_FLAGS) ||
                         (flags_are_live && has_trait(instruction, KEEPS_FLAGS));
    }
    return flags_are_live;
}

void improve_locally(Code *code)
{
    bool *needs_flags = NEW_ARRAY(code->scratch, bool, code->blocks.count);
    EACH(i, code->blocks)
        drop_needless(code->blocks.items[i]);
    for (int i = code->blocks.count - 1; i >= 0; i--) {
        Block *block = code->blocks.items[i];
        bool flags_are_live = false;
        EACH(k, block->successors)
            flags_are_live = flags_are_live || needs_flags[block->successors.items[k]->index];
        needs_flags[i] = shorten_block(block, flags_are_live);
    }
}
