/* From an instruction to its node in a document. */
#include "x86/assem/spelling.h"

#include <ctype.h>

#define ARITHMETIC "V", "VI", "VIM"
#define SHIFT "V", "V", "VN"

const Operation operations[OP_FAIL + 1] = {
    [OP_MOVE] = {"move", "VM", "VIM", "_"},
    [OP_LOAD_BYTE] = {"load_byte", "V", "M", "_"},
    [OP_LEA] = {"address", "V", "M", "_"},
    [OP_ADD] = {"add", ARITHMETIC},
    [OP_SUB] = {"sub", ARITHMETIC},
    [OP_AND] = {"and", ARITHMETIC},
    [OP_OR] = {"or", ARITHMETIC},
    [OP_XOR] = {"xor", ARITHMETIC},
    [OP_NEG] = {"neg", "V", "V", "_"},
    [OP_NOT] = {"not", "V", "V", "_"},
    [OP_SHL] = {"shl", SHIFT},
    [OP_SHR] = {"shr", SHIFT},
    [OP_SAR] = {"sar", SHIFT},
    [OP_MUL] = {"mul", "V", "V", "VIM"},
    [OP_MUL_HIGH] = {"mul_high", "V", "V", "N"},
    [OP_DIV] = {"div", "V", "V", "V"},
    [OP_MOD] = {"mod", "V", "V", "V"},
    [OP_COMPARE] = {"compare", "_", "VM", "VIM"},
    [OP_TEST] = {"test", "_", "V", "VIM"},
    [OP_SET] = {"set", "V", "_", "_"},
    [OP_SELECT] = {"select", "V", "V", "V"},
    [OP_VECTOR] = {"vector", "VMX_", "VMX_", "NMX_"},
    [OP_ENTRY] = {"entry", "_", "_", "_"},
    [OP_CALL] = {"call", "V_", "VS", "_"},
    [OP_JUMP] = {"jump", "_", "_", "_"},
    [OP_BRANCH] = {"branch", "_", "_", "_"},
    [OP_JUMP_INDIRECT] = {"jump_to", "V", "VM", "_"},
    [OP_RETURN] = {"return", "_", "VIM_", "_"},
    [OP_FAIL] = {"fail", "_", "S", "_"},
};

const char *const area_names[] = {
    [INCOMING] = "%incoming", [LOCALS] = "%locals", [SPILLS] = NULL, [OUTGOING] = "%outgoing"};

NameList register_names(Arena *arena, RegSet set)
{
    NameList names = {0};
    EACH_REGISTER(reg, set)
        PUSH(arena, &names, name_of(register_name(reg, WORD_SIZE)));
    return names;
}

NameList destroyed_by(Arena *arena, const Target *target, const Instruction *instruction)
{
    return register_names(arena, clobbers(target, instruction));
}

typedef struct {
    Arena *arena;
    const Map *names;
    AssemInstruction *node;
    Out out;
} Speller;

/* A value's name ends in its number, so that a reader can put them back in order. */
static const Name *name_of_place(const Speller *s, Operand operand)
{
    if (operand.is_slot)
        return operand.area == INCOMING ? name_numbered("incoming", operand.offset)
                                        : name_numbered("slot", operand.offset / WORD_SIZE);
    if (operand.reg < FIRST_VALUE)
        return name_of(register_name(operand.reg, WORD_SIZE));
    int number = operand.reg - FIRST_VALUE + 1;
    const Name *temp = map_get(s->names, map_key(operand.reg));
    const char *text = temp && isalpha((unsigned char)temp->text[0]) ? temp->text : "t";
    if (text[0] == 't' && text[1 + strspn(text + 1, "0123456789")] == '\0' && temp != name_of("t"))
        return name_numbered("t", number);
    return name_format("%.*s.%d", (int)strcspn(text, "."), text, number);
}

static bool is_place(Operand operand)
{
    return operand.kind == REGISTER || operand.is_slot;
}

static void spell_place(Speller *s, Operand operand, bool is_written)
{
    NameList *list = is_written ? &s->node->defs : &s->node->uses;
    out_format(&s->out, "`%c%d", is_written ? 'd' : 's', list->count);
    PUSH(s->arena, list, name_of_place(s, operand));
}

