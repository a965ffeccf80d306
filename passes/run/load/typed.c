/* Typed documents: variables, functions and control. */
#include "load/typed.h"
#include "base/prelude.h"
#include "load/load.h"

enum { LOOKAHEAD = 16 /* nodes */, LONGEST_QUOTE = 100 /* bytes */ };

typedef struct {
    int procedure, number; /* of its register */
} Home;

static const Operand no_value = {ZERO_REGISTER, 0};

static void execute(TypedLoader *loader, const Expr *e)
{
    code_discard(loader->code, evaluate(loader, e));
}

void note_event(const TypedLoader *loader, Note note)
{
    code_note(loader->code, note, no_value);
}

/* Variables. */

static int declare(TypedLoader *loader, const Expr *variable, int number)
{
    Code *code = loader->code;
    Home home = {code->procedure, number};
    map_put(code->arena, &loader->homes, map_key((unsigned long)variable->variable.binding),
            arena_copy(code->arena, &home, sizeof home));
    return number;
}

static int declare_local(TypedLoader *loader, const Expr *variable)
{
    return declare(loader, variable, code_register(loader->code, variable->variable.name));
}

static const Home *home_of(const TypedLoader *loader, const Expr *name)
{
    return map_get(&loader->homes, map_key((unsigned long)name->name.binding));
}

static Operand read_variable(const TypedLoader *loader, const Expr *name)
{
    const Home *home = home_of(loader, name);
    if (home->procedure == loader->code->procedure)
        return in_register(home->number);
    return code_compute(loader->code, (Instruction){DO_GET_OUTER, .a = constant((Word)home->number),
                                                    .detail = home->procedure});
}

static Operand define_variable(TypedLoader *loader, const Expr *e)
{
    int number = declare_local(loader, e);
    code_move(loader->code, number, evaluate(loader, e->variable.value));
    code_trace(loader->code, EVENT_VALUE, in_register(number));
    return no_value;
}

static Operand unpack(TypedLoader *loader, const Expr *e)
{
    Code *code = loader->code;
    Operand whole = code_hold(code, evaluate(loader, e->unpack.value));
    EACH(i, e->unpack.patterns) {
        const Expr *pattern = e->unpack.patterns.items[i];
        Operand part = {whole.base, whole.plus + (Word)i * WORD_SIZE};
        if (pattern->kind != EXPR_VARIABLE)
            continue;
        int number = declare_local(loader, pattern);
        code_move(code, number, e->unpack.patterns.count == 1 ? whole : code_load(code, part));
    }
    return no_value;
}

/* Only the commonest harmless forms are recognised, and only in the first *budget nodes. */
static bool may_assign(const Expr *e, int *budget)
{
    if (--*budget < 0)
        return true;
    if (e->kind == EXPR_INDEX)
        return may_assign(e->index.array, budget) || may_assign(e->index.index, budget);
    if (e->kind == EXPR_FIELD)
        return may_assign(e->field.record, budget);
    if (e->kind != EXPR_CHAIN)
        return e->kind != EXPR_INT && e->kind != EXPR_NAME;
    EACH(i, e->chain.steps)
        if (may_assign(e->chain.steps.items[i]->operand, budget))
            return true;
    return may_assign(e->chain.first, budget);
}

Operand keep_across(const TypedLoader *loader, Operand value, const Expr *later)
{
    return may_assign(later, &(int){LOOKAHEAD}) ? code_snapshot(loader->code, value) : value;
}

/* The place is found and checked before the value is evaluated. */
static Operand assign(TypedLoader *loader, const Expr *e)
{
    Code *code = loader->code;
    const Expr *target = e->assign.target;
    const Home *home = target->kind == EXPR_NAME ? home_of(loader, target) : NULL;
    int site = visit_expr(loader, target);
    Operand address = home ? no_value : checked_address(loader, target);
    code->site = site;
    address = keep_across(loader, address, e->assign.value);
    Operand value = evaluate(loader, e->assign.value);
    if (e->type != TYPE_VOID)
        value = code_hold(code, value);
    code_trace(code, EVENT_VALUE, value);
    if (!home)
        code_store(code, address, value);
    else if (home->procedure == code->procedure)
        code_move(code, home->number, value);
    else
        code_emit(code, (Instruction){DO_SET_OUTER, .a = constant((Word)home->number), .b = value,
                                      .detail = home->procedure});
    return e->type != TYPE_VOID ? value : no_value;
}

