#include "x86/assem/convert.h"
#include "x86/assem/spelling.h"

#include <ctype.h>
#include <stdlib.h>

typedef struct {
    const Name *name;
    unsigned long long number; /* that it ends in */
    int order;
} Numbered;

typedef VEC(Numbered) NumberedList;

static int by_number(const void *left, const void *right)
{
    const Numbered *x = left;
    const Numbered *y = right;
    return x->number != y->number ? (x->number > y->number ? 1 : -1) : x->order - y->order;
}

static void note_names(Spelling *s, NumberedList *all, NameList names)
{
    EACH(i, names) {
        const Name *name = names.items[i];
        if (map_has(&s->numbers, name) || is_register_name(name) ||
            (s->is_allocated && incoming_offset(name) >= 0))
            continue;
        const char *digits = name->text + name->length;
        while (digits > name->text && isdigit((unsigned char)digits[-1]))
            digits--;
        map_put_int(s->arena, &s->numbers, name, 0);
        PUSH(s->arena, all, (Numbered){name, strtoull(digits, NULL, 10), all->count});
    }
}

/* Values, or slots, are put in the order of the numbers that their names end in. */
static void number_names(Code *code, Spelling *s)
{
    NumberedList all = {0};
    EACH(i, s->fragment->code) {
        note_names(s, &all, s->fragment->code.items[i]->defs);
        note_names(s, &all, s->fragment->code.items[i]->uses);
    }
    if (all.count > 0)
        qsort(all.items, (size_t)all.count, sizeof(Numbered), by_number);
    EACH(i, all)
        map_put_int(s->arena, &s->numbers, all.items[i].name, i);
    code->value_limit = FIRST_VALUE + (s->is_allocated ? 0 : all.count);
    code->frame.spills = s->is_allocated ? all.count * WORD_SIZE : 0;
}

static Block *add_labelled(Code *code, Map *blocks, Label label)
{
    Block *block = new_block(code);
    block->name = label;
    map_put(code->arena, blocks, label, block);
    return block;
}

static BlockList blocks_named(Code *code, const Map *blocks, NameList labels)
{
    BlockList list = {0};
    EACH(i, labels)
        PUSH(code->arena, &list, map_get(blocks, labels.items[i]));
    return list;
}

/* A landing that has no label is one that no jump reaches. */
static void import_tables(Code *code, const AssemFragment *fragment, Map *blocks)
{
    int count = code->blocks.count;
    EACH(i, fragment->landings)
        if (!map_has(blocks, fragment->landings.items[i]))
            add_labelled(code, blocks, fragment->landings.items[i]);
    code->blocks.count = count;
    code->landings = blocks_named(code, blocks, fragment->landings);
    EACH(i, code->landings)
        code->landings.items[i]->is_landing = true;
    EACH(i, fragment->head.procedure.tables) {
        const JumpTable *table = fragment->head.procedure.tables.items[i];
        PUSH(code->arena, &code->tables,
             (Table){table->label, blocks_named(code, blocks, table->targets)});
    }
}

/* Returns the block that the next instruction goes in; NULL if nothing can reach it. */
static Block *import_instruction(Code *code, const Spelling *spelling, const Map *blocks,
                                 Block *block, const AssemInstruction *given)
{
    if (given->kind == ASSEM_LABEL) {
        Block *next = map_get(blocks, given->label);
        next->is_rare = given->rare;
        if (block)
            end_with_jump(code, block, next, NO_POS);
        return next;
    }
    if (!block)
        return NULL;
    read_instruction(spelling, given, append(code, &block->instructions, (Instruction){OP_NOP}));
    if (given->kind != ASSEM_JUMP)
        return block;
    block->successors = blocks_named(code, blocks, given->jumps);
    if (given->chance > 0)
        block->taken = chance_of_parts(given->chance);
    return NULL;
}

void import_code(Code *code, const AssemFragment *fragment)
{
    Spelling spelling = {code->arena, code->target, fragment, code->is_allocated};
    number_names(code, &spelling);
    size_own_memory(code, &fragment->head.procedure);
    code->frame.outgoing = fragment->outgoing;
    Map blocks = {0};
    Block *block = new_block(code);
    EACH(i, fragment->code)
        if (fragment->code.items[i]->kind == ASSEM_LABEL)
            add_labelled(code, &blocks, fragment->code.items[i]->label);
    import_tables(code, fragment, &blocks);
    EACH(i, fragment->code)
        block = import_instruction(code, &spelling, &blocks, block, fragment->code.items[i]);
}
