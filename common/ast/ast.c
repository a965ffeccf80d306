/* The shape of ast and typed documents. */
#include "ast/ast.h"

#define TYPED .stages = ONLY(STAGE_TYPED)
#define UNTYPED .stages = ONLY(STAGE_AST)
#define OPTIONAL .optional = true
#define OF_EXPR .family = &expr_family
#define OF_SYNTAX .family = &type_syntax_family
#define EXPR(...) FIELD(Expr, __VA_ARGS__)
#define CHILD(key, ...) EXPR(key, NODE, __VA_ARGS__, OF_EXPR)
#define CHILDREN(key, ...) EXPR(key, NODES, __VA_ARGS__, OF_EXPR)
#define ITS_TYPE EXPR("type", INT, type, TYPED)

#define PLACES (KIND(EXPR_NAME) | KIND(EXPR_FIELD) | KIND(EXPR_INDEX) | KIND(EXPR_APPLY))
#define IN_LET (KIND(EXPR_VARIABLE) | KIND(EXPR_FUNCTION) | KIND(EXPR_TYPE))
#define IN_MODULE (KIND(EXPR_VARIABLE) | KIND(EXPR_FUNCTION) | KIND(EXPR_USE))
#define PATTERNS (KIND(EXPR_VARIABLE) | KIND(EXPR_IGNORE))

static const char *const operator_names[] = {
    "+", "-", "*", "/", "%", "==", "!=", "<", "<=", ">", ">=", "&", "|", "&&", "||", NULL,
};
static const char *const unary_names[] = {"-", "!", "length", NULL};