/* Control. */

static Operand sequence(TypedLoader *loader, ExprList items)
{
    Operand last = no_value;
    EACH(i, items) {
        code_discard(loader->code, last);
        last = evaluate(loader, items.items[i]);
    }
    return last;
}

static Operand let(TypedLoader *loader, const Expr *e)
{
    code_discard(loader->code, sequence(loader, e->let.declarations));
    return sequence(loader, e->let.body);
}

static void arm_body(TypedLoader *loader, const Expr *body, Operand result)
{
    if (result.base == ZERO_REGISTER)
        execute(loader, body);
    else
        code_move(loader->code, result.base, evaluate(loader, body));
}

static Operand conditional(TypedLoader *loader, const Expr *e)
{
    Code *code = loader->code;
    Operand result = e->type == TYPE_VOID ? no_value : in_register(code_scratch(code));
    Mark end = code_mark(code);
    EACH(i, e->branch.arms) {
        Mark next = code_mark(code);
        jump_if(loader, e->branch.arms.items[i]->test, false, next);
        arm_body(loader, e->branch.arms.items[i]->body, result);
        if (e->branch.otherwise || i < e->branch.arms.count - 1)
            code_jump(code, end);
        code_place(code, next);
    }
    if (e->branch.otherwise)
        arm_body(loader, e->branch.otherwise, result);
    code_place(code, end);
    return result;
}

/* Only a break in the body leaves this loop; one in its test or bounds leaves the loop around. */
static void loop_body(TypedLoader *loader, const Expr *body, Mark top, Mark exit)
{
    Mark outer_exit = loader->loop_exit;
    loader->loop_exit = exit;
    code_place(loader->code, top);
    execute(loader, body);
    loader->loop_exit = outer_exit;
}

static Operand while_or_do(TypedLoader *loader, const Expr *e)
{
    Code *code = loader->code;
    Mark top = code_mark(code);
    Mark test = code_mark(code);
    Mark exit = code_mark(code);
    if (e->kind == EXPR_WHILE)
        code_jump(code, test);
    loop_body(loader, e->loop.body, top, exit);
    code_place(code, test);
    jump_if(loader, e->loop.test, true, top);
    code_place(code, exit);
    return no_value;
}

/* Going round again depends on the counter before its increment, which cannot have wrapped. */
static Operand for_loop(TypedLoader *loader, const Expr *e)
{
    Code *code = loader->code;
    int counter = declare_local(loader, e->range.variable);
    note_event(loader, NOTE_OPERANDS);
    code_move(code, counter, evaluate(loader, e->range.from));
    note_event(loader, NOTE_NEXT_OPERAND);
    Operand limit = code_hold(code, evaluate(loader, e->range.to));
    note_event(loader, NOTE_OPERANDS_END);
    Mark top = code_mark(code);
    Mark exit = code_mark(code);
    code_branch(code, REL_GT, in_register(counter), limit, exit);
    loop_body(loader, e->range.body, top, exit);
    if (code->observed) { /* slower, but with no arithmetic of its own */
        code_branch(code, REL_GE, in_register(counter), limit, exit);
        code_move(code, counter, (Operand){counter, 1});
        code_jump(code, top);
    } else {
        code_move(code, counter, (Operand){counter, 1});
        code_branch(code, REL_LT, (Operand){counter, (Word)-1}, limit, top);
    }
    code_place(code, exit);
    return no_value;
}

