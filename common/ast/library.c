#include "ast/library.h"

#define TIGER(name, routine) LANGUAGE_TIGER, ROUTINE_##routine, NULL, name
#define IOTA9(module, name, routine) LANGUAGE_IOTA9, ROUTINE_##routine, module, name
#define IOTA(module, name, routine) LANGUAGE_IOTA, ROUTINE_##routine, module, name
#define S(name, routine) LANGUAGE_S, ROUTINE_##routine, NULL, name
#define VOID LIBRARY_VOID
#define INT LIBRARY_INT
#define BOOL LIBRARY_BOOL
#define TEXT LIBRARY_TEXT

static const LibraryFunction library[] = {
    {TIGER("print", PRINT), VOID, {TEXT}},
    {TIGER("printi", PRINT_INT), VOID, {INT}},
    {TIGER("print_int", PRINT_INT), VOID, {INT}},
    {TIGER("flush", FLUSH), VOID},
    {TIGER("getchar", READ_CHAR), TEXT},
    {TIGER("ord", ORD), INT, {TEXT}},
    {TIGER("chr", CHR), TEXT, {INT}},
    {TIGER("size", SIZE), INT, {TEXT}},
    {TIGER("substring", SUBSTRING), TEXT, {TEXT, INT, INT}},
    {TIGER("concat", CONCAT), TEXT, {TEXT, TEXT}},
    {TIGER("not", NOT), INT, {INT}},
    {TIGER("exit", EXIT), VOID, {INT}},

    {IOTA9("io", "print", PRINT_ARRAY), VOID, {TEXT}},
    {IOTA9("io", "println", PRINT_ARRAY_LINE), VOID, {TEXT}},
    {IOTA9("io", "readln", READ_ARRAY_LINE), TEXT},
    {IOTA9("io", "getchar", READ_BYTE), INT},
    {IOTA9("io", "eof", AT_END), BOOL},
    {IOTA9("conv", "unparseInt", INT_TO_ARRAY), TEXT, {INT}},
    {IOTA9("conv", "parseInt", ARRAY_TO_INT), LIBRARY_PARSED, {TEXT}},
    {IOTA9("assert", "assert", ASSERT), VOID, {BOOL}},

    {IOTA("io", "print", PRINT), VOID, {TEXT}},
    {IOTA("io", "printi", PRINT_INT), VOID, {INT}},
    {IOTA("io", "putc", PRINT_BYTE), VOID, {INT}},
    {IOTA("io", "readln", READ_LINE), TEXT},
    {IOTA("io", "getc", READ_BYTE), INT},
    {IOTA("io", "eof", AT_END), BOOL},
    {IOTA("conv", "itos", INT_TO_STRING), TEXT, {INT}},
    {IOTA("conv", "stoi", STRING_TO_INT), INT, {TEXT, INT}},

    {S("print", PRINT_INT_LINE), VOID, {INT}},
    {S("read", READ_INT), INT},
};

const LibraryFunction *library_next(const Language *language, const LibraryFunction *previous)
{
    const LibraryFunction *end = library + COUNT_OF(library);
    for (const LibraryFunction *next = previous ? previous + 1 : library; next < end; next++)
        if (next->language == language->id)
            return next;
    return NULL;
}

static TypeId parsed_type(TypeTable *types)
{
    IntList parts = {0};
    PUSH(types->arena, &parts, TYPE_INT);
    PUSH(types->arena, &parts, TYPE_BOOL);
    return type_tuple_of(types, parts);
}

static TypeId library_type(TypeTable *types, LibraryType type)
{
    switch (type) {
    case LIBRARY_VOID:
        return TYPE_VOID;
    case LIBRARY_INT:
        return TYPE_INT;
    case LIBRARY_BOOL:
        return TYPE_BOOL;
    case LIBRARY_TEXT:
        return type_of_text(types);
    case LIBRARY_PARSED:
        return parsed_type(types);
    }
    UNREACHABLE();
}

const Signature *library_signature(TypeTable *types, const LibraryFunction *function)
{
    Signature *signature = NEW(types->arena, Signature);
    signature->result = library_type(types, function->result);
    for (int i = 0; i < routines[function->routine].arity; i++)
        PUSH(types->arena, &signature->parameters, library_type(types, function->parameters[i]));
    return signature;
}

const Signature *function_signature(Arena *arena, const Expr *function)
{
    ExprList parameters = function->function.parameters;
    Signature *signature = NEW(arena, Signature);
    signature->result = function->function.returns;
    EACH(i, parameters)
        PUSH(arena, &signature->parameters, parameters.items[i]->variable.holds);
    return signature;
}

static TypeId main_parameter(TypeTable *types)
{
    return type_array_of(types, type_of_text(types));
}

bool function_can_be_main(TypeTable *types, const Expr *function)
{
    ExprList parameters = function->function.parameters;
    TypeId result = types->language->main_gives_status ? TYPE_INT : TYPE_VOID;
    return function->function.body && type_fits(types, function->function.returns, result) &&
           parameters.count == 1 &&
           type_fits(types, parameters.items[0]->variable.holds, main_parameter(types));
}

const char *main_heading(TypeTable *types)
{
    return arena_format(types->arena, "main(args: %s)%s", type_text(types, main_parameter(types)),
                        types->language->main_gives_status ? ": int" : "");
}
