/* The shape and the invariants of place documents. */
#include "place/place.h"

#include "ir/fragment_shapes.h"
#include "ir/verify.h"

#define IN(...) FIELD(PlaceInstruction, __VA_ARGS__)
#define PLACE IN("place", INT, place)
#define LEFT(key) IN(key, INT, left)
#define RIGHT(key) IN(key, INT, right)
#define SLOT IN("slot", INT, slot)
#define LABEL IN("label", NAME, label)
#define COUNT IN("count", INT, count)

static const Shape instruction_shapes[] = {
    [PLACE_CONST] = {"const", {PLACE, IN("value", INT, value)}},
    [PLACE_ADDRESS] = {"address", {PLACE, LABEL}},
    [PLACE_FP] = {"fp", {PLACE}},
    [PLACE_COPY] = {"copy", {PLACE, LEFT("from")}},
    [PLACE_BINOP] = {"binop",
                     {PLACE, IN("op", ENUM, op, .choices = binop_names), LEFT("left"),
                      RIGHT("right")}},
    [PLACE_LOAD] = {"load", {PLACE, SLOT}},
    [PLACE_STORE] = {"store", {PLACE, SLOT}},
    [PLACE_FETCH] = {"fetch", {PLACE, LEFT("address")}},
    [PLACE_PUT] = {"put", {LEFT("address"), RIGHT("from")}},
    [PLACE_LABEL] = {"label", {LABEL}},
    [PLACE_GOTO] = {"goto", {LABEL}},
    [PLACE_GOTO_REGISTER] = {"goto_register", {LEFT("address"), IN("labels", NAMES, labels)}},
    [PLACE_IF] = {"if",
                  {IN("op", ENUM, relation, .choices = relop_names), LEFT("left"), RIGHT("right"),
                   LABEL}},
    [PLACE_CALL] = {"call", {LABEL, COUNT}},
    [PLACE_CALL_REGISTER] = {"call_register", {LEFT("address"), COUNT}},
    [PLACE_RETURN] = {"return"},
    [PLACE_RETURN_SLOT] = {"return_slot", {SLOT}},
};

static const Shape fragment_shapes[] = {
    [FRAGMENT_PROCEDURE] = {"procedure",
                            {PLACE_HEADING, FIELD(PlaceFragment, "variables", NAMES, variables),
                             FIELD(PlaceFragment, "temporaries", INT, temporaries),
                             FIELD(PlaceFragment, "frame_size", INT, frame_size),
                             FIELD(PlaceFragment, "code", NODES, code,
                                   .family = &place_instruction_family)}},
    DATA_SHAPES,
};

const Family place_instruction_family =
    FAMILY("an instruction", PlaceInstruction, instruction_shapes);
const Family place_fragment_family = FAMILY("a fragment", PlaceFragment, fragment_shapes);

int32_t place_frame_size(const PlaceFragment *fragment)
{
    int64_t words = (int64_t)fragment->variables.count + fragment->temporaries + 1;
    return (int32_t)(fragment->head.procedure.frame + words * WORD_SIZE);
}

/* How many registers a procedure may have, and how many temporary slots. No code can fill more than
 * one with each instruction, and so a small document cannot ask for a huge machine. */
static int room_of(const PlaceFragment *fragment)
{
    enum { SPARE = 1000 };
    return fragment->head.procedure.params.count + fragment->code.count + SPARE;
}

static void verify_range(Verifier *v, const char *what, int32_t number, int64_t count,
                         const Path *path)
{
    if (number < 0 || number >= count)
        FAULT(path, "%s %d is out of range: there are %lld", what, number, (long long)count);
}

static void verify_instruction(Verifier *v, const PlaceFragment *owner, const PlaceInstruction *in,
                               const Path *path)
{
    int registers = room_of(owner);
    verify_range(v, "register", in->place, registers, path);
    verify_range(v, "register", in->left, registers, path);
    verify_range(v, "register", in->right, registers, path);
    switch (in->kind) {
    case PLACE_CONST:
    case PLACE_FP:
    case PLACE_COPY:
    case PLACE_BINOP:
    case PLACE_FETCH:
    case PLACE_PUT:
    case PLACE_RETURN:
        break;
    case PLACE_ADDRESS:
        verify_name(v, in->label, NOT_CALLED, KEY("label"));
        break;
    case PLACE_LOAD:
    case PLACE_STORE:
    case PLACE_RETURN_SLOT:
        verify_range(v, "slot", in->slot, (int64_t)owner->variables.count + owner->temporaries,
                     KEY("slot"));
        break;
    case PLACE_LABEL:
        verify_definition(v, in->label, path);
        break;
    case PLACE_GOTO:
    case PLACE_IF:
        verify_target(v, in->label, KEY("label"));
        break;
    case PLACE_GOTO_REGISTER:
        EACH(i, in->labels)
            verify_target(v, in->labels.items[i], ITEM("labels", i));
        break;
    case PLACE_CALL:
    case PLACE_CALL_REGISTER:
        if (in->count < 0 || in->count > registers)
            FAULT(KEY("count"), "expected a count from 0 to %d", registers);
        else if (in->kind == PLACE_CALL)
            verify_name(v, in->label, in->count, path);
        break;
    }
}

bool place_leaves(const PlaceInstruction *in)
{
    PlaceKind kind = in->kind;
    return kind == PLACE_RETURN || kind == PLACE_RETURN_SLOT || kind == PLACE_GOTO ||
           kind == PLACE_GOTO_REGISTER;
}

static void verify_code(Verifier *v, const PlaceFragment *fragment, const Path *path)
{
    if (fragment->temporaries < 0 || fragment->temporaries > room_of(fragment))
        FAULT(KEY("temporaries"), "expected a count from 0 to %d", room_of(fragment));
    else if (fragment->frame_size != place_frame_size(fragment))
        FAULT(KEY("frame_size"), "the frame's parts add up to %d bytes, not %d",
              place_frame_size(fragment), fragment->frame_size);
    EACH(i, fragment->code)
        verify_instruction(v, fragment, fragment->code.items[i], ITEM("code", i));
    if (fragment->code.count == 0 || !place_leaves(LAST(fragment->code)))
        FAULT(KEY("code"), "the code must end with a return or a goto");
}

static void verify_place_fragment(Linkage *linkage, const PlaceFragment *fragment, const Path *path)
{
    Verifier v = {linkage};
    EACH(i, fragment->code)
        if (fragment->code.items[i]->kind == PLACE_LABEL)
            verifier_note_label(&v, fragment->code.items[i]->label);
    verify_heading(&v, &fragment->head, path);
    if (fragment->head.kind == FRAGMENT_PROCEDURE)
        verify_code(&v, fragment, path);
    arena_free(&v.scratch);
}

PlaceFragmentList place_read(Document *document, Arena *arena)
{
    PlaceFragmentList fragments = {0};
    Linkage linkage = {document};
    PlaceFragment *fragment = NULL;
    while ((fragment = document_next_fragment(document, arena, &place_fragment_family))) {
        verify_place_fragment(&linkage, fragment, FRAGMENT_PATH(fragments.count));
        PUSH(arena, &fragments, fragment);
    }
    linkage_finish(&linkage);
    document_stop_on_faults(document);
    document_drop_text(document);
    return fragments;
}
