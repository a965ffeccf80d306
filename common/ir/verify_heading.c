/* The invariants of fragments and labels, which ir, canon and place share. */
#include "ir/routines.h"
#include "ir/verify.h"

typedef enum { LOCAL_NONE, LOCAL_CODE, LOCAL_TABLE } LocalKind;

void verifier_note_label(Verifier *v, Label label)
{
    map_put_int(&v->scratch, &v->locals, label, LOCAL_CODE);
}

void verify_definition(Verifier *v, Label label, const Path *path)
{
    if (label_is_reserved(label))
        FAULT(path, "the label %s starts with sdt_, which is reserved for the runtime",
              label->text);
    if (map_has(&v->seen, label))
        FAULT(path, "the label %s is defined twice", label->text);
    map_put_int(&v->scratch, &v->seen, label, 1);
}

void verify_target(Verifier *v, Label label, const Path *path)
{
    if (map_get_int(&v->locals, label, LOCAL_NONE) != LOCAL_CODE)
        FAULT(path, "there is no LABEL %s in this procedure", label->text);
}

void verify_name(Verifier *v, Label label, int arguments, const Path *path)
{
    if (map_has(&v->locals, label)) {
        if (arguments != NOT_CALLED)
            FAULT(path, "%s is called, but it is a label inside this procedure", label->text);
    } else if (!linkage_accepts(v->linkage, label, arguments)) {
        linkage_defer(v->linkage,
                      (Use){label, arguments, path_text(&v->linkage->document->arena, path)});
    }
}

static void verify_params(Verifier *v, NameList params, const Path *path)
{
    Map named = {0};
    EACH(i, params) {
        Temp param = params.items[i];
        if (param == temp_fp())
            FAULT(ITEM("params", i), "TEMP FP is read-only");
        if (map_has(&named, param))
            FAULT(ITEM("params", i), "two parameters are called %s", param->text);
        map_put_int(&v->scratch, &named, param, 1);
    }
}

static void verify_table(Verifier *v, const JumpTable *table, const Path *path)
{
    verify_definition(v, table->label, KEY("label"));
    EACH(i, table->targets)
        verify_target(v, table->targets.items[i], ITEM("targets", i));
}

static void verify_size(Verifier *v, int32_t size, int32_t limit, const Path *path)
{
    if (size < 0 || size > limit || size % WORD_SIZE != 0)
        FAULT(path, "expected a multiple of %d from 0 to %d, found %d", WORD_SIZE, limit, size);
}

static void verify_procedure(Verifier *v, const Procedure *procedure, const Path *path)
{
    EACH(i, procedure->tables)
        map_put_int(&v->scratch, &v->locals, procedure->tables.items[i]->label, LOCAL_TABLE);
    verify_params(v, procedure->params, path);
    verify_size(v, procedure->frame, MAX_FRAME_SIZE, KEY("frame"));
    EACH(i, procedure->tables)
        verify_table(v, procedure->tables.items[i], ITEM("tables", i));
}

static void verify_type_index(Verifier *v, TypeList types, TypeId type, const Path *path)
{
    if (type < 0 || type >= types.count)
        FAULT(path, "there is no type %d among the %d of this fragment", type, types.count);
}

static void verify_debug_type(Verifier *v, TypeList types, const Type *type, const Path *path)
{
    if (type->kind == TYPE_ARRAY)
        verify_type_index(v, types, type->element, KEY("element"));
    if (type->kind == TYPE_RECORD && type->fields.count != type->parts.count)
        FAULT(path, "a record needs one part for each field");
    EACH(i, type->parts)
        verify_type_index(v, types, type->parts.items[i], ITEM("parts", i));
}

static void verify_debug_variable(Verifier *v, const Fragment *fragment,
                                  const DebugVariable *variable, const Path *path)
{
    int params = fragment->kind == FRAGMENT_PROCEDURE ? fragment->procedure.params.count : 0;
    verify_type_index(v, fragment->debug->types, variable->type, KEY("type"));
    if (variable->parameter < 0 || variable->parameter > params)
        FAULT(KEY("parameter"), "there is no parameter %d", variable->parameter);
    if (variable->scope.count != 0 && variable->scope.count != SCOPE_NUMBERS)
        FAULT(KEY("scope"), "a scope is a line and column, and then another");
}

static void verify_debug(Verifier *v, const Fragment *fragment, const Path *path)
{
    const DebugInfo *info = fragment->debug;
    EACH(i, info->variables)
        verify_debug_variable(v, fragment, info->variables.items[i], ITEM("variables", i));
    EACH(i, info->types)
        verify_debug_type(v, info->types, info->types.items[i], ITEM("types", i));
}

void verify_heading(Verifier *v, const Fragment *fragment, const Path *path)
{
    Linkage *linkage = v->linkage;
    int index = path->index;
    if (fragment->debug)
        verify_debug(v, fragment, KEY("debug"));
    switch (fragment->kind) {
    case FRAGMENT_PROCEDURE:
        linkage_define(linkage, fragment->label, fragment->procedure.params.count, index);
        verify_procedure(v, &fragment->procedure, path);
        break;
    case FRAGMENT_STRING:
        linkage_define(linkage, fragment->label, NOT_CALLABLE, index);
        break;
    case FRAGMENT_GLOBAL:
        linkage_define(linkage, fragment->label, NOT_CALLABLE, index);
        verify_size(v, fragment->global.size, MAX_GLOBAL_SIZE, KEY("size"));
        if (fragment->global.words.count > fragment->global.size / WORD_SIZE)
            FAULT(KEY("words"), "there are more words than fit in the global's size");
        break;
    case FRAGMENT_EXTERN:
        if (fragment->arity < 0 || fragment->label == label_main() ||
            fragment->label == label_init())
            FAULT(path, "an extern is a C function, with an arity of 0 or more");
        else
            linkage_define(linkage, fragment->label, fragment->arity, index);
        break;
    }
}
