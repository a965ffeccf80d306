#include "analysis.h"

#include "base/fail.h"
#include "dominators.h"
#include "interference.h"
#include "ir/graphviz.h"
#include "ir/print.h"
#include "live.h"
#include "places.h"

static void begin_document(const Analyser *a, const char *note)
{
    if (a->dot)
        dot_begin(a->out);
    if (a->dot && a->analysis == INTERFERENCE)
        out_text(a->out, "layout=fdp; K=1.1; sep=\"+14\"; splines=true;\n");
    if (note)
        out_format(a->out, a->dot ? "label=\"%s\";\n" : "%s\n\n", note);
}

static void draw_body(const Analyser *a, const Body *body, const Map *places)
{
    dot_begin_procedure(a->out, body->head, body->number);
    if (a->analysis == INTERFERENCE)
        draw_interference(a->out, body, places);
    else if (a->analysis == DOMINATORS)
        draw_dominators(a->out, body);
    else
        draw_blocks(a->out, body, a->analysis == LIVENESS ? find_liveness(body) : NULL);
    dot_end(a->out);
}

static void show_body(Analyser *a, Body body, const Map *places)
{
    body.number = a->shown++;
    if (a->dot) {
        draw_body(a, &body, places);
        return;
    }
    out_text(a->out, body.number > 0 ? "\n" : "");
    ir_print_heading(a->out, body.head);
    if (a->analysis == INTERFERENCE)
        print_interference(a->out, &body, places);
    else if (a->analysis == DOMINATORS)
        print_dominators(a->out, &body);
    else
        print_liveness(a->out, &body);
}

void analyse_canon(Analyser *a, FragmentList fragments)
{
    begin_document(a, NULL);
    EACH(i, fragments)
        if (fragments.items[i]->kind == FRAGMENT_PROCEDURE)
            show_body(a, body_of_canon(a->arena, fragments.items[i]), &(Map){0});
    if (a->dot)
        dot_end(a->out);
}

static Body original_body(Arena *arena, const MachineCode *original, const Body *allocated,
                          Map *places)
{
    EACH(i, original->fragments) {
        const AssemFragment *fragment = original->fragments.items[i];
        if (fragment->head.label != allocated->head->label ||
            fragment->head.kind != FRAGMENT_PROCEDURE)
            continue;
        Body body = body_of_assem(arena, fragment, original->registers);
        if (pair_places(&body, allocated, places))
            return body;
    }
    fail("%s is not an allocation of the same procedure in the assem document; "
         "sdt-verify --against says where they part",
         allocated->head->label->text);
}

void analyse_machine_code(Analyser *a, const MachineCode *code, const MachineCode *original)
{
    bool by_ranges = a->analysis == INTERFERENCE && code->stage == STAGE_ALLOCATED && !original;
    begin_document(a, by_ranges ? "PLACE/N is the Nth live range of a register or slot. "
                                  "--against ASSEM shows the values."
                                : NULL);
    EACH(i, code->fragments) {
        AssemFragment *fragment = code->fragments.items[i];
        Map places = {0};
        if (fragment->head.kind != FRAGMENT_PROCEDURE)
            continue;
        if (by_ranges)
            name_ranges(a->arena, fragment->code, &places);
        Body body = body_of_assem(a->arena, fragment, code->registers);
        show_body(a, original ? original_body(a->arena, original, &body, &places) : body, &places);
    }
    if (a->dot)
        dot_end(a->out);
}
