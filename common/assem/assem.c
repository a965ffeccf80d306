/* The shape of assem and allocated documents, and their listing. */
#include "assem/assem.h"

#include "ir/fragment_shapes.h"
#include "ir/print.h"

#include <stdlib.h>

#define IN(...) FIELD(AssemInstruction, __VA_ARGS__)
#define OPTIONAL .optional = true
#define NAMED IN("defs", NAMES, defs), IN("uses", NAMES, uses)
#define CODED IN("code", NAME, code), NAMED, IN("site", INTS, site, OPTIONAL)

static const Shape instruction_shapes[] = {
    [ASSEM_LABEL] = {"LABEL",
                     {IN("label", NAME, label), IN("depth", INT, depth, OPTIONAL),
                      IN("rare", BOOL, rare, OPTIONAL)}},
    [ASSEM_MOVE] = {"MOVE", {NAMED}},
    [ASSEM_OPER] = {"OPER", {CODED, IN("destroys", NAMES, destroys, OPTIONAL)}},
    [ASSEM_JUMP] = {"JUMP",
                    {CODED, IN("jumps", NAMES, jumps), IN("chance", INT, chance, OPTIONAL)}},
};

static const Shape fragment_shapes[] = {
    [FRAGMENT_PROCEDURE] = {"procedure",
                            {PROCEDURE_HEADING,
                             FIELD(AssemFragment, "outgoing", INT, outgoing, OPTIONAL),
                             FIELD(AssemFragment, "landings", NAMES, landings, OPTIONAL),
                             FIELD(AssemFragment, "code", NODES, code,
                                   .family = &assem_instruction_family)}},
    DATA_SHAPES,
};

static const Shape machine_shapes[] = {
    {"i386", {FIELD(AssemMachine, "registers", NAMES, registers)}},
    {"x86-64", {FIELD(AssemMachine, "registers", NAMES, registers)}},
};

const Family assem_instruction_family =
    FAMILY("an instruction", AssemInstruction, instruction_shapes);
const Family assem_fragment_family = FAMILY("a fragment", AssemFragment, fragment_shapes);
const Family assem_machine_family = FAMILY("a machine", AssemMachine, machine_shapes);

bool is_plain_jump(const AssemInstruction *instruction)
{
    return instruction->kind == ASSEM_JUMP && strcmp(instruction->code->text, "jump") == 0;
}

bool is_register_name(const Name *name)
{
    return name->text[0] == '%';
}

long incoming_offset(const Name *name)
{
    static const char prefix[] = "incoming";
    if (strncmp(name->text, prefix, sizeof prefix - 1) != 0)
        return -1;
    long offset = strtol(name->text + sizeof prefix - 1, NULL, 10);
    return offset >= 0 && offset <= INT32_MAX && name == name_numbered(prefix, (int)offset) ? offset
                                                                                            : -1;
}

const Name *argument_fetched(const AssemInstruction *instruction)
{
    static const char fetch[] = "`d0 = move [%incoming";
    if (!instruction->code || strncmp(instruction->code->text, fetch, sizeof fetch - 1) != 0)
        return NULL;
    char *end = NULL;
    long offset = strtol(instruction->code->text + sizeof fetch - 1, &end, 10);
    return *end == ']' ? name_format("incoming%ld", offset) : NULL;
}

static void print_list(Out *out, const char *before, NameList names)
{
    EACH(i, names)
        out_format(out, "%s%s", i ? ", " : before, names.items[i]->text);
}

static void print_code(Out *out, const AssemInstruction *instruction)
{
    for (const char *at = instruction->code->text; *at;) {
        if (*at != '`') {
            out_char(out, *at++);
            continue;
        }
        char *end = NULL;
        long number = strtol(at + 2, &end, 10);
        out_text(out, (at[1] == 'd' ? instruction->defs : instruction->uses).items[number]->text);
        at = end;
    }
}

void assem_print_instruction(Out *out, const AssemInstruction *instruction)
{
    switch (instruction->kind) {
    case ASSEM_LABEL:
        out_format(out, "%s:", instruction->label->text);
        break;
    case ASSEM_MOVE:
        print_list(out, "", instruction->defs);
        print_list(out, " = ", instruction->uses);
        break;
    case ASSEM_OPER:
    case ASSEM_JUMP:
        print_code(out, instruction);
        print_list(out, " -> ", instruction->jumps);
        break;
    }
}

void assem_print_fragment(Out *out, const AssemFragment *fragment)
{
    ir_print_heading(out, &fragment->head);
    EACH(i, fragment->code) {
        const AssemInstruction *instruction = fragment->code.items[i];
        out_text(out, instruction->kind == ASSEM_LABEL ? "  " : "    ");
        assem_print_instruction(out, instruction);
        print_list(out, "  destroys ", instruction->destroys);
        out_char(out, '\n');
    }
}
