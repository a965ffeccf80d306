/* The one syntax tree of all four languages, before checking (stage ast) and after (typed).
 *
 * Statements and declarations are expressions without a value. Members marked "typed" are filled
 * in by sdt-check. A binding is a number from 1 that stands for one declared variable or
 * function, so later passes keep no scopes.
 *
 * A node's position is that of the token that tells it from its children: the operator, the `[`,
 * the field's name, the keyword, the name called or declared. */
#ifndef SDT_AST_AST_H
#define SDT_AST_AST_H

#include "ast/type.h"
#include "doc/document.h"

typedef struct Expr Expr;
typedef struct TypeSyntax TypeSyntax;
typedef VEC(Expr *) ExprList;

typedef enum {
    OP_ADD, /* also joins Iota strings and Iota9 arrays */
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_MODULO,
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL,
    OP_AND,        /* if a then b else 0 */
    OP_OR,         /* if a then 1 else b */
    OP_STRICT_AND, /* evaluates both sides, gives 0 or 1 */
    OP_STRICT_OR,
} Operator;

/* The operators of one chain all belong to one class. */
typedef enum {
    CLASS_SUM,
    CLASS_PRODUCT,
    CLASS_COMPARISON,
    CLASS_AND,
    CLASS_OR,
    CLASS_STRICT_AND,
    CLASS_STRICT_OR,
} OperatorClass;

typedef enum { UNARY_NEGATE, UNARY_NOT, UNARY_LENGTH } UnaryOperator;

/* One more operator and operand of a chain, which groups to the left. */
typedef struct {
    int kind;
    Pos pos;
    Operator op;
    Expr *operand;
} Step;

/* `if test then body`, or a later `else if`. */
typedef struct {
    int kind;
    Pos pos;
    Expr *test, *body;
} Arm;

/* `name = value` in a record expression. */
typedef struct {
    int kind;
    Pos pos;
    const Name *name;
    Expr *value;
} FieldValue;

/* `name: type` in a record type. */
typedef struct {
    int kind;
    Pos pos;
    const Name *name;
    TypeSyntax *type;
} FieldSyntax;

typedef VEC(Step *) StepList;
typedef VEC(Arm *) ArmList;
typedef VEC(FieldValue *) FieldValueList;
typedef VEC(FieldSyntax *) FieldSyntaxList;
typedef VEC(TypeSyntax *) TypeSyntaxList;

typedef enum { SYNTAX_NAMED, SYNTAX_ARRAY, SYNTAX_RECORD, SYNTAX_TUPLE } TypeSyntaxKind;

/* A type as the program spells it. `int`, `bool` and `string` are names. */
struct TypeSyntax {
    TypeSyntaxKind kind;
    Pos pos;
    union {
        const Name *name;
        struct {
            TypeSyntax *element;
            Expr *size; /* optional, ast only; int[h][w] is an array of h arrays of w */
        } array;
        FieldSyntaxList fields;
        TypeSyntaxList items;
    };
};

typedef enum {
    EXPR_INT,
    EXPR_BOOL,
    EXPR_STRING,
    EXPR_NIL,
    EXPR_NAME,
    EXPR_FIELD,
    EXPR_INDEX,
    EXPR_CALL, /* S's print(e) is a call, and its read(x) is x = read() */
    EXPR_UNARY,
    EXPR_CHAIN,
    EXPR_ASSIGN,
    EXPR_IF,
    EXPR_WHILE,
    EXPR_DO,
    EXPR_FOR,
    EXPR_BREAK,
    EXPR_RETURN,
    EXPR_BLOCK, /* a sequence; a variable declared among its items is visible to its end */
    EXPR_LET,
    EXPR_RECORD,
    EXPR_ARRAY, /* Tiger's t[n] of e: evaluates e once */
    EXPR_NEW,   /* Iota's new T[n](e): evaluates e for each cell */

    /* Declarations. */
    EXPR_MODULE, /* the root in Iota9 and Iota: its variables are global */
    EXPR_VARIABLE,
    EXPR_FUNCTION,
    EXPR_TYPE,
    EXPR_USE,
    EXPR_UNPACK, /* Iota9's (a: int, _) = e; with one pattern, _ = e, which takes e whole */
    EXPR_IGNORE, /* the pattern _ */

    /* Only in ast: Iota9 forms whose meaning depends on types. */
    EXPR_APPLY, /* e1 e2: becomes a call or an index */
    EXPR_LIST,  /* (e1, e2): becomes arguments, a tuple or elements */

    /* Only in typed. */
    EXPR_TUPLE,
    EXPR_ELEMENTS, /* a fresh array of these values */
    EXPR_ALLOCATE, /* evaluates the sizes, outermost first, then makes the arrays; cells default */
    EXPR_DEFAULT,  /* 0, false, "", a fresh empty array, or a tuple of defaults, by its type */
} ExprKind;

