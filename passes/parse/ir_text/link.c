/* The names in IR as text. A JUMP that lists no labels may go to any in its procedure. Statements
 * outside every procedure are an exercise, which need not declare what it uses. */
#include "ir/routines.h"
#include "ir/verify.h"
#include "ir_text/finish.h"

#include <stdlib.h>

/* What one procedure defines and uses, in the order of the text. */
typedef struct {
    Arena *arena;
    NameList labels;
    IrStmList jumps; /* and CJUMPs */
    IrExpList calls, names;
} Mentions;

static void collect(void *context, const Family *family, void *node)
{
    Mentions *mentions = context;
    IrStm *stm = family == &ir_stm_family ? node : NULL;
    IrExp *exp = family == &ir_exp_family ? node : NULL;
    if (stm && stm->kind == IR_LABEL)
        PUSH(mentions->arena, &mentions->labels, stm->label);
    else if (stm && (stm->kind == IR_JUMP || stm->kind == IR_CJUMP))
        PUSH(mentions->arena, &mentions->jumps, stm);
    else if (exp && exp->kind == IR_CALL && exp->call.function->kind == IR_NAME)
        PUSH(mentions->arena, &mentions->calls, exp);
    else if (exp && exp->kind == IR_NAME)
        PUSH(mentions->arena, &mentions->names, exp);
    shape_each_child(family, node, collect, mentions);
}

typedef struct {
    Diagnostics *diagnostics;
    IrText *text;
    Mentions *mentions;
    Map defined;
} Exercise;

/* Whether the name has yet to be defined; the caller then does so. */
static bool claim(Exercise *exercise, Label label)
{
    bool is_free = !has_runtime_prefix(label) && !map_has(&exercise->defined, label);
    map_put_int(exercise->mentions->arena, &exercise->defined, label, 1);
    return is_free;
}

static void supply_label(Exercise *exercise, Pos pos, Label label)
{
    if (!claim(exercise, label))
        return;
    Arena *arena = exercise->mentions->arena;
    report_warning(exercise->diagnostics, pos, "there is no LABEL %s, so it is put at the end",
                   label->text);
    PUSH(arena, &exercise->text->bare->procedure.body, ir_label(arena, label));
    PUSH(arena, &exercise->mentions->labels, label);
}

static void supply_targets(Exercise *exercise, const IrStm *stm)
{
    if (stm->kind == IR_CJUMP) {
        supply_label(exercise, stm->pos, stm->cjump.if_true);
        supply_label(exercise, stm->pos, stm->cjump.if_false);
        return;
    }
    EACH(i, stm->jump.labels)
        supply_label(exercise, stm->pos, stm->jump.labels.items[i]);
    if (stm->jump.labels.count == 0 && exercise->mentions->labels.count == 0)
        supply_label(exercise, stm->pos, name_of("done"));
}

static void supply_fragment(Exercise *exercise, Fragment fragment)
{
    Arena *arena = exercise->mentions->arena;
    if (claim(exercise, fragment.label))
        PUSH(arena, &exercise->text->fragments, arena_copy(arena, &fragment, sizeof fragment));
}

/* What is jumped to becomes a label, what is called an extern, and any other NAME a global. */
static void complete_exercise(Exercise *exercise)
{
    const Mentions *mentions = exercise->mentions;
    const IrText *text = exercise->text;
    EACH(i, text->fragments)
        claim(exercise, text->fragments.items[i]->label);
    EACH(i, text->bare->procedure.tables)
        claim(exercise, text->bare->procedure.tables.items[i]->label);
    EACH(i, mentions->labels)
        claim(exercise, mentions->labels.items[i]);
    EACH(i, mentions->jumps)
        supply_targets(exercise, mentions->jumps.items[i]);
    EACH(i, mentions->calls) {
        const IrExp *call = mentions->calls.items[i];
        supply_fragment(exercise, (Fragment){FRAGMENT_EXTERN, call->pos, call->call.function->label,
                                             .arity = call->call.args.count});
    }
    EACH(i, mentions->names) {
        const IrExp *name = mentions->names.items[i];
        supply_fragment(exercise, (Fragment){FRAGMENT_GLOBAL, name->pos, name->label,
                                             .global.size = WORD_SIZE});
    }
}

static void complete(Diagnostics *diagnostics, IrText *text, const Fragment *fragment)
{
    Mentions mentions = {diagnostics->arena};
    shape_each_child(&fragment_family, fragment, collect, &mentions);
    if (fragment == text->bare)
        complete_exercise(&(Exercise){diagnostics, text, &mentions});
    EACH(i, mentions.jumps) {
        IrStm *stm = mentions.jumps.items[i];
        if (stm->kind == IR_JUMP && stm->jump.labels.count == 0)
            stm->jump.labels = mentions.labels;
    }
}

static const Field *field_called(const Shape *shape, const char *key, size_t length)
{
    for (int i = 0; i < shape_field_count(shape); i++)
        if (strncmp(shape->fields[i].key, key, length) == 0 && !shape->fields[i].key[length])
            return &shape->fields[i];
    return NULL;
}

/* Steps over "[3]", if the path goes on with an index. */
static int take_index(const char **path)
{
    if (**path != '[')
        return 0;
    int index = (int)strtol(*path + 1, NULL, 10);
    *path = strchr(*path, ']') + 1;
    return index;
}

/* The position of the last node on a path such as .fragments[2].body[0].true */
static Pos position_at(FragmentList fragments, const char *path)
{
    path += strlen(".fragments");
    const Family *family = &fragment_family;
    const void *node = fragments.items[take_index(&path)];
    while (*path++ == '.') {
        size_t length = strcspn(path, ".[");
        const Field *field = field_called(shape_of(family, node), path, length);
        if (!field || !field->family)
            break;
        path += length;
        node = field_child(field, node, take_index(&path));
        family = field->family;
    }
    return node_head(node).pos;
}

typedef struct {
    Diagnostics *diagnostics;
    FragmentList fragments;
} Reporter;

static void report_fault(void *context, const char *path, const char *message)
{
    const Reporter *reporter = context;
    report_error(reporter->diagnostics, position_at(reporter->fragments, path), "%s", message);
}

static void verify(Diagnostics *diagnostics, FragmentList fragments)
{
    Document document = {.header.stage = STAGE_IR,
                         .fault_status = STATUS_WRONG_PROGRAM,
                         .listener = {report_fault, &(Reporter){diagnostics, fragments}}};
    Linkage linkage = {&document};
    EACH(i, fragments)
        verify_fragment(&linkage, fragments.items[i], i);
    linkage_finish(&linkage);
    arena_free(&document.arena);
}

bool ir_text_link(Diagnostics *diagnostics, IrText *text)
{
    EACH(i, text->fragments)
        complete(diagnostics, text, text->fragments.items[i]);
    verify(diagnostics, text->fragments);
    return diagnostics->errors == 0;
}
