/* T as the lecture lists it: `LABEL : INSTRUCTION`, one a line. sdt-parse reads this form. */
#include "tac/tac.h"

/* A capital after $ stands for a member: Target, Source, Right, Array, Index, Op, Number,
 * Destination. */
static const char *const spellings[] = {
    [TAC_SKIP] = "SKIP",
    [TAC_HALT] = "HALT",
    [TAC_ALLOC] = "$T = alloc ($N)",
    [TAC_CONST] = "$T = $N",
    [TAC_COPY] = "$T = $S",
    [TAC_NEGATE] = "$T = -$S",
    [TAC_NOT] = "$T = !$S",
    [TAC_BINARY] = "$T = $S $O $R",
    [TAC_BINARY_CONST] = "$T = $S $O $N",
    [TAC_LOAD] = "$T = $A[$I]",
    [TAC_STORE] = "$A[$I] = $S",
    [TAC_GOTO] = "goto $D",
    [TAC_IF] = "if $S goto $D",
    [TAC_IF_FALSE] = "iffalse $S goto $D",
    [TAC_READ] = "read $T",
    [TAC_WRITE] = "write $S",
};

static void print_member(Out *out, const TacInstruction *in, char letter)
{
    static const char name_letters[] = "TSRAI";
    const Name *names[] = {in->target, in->source, in->right, in->array, in->index};
    if (letter == 'O')
        out_text(out, tac_operator_name(in->op));
    else if (letter == 'N' || letter == 'D')
        out_int(out, letter == 'N' ? in->number : in->destination);
    else
        out_text(out, names[strchr(name_letters, letter) - name_letters]->text);
}

void tac_print_instruction(Out *out, const TacInstruction *instruction)
{
    for (const char *c = spellings[instruction->kind]; *c; c++) {
        if (*c == '$')
            print_member(out, instruction, *++c);
        else
            out_char(out, *c);
    }
}

void tac_print(Out *out, const TacProgram *program)
{
    EACH(i, *program) {
        out_int(out, program->items[i]->label);
        out_text(out, " : ");
        tac_print_instruction(out, program->items[i]);
        out_char(out, '\n');
    }
}