static Operand leave(TypedLoader *loader, const Expr *e)
{
    if (e->kind == EXPR_BREAK)
        code_jump(loader->code, loader->loop_exit);
    else
        code_return(loader->code, e->returned ? evaluate(loader, e->returned) : no_value);
    return no_value;
}

/* Functions. */

static Word function_address(const TypedLoader *loader, int32_t binding)
{
    return (Word)map_get_int(&loader->addresses, map_key((unsigned long)binding), 0);
}

static Operand call(TypedLoader *loader, const Expr *e)
{
    Code *code = loader->code;
    ExprList given = e->call.arguments;
    int last_assigning = given.count - 1;
    while (last_assigning > 0 && !may_assign(given.items[last_assigning], &(int){LOOKAHEAD}))
        last_assigning--;
    OperandList arguments = {0};
    EACH(i, given) {
        Operand value = evaluate(loader, given.items[i]);
        PUSH(code->arena, &arguments, i < last_assigning ? code_snapshot(code, value) : value);
    }
    Word address = e->call.routine ? code_routine_address(routine_named(e->call.routine)->id)
                                   : function_address(loader, e->call.binding);
    return code_call(code, constant(address), arguments);
}

static Operand module(TypedLoader *loader, const Expr *e)
{
    Code *code = loader->code;
    const Callee *start =
        e->module.main ? code_procedure_at(code, function_address(loader, e->module.main)) : NULL;
    if (!start)
        fail(NO_MAIN);
    code_discard(code, sequence(loader, e->module.declarations));
    RoutineId words =
        loader->language->strings_are_arrays ? ROUTINE_ARGUMENT_ARRAYS : ROUTINE_ARGUMENTS;
    OperandList arguments = {0};
    if (start->parameters > 0)
        PUSH(code->arena, &arguments, code_routine(code, words, NULL));
    Operand result = code_call(code, constant(start->address), arguments);
    return loader->language->main_gives_status ? ROUTINE(code, EXIT, result) : result;
}

static Operand value_of(TypedLoader *loader, const Expr *e)
{
    // clang-format off
    switch (e->kind) {
    case EXPR_INT:      return constant((Word)e->integer);
    case EXPR_BOOL:     return constant(e->boolean);
    case EXPR_STRING:   return string_literal(loader, e);
    case EXPR_NAME:     return read_variable(loader, e);
    case EXPR_FIELD:    return code_load(loader->code, checked_address(loader, e));
    case EXPR_INDEX:    return evaluate_index(loader, e);
    case EXPR_CALL:     return call(loader, e);
    case EXPR_UNARY:    return evaluate_unary(loader, e);
    case EXPR_CHAIN:    return evaluate_chain(loader, e);
    case EXPR_ASSIGN:   return assign(loader, e);
    case EXPR_IF:       return conditional(loader, e);
    case EXPR_WHILE:
    case EXPR_DO:       return while_or_do(loader, e);
    case EXPR_FOR:      return for_loop(loader, e);
    case EXPR_BREAK:
    case EXPR_RETURN:   return leave(loader, e);
    case EXPR_BLOCK:    return sequence(loader, e->items);
    case EXPR_LET:      return let(loader, e);
    case EXPR_RECORD:   return evaluate_record(loader, e);
    case EXPR_ARRAY:    return evaluate_array(loader, e);
    case EXPR_NEW:      return evaluate_new(loader, e);
    case EXPR_MODULE:   return module(loader, e);
    case EXPR_VARIABLE: return define_variable(loader, e);
    case EXPR_UNPACK:   return unpack(loader, e);
    case EXPR_TUPLE:
    case EXPR_ELEMENTS: return evaluate_items(loader, e);
    case EXPR_ALLOCATE: return evaluate_allocate(loader, e);
    case EXPR_DEFAULT:  return default_value(loader, e->type);
    case EXPR_NIL:
    case EXPR_FUNCTION:
    case EXPR_TYPE:
    case EXPR_USE:
    case EXPR_IGNORE:   return constant(0);
    case EXPR_APPLY:
    case EXPR_LIST:     break;
    }
    // clang-format on
    UNREACHABLE();
}

