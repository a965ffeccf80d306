/* Which nodes a language has, and where each may stand. */
#include "ast/verify/verifier.h"

#define BIT(n) (1U << (n))
#define K(name) KIND(EXPR_##name)
#define EVERYWHERE                                                                                 \
    (K(INT) | K(NAME) | K(INDEX) | K(CALL) | K(UNARY) | K(CHAIN) | K(ASSIGN) | K(IF) | K(WHILE) |  \
     K(BLOCK) | K(VARIABLE))
#define IN_IOTAS                                                                                   \
    (EVERYWHERE | K(BOOL) | K(STRING) | K(RETURN) | K(MODULE) | K(FUNCTION) | K(USE) | K(DEFAULT))
#define DECLARATIONS                                                                               \
    (K(MODULE) | K(VARIABLE) | K(FUNCTION) | K(TYPE) | K(USE) | K(UNPACK) | K(IGNORE))
#define STATEMENTS                                                                                 \
    (K(ASSIGN) | K(IF) | K(WHILE) | K(DO) | K(BREAK) | K(RETURN) | K(BLOCK) | K(LET) |             \
     K(VARIABLE) | K(UNPACK))

#define STRICT_LOGIC (BIT(OP_STRICT_AND) | BIT(OP_STRICT_OR))
#define SIGNS (BIT(UNARY_NEGATE) | BIT(UNARY_NOT))
#define PLAIN_TYPES (BIT(SYNTAX_NAMED) | BIT(SYNTAX_ARRAY))

typedef struct {
    KindSet kinds;
    unsigned missing_operators, unary_operators, type_syntax;
} Vocabulary;

static const Vocabulary vocabularies[LANGUAGE_COUNT] = {
    [LANGUAGE_TIGER] = {EVERYWHERE | K(STRING) | K(NIL) | K(FIELD) | K(FOR) | K(BREAK) | K(LET) |
                            K(RECORD) | K(ARRAY) | K(FUNCTION) | K(TYPE),
                        STRICT_LOGIC | BIT(OP_MODULO), BIT(UNARY_NEGATE),
                        PLAIN_TYPES | BIT(SYNTAX_RECORD)},
    [LANGUAGE_IOTA9] = {IN_IOTAS | K(BREAK) | K(UNPACK) | K(IGNORE) | K(APPLY) | K(LIST) |
                            K(TUPLE) | K(ELEMENTS) | K(ALLOCATE),
                        STRICT_LOGIC, SIGNS | BIT(UNARY_LENGTH), PLAIN_TYPES | BIT(SYNTAX_TUPLE)},
    [LANGUAGE_IOTA] = {IN_IOTAS | K(NEW), STRICT_LOGIC, SIGNS | BIT(UNARY_LENGTH), PLAIN_TYPES},
    [LANGUAGE_S] = {EVERYWHERE | K(DO) | K(LET) | K(ALLOCATE) | K(DEFAULT),
                    BIT(OP_MODULO) | BIT(OP_NOT_EQUAL) | BIT(OP_AND) | BIT(OP_OR), SIGNS,
                    PLAIN_TYPES},
};

/* What a node is to the expression around it. */
typedef enum {
    ROLE_ROOT,
    ROLE_VALUE,
    ROLE_STATEMENT,   /* an item of a sequence, or a body */
    ROLE_DECLARATION, /* of a let or a module */
    ROLE_BINDER,      /* a parameter, a pattern or the variable of a for */
} Role;

typedef struct {
    Verifier *verifier;
    const Vocabulary *vocabulary;
    const Expr *parent; /* the innermost expression around the node */
    const Arm *arm;     /* of that expression, if the node is in one */
    bool in_type;       /* the node is in an annotation of that expression */
} Walk;

static const char *kind_name(const Expr *e)
{
    return shape_of(&expr_family, e)->kind;
}

static void demand(const Walk *walk, bool holds, const void *node, const char *key,
                   const char *message)
{
    if (!holds)
        verifier_fault(walk->verifier, node, key, "%s", message);
}

static bool demand_word(const Walk *walk, bool known, const void *node, const char *key,
                        const char *word)
{
    if (!known)
        verifier_fault(walk->verifier, node, key, "%s has no '%s'", walk->verifier->language->title,
                       word);
    return known;
}

