/* The topics of a syntax tree. It may be unchecked, so names are looked up here.
 *
 * Whether code has a side effect depends on where it is seen from: its own variables and loops do
 * not count. So each piece has a reach, the outermost place on the stack of declarations that it
 * assigns or jumps to. The tree is walked again until the reach of each function is settled. */
#include "ast/library.h"
#include "topics/survey.h"

enum { THE_WORLD = -1, NOWHERE = INT32_MAX };

typedef struct Declared Declared;

struct Declared {
    Map *space;
    const Name *name;
    int place;
    const Expr *node; /* NULL for the library */
    const LibraryFunction *library;
    const Expr *owner; /* the function, or the root, that declares it */
    Declared *hides;
};

/* Where the walk is. */
typedef struct {
    const Expr *function;
    int function_place, loop_place;
} Position;

typedef struct {
    Arena *arena;
    const Language *language;
    TopicSet topics;
    Map values, types;
    VEC(Declared *) stack;
    Position at;
    const Expr *type; /* being declared */
    int reach;
    Map reaches; /* of functions */
    bool unsettled;
    MentionList calls, type_uses;
} Survey;

static void note(Survey *survey, bool uses, TopicSet topics)
{
    survey->topics |= uses ? topics : 0;
}

static void reach_to(Survey *survey, int place)
{
    if (place < survey->reach)
        survey->reach = place;
}

static Declared *declare(Survey *survey, Map *space, const Name *name, const Expr *node)
{
    Declared *declared = NEW(survey->arena, Declared);
    *declared = (Declared){space, name, survey->stack.count, node, .owner = survey->at.function};
    declared->hides = map_get(space, name);
    note(survey, declared->hides && node && !survey->language->no_scopes, TOPIC(SCOPES));
    map_put(survey->arena, space, name, declared);
    PUSH(survey->arena, &survey->stack, declared);
    return declared;
}

static void leave_scope(Survey *survey, int count)
{
    while (survey->stack.count > count) {
        const Declared *leaving = POP(&survey->stack);
        map_put(survey->arena, leaving->space, leaving->name, leaving->hides);
    }
}

/* Something for a break or a return to reach. */
static int declare_exit(Survey *survey)
{
    return declare(survey, &survey->types, name_of("(exit)"), NULL)->place;
}

/* `use` is NULL in a language without modules. */
static void declare_library(Survey *survey, const Expr *use)
{
    EACH_LIBRARY_FUNCTION(function, survey->language) {
        const Name *name = name_of(function->name);
        bool is_used = use ? use->use.module == name_of(function->module) &&
                                 (!use->use.name || use->use.name == name)
                           : !function->module;
        if (is_used)
            declare(survey, &survey->values, use && use->use.alias ? use->use.alias : name, NULL)
                ->library = function;
    }
}

static void survey_type(Survey *survey, const TypeSyntax *type)
{
    static const TopicSet topics[] = {[SYNTAX_ARRAY] = TOPIC(ARRAYS),
                                      [SYNTAX_RECORD] = TOPIC(RECORDS),
                                      [SYNTAX_TUPLE] = TOPIC(TUPLES)};
    survey->topics |= topics[type->kind];
    const Declared *named = type->kind == SYNTAX_NAMED ? map_get(&survey->types, type->name) : NULL;
    note(survey, named && !named->node && type->name == name_of("string"), TOPIC(STRINGS));
    if (named && named->node && survey->type)
        PUSH(survey->arena, &survey->type_uses, (Mention){survey->type, named->node});
}

static void walk(Survey *survey, const Expr *e);

static void visit(void *context, const Family *family, void *node)
{
    if (family == &expr_family) {
        walk(context, node);
        return;
    }
    if (family == &type_syntax_family)
        survey_type(context, node);
    shape_each_child(family, node, visit, context);
}

static void walk_children(Survey *survey, const Expr *e)
{
    shape_each_child(&expr_family, e, visit, survey);
}

/* The operands of one operation. */
typedef struct {
    int variable; /* how many are not literals */
    bool has_effect;
} Operands;

