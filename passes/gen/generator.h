/* The generator grows a program from the top down, by drawing rules from weighted tables.
 *
 * It never runs the program, so every rule keeps these promises by construction:
 *   - Safe. A sort promises that its arrays are long enough and its records not nil; indexes and
 *     divisors are forced into range. Only fault.c breaks this, on purpose.
 *   - Finite and quick. Loops count with a variable that nothing else assigns, recursion burns
 *     fuel, and each node is charged to a budget as often as it may run.
 *   - Observed. Values are folded into a checksum, which is printed.
 *   - On topic. A rule lists the topics that it cannot do without, and asks before it uses others.
 *     Without `order`, an expression calls only pure functions. Without `overflow`, see range.c.
 *
 * C leaves the order of arguments open, so no expression here holds two calls that draw random
 * numbers or names, unless one is an argument of the other. Nodes are never changed once built,
 * and may be shared. */
#ifndef SDT_GEN_GENERATOR_H
#define SDT_GEN_GENERATOR_H

#include "ast/ast.h"
#include "base/map.h"
#include "dialect.h"
#include "random.h"

typedef struct Sort Sort;
typedef VEC(const Sort *) SortList;

/* A type, and what holds of all its values. */
struct Sort {
    TypeKind kind;
    const Name *name;
    const Name *alias;   /* optional */
    const Name *digest;  /* the function that sums a value up in an int */
    const Sort *element; /* array */
    int length;          /* array: it has at least so many cells */
    SortList parts;      /* tuple; record, which with LINKS also has `next`: its own sort, or nil */
    int cells;           /* roughly, the work of making or digesting a value */
};

typedef struct Variable Variable;

struct Variable {
    const Name *name;
    const Sort *sort;
    bool reserved; /* only the rule that declared it may assign it, and nothing hides it */
    bool hidden;
    Variable *hides;
    int low, high; /* what is known of a reserved int */
};

typedef struct {
    const Name *name;
    SortList parameters;
    const Sort *result; /* NULL for none */
    int fuel;           /* if not 0, it recurs as deep as its first argument, at most this */
    long work;          /* of one call */
    Variable *assigns;  /* optional: a variable outside it that it assigns */
    bool is_pure;       /* it changes nothing but its own variables */
} Function;

typedef struct Block Block;

struct Block {
    Block *outer;
    ExprList items;
    int first_variable, first_function;
};

/* The function being written, or the main program. */
typedef struct Frame Frame;

struct Frame {
    Frame *outer;
    Function *function; /* NULL in the main program */
    int first_variable;
    Variable *checksum; /* the program's, a local one that goes into the result, or NULL */
    bool in_loop;
    long repeats; /* how often the current point may run in one call */
    long work, budget;
};

typedef struct {
    Arena *arena;
    const Language *language;
    const Dialect *dialect;
    unsigned features;
    TopicSet without;
    bool portable;
    uint64_t seed;
    Random random;
    Map ranges; /* of expressions */

    SortList sorts;
    const Sort *integer, *boolean, *string; /* NULL if the language has none */
    ExprList top_level;                     /* declarations */
    Variable *checksum;
    Variable *zero; /* 0, though no optimizer can tell */
    int names;      /* made so far */

    VEC(Variable *) variables; /* in scope, the globals first */
    VEC(Function *) functions;
    int globals;
    Block *block;
    Frame *frame;

    const Sort *wanted; /* of the rule that is running */
    int depth;          /* how much deeper expressions may get */
    int nesting;        /* of statements */
    int allowance;      /* statements left for this section of the program */
    int faults;         /* run-time errors that statements may still plant */
} Generator;

/* choice.c */

typedef struct {
    Expr *(*make)(Generator *g); /* gives NULL, and emits nothing, if it does not apply here */
    int weight;
    unsigned needs; /* features */
    TopicSet topics;
} Rule;

bool has(const Generator *g, unsigned features);
bool allows(const Generator *g, TopicSet topics);
int between(Generator *g, int low, int high);
bool chance(Generator *g, int percent);
#define ONE_OF(g, array) ((array)[between(g, 0, COUNT_OF(array) - 1)])
#define ONE_IN(g, vec) ((vec).items[between(g, 0, (vec).count - 1)])

Expr *apply_rule(Generator *g, const Rule *rules, int count); /* NULL if none applied */
#define APPLY_RULE(g, rules) apply_rule(g, rules, COUNT_OF(rules))

/* Work is counted in nodes, for one pass through the current point. */
void charge(Generator *g, long work);
bool affords(const Generator *g, long work);

/* range.c. Where overflow is allowed, expressions pass through these unchanged. */

enum { LARGEST_INT = 500000000, STORED_LIMIT = 1000000, STORED_BITS = 20 };

void define_range_helpers(Generator *g);
bool can_wrap(const Generator *g); /* otherwise a value that may be too large is lost */
Expr *with_range(Generator *g, Expr *e, int64_t low, int64_t high);
Expr *storable(Generator *g, Expr *e);
Expr *divisible(Generator *g, Expr *e); /* in a portable program, not negative */
Expr *arithmetic_in_range(Generator *g, Expr *left, Operator op, Expr *right);

/* sort.c */

void invent_sorts(Generator *g);
const Sort *any_sort(Generator *g);
const Sort *int_array_sort(const Generator *g); /* the first; it needs the topic `arrays` */
const Sort *unlisted_array_sort(Generator *g, const Sort *element); /* no rule draws it */
const Sort *sort_of_kind(Generator *g, TypeKind kind);              /* NULL if there is none */
bool sort_reaches(const Sort *from, const Sort *to);                /* by indexes and fields */
/* A tuple literal is taken for an array unless its place says what is expected. */
bool needs_expected_type(const Sort *sort, const Expr *value);
TypeSyntax *spell_name(Generator *g, const Name *name);
TypeSyntax *spell_sort(Generator *g, const Sort *sort);
TypeSyntax *spell_array(Generator *g, TypeSyntax *element, Expr *size);
const Name *field_name(int index);

