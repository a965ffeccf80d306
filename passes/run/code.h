/* The form in which a document of any stage is run: instructions over numbered registers, with
 * every name resolved. Each activation of a procedure has registers of its own.
 *
 * The functions here build it, one procedure at a time. A value that is computed lands in a scratch
 * register, which is free again once an instruction has used it as an operand. */
#ifndef SDT_RUN_CODE_H
#define SDT_RUN_CODE_H

#include "ast/ast.h"
#include "base/map.h"
#include "doc/document.h"
#include "ir/routines.h"
#include "memory.h"

/* A register holds a Word, or something above every Word, which stops whatever computes with it. */
typedef uint64_t Register;

#define UNSET (~(Register)0)
#define OVERWRITTEN (UNSET - 1)          /* by a call, in register code */
#define NO_RESULT_OF ((Register)1 << 32) /* plus the address of what was called */
#define T_ARRAY ((Register)2 << 32)      /* plus its address: in T an array is not a number */

enum { ZERO_REGISTER, FIRST_PARAMETER };

/* A register plus a constant. Either can be zero, so one form serves for both. */
typedef struct {
    int base;
    Word plus;
} Operand;

typedef VEC(Operand) OperandList;

typedef enum {
    /* These go on to the next instruction, unless the document is at fault. */
    DO_MOVE,        /* result = a */
    DO_COPY,        /* result = the register of a, which must be set but need hold no Word */
    DO_OVERWRITE,   /* `detail` registers from `result` on become OVERWRITTEN */
    DO_ADD,         /* result = a + b */
    DO_SUBTRACT,    /* result = a - b */
    DO_MULTIPLY,    /* result = a * b */
    DO_BINOP,       /* result = a OP b, where `detail` is a BinOp that does not divide */
    DO_COMPARE,     /* result = 1 or 0, where `detail` is a RelOp */
    DO_LOAD,        /* result = the word at a */
    DO_STORE,       /* the word at a = b */
    DO_GET_OUTER,   /* result = register a.plus of the latest activation of procedure `detail` */
    DO_SET_OUTER,   /* that register = b */
    DO_OPEN_FRAME,  /* result = FP of a frame with a.plus bytes below and b.plus above */
    DO_CLOSE_FRAME, /* the same sizes */
    DO_WRAP_ARRAY,  /* result = a, as a T_ARRAY */
    DO_NOTE,        /* nothing, but an observer sees the Note `detail` about a */

    /* These may stop the program or go elsewhere. */
    DO_UNWRAP_ARRAY, /* result = the address of the T_ARRAY in a; b, if any, for 0 */
    DO_DIVIDE,       /* as DO_BINOP, for DIV and MOD */
    DO_CHECK_INDEX,  /* result = the address of element b of a, which has `detail` bytes */
    DO_CHECK_NIL,    /* result = a, unless it is nil */
    DO_JUMP,         /* to `detail`, as for the branches on a and b */
    DO_IF_EQ,
    DO_IF_NE,
    DO_IF_LT,
    DO_IF_LE,
    DO_IF_ULT,
    DO_IF_ULE,
    DO_JUMP_AT, /* to the label whose address is a */
    DO_CALL,    /* result = procedure `detail` (arguments) */
    DO_ROUTINE, /* result = routine `detail` (arguments) */
    DO_CALL_AT, /* result = what has the address a (arguments) */
    DO_RETURN,  /* a, whatever it holds */
    DO_HALT,
    DO_COUNT, /* one execution of each of `detail` sites, from `site` on */
    DO_TRACE, /* the Event `detail`, with `arguments` */
} Opcode;

typedef struct {
    Opcode opcode;
    int result; /* a register */
    Operand a, b;
    int detail;
    int site;
    OperandList arguments;
} Instruction;

/* A node of the document: what instructions are counted, traced and blamed as. */
typedef struct {
    const char *kind;
    Pos pos;               /* for a run-time error */
    const void *statement; /* the node itself, or the one around it that messages show */
    int procedure;
    int outer;         /* the site around it, which has a lower number */
    const void *node;  /* the node itself */
    uint64_t executed; /* kept only for the first site of each DO_COUNT */
} Site;

typedef struct {
    const Name *name; /* NULL unless the document names it */
    bool is_scratch;
} RegisterUse;

/* A node that holds all of a procedure's statements, and its jq path. */
typedef struct {
    const char *path;
    const Family *family;
    const void *node;
} Origin;

