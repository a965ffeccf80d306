/* The invariants of assem and allocated. What one instruction may be is the back end's affair. */
#include "assem/stream.h"

#include "ir/verify.h"
#include "x86/assem/spelling.h"

typedef struct {
    Verifier *v;
    const AssemFragment *fragment;
    Spelling spelling;
    Map labels;
    Map landings; /* each to whether a computed jump lists it */
} Checker;

static NameList registers_of(Arena *arena, int machine)
{
    return register_names(arena, targets[machine].registers);
}

static bool same_names(NameList x, NameList y)
{
    return x.count == y.count &&
           (x.count == 0 || memcmp(x.items, y.items, (size_t)x.count * sizeof *x.items) == 0);
}

AssemStream assem_stream_open(Document *document)
{
    Arena *arena = &document->arena;
    AssemStream stream = {{document},
                          document_read_node(document, arena, "machine", &assem_machine_family)};
    NameList all = registers_of(arena, stream.machine->kind);
    EACH(i, stream.machine->registers)
        if (!(targets[stream.machine->kind].registers &
              REG_BIT(register_named(stream.machine->registers.items[i]))))
            document_fault(document, arena_format(arena, ".machine.registers[%d]", i),
                           "expected a register of %s, from %s to %s",
                           target_names[stream.machine->kind], all.items[0]->text, LAST(all)->text);
    return stream;
}

DocumentWriter assem_begin(Out *out, Stage stage, const Header *header, int machine)
{
    Arena arena = {0};
    DocumentWriter writer = document_begin(out, stage, header);
    document_write_node(&writer, "machine", &assem_machine_family,
                        &(AssemMachine){machine, .registers = registers_of(&arena, machine)});
    document_begin_list(&writer, "fragments");
    arena_free(&arena);
    return writer;
}

/* Moves on an edge into a landing can only go after its label, so it must have no other way in. */
static void verify_jumps(Checker *c, const AssemInstruction *jump, Opcode op, const Path *path)
{
    Verifier *v = c->v;
    int wanted = op == OP_JUMP ? 1 : op == OP_BRANCH ? 2 : 0;
    if (op == OP_JUMP_INDIRECT ? jump->jumps.count == 0 : jump->jumps.count != wanted)
        FAULT(KEY("jumps"), "\"%s\" cannot have %d targets", jump->code->text, jump->jumps.count);
    if (jump->chance < 0 || jump->chance > CERTAIN)
        FAULT(KEY("chance"), "expected a chance from 0 to %d", CERTAIN);
    EACH(i, jump->jumps) {
        Label label = jump->jumps.items[i];
        long claimed = map_get_int(&c->landings, label, -1);
        if (!map_has(&c->labels, label))
            FAULT(ITEM("jumps", i), "there is no LABEL %s in this procedure", label->text);
        else if (claimed != (op == OP_JUMP_INDIRECT ? 0 : -1))
            FAULT(ITEM("jumps", i),
                  "a landing is reached by one computed jump, and by nothing else");
        if (claimed == 0)
            map_put_int(&v->scratch, &c->landings, label, 1);
    }
}

static void number_names(Spelling *spelling, NameList names)
{
    EACH(i, names)
        if (!map_has(&spelling->numbers, names.items[i]))
            map_put_int(spelling->arena, &spelling->numbers, names.items[i],
                        (long)spelling->numbers.count);
}

static void verify_instruction(Checker *c, int index, const Path *path)
{
    Verifier *v = c->v;
    const AssemInstruction *given = c->fragment->code.items[index];
    if (given->kind == ASSEM_LABEL) {
        if (map_has(&c->landings, given->label) &&
            (index == 0 || c->fragment->code.items[index - 1]->kind != ASSEM_JUMP))
            FAULT(path, "control must not run on into the landing %s", given->label->text);
        return;
    }
    number_names(&c->spelling, given->defs);
    number_names(&c->spelling, given->uses);
    Instruction instruction;
    const char *problem = read_instruction(&c->spelling, given, &instruction);
    if (problem) {
        FAULT(path, "%s", problem);
        return;
    }
    if ((instruction.op == OP_ENTRY) != (index == 0))
        FAULT(path, "the code starts with \"entry\", and has it nowhere else");
    bool is_dropped = c->spelling.is_allocated && given->destroys.count == 0;
    if (!is_dropped &&
        !same_names(given->destroys, destroyed_by(&v->scratch, c->spelling.target, &instruction)))
        FAULT(KEY("destroys"), "these are not the registers that \"%s\" destroys",
              given->code->text);
    if (given->kind == ASSEM_JUMP)
        verify_jumps(c, given, instruction.op, path);
}

static void verify_symbol(Verifier *v, const Name *name, const Path *path)
{
    if (!is_symbol(name))
        FAULT(path, "%s is not a symbol that the assembler takes", name->text);
}

static void verify_labels(Checker *c, const Path *path)
{
    Verifier *v = c->v;
    const AssemFragment *fragment = c->fragment;
    EACH(i, fragment->code) {
        Label label = fragment->code.items[i]->label;
        if (label) {
            verify_definition(v, label, ITEM("code", i));
            map_put(&v->scratch, &c->labels, label, NULL);
        }
    }
    EACH(i, fragment->landings) {
        verify_symbol(v, fragment->landings.items[i], ITEM("landings", i));
        if (map_has(&c->landings, fragment->landings.items[i]))
            FAULT(ITEM("landings", i), "this landing is listed twice");
        map_put_int(&v->scratch, &c->landings, fragment->landings.items[i], 0);
        verifier_note_label(v, fragment->landings.items[i]);
    }
    EACH(i, fragment->head.procedure.tables)
        verify_symbol(v, fragment->head.procedure.tables.items[i]->label, ITEM("tables", i));
}

static void verify_code(Checker *c, const Path *path)
{
    Verifier *v = c->v;
    AssemCode code = c->fragment->code;
    if (c->fragment->outgoing < 0 || c->fragment->outgoing > MAX_FRAME_SIZE ||
        c->fragment->outgoing % WORD_SIZE != 0)
        FAULT(KEY("outgoing"), "expected a multiple of %d from 0 to %d", WORD_SIZE, MAX_FRAME_SIZE);
    if (code.count == 0 || code.items[0]->kind != ASSEM_OPER || LAST(code)->kind != ASSEM_JUMP)
        FAULT(KEY("code"), "the code starts with \"entry\" and ends with a JUMP");
    EACH(i, code)
        verify_instruction(c, i, ITEM("code", i));
}

static void verify_assem_fragment(AssemStream *stream, const AssemFragment *fragment)
{
    Verifier v = {&stream->linkage};
    const Path *path = FRAGMENT_PATH(stream->count++);
    Checker c = {&v, fragment};
    c.spelling = (Spelling){&v.scratch, &targets[stream->machine->kind], fragment,
                            stream->linkage.document->header.stage == STAGE_ALLOCATED};
    verify_labels(&c, path);
    verify_heading(&v, &fragment->head, path);
    if (fragment->head.kind == FRAGMENT_PROCEDURE)
        verify_code(&c, path);
    arena_free(&v.scratch);
}

AssemFragment *assem_stream_next(AssemStream *stream, Arena *arena)
{
    Document *document = stream->linkage.document;
    AssemFragment *fragment = NULL;
    while ((fragment = document_next_fragment(document, arena, &assem_fragment_family))) {
        verify_assem_fragment(stream, fragment);
        if (document->faults == 0)
            return fragment;
    }
    document_stop_on_faults(document);
    return NULL;
}
