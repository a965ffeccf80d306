#include "load/link.h"

#include "load/load.h"

static Word link_procedure(const Linker *linker, const Fragment *fragment)
{
    Code *code = linker->code;
    Word address = code_declare(code, fragment->label, fragment->procedure.params.count);
    const char *path = arena_format(code->arena, ".fragments[%d]", linker->fragments);
    LAST(code->procedures).origin = (Origin){path, linker->family, fragment};
    return address;
}

static Word link_global(Memory *memory, const Fragment *fragment)
{
    Word global = memory_static(memory, OBJECT_RECORD, (Word)fragment->global.size);
    EACH(i, fragment->global.words)
        memory_set(memory, global + (Word)i * WORD_SIZE, (Word)fragment->global.words.items[i]);
    return global;
}

static Word new_address(const Linker *linker, const Fragment *fragment)
{
    switch (fragment->kind) {
    case FRAGMENT_PROCEDURE:
        return link_procedure(linker, fragment);
    case FRAGMENT_STRING:
        return memory_static_string(linker->code->memory, fragment->string);
    case FRAGMENT_GLOBAL:
        return link_global(linker->code->memory, fragment);
    case FRAGMENT_EXTERN:
        return code_add_symbol(linker->code, (Symbol){SYMBOL_EXTERN, fragment->label});
    }
    UNREACHABLE();
}

void link_fragment(Linker *linker, const Fragment *fragment)
{
    Word address = new_address(linker, fragment);
    map_put_int(linker->code->arena, &linker->addresses, fragment->label, address);
    linker->fragments++;
}

Word link_main(const Linker *linker)
{
    Word address = (Word)map_get_int(&linker->addresses, label_main(), 0);
    const Callee *start = code_procedure_at(linker->code, address);
    if (!start)
        fail(NO_MAIN " (there is no procedure sdt_main)");
    if (start->parameters > 0)
        fail("sdt_main has parameters, but it is called with no arguments");
    return address;
}

void link_begin(Linker *linker, const Fragment *fragment)
{
    linker->locals = (Map){0};
    linker->procedure = &fragment->procedure;
    linker->uses_frame = fragment->procedure.params_in == PARAMS_IN_FRAME;
    code_begin(linker->code, link_address(linker, fragment->label));
}

void link_label(Linker *linker, Label label)
{
    Word address =
        code_add_symbol(linker->code, (Symbol){SYMBOL_LABEL, label, code_mark(linker->code)});
    map_put_int(linker->code->arena, &linker->locals, label, address);
}

static void link_table(Linker *linker, const JumpTable *table)
{
    Memory *memory = linker->code->memory;
    Word words = memory_static(memory, OBJECT_TABLE, (Word)table->targets.count * WORD_SIZE);
    EACH(i, table->targets)
        memory_set(memory, words + (Word)i * WORD_SIZE,
                   link_address(linker, table->targets.items[i]));
    map_put_int(linker->code->arena, &linker->locals, table->label, words);
}

static void emit_frame(const Linker *linker, Opcode opcode)
{
    if (!linker->uses_frame)
        return;
    const Procedure *procedure = linker->procedure;
    Word words_above = procedure->params_in == PARAMS_IN_FRAME ? (Word)procedure->params.count : 0;
    code_emit(linker->code,
              (Instruction){opcode, linker->frame_pointer, constant((Word)procedure->frame),
                            constant(words_above * WORD_SIZE)});
}

void link_enter(Linker *linker)
{
    EACH(i, linker->procedure->tables)
        link_table(linker, linker->procedure->tables.items[i]);
    linker->frame_pointer = code_register(linker->code, temp_fp());
    emit_frame(linker, DO_OPEN_FRAME);
}

void link_return(const Linker *linker, Operand result)
{
    emit_frame(linker, DO_CLOSE_FRAME);
    code_return(linker->code, result);
}

Word link_address(const Linker *linker, Label label)
{
    long address = map_get_int(&linker->locals, label, map_get_int(&linker->addresses, label, 0));
    return address ? (Word)address : code_routine_address(routine_named(label)->id);
}

Mark link_mark(const Linker *linker, Label label)
{
    return code_symbol_at(linker->code, link_address(linker, label))->index;
}

void link_jump_at(const Linker *linker, Operand target, NameList labels)
{
    EACH(i, labels)
        code_allow_jump(linker->code, link_address(linker, labels.items[i]));
    code_emit(linker->code, (Instruction){DO_JUMP_AT, .a = target});
}
