#include "ir_text/finish.h"

#include "doc/document.h"

/* Arrays and objects that are open in a document at a statement of a body, its own included. */
enum { STATEMENT_DEPTH = 5 };

/* SEQ(a, SEQ(b, c)) becomes SEQ(a, b, c). The nest may be as deep as the program is long. */
static void flatten(Arena *arena, IrStm *seq)
{
    IrStmList flat = {0};
    IrStmList pending = {0};
    PUSH(arena, &pending, seq);
    while (pending.count > 0) {
        IrStm *stm = POP(&pending);
        if (stm->kind != IR_SEQ)
            PUSH(arena, &flat, stm);
        for (int i = stm->kind == IR_SEQ ? stm->seq.count : 0; i > 0; i--)
            PUSH(arena, &pending, stm->seq.items[i - 1]);
    }
    seq->seq = flat;
}

typedef struct {
    Arena *arena;
    bool flattens;
    int depth;
    Pos *too_deep; /* set at a node that no document could hold */
} Descent;

static void measure(void *context, const Family *family, void *node)
{
    Descent here = *(Descent *)context;
    bool is_seq = family == &ir_stm_family && ((IrStm *)node)->kind == IR_SEQ;
    bool is_call = family == &ir_exp_family && ((IrExp *)node)->kind == IR_CALL;
    if (here.depth + 1 >= MAX_JSON_DEPTH) { /* its position is an array */
        *here.too_deep = node_head(node).pos;
        return;
    }
    if (is_seq && here.flattens)
        flatten(here.arena, node);
    here.depth += is_seq || is_call ? 2 : 1;
    shape_each_child(family, node, measure, &here);
}

/* A statement keeps the shape that it was written in, unless that is too deep. */
static void keep_shallow(void *context, const Family *family, void *node)
{
    Parser *parser = context;
    Pos too_deep = NO_POS;
    measure(&(Descent){parser->arena, false, STATEMENT_DEPTH, &too_deep}, family, node);
    if (too_deep.line == 0)
        return;
    too_deep = NO_POS;
    measure(&(Descent){parser->arena, true, STATEMENT_DEPTH, &too_deep}, family, node);
    if (too_deep.line > 0)
        parser_fail(parser, too_deep, "the tree is nested too deeply; a document has %d levels",
                    MAX_JSON_DEPTH);
}

typedef struct {
    Map by_line;
    const Fragment *bare;
} Notes;

static bool take_hint(MarginNote *note, const char *hint)
{
    bool is_next = note->used < note->names.count && note->names.items[note->used] == name_of(hint);
    note->used += is_next;
    return is_next;
}

/* Nodes are met in the order of the text, which is that of the names in a note. */
static void apply_notes(void *context, const Family *family, void *node)
{
    const Notes *notes = context;
    const Name **place = NULL;
    if (family == &ir_exp_family && ((IrExp *)node)->kind == IR_MEM)
        place = &((IrExp *)node)->mem.region;
    if (family == &fragment_family && ((Fragment *)node)->kind == FRAGMENT_PROCEDURE &&
        node != notes->bare)
        place = &((Fragment *)node)->procedure.name;
    const void *line = map_key((unsigned long)node_head(node).pos.line);
    MarginNote *note = map_get(&notes->by_line, line);
    if (note && family == &ir_stm_family && ((IrStm *)node)->kind == IR_LABEL) {
        ((IrStm *)node)->vectorise = take_hint(note, "vectorise");
        ((IrStm *)node)->rare = take_hint(note, "rare");
    }
    if (note && place && note->used++ < note->names.count)
        *place = note->names.items[note->used - 1];
    shape_each_child(family, node, apply_notes, context);
}

static void read_notes(Parser *parser)
{
    IrText *text = &parser->ir;
    Notes notes = {.bare = text->bare};
    EACH(i, text->notes)
        map_put(parser->arena, &notes.by_line,
                map_key((unsigned long)text->notes.items[i].pos.line), &text->notes.items[i]);
    EACH(i, text->fragments)
        apply_notes(&notes, &fragment_family, text->fragments.items[i]);
    EACH(i, text->notes) {
        const MarginNote *note = &text->notes.items[i];
        if (note->used != note->names.count)
            parser_fail(parser, note->pos,
                        "a note has a name or '?' for each MEM or procedure that starts on its "
                        "line: here %d, not %d",
                        note->used, note->names.count);
    }
}

void ir_text_finish(Parser *parser)
{
    EACH(i, parser->ir.fragments)
        shape_each_child(&fragment_family, parser->ir.fragments.items[i], keep_shallow, parser);
    if (!parser->error.message)
        read_notes(parser);
}

/* No pass asks which language IR came from, but every reader wants one of the five. */
void ir_text_write(Out *out, Source source, FragmentList fragments)
{
    Header header = {.language = &languages[LANGUAGE_TIGER], .source = source};
    DocumentWriter writer = document_begin(out, STAGE_IR, &header);
    document_begin_list(&writer, "fragments");
    EACH(i, fragments)
        document_write_item(&writer, &fragment_family, fragments.items[i]);
    document_end_list(&writer);
    document_end(&writer);
}
