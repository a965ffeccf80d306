/* The shape and the invariants of tac documents. */
#include "tac/tac.h"

#include "base/map.h"

static const char *const operator_names[] = {
    "+", "-", "*", "/", "==", "<", "<=", ">", ">=", "&&", "||", NULL,
};

#define LABEL FIELD(TacInstruction, "label", INT, label, .optional = true)
#define VARIABLE(member) FIELD(TacInstruction, #member, NAME, member)
#define NUMBER(key) FIELD(TacInstruction, key, INT, number)
#define OPERATOR FIELD(TacInstruction, "op", ENUM, op, .choices = operator_names)
#define DESTINATION FIELD(TacInstruction, "destination", INT, destination)

static const Shape shapes[] = {
    [TAC_SKIP] = {"skip", {LABEL}},
    [TAC_HALT] = {"halt", {LABEL}},
    [TAC_ALLOC] = {"alloc", {LABEL, VARIABLE(target), NUMBER("size")}},
    [TAC_CONST] = {"const", {LABEL, VARIABLE(target), NUMBER("value")}},
    [TAC_COPY] = {"copy", {LABEL, VARIABLE(target), VARIABLE(source)}},
    [TAC_NEGATE] = {"negate", {LABEL, VARIABLE(target), VARIABLE(source)}},
    [TAC_NOT] = {"not", {LABEL, VARIABLE(target), VARIABLE(source)}},
    [TAC_BINARY] = {"binary",
                    {LABEL, VARIABLE(target), VARIABLE(source), OPERATOR, VARIABLE(right)}},
    [TAC_BINARY_CONST] = {"binary_const",
                          {LABEL, VARIABLE(target), VARIABLE(source), OPERATOR, NUMBER("value")}},
    [TAC_LOAD] = {"load", {LABEL, VARIABLE(target), VARIABLE(array), VARIABLE(index)}},
    [TAC_STORE] = {"store", {LABEL, VARIABLE(array), VARIABLE(index), VARIABLE(source)}},
    [TAC_GOTO] = {"goto", {LABEL, DESTINATION}},
    [TAC_IF] = {"if", {LABEL, VARIABLE(source), DESTINATION}},
    [TAC_IF_FALSE] = {"iffalse", {LABEL, VARIABLE(source), DESTINATION}},
    [TAC_READ] = {"read", {LABEL, VARIABLE(target)}},
    [TAC_WRITE] = {"write", {LABEL, VARIABLE(source)}},
};

const Family tac_family = FAMILY("a T instruction", TacInstruction, shapes);

const char *tac_operator_name(TacOperator op)
{
    return operator_names[op];
}

static bool jumps(const TacInstruction *instruction)
{
    TacKind kind = instruction->kind;
    return kind == TAC_GOTO || kind == TAC_IF || kind == TAC_IF_FALSE;
}

void tac_verify(Arena *arena, const TacProgram *program, TacReporter *report, void *context)
{
    Map defined = {0};
    EACH(i, *program) {
        int32_t label = program->items[i]->label;
        if (label < 0)
            report(context, i, "label", "a label cannot be negative");
        else if (label > 0 && map_has(&defined, map_key(label)))
            report(context, i, "label", arena_format(arena, "label %d is defined twice", label));
        else if (label > 0)
            map_put_int(arena, &defined, map_key(label), i);
    }
    EACH(i, *program) {
        int32_t label = program->items[i]->destination;
        if (jumps(program->items[i]) && (label <= 0 || !map_has(&defined, map_key(label))))
            report(context, i, "destination",
                   label == 0 ? "cannot jump to 0, which stands for no label"
                              : arena_format(arena, "no instruction has label %d", label));
    }
}

static void report_fault(void *context, int index, const char *key, const char *message)
{
    Document *document = context;
    const char *path = arena_format(&document->arena, ".instructions[%d].%s", index, key);
    document_fault(document, path, "%s", message);
}

TacProgram tac_read(Document *document, Arena *arena)
{
    NodeList nodes = document_read_list(document, arena, "instructions", &tac_family);
    document_drop_text(document);
    TacProgram program = {0};
    EACH(i, nodes)
        PUSH(arena, &program, nodes.items[i]);
    tac_verify(arena, &program, report_fault, document);
    document_stop_on_faults(document);
    return program;
}

void tac_write(Out *out, const Header *header, const TacProgram *program)
{
    DocumentWriter writer = document_begin(out, STAGE_TAC, header);
    document_begin_list(&writer, "instructions");
    EACH(i, *program)
        document_write_item(&writer, &tac_family, program->items[i]);
    document_end_list(&writer);
    document_end(&writer);
}