static const Shape expr_shapes[] = {
    [EXPR_INT] = {"int", {ITS_TYPE, EXPR("value", INT, integer)}},
    [EXPR_BOOL] = {"bool", {ITS_TYPE, EXPR("value", BOOL, boolean)}},
    [EXPR_STRING] = {"string", {ITS_TYPE, EXPR("value", BYTES, string)}},
    [EXPR_NIL] = {"nil", {ITS_TYPE}},
    [EXPR_NAME] = {"name",
                   {ITS_TYPE, EXPR("name", NAME, name.name),
                    EXPR("binding", INT, name.binding, TYPED)}},
    [EXPR_FIELD] = {"field",
                    {ITS_TYPE, CHILD("record", field.record), EXPR("name", NAME, field.name),
                     EXPR("index", INT, field.index, TYPED)}},
    [EXPR_INDEX] = {"index", {ITS_TYPE, CHILD("array", index.array), CHILD("index", index.index)}},
    [EXPR_CALL] = {"call",
                   {ITS_TYPE, EXPR("name", NAME, call.name),
                    EXPR("binding", INT, call.binding, TYPED, OPTIONAL),
                    EXPR("routine", NAME, call.routine, TYPED, OPTIONAL),
                    CHILDREN("arguments", call.arguments)}},
    [EXPR_UNARY] = {"unary",
                    {ITS_TYPE, EXPR("op", ENUM, unary.op, .choices = unary_names),
                     CHILD("operand", unary.operand)}},
    [EXPR_CHAIN] = {"chain",
                    {ITS_TYPE, CHILD("first", chain.first),
                     EXPR("steps", NODES, chain.steps, .family = &step_family)}},
    [EXPR_ASSIGN] = {"assign",
                     {ITS_TYPE, CHILD("target", assign.target, .kinds = PLACES),
                      CHILD("value", assign.value)}},
    [EXPR_IF] = {"if",
                 {ITS_TYPE, EXPR("arms", NODES, branch.arms, .family = &arm_family),
                  CHILD("else", branch.otherwise, OPTIONAL)}},
    [EXPR_WHILE] = {"while", {ITS_TYPE, CHILD("test", loop.test), CHILD("body", loop.body)}},
    [EXPR_DO] = {"do", {ITS_TYPE, CHILD("body", loop.body), CHILD("test", loop.test)}},
    [EXPR_FOR] = {"for",
                  {ITS_TYPE, CHILD("variable", range.variable, .kinds = KIND(EXPR_VARIABLE)),
                   CHILD("from", range.from), CHILD("to", range.to), CHILD("body", range.body)}},
    [EXPR_BREAK] = {"break", {ITS_TYPE}},
    [EXPR_RETURN] = {"return", {ITS_TYPE, CHILD("value", returned, OPTIONAL)}},
    [EXPR_BLOCK] = {"block", {ITS_TYPE, CHILDREN("items", items)}},
    [EXPR_LET] = {"let",
                  {ITS_TYPE, CHILDREN("declarations", let.declarations, .kinds = IN_LET),
                   CHILDREN("body", let.body)}},
    [EXPR_RECORD] = {"record",
                     {ITS_TYPE, EXPR("name", NAME, record.type_name),
                      EXPR("fields", NODES, record.fields, .family = &field_value_family)}},
    [EXPR_ARRAY] = {"array",
                    {ITS_TYPE, EXPR("annotation", NODE, array.type, OF_SYNTAX),
                     CHILD("size", array.size), CHILD("value", array.value)}},
    [EXPR_NEW] = {"new",
                  {ITS_TYPE, EXPR("element", NODE, array.type, OF_SYNTAX),
                   CHILD("size", array.size), CHILD("value", array.value)}},
    [EXPR_MODULE] = {"module",
                     {ITS_TYPE, EXPR("main", INT, module.main, TYPED, OPTIONAL),
                      CHILDREN("declarations", module.declarations, .kinds = IN_MODULE)}},
    [EXPR_VARIABLE] = {"variable",
                       {ITS_TYPE, EXPR("name", NAME, variable.name),
                        EXPR("binding", INT, variable.binding, TYPED),
                        EXPR("holds", INT, variable.holds, TYPED),
                        EXPR("escapes", BOOL, variable.escapes, TYPED, OPTIONAL),
                        EXPR("annotation", NODE, variable.annotation, OF_SYNTAX, OPTIONAL),
                        CHILD("value", variable.value, OPTIONAL)}},
    [EXPR_FUNCTION] = {"function",
                       {ITS_TYPE, EXPR("name", NAME, function.name),
                        EXPR("binding", INT, function.binding, TYPED),
                        EXPR("returns", INT, function.returns, TYPED),
                        CHILDREN("parameters", function.parameters, .kinds = KIND(EXPR_VARIABLE)),
                        EXPR("annotation", NODE, function.annotation, OF_SYNTAX, OPTIONAL),
                        CHILD("body", function.body, OPTIONAL)}},
    [EXPR_TYPE] = {"type",
                   {ITS_TYPE, EXPR("name", NAME, type_declaration.name),
                    EXPR("definition", NODE, type_declaration.definition, OF_SYNTAX)}},
    [EXPR_USE] = {"use",
                  {ITS_TYPE, EXPR("module", NAME, use.module),
                   EXPR("name", NAME, use.name, OPTIONAL),
                   EXPR("alias", NAME, use.alias, OPTIONAL)}},
    [EXPR_UNPACK] = {"unpack",
                     {ITS_TYPE, CHILDREN("patterns", unpack.patterns, .kinds = PATTERNS),
                      CHILD("value", unpack.value)}},
    [EXPR_IGNORE] = {"ignore", {ITS_TYPE}},
    [EXPR_APPLY] = {"apply",
                    {CHILD("function", apply.function), CHILD("argument", apply.argument)},
                    UNTYPED},
    [EXPR_LIST] = {"list", {CHILDREN("items", items)}, UNTYPED},
    [EXPR_TUPLE] = {"tuple", {ITS_TYPE, CHILDREN("items", items)}, TYPED},
    [EXPR_ELEMENTS] = {"elements", {ITS_TYPE, CHILDREN("items", items)}, TYPED},
    [EXPR_ALLOCATE] = {"allocate", {ITS_TYPE, CHILDREN("sizes", items)}, TYPED},
    [EXPR_DEFAULT] = {"default", {ITS_TYPE}, TYPED},
};

static const Shape step_shapes[] = {
    {"step",
     {FIELD(Step, "op", ENUM, op, .choices = operator_names),
      FIELD(Step, "operand", NODE, operand, OF_EXPR)}},
};

static const Shape arm_shapes[] = {
    {"arm", {FIELD(Arm, "test", NODE, test, OF_EXPR), FIELD(Arm, "body", NODE, body, OF_EXPR)}},
};