typedef struct {
    const Name *name;
    Word address;
    int parameters;
    int entry; /* an index into the instructions */
    VEC(RegisterUse) registers;
    Register *latest; /* while running: the registers of its newest activation */
    Origin origin;
} Callee;

typedef enum { SYMBOL_PROCEDURE, SYMBOL_ROUTINE, SYMBOL_EXTERN, SYMBOL_LABEL } SymbolKind;

/* Code that has an address. */
typedef struct {
    SymbolKind kind;
    const Name *name;
    int index; /* of the procedure, the routine or the mark */
} Symbol;

/* A place in the instructions, which can be jumped to before it is known. */
typedef int Mark;

typedef enum { EVENT_STATEMENT, EVENT_VALUE, EVENT_ENTER, EVENT_RETURN } Event;

/* What evaluation does that takes no instruction. */
typedef enum {
    NOTE_LEAF, /* the site is a constant or a variable, and this is its turn */

    /* Only in typed. Operands whose order Tiger's manual leaves open: */
    NOTE_OPERANDS,     /* the first begins */
    NOTE_NEXT_OPERAND, /* another begins */
    NOTE_OPERANDS_END,
    NOTE_TRUTH,   /* the value is taken as true or false */
    NOTE_SETTLED, /* the last such value has given an & or | its value */
} Note;

/* Writes a site's statement on one line, in the notation of its stage. */
typedef struct Code Code;
typedef void StatementWriter(Out *out, const Code *code, const Site *site);

struct Code {
    Arena *arena;
    Memory *memory;
    Document *document;
    bool counting, tracing;
    bool observed; /* every node leaves an instruction of its own: nothing is folded */
    StatementWriter *write_statement;
    Program program; /* of a typed document */

    VEC(Instruction) instructions;
    VEC(Callee) procedures;
    VEC(Site) sites;
    VEC(Symbol) symbols; /* the routines come first */
    IntList marks;       /* the instruction at each */
    Map jump_targets;    /* see code_may_jump */
    int start;           /* the first instruction to run */

    /* While building. */
    int procedure, site;
    IntList free_scratch;
    int block_start; /* no mark lies after this instruction */
    int open_count;  /* the DO_COUNT that can take in one more site, or 0 */
};

void code_init(Code *code);

/* Procedures are declared, which gives their addresses; then each is begun and built. */
Word code_declare(Code *code, const Name *name, int parameters);
void code_begin(Code *code, Word procedure);
void code_finish(Code *code, Word main_procedure);

/* Gives the symbol's address. */
Word code_add_symbol(Code *code, Symbol symbol);
const Symbol *code_symbol_at(const Code *code, Word address);    /* NULL if there is none */
const Callee *code_procedure_at(const Code *code, Word address); /* NULL if there is none */
Word code_routine_address(RoutineId id);

/* The instructions that follow belong to this node. Returns the site to go back to after it. */
int code_visit(Code *code, const char *kind, Pos pos, const void *statement);
void code_trace(Code *code, Event event, Operand value); /* does not use up the value */
void code_note(Code *code, Note note, Operand value);    /* likewise */

Operand constant(Word value);
Operand in_register(int number);
int code_register(Code *code, const Name *name);
int code_scratch(Code *code);
void code_discard(Code *code, Operand value);

void code_emit(Code *code, Instruction instruction);
Operand code_compute(Code *code, Instruction instruction); /* into a scratch register */
void code_move(Code *code, int destination, Operand value);

/* The value as it is now, safe from later assignments: for one use, or for any number. */
Operand code_snapshot(Code *code, Operand value);
Operand code_hold(Code *code, Operand value);

Operand code_binop(Code *code, BinOp op, Operand left, Operand right);
Operand code_compare(Code *code, RelOp op, Operand left, Operand right);
Operand code_element(Code *code, Operand array, Operand index, int width); /* its checked address */
Operand code_load(Code *code, Operand address);
void code_store(Code *code, Operand address, Operand value);
Operand code_call(Code *code, Operand function, OperandList arguments);
Operand code_routine(Code *code, RoutineId id, const Operand *arguments);
void code_return(Code *code, Operand value);

Mark code_mark(Code *code);
void code_place(Code *code, Mark mark);
void code_jump(Code *code, Mark mark);
void code_branch(Code *code, RelOp op, Operand left, Operand right, Mark if_true);

/* A computed jump may go only to the labels that were allowed for its site. */
void code_allow_jump(Code *code, Word label);
bool code_may_jump(const Code *code, int site, Word label);

#endif
