/* Machine instructions.
 *
 * Until registers are allocated an instruction is `dst = a op b`, and names no machine register:
 * one that needs particular registers (a call, a division) only says which it destroys. So the
 * allocator meets no precoloured values. Afterwards finish/expand.c rewrites each into what the
 * processor has, and it is then written `mnemonic b, a, dst`, less the operands that it lacks. */
#ifndef SDT_X86_INSTRUCTION_H
#define SDT_X86_INSTRUCTION_H

#include "base/out.h"
#include "base/source.h"
#include "ir/operators.h"
#include "x86/target.h"

typedef enum { ABSENT, REGISTER, IMMEDIATE, MEMORY, VECTOR, MASK } OperandKind;

/* The part of the stack frame that an address counts from: see finish/frame.c. */
typedef enum { NO_AREA, INCOMING, LOCALS, SPILLS, OUTGOING } Area;

/* An immediate is symbol + offset. An address is area + symbol + offset + reg + index * scale.
 * A vector or mask register has its number in `offset`, and its size in `scale`. */
typedef struct {
    OperandKind kind : 8;
    Area area : 8;
    uint8_t scale;
    bool is_slot; /* the allocator has put this word of memory in a value's place */
    Reg reg, index;
    int32_t offset;
    const Name *symbol; /* as the assembler spells it */
} Operand;

#define NO_OPERAND ((Operand){ABSENT})

static inline Operand in_register(Reg reg)
{
    return (Operand){REGISTER, .reg = reg};
}

static inline Operand immediate(int32_t number)
{
    return (Operand){IMMEDIATE, .offset = number};
}

static inline Operand in_area(Area area, int32_t offset)
{
    return (Operand){MEMORY, area, .offset = offset};
}

static inline Operand as_slot(Operand word)
{
    word.is_slot = true;
    return word;
}

static inline Operand in_vector(int number)
{
    return (Operand){VECTOR, .offset = number};
}

static inline Operand low_half(Operand vector)
{
    return (Operand){VECTOR, .scale = 16, .offset = vector.offset};
}

static inline bool is_register(Operand operand, Reg reg)
{
    return operand.kind == REGISTER && operand.reg == reg;
}

static inline bool is_number(Operand operand)
{
    return operand.kind == IMMEDIATE && !operand.symbol;
}

static inline bool is_exactly(Operand operand, int32_t number)
{
    return is_number(operand) && operand.offset == number;
}

static inline bool mentions(Operand operand, Reg reg)
{
    return operand.reg == reg || operand.index == reg;
}

static inline bool same_operand(Operand x, Operand y)
{
    return x.kind == y.kind && x.reg == y.reg && x.offset == y.offset && x.index == y.index &&
           x.area == y.area && x.symbol == y.symbol && (!x.index || x.scale == y.scale);
}

typedef enum {
    OP_NOP,
    OP_MOVE,
    OP_LOAD_BYTE,
    OP_LEA,
    OP_ADD,
    OP_SUB,
    OP_AND,
    OP_OR,
    OP_XOR,
    OP_NEG,
    OP_NOT,
    OP_SHL,
    OP_SHR,
    OP_SAR,
    OP_MUL,
    OP_MUL_HIGH, /* the upper word of signed a times the number b, which is unsigned on x86-64 */
    OP_DIV,      /* b is not -1 */
    OP_MOD,
    OP_COMPARE, /* sets the flags, which only moves may separate from their readers */
    OP_TEST,
    OP_SET,    /* dst = condition ? 1 : 0 */
    OP_SELECT, /* dst = condition ? b : a */
    OP_VECTOR, /* any AVX instruction; it may set the flags */
    OP_ENTRY,  /* receives the arguments that come in registers */
    OP_CALL,   /* dst = a(arguments) */

    /* Every block ends in one of these. */
    OP_JUMP,
    OP_BRANCH,        /* to the first successor if the condition holds, or else the second */
    OP_JUMP_INDIRECT, /* to a; dst is a scratch register */
    OP_RETURN,
    OP_FAIL, /* calls a routine that never returns */

    /* These exist only after allocation. */
    OP_EXCHANGE,
    OP_CLEAR_HIGH, /* a move that is wanted even from a register to itself */
    OP_WIDEN_EAX,
    OP_DIVIDE_EAX,
    OP_MULTIPLY_EAX,
    OP_WIDEN_64,
    OP_MUL_64,
    OP_SAR_64,
    OP_PUSH,
    OP_ALIGN_STACK, /* for a call, once `a` more bytes have been pushed */
    OP_PROLOGUE,
} Opcode;

