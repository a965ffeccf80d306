#include "batch.h"

#include "base/map.h"
#include "ir/print.h"
#include "ir/stream.h"
#include "judge/behaviour.h"

enum { MOST_CASES = 12, WIDTH = 100, IMPATIENCE = 4 };

/* A case must end normally and read nothing. One that is about names stays apart too, since a
 * pass's fresh names depend on what came before. */
static bool can_join(const Case *c)
{
    bool is_ir = is(c->plan->language, "ir");
    return (is_ir || is(c->plan->language, "tiger")) && !c->must_be_refused && !c->subject.input &&
           !is(c->topic, "checks") && !is(c->topic, "exit") && !is(c->topic, "input") &&
           !(is_ir && is(c->topic, "scopes"));
}

/* The first case goes alone: it shows a blunt fault at once, and how long the pass takes. */
BatchList make_batches(const Course *course)
{
    BatchList batches = {0};
    EACH(i, course->cases) {
        const Case *c = &course->cases.items[i];
        if (i > 1 && can_join(c) && can_join(c - 1) && c->plan == c[-1].plan &&
            LAST(batches).count < MOST_CASES)
            LAST(batches).count++;
        else
            PUSH(course->session->arena, &batches, (Batch){i, 1});
    }
    return batches;
}

Trial *batch_trial(const Course *course, Batch batch, int whose)
{
    if (whose != WHOLE_BATCH)
        return case_trial(course, batch.first + whose - 1);
    Trial *first = case_trial(course, batch.first);
    Trial *trial = trial_again(first, FORMAT(course->session, "batch.%d", batch.first));
    trial->suspect = first->suspect;
    trial->subject.name = is(first->plan->language, "ir") ? "cases.ir" : "cases.tig";
    trial->subject.file = trial_file(trial, trial->subject.name);
    return trial;
}

static void rename_label(Label *label, const Map *names)
{
    if (*label && map_has(names, *label))
        *label = map_get(names, *label);
}

/* A code label that hides a fragment is renamed with it. Temporaries are, too, which does no harm.
 */
static void rename_labels(void *names, const Family *family, void *node)
{
    const Shape *shape = shape_of(family, node);
    for (int f = 0; f < shape_field_count(shape); f++) {
        const Field *field = &shape->fields[f];
        NameList *list = field_in(field, node);
        if (field->type == FIELD_NAME)
            rename_label(field_in(field, node), names);
        for (int i = 0; field->type == FIELD_NAMES && i < list->count; i++)
            rename_label(&list->items[i], names);
    }
    shape_each_child(family, node, rename_labels, names);
}

/* The case's main procedure becomes case_NUMBER, and its other fragments get the number too. */
static void add_fragments(Out *text, const Trial *member, int number)
{
    Arena *arena = member->session->arena;
    Document *document = document_open(output_of(member, 0), ANY_STAGE);
    FragmentList fragments = ir_read_all(document, arena);
    Map names = {0};
    EACH(i, fragments) {
        Label label = fragments.items[i]->label;
        map_put(arena, &names, label,
                name_format("%s_%d", label == label_main() ? "case" : label->text, number));
    }
    EACH(i, fragments)
        rename_labels(&names, &fragment_family, fragments.items[i]);
    ir_print_program(text, fragments, WIDTH, true);
    document_close(document);
}

/* A case is left out of the batch if it would be left out by itself. */
static bool belongs(Trial *member)
{
    const Request *request = &member->session->request;
    member->suspect = NO_STEP;
    if (member->without || (request->compiler && !request->full_rules))
        return examine(member) == FAULT_NONE;
    return !is(member->plan->language, "ir") ||
           run_command(member, step_of(member, 0), member->subject.file, output_of(member, 0))
                   .status == 0;
}

static void join_cases(const Course *course, Batch batch, const Trial *joined)
{
    bool is_ir = is(joined->plan->language, "ir");
    Out fragments = {0};
    Out body = {0};
    for (int i = 1; i <= batch.count; i++) {
        Trial *member = batch_trial(course, batch, i);
        if (!belongs(member))
            continue;
        if (is_ir) {
            add_fragments(&fragments, member, i);
            out_format(&body, "    EXP(CALL(NAME case_%d))\n", i);
        } else {
            out_format(&body, "%s(%s)", body.length ? ";\n" : "",
                       read_file(course->session->arena, member->subject.file).data);
        }
    }
    out_format(&fragments, is_ir ? "procedure sdt_main()\n%s" : "(%s)\n", out_string(&body));
    write_file(joined->subject.file, (Bytes){fragments.data, fragments.length});
    out_close(&fragments);
    out_close(&body);
}

static bool passes_as_one(const Course *course, Batch batch)
{
    Trial *joined = batch_trial(course, batch, WHOLE_BATCH);
    join_cases(course, batch, joined);
    joined->is_hasty = true;
    joined->patience /= IMPATIENCE;
    examine(joined);
    hand_over(joined);
    return joined->finding.fault == FAULT_NONE;
}

int try_batch(const Course *course, Batch batch)
{
    if (batch.count > 1 && passes_as_one(course, batch))
        return WHOLE_BATCH;
    for (int i = 1; i <= batch.count; i++) {
        Trial *member = batch_trial(course, batch, i);
        if (blames_a_step(examine(member)) || batch.count == 1) {
            hand_over(member);
            return i;
        }
    }
    /* The fault takes several cases, or did not repeat, or came only of impatience. */
    Trial *joined = batch_trial(course, batch, WHOLE_BATCH);
    load_finding(joined);
    Fault fault = joined->finding.fault;
    if (fault == FAULT_ENDLESS ||
        (fault == FAULT_BEHAVIOUR && ran_out_of_room(joined, joined->finding.actual))) {
        examine(joined);
        hand_over(joined);
    }
    return WHOLE_BATCH;
}
