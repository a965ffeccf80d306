#include "ir/print.h"

#include <ctype.h>

enum { STEP = 2, BODY_INDENT = 4 };

void ir_print_string(Out *out, Bytes bytes)
{
    out_char(out, '"');
    for (size_t i = 0; i < bytes.length; i++) {
        unsigned char c = (unsigned char)bytes.data[i];
        if (c == '"' || c == '\\')
            out_format(out, "\\%c", c);
        else if (c == '\n' || c == '\t')
            out_text(out, c == '\n' ? "\\n" : "\\t");
        else if (c < ' ' || c > '~')
            out_format(out, "\\x%02x", c);
        else
            out_char(out, (char)c);
    }
    out_char(out, '"');
}

#define NAME_MARKS "_.'$"

/* In quotes, unless it has only letters, digits and `marks`. */
static void print_word(Out *out, const Name *name, const char *marks)
{
    const char *c = name->text;
    while (*c && (isalnum((unsigned char)*c) || strchr(marks, *c)))
        c++;
    if (*c)
        ir_print_string(out, (Bytes){name->text, (size_t)name->length});
    else
        out_text(out, name->text);
}

void ir_print_name(Out *out, const Name *name)
{
    print_word(out, name, NAME_MARKS);
}

void ir_print_names(Out *out, NameList names)
{
    EACH(i, names) {
        out_text(out, i ? ", " : "");
        ir_print_name(out, names.items[i]);
    }
}

/* What the line being written leaves out, for its margin. NULL is written `?`. */
typedef struct {
    Arena arena;
    NameList names;
    int telling; /* how many of them a reader would not assume */
} Note;

static void add_to_note(Note *note, const Name *name, const Name *implied)
{
    if (!note)
        return;
    PUSH(&note->arena, &note->names, name);
    note->telling += name != implied;
}

static void clear_note(Note *note)
{
    if (note)
        note->names.count = note->telling = 0;
}

static void end_line(Out *out, Note *note)
{
    for (int i = 0; note && note->telling && i < note->names.count; i++) {
        out_text(out, i ? ", " : "  @ ");
        if (note->names.items[i])
            print_word(out, note->names.items[i], NAME_MARKS ":-");
        else
            out_char(out, '?');
    }
    clear_note(note);
    out_char(out, '\n');
}

/* A tree is first tried on one line, in `trial`. The attempt stops as soon as it passes `room`,
 * so the whole costs no more than the width for each node. */
typedef struct {
    Out *out;
    Out *trial;  /* NULL while writing on one line */
    size_t room; /* on one line: the length of `out` at which to give up */
    int indent, width;
    const LineWatcher *watcher;
    Note *note; /* NULL if notes are not wanted */
    Pos pos;    /* of the innermost node that has one */
} Printer;

static void print_node(const Printer *outer, const Family *family, const void *node);

static void new_line(const Printer *p)
{
    end_line(p->out, p->note);
    out_spaces(p->out, p->indent);
}

static void separate(const Printer *p)
{
    out_text(p->out, p->trial ? "," : ", ");
    if (p->trial)
        new_line(p);
}

static void print_leaf(Out *out, const char *kind, const Name *name)
{
    out_format(out, "%s ", kind);
    ir_print_name(out, name);
}

typedef struct {
    Printer printer;
    bool first;
} Operands;

static void print_operand(void *context, const Family *family, void *node)
{
    Operands *operands = context;
    const Printer *p = &operands->printer;
    if (!p->trial && p->out->length > p->room)
        return;
    if (!operands->first)
        separate(p);
    operands->first = false;
    print_node(p, family, node);
}

/* KIND(op, operand, ... and returns the printer for what else goes inside the brackets. */
static Printer open_node(const Printer *p, const Family *family, const void *node, const char *op)
{
    Operands operands = {*p, !op};
    operands.printer.indent += STEP;
    out_text(p->out, shape_of(family, node)->kind);
    out_char(p->out, '(');
    if (op)
        out_text(p->out, op);
    else if (p->trial)
        new_line(&operands.printer);
    shape_each_child(family, node, print_operand, &operands);
    return operands.printer;
}

static void print_exp(const Printer *p, const IrExp *exp)
{
    switch (exp->kind) {
    case IR_CONST:
        out_format(p->out, "CONST %d", exp->value);
        return;
    case IR_NAME:
        print_leaf(p->out, "NAME", exp->label);
        return;
    case IR_TEMP:
        print_leaf(p->out, "TEMP", exp->temp);
        return;
    case IR_BINOP:
        open_node(p, &ir_exp_family, exp, binop_names[exp->binop.op]);
        break;
    case IR_MEM:
        add_to_note(p->note, exp->mem.region, NULL);
        open_node(p, &ir_exp_family, exp, NULL);
        break;
    case IR_CALL:
    case IR_ESEQ:
        open_node(p, &ir_exp_family, exp, NULL);
        break;
    }
    out_char(p->out, ')');
}

static bool list_is_implied(const IrStm *jump)
{
    return jump->jump.target->kind == IR_NAME && jump->jump.labels.count == 1;
}

