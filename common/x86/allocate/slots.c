/* Stack slots. Until here a slot's offset is its value's number. Values whose lives do not overlap,
 * holes aside, then share a word. */
#include "ir/ir.h"
#include "x86/allocate/allocator.h"

#include <stdlib.h>

typedef struct {
    int point;
    bool is_birth;
    Reg value;
} Event;

typedef VEC(Event) EventList;

static int earlier_first(const void *left, const void *right)
{
    const Event *x = left;
    const Event *y = right;
    if (x->point != y->point)
        return x->point - y->point;
    return x->is_birth != y->is_birth ? x->is_birth - y->is_birth : x->value - y->value;
}

/* The blocks that fail come last, and would stretch most lives to the end. They can be left out:
 * values that arrive in one together were live together just before. A value that is written in
 * one has no such excuse, and is taken to live throughout. */
static Range life_of(const Allocator *a, const Value *value)
{
    for (int i = value->uses.count - 1; i >= 0; i--) {
        Use use = value->uses.items[i];
        if ((use.roles & WRITES) && use.at * POINTS >= a->failing_from)
            return (Range){0, a->instruction_count * POINTS};
    }
    int last = value->ranges.count - 1;
    while (last > 0 && value->ranges.items[last].start >= a->failing_from)
        last--;
    return (Range){value->ranges.items[0].start / POINTS * POINTS, value->ranges.items[last].end};
}

static int *assign_offsets(Allocator *a, EventList events)
{
    int *offsets = NEW_ARRAY(a->arena, int, a->code->value_limit);
    IntList spare = {0};
    if (events.count > 0)
        qsort(events.items, (size_t)events.count, sizeof(Event), earlier_first);
    EACH(i, events) {
        int *offset = &offsets[events.items[i].value];
        if (!events.items[i].is_birth) {
            PUSH(a->arena, &spare, *offset);
        } else if (spare.count > 0) {
            *offset = POP(&spare);
        } else {
            *offset = a->code->frame.spills;
            a->code->frame.spills += WORD_SIZE;
        }
    }
    return offsets;
}

typedef VEC(Operand *) OperandList;

static OperandList find_slots(Allocator *a)
{
    OperandList slots = {0};
    EACH(i, a->code->blocks) {
        InstructionList instructions = a->code->blocks.items[i]->instructions;
        EACH(k, instructions) {
            Instruction *instruction = instructions.items[k];
            for (int n = 0; n < operand_count(instruction); n++)
                if (operand_at(instruction, n)->area == SPILLS)
                    PUSH(a->arena, &slots, operand_at(instruction, n));
        }
    }
    return slots;
}

void share_slots(Allocator *a)
{
    OperandList slots = find_slots(a);
    if (slots.count == 0)
        return;
    bool *seen = NEW_ARRAY(a->arena, bool, a->code->value_limit);
    EventList events = {0};
    EACH(i, slots) {
        Reg value = slots.items[i]->offset;
        if (seen[value])
            continue;
        seen[value] = true;
        Range life = life_of(a, &a->values[value]);
        PUSH(a->arena, &events, (Event){life.start, true, value});
        PUSH(a->arena, &events, (Event){life.end, false, value});
    }
    const int *offsets = assign_offsets(a, events);
    EACH(i, slots)
        slots.items[i]->offset = offsets[slots.items[i]->offset];
}
