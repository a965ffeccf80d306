/* Loads register code. Its machine has one set of registers, which calls overwrite; here each
 * activation has its own, and a call spoils them, so that a missing save is reported as a fault. */
#include "place/place.h"
#include "load/link.h"
#include "load/load.h"

typedef struct {
    Code *code;
    Linker linker;
    int registers;  /* r0 and up, which start at FIRST_PARAMETER */
    int first_slot; /* the slots are registers too */
    int nothing;    /* a register that is never set */
} Loader;

static int r(int32_t number)
{
    return FIRST_PARAMETER + number;
}

static void call(const Loader *loader, Operand function, int count)
{
    Code *code = loader->code;
    OperandList arguments = {0};
    for (int i = 0; i < count; i++)
        PUSH(code->arena, &arguments, in_register(r(i)));
    code_move(code, r(0), code_call(code, function, arguments));
    code_emit(code, (Instruction){DO_OVERWRITE, r(1), .detail = loader->registers - 1});
}

static void set(Code *code, int destination, Operand value)
{
    code_move(code, destination, value);
    code_trace(code, EVENT_VALUE, in_register(destination));
}

#define MARK link_mark(linker, in->label)
#define ADDRESS constant(link_address(linker, in->label))
#define SLOT (loader->first_slot + in->slot)

static void perform(const Loader *loader, const PlaceInstruction *in)
{
    Code *code = loader->code;
    const Linker *linker = &loader->linker;
    int place = r(in->place);
    Operand left = in_register(r(in->left));
    Operand right = in_register(r(in->right));
    // clang-format off
    switch (in->kind) {
    case PLACE_CONST:         set(code, place, constant((Word)in->value)); break;
    case PLACE_ADDRESS:       set(code, place, ADDRESS); break;
    case PLACE_FP:            set(code, place, in_register(linker->frame_pointer)); break;
    case PLACE_COPY:          set(code, place, left); break;
    case PLACE_BINOP:         set(code, place, code_binop(code, in->op, left, right)); break;
    case PLACE_LOAD:          set(code, place, in_register(SLOT)); break;
    case PLACE_STORE:         set(code, SLOT, in_register(place)); break;
    case PLACE_FETCH:         set(code, place, code_load(code, left)); break;
    case PLACE_PUT:           code_store(code, left, right); break;
    case PLACE_LABEL:         code_place(code, MARK); break;
    case PLACE_GOTO:          code_jump(code, MARK); break;
    case PLACE_GOTO_REGISTER: link_jump_at(linker, left, in->labels); break;
    case PLACE_IF:            code_branch(code, in->relation, left, right, MARK); break;
    case PLACE_CALL:          call(loader, ADDRESS, in->count); break;
    case PLACE_CALL_REGISTER: call(loader, left, in->count); break;
    case PLACE_RETURN:        link_return(linker, in_register(loader->nothing)); break;
    case PLACE_RETURN_SLOT:   link_return(linker, in_register(SLOT)); break;
    }
    // clang-format on
}

static bool is_call(const PlaceInstruction *in)
{
    return in->kind == PLACE_CALL || in->kind == PLACE_CALL_REGISTER;
}

static void instruction(const Loader *loader, const PlaceInstruction *in)
{
    if (in->kind != PLACE_LABEL) {
        code_visit(loader->code, shape_of(&place_instruction_family, in)->kind,
                   is_call(in) ? in->pos : NO_POS, in);
        code_trace(loader->code, EVENT_STATEMENT, constant(0));
    }
    perform(loader, in);
}

static int registers_needed(const PlaceFragment *fragment)
{
    int needed = fragment->head.procedure.params.count;
    EACH(i, fragment->code) {
        const PlaceInstruction *in = fragment->code.items[i];
        int counts[] = {in->place + 1, in->left + 1, in->right + 1, is_call(in) ? in->count : 0};
        for (int j = 0; j < COUNT_OF(counts); j++)
            needed = counts[j] > needed ? counts[j] : needed;
    }
    return needed;
}

static void allot_registers(Loader *loader, const PlaceFragment *fragment)
{
    Code *code = loader->code;
    loader->registers = registers_needed(fragment);
    for (int i = 0; i < loader->registers; i++) {
        if (i >= fragment->head.procedure.params.count)
            code_register(code, NULL);
        code->procedures.items[code->procedure].registers.items[r(i)].name = name_numbered("r", i);
    }
    loader->first_slot = r(loader->registers);
    EACH(i, fragment->variables)
        code_register(code, name_format("slot %d (%s)", i, fragment->variables.items[i]->text));
    for (int i = 0; i < fragment->temporaries; i++)
        code_register(code, name_numbered("slot ", fragment->variables.count + i));
    loader->nothing = code_register(code, NULL);
}

static void load_procedure(Loader *loader, const PlaceFragment *fragment)
{
    link_begin(&loader->linker, &fragment->head);
    allot_registers(loader, fragment);
    EACH(i, fragment->code) {
        const PlaceInstruction *in = fragment->code.items[i];
        if (in->kind == PLACE_LABEL)
            link_label(&loader->linker, in->label);
        if (in->kind == PLACE_FP)
            loader->linker.uses_frame = true;
    }
    link_enter(&loader->linker);
    EACH(i, fragment->code)
        instruction(loader, fragment->code.items[i]);
}

static void write_statement(Out *out, const Code *code, const Site *site)
{
    place_print_instruction(out, code->procedures.items[site->procedure].origin.node,
                            site->statement);
}

Word load_place(Code *code)
{
    PlaceFragmentList fragments = place_read(code->document, code->arena);
    Loader loader = {code, {code, &place_fragment_family}};
    code->write_statement = write_statement;
    EACH(i, fragments)
        link_fragment(&loader.linker, &fragments.items[i]->head);
    EACH(i, fragments)
        if (fragments.items[i]->head.kind == FRAGMENT_PROCEDURE)
            load_procedure(&loader, fragments.items[i]);
    return link_main(&loader.linker);
}
