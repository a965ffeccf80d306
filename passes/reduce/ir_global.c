/* Edits of the IR that change a definition together with its uses. */
#include "ir_reducer.h"

#include "ir/print.h"

static bool is_entry(const Fragment *fragment)
{
    return fragment->label == label_main() || fragment->label == label_init();
}

/* All that the entry does not lead to, at once. */
static void drop_unreached(Reducer *r)
{
    FragmentList *all = &r->tree.fragments;
    Map used = {0};
    Map reached = {0};
    for (bool grew = true; grew;) {
        grew = false;
        EACH(i, *all) {
            Fragment *fragment = all->items[i];
            if (map_has(&reached, fragment) ||
                !(is_entry(fragment) || map_has(&used, fragment->label)))
                continue;
            map_put_int(&r->scratch, &reached, fragment, 1);
            note_uses(&r->scratch, &used, fragment);
            grew = true;
        }
    }
    for (int i = all->count - 1; i >= 0; i--)
        if (!map_has(&reached, all->items[i]))
            remove_items(r, all, i, 1);
    attempt(r);
}

static int cut_fragments(void *context, int first, int count)
{
    Reducer *r = context;
    remove_items(r, &r->tree.fragments, first, count);
    return attempt(r) ? count : 0;
}

/* Replaces the reads of `temp` by copies of `value`, from the part `first` on. */
static void substitute(Reducer *r, Parts parts, int first, Temp temp, const IrExp *value)
{
    for (int i = first; i < parts.count && moved_temp(parts.items[i].stm) != temp; i++)
        if (read_temp(parts.items[i].exp) == temp)
            overwrite(r, parts.items[i].exp, shape_copy(r->arena, &ir_exp_family, value),
                      sizeof(IrExp));
}

static void forward_temporary(Reducer *r, Fragment *procedure, int index)
{
    IrStmList *body = &procedure->procedure.body;
    const IrStm *move = body->items[index];
    Parts parts = parts_of(&r->scratch, &fragment_family, procedure);
    int at = 0;
    while (parts.items[at].stm != move)
        at++;
    substitute(r, parts, at + 1, moved_temp(move), move->move.src);
    remove_items(r, body, index, 1);
    attempt(r);
}

/* Gives the last of the arguments, or NULL. */
static const IrExp *drop_arguments(Reducer *r, Label callee, int index)
{
    const IrExp *argument = NULL;
    EACH(i, r->tree.fragments) {
        Parts parts = parts_of(&r->scratch, &fragment_family, r->tree.fragments.items[i]);
        EACH(j, parts) {
            IrExp *e = parts.items[j].exp;
            if (e && e->kind == IR_CALL && e->call.function->kind == IR_NAME &&
                e->call.function->label == callee && index < e->call.args.count) {
                argument = e->call.args.items[index];
                remove_items(r, &e->call.args, index, 1);
            }
        }
    }
    return argument;
}

static void drop_parameter(Reducer *r, Fragment *procedure, int index)
{
    const IrExp *value = drop_arguments(r, procedure->label, index);
    if (!value || (value->kind != IR_CONST && value->kind != IR_NAME))
        value = ir_const(r->arena, 0);
    substitute(r, parts_of(&r->scratch, &fragment_family, procedure), 0,
               procedure->procedure.params.items[index], value);
    remove_items(r, &procedure->procedure.params, index, 1);
    attempt(r);
}

/* The procedure takes the place of sdt_main. */
static void promote(Reducer *r, Fragment *procedure)
{
    FragmentList *all = &r->tree.fragments;
    if (is_entry(procedure) || procedure->procedure.params.count > 0)
        return;
    for (int i = all->count - 1; i >= 0; i--)
        if (all->items[i]->label == label_main())
            remove_items(r, all, i, 1);
    SET(r, procedure->label, label_main());
    SET(r, procedure->procedure.name, ir_implied_name(label_main()));
    attempt(r);
}

static void shrink_heading(Reducer *r, Fragment *fragment)
{
    Procedure *procedure = &fragment->procedure;
    for (int i = procedure->params.count - 1; i >= 0; i--)
        if (procedure->params_in == PARAMS_IN_TEMPS || i == procedure->params.count - 1)
            drop_parameter(r, fragment, i);
    for (int i = procedure->tables.count - 1; i >= 0; i--) {
        remove_items(r, &procedure->tables, i, 1);
        attempt(r);
    }
    Map used = {0};
    note_uses(&r->scratch, &used, fragment);
    if (!map_has(&used, temp_fp()))
        SET(r, procedure->frame, 0);
    attempt(r);
    promote(r, fragment);
}

static void cut_body(Reducer *r, Fragment *procedure)
{
    cut_statements(r, procedure, &procedure->procedure.body);
}

static void shrink_procedure(Reducer *r, Fragment *procedure)
{
    shrink_code(r, procedure);
    const IrStmList *body = &procedure->procedure.body;
    for (int i = body->count - 1; i >= 0 && !judge_has_stopped(r->judge); i--)
        if (moved_temp(body->items[i]) && moved_temp(body->items[i]) != temp_rv())
            forward_temporary(r, procedure, i);
    shrink_heading(r, procedure);
}

static bool remains(const Reducer *r, const Fragment *fragment)
{
    EACH(i, r->tree.fragments)
        if (r->tree.fragments.items[i] == fragment)
            return true;
    return false;
}

/* The entry comes first, since what it no longer calls goes whole. */
static void edit_procedures(Reducer *r, void (*edit)(Reducer *, Fragment *))
{
    FragmentList order = {0};
    for (int entries = 1; entries >= 0; entries--)
        for (int i = r->tree.fragments.count - 1; i >= 0; i--)
            if (is_entry(r->tree.fragments.items[i]) == entries)
                PUSH(r->arena, &order, r->tree.fragments.items[i]);
    EACH(i, order) {
        if (order.items[i]->kind != FRAGMENT_PROCEDURE || !remains(r, order.items[i]))
            continue;
        edit(r, order.items[i]);
        drop_unreached(r);
    }
}

void shrink_fragments(Reducer *r)
{
    edit_procedures(r, cut_body);
    edit_procedures(r, shrink_procedure);
    cut_runs(r->judge, r->tree.fragments.count, cut_fragments, r);
}

void shorten_ir_names(Reducer *r)
{
    NamePlaces places = {0};
    NamePlaces definitions = {0};
    Map fixed = {0};
    map_put_int(r->arena, &fixed, temp_rv(), 1);
    EACH(i, r->tree.fragments) {
        Fragment *fragment = r->tree.fragments.items[i];
        find_names(r->arena, fragment, &places, &definitions);
        if (is_entry(fragment) || fragment->kind == FRAGMENT_EXTERN)
            map_put_int(r->arena, &fixed, fragment->label, 1);
    }
    NameList names = {0};
    EACH(i, definitions) {
        const Name *name = *definitions.items[i];
        PUSH(r->arena, &places, definitions.items[i]);
        if (name->length > 2 && !map_has(&fixed, name))
            PUSH(r->arena, &names, name);
        map_put_int(r->arena, &fixed, name, 1);
    }
    rename_most(r, places, names.items, names.count);
}
