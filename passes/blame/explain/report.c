/* The report on one program: the symptom, the place, the kept files, and the verdict last. */
#include "ast/language.h"
#include "explain/explain.h"

#include <stdio.h>
#include <unistd.h>

typedef struct {
    Trial *trial;
    const char *opt_step;
    Out place;
} Closer;

static void look_closer(void *context)
{
    Closer *closer = context;
    closer->trial = prefer_unoptimised(closer->trial);
    closer->trial = narrow_opt_fault(closer->trial, &closer->opt_step);
    locate(closer->trial, &closer->place);
}

static const char *evidence_folder(const Trial *trial)
{
    Session *session = trial->session;
    const char *name = trial->subject.name;
    if (session->request.keep)
        return session->request.keep;
    if (access(".", W_OK) != 0)
        return FORMAT(session, "%s.blame", session->workspace);
    return FORMAT(session, "%s.blame",
                  is(name, "<stdin>") || is(name, "-") ? "a" : program_name(name)->text);
}

static int report_without_culprit(const Trial *trial)
{
    Fault fault = trial->finding.fault;
    if (fault && fault != SOURCE_IS_ENDLESS)
        fputs(read_file(trial->session->arena, trial_file(trial, FAULT_LOG)).data, stderr);
    say(fault ? NULL : GREEN, "%s", verdict_of(trial, NULL));
    return fault ? STATUS_FAILURE : STATUS_OK;
}

int report(Trial *trial)
{
    if (!blames_a_step(trial->finding.fault))
        return report_without_culprit(trial);
    Closer closer = {trial};
    interruptibly(trial->session, look_closer, &closer);
    Out out = out_stdout();
    out_char(&out, '\n');
    if (closer.trial->plan->is_unoptimised)
        out_text(&out, "The fault shows without sdt-opt, so this is at -O0.\n");
    describe_symptom(closer.trial, &out);
    if (closer.place.length > 0)
        out_format(&out, "\n%s", out_string(&closer.place));
    out_close(&closer.place);
    out_char(&out, '\n');
    out_flush(&out);
    keep_evidence(closer.trial, evidence_folder(trial), &out);
    out_char(&out, '\n');
    out_close(&out);
    const char *verdict = verdict_of(closer.trial, closer.opt_step);
    if (trial->is_flaky)
        say(RED, "%s is flaky: once, but not again on the same input, %s", culprit_name(trial),
            verdict);
    else
        say(RED, "%s", verdict);
    return STATUS_FAULT_FOUND;
}
