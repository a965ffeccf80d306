/* The whole program: types, helpers and globals, then sections of statements until it is as large
 * as was asked. Each section is a block with a budget of its own, so that the time to make and to
 * run a program is linear in its size. */
#include "build.h"
#include "print/source.h"
#include "request.h"

enum { SECTION_BUDGET = 20000, FAULTY_PERCENT = 10, EXITING_PERCENT = 15 };

#define LEFT_OPEN_BY_APPEL (TOPIC(ORDER) | TOPIC(OVERFLOW) | TOPIC(CHECKS))

/* A module's variable is declared at the top level, and gets its value when main starts. */
static Variable *declare_global(Generator *g, const char *stem, const Sort *sort, Expr *value)
{
    Variable *variable = introduce(g, stem, sort);
    g->globals = g->variables.count;
    if (!has(g, MODULES | SHARING)) {
        emit_declaration(g, variable, value);
        return variable;
    }
    value = storable(g, value);
    bool is_constant = has(g, LISTS) && value->kind == EXPR_INT;
    Expr *declaration =
        variable_node(g, variable->name, spell_sort(g, sort), is_constant ? value : NULL);
    PUSH(g->arena, &g->top_level, declaration);
    if (!is_constant)
        emit(g, assign(g, use(g, variable), value));
    return variable;
}

/* The zero is what a loop leaves behind, so only running the program can tell its value. */
static void declare_zero(Generator *g)
{
    bool divides = allows(g, TOPIC(WHILE) | TOPIC(DIVISION));
    int start = divides ? between(g, 100, 9999) : between(g, 20, 40);
    g->zero = declare_global(g, "zero", g->integer, number(g, start));
    *g->zero = (Variable){g->zero->name, g->integer, .reserved = true, .low = 0, .high = 0};
    Expr *zero = use(g, g->zero);
    Expr *shrink = divides ? assign(g, zero, with_number(g, zero, OP_DIVIDE, 3))
                           : increase(g, g->zero, has(g, LOOPS) ? -1 : -start);
    if (allows(g, TOPIC(WHILE)))
        shrink = repeat(g, EXPR_WHILE, with_number(g, zero, OP_GREATER, 0), shrink);
    else if (has(g, FOR))
        shrink =
            counting(g, &(Variable){unique_name(g, "i")}, number(g, 1), number(g, start), shrink);
    emit(g, shrink);
}

static void declare_globals(Generator *g)
{
    g->checksum = declare_global(g, "sum", g->integer, number(g, between(g, 1, 9999)));
    use_as_checksum(g, g->checksum);
    if (!can_wrap(g))
        g->frame->checksum = NULL;
    declare_zero(g);
    for (int count = between(g, 2, 5); count > 0; count--)
        declare_global(g, "g", g->integer, maybe_opaque(g, interesting_int(g)));
    EACH(i, g->sorts) {
        const Sort *sort = g->sorts.items[i];
        if (sort->element && !has(g, ARRAY_VALUES))
            declare_some(g, sort);
        else if (sort != g->integer)
            declare_global(g, "g", sort, some_value(g, sort));
    }
}

/* These can be called from all sections. */
static long define_shared_functions(Generator *g, long size)
{
    long used = 0;
    for (int count = between(g, 0, 4); has(g, FUNCTIONS) && count > 0 && used < size / 3; count--) {
        g->frame->work = 0;
        g->allowance = 6;
        Expr *first_call = some_function(g);
        if (first_call)
            emit(g, first_call);
        used += 8 - g->allowance;
    }
    return used;
}

/* Gives the number of statements that it used. */
static long emit_section(Generator *g, long wanted)
{
    int allowance = between(g, 10, 40);
    if (allowance > wanted)
        allowance = (int)wanted;
    g->allowance = allowance;
    g->frame->work = 0;
    open_block(g);
    emit_statements(g, between(g, 3, 10));
    observe_block(g);
    emit(g, close_block_with(g, print_line(g, use(g, g->checksum))));
    return allowance - g->allowance;
}

static void emit_body(Generator *g, long size)
{
    bool faulty = allows(g, TOPIC(CHECKS)) && chance(g, FAULTY_PERCENT);
    g->depth = 1;
    declare_globals(g);
    g->depth = between(g, 2, 3);
    for (long left = size - define_shared_functions(g, size); left > 0;) {
        g->faults = faulty && left < size / 4;
        left -= emit_section(g, left);
    }
    g->faults = 0;
    observe_block(g);
    emit(g, print_line(g, use(g, g->checksum)));
    if (faulty) {
        emit_risky_reads(g);
        emit(g, some_fault(g));
    } else if (has(g, EXIT) && allows(g, TOPIC(EXIT)) && chance(g, EXITING_PERCENT)) {
        emit(g, some_exit(g));
    }
}

static void add_imports(Generator *g)
{
    for (const Import *import = g->dialect->imports; import->module; import++) {
        Expr *e = node(g, EXPR_USE);
        e->use.module = name_of(import->module);
        e->use.name = import->name ? name_of(import->name) : NULL;
        PUSH(g->arena, &g->top_level, e);
    }
}

static Expr *main_function(Generator *g, Expr *body)
{
    Sort string = {TYPE_STRING, name_of("string")};
    TypeSyntax *arguments = spell_array(g, spell_sort(g, &string), NULL);
    Expr *e = node(g, EXPR_FUNCTION);
    e->function.name = name_of("main");
    e->function.parameters = LIST(g, variable_node(g, name_of("args"), arguments, NULL));
    e->function.body = body;
    if (g->language->main_gives_status) {
        e->function.annotation = spell_sort(g, g->integer);
        bool exits = allows(g, TOPIC(EXIT)) && chance(g, EXITING_PERCENT);
        PUSH(g->arena, &body->items, exits ? some_status(g) : opaque(g, 0));
    }
    return e;
}

static Expr *root_around(Generator *g, Expr *body)
{
    if (has(g, MODULES)) {
        Expr *module = node(g, EXPR_MODULE);
        PUSH(g->arena, &g->top_level, main_function(g, body));
        module->module.declarations = g->top_level;
        return module;
    }
    if (g->top_level.count == 0)
        return body;
    Expr *let = node(g, EXPR_LET);
    let->let.declarations = g->top_level;
    let->let.body = LIST(g, body);
    return let;
}

static Expr *generate_program(Arena *arena, const Request *request)
{
    Frame main_frame = {.repeats = 1, .budget = SECTION_BUDGET};
    const Dialect *dialect = dialect_of(request->language);
    Generator generator = {arena, request->language, dialect, .frame = &main_frame};
    Generator *g = &generator;
    g->portable = request->portable;
    g->without = request->without | (g->portable ? LEFT_OPEN_BY_APPEL : 0);
    g->features = features_without(dialect, g->without);
    g->random.state = request->seed * LANGUAGE_COUNT + g->language->id;
    g->seed = random_bits(&g->random);
    add_imports(g);
    invent_sorts(g);
    define_helpers(g);
    open_block(g);
    emit_body(g, request->size);
    return root_around(g, close_block(g));
}

void write_program(Out *out, const Request *request)
{
    Arena arena = {0};
    Out plain = {0};
    Program program = {.root = generate_program(&arena, request)};
    print_program(&plain, request->language, &program, STAGE_AST);
    write_respelled(out, out_string(&plain), request);
    out_close(&plain);
    arena_free(&arena);
}
