#include "code.h"

/* Code has no memory behind it: its addresses only number the symbols. */
enum { CODE_BASE = 0x08000000, SYMBOL_SPACING = 16 };

static Word symbol_address(int index)
{
    return CODE_BASE + (Word)index * SYMBOL_SPACING;
}

Word code_add_symbol(Code *code, Symbol symbol)
{
    PUSH(code->arena, &code->symbols, symbol);
    return symbol_address(code->symbols.count - 1);
}

const Symbol *code_symbol_at(const Code *code, Word address)
{
    Word index = (address - CODE_BASE) / SYMBOL_SPACING;
    bool found = address % SYMBOL_SPACING == 0 && index < (Word)code->symbols.count;
    return found ? &code->symbols.items[index] : NULL;
}

const Callee *code_procedure_at(const Code *code, Word address)
{
    const Symbol *symbol = code_symbol_at(code, address);
    bool found = symbol && symbol->kind == SYMBOL_PROCEDURE;
    return found ? &code->procedures.items[symbol->index] : NULL;
}

Word code_routine_address(RoutineId id)
{
    return symbol_address((int)id);
}

/* Site 0 and instruction 0 are never used, so that 0 can stand for none. */
void code_init(Code *code)
{
    for (int id = 0; id < ROUTINE_COUNT; id++)
        code_add_symbol(code, (Symbol){SYMBOL_ROUTINE, routine_label((RoutineId)id), id});
    PUSH(code->arena, &code->sites, (Site){0});
    PUSH(code->arena, &code->instructions, (Instruction){DO_HALT});
}

Word code_declare(Code *code, const Name *name, int parameters)
{
    int index = code->procedures.count;
    Word address = code_add_symbol(code, (Symbol){SYMBOL_PROCEDURE, name, index});
    PUSH(code->arena, &code->procedures, (Callee){name, address, parameters});
    return address;
}

static Callee *current(const Code *code)
{
    return &code->procedures.items[code->procedure];
}

static void start_block(Code *code)
{
    code->block_start = code->instructions.count;
    code->open_count = 0;
}

static void emit_trace(Code *code, Event event, OperandList values)
{
    code->open_count = 0;
    PUSH(code->arena, &code->instructions,
         (Instruction){DO_TRACE, .detail = (int)event, .site = code->site, .arguments = values});
}

void code_trace(Code *code, Event event, Operand value)
{
    if (code->tracing)
        emit_trace(code, event, (OperandList){arena_copy(code->arena, &value, sizeof value), 1, 1});
}

void code_note(Code *code, Note note, Operand value)
{
    if (code->observed)
        PUSH(code->arena, &code->instructions,
             (Instruction){DO_NOTE, .a = value, .detail = (int)note, .site = code->site});
}

void code_begin(Code *code, Word procedure)
{
    code->procedure = code_symbol_at(code, procedure)->index;
    code->free_scratch.count = 0;
    code->site = code->sites.count;
    PUSH(code->arena, &code->sites, (Site){.procedure = code->procedure});
    start_block(code);
    current(code)->entry = code->instructions.count;

    code_register(code, NULL); /* ZERO_REGISTER */
    OperandList parameters = {0};
    for (int i = 0; i < current(code)->parameters; i++)
        PUSH(code->arena, &parameters, in_register(code_register(code, NULL)));
    if (code->tracing)
        emit_trace(code, EVENT_ENTER, parameters);
}

void code_finish(Code *code, Word main_procedure)
{
    code->start = code->instructions.count;
    code->site = 0;
    int index = code_symbol_at(code, main_procedure)->index;
    code_emit(code, (Instruction){DO_CALL, .result = FIRST_PARAMETER, .detail = index});
    code_emit(code, (Instruction){DO_HALT});
    EACH(i, code->instructions) {
        Instruction *instruction = &code->instructions.items[i];
        if (instruction->opcode >= DO_JUMP && instruction->opcode <= DO_IF_ULE)
            instruction->detail = code->marks.items[instruction->detail];
    }
}

/* Sites that always run together share one DO_COUNT, which keeps --max-steps cheap. */
int code_visit(Code *code, const char *kind, Pos pos, const void *statement)
{
    int outer = code->site;
    code->site = code->sites.count;
    PUSH(code->arena, &code->sites,
         (Site){kind, pos, statement, code->procedure, outer, statement});
    if (code->counting && !code->open_count) {
        code_emit(code, (Instruction){DO_COUNT});
        code->open_count = code->instructions.count - 1;
    }
    if (code->counting)
        code->instructions.items[code->open_count].detail++;
    return outer;
}

Operand constant(Word value)
{
    return (Operand){ZERO_REGISTER, value};
}

Operand in_register(int number)
{
    return (Operand){number, 0};
}

int code_register(Code *code, const Name *name)
{
    PUSH(code->arena, &current(code)->registers, (RegisterUse){name});
    return current(code)->registers.count - 1;
}

int code_scratch(Code *code)
{
    int number =
        code->free_scratch.count > 0 ? POP(&code->free_scratch) : code_register(code, NULL);
    current(code)->registers.items[number].is_scratch = true;
    return number;
}

static bool is_scratch(const Code *code, Operand value)
{
    return current(code)->registers.items[value.base].is_scratch;
}

void code_discard(Code *code, Operand value)
{
    if (is_scratch(code, value))
        PUSH(code->arena, &code->free_scratch, value.base);
}

void code_emit(Code *code, Instruction instruction)
{
    code_discard(code, instruction.a);
    code_discard(code, instruction.b);
    EACH(i, instruction.arguments)
        code_discard(code, instruction.arguments.items[i]);
    if (instruction.opcode >= DO_UNWRAP_ARRAY)
        code->open_count = 0;
    instruction.site = code->site;
    PUSH(code->arena, &code->instructions, instruction);
}

