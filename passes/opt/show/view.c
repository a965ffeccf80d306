#include "show/view.h"

#include "base/fail.h"
#include "ir/choice.h"
#include "ir/graphviz.h"
#include "show/drawing.h"

enum { EVERY_STEP = -1 };

/* What has been seen of one procedure. */
typedef struct {
    Label label;
    int steps_seen; /* -1 if it never went into SSA */
    SsaNames names;
    NameList lines; /* as last seen */
    Out text;
} History;

struct View {
    ViewRequest request;
    Arena *arena;
    Arena scratch;
    StepWatcher watcher;
    NameList moments; /* at index n, the name of the one after n steps */
    int moment;       /* the one asked for, or EVERY_STEP */
    FunctionChoice function;
    VEC(History *) procedures;
    Map chosen; /* from a label to its History */
    int drawings;
};

/* start, values, jumps, values:2 and so on. */
static NameList name_moments(Arena *arena, StepList steps)
{
    NameList moments = {0};
    PUSH(arena, &moments, name_of("start"));
    EACH(i, steps) {
        int runs = 1;
        for (int j = 0; j < i; j++)
            runs += steps.items[j] == steps.items[i];
        const char *name = step_name(steps.items[i]);
        PUSH(arena, &moments, runs == 1 ? name_of(name) : name_format("%s:%d", name, runs));
    }
    return moments;
}

static int find_moment(const View *view, const char *wanted)
{
    EACH(i, view->moments) {
        const char *name = view->moments.items[i]->text;
        if (strcmp(wanted, name) == 0 || name_of(wanted) == name_format("%s:1", name))
            return i;
    }
    Out known = {0};
    EACH(i, view->moments)
        out_format(&known, "%s%s", i ? ", " : "", view->moments.items[i]->text);
    fail("no step called '%s' is run; choose from %s", wanted, out_string(&known));
}

static void show(View *view, History *history, SsaListing listing, MarkedLines changes)
{
    Out *text = &history->text;
    const char *moment = view->moments.items[history->steps_seen]->text;
    if (view->request.dot) {
        const char *when = history->steps_seen > 0 ? "after" : "at the";
        draw_listing(text, view->drawings++, arena_format(&view->scratch, "%s %s", when, moment),
                     listing, changes);
        return;
    }
    if (view->request.changes)
        out_format(text, "%s== %s: %s\n", text->length ? "\n" : "", history->label->text, moment);
    if (changes.count > 0)
        print_changes(text, changes, has_colour(1));
    else
        EACH(i, listing.lines)
            out_format(text, "%s\n", listing.lines.items[i]->text);
}

static bool same_lines(NameList a, NameList b)
{
    return a.count == b.count && memcmp(a.items, b.items, sizeof(Name *) * (size_t)a.count) == 0;
}

/* Every moment is listed, so that names do not depend on which is asked for. */
static void see(void *context, const Function *function, int steps_run)
{
    View *view = context;
    History *history = map_get(&view->chosen, function->symbol->label);
    if (!history)
        return;
    history->steps_seen = steps_run;
    SsaListing listing = list_function(&view->scratch, &history->names, function);
    bool is_wanted = view->moment == steps_run || view->moment == EVERY_STEP;
    if (is_wanted && (!view->request.changes || steps_run == 0))
        show(view, history, listing, (MarkedLines){0});
    else if (is_wanted && !same_lines(history->lines, listing.lines))
        show(view, history, listing, compare_lines(&view->scratch, history->lines, listing.lines));
    history->lines.count = 0;
    EACH(i, listing.lines)
        PUSH(view->arena, &history->lines, listing.lines.items[i]);
    arena_reset(&view->scratch);
}

View *view_open(Arena *arena, ViewRequest request, StepList *steps)
{
    if (!request.ssa && !request.changes && !request.function && !request.dot)
        return NULL;
    if (request.ssa && request.changes)
        fail("--ssa and --changes cannot be used together");
    View *view = NEW(arena, View);
    *view = (View){request, arena, .watcher = {see, view}, .moments = name_moments(arena, *steps)};
    const char *step = request.changes ? request.changes : request.ssa;
    view->moment = step && *step     ? find_moment(view, step)
                   : request.changes ? EVERY_STEP
                                     : steps->count;
    view->function.wanted = view->request.function;
    steps->watcher = &view->watcher;
    return view;
}

void view_fragment(View *view, const Fragment *fragment)
{
    if (fragment->kind != FRAGMENT_PROCEDURE)
        return;
    History *history = NEW(view->arena, History);
    *history = (History){fragment->label, -1, {view->arena}};
    PUSH(view->arena, &view->procedures, history);
    if (choose_fragment(view->arena, &view->function, fragment))
        map_put(view->arena, &view->chosen, history->label, history);
}

/* Says why a procedure is missing from a moment that was asked for. */
static void note_absence(View *view, History *history)
{
    int last = view->moment == EVERY_STEP ? view->moments.count - 1 : view->moment;
    if (history->steps_seen >= last)
        return;
    Out note = {0};
    out_format(&note, "%s ", history->label->text);
    if (history->steps_seen < 0)
        out_text(&note, "is passed on unchanged, without going into SSA\n");
    else
        out_format(&note, "is removed by %s\n", view->moments.items[history->steps_seen + 1]->text);
    if (view->request.dot) {
        out_format(&history->text, "note%d [shape=plain, label=", view->drawings++);
        dot_string(&history->text, &note);
        out_text(&history->text, "];\n");
    } else {
        out_format(&history->text, "%s== %s", history->text.length ? "\n" : "", out_string(&note));
    }
    out_close(&note);
}

void view_close(View *view, Out *out)
{
    require_chosen(&view->function);
    if (view->request.dot)
        dot_begin(out);
    const char *gap = "";
    EACH(i, view->procedures) {
        History *history = view->procedures.items[i];
        if (map_has(&view->chosen, history->label))
            note_absence(view, history);
        if (history->text.length > 0) {
            out_format(out, "%s%s", gap, out_string(&history->text));
            gap = "\n";
        }
        out_close(&history->text);
    }
    if (view->request.dot)
        dot_end(out);
    arena_free(&view->scratch);
}
