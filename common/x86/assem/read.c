/* From a node of a document to an instruction, refusing any that the later phases could not take.
 */
#include "x86/assem/spelling.h"

#include <ctype.h>
#include <stdlib.h>

static const char SYMBOL_MARKS[] = "_.$";

typedef struct {
    const Spelling *spelling;
    const AssemInstruction *given;
    const char *at;
    int defs, uses; /* mentioned so far */
    const char *problem;
} Reader;

#define REFUSE(r, ...)                                                                             \
    ((r)->problem = (r)->problem ? (r)->problem : arena_format((r)->spelling->arena, __VA_ARGS__))

Reg register_named(const Name *name)
{
    for (Reg reg = EAX; reg < FIRST_VALUE; reg++)
        if (strcmp(name->text, register_name(reg, WORD_SIZE)) == 0)
            return reg;
    return NO_REG;
}

static size_t symbol_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) ||
           (text[length] && strchr(SYMBOL_MARKS, text[length])))
        length++;
    return isdigit((unsigned char)text[0]) || text[0] == '$' ? 0 : length;
}

bool is_symbol(const Name *name)
{
    return symbol_length(name->text) == (size_t)name->length;
}

static bool skip(Reader *r, const char *text)
{
    bool is_next = strncmp(r->at, text, strlen(text)) == 0;
    r->at += is_next ? strlen(text) : 0;
    return is_next;
}

static void refuse_rest(Reader *r)
{
    REFUSE(r, "cannot read \"%s\" from \"%s\" on", r->given->code->text, r->at);
}

static int32_t read_number(Reader *r, long least, long most)
{
    char *end = NULL;
    long number = strtol(r->at, &end, 10);
    if (!isdigit((unsigned char)r->at[*r->at == '-']) || number < least || number > most) {
        refuse_rest(r);
        return 0;
    }
    r->at = end;
    return (int32_t)number;
}

static bool has_argument_at(const Spelling *s, long offset)
{
    int on_stack = s->fragment->head.procedure.params.count - s->target->register_arguments;
    return offset >= 0 && offset % s->target->pointer_size == 0 &&
           offset / s->target->pointer_size < on_stack;
}

static Operand place_named(Reader *r, const Name *name)
{
    const Spelling *s = r->spelling;
    int number = (int)map_get_int(&s->numbers, name, 0);
    if (is_register_name(name) && !s->is_allocated)
        REFUSE(r, "in assem the names are values, and %s is a register's", name->text);
    else if (is_register_name(name) && !(s->target->registers & REG_BIT(register_named(name))))
        REFUSE(r, "the machine has no register %s", name->text);
    if (!s->is_allocated || is_register_name(name))
        return in_register(s->is_allocated ? register_named(name) : FIRST_VALUE + number);
    long offset = incoming_offset(name);
    if (offset >= 0 && !has_argument_at(s, offset))
        REFUSE(r, "no argument arrives in %s", name->text);
    return offset >= 0 ? as_slot(in_area(INCOMING, (int32_t)offset))
                       : as_slot(in_area(SPILLS, number * WORD_SIZE));
}

/* Each def and each use stands in the code once, in order. */
static Operand read_place(Reader *r, bool is_written)
{
    NameList names = is_written ? r->given->defs : r->given->uses;
    int *count = is_written ? &r->defs : &r->uses;
    if (!skip(r, is_written ? "`d" : "`s"))
        refuse_rest(r);
    read_number(r, *count, *count);
    if (*count == names.count)
        REFUSE(r, "\"%s\" needs more %s", r->given->code->text, is_written ? "defs" : "uses");
    return r->problem ? NO_OPERAND : place_named(r, names.items[(*count)++]);
}

static Reg read_address_register(Reader *r)
{
    Operand place = read_place(r, false);
    if (place.is_slot)
        REFUSE(r, "%s is not a register, and an address needs one",
               r->given->uses.items[r->uses - 1]->text);
    return place.reg;
}

static void read_term(Reader *r, Operand *sum)
{
    size_t length = symbol_length(r->at);
    if (*r->at == '`' && !sum->index) {
        Reg reg = read_address_register(r);
        sum->scale = skip(r, "*") ? (uint8_t)read_number(r, 1, 8) : 0;
        if ((sum->scale & (sum->scale - 1)) || (!sum->scale && (sum->reg || sum->area)))
            refuse_rest(r);
        *(sum->scale ? &sum->index : &sum->reg) = reg;
    } else if (length > 0 && !sum->symbol) {
        sum->symbol = name_of_bytes(r->at, length);
        r->at += length;
    } else if (sum->offset == 0) {
        sum->offset = read_number(r, INT32_MIN, INT32_MAX);
    } else {
        refuse_rest(r);
    }
}

