#include "plan.h"

#include "assem/stream.h"
#include "x86/target.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct {
    const char *at, *end;
} Fields;

static const char *next_field(Fields *fields)
{
    if (fields->at >= fields->end)
        fail("cannot read the plan from sdtc: run make, or install sdt again");
    const char *field = fields->at;
    fields->at += strlen(field) + 1;
    return field;
}

static long long next_number(Fields *fields)
{
    return strtoll(next_field(fields), NULL, 10);
}

static PlanStep next_step(Fields *fields)
{
    PlanStep step = {0};
    step.label = next_field(fields);
    step.pass = next_field(fields);
    const char *role = next_field(fields);
    step.role = is(role, "own") ? ROLE_OWN : is(role, "filter") ? ROLE_FILTER : ROLE_REPLACEMENT;
    step.stage = next_field(fields);
    step.stage = is(step.stage, "opt") ? "canon" : step.stage;
    step.input = (int)next_number(fields);
    step.command = next_field(fields);
    step.own_command = next_field(fields);
    return step;
}

/* The standard is the first document that can be run, made by our own passes. If a user's command
 * comes before it, those passes become a branch of their own, ahead of the rest. */
static void add_steps(Session *session, Plan *plan, const PlanStep *steps, int count)
{
    int first = 0;
    bool is_ours = steps[0].role == ROLE_OWN;
    while (first < count - 1 && is(steps[first].stage, "ast"))
        is_ours &= steps[++first].role == ROLE_OWN;
    for (int i = 0; !is_ours && i <= first; i++)
        if (steps[i].role != ROLE_FILTER)
            PUSH(session->arena, &plan->steps,
                 (PlanStep){FORMAT(session, "%s.standard", steps[i].label), steps[i].pass,
                            steps[i].stage, steps[i].own_command, .input = plan->steps.count - 1});
    int added = plan->steps.count;
    plan->standard = is_ours ? first : added - 1;
    for (int i = 0; i < count; i++) {
        PUSH(session->arena, &plan->steps, steps[i]);
        LAST(plan->steps).input += steps[i].input == THE_SOURCE ? 0 : added;
    }
}

Plan *decode_plan(Session *session, Bytes text)
{
    Fields fields = {text.data, text.data + text.length};
    Plan *plan = NEW(session->arena, Plan);
    plan->text = text;
    plan->language = next_field(&fields);
    plan->time_limit = (double)next_number(&fields);
    plan->most_bytes = (size_t)next_number(&fields) << 20;
    VEC(PlanStep) steps = {0};
    do
        PUSH(session->arena, &steps, next_step(&fields));
    while (fields.at < fields.end);
    add_steps(session, plan, steps.items, steps.count);
    if (session->request.compiler) {
        plan->steps.count = plan->standard + 1;
        PUSH(session->arena, &plan->steps,
             (PlanStep){"compiler", "the compiler", "program", session->request.compiler,
                        .role = ROLE_COMPILER, .input = THE_SOURCE});
    }
    return plan;
}

/* sdtc's complaints about the options are made in our name. */
static const char *adopt_messages(Session *session, const char *text)
{
    const char *name = strstr(text, "sdtc");
    while (name && !((name == text || name[-1] == '\n') && name[4] == ':') &&
           strncmp(name, "sdtc --help'", 12) != 0)
        name = strstr(name + 1, "sdtc");
    if (!name)
        return text;
    return FORMAT(session, "%.*ssdt-blame%s", (int)(name - text), text,
                  adopt_messages(session, name + 4));
}

static const char *find_emulator(Session *session, const char *answer)
{
    const char *target = FORMAT(session, "--target=%s", session->request.target);
    if (run(session,
            (Job){WORDS("sdt-link", "--emulator", target), .output = answer, .shows_errors = true})
            .status != 0)
        exit(STATUS_FAILURE);
    Bytes line = read_file(session->arena, answer);
    return FORMAT(session, "%.*s", (int)line.length - 1, line.data);
}

static const char *machine_of(const char *saved)
{
    Document *document = document_open(saved, ANY_STAGE);
    const char *name = target_names[assem_stream_open(document).machine->kind];
    document_close(document);
    return name;
}

Plan *ask_plan(Session *session, const char *file, const char *language, bool unoptimised)
{
    const Request *request = &session->request;
    Words words = {0};
    EACH(i, request->pipeline)
        PUSH(session->arena, &words, request->pipeline.items[i]);
    if (language)
        PUSH(session->arena, &words, FORMAT(session, "--lang=%s", language));
    if (request->prelude && (!language || is(language, "tiger") || language == request->language))
        PUSH(session->arena, &words, FORMAT(session, "--prelude=%s", request->prelude));
    if (unoptimised)
        PUSH(session->arena, &words, "-O0");
    PUSH(session->arena, &words, "--");
    PUSH(session->arena, &words, file);
    const char *folder =
        make_folder(session->arena, session->workspace, FORMAT(session, "plan.%d", (int)getpid()));
    Job job = {join_words(session, WORDS("sdtc", "--plan"), words),
               .environment = WORDS("NO_COLOR", "1"), .output = FORMAT(session, "%s/steps", folder),
               .errors = FORMAT(session, "%s/log", folder)};
    int status = run(session, job).status;
    const char *messages = adopt_messages(session, read_file(session->arena, job.errors).data);
    if (status != 0) {
        fputs(messages, stderr);
        exit(STATUS_FAILURE);
    }
    Plan *plan = decode_plan(session, read_file(session->arena, job.output));
    plan->warnings = messages;
    plan->is_unoptimised = unoptimised;
    plan->asked_language = language;
    if (is_back_end(&plan->steps.items[0]))
        session->request.target = machine_of(file);
    EACH(i, plan->steps)
        if (is(plan->steps.items[i].stage, "asm") && !session->emulator)
            session->emulator = find_emulator(session, job.output);
    return plan;
}

void check_plan_for_compiler(const Session *session, const Plan *plan)
{
    if (!session->request.compiler)
        return;
    if (is(plan->language, "ir") || is(plan->steps.items[0].command, "cat"))
        fail("--compiler needs source programs, not IR or a document");
    if (*plan->language && !is(plan->language, "tiger") && !session->request.full_rules)
        fail("only Tiger has a portable subset, so another language needs --full-rules");
}

bool is_back_end(const PlanStep *step)
{
    return is(step->stage, "assem") || is(step->stage, "allocated") || is(step->stage, "asm");
}

bool plan_has_commands(const Plan *plan)
{
    EACH(i, plan->steps)
        if (plan->steps.items[i].role != ROLE_OWN)
            return true;
    return false;
}

bool plan_commands_pass(const Plan *plan, const char *pass)
{
    EACH(i, plan->steps)
        if (plan->steps.items[i].role != ROLE_OWN && is(plan->steps.items[i].pass, pass))
            return true;
    return false;
}

bool step_leads_to(const Plan *plan, int step, int later)
{
    while (later > step)
        later = plan->steps.items[later].input;
    return later == step;
}

bool plan_may_skip_opt(const Plan *plan)
{
    bool optimises = false;
    bool has_back_end = false;
    EACH(i, plan->steps) {
        optimises |= is(plan->steps.items[i].pass, "opt");
        has_back_end |= plan->steps.items[i].role != ROLE_OWN && is_back_end(&plan->steps.items[i]);
    }
    return optimises && has_back_end && !plan_commands_pass(plan, "opt");
}