Operand code_compute(Code *code, Instruction instruction)
{
    code_emit(code, instruction);
    LAST(code->instructions).result = code_scratch(code);
    return in_register(LAST(code->instructions).result);
}

/* A value that has only just been computed is computed straight into its destination. */
void code_move(Code *code, int destination, Operand value)
{
    Instruction *last = &LAST(code->instructions);
    if (is_scratch(code, value) && value.plus == 0 && last->result == value.base &&
        !code->observed && code->instructions.count > code->block_start) {
        last->result = destination;
        code_discard(code, value);
    } else {
        bool copies = value.base != ZERO_REGISTER && value.plus == 0;
        code_emit(code, (Instruction){copies ? DO_COPY : DO_MOVE, destination, value});
    }
}

Operand code_snapshot(Code *code, Operand value)
{
    if (value.base == ZERO_REGISTER || is_scratch(code, value))
        return value;
    return code_compute(code, (Instruction){DO_MOVE, .a = value});
}

Operand code_hold(Code *code, Operand value)
{
    if (value.base == ZERO_REGISTER)
        return value;
    int held = code_register(code, NULL);
    code_move(code, held, value);
    return in_register(held);
}

Operand code_binop(Code *code, BinOp op, Operand left, Operand right)
{
    bool folds = right.base == ZERO_REGISTER && !code->observed;
    if (op == BIN_PLUS && folds)
        return (Operand){left.base, left.plus + right.plus};
    if (op == BIN_MINUS && folds)
        return (Operand){left.base, left.plus - right.plus};
    Opcode opcode = op == BIN_PLUS      ? DO_ADD
                    : op == BIN_MINUS   ? DO_SUBTRACT
                    : op == BIN_MUL     ? DO_MULTIPLY
                    : binop_divides(op) ? DO_DIVIDE
                                        : DO_BINOP;
    return code_compute(code, (Instruction){opcode, .a = left, .b = right, .detail = (int)op});
}

Operand code_compare(Code *code, RelOp op, Operand left, Operand right)
{
    return code_compute(code, (Instruction){DO_COMPARE, .a = left, .b = right, .detail = (int)op});
}

Operand code_element(Code *code, Operand array, Operand index, int width)
{
    return code_compute(code,
                        (Instruction){DO_CHECK_INDEX, .a = array, .b = index, .detail = width});
}

Operand code_load(Code *code, Operand address)
{
    return code_compute(code, (Instruction){DO_LOAD, .a = address});
}

void code_store(Code *code, Operand address, Operand value)
{
    code_emit(code, (Instruction){DO_STORE, .a = address, .b = value});
}

/* A call that is sure to be sound skips the checks that DO_CALL_AT makes each time. */
Operand code_call(Code *code, Operand function, OperandList arguments)
{
    Instruction call = {DO_CALL_AT, .a = function, .arguments = arguments};
    const Symbol *symbol =
        function.base == ZERO_REGISTER ? code_symbol_at(code, function.plus) : NULL;
    if (symbol && symbol->kind == SYMBOL_PROCEDURE &&
        code->procedures.items[symbol->index].parameters == arguments.count)
        call.opcode = DO_CALL;
    if (symbol && symbol->kind == SYMBOL_ROUTINE &&
        routines[symbol->index].arity == arguments.count)
        call.opcode = DO_ROUTINE;
    call.detail = symbol ? symbol->index : 0;
    return code_compute(code, call);
}

Operand code_routine(Code *code, RoutineId id, const Operand *arguments)
{
    OperandList list = {0};
    for (int i = 0; i < routines[id].arity; i++)
        PUSH(code->arena, &list, arguments[i]);
    return code_call(code, constant(code_routine_address(id)), list);
}

void code_return(Code *code, Operand value)
{
    code_trace(code, EVENT_RETURN, value);
    code_emit(code, (Instruction){DO_RETURN, .a = value});
}

Mark code_mark(Code *code)
{
    PUSH(code->arena, &code->marks, 0);
    return code->marks.count - 1;
}

/* A jump to the very next instruction is dropped. */
void code_place(Code *code, Mark mark)
{
    const Instruction *last = &LAST(code->instructions);
    if (last->opcode == DO_JUMP && last->detail == mark &&
        code->instructions.count > code->block_start)
        code->instructions.count--;
    code->marks.items[mark] = code->instructions.count;
    start_block(code);
}

void code_jump(Code *code, Mark mark)
{
    code_emit(code, (Instruction){DO_JUMP, .detail = mark});
}

void code_branch(Code *code, RelOp op, Operand left, Operand right, Mark if_true)
{
    static const Opcode opcodes[REL_UGE + 1] = {
        [REL_EQ] = DO_IF_EQ, [REL_NE] = DO_IF_NE,   [REL_LT] = DO_IF_LT,
        [REL_LE] = DO_IF_LE, [REL_ULT] = DO_IF_ULT, [REL_ULE] = DO_IF_ULE,
    };
    if (opcodes[op])
        code_emit(code, (Instruction){opcodes[op], .a = left, .b = right, .detail = if_true});
    else
        code_branch(code, relop_swapped(op), right, left, if_true);
}

static const void *jump_key(int site, Word label)
{
    return map_key((unsigned long)site << 32 | label);
}

void code_allow_jump(Code *code, Word label)
{
    map_put_int(code->arena, &code->jump_targets, jump_key(code->site, label), true);
}

bool code_may_jump(const Code *code, int site, Word label)
{
    return map_has(&code->jump_targets, jump_key(site, label));
}
