/* Loads T. The program is one procedure, and each name is a register that starts at 0. */
#include "tac/tac.h"
#include "load/load.h"

typedef struct {
    Code *code;
    Map registers; /* of the names */
    Map marks;     /* of the labels */
    Word undeclared_array;
} Loader;

static const BinOp arithmetic[] = {
    [TAC_ADD] = BIN_PLUS,   [TAC_SUBTRACT] = BIN_MINUS, [TAC_MULTIPLY] = BIN_MUL,
    [TAC_DIVIDE] = BIN_DIV, [TAC_AND] = BIN_AND,        [TAC_OR] = BIN_OR,
};

static const RelOp relations[] = {
    [TAC_EQUAL] = REL_EQ,   [TAC_LESS] = REL_LT,          [TAC_LESS_EQUAL] = REL_LE,
    [TAC_GREATER] = REL_GT, [TAC_GREATER_EQUAL] = REL_GE,
};

static Operand variable(const Loader *loader, const Name *name)
{
    return in_register((int)map_get_int(&loader->registers, name, ZERO_REGISTER));
}

static Mark mark_of(Loader *loader, int32_t label)
{
    const void *key = map_key((unsigned long)label);
    if (!map_has(&loader->marks, key))
        map_put_int(loader->code->arena, &loader->marks, key, code_mark(loader->code));
    return (Mark)map_get_int(&loader->marks, key, 0);
}

static void set(const Loader *loader, const TacInstruction *in, Operand value)
{
    code_move(loader->code, variable(loader, in->target).base, value);
    code_trace(loader->code, EVENT_VALUE, variable(loader, in->target));
}

static Operand truth_of(Code *code, Operand value)
{
    return code_compare(code, REL_NE, value, constant(0));
}

/* The snapshot makes even `a + 0` a computation, which an array cannot pass through. */
static Operand binary(Code *code, TacOperator op, Operand left, Operand right)
{
    if (op == TAC_AND || op == TAC_OR) {
        left = truth_of(code, left);
        right = truth_of(code, right);
    } else if (op >= TAC_EQUAL) {
        return code_compare(code, relations[op], left, right);
    }
    return code_snapshot(code, code_binop(code, arithmetic[op], left, right));
}

static Operand new_array(Code *code, int32_t length)
{
    Operand arguments[] = {constant((Word)length), constant(0)};
    Operand array =
        code_routine(code, length > 0 ? ROUTINE_NEW_ARRAY : ROUTINE_SIZE_ERROR, arguments);
    return code_compute(code, (Instruction){DO_WRAP_ARRAY, .a = array});
}

static Operand cell(const Loader *loader, const TacInstruction *in)
{
    Instruction unwrap = {DO_UNWRAP_ARRAY, .a = variable(loader, in->array),
                          .b = constant(loader->undeclared_array)};
    Operand array = code_compute(loader->code, unwrap);
    return code_element(loader->code, array, variable(loader, in->index), WORD_SIZE);
}

static void branch(Loader *loader, const TacInstruction *in, RelOp against_zero)
{
    code_branch(loader->code, against_zero, variable(loader, in->source), constant(0),
                mark_of(loader, in->destination));
}

static void write_number(Code *code, Operand number)
{
    code_discard(code, code_routine(code, ROUTINE_PRINT_INT_LINE, &number));
}

static void perform(Loader *loader, const TacInstruction *in)
{
    Code *code = loader->code;
    Operand source = in->source ? variable(loader, in->source) : constant(0);
    Operand right = in->right ? variable(loader, in->right) : constant((Word)in->number);
    // clang-format off
    switch (in->kind) {
    case TAC_SKIP:         break;
    case TAC_HALT:         code_emit(code, (Instruction){DO_HALT}); break;
    case TAC_ALLOC:        set(loader, in, new_array(code, in->number)); break;
    case TAC_CONST:        set(loader, in, right); break;
    case TAC_COPY:         set(loader, in, source); break;
    case TAC_NEGATE:       set(loader, in, code_binop(code, BIN_MINUS, constant(0), source)); break;
    case TAC_NOT:          set(loader, in, code_compare(code, REL_EQ, source, constant(0))); break;
    case TAC_BINARY:
    case TAC_BINARY_CONST: set(loader, in, binary(code, in->op, source, right)); break;
    case TAC_LOAD:         set(loader, in, code_load(code, cell(loader, in))); break;
    case TAC_STORE:        code_store(code, cell(loader, in), source); break;
    case TAC_GOTO:         code_jump(code, mark_of(loader, in->destination)); break;
    case TAC_IF:           branch(loader, in, REL_NE); break;
    case TAC_IF_FALSE:     branch(loader, in, REL_EQ); break;
    case TAC_READ:         set(loader, in, code_routine(code, ROUTINE_READ_INT, NULL)); break;
    case TAC_WRITE:        write_number(code, source); break;
    }
    // clang-format on
}

/* Every instruction counts, except HALT. Any can fail, by taking an array for a number, so none is
 * counted together with the one before. */
static void instruction(Loader *loader, const TacInstruction *in)
{
    Code *code = loader->code;
    code_place(code, in->label ? mark_of(loader, in->label) : code_mark(code));
    if (in->kind != TAC_HALT) {
        code_visit(code, shape_of(&tac_family, in)->kind, in->pos, in);
        code_trace(code, EVENT_STATEMENT, constant(0));
    }
    perform(loader, in);
}

static void declare_names(Loader *loader, const TacInstruction *in)
{
    const Name *names[] = {in->target, in->source, in->right, in->array, in->index};
    for (int i = 0; i < COUNT_OF(names); i++) {
        if (!names[i] || map_has(&loader->registers, names[i]))
            continue;
        int number = code_register(loader->code, names[i]);
        map_put_int(loader->code->arena, &loader->registers, names[i], number);
        code_move(loader->code, number, constant(0));
    }
}

static void write_statement(Out *out, const Code *code, const Site *site)
{
    (void)code;
    const TacInstruction *in = site->statement;
    out_format(out, "%d : ", in->label);
    tac_print_instruction(out, in);
}

Word load_tac(Code *code)
{
    TacProgram program = tac_read(code->document, code->arena);
    Loader loader = {code};
    /* In S an array is empty until its declaration is reached; its translation is then still 0. */
    if (code->document->header.language->id == LANGUAGE_S)
        loader.undeclared_array = memory_static(code->memory, OBJECT_ARRAY, 0);
    code->write_statement = write_statement;
    Word start = code_declare(code, name_of(PROGRAM_NAME), 0);
    code_begin(code, start);
    EACH(i, program)
        declare_names(&loader, program.items[i]);
    EACH(i, program)
        instruction(&loader, program.items[i]);
    code_emit(code, (Instruction){DO_HALT});
    return start;
}