static void walk_operand(Survey *survey, Operands *operands, const Expr *e)
{
    const KindSet literals = KIND(EXPR_INT) | KIND(EXPR_BOOL) | KIND(EXPR_STRING) | KIND(EXPR_NIL);
    int outer = survey->reach;
    survey->reach = NOWHERE;
    walk(survey, e);
    operands->variable += !(literals & KIND(e->kind));
    operands->has_effect |= survey->reach < survey->stack.count;
    note(survey, operands->has_effect && operands->variable > 1, TOPIC(ORDER));
    reach_to(survey, outer);
}

static void walk_operands(Survey *survey, ExprList items)
{
    Operands operands = {0};
    EACH(i, items)
        walk_operand(survey, &operands, items.items[i]);
}

static void walk_pair(Survey *survey, Expr *first, Expr *second)
{
    walk_operands(survey, (ExprList){(Expr *[]){first, second}, 2, 2});
}

static void walk_chain(Survey *survey, const Expr *e)
{
    Operands operands = {0};
    walk_operand(survey, &operands, e->chain.first);
    EACH(i, e->chain.steps) {
        Operator op = e->chain.steps.items[i]->op;
        note(survey, op == OP_DIVIDE || op == OP_MODULO, TOPIC(DIVISION));
        note(survey, op >= OP_AND, TOPIC(LOGIC));
        if (op == OP_AND || op == OP_OR)
            operands = (Operands){0};
        walk_operand(survey, &operands, e->chain.steps.items[i]->operand);
    }
}

/* The function that `e` calls, if it is a call. */
static const Declared *callee_of(const Survey *survey, const Expr *e, ExprList *arguments)
{
    const Declared *callee = NULL;
    if (e->kind == EXPR_CALL) {
        callee = map_get(&survey->values, e->call.name);
        *arguments = e->call.arguments;
    } else if (e->kind == EXPR_APPLY && e->apply.function->kind == EXPR_NAME) {
        Expr *const *argument = &e->apply.argument;
        callee = map_get(&survey->values, e->apply.function->name.name);
        *arguments = (*argument)->kind == EXPR_LIST ? (*argument)->items
                                                    : (ExprList){(Expr **)argument, 1, 1};
    }
    return callee && (!callee->node || callee->node->kind == EXPR_FUNCTION) ? callee : NULL;
}

/* Printing a literal or a number is basic, though both are strings on the way. */
static void walk_printed(Survey *survey, const Expr *e)
{
    ExprList arguments = {0};
    const Declared *callee = callee_of(survey, e, &arguments);
    if (callee && callee->library && routine_spells_int(callee->library->routine))
        walk_operands(survey, arguments);
    else if (e->kind != EXPR_STRING)
        walk(survey, e);
}

/* A call, or an Iota9 index that is spelled like one. */
static void walk_call(Survey *survey, const Expr *e)
{
    ExprList arguments = {0};
    const Declared *callee = callee_of(survey, e, &arguments);
    if (!callee && e->kind == EXPR_APPLY) {
        survey->topics |= TOPIC(ARRAYS);
        walk_pair(survey, e->apply.function, e->apply.argument);
        return;
    }
    const LibraryFunction *library = callee ? callee->library : NULL;
    if (library) {
        survey->topics |= topics_of_routine(library->routine);
        reach_to(survey, routines[library->routine].traits & DOES_IO ? THE_WORLD : NOWHERE);
    } else if (callee) {
        PUSH(survey->arena, &survey->calls, (Mention){survey->at.function, callee->node});
        reach_to(survey, (int)map_get_int(&survey->reaches, callee->node, NOWHERE));
    }
    if (library && routine_prints_text(library->routine) && arguments.count == 1)
        walk_printed(survey, arguments.items[0]);
    else
        walk_operands(survey, arguments);
}

static void walk_name(Survey *survey, const Expr *e)
{
    const Declared *variable = map_get(&survey->values, e->name.name);
    note(survey,
         variable && variable->owner != survey->at.function && !survey->language->has_modules,
         TOPIC(NESTING));
}

static void walk_assignment(Survey *survey, const Expr *e)
{
    Expr *target = e->assign.target;
    if (target->kind != EXPR_NAME) {
        walk_pair(survey, target, e->assign.value);
        reach_to(survey, THE_WORLD);
        return;
    }
    const Declared *variable = map_get(&survey->values, target->name.name);
    walk_children(survey, e);
    reach_to(survey, variable ? variable->place : THE_WORLD);
}