static Operand read_sum(Reader *r, OperandKind kind)
{
    Operand sum = {kind};
    for (Area area = INCOMING; area <= OUTGOING && !sum.area; area++)
        sum.area = area_names[area] && skip(r, area_names[area]) ? area : NO_AREA;
    if (!sum.area)
        read_term(r, &sum);
    while (!r->problem && (skip(r, "+") || *r->at == '-'))
        read_term(r, &sum);
    if (kind == MEMORY ? !skip(r, "]") : sum.area || sum.reg || sum.index)
        refuse_rest(r);
    if (sum.area == INCOMING &&
        (!argument_fetched(r->given) || !has_argument_at(r->spelling, sum.offset)))
        REFUSE(r, "\"%s\" is not a move from an argument on the stack", r->given->code->text);
    return sum;
}

static Operand read_operand(Reader *r, bool is_written)
{
    static const char *const sizes[] = {"%xmm", "%ymm", "%zmm"};
    int last_vector = r->spelling->target->vector_registers - 1;
    for (int size = 0; size < COUNT_OF(sizes); size++)
        if (skip(r, sizes[size]))
            return (Operand){VECTOR, .scale = 16 << size, .offset = read_number(r, 0, last_vector)};
    if (skip(r, "%k"))
        return (Operand){MASK, .offset = read_number(r, 1, 1)};
    if (*r->at == '`')
        return read_place(r, is_written);
    return skip(r, "?") ? NO_OPERAND : read_sum(r, skip(r, "[") ? MEMORY : IMMEDIATE);
}

static const char *read_word(Reader *r)
{
    const char *start = r->at;
    while (isalnum((unsigned char)*r->at) || *r->at == '_')
        r->at++;
    return name_of_bytes(start, (size_t)(r->at - start))->text;
}

static void read_suffix(Reader *r, Instruction *instruction)
{
    const char *suffix = skip(r, ".") ? read_word(r) : "";
    RelOp condition = 0;
    while (relop_names[condition] && strcmp(suffix, relop_names[condition]) != 0)
        condition++;
    if (has_trait(instruction, READS_FLAGS) && relop_names[condition])
        instruction->condition = condition;
    else if (instruction->vector && (*suffix == 'v' || *suffix == 'k'))
        instruction->vector->mnemonic = suffix;
    else if (instruction->op == OP_CALL && strcmp(suffix, "variadic") == 0)
        instruction->call->may_be_variadic = true;
    else if (instruction->op == OP_MUL_HIGH && strcmp(suffix, "natural") == 0)
        instruction->is_natural = true;
    else if (*suffix || instruction->vector || has_trait(instruction, READS_FLAGS))
        REFUSE(r, "\"%s\" does not have the right suffix", r->given->code->text);
}

static void read_operation(Reader *r, Instruction *instruction)
{
    const char *word = read_word(r);
    for (Opcode op = OP_MOVE; op <= OP_FAIL; op++)
        if (strcmp(word, operations[op].name) == 0)
            instruction->op = op;
    Opcode op = instruction->op;
    if (op == OP_NOP)
        REFUSE(r, "there is no operation \"%s\"", word);
    else if ((op >= OP_JUMP) != (r->given->kind == ASSEM_JUMP))
        REFUSE(r, "the kind of \"%s\" is %s", word, op >= OP_JUMP ? "JUMP" : "OPER");
    if (op == OP_ENTRY || op == OP_CALL || op == OP_FAIL)
        instruction->call = NEW(r->spelling->arena, Call);
    if (op == OP_VECTOR)
        instruction->vector = NEW(r->spelling->arena, VectorForm);
    read_suffix(r, instruction);
}

/* Where the operand with this number, after the operation, belongs; NULL if it is one too many. */
static Operand *room_for(const Reader *r, Instruction *instruction, int n)
{
    Call *call = instruction->call;
    if (call && (n > 0 || instruction->op == OP_ENTRY)) {
        int most = instruction->op == OP_FAIL ? MAX_REGISTER_ARGUMENTS
                                              : r->spelling->target->register_arguments;
        return call->count < most ? &call->arguments[call->count++] : NULL;
    }
    if (n == 2 && instruction->vector)
        return &instruction->vector->selector;
    return n < 2 ? operand_at(instruction, n + 1) : NULL;
}

static void read_code(Reader *r, Instruction *instruction)
{
    if (strstr(r->at, " = ")) {
        instruction->dst = read_operand(r, true);
        if (!skip(r, " = "))
            refuse_rest(r);
    }
    read_operation(r, instruction);
    for (int n = 0; !r->problem && *r->at; n++) {
        Operand *operand = room_for(r, instruction, n);
        if (operand && skip(r, n ? ", " : " "))
            *operand = read_operand(r, instruction->op == OP_ENTRY);
        else
            refuse_rest(r);
    }
    if (r->defs < r->given->defs.count || r->uses < r->given->uses.count)
        REFUSE(r, "\"%s\" has no room for so many defs or uses", r->given->code->text);
    IntList site = r->given->site;
    if (site.count == 2 && site.items[0] > 0 && site.items[1] > 0 && instruction->call)
        instruction->call->site = (Pos){site.items[0], site.items[1]};
    else if (site.count > 0)
        REFUSE(r, "only a call has a site, which is [line, column], both counted from 1");
}

