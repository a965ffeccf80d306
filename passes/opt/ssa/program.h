/* The whole program: its procedures, and what is known of every label that they use. */
#ifndef SDT_OPT_PROGRAM_H
#define SDT_OPT_PROGRAM_H

#include "base/map.h"
#include "ir/region.h"
#include "ir/routines.h"
#include "ssa/graph.h"

typedef struct {
    int32_t length;
    int32_t first_word; /* up to four bytes, little-endian */
} Literal;

/* At most one of `function`, `routine`, `string` and `global` is set; none for an extern, or for
 * a fragment that has not been read yet. */
struct Symbol {
    Label label;
    Value address;
    Function *function;
    const Routine *routine;
    const Literal *string;
    const Fragment *global;
    bool is_array; /* a global that holds the cells of one, with no length before them */
};

struct Program {
    Arena arena;   /* lasts to the end */
    Arena code;    /* instructions, which compact_program moves */
    Arena flow;    /* likewise blocks and edges, which are often walked alone */
    Arena scratch; /* lasts for one step */
    FunctionList functions;
    FragmentList new_data; /* that steps have made */
    Symbol *empty;         /* the string "" among them, if it has been needed */
    Map symbols, constants, region_numbers;
    VEC(Region) regions;
    NameList labels;   /* of every symbol */
    bool has_regions;  /* the translator marks memory, and so keeps to types */
    bool has_externs;  /* C may touch any memory that it is shown, and call back */
    bool has_verbatim; /* some procedure was passed on unread, and may use anything */
    bool only_calls;   /* the call graph has shown that no procedure's address is taken */
    int size;          /* as read: see blocks_size */
    int inlining_growth, unrolling_growth, versioning_growth, threading_growth;
    int64_t values_kept, values_made; /* by the last compaction, and since */
    int stamps;
};

void program_begin(Program *program);
void program_free(Program *program);

Value *constant(Function *function, int32_t number);
Symbol *symbol_named(Program *program, Label label);
Value *routine_address(Function *function, RoutineId id);

/* Makes a global, with a label that starts with `stem` and is not in use. */
Symbol *add_global(Program *program, const char *stem, int32_t size, IntList words);
Value *empty_string(Program *program);

/* A number that no value or block has been stamped with. */
int new_stamp(Program *program);

/* Whether code may grow by `size`, which is then added to `*growth`. A small program can double
 * or more; a large one grows by a few percent, which keeps the later passes quick. */
bool afford_growth(const Program *program, int *growth, int size);

/* What a call is known to call; NULL for anything else, or with the wrong number of arguments. */
static inline const Symbol *called_symbol(const Value *value)
{
    bool direct = value->op == OP_CALL && value->args[CALLEE]->op == OP_SYMBOL;
    return direct ? value->args[CALLEE]->symbol : NULL;
}

static inline Function *called_function(const Value *value)
{
    const Symbol *symbol = called_symbol(value);
    Function *function = symbol ? symbol->function : NULL;
    return function && function->params.count == value->count - FIRST_ARGUMENT ? function : NULL;
}

static inline const Routine *called_routine(const Value *value)
{
    const Symbol *symbol = called_symbol(value);
    const Routine *routine = symbol ? symbol->routine : NULL;
    return routine && routine->arity == value->count - FIRST_ARGUMENT ? routine : NULL;
}

static inline bool calls_routine(const Value *value, RoutineId id)
{
    return called_routine(value) == &routines[id];
}

Value *argument(const Value *call, int index);

/* Whether a check's routine is one that never returns. If so the check can become the call of it.
 */
bool failure_ends_program(const Value *check);
void become_failure(Value *check);

bool is_new_record(const Value *value); /* of a constant size */
bool is_new_array(const Value *value);
bool is_new_object(const Value *value);
bool is_never_nil(const Value *value);

#endif
