/* One instruction in AT&T syntax. */
#include "x86/finish/finish.h"
#include "x86/write/writer.h"

static const char *const condition_names[] = {
    [REL_EQ] = "e",  [REL_NE] = "ne", [REL_LT] = "l",   [REL_GT] = "g",  [REL_LE] = "le",
    [REL_GE] = "ge", [REL_ULT] = "b", [REL_ULE] = "be", [REL_UGT] = "a", [REL_UGE] = "ae",
};

void write_numbered_label(Writer *w, int number)
{
    out_text(w->out, ".L");
    out_int(w->out, w->code->number);
    out_char(w->out, '_');
    out_int(w->out, number);
}

void write_label(Writer *w, const Block *block)
{
    if (block->is_landing)
        write_name(w->out, block->name);
    else
        write_numbered_label(w, block->index);
}

static void write_constant(Out *out, const Name *symbol, int32_t offset)
{
    if (symbol)
        write_name(out, symbol);
    if (symbol && offset > 0)
        out_char(out, '+');
    if (!symbol || offset != 0)
        out_int(out, offset);
}

/* On x86-64, an address in 32-bit registers wraps as the IR's do, whatever their upper halves
 * hold. The whole registers, a byte shorter, serve for lea, whose result is cut to a word anyway,
 * and for a place in the frame, since the stack of a C program may lie above 4 GiB. */
static void write_address(Writer *w, Operand address, bool is_accessed)
{
    note_shared_symbol(w->file, address.symbol);
    bool in_frame = address.area != NO_AREA;
    bool is_wide =
        target_is_64_bit(w->code->target) && (!is_accessed || (in_frame && !address.index));
    int size = is_wide ? 8 : WORD_SIZE;
    uint32_t shift = in_frame ? (uint32_t)(area_offset(w->code, address.area) + w->depth) : 0;
    if (address.symbol || (uint32_t)address.offset + shift != 0)
        write_constant(w->out, address.symbol, (int32_t)((uint32_t)address.offset + shift));
    if (!in_frame && !address.reg && !address.index) {
        out_text(w->out, target_is_64_bit(w->code->target) ? "(%rip)" : "");
        return;
    }
    out_char(w->out, '(');
    if (in_frame)
        out_text(w->out, is_wide ? "%rsp" : "%esp");
    else if (address.reg)
        out_text(w->out, register_name(address.reg, size));
    if (address.index) {
        out_char(w->out, ',');
        out_text(w->out, register_name(address.index, size));
    }
    if (address.index && address.scale > 1) {
        out_char(w->out, ',');
        out_int(w->out, address.scale);
    }
    out_char(w->out, ')');
}

static void write_operand(Writer *w, Opcode op, Operand operand, int size)
{
    switch (operand.kind) {
    case REGISTER:
        out_text(w->out, register_name(operand.reg, size));
        break;
    case IMMEDIATE:
        out_char(w->out, '$');
        write_constant(w->out, operand.symbol, operand.offset);
        break;
    case MEMORY:
        write_address(w, operand, op != OP_LEA);
        break;
    case VECTOR:
    case MASK:
        write_vector_register(w->out, operand);
        break;
    case ABSENT:
        break;
    }
}

void begin_instruction(Writer *w, const char *mnemonic, const char *suffix)
{
    out_char(w->out, '\t');
    out_text(w->out, mnemonic);
    out_text(w->out, suffix);
}

void end_instruction(Writer *w)
{
    if (w->file->listing.positions && w->pos.line > 0)
        out_format(w->out, "\t# %d:%d", w->pos.line, w->pos.column);
    out_char(w->out, '\n');
}

static void write_operands(Writer *w, const Instruction *instruction)
{
    Opcode op = instruction->op;
    const Operand *operands[] = {&instruction->b, &instruction->a, &instruction->dst};
    const OpcodeInfo *info = &opcodes[op];
    int sizes[] = {is_variable_shift(instruction) ? 1 : info->b_size, info->a_size, info->dst_size};
    const char *separator = "\t";
    Operand selector = instruction->vector ? instruction->vector->selector : NO_OPERAND;
    if (selector.kind != ABSENT && selector.kind != MASK) {
        out_text(w->out, separator);
        write_operand(w, op, selector, WORD_SIZE);
        separator = ", ";
    }
    for (int n = 0; n < COUNT_OF(operands); n++) {
        if (operands[n]->kind != ABSENT) {
            out_text(w->out, separator);
            write_operand(w, op, *operands[n], sizes[n] ? sizes[n] : WORD_SIZE);
            separator = ", ";
        }
    }
    if (selector.kind == MASK)
        out_format(w->out, "{%%k%d}", selector.offset);
}

static void write_callee(Writer *w, const Instruction *instruction)
{
    out_char(w->out, '\t');
    if (instruction->a.kind == IMMEDIATE) {
        write_name(w->out, instruction->a.symbol);
    } else {
        out_char(w->out, '*');
        write_operand(w, instruction->op, instruction->a, w->code->target->pointer_size);
    }
}

void write_instruction(Writer *w, const Instruction *instruction, const Block *destination)
{
    Opcode op = instruction->op;
    begin_instruction(w, instruction->vector ? instruction->vector->mnemonic : opcodes[op].mnemonic,
                      has_trait(instruction, READS_FLAGS) ? condition_names[instruction->condition]
                                                          : "");
    if (destination) {
        out_char(w->out, '\t');
        write_label(w, destination);
    } else if (op == OP_CALL || op == OP_FAIL || op == OP_JUMP_INDIRECT) {
        write_callee(w, instruction);
    } else {
        write_operands(w, instruction);
    }
    end_instruction(w);
}
