/* Random IR, grown from weighted rules as the source programs are, with the same promises.
 *
 * A value is an int, a pointer to AREA_SIZE bytes of ints, a string or a code address, and only
 * ints are shown. Variables, memory and procedures are made when a rule first wants them, so a
 * small program has few. The prologue gives each its first value, where no jump can skip it, and
 * the epilogue shows its last. A pointer is never returned or stored outside its frame.
 *
 * As in generator.h, no expression holds two calls that draw random numbers or names. */
#ifndef SDT_GEN_GROWER_H
#define SDT_GEN_GROWER_H

#include "base/map.h"
#include "ir/ir.h"
#include "ir/routines.h"
#include "random.h"
#include "topics/topics.h"

enum { AREA_WORDS = 4, AREA_SIZE = AREA_WORDS * WORD_SIZE, EXPRESSION_DEPTH = 2 };

typedef struct {
    Label label;
    int ints;           /* its last parameters */
    bool takes_fuel;    /* first: it recurs that deep */
    bool takes_pointer; /* next */
    bool has_result;
    long work;
} Callee;

/* The procedure being written. */
typedef struct {
    Fragment *fragment;
    IrStmList prologue;
    IrExpList variables; /* places that hold ints */
    IrExpList pointers;  /* places that hold pointers */
    IrExpList areas;     /* pointers to memory of its own */
    IrExpList counters;  /* of the open loops: 0 to AREA_WORDS - 1 */
    NameList exits;      /* labels further on that any statement here may jump to */
    Map numbers;         /* the last given to each stem of a name */
    long repeats, work;
} Body;

typedef struct {
    Arena *arena;
    Random random;
    TopicSet without;
    FragmentList fragments;
    IrExpList globals; /* pointers */
    VEC(Callee *) callees, small_callees;
    Body *body;
    int allowance;      /* statements left */
    int depth, nesting; /* how much deeper expressions may get; how deep statements are */
    int binops, relops; /* used so far: operators take turns */
} Grower;

/* The notation of the books. Each uses the variable g. */
#define CONST(value) ir_const(g->arena, value)
#define NAME(label) ir_name(g->arena, label)
#define TEMP(temp) ir_temp(g->arena, temp)
#define BINOP(op, left, right) ir_binop(g->arena, op, left, right)
#define MEM(address) ir_mem(g->arena, address, NULL)
#define CALL(function, args) ir_call(g->arena, function, args, NO_POS)
#define ESEQ(stm, exp) ir_eseq(g->arena, stm, exp)
#define MOVE(dst, src) ir_move(g->arena, dst, src)
#define EXP(exp) ir_exp(g->arena, exp)
#define JUMP(label) ir_jump(g->arena, label)
#define LABEL(label) ir_label(g->arena, label)
#define SEQ(...) ir_seq(g->arena, statements_of(g, (IrStm *[]){__VA_ARGS__, NULL}))
#define ARGS(...) expressions_of(g, (IrExp *[]){__VA_ARGS__, NULL})
#define ROUTINE(id, ...) CALL(NAME(routine_label(ROUTINE_##id)), ARGS(__VA_ARGS__))

/* grower.c */

typedef struct {
    IrExp *(*exp)(Grower *g); /* one of the two; it gives NULL if it does not apply here */
    IrStm *(*stm)(Grower *g);
    int weight;
    TopicSet topics;
} TreeRule;

const TreeRule *draw_rule(Grower *g, const TreeRule *rules, int count);
bool may_use(const Grower *g, TopicSet topics);
int draw(Grower *g, int low, int high);
bool odds(Grower *g, int percent);
#define ANY_OF(array) ((array)[draw(g, 0, COUNT_OF(array) - 1)])
#define ANY_IN(vec) ((vec).items[draw(g, 0, (vec).count - 1)])

IrStmList statements_of(Grower *g, IrStm *const *items); /* up to a NULL */
IrExpList expressions_of(Grower *g, IrExp *const *items);
IrExp *new_temp(Grower *g);
Label new_label(Grower *g);
Fragment *new_fragment(Grower *g, FragmentKind kind, const char *stem);

/* ints.c */

typedef struct {
    RelOp op;
    IrExp *left, *right;
} Test;

int edge_value(Grower *g);
IrExp *tamed(Grower *g, IrExp *exp); /* without `overflow`, small enough to be an operand */
IrExp *combined(Grower *g, IrExp *left, IrExp *right);  /* in a way that loses little of either */
IrExp *operation(Grower *g, IrExp *left, IrExp *right); /* by the next operator */
IrExp *int_below(Grower *g, int power_of_two);
IrExp *some_leaf(Grower *g);
IrExp *some_exp(Grower *g);
RelOp next_relop(Grower *g);
Test some_test(Grower *g);

/* places.c */

IrExp *plus(Grower *g, IrExp *base, int offset);
IrExp *some_variable(Grower *g);
IrExp *some_pointer(Grower *g);     /* NULL if the topics leave no memory */
IrExp *pointer_variable(Grower *g); /* likewise */
IrExp *some_word(Grower *g);        /* a MEM, or NULL */
IrStm *showing_area(Grower *g, IrExp *pointer);
IrExp *from_string(Grower *g);
IrStm *printing_text(Grower *g);

/* statements.c */

IrStm *showing(Grower *g, IrExp *value);
IrStm *changing(Grower *g, IrExp *place);
IrStm *jump_on(Grower *g, Test test, Label if_true, Label if_false);
IrStm *choosing(Grower *g, Test test, IrStm *if_true, IrStm *if_false);
IrStm *some_stm(Grower *g);

/* flow.c */

IrStm *some_escape(Grower *g); /* a jump to one of the exits; NULL if there is none */
IrStm *some_flow(Grower *g);

/* strides.c */

IrStm *striding(Grower *g);

/* hazards.c */

IrStm *some_hazard(Grower *g);

/* procedures.c */

Callee *some_callee(Grower *g, bool for_result); /* NULL if none can be afforded */
Callee *small_callee(Grower *g, int ints, bool takes_pointer, bool anew);
IrExpList arguments_for(Grower *g, const Callee *callee);
IrExp *call_to(Grower *g, const Callee *callee);

#endif
