/* Further trials of a fault that has been found, to show it at its plainest. */
#include "explain/explain.h"

#include <ctype.h>

enum { MOST_OPT_STEPS = 1000, LISTING_SECONDS = 2 };

static int step_labelled(const Plan *plan, const char *label)
{
    int step = 0;
    while (!is(plan->steps.items[step].label, label))
        step++;
    return step;
}

/* Unoptimised IR still resembles the source. */
Trial *prefer_unoptimised(Trial *trial)
{
    Session *session = trial->session;
    if (!is_back_end(culprit_of(trial)) || !plan_may_skip_opt(trial->plan) ||
        trial->finding.fault == FAULT_HANG)
        return trial;
    Trial *plain = trial_again(trial, "unoptimised");
    plain->plan = ask_plan(session, trial->subject.file, trial->plan->asked_language, true);
    plain->suspect = step_labelled(plain->plan, culprit_of(trial)->label);
    bool shows_too =
        examine(plain) == trial->finding.fault && plain->finding.culprit == plain->suspect;
    return shows_too ? plain : trial;
}

/* The steps of sdt-opt, or of a replacement that takes the same options: a line each, or the list
 * that ours was given. */
static const char *list_opt_steps(const Trial *trial, const char *given)
{
    PlanStep lister = *culprit_of(trial);
    if (given && lister.role == ROLE_OWN)
        return given;
    Trial *asking = trial_again(trial, "listing");
    asking->command_limit = LISTING_SECONDS;
    lister.command = FORMAT(trial->session, "%s --list-passes", lister.command);
    const char *list = trial_file(asking, "steps");
    return run_command(asking, &lister, NULL, list).status == 0
               ? read_file_start(trial->session->arena, list, 1 << 16).data
               : "";
}

/* None if the text is anything but such a list. */
static Words split_names(Session *session, const char *text)
{
    Words names = {0};
    while (*text && names.count < MOST_OPT_STEPS) {
        int length = 0;
        while (isalnum((unsigned char)text[length]) || text[length] == '_' || text[length] == '-')
            length++;
        if (length == 0 || !strchr(", \t\n", text[length]))
            return (Words){0};
        PUSH(session->arena, &names, FORMAT(session, "%.*s", length, text));
        text += text[length] == ',' ? (size_t)length : strcspn(text, "\n");
        text += *text != '\0';
    }
    return names;
}

/* Runs ever longer beginnings of the optimizer's sequence. The first that shows a fault ends in the
 * step to blame, unless it is the empty one. */
Trial *narrow_opt_fault(Trial *trial, const char **opt_step)
{
    Session *session = trial->session;
    const PlanStep *whole = culprit_of(trial);
    if (!is(whole->pass, "opt") || whole->role == ROLE_FILTER || strpbrk(whole->command, ";&|#\n"))
        return trial;
    const char *given = strstr(whole->command, " --passes=");
    int kept = (int)(given ? (size_t)(given - whole->command) : strlen(whole->command));
    Words names =
        split_names(session, list_opt_steps(trial, given ? strchr(given, '=') + 1 : NULL));

    Plan *plan = arena_copy(session->arena, trial->plan, sizeof(Plan));
    plan->steps.items =
        arena_copy(session->arena, plan->steps.items, sizeof(PlanStep) * (size_t)plan->steps.count);
    Trial *part = trial_again(trial, "narrowed");
    part->plan = plan;
    part->suspect = trial->finding.culprit;
    const char *list = "";
    for (int i = -1; i < names.count && names.count > 0; i++) {
        list = i < 0 ? list : FORMAT(session, "%s%s%s", list, i > 0 ? "," : "", names.items[i]);
        plan->steps.items[part->suspect].command =
            FORMAT(session, "%.*s --passes=%s", kept, whole->command, list);
        if (!examine(part))
            continue;
        if (i < 0 || !blames_a_step(part->finding.fault) || part->finding.culprit != part->suspect)
            break;
        *opt_step = names.items[i];
        return part;
    }
    return trial;
}