static void begin_term(Speller *s, size_t start)
{
    out_text(&s->out, s->out.length > start ? "+" : "");
}

static void spell_sum(Speller *s, Operand sum)
{
    size_t start = s->out.length;
    out_text(&s->out, sum.area ? area_names[sum.area] : "");
    if (sum.reg) {
        begin_term(s, start);
        spell_place(s, in_register(sum.reg), false);
    }
    if (sum.index) {
        begin_term(s, start);
        spell_place(s, in_register(sum.index), false);
        out_format(&s->out, "*%d", sum.scale);
    }
    if (sum.symbol) {
        begin_term(s, start);
        out_text(&s->out, sum.symbol->text);
    }
    if (sum.offset > 0)
        begin_term(s, start);
    if (sum.offset != 0 || s->out.length == start)
        out_int(&s->out, sum.offset);
}

static void spell_operand(Speller *s, Operand operand, bool is_written)
{
    if (is_place(operand)) {
        spell_place(s, operand, is_written);
    } else if (operand.kind == MEMORY || operand.kind == IMMEDIATE) {
        out_text(&s->out, operand.kind == MEMORY ? "[" : "");
        spell_sum(s, operand);
        out_text(&s->out, operand.kind == MEMORY ? "]" : "");
    } else if (operand.kind == ABSENT) {
        out_char(&s->out, '?');
    } else {
        write_vector_register(&s->out, operand);
    }
}

static const char *suffix_of(const Instruction *instruction)
{
    if (has_trait(instruction, READS_FLAGS))
        return relop_names[instruction->condition];
    if (instruction->vector)
        return instruction->vector->mnemonic;
    if (instruction->call && instruction->call->may_be_variadic)
        return "variadic";
    return instruction->is_natural ? "natural" : NULL;
}

/* An update of memory names the word once, so that its address is read once. */
static void spell_code(Speller *s, Instruction *instruction)
{
    bool updates = has_trait(instruction, UPDATES_MEMORY) && !is_place(instruction->dst);
    if (instruction->dst.kind != ABSENT && !updates) {
        spell_operand(s, instruction->dst, true);
        out_text(&s->out, " = ");
    }
    out_text(&s->out, operations[instruction->op].name);
    if (suffix_of(instruction))
        out_format(&s->out, ".%s", suffix_of(instruction));
    Operand operands[3 + MAX_REGISTER_ARGUMENTS];
    int count = 0;
    for (int n = 1; n < operand_count(instruction); n++)
        if (n >= 3 || operand_at(instruction, n)->kind != ABSENT)
            operands[count++] = *operand_at(instruction, n);
    if (instruction->vector && instruction->vector->selector.kind != ABSENT)
        operands[count++] = instruction->vector->selector;
    for (int n = 0; n < count; n++) {
        out_text(&s->out, n ? ", " : " ");
        spell_operand(s, operands[n], instruction->op == OP_ENTRY);
    }
}

static void spell_move(Speller *s, const Instruction *move)
{
    s->node->kind = ASSEM_MOVE;
    for (int n = 0; n <= (move->op == OP_EXCHANGE); n++) {
        PUSH(s->arena, &s->node->defs, name_of_place(s, n ? move->a : move->dst));
        PUSH(s->arena, &s->node->uses, name_of_place(s, n ? move->dst : move->a));
    }
}

AssemInstruction *spell_instruction(Arena *arena, const Target *target, const Map *names,
                                    Instruction instruction)
{
    AssemInstruction *node = NEW(arena, AssemInstruction);
    Speller s = {arena, names, node};
    Opcode op = instruction.op;
    *node = (AssemInstruction){op >= OP_JUMP ? ASSEM_JUMP : ASSEM_OPER, instruction.pos};
    if ((op == OP_MOVE || op == OP_EXCHANGE) && is_place(instruction.dst) &&
        is_place(instruction.a)) {
        spell_move(&s, &instruction);
        return node;
    }
    spell_code(&s, &instruction);
    node->code = name_of(out_string(&s.out));
    out_close(&s.out);
    node->destroys = destroyed_by(arena, target, &instruction);
    if (instruction.call && instruction.call->site.line > 0) {
        PUSH(arena, &node->site, instruction.call->site.line);
        PUSH(arena, &node->site, instruction.call->site.column);
    }
    return node;
}
