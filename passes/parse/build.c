#include "build.h"

#include "print/precedence.h"

ExprList append(Parser *p, ExprList list, Expr *item)
{
    PUSH(p->arena, &list, item);
    return list;
}

TypeSyntaxList append_type(Parser *p, TypeSyntaxList list, TypeSyntax *item)
{
    PUSH(p->arena, &list, item);
    return list;
}

FieldValueList append_field_value(Parser *p, FieldValueList list, Pos pos, const Name *name,
                                  Expr *value)
{
    FieldValue *field = NEW(p->arena, FieldValue);
    *field = (FieldValue){.pos = pos, .name = name, .value = value};
    PUSH(p->arena, &list, field);
    return list;
}

FieldSyntaxList append_field_type(Parser *p, FieldSyntaxList list, Pos pos, const Name *name,
                                  TypeSyntax *type)
{
    FieldSyntax *field = NEW(p->arena, FieldSyntax);
    *field = (FieldSyntax){.pos = pos, .name = name, .type = type};
    PUSH(p->arena, &list, field);
    return list;
}

Expr *new_leaf(Parser *p, Pos pos, ExprKind kind)
{
    return expr_new(p->arena, kind, pos);
}

Expr *new_int(Parser *p, Pos pos, int32_t value)
{
    Expr *e = expr_new(p->arena, EXPR_INT, pos);
    e->integer = value;
    return e;
}

Expr *new_bool(Parser *p, Pos pos, bool value)
{
    Expr *e = expr_new(p->arena, EXPR_BOOL, pos);
    e->boolean = value;
    return e;
}

Expr *new_string(Parser *p, Pos pos, Bytes value)
{
    Expr *e = expr_new(p->arena, EXPR_STRING, pos);
    e->string = value;
    return e;
}

Expr *new_name(Parser *p, Pos pos, const Name *name)
{
    Expr *e = expr_new(p->arena, EXPR_NAME, pos);
    e->name.name = name;
    return e;
}

Expr *new_field(Parser *p, Pos pos, Expr *record, const Name *name)
{
    Expr *e = expr_new(p->arena, EXPR_FIELD, pos);
    e->field.record = record;
    e->field.name = name;
    return e;
}

Expr *new_index(Parser *p, Pos pos, Expr *array, Expr *index)
{
    Expr *e = expr_new(p->arena, EXPR_INDEX, pos);
    e->index.array = array;
    e->index.index = index;
    return e;
}

Expr *new_call(Parser *p, Pos pos, const Name *name, ExprList arguments)
{
    Expr *e = expr_new(p->arena, EXPR_CALL, pos);
    e->call.name = name;
    e->call.arguments = arguments;
    return e;
}

/* f((1, 2)) has one argument where f(1, 2) has two, so there the outer brackets make a list. */
Expr *new_apply(Parser *p, Pos pos, Expr *function, Expr *argument)
{
    if (argument->kind == EXPR_LIST && map_has(&p->parenthesised, argument))
        argument = new_items(p, argument->pos, EXPR_LIST, append(p, NONE, argument));
    Expr *e = expr_new(p->arena, EXPR_APPLY, pos);
    e->apply.function = function;
    e->apply.argument = argument;
    return e;
}

Expr *new_unary(Parser *p, Pos pos, UnaryOperator op, Expr *operand)
{
    Expr *e = expr_new(p->arena, EXPR_UNARY, pos);
    e->unary.op = op;
    e->unary.operand = operand;
    return e;
}

static bool continues_chain(const Parser *p, const Expr *left, Operator op)
{
    return left->kind == EXPR_CHAIN && !map_has(&p->parenthesised, left) &&
           operator_level(p->language, LAST(left->chain.steps)->op) ==
               operator_level(p->language, op);
}

Expr *new_binary(Parser *p, Pos pos, Expr *left, Operator op, Expr *right)
{
    Expr *chain = left;
    if (!continues_chain(p, left, op)) {
        chain = expr_new(p->arena, EXPR_CHAIN, pos);
        chain->chain.first = left;
    }
    Step *step = NEW(p->arena, Step);
    *step = (Step){.pos = pos, .op = op, .operand = right};
    PUSH(p->arena, &chain->chain.steps, step);
    return chain;
}

