/* A program that our front end refuses. */
#include "judge/behaviour.h"

/* Our front end has refused the program, so the user's must too, in whatever way, short of a
 * signal. If it does not, the blame goes to the user's step that stands where ours refused. */
static Fault judge_refusal(Trial *trial)
{
    const char *noticer = culprit_of(trial)->pass;
    int accepter = NOT_GIVEN;
    for (int i = trial->plan->standard + 1;
         i < trial->plan->steps.count && is_front(step_of(trial, i)); i++) {
        const PlanStep *step = step_of(trial, i);
        bool is_own = step->role == ROLE_OWN;
        if (step->role == ROLE_FILTER && is(step->pass, "check"))
            break;
        Ending ending = run_step(trial, i);
        if (was_stopped(ending) || ending.status > STATUS_SIGNALLED || could_not_start(ending))
            return was_stopped(ending) ? FAULT_HANG : FAULT_CRASH;
        if (ending.status != 0 && (!is_own || ending.status == STATUS_WRONG_PROGRAM))
            return SOURCE_IS_WRONG;
        if (ending.status != 0)
            break; /* on an invalid tree */
        if (!is_own && (accepter == NOT_GIVEN || is(noticer, step->pass)))
            accepter = i;
    }
    if (accepter == NOT_GIVEN)
        return SOURCE_IS_WRONG;
    trial->finding.culprit = accepter;
    return FAULT_ACCEPTED_WRONG;
}

static const char *complaint_of(const Trial *trial)
{
    Observation actual = trial->finding.actual;
    return FORMAT(trial->session, "%s%s",
                  read_file(trial->session->arena, trial_file(trial, FAULT_LOG)).data,
                  actual.name ? observed_error(trial, actual) : "");
}

/* A plain refusal has status 1 and a message that is no stack trace. Any other may be that of a
 * command that does not work at all, which then says the very same of a right program. */
static bool fails_on_anything(const Trial *trial)
{
    Session *session = trial->session;
    const char *log = trial_file(trial, FAULT_LOG);
    const char *complaint = complaint_of(trial);
    if (trial->finding.ending.status == STATUS_WRONG_PROGRAM && *complaint &&
        !log_shows_crash(trial, log))
        return false;
    Trial *right = trial_again(trial, FORMAT(session, "%s/right", last_component(trial->folder)));
    right->subject =
        (Subject){trial->subject.name, trial_file(right, last_component(trial->subject.file))};
    right->suspect = USERS_STEPS;
    const char *language = trial->plan->language;
    const char *const *words = WORDS("sdt-gen", "--size=1", "--lang", language,
                                     is(language, "tiger") ? "--portable" : NULL);
    return run_tool(right, words, NULL, right->subject.file).status == 0 &&
           blames_a_step(examine(right)) &&
           right->finding.ending.status == trial->finding.ending.status &&
           right->finding.actual.ending.status == trial->finding.actual.ending.status &&
           is(complaint_of(right), complaint);
}

Fault judge_wrong_program(Trial *trial)
{
    Finding refused = trial->finding;
    Bytes reason = read_file(trial->session->arena, trial_file(trial, FAULT_LOG));
    Fault fault =
        trial->session->request.compiler ? judge_compiler(trial, false) : judge_refusal(trial);
    if (fault == SOURCE_IS_WRONG && culprit_of(trial)->role != ROLE_OWN && fails_on_anything(trial))
        return FAULT_CRASH;
    if (fault == SOURCE_IS_WRONG)
        trial->finding = refused;
    if (fault == SOURCE_IS_WRONG || fault == FAULT_ACCEPTED_WRONG)
        write_file(trial_file(trial, FAULT_LOG), reason);
    return fault;
}