static const Shape field_value_shapes[] = {
    {"field_value",
     {FIELD(FieldValue, "name", NAME, name), FIELD(FieldValue, "value", NODE, value, OF_EXPR)}},
};

static const Shape field_syntax_shapes[] = {
    {"field_type",
     {FIELD(FieldSyntax, "name", NAME, name),
      FIELD(FieldSyntax, "annotation", NODE, type, OF_SYNTAX)}},
};

static const Shape type_syntax_shapes[] = {
    [SYNTAX_NAMED] = {"named_type", {FIELD(TypeSyntax, "name", NAME, name)}},
    [SYNTAX_ARRAY] = {"array_type",
                      {FIELD(TypeSyntax, "element", NODE, array.element, OF_SYNTAX),
                       FIELD(TypeSyntax, "size", NODE, array.size, OF_EXPR, OPTIONAL, UNTYPED)}},
    [SYNTAX_RECORD] = {"record_type",
                       {FIELD(TypeSyntax, "fields", NODES, fields,
                              .family = &field_syntax_family)}},
    [SYNTAX_TUPLE] = {"tuple_type", {FIELD(TypeSyntax, "items", NODES, items, OF_SYNTAX)}},
};

static const Shape type_shapes[] = {
    [TYPE_VOID] = {"void"},
    [TYPE_INT] = {"int"},
    [TYPE_BOOL] = {"bool"},
    [TYPE_STRING] = {"string"},
    [TYPE_NIL] = {"nil"},
    [TYPE_NEVER] = {"never"},
    [TYPE_ARRAY] = {"array",
                    {FIELD(Type, "name", NAME, name, OPTIONAL),
                     FIELD(Type, "element", INT, element)}},
    [TYPE_RECORD] = {"record",
                     {FIELD(Type, "name", NAME, name, OPTIONAL),
                      FIELD(Type, "fields", NAMES, fields), FIELD(Type, "parts", INTS, parts)}},
    [TYPE_TUPLE] = {"tuple", {FIELD(Type, "parts", INTS, parts)}},
};

const Family expr_family = FAMILY("an expression", Expr, expr_shapes);
const Family step_family = FAMILY("a step of a chain", Step, step_shapes);
const Family arm_family = FAMILY("an arm of an if", Arm, arm_shapes);
const Family field_value_family = FAMILY("a field's value", FieldValue, field_value_shapes);
const Family field_syntax_family = FAMILY("a field's type", FieldSyntax, field_syntax_shapes);
const Family type_syntax_family = FAMILY("a type annotation", TypeSyntax, type_syntax_shapes);
const Family type_family = FAMILY("a type", Type, type_shapes);

Expr *expr_new(Arena *arena, ExprKind kind, Pos pos)
{
    Expr *expr = NEW(arena, Expr);
    expr->kind = kind;
    expr->pos = pos;
    return expr;
}

ExprList declaration_group(ExprList declarations, int first)
{
    ExprKind kind = declarations.items[first]->kind;
    int end = first + 1;
    while (kind != EXPR_VARIABLE && end < declarations.count &&
           declarations.items[end]->kind == kind)
        end++;
    return (ExprList){declarations.items + first, end - first, end - first};
}

const char *operator_name(Operator op)
{
    return operator_names[op];
}

const char *unary_operator_name(UnaryOperator op)
{
    return unary_names[op];
}

OperatorClass operator_class(Operator op)
{
    switch (op) {
    case OP_ADD:
    case OP_SUBTRACT:
        return CLASS_SUM;
    case OP_MULTIPLY:
    case OP_DIVIDE:
    case OP_MODULO:
        return CLASS_PRODUCT;
    case OP_EQUAL:
    case OP_NOT_EQUAL:
    case OP_LESS:
    case OP_LESS_EQUAL:
    case OP_GREATER:
    case OP_GREATER_EQUAL:
        return CLASS_COMPARISON;
    case OP_AND:
        return CLASS_AND;
    case OP_OR:
        return CLASS_OR;
    case OP_STRICT_AND:
        return CLASS_STRICT_AND;
    case OP_STRICT_OR:
        return CLASS_STRICT_OR;
    }
    UNREACHABLE();
}