static bool has_form(Operand operand, const char *forms)
{
    static const char letters[] = {
        [ABSENT] = '_', [REGISTER] = 'V', [IMMEDIATE] = 'I',
        [MEMORY] = 'M', [VECTOR] = 'X',   [MASK] = 'X',
    };
    return strchr(forms, operand.is_slot ? 'V' : letters[operand.kind]) ||
           (is_number(operand) && strchr(forms, 'N')) ||
           (operand.kind == IMMEDIATE && operand.offset == 0 && operand.symbol &&
            strchr(forms, 'S'));
}

static bool is_in_memory(Operand operand)
{
    return operand.kind == MEMORY && !operand.is_slot;
}

static void check_forms(Reader *r, Instruction *instruction)
{
    Operation form = operations[instruction->op];
    if (has_trait(instruction, SETS_ZERO_FLAG) && instruction->dst.kind == ABSENT) {
        instruction->dst = instruction->a;
        form = (Operation){form.name, "M", "M", instruction->op == OP_NEG ? "_" : "VI"};
    }
    bool fits = has_form(instruction->dst, form.dst) && has_form(instruction->a, form.a) &&
                has_form(instruction->b, form.b) &&
                (!instruction->vector || has_form(instruction->vector->selector, "NX_")) &&
                (instruction->op != OP_MOVE || !has_form(instruction->dst, "V") ||
                 !has_form(instruction->a, "V")) &&
                (!is_in_memory(instruction->a) ||
                 !is_in_memory(instruction->op == OP_MOVE ? instruction->dst : instruction->b));
    for (int n = 3; n < operand_count(instruction); n++)
        fits &= has_form(*operand_at(instruction, n), instruction->op == OP_ENTRY ? "V_" : "VI");
    if (!fits)
        REFUSE(r, "\"%s\" does not have the operands of any instruction", r->given->code->text);
}

/* Any MOVE may have one slot. Other instructions may have those that allocate/cost.c gives them. */
static bool can_take_slots(const Target *target, const Instruction *instruction)
{
    Opcode op = instruction->op;
    Operand dst = instruction->dst;
    bool a_in_memory = instruction->a.kind == MEMORY;
    bool b_in_memory = instruction->b.kind == MEMORY;
    if (op == OP_MOVE)
        return dst.kind != MEMORY || !a_in_memory || same_operand(dst, instruction->a);
    if (compares(instruction))
        return !a_in_memory || !b_in_memory;
    if (dst.kind == MEMORY && has_trait(instruction, UPDATES_MEMORY))
        return same_operand(dst, instruction->a)
                   ? !b_in_memory
                   : has_trait(instruction, COMMUTES) && same_operand(dst, instruction->b) &&
                         !a_in_memory;
    if (op == OP_EXCHANGE || is_variable_shift(instruction) || op == OP_MUL_HIGH)
        return !dst.is_slot &&
               !(a_in_memory &&
                 (op == OP_EXCHANGE || (lasting_clobbers(target, instruction) & REG_BIT(dst.reg))));
    return !dst.is_slot || op == OP_CALL || op == OP_DIV || op == OP_MOD;
}

static void read_move(Reader *r, Instruction *instruction)
{
    NameList defs = r->given->defs;
    NameList uses = r->given->uses;
    bool exchanges = r->spelling->is_allocated && defs.count == 2 && uses.count == 2 &&
                     defs.items[0] == uses.items[1] && defs.items[1] == uses.items[0];
    if (!exchanges && (defs.count != 1 || uses.count != 1)) {
        REFUSE(r, "a MOVE has one def and one use, unless it exchanges two registers");
        return;
    }
    instruction->op = exchanges ? OP_EXCHANGE : OP_MOVE;
    instruction->dst = place_named(r, defs.items[0]);
    instruction->a = place_named(r, uses.items[0]);
}

static const Name *first_slot(const AssemInstruction *given)
{
    NameList lists[] = {given->defs, given->uses};
    for (int n = 0; n < COUNT_OF(lists); n++)
        EACH(i, lists[n])
            if (!is_register_name(lists[n].items[i]))
                return lists[n].items[i];
    return NULL;
}

const char *read_instruction(const Spelling *spelling, const AssemInstruction *given,
                             Instruction *instruction)
{
    Reader r = {spelling, given, given->code ? given->code->text : ""};
    *instruction = (Instruction){OP_NOP, .pos = given->pos};
    if (given->kind == ASSEM_MOVE)
        read_move(&r, instruction);
    else
        read_code(&r, instruction);
    if (!r.problem && given->kind != ASSEM_MOVE)
        check_forms(&r, instruction);
    if (!r.problem && !can_take_slots(spelling->target, instruction))
        REFUSE(&r, "%s is not a register: spill with a MOVE between it and one",
               first_slot(given)->text);
    return r.problem;
}