static void walk_loop_body(Survey *survey, const Expr *variable, const Expr *body)
{
    Position outer = survey->at;
    survey->at.loop_place = declare_exit(survey);
    if (variable)
        walk(survey, variable);
    walk(survey, body);
    leave_scope(survey, survey->at.loop_place);
    survey->at = outer;
}

static void walk_function(Survey *survey, const Expr *e)
{
    bool is_main = survey->language->has_modules && e->function.name == name_of("main");
    note(survey, !is_main, TOPIC(FUNCTIONS));
    note(survey, e->function.parameters.count > FEW_ARGUMENTS, TOPIC(ARGUMENTS));
    Position outer = survey->at;
    int outer_reach = survey->reach;
    int start = declare_exit(survey);
    survey->at = (Position){e, start, start};
    survey->reach = e->function.body ? NOWHERE : THE_WORLD;
    EACH(i, e->function.parameters) {
        const Expr *parameter = e->function.parameters.items[i];
        declare(survey, &survey->values, parameter->variable.name, parameter);
        if (!is_main)
            walk_children(survey, parameter);
    }
    if (e->function.annotation)
        visit(survey, &type_syntax_family, e->function.annotation);
    if (e->function.body)
        walk(survey, e->function.body);
    if (survey->reach < start && survey->reach < map_get_int(&survey->reaches, e, NOWHERE)) {
        map_put_int(survey->arena, &survey->reaches, e, survey->reach);
        survey->unsettled = true;
    }
    leave_scope(survey, start);
    survey->at = outer;
    survey->reach = outer_reach;
}

/* Declarations that see one another. */
static void walk_group(Survey *survey, ExprList group)
{
    bool are_global = survey->language->has_modules;
    EACH(i, group) {
        const Expr *e = group.items[i];
        if (e->kind == EXPR_USE)
            declare_library(survey, e);
        else if (e->kind == EXPR_FUNCTION)
            declare(survey, &survey->values, e->function.name, e);
        else if (e->kind == EXPR_TYPE)
            declare(survey, &survey->types, e->type_declaration.name, e);
        else if (e->kind == EXPR_VARIABLE && are_global)
            declare(survey, &survey->values, e->variable.name, e);
    }
    EACH(i, group) {
        bool is_global = are_global && group.items[i]->kind == EXPR_VARIABLE;
        note(survey, is_global, TOPIC(GLOBALS));
        (is_global ? walk_children : walk)(survey, group.items[i]);
    }
}

static void walk_let(Survey *survey, const Expr *e)
{
    for (int i = 0; i < e->let.declarations.count;) {
        ExprList group = declaration_group(e->let.declarations, i);
        walk_group(survey, group);
        i += group.count;
    }
    EACH(i, e->let.body)
        walk(survey, e->let.body.items[i]);
}

static void walk_record(Survey *survey, const Expr *e)
{
    Operands operands = {0};
    EACH(i, e->record.fields)
        walk_operand(survey, &operands, e->record.fields.items[i]->value);
}

static void walk_type_declaration(Survey *survey, const Expr *e)
{
    note(survey, e->type_declaration.definition->kind == SYNTAX_NAMED, TOPIC(TYPES));
    survey->type = e;
    walk_children(survey, e);
    survey->type = NULL;
}

static void walk_variable(Survey *survey, const Expr *e)
{
    note(survey, survey->language->declares_types && e->variable.annotation, TOPIC(TYPES));
    walk_children(survey, e);
    declare(survey, &survey->values, e->variable.name, e);
}

/* In Iota it may be a string, and only a checked tree tells. */
static void note_indexed(Survey *survey, const Expr *e)
{
    note(survey, !survey->language->string_operators || e->type >= BASIC_TYPE_COUNT, TOPIC(ARRAYS));
}

static void walk_unary(Survey *survey, const Expr *e)
{
    note(survey, e->unary.op == UNARY_NOT, TOPIC(LOGIC));
    if (e->unary.op == UNARY_LENGTH)
        note_indexed(survey, e->unary.operand);
    walk(survey, e->unary.operand);
}