static void print_stm(const Printer *p, const IrStm *stm)
{
    if (stm->kind == IR_LABEL) {
        print_leaf(p->out, "LABEL", stm->label);
        if (stm->vectorise)
            add_to_note(p->note, name_of("vectorise"), NULL);
        if (stm->rare)
            add_to_note(p->note, name_of("rare"), NULL);
        return;
    }
    const char *op = stm->kind == IR_CJUMP ? relop_names[stm->cjump.op] : NULL;
    Printer inside = open_node(p, &ir_stm_family, stm, op);
    if (stm->kind == IR_CJUMP) {
        separate(&inside);
        ir_print_names(p->out, (NameList){(Label[]){stm->cjump.if_true, stm->cjump.if_false}, 2});
    } else if (stm->kind == IR_JUMP && !list_is_implied(stm)) {
        separate(&inside);
        out_char(p->out, '[');
        ir_print_names(p->out, stm->jump.labels);
        out_char(p->out, ']');
    }
    out_char(p->out, ')');
}

static void print_either(const Printer *p, const Family *family, const void *node)
{
    if (family == &ir_exp_family)
        print_exp(p, node);
    else
        print_stm(p, node);
}

static void print_node(const Printer *outer, const Family *family, const void *node)
{
    Printer inner = *outer;
    const Printer *p = &inner;
    if (node_head(node).pos.line > 0)
        inner.pos = node_head(node).pos;
    if (p->watcher)
        p->watcher->begin_line(p->watcher->context, p->pos);
    if (p->trial) {
        /* A few columns are kept for the brackets and the comma that follow. */
        int room = p->width - p->indent - STEP;
        if (room < p->width / 3) /* too deep to stay within the width anyway */
            room = p->width / 3;
        p->trial->length = 0;
        print_either(&(Printer){p->trial, NULL, (size_t)room, .note = p->note}, family, node);
        if (p->trial->length <= (size_t)room) {
            out_bytes(p->out, p->trial->data, p->trial->length);
            return;
        }
        clear_note(p->note); /* the node starts its line, so all of the note was the trial's */
    }
    print_either(p, family, node);
}

static void print_top(Printer printer, const Family *family, const void *node, int indent)
{
    Out trial = {0};
    printer.trial = printer.width == UNBROKEN ? NULL : &trial;
    printer.room = SIZE_MAX;
    printer.indent = indent;
    print_node(&printer, family, node);
    out_close(&trial);
}

void ir_print_stm(Out *out, const IrStm *stm, int indent, int width)
{
    print_top((Printer){out, .width = width}, &ir_stm_family, stm, indent);
}

void ir_print_exp(Out *out, const IrExp *exp, int indent, int width)
{
    print_top((Printer){out, .width = width}, &ir_exp_family, exp, indent);
}

const Name *ir_implied_name(Label label)
{
    return label == label_main() || label == label_init() ? NULL : label;
}

static void print_procedure_heading(Out *out, const Procedure *procedure, Note *note)
{
    out_char(out, '(');
    ir_print_names(out, procedure->params);
    out_char(out, ')');
    if (procedure->params_in == PARAMS_IN_FRAME)
        out_text(out, ", parameters at FP + 8");
    if (procedure->frame)
        out_format(out, ", %d bytes below FP", procedure->frame);
    if (procedure->exported)
        out_text(out, ", exported");
    EACH(i, procedure->tables) {
        end_line(out, note);
        print_leaf(out, "  table", procedure->tables.items[i]->label);
        out_text(out, " = [");
        ir_print_names(out, procedure->tables.items[i]->targets);
        out_char(out, ']');
    }
}

static void print_heading(Out *out, const Fragment *fragment, Note *note)
{
    print_leaf(out, shape_of(&fragment_family, fragment)->kind, fragment->label);
    switch (fragment->kind) {
    case FRAGMENT_PROCEDURE:
        add_to_note(note, fragment->procedure.name, ir_implied_name(fragment->label));
        print_procedure_heading(out, &fragment->procedure, note);
        break;
    case FRAGMENT_STRING:
        out_text(out, " = ");
        ir_print_string(out, fragment->string);
        break;
    case FRAGMENT_GLOBAL:
        out_format(out, ", %d bytes", fragment->global.size);
        EACH(i, fragment->global.words)
            out_format(out, "%s%d", i ? ", " : " = ", fragment->global.words.items[i]);
        break;
    case FRAGMENT_EXTERN:
        out_format(out, ", arity %d", fragment->arity);
        break;
    }
    end_line(out, note);
}

void ir_print_heading(Out *out, const Fragment *fragment)
{
    print_heading(out, fragment, NULL);
}

static void print_fragment(const Printer *p, const Fragment *fragment)
{
    print_heading(p->out, fragment, p->note);
    if (fragment->kind != FRAGMENT_PROCEDURE)
        return;
    EACH(i, fragment->procedure.body) {
        const IrStm *stm = fragment->procedure.body.items[i];
        int indent = stm->kind == IR_LABEL ? BODY_INDENT - STEP : BODY_INDENT;
        out_spaces(p->out, indent);
        print_top(*p, &ir_stm_family, stm, indent);
        end_line(p->out, p->note);
    }
}

void ir_print_fragment(Out *out, const Fragment *fragment, int width, const LineWatcher *watcher)
{
    print_fragment(&(Printer){out, .width = width, .watcher = watcher}, fragment);
}

void ir_print_program(Out *out, FragmentList fragments, int width, bool notes)
{
    Note note = {0};
    Printer printer = {out, .width = width, .note = notes ? &note : NULL};
    EACH(i, fragments) {
        out_text(out, i ? "\n" : "");
        print_fragment(&printer, fragments.items[i]);
    }
    arena_free(&note.arena);
}