static Role role_of(const Walk *walk, const Expr *e)
{
    const Expr *parent = walk->parent;
    if (!parent)
        return ROLE_ROOT;
    if (walk->in_type)
        return ROLE_VALUE;
    KindSet around = KIND(parent->kind);
    if (around & K(IF))
        return walk->arm && e == walk->arm->test ? ROLE_VALUE : ROLE_STATEMENT;
    if (around & (K(WHILE) | K(DO)))
        return e == parent->loop.body ? ROLE_STATEMENT : ROLE_VALUE;
    if (around & K(FOR))
        return e == parent->range.variable ? ROLE_BINDER : ROLE_VALUE;
    if (around & K(FUNCTION))
        return e == parent->function.body ? ROLE_STATEMENT : ROLE_BINDER;
    if (around & K(UNPACK))
        return e == parent->unpack.value ? ROLE_VALUE : ROLE_BINDER;
    if (around & (K(MODULE) | K(LET)))
        return KIND(e->kind) & DECLARATIONS ? ROLE_DECLARATION : ROLE_STATEMENT;
    return around & K(BLOCK) ? ROLE_STATEMENT : ROLE_VALUE;
}

static KindSet root_kinds(const Verifier *verifier)
{
    if (verifier->language->has_modules)
        return K(MODULE);
    if (verifier->language->no_scopes)
        return verifier->is_typed ? K(LET) : K(BLOCK);
    return ~DECLARATIONS;
}

/* S is translated to T statement by statement, so it is held to its grammar exactly: print is a
 * statement, and read and initial values are stored straight into a name. */
static bool suits_s(const Walk *walk, const Expr *e, Role role)
{
    const Expr *parent = walk->parent;
    bool is_input = e->kind == EXPR_CALL && e->call.arguments.count == 0;
    if (e->kind == EXPR_LET || (e->kind == EXPR_VARIABLE && walk->verifier->is_typed))
        return role == ROLE_ROOT || role == ROLE_DECLARATION;
    if (parent && parent->kind == EXPR_VARIABLE && walk->verifier->is_typed)
        return e->kind == EXPR_DEFAULT;
    if (parent && KIND(parent->kind) & (K(VARIABLE) | K(ALLOCATE)))
        return e->kind == EXPR_INT;
    if (is_input || KIND(e->kind) & (K(DEFAULT) | K(ALLOCATE)))
        return parent && parent->kind == EXPR_ASSIGN && parent->assign.target->kind == EXPR_NAME;
    return (role == ROLE_VALUE) == !(KIND(e->kind) & (STATEMENTS | K(CALL)));
}

static bool may_stand(const Walk *walk, const Expr *e, Role role)
{
    const Language *language = walk->verifier->language;
    KindSet kind = KIND(e->kind);
    if (language->no_scopes && !suits_s(walk, e, role))
        return false;
    switch (role) {
    case ROLE_ROOT:
        return kind & root_kinds(walk->verifier);
    case ROLE_VALUE:
        return !(kind & DECLARATIONS) && (language->statements_have_values || !(kind & STATEMENTS));
    case ROLE_STATEMENT:
        return !(kind & DECLARATIONS) || (kind & STATEMENTS && !language->declares_types);
    case ROLE_DECLARATION: /* the shape has narrowed these two down */
    case ROLE_BINDER:
        return true;
    }
    UNREACHABLE();
}

static bool is_int_syntax(const TypeSyntax *syntax)
{
    return syntax->kind == SYNTAX_NAMED && strcmp(syntax->name->text, "int") == 0;
}

static bool is_s_declaration(const Expr *e)
{
    const TypeSyntax *type = e->variable.annotation;
    return type && !e->variable.value &&
           (is_int_syntax(type) ||
            (type->kind == SYNTAX_ARRAY && type->array.size && is_int_syntax(type->array.element)));
}

static void inspect_variable(const Walk *walk, const Expr *e, Role role)
{
    const Language *language = walk->verifier->language;
    bool is_typed = walk->verifier->is_typed;
    bool is_annotated =
        role == ROLE_BINDER ? walk->parent->kind != EXPR_FOR : language->has_modules;
    demand(walk, e->variable.annotation || !is_annotated, e, "",
           "this variable needs an annotation");
    if (role == ROLE_BINDER)
        demand(walk, !e->variable.value, e, ".value",
               "a parameter, a pattern or the variable of a for has no value");
    else if (is_typed || language->declares_types)
        demand(walk, e->variable.value, e, "", "this variable needs a value");
    else if (language->no_scopes)
        demand(walk, is_s_declaration(e), e, "", "S declares an int or an int[n], without a value");
}

static void inspect_chain(const Walk *walk, const Expr *e)
{
    StepList steps = e->chain.steps;
    demand(walk, steps.count > 0, e, ".steps", "a chain needs at least one step");
    EACH(i, steps) {
        Operator op = steps.items[i]->op;
        if (demand_word(walk, !(walk->vocabulary->missing_operators & BIT(op)), steps.items[i],
                        ".op", operator_name(op)))
            demand(walk, operator_class(op) == operator_class(steps.items[0]->op), steps.items[i],
                   ".op", "the operators of a chain must be of one class");
    }
}