static void walk_by_kind(Survey *survey, const Expr *e)
{
    switch (e->kind) {
    case EXPR_NAME:
        walk_name(survey, e);
        break;
    case EXPR_INDEX:
        note_indexed(survey, e->index.array);
        walk_pair(survey, e->index.array, e->index.index);
        break;
    case EXPR_CALL:
    case EXPR_APPLY:
        walk_call(survey, e);
        break;
    case EXPR_UNARY:
        walk_unary(survey, e);
        break;
    case EXPR_CHAIN:
        walk_chain(survey, e);
        break;
    case EXPR_ASSIGN:
        walk_assignment(survey, e);
        break;
    case EXPR_WHILE:
    case EXPR_DO:
        walk(survey, e->loop.test);
        walk_loop_body(survey, NULL, e->loop.body);
        break;
    case EXPR_FOR:
        walk_pair(survey, e->range.from, e->range.to);
        walk_loop_body(survey, e->range.variable, e->range.body);
        break;
    case EXPR_BREAK:
        reach_to(survey, survey->at.loop_place);
        break;
    case EXPR_RETURN:
        reach_to(survey, survey->at.function_place);
        walk_children(survey, e);
        break;
    case EXPR_LET:
        walk_let(survey, e);
        break;
    case EXPR_RECORD:
        walk_record(survey, e);
        break;
    case EXPR_ARRAY:
    case EXPR_NEW:
        visit(survey, &type_syntax_family, e->array.type);
        walk_pair(survey, e->array.size, e->array.value);
        break;
    case EXPR_MODULE:
        walk_group(survey, e->module.declarations);
        break;
    case EXPR_VARIABLE:
        walk_variable(survey, e);
        break;
    case EXPR_FUNCTION:
        walk_function(survey, e);
        break;
    case EXPR_TYPE:
        walk_type_declaration(survey, e);
        break;
    case EXPR_UNPACK:
        note(survey, e->unpack.patterns.count > 1, TOPIC(TUPLES));
        walk(survey, e->unpack.value);
        EACH(i, e->unpack.patterns)
            walk(survey, e->unpack.patterns.items[i]);
        break;
    case EXPR_LIST:
    case EXPR_TUPLE:
    case EXPR_ELEMENTS:
    case EXPR_ALLOCATE:
        walk_operands(survey, e->items);
        break;
    case EXPR_INT:
    case EXPR_BOOL:
    case EXPR_STRING:
    case EXPR_NIL:
    case EXPR_FIELD:
    case EXPR_IF:
    case EXPR_BLOCK:
    case EXPR_USE:
    case EXPR_IGNORE:
    case EXPR_DEFAULT:
        walk_children(survey, e);
        break;
    }
}

static void walk(Survey *survey, const Expr *e)
{
    static const TopicSet topics[EXPR_DEFAULT + 1] = {
        [EXPR_STRING] = TOPIC(STRINGS),  [EXPR_NIL] = TOPIC(RECORDS),
        [EXPR_FIELD] = TOPIC(RECORDS),   [EXPR_RECORD] = TOPIC(RECORDS),
        [EXPR_WHILE] = TOPIC(WHILE),     [EXPR_DO] = TOPIC(WHILE),
        [EXPR_FOR] = TOPIC(FOR),         [EXPR_BREAK] = TOPIC(BREAK),
        [EXPR_ARRAY] = TOPIC(ARRAYS),    [EXPR_NEW] = TOPIC(ARRAYS),
        [EXPR_ELEMENTS] = TOPIC(ARRAYS), [EXPR_ALLOCATE] = TOPIC(ARRAYS),
        [EXPR_TUPLE] = TOPIC(TUPLES),
    };
    int count = survey->stack.count;
    survey->topics |= topics[e->kind];
    walk_by_kind(survey, e);
    if (e->kind == EXPR_BLOCK || e->kind == EXPR_LET || e->kind == EXPR_MODULE)
        leave_scope(survey, count);
}

TopicSet topics_of_tree(Arena *arena, const Language *language, Expr *root)
{
    Survey survey = {arena, language, .at = {root}, .unsettled = true};
    declare(&survey, &survey.types, name_of("int"), NULL);
    declare(&survey, &survey.types, name_of("string"), NULL);
    declare_library(&survey, NULL);
    while (survey.unsettled) {
        survey.unsettled = false;
        survey.calls.count = survey.type_uses.count = 0;
        walk(&survey, root);
    }
    note(&survey, mentions_form_cycle(arena, survey.calls), TOPIC(RECURSION));
    note(&survey, mentions_form_cycle(arena, survey.type_uses), TOPIC(TYPES));
    return survey.topics;
}