typedef enum {
    COMMUTES = 1,
    OVERWRITES_A = 2,   /* two-address: cheapest if dst and a share a register */
    UPDATES_MEMORY = 4, /* dst may be memory if it is also a */
    HARMLESS = 8,       /* cheap, and safe to run when its result is not wanted */
    KEEPS_FLAGS = 16,
    READS_FLAGS = 32,
    SETS_ZERO_FLAG = 64, /* by its result */
} OpcodeTrait;

typedef struct {
    const char *mnemonic; /* NULL if it is written in a way of its own, or expanded first */
    unsigned traits;
    uint8_t dst_size, a_size, b_size; /* of an operand in a register, if it is not a word */
} OpcodeInfo;

extern const OpcodeInfo opcodes[];

typedef struct {
    Operand arguments[MAX_REGISTER_ARGUMENTS]; /* registers and immediates */
    int count;
    Pos site;             /* where the routine reports an error, if it can */
    bool may_be_variadic; /* it may be a function of C's, such as printf */
} Call;

typedef struct {
    const char *mnemonic;
    Operand selector; /* a blend's fourth operand: it picks the lanes that come from b */
} VectorForm;

typedef struct {
    Opcode op : 8;
    RelOp condition : 8;
    bool has_spilled_operand;
    bool is_commuted;     /* for the time of allocation */
    bool is_natural;      /* OP_MUL_HIGH: a is not negative */
    bool is_seldom_taken; /* of a branch */
    Pos pos;
    Operand dst, a, b;
    Call *call;         /* OP_ENTRY, OP_CALL, OP_FAIL */
    VectorForm *vector; /* OP_VECTOR */
} Instruction;

typedef VEC(Instruction *) InstructionList;

static inline bool has_trait(const Instruction *instruction, OpcodeTrait trait)
{
    return (opcodes[instruction->op].traits & trait) != 0;
}

/* Counts dst, a, b and the arguments, whether present or not. */
static inline int operand_count(const Instruction *instruction)
{
    return 3 + (instruction->call ? instruction->call->count : 0);
}

static inline Operand *operand_at(Instruction *instruction, int n)
{
    if (n >= 3)
        return &instruction->call->arguments[n - 3];
    return n == 0 ? &instruction->dst : n == 1 ? &instruction->a : &instruction->b;
}

void write_vector_register(Out *out, Operand operand); /* or a mask register */

bool compares(const Instruction *instruction);
bool is_copy(const Instruction *instruction); /* from register to register */
bool is_variable_shift(const Instruction *instruction);
void erase(Instruction *instruction);
bool commute(Instruction *instruction); /* swaps a and b, if that can leave the meaning */

/* The registers that it destroys after it has read its operands, all but the READS_LATE ones. */
RegSet clobbers(const Target *target, const Instruction *instruction);

/* Those of them that it still needs when it starts on its result, which must be elsewhere: for the
 * count of a shift, or a multiplier too large for an immediate. */
RegSet lasting_clobbers(const Target *target, const Instruction *instruction);

typedef enum { READS = 1, WRITES = 2, READS_LATE = 4, IN_ADDRESS = 8 } Role;

/* Every mention of a register in one instruction, reads before writes. */
typedef struct {
    struct {
        Reg *reg;
        unsigned roles;
    } items[6 + MAX_REGISTER_ARGUMENTS];
    int count;
} Mentions;

void find_mentions(Instruction *instruction, Mentions *found);

#endif