struct Expr {
    ExprKind kind;
    Pos pos;
    TypeId type; /* typed */
    union {
        int32_t integer;
        bool boolean;
        Bytes string;
        ExprList items; /* block, list, tuple, elements; the sizes of allocate */
        Expr *returned; /* optional */
        struct {
            const Name *name;
            int32_t binding; /* typed */
        } name;
        struct {
            Expr *record;
            const Name *name;
            int32_t index; /* typed: counts from 0 */
        } field;
        struct {
            Expr *array, *index; /* in Iota the array may be a string */
        } index;
        struct {
            const Name *name;
            ExprList arguments;
            const Name *routine; /* typed: the runtime routine, for a library function */
            int32_t binding;     /* typed: for any other */
        } call;
        struct {
            UnaryOperator op;
            Expr *operand;
        } unary;
        struct {
            Expr *first;
            StepList steps; /* at least one */
        } chain;
        struct {
            Expr *target, *value; /* the target is a name, a field or an index */
        } assign;
        struct {
            ArmList arms;    /* at least one */
            Expr *otherwise; /* optional */
        } branch;
        struct {
            Expr *test, *body;
        } loop; /* while, do */
        struct {
            Expr *variable; /* an EXPR_VARIABLE without a value */
            Expr *from, *to, *body;
        } range;
        struct {
            ExprList declarations;
            ExprList body; /* a sequence */
        } let;
        struct {
            const Name *type_name;
            FieldValueList fields;
        } record;
        struct {
            TypeSyntax *type; /* array: the array's type; new: the element's */
            Expr *size, *value;
        } array; /* array, new */
        struct {
            ExprList declarations;
            int32_t main; /* typed, optional: the binding of the function that starts the program */
        } module;
        struct {
            const Name *name;
            TypeSyntax *annotation; /* optional */
            /* Optional in ast. In typed every variable has one, made explicit as default or
             * allocate, except a parameter, a pattern and the variable of a for. */
            Expr *value;
            int32_t binding; /* typed */
            TypeId holds;    /* typed */
            bool escapes;    /* typed: a function nested in the declaring one uses it */
        } variable;
        struct {
            const Name *name;
            ExprList parameters;    /* of EXPR_VARIABLE */
            TypeSyntax *annotation; /* optional: the result */
            /* Absent for a function written in C. Unless the function returns void, a body that
             * ends gives the result; one that cannot end has type never. */
            Expr *body;
            int32_t binding; /* typed */
            TypeId returns;  /* typed */
        } function;
        struct {
            const Name *name;
            TypeSyntax *definition;
        } type_declaration;
        struct {
            const Name *module;
            const Name *name, *alias; /* optional: Iota's `alias = module.name` */
        } use;
        struct {
            ExprList patterns; /* of EXPR_VARIABLE and EXPR_IGNORE */
            Expr *value;
        } unpack;
        struct {
            Expr *function, *argument;
        } apply;
    };
};

/* The content of an ast or typed document. */
typedef struct {
    Expr *root;
    TypeList types;   /* typed */
    int32_t bindings; /* typed: every binding lies in 1 .. bindings; derived, not stored */
} Program;

extern const Family expr_family, step_family, arm_family, field_value_family;
extern const Family type_syntax_family, field_syntax_family;

Expr *expr_new(Arena *arena, ExprKind kind, Pos pos);
OperatorClass operator_class(Operator op);
const char *operator_name(Operator op); /* as documents spell it */
const char *unary_operator_name(UnaryOperator op);

/* The declarations of a let, from `first` on, that see one another: adjacent types, adjacent
 * functions, or one variable. */
ExprList declaration_group(ExprList declarations, int first);

/* Reads an ast or typed document and verifies it; any fault ends the tool. */
Program program_read(Document *document, Arena *arena);
void program_write(Out *out, Stage stage, const Header *header, const Program *program);

#endif
