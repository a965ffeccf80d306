#include "x86/assem/convert.h"
#include "x86/assem/spelling.h"

/* The blocks that were imported keep their labels, and the others get new ones. */
static void name_blocks(const Code *code)
{
    Map taken = {0};
    EACH(i, code->blocks)
        if (code->blocks.items[i]->name)
            map_put(code->arena, &taken, code->blocks.items[i]->name, NULL);
    EACH(i, code->landings)
        map_put(code->arena, &taken, code->landings.items[i]->name, NULL);
    EACH(i, code->tables)
        map_put(code->arena, &taken, code->tables.items[i].symbol, NULL);
    for (int i = 1, number = 0; i < code->blocks.count; i++) {
        Block *block = code->blocks.items[i];
        while (!block->name) {
            const Name *name = name_numbered("L", ++number);
            block->name = map_has(&taken, name) ? NULL : name;
        }
    }
}

static AssemInstruction *label_of(const Code *code, const Block *block)
{
    AssemInstruction *label = NEW(code->arena, AssemInstruction);
    *label = (AssemInstruction){ASSEM_LABEL, .label = block->name, .rare = block->is_rare};
    for (const Loop *loop = block->loop; loop && loop->parent; loop = loop->parent)
        label->depth++;
    return label;
}

static void export_block(const Code *code, const Block *block, AssemCode *list)
{
    Arena *arena = code->arena;
    if (list->count > 0)
        PUSH(arena, list, label_of(code, block));
    for (int i = 0; i < block->instructions.count - 1; i++)
        if (block->instructions.items[i]->op != OP_NOP)
            PUSH(arena, list,
                 spell_instruction(arena, code->target, &code->temps,
                                   *block->instructions.items[i]));
    AssemInstruction *last =
        spell_instruction(arena, code->target, &code->temps, *terminator(block));
    EACH(i, block->successors)
        PUSH(arena, &last->jumps, block->successors.items[i]->name);
    if (terminator(block)->op == OP_BRANCH)
        last->chance = chance_in_parts(block->taken);
    PUSH(arena, list, last);
}

static NameList names_of(const Code *code, BlockList blocks)
{
    NameList names = {0};
    EACH(i, blocks)
        PUSH(code->arena, &names, blocks.items[i]->name);
    return names;
}

AssemFragment *export_code(const Code *code, const Fragment *heading)
{
    AssemFragment *fragment = NEW(code->arena, AssemFragment);
    *fragment = (AssemFragment){*heading, code->frame.outgoing, names_of(code, code->landings)};
    fragment->head.procedure.tables = (JumpTableList){0};
    EACH(i, code->tables) {
        JumpTable table = {.label = code->tables.items[i].symbol,
                           .targets = names_of(code, code->tables.items[i].landings)};
        PUSH(code->arena, &fragment->head.procedure.tables,
             arena_copy(code->arena, &table, sizeof table));
    }
    name_blocks(code);
    EACH(i, code->blocks)
        export_block(code, code->blocks.items[i], &fragment->code);
    return fragment;
}