/* scope.c */

const Name *unique_name(Generator *g, const char *stem);
void open_block(Generator *g);
void emit(Generator *g, Expr *item);
Expr *close_block(Generator *g);
Expr *close_block_with(Generator *g, Expr *last);

Variable *introduce(Generator *g, const char *stem, const Sort *sort); /* emits nothing */
Variable *introduce_hiding(Generator *g, const char *stem, const Sort *sort);
void emit_declaration(Generator *g, const Variable *variable, Expr *value);
Variable *declare(Generator *g, const Sort *sort, Expr *value);
Variable *declare_reserved(Generator *g, const char *stem, Expr *value);

typedef bool VariableTest(const Variable *variable, const Sort *sort);
Variable *find_variable(Generator *g, VariableTest *test, const Sort *sort); /* NULL if none */
Variable *variable_of(Generator *g, const Sort *sort);
Variable *assignable_of(Generator *g, const Sort *sort);
Variable *known_int(Generator *g); /* one whose range is small */

/* observe.c */

Expr *open_helper(Generator *g, const char *name, const Sort *parameter, const Sort *result);
void close_helper(Generator *g, Expr *last);
void define_helpers(Generator *g);
void use_as_checksum(Generator *g, Variable *variable);
Expr *observation(Generator *g, const Sort *sort, Expr *value);
Expr *observed_effect(Generator *g, const Sort *sort, Expr *value); /* one with side effects */
void observe(Generator *g, Expr *number);
void observe_block(Generator *g); /* the variables of the open block */

/* outside.c */

void define_show(Generator *g);
Expr *print_line(Generator *g, Expr *number);
Expr *input_byte(Generator *g);    /* NULL if there is no way */
Expr *some_exchange(Generator *g); /* a statement of input or output */
void emit_risky_reads(Generator *g);
Expr *some_status(Generator *g);
Expr *some_exit(Generator *g); /* a statement */

/* integer.c */

int interesting_int(Generator *g);
int interesting_divisor(Generator *g);
Expr *opaque(Generator *g, int value);
Expr *maybe_opaque(Generator *g, int value);
Expr *below(Generator *g, int limit); /* some int from 0 to limit - 1 */
Expr *int_leaf(Generator *g);
Expr *some_int(Generator *g);
Operator some_arithmetic(Generator *g); /* one that cannot fail */
Operator some_division(Generator *g);

/* condition.c */

Operator some_comparison(Generator *g);
Expr *some_condition(Generator *g);

/* value.c */

Expr *some_value(Generator *g, const Sort *sort);
Expr *some_place(Generator *g, const Sort *sort);   /* assignable; NULL if there is none */
Expr *steady_place(Generator *g, const Sort *sort); /* the same, and free of side effects */
Expr *filled_array(Generator *g, const Sort *sort, Expr *size, Expr *value);
Expr *new_array(Generator *g, const Sort *sort, Expr *size);
Expr *apply_value_rule(Generator *g, const Sort *sort, const Rule *rules, int count);
Expr *any_sort_rule(Generator *g); /* a rule that gives whatever sort is wanted */

/* text.c */

Expr *some_string(Generator *g);
Expr *int_from_string(Generator *g);
Expr *string_building(Generator *g); /* a statement */
Expr *string_length(Generator *g, Expr *string);
Expr *string_byte(Generator *g, Expr *string, Expr *index);

/* statement.c */

void emit_statements(Generator *g, int count);
Expr *some_block(Generator *g);
void declare_some(Generator *g, const Sort *sort);
Expr *some_jump(Generator *g); /* a break or a return under a condition; NULL if none fits */
Expr *update(Generator *g, Expr *place); /* changes an int, keeping something of the old value */

/* loop.c */

typedef struct {
    Variable *counter;
    Expr *from, *to; /* of a for */
    Expr *test;      /* of any other loop */
    int step;
    bool runs_once; /* at least */
    bool was_in_loop;
    long outer_repeats;
} Loop;

bool affords_loop(const Generator *g, int trips);

/* Statements emitted between these two run with the counter at each value from low to high; or,
 * without LOOPS, at one of them. With LOOPS, high may be low - 1. */
Loop open_loop(Generator *g, int low, int high);
Expr *close_loop(Generator *g, const Loop *loop);
Expr *some_loop(Generator *g);

/* function.c */

Function *new_function(Generator *g, const Name *name, const Sort *result);
Variable **open_function(Generator *g, Function *function); /* gives the parameters */
Expr *giving(Generator *g, Expr *result); /* as the last statement of a function */
Expr *close_function(Generator *g, Expr *last);
Expr *some_result(Generator *g);
Function *callable(Generator *g, const Sort *result); /* by a statement; NULL if there is none */
Function *callable_in_operand(Generator *g, const Sort *result);
Expr *call_of(Generator *g, const Function *function);
Expr *observed_call(Generator *g, const Function *function);
Expr *some_function(Generator *g); /* defines one, and gives a statement that calls it */

/* idiom.c, memory.c, lanes.c, fault.c: each gives a statement. */

Expr *scalar_idiom(Generator *g);
Expr *memory_idiom(Generator *g);
Expr *lane_loops(Generator *g);
Expr *failing_lane_loop(Generator *g);
Expr *some_fault(Generator *g);
Expr *averted_fault(Generator *g);

#endif
