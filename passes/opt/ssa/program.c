#include "ssa/program.h"

#include "ssa/memory.h"

enum { FREE_GROWTH = 6000, GROWTH_DIVISOR = 32 };

void program_begin(Program *program)
{
    *program = (Program){0};
    number_fixed_regions(program);
}

void program_free(Program *program)
{
    arena_free(&program->scratch);
    arena_free(&program->code);
    arena_free(&program->flow);
    arena_free(&program->arena);
}

Value *constant(Function *function, int32_t number)
{
    Program *program = function->program;
    const void *key = map_key((uint32_t)number);
    Value *value = map_get(&program->constants, key);
    if (!value) {
        value = new_value(function, OP_CONSTANT, 0, NO_POS);
        value->constant = number;
        map_put(&program->arena, &program->constants, key, value);
    }
    return value;
}

Symbol *symbol_named(Program *program, Label label)
{
    Symbol *symbol = map_get(&program->symbols, label);
    if (!symbol) {
        symbol = NEW(&program->arena, Symbol);
        symbol->label = label;
        symbol->address = (Value){.op = OP_SYMBOL, .symbol = symbol};
        symbol->routine = routine_named(label);
        map_put(&program->arena, &program->symbols, label, symbol);
        PUSH(&program->arena, &program->labels, label);
    }
    return symbol;
}

Value *routine_address(Function *function, RoutineId id)
{
    return &symbol_named(function->program, routine_label(id))->address;
}

static Symbol *add_data(Program *program, const char *stem, Fragment data)
{
    data.label = name_of(stem);
    for (int suffix = 2; map_has(&program->symbols, data.label); suffix++)
        data.label = name_format("%s.%d", stem, suffix);
    PUSH(&program->arena, &program->new_data, arena_copy(&program->arena, &data, sizeof data));
    return symbol_named(program, data.label);
}

Symbol *add_global(Program *program, const char *stem, int32_t size, IntList words)
{
    Symbol *symbol = add_data(program, stem, (Fragment){FRAGMENT_GLOBAL, .global = {size, words}});
    symbol->global = LAST(program->new_data);
    return symbol;
}

Value *empty_string(Program *program)
{
    static const Literal empty = {0, 0};
    if (!program->empty) {
        program->empty = add_data(program, "empty", (Fragment){FRAGMENT_STRING, .string = {"", 0}});
        program->empty->string = &empty;
    }
    return &program->empty->address;
}

int new_stamp(Program *program)
{
    return ++program->stamps;
}

bool afford_growth(const Program *program, int *growth, int size)
{
    if (*growth + size > FREE_GROWTH + program->size / GROWTH_DIVISOR)
        return false;
    *growth += size;
    return true;
}

Value *argument(const Value *call, int index)
{
    return resolved(call->args[FIRST_ARGUMENT + index]);
}

bool failure_ends_program(const Value *check)
{
    return (check->args[FAILURE]->symbol->routine->traits & NEVER_RETURNS) != 0;
}

void become_failure(Value *check)
{
    check->op = OP_CALL;
    check->block->may_call = true;
    check->args += FAILURE;
    check->count -= FAILURE;
}

bool is_new_record(const Value *value)
{
    return (calls_routine(value, ROUTINE_NEW_RECORD) ||
            calls_routine(value, ROUTINE_NEW_MIXED_RECORD)) &&
           is_constant(value->args[FIRST_ARGUMENT]);
}

bool is_new_array(const Value *value)
{
    return calls_routine(value, ROUTINE_NEW_ARRAY) || calls_routine(value, ROUTINE_NEW_INT_ARRAY);
}

bool is_new_object(const Value *value)
{
    return value->op == OP_CALL && (is_new_record(value) || is_new_array(value));
}

bool is_never_nil(const Value *value)
{
    return value->op == OP_SYMBOL || value->op == OP_FRAME || is_new_object(value);
}