int visit_expr(const TypedLoader *loader, const Expr *e)
{
    static const KindSet traced = KIND(EXPR_CALL) | KIND(EXPR_ASSIGN) | KIND(EXPR_IF) |
                                  KIND(EXPR_WHILE) | KIND(EXPR_DO) | KIND(EXPR_FOR) |
                                  KIND(EXPR_BREAK) | KIND(EXPR_RETURN) | KIND(EXPR_VARIABLE) |
                                  KIND(EXPR_UNPACK);
    int outer = code_visit(loader->code, shape_of(&expr_family, e)->kind, e->pos, e);
    if (KIND(e->kind) & traced)
        code_trace(loader->code, EVENT_STATEMENT, no_value);
    return outer;
}

/* Tiger can keep "no value" in a variable, so it has to be some word: 0. */
Operand evaluate(TypedLoader *loader, const Expr *e)
{
    static const KindSet leaves =
        KIND(EXPR_INT) | KIND(EXPR_BOOL) | KIND(EXPR_STRING) | KIND(EXPR_NIL) | KIND(EXPR_NAME);
    int outer = visit_expr(loader, e);
    Operand value = value_of(loader, e);
    if (KIND(e->kind) & leaves)
        code_note(loader->code, NOTE_LEAF, value);
    loader->code->site = outer;
    if (e->type != TYPE_VOID)
        return value;
    code_discard(loader->code, value);
    return no_value;
}

/* A function is listed after those around it, whose variables so have homes when it is loaded. */
static void declare_functions(void *context, const Family *family, void *node)
{
    TypedLoader *loader = context;
    Code *code = loader->code;
    Expr *e = node;
    if (family == &expr_family && e->kind == EXPR_FUNCTION) {
        if (e->function.body)
            PUSH(code->arena, &loader->functions, e);
        Word address = e->function.body
                           ? code_declare(code, e->function.name, e->function.parameters.count)
                           : code_add_symbol(code, (Symbol){SYMBOL_EXTERN, e->function.name});
        map_put_int(code->arena, &loader->addresses, map_key((unsigned long)e->function.binding),
                    address);
    }
    shape_each_child(family, node, declare_functions, context);
}

static void load_function(TypedLoader *loader, const Expr *e)
{
    Code *code = loader->code;
    code_begin(code, function_address(loader, e->function.binding));
    EACH(i, e->function.parameters)
        declare(loader, e->function.parameters.items[i], FIRST_PARAMETER + i);
    code_return(code, evaluate(loader, e->function.body));
}

/* 12:5 assign | the source line */
static void write_statement(Out *out, const Code *code, const Site *site)
{
    FilePos at = source_locate(&code->document->header.source, site->pos);
    if (at.in_prelude)
        out_format(out, "%s:", at.file);
    if (at.pos.line > 0)
        out_format(out, "%d:%d ", at.pos.line, at.pos.column);
    out_text(out, site->kind);
    Bytes line = source_line(code->arena, &code->document->header.source, site->pos.line);
    while (line.length > 0 && (*line.data == ' ' || *line.data == '\t'))
        line = (Bytes){line.data + 1, line.length - 1};
    if (line.length > 0 && line.length <= LONGEST_QUOTE)
        out_format(out, " | %.*s", (int)line.length, line.data);
}

Word load_typed(Code *code)
{
    TypedLoader loader = {code, code->document->header.language,
                          program_read(code->document, code->arena)};
    Expr *root = loader.program.root;
    code->write_statement = write_statement;
    code->program = loader.program;
    Word start = code_declare(code, name_of(PROGRAM_NAME), 0);
    declare_functions(&loader, &expr_family, root);
    code_begin(code, start);
    code_return(code, evaluate(&loader, root));
    EACH(i, loader.functions)
        load_function(&loader, loader.functions.items[i]);
    EACH(i, code->procedures)
        code->procedures.items[i].origin = (Origin){".program", &expr_family, root};
    return start;
}
