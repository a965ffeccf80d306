#include "x86/code.h"

#include "assem/assem.h"

Operand new_value(Code *code)
{
    return in_register(code->value_limit++);
}

Block *new_block(Code *code)
{
    Block *block = NEW(code->arena, Block);
    block->label = code->label_count++;
    block->taken = 0.5F;
    PUSH(code->arena, &code->blocks, block);
    return block;
}

void size_own_memory(Code *code, const Procedure *procedure)
{
    code->frame.below_fp = procedure->frame;
    if (procedure->params_in == PARAMS_IN_FRAME)
        code->frame.above_fp = FIRST_PARAM_OFFSET + procedure->params.count * WORD_SIZE;
}

int chance_in_parts(float chance)
{
    return ((int)(chance * 2 * CERTAIN) + 1) / 2;
}

float chance_of_parts(int parts)
{
    return (float)parts / CERTAIN;
}

Instruction *append(Code *code, InstructionList *list, Instruction instruction)
{
    Instruction *copy = arena_alloc_raw(code->arena, sizeof *copy);
    *copy = instruction;
    PUSH(code->arena, list, copy);
    return copy;
}

void prepend(Code *code, Block *block, InstructionList instructions)
{
    EACH(i, block->instructions)
        PUSH(code->arena, &instructions, block->instructions.items[i]);
    block->instructions = instructions;
}

void end_with_jump(Code *code, Block *block, Block *successor, Pos pos)
{
    append(code, &block->instructions, (Instruction){OP_JUMP, .pos = pos});
    block->successors.count = 0;
    PUSH(code->arena, &block->successors, successor);
}

void replace_jump_by_copy(Code *code, Block *block)
{
    const Block *original = block->successors.items[0];
    block->instructions.count--;
    EACH(i, original->instructions)
        append(code, &block->instructions, *original->instructions.items[i]);
    block->successors.count = 0;
    EACH(i, original->successors)
        PUSH(code->arena, &block->successors, original->successors.items[i]);
    block->taken = original->taken;
}

/* No block can be put in front of a landing, but it has no other way in and so takes the
 * instructions itself. */
Block *insert_on_edge(Code *code, Block *block, int which, InstructionList instructions)
{
    Block *successor = block->successors.items[which];
    if (successor->is_landing) {
        prepend(code, successor, instructions);
        return successor;
    }
    Block *edge = new_block(code);
    edge->instructions = instructions;
    edge->is_rare = block->is_rare || successor->is_rare || block_fails(successor);
    end_with_jump(code, edge, successor, terminator(block)->pos);
    block->successors.items[which] = edge;
    return edge;
}

bool block_calls(const Block *block)
{
    EACH(i, block->instructions)
        if (block->instructions.items[i]->op == OP_CALL)
            return true;
    return false;
}

bool makes_calls(const Code *code)
{
    EACH(i, code->blocks)
        if (block_calls(code->blocks.items[i]))
            return true;
    return false;
}
