/* Register code as a listing. */
#include "ir/print.h"
#include "place/place.h"

/* How each instruction is written. %p, %l and %r are its registers, %n its number, %o and %c its
 * operator or comparison, %s its slot, and %L and %A its label or all of its labels. */
static const char *const spellings[] = {
    [PLACE_CONST] = "%p := %n",
    [PLACE_ADDRESS] = "%p := &%L",
    [PLACE_FP] = "%p := FP",
    [PLACE_COPY] = "%p := %l",
    [PLACE_BINOP] = "%p := %l %o %r",
    [PLACE_LOAD] = "load %p from %s",
    [PLACE_STORE] = "store %p to %s",
    [PLACE_FETCH] = "%p := [%l]",
    [PLACE_PUT] = "[%l] := %r",
    [PLACE_LABEL] = "%L:",
    [PLACE_GOTO] = "goto %L",
    [PLACE_GOTO_REGISTER] = "goto %l, one of %A",
    [PLACE_IF] = "if %l %c %r goto %L",
    [PLACE_CALL] = "call %L, %n",
    [PLACE_CALL_REGISTER] = "call %l, %n",
    [PLACE_RETURN] = "return",
    [PLACE_RETURN_SLOT] = "return %s",
};

static void print_slot(Out *out, const PlaceFragment *owner, int32_t slot)
{
    out_format(out, "slot %d", slot);
    if (slot < owner->variables.count) {
        out_text(out, " (");
        ir_print_name(out, owner->variables.items[slot]);
        out_char(out, ')');
    }
}

static void print_part(Out *out, const PlaceFragment *owner, const PlaceInstruction *in, char part)
{
    if (part == 'p' || part == 'l' || part == 'r')
        out_format(out, "r%d", part == 'p' ? in->place : part == 'l' ? in->left : in->right);
    else if (part == 'n')
        out_int(out, in->value);
    else if (part == 'o')
        out_text(out, binop_symbol(in->op));
    else if (part == 'c')
        out_text(out, relop_symbol(in->relation));
    else if (part == 's')
        print_slot(out, owner, in->slot);
    else if (part == 'L')
        ir_print_name(out, in->label);
    else
        ir_print_names(out, in->labels);
}

void place_print_instruction(Out *out, const PlaceFragment *owner, const PlaceInstruction *in)
{
    for (const char *c = spellings[in->kind]; *c; c++) {
        if (*c == '%')
            print_part(out, owner, in, *++c);
        else
            out_char(out, *c);
    }
}

void place_print_fragment(Out *out, const PlaceFragment *fragment)
{
    ir_print_heading(out, &fragment->head);
    if (fragment->head.kind != FRAGMENT_PROCEDURE)
        return;
    out_format(out, "  frame of %d bytes: %d variable slots, %d temporary slots\n",
               fragment->frame_size, fragment->variables.count, fragment->temporaries);
    EACH(i, fragment->code) {
        out_spaces(out, fragment->code.items[i]->kind == PLACE_LABEL ? 2 : 4);
        place_print_instruction(out, fragment, fragment->code.items[i]);
        out_char(out, '\n');
    }
}
