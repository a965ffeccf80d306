/* The allocator's steps, and the first and last of them: numbering and rewriting. */
#include "x86/allocate/allocator.h"

static void number_instructions(Allocator *a)
{
    BlockList blocks = a->code->blocks;
    EACH(i, blocks)
        a->instruction_count += blocks.items[i]->instructions.count;
    a->instructions = NEW_ARRAY(a->arena, Instruction *, a->instruction_count);
    a->block_of = NEW_ARRAY(a->arena, Block *, a->instruction_count);
    int at = 0;
    EACH(i, blocks) {
        Block *block = blocks.items[i];
        block->start = at * POINTS;
        EACH(k, block->instructions) {
            a->instructions[at] = block->instructions.items[k];
            a->block_of[at++] = block;
        }
        block->end = at * POINTS;
        if (i == 0 || !block_fails(block))
            a->failing_from = block->end;
    }
}

/* A parameter that came on the stack has a slot already, unless the argument is fetched again. */
static void name_slots(Allocator *a)
{
    Map fetchers = {0}; /* by offset: the one value that fetches it, on entry; else NO_REG */
    for (int at = 0; at < a->instruction_count; at++) {
        const Instruction *fetch = a->instructions[at];
        if (fetch->a.area != INCOMING)
            continue;
        const void *key = map_key((unsigned long)fetch->a.offset);
        bool is_only = a->block_of[at] == a->block_of[0] && !map_has(&fetchers, key);
        map_put_int(a->arena, &fetchers, key, is_only ? fetch->dst.reg : NO_REG);
    }
    for (Reg reg = FIRST_VALUE; reg < a->code->value_limit; reg++) {
        Value *value = &a->values[reg];
        const Instruction *first =
            value->uses.count ? a->instructions[value->uses.items[0].at] : NULL;
        bool has_slot =
            first && first->a.area == INCOMING &&
            map_get_int(&fetchers, map_key((unsigned long)first->a.offset), NO_REG) == reg;
        value->slot = has_slot ? first->a : in_area(SPILLS, reg);
        value->slot.is_slot = true;
    }
}

static void rewrite_registers(const Allocator *a, const Piece *piece)
{
    EACH(i, piece->uses) {
        Instruction *instruction = a->instructions[piece->uses.items[i].at];
        for (int n = 0; n < operand_count(instruction); n++) {
            Operand *operand = operand_at(instruction, n);
            if (operand->reg == piece->value)
                operand->reg = piece->reg;
            if (operand->index == piece->value)
                operand->index = piece->reg;
        }
    }
}

static void rewrite_operands(Allocator *a)
{
    EACH(i, a->pieces)
        if (a->pieces.items[i]->reg)
            rewrite_registers(a, a->pieces.items[i]);
    for (int at = 0; at < a->instruction_count; at++) {
        Instruction *instruction = a->instructions[at];
        for (int n = 0; instruction->has_spilled_operand && n < operand_count(instruction); n++) {
            Operand *operand = operand_at(instruction, n);
            if (operand->reg >= FIRST_VALUE)
                *operand = a->values[operand->reg].slot;
        }
        if (instruction->is_commuted)
            commute(instruction);
    }
}

void allocate_registers(Code *code)
{
    Allocator a = {code, code->scratch};
    a.values = NEW_ARRAY(a.arena, Value, code->value_limit);
    a.open_at_start = NEW_ARRAY(a.arena, RegSet, code->blocks.count);
    a.open_at_end = NEW_ARRAY(a.arena, RegSet, code->blocks.count);
    number_instructions(&a);
    find_uses(&a);
    find_live_ranges(&a);
    coalesce(&a);
    name_slots(&a);
    reserve_clobbers(&a);
    assign_registers(&a);
    insert_moves(&a);
    rewrite_operands(&a);
    share_slots(&a);
}