Expr *new_record(Parser *p, Pos pos, const Name *type, FieldValueList fields)
{
    Expr *e = expr_new(p->arena, EXPR_RECORD, pos);
    e->record.type_name = type;
    e->record.fields = fields;
    return e;
}

Expr *new_array(Parser *p, Pos pos, ExprKind kind, TypeSyntax *type, Expr *size, Expr *value)
{
    Expr *e = expr_new(p->arena, kind, pos);
    e->array.type = type;
    e->array.size = size;
    e->array.value = value;
    return e;
}

Expr *new_items(Parser *p, Pos pos, ExprKind kind, ExprList items)
{
    Expr *e = expr_new(p->arena, kind, pos);
    e->items = items;
    return e;
}

Expr *parenthesised(Parser *p, Expr *e)
{
    if (e->kind == EXPR_CHAIN || e->kind == EXPR_LIST)
        map_put(p->arena, &p->parenthesised, e, e);
    return e;
}

/* A lone declaration keeps its block, which is where its scope ends. */
Expr *new_parenthesised(Parser *p, Pos pos, ExprKind kind, ExprList items)
{
    if (items.count == 1 && items.items[0]->kind != EXPR_VARIABLE)
        return parenthesised(p, items.items[0]);
    return new_items(p, pos, kind, items);
}

Expr *new_assign(Parser *p, Pos pos, Expr *target, Expr *value)
{
    ExprKind kind = target->kind;
    if (kind == EXPR_LIST)
        parser_fail(p, target->pos, "unpacking declares its variables, as in (q: int, _) = ...");
    else if (kind != EXPR_NAME && kind != EXPR_FIELD && kind != EXPR_INDEX && kind != EXPR_APPLY)
        parser_fail(p, pos, "only a variable or an element of an array can be assigned");
    Expr *e = expr_new(p->arena, EXPR_ASSIGN, pos);
    e->assign.target = target;
    e->assign.value = value;
    return e;
}

Expr *new_unpack(Parser *p, Pos pos, ExprList patterns, Expr *value)
{
    Expr *e = expr_new(p->arena, EXPR_UNPACK, pos);
    e->unpack.patterns = patterns;
    e->unpack.value = value;
    return e;
}

Expr *new_if(Parser *p, Pos pos, Expr *test, Expr *body, Expr *otherwise)
{
    Arm *arm = NEW(p->arena, Arm);
    *arm = (Arm){.pos = pos, .test = test, .body = body};
    Expr *e = expr_new(p->arena, EXPR_IF, pos);
    PUSH(p->arena, &e->branch.arms, arm);
    e->branch.otherwise = otherwise;
    return e;
}

Expr *new_loop(Parser *p, Pos pos, ExprKind kind, Expr *test, Expr *body)
{
    Expr *e = expr_new(p->arena, kind, pos);
    e->loop.test = test;
    e->loop.body = body;
    return e;
}

Expr *new_for(Parser *p, Pos pos, Expr *variable, Expr *from, Expr *to, Expr *body)
{
    Expr *e = expr_new(p->arena, EXPR_FOR, pos);
    e->range.variable = variable;
    e->range.from = from;
    e->range.to = to;
    e->range.body = body;
    return e;
}

Expr *new_return(Parser *p, Pos pos, Expr *value)
{
    Expr *e = expr_new(p->arena, EXPR_RETURN, pos);
    e->returned = value;
    return e;
}

Expr *new_let(Parser *p, Pos pos, ExprList declarations, ExprList body)
{
    Expr *e = expr_new(p->arena, EXPR_LET, pos);
    e->let.declarations = declarations;
    e->let.body = body;
    return e;
}

/* lv++ is lv = lv + 1. The two share one node, which the document spells twice. */
Expr *new_increment(Parser *p, Pos pos, Expr *target)
{
    return new_assign(p, pos, target, new_binary(p, pos, target, OP_ADD, new_int(p, pos, 1)));
}

Expr *new_read(Parser *p, Pos pos, Expr *target)
{
    return new_assign(p, pos, target, new_call(p, pos, name_of("read"), NONE));
}

