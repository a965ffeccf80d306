/* A string of one character that is really needed as a string comes from a table of all 256, so
 * that a loop which takes a text apart makes no calls. sdt_main fills the table first of all. */
#include "ssa/loops.h"
#include "ssa/memory.h"
#include "ssa/strings.h"
#include "steps.h"

typedef struct {
    Function *function;
    Value *call;
} Character;

typedef VEC(Character) CharacterList;

/* sdt_main, if nothing can run before it. */
static Function *only_entrance(const Program *program)
{
    Function *entrance = NULL;
    EACH(i, program->functions) {
        Function *function = program->functions.items[i];
        if (function->symbol->label == label_main())
            entrance = function;
        else if (function->exported || function->symbol->label == label_init())
            return NULL;
    }
    return program->has_verbatim ? NULL : entrance;
}

/* What sdt_main does just once is left as it is. */
static void find_characters(CharacterList *found, Function *function, const Function *entrance)
{
    if (function == entrance)
        find_loops(function);
    EACH_BLOCK(block, function->blocks)
        EACH_CALL(value, block)
            if (is_character(value) && (function != entrance || block->loop))
                PUSH(&function->program->scratch, found, (Character){function, value});
}

static void fill_table(Function *entrance, Symbol *table)
{
    Value *code = insert_counting_loop(entrance, entrance->entry->first, BYTE_VALUES);
    Cursor at = {entrance, code->next};
    Value *call = insert_routine_call(at, ROUTINE_CHR, code);
    insert_before(at.place,
                  new_store_like(entrance, new_table_load(entrance, table, code, call->pos), call));
}

void tabulate_characters(Program *program)
{
    Function *entrance = only_entrance(program);
    CharacterList found = {0};
    if (entrance)
        EACH(i, program->functions)
            find_characters(&found, program->functions.items[i], entrance);
    if (found.count == 0)
        return;
    Symbol *table = add_global(program, "characters", BYTE_VALUES * WORD_SIZE, (IntList){0});
    EACH(i, found) {
        Function *function = found.items[i].function;
        Value *call = found.items[i].call;
        Value *entry = new_table_load(function, table, character_code(function, call), call->pos);
        replace_value(function, call, insert_before(call, entry));
    }
    fill_table(entrance, table);
}