static void inspect_let(const Walk *walk, const Expr *e)
{
    EACH(i, e->let.body)
        demand(walk, !(KIND(e->let.body.items[i]->kind) & DECLARATIONS), e->let.body.items[i], "",
               "a declaration cannot stand in the body of a let");
    if (walk->verifier->language->no_scopes)
        demand(walk, e->let.body.count == 1 && e->let.body.items[0]->kind == EXPR_BLOCK, e, ".body",
               "the body of an S program is one block");
}

static void inspect_use(const Walk *walk, const Expr *e)
{
    if (walk->verifier->language->id == LANGUAGE_IOTA9)
        demand(walk, !e->use.name && !e->use.alias, e, "", "Iota9 uses whole modules only");
    else
        demand(walk, e->use.name, e, "", "this use needs the name of a function");
}

static void inspect_parts(const Walk *walk, const Expr *e, Role role)
{
    if (e->kind == EXPR_VARIABLE)
        inspect_variable(walk, e, role);
    else if (e->kind == EXPR_CHAIN)
        inspect_chain(walk, e);
    else if (e->kind == EXPR_LET)
        inspect_let(walk, e);
    else if (e->kind == EXPR_USE)
        inspect_use(walk, e);
    else if (e->kind == EXPR_UNARY)
        demand_word(walk, walk->vocabulary->unary_operators & BIT(e->unary.op), e, ".op",
                    unary_operator_name(e->unary.op));
    else if (e->kind == EXPR_IF)
        demand(walk, e->branch.arms.count > 0, e, ".arms", "an if needs at least one arm");
    else if (e->kind == EXPR_ALLOCATE)
        demand(walk, e->items.count > 0, e, ".sizes", "an allocate needs at least one size");
    else if (e->kind == EXPR_FUNCTION)
        demand(walk, e->function.body || walk->verifier->language->exports_functions, e, "",
               "this function needs a body");
    else if (e->kind == EXPR_UNPACK)
        demand(walk,
               e->unpack.patterns.count > 1 || (e->unpack.patterns.count == 1 &&
                                                e->unpack.patterns.items[0]->kind == EXPR_IGNORE),
               e, ".patterns", "an unpack needs two patterns or more, or a single ignore");
}

static ChildVisitor visit;

static void inspect_expr(const Walk *walk, const Expr *e)
{
    if (!demand_word(walk, walk->vocabulary->kinds & KIND(e->kind), e, ".kind", kind_name(e)))
        return;
    Role role = role_of(walk, e);
    if (!may_stand(walk, e, role)) {
        verifier_fault(walk->verifier, e, "", "in %s, this '%s' cannot %s",
                       walk->verifier->language->title, kind_name(e),
                       role == ROLE_ROOT ? "be the whole program" : "stand here");
        return;
    }
    inspect_parts(walk, e, role);
    Walk inside = {walk->verifier, walk->vocabulary, e};
    shape_each_child(&expr_family, e, visit, &inside);
}

static void inspect_type_syntax(const Walk *walk, const TypeSyntax *syntax)
{
    const Language *language = walk->verifier->language;
    const Expr *parent = walk->parent;
    walk->verifier->unwritten_parts--;
    if (!demand_word(walk, walk->vocabulary->type_syntax & BIT(syntax->kind), syntax, ".kind",
                     shape_of(&type_syntax_family, syntax)->kind))
        return;
    if (language->declares_types && syntax->kind != SYNTAX_NAMED)
        demand(walk, parent->kind == EXPR_TYPE && parent->type_declaration.definition == syntax,
               syntax, "", "only a type's name can stand here");
    if (syntax->kind == SYNTAX_ARRAY && !(walk->vocabulary->kinds & K(ALLOCATE)))
        demand(walk, !syntax->array.size, syntax, ".size", "this language's types have no sizes");
    if (syntax->kind == SYNTAX_TUPLE)
        demand(walk, syntax->items.count > 1, syntax, ".items", "a tuple has two parts or more");
}

static void visit(void *context, const Family *family, void *node)
{
    Walk walk = *(const Walk *)context;
    if (family == &expr_family) {
        inspect_expr(&walk, node);
        return;
    }
    if (family == &type_syntax_family)
        inspect_type_syntax(&walk, node);
    walk.in_type |= family == &type_syntax_family;
    if (family == &arm_family)
        walk.arm = node;
    shape_each_child(family, node, visit, &walk);
}

void verify_structure(Verifier *verifier)
{
    Walk walk = {verifier, &vocabularies[verifier->language->id]};
    inspect_expr(&walk, verifier->program->root);
}