Expr *new_print(Parser *p, Pos pos, Expr *value)
{
    return new_call(p, pos, name_of("print"), append(p, NONE, value));
}

Expr *new_module(Parser *p, ExprList declarations)
{
    Expr *e = expr_new(p->arena, EXPR_MODULE, (Pos){1, 1});
    e->module.declarations = declarations;
    return e;
}

Expr *new_use(Parser *p, Pos pos, const Name *alias, const Name *module, const Name *name)
{
    Expr *e = expr_new(p->arena, EXPR_USE, pos);
    e->use.alias = alias;
    e->use.module = module;
    e->use.name = name;
    return e;
}

Expr *new_variable(Parser *p, Pos pos, const Name *name, TypeSyntax *annotation)
{
    Expr *e = expr_new(p->arena, EXPR_VARIABLE, pos);
    e->variable.name = name;
    e->variable.annotation = annotation;
    return e;
}

Expr *with_value(Expr *variable, Expr *value)
{
    variable->variable.value = value;
    return variable;
}

/* A literal, a negated number, or a list of constants. */
static void require_constant(Parser *p, const Expr *e)
{
    ExprKind kind = e->kind;
    bool negative =
        kind == EXPR_UNARY && e->unary.op == UNARY_NEGATE && e->unary.operand->kind == EXPR_INT;
    if (kind == EXPR_LIST)
        EACH(i, e->items)
            require_constant(p, e->items.items[i]);
    else if (!negative && kind != EXPR_INT && kind != EXPR_BOOL && kind != EXPR_STRING)
        parser_fail(p, e->pos, "the initial value of a global variable must be a constant");
}

Expr *with_constant(Parser *p, Expr *variable, Expr *value)
{
    require_constant(p, value);
    return with_value(variable, value);
}

Expr *new_function(Parser *p, Pos pos, const Name *name, ExprList parameters, TypeSyntax *result)
{
    Expr *e = expr_new(p->arena, EXPR_FUNCTION, pos);
    e->function.name = name;
    e->function.parameters = parameters;
    e->function.annotation = result;
    return e;
}

Expr *with_body(Expr *function, Expr *body)
{
    function->function.body = body;
    return function;
}

Expr *new_type_declaration(Parser *p, Pos pos, const Name *name, TypeSyntax *definition)
{
    Expr *e = expr_new(p->arena, EXPR_TYPE, pos);
    e->type_declaration.name = name;
    e->type_declaration.definition = definition;
    return e;
}

static TypeSyntax *new_type(Parser *p, TypeSyntax type)
{
    return arena_copy(p->arena, &type, sizeof type);
}

TypeSyntax *new_named_type(Parser *p, Pos pos, const Name *name)
{
    return new_type(p, (TypeSyntax){SYNTAX_NAMED, pos, .name = name});
}

TypeSyntax *new_array_type(Parser *p, Pos pos, TypeSyntax *element, Expr *size)
{
    return new_type(p, (TypeSyntax){SYNTAX_ARRAY, pos, .array = {element, size}});
}

TypeSyntax *new_record_type(Parser *p, Pos pos, FieldSyntaxList fields)
{
    return new_type(p, (TypeSyntax){SYNTAX_RECORD, pos, .fields = fields});
}

TypeSyntax *new_tuple_type(Parser *p, Pos pos, TypeSyntaxList items)
{
    return new_type(p, (TypeSyntax){SYNTAX_TUPLE, pos, .items = items});
}

TypeSyntax *with_element(TypeSyntax *dimensions, TypeSyntax *element)
{
    TypeSyntax **hole = &dimensions;
    while (*hole)
        hole = &(*hole)->array.element;
    *hole = element;
    return dimensions;
}

TacInstruction *new_instruction(Parser *p, TacInstruction instruction)
{
    return arena_copy(p->arena, &instruction, sizeof instruction);
}

void add_instruction(Parser *p, Pos pos, int32_t label, TacInstruction *instruction)
{
    instruction->pos = pos;
    instruction->label = label;
    PUSH(p->arena, &p->listing, instruction);
}
