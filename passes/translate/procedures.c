/* Functions, calls and the whole program, as fragments. */
#include "notation.h"

static void write_fragment(Translator *tr, Fragment fragment)
{
    document_write_item(tr->writer, &fragment_family, &fragment);
}

/* Writes the current level as a procedure. */
static void write_procedure(Translator *tr, Procedure procedure, IrStm *body, Pos pos,
                            DebugInfo *debug)
{
    procedure.body = tidy(tr, keep_display(tr, body));
    procedure.frame = tr->level->frame_size;
    write_fragment(tr, (Fragment){FRAGMENT_PROCEDURE, pos, tr->level->label, .procedure = procedure,
                                  .debug = debug});
}

/* The source's own name where that is free. Labels that start with sdt_ are the runtime's, and a
 * second "sdt" would become sdt_2. */
static Label label_for(Translator *tr, const Name *name)
{
    bool clashes =
        has_runtime_prefix(name) || (name == name_of("sdt") && map_has(&tr->labels.taken, name));
    return namer_like(&tr->labels, clashes ? name_format("user.%s", name->text) : name);
}

/* Functions may call one another before their bodies have been translated. */
void declare_functions(Translator *tr, ExprList declarations, Level *parent)
{
    EACH(i, declarations) {
        const Expr *e = declarations.items[i];
        if (e->kind == EXPR_FUNCTION)
            tr->bindings[e->function.binding].function =
                (Callee){label_for(tr, e->function.name), parent, .is_in_c = !e->function.body};
    }
}

/* Of a bool that C passes or returns, only the low byte is defined. */
IrExp *bool_from_c(Translator *tr, IrExp *word)
{
    return BINOP(BIN_AND, word, CONST(UINT8_MAX));
}

/* E[f(e1, ..., en)] = CALL(NAME f, static link, E[e1], ..., E[en]) */
IrExp *call_of(Translator *tr, const Expr *e)
{
    Callee callee =
        e->call.routine ? (Callee){e->call.routine} : tr->bindings[e->call.binding].function;
    IrExpList args = {0};
    if (callee.parent)
        PUSH(tr->arena, &args, frame_of(tr, callee.parent));
    EACH(i, e->call.arguments)
        PUSH(tr->arena, &args, value(tr, e->call.arguments.items[i]));
    IrExp *call = ir_call(tr->arena, NAME(callee.label), args, e->pos);
    return callee.is_in_c && e->type == TYPE_BOOL ? bool_from_c(tr, call) : call;
}

static void mark_bools_from_c(Translator *tr, ExprList parameters)
{
    EACH(i, parameters) {
        const Expr *x = parameters.items[i];
        tr->bindings[x->variable.binding].variable.is_bool_from_c = x->variable.holds == TYPE_BOOL;
    }
}

/* f(x1, ..., xn) = e is: take the parameters; MOVE(RV, E[e]); epilogue: */
static IrStm *function_body(Translator *tr, const Expr *e, Procedure *procedure)
{
    const Expr *body = e->function.body;
    IrStm *entry = receive_params(tr, e->function.parameters, &procedure->params);
    if (procedure->exported)
        mark_bools_from_c(tr, e->function.parameters);
    bool gives_result = e->function.returns != TYPE_VOID && has_value(body);
    IrStm *stm = gives_result ? value_into(tr, TEMP(temp_rv()), body) : effect(tr, body);
    Label epilogue = tr->level->epilogue;
    return at(e->pos, SEQ(store_link(tr), entry, stm, epilogue ? LABEL(epilogue) : NOTHING));
}

void translate_function(Translator *tr, const Expr *e)
{
    const Name *name = e->function.name;
    Callee callee = tr->bindings[e->function.binding].function;
    if (!e->function.body) {
        write_fragment(tr, (Fragment){FRAGMENT_EXTERN, e->pos, callee.label,
                                      .arity = e->function.parameters.count});
        return;
    }
    Level *outer = tr->level;
    Level level;
    open_level(tr, &level, callee.label, callee.parent);
    Procedure procedure = {
        .name = name,
        .params_in = tr->choices.params_in_frame ? PARAMS_IN_FRAME : PARAMS_IN_TEMPS,
        /* The symbol main is left to the C side. */
        .exported =
            tr->language->exports_functions && callee.label == name && name != name_of("main"),
    };
    IrStm *body = function_body(tr, e, &procedure);
    write_procedure(tr, procedure, body, e->pos,
                    describe_procedure(tr, e->function.parameters, e->function.body));
    close_level(tr, outer);
}

/* A global is MEM(NAME x). A constant is in the fragment; any other value is stored at the start.
 */
static void global_variable(Translator *tr, const Expr *e, IrStm *start)
{
    Label label = label_for(tr, e->variable.name);
    Access *access = &tr->bindings[e->variable.binding].variable;
    *access = (Access){.label = label, .region = region_global(label)};
    IrExp *initial = value(tr, e->variable.value);
    IntList words = {0};
    if (initial->kind == IR_CONST)
        PUSH(tr->arena, &words, initial->value);
    else
        append(tr, start, at(e->pos, MOVE(location_of(tr, access), initial)));
    write_fragment(tr, (Fragment){FRAGMENT_GLOBAL, e->pos, label, .global = {WORD_SIZE, words},
                                  .debug = describe_global(tr, e)});
}

/* main(arguments), and exit with its result where the language says so. */
static IrStm *call_main(Translator *tr, const Expr *main)
{
    IrExpList args = {0};
    PUSH(tr->arena, &args,
         tr->language->strings_are_arrays ? RUNTIME0(ARGUMENT_ARRAYS, NO_POS)
                                          : RUNTIME0(ARGUMENTS, NO_POS));
    Label label = tr->bindings[main->function.binding].function.label;
    IrExp *call = ir_call(tr->arena, NAME(label), args, main->pos);
    return at(main->pos, EXP(tr->language->main_gives_status ? RUNTIME(EXIT, NO_POS, call) : call));
}

/* Writes the globals and functions, and returns what starts the program. */
static IrStm *translate_module(Translator *tr, const Expr *module)
{
    ExprList declarations = module->module.declarations;
    IrStm *start = NOTHING;
    declare_functions(tr, declarations, NULL);
    EACH(i, declarations)
        if (declarations.items[i]->kind == EXPR_VARIABLE)
            global_variable(tr, declarations.items[i], start);
    EACH(i, declarations) {
        const Expr *e = declarations.items[i];
        if (e->kind != EXPR_FUNCTION)
            continue;
        translate_function(tr, e);
        if (e->function.binding == module->module.main)
            append(tr, start, call_main(tr, e));
    }
    return start;
}

void translate_program(DocumentWriter *writer, const Language *language, const Program *program,
                       Choices choices)
{
    Translator *tr = &(Translator){choices, language, program->types, writer};
    tr->bindings = NEW_ARRAY(&tr->lasting, Binding, program->bindings + 1);
    tr->labels.arena = &tr->lasting;

    Expr *root = program->root;
    bool is_module = root->kind == EXPR_MODULE;
    Level level;
    open_level(tr, &level, is_module && !root->module.main ? label_init() : label_main(), NULL);
    IrStm *body = is_module ? translate_module(tr, root) : effect(tr, root);
    if (level.label == label_main() || body->seq.count > 0)
        write_procedure(tr, (Procedure){0}, body, root->pos,
                        describe_procedure(tr, (ExprList){0}, root));
    close_level(tr, NULL);
    arena_free(&tr->lasting);
}
