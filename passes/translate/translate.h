/* The translator's state, and the three translations that every rule is written in:
 *
 *     E[e]        value     an IR expression with e's effects and value        (Appel's Ex)
 *     S[e]        effect    an IR statement with e's effects                   (Nx)
 *     C[e, t, f]  control   e's effects, then a jump to t if e is true, else f (Cx)
 *
 * Each has a rule for the constructs that are natural to it, and for the rest converts from one
 * of the others. */
#ifndef SDT_TRANSLATE_TRANSLATE_H
#define SDT_TRANSLATE_TRANSLATE_H

#include "ast/ast.h"
#include "ir/ir.h"
#include "ir/namer.h"
#include "ir/region.h"
#include "ir/routines.h"

typedef struct {
    bool bool_by_value, loops_test_at_top, params_in_frame;
    bool debug; /* every variable is in memory, and is described */
} Choices;

typedef struct Level Level;

/* Where a variable lives: in a temporary, under a global label, or else in a frame. */
typedef struct {
    Temp temp;
    Label label;
    Level *level;
    int32_t offset;
    const Name *region;
    bool is_bool_from_c; /* a parameter of a function that C can call */
} Access;

/* A procedure that is being translated. Those that it is nested in are still open too. */
struct Level {
    Level *parent; /* whose frame the static link points to; NULL if there is no link */
    int depth;     /* how many links lead to a level without one */
    Label label;
    Arena arena;
    Namer temps;
    int label_count;
    int32_t frame_size;
    Access link;        /* as it arrives */
    Access stored_link; /* for inner functions; without a level until one needs it */
    Label display;      /* of a global with its newest FP; NULL until one needs it */
    Label loop_exit;    /* where `break` goes */
    Label epilogue;     /* NULL until a `return` needs it */
};

typedef struct {
    Label label;
    Level *parent;
    bool is_in_c;
} Callee;

/* What a binding stands for. */
typedef union {
    Access variable;
    Callee function;
} Binding;

typedef struct {
    Choices choices;
    const Language *language;
    TypeList types;
    DocumentWriter *writer;
    Arena lasting;
    Binding *bindings;
    Namer labels; /* of fragments */
    Map strings;  /* the label of each literal */
    Level *level;
    Arena *arena;    /* the level's */
    int assignments; /* how many have been translated: see checked_subscript */
} Translator;

/* A location that can be read or assigned, once `setup` has found and checked it. */
typedef struct {
    IrStm *setup;
    IrExp *location;
} Place;

/* value.c, effect.c, control.c: the three translations. */
IrExp *value(Translator *tr, const Expr *e);
IrStm *effect(Translator *tr, const Expr *e);
IrStm *control(Translator *tr, const Expr *e, Label t, Label f);

IrStm *value_into(Translator *tr, IrExp *temp, const Expr *e);
IrExp *value_of_control(Translator *tr, IrStm *jumps, Label t, Label f);
IrStm *initialize(Translator *tr, const Expr *variable, IrExp *initial);
IrStm *effect_before_last(Translator *tr, const Expr *sequence);
const Expr *last_item(const Expr *sequence);
bool has_value(const Expr *e);

/* Builds one arm of an `if`, for control_arms. */
typedef IrStm *ArmRule(Translator *tr, const Expr *body, const void *context);
IrStm *control_arms(Translator *tr, const Expr *e, Label join, ArmRule *rule, const void *context);

/* operators.c */
IrExp *value_chain(Translator *tr, const Expr *e);
IrStm *control_comparison(Translator *tr, const Expr *e, Label t, Label f);

/* loops.c */
IrStm *effect_while(Translator *tr, const Expr *e);
IrStm *effect_do(Translator *tr, const Expr *e);
IrStm *effect_for(Translator *tr, const Expr *e);

/* places.c: variables, cells and fields, with their checks. */
Place place_of(Translator *tr, const Expr *e);
IrExp *value_of_index(Translator *tr, const Expr *e);
IrExp *length_of(Translator *tr, IrExp *array);
IrExp *cell_of(Translator *tr, TypeId type, IrExp *array, IrExp *index);
IrExp *field_of(Translator *tr, TypeId type, IrExp *record, int index);
IrStm *unless(Translator *tr, RelOp op, IrExp *left, IrExp *right, IrExp *failure);

/* objects.c: records, tuples, arrays and strings. */
IrExp *value_string(Translator *tr, const Expr *e);
IrExp *value_record(Translator *tr, const Expr *e);
IrExp *value_tuple(Translator *tr, const Expr *e);
IrExp *value_array(Translator *tr, const Expr *e);
IrExp *value_new(Translator *tr, const Expr *e);
IrExp *value_elements(Translator *tr, const Expr *e);
IrExp *value_allocate(Translator *tr, const Expr *e);
IrExp *value_default(Translator *tr, TypeId type, Pos pos);

/* frames.c: where variables live, and static links. */
void open_level(Translator *tr, Level *level, Label label, Level *parent);
void close_level(Translator *tr, Level *outer);
Access new_local(Translator *tr, const Expr *variable);
IrStm *receive_params(Translator *tr, ExprList parameters, NameList *names);
IrStm *store_link(Translator *tr);
IrStm *keep_display(Translator *tr, IrStm *body);
IrExp *frame_of(Translator *tr, Level *level);
IrExp *location_of(Translator *tr, const Access *access);

/* procedures.c: functions, calls and the program. */
void declare_functions(Translator *tr, ExprList declarations, Level *parent);
void translate_function(Translator *tr, const Expr *e);
IrExp *bool_from_c(Translator *tr, IrExp *word);
IrExp *call_of(Translator *tr, const Expr *e);
void translate_program(DocumentWriter *writer, const Language *language, const Program *program,
                       Choices choices);

/* describe.c: NULL without -g. */
DebugInfo *describe_procedure(Translator *tr, ExprList parameters, Expr *body);
DebugInfo *describe_global(Translator *tr, const Expr *variable);

/* tidy.c */
IrStmList tidy(Translator *tr, IrStm *body);

#endif
