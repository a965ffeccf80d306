/* The files that are kept, and a line of shell that shows the fault again from them. */
#include "explain/explain.h"
#include "judge/backend.h"

#include <errno.h>
#include <sys/stat.h>

enum { KEPT_OF_A_FLOOD = 1 << 20 };

typedef struct {
    const Trial *trial;
    const char *folder;
    const char *input, *standard_input; /* as words of shell */
} Evidence;

void save_for_user(const char *path, Bytes content)
{
    if (is_replaceable(path))
        replace_file(path, content);
    else
        write_file(path, content);
}

static void make_folders(Session *session, const char *path)
{
    for (const char *at = path + 1; at[-1]; at++)
        if (!*at || *at == '/')
            mkdir(FORMAT(session, "%.*s", (int)(at - path), path), 0777);
    int reason = errno;
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISDIR(status.st_mode))
        fail("cannot make the folder %s: %s", path, strerror(reason));
}

static bool is_an_input(const Trial *trial, const char *path)
{
    const char *prelude = trial->session->request.prelude;
    return is_same_file(trial->subject.file, path) || is_same_file(NULL, path) ||
           (prelude && is_same_file(prelude, path));
}

static const char *keep_file(const Evidence *evidence, const char *file, const char *name,
                             size_t most)
{
    Session *session = evidence->trial->session;
    const char *path = FORMAT(session, "%s/%s", evidence->folder, name);
    if (is_an_input(evidence->trial, path))
        path = FORMAT(session, "%s/kept.%s", evidence->folder, name);
    Arena arena = {0};
    save_for_user(path, read_file_start(&arena, file, most));
    arena_free(&arena);
    return shell_quote(session->arena, *path == '-' ? FORMAT(session, "./%s", path) : path);
}

static const char *keep_output_of(const Evidence *evidence, int step, size_t most)
{
    const char *file = output_of(evidence->trial, step);
    const char *name = last_component(file);
    if (step == THE_SOURCE) {
        const char *dot = strrchr(last_component(evidence->trial->subject.name), '.');
        name = FORMAT(evidence->trial->session, "source%s", dot ? dot : "");
    }
    return keep_file(evidence, file, name, most);
}

/* The step as it can stand in a pipe, with any of its environment that it names. */
static const char *spell_step(const Evidence *evidence)
{
    const Trial *trial = evidence->trial;
    Session *session = trial->session;
    const PlanStep *step = culprit_of(trial);
    bool uses_environment = step->role != ROLE_OWN && strstr(step->command, "SDT_");
    if (!uses_environment && (step->role == ROLE_OWN || !strpbrk(step->command, ";&|#\n")))
        return step->command;
    const char *line = FORMAT(session, "bash -c %s", shell_quote(session->arena, step->command));
    if (!uses_environment)
        return line;
    return FORMAT(
        session, "SDT_SOURCE=%s SDT_LANG=%s SDT_PRELUDE=%s SDT_TARGET=%s %s",
        keep_output_of(evidence, THE_SOURCE, SIZE_MAX),
        trial->plan->asked_language ? trial->plan->asked_language : "",
        shell_quote(session->arena, session->request.prelude ? session->request.prelude : ""),
        session->request.target, line);
}

static const char *spell_arguments(Session *session)
{
    Words arguments = session->request.arguments;
    return arguments.count > 0 ? FORMAT(session, " --%s", quote_words(session, arguments)) : "";
}

/* sdtc gives a back end its environment, and links what it writes. */
static const char *repeat_back_end(const Evidence *evidence)
{
    const Trial *trial = evidence->trial;
    Session *session = trial->session;
    const PlanStep *step = culprit_of(trial);
    const char *command = step->command;
    const char *document = evidence->input;
    bool follows = step->role == ROLE_FILTER && !is(step->stage, "asm");
    if (step->role == ROLE_FILTER && !follows) {
        command = FORMAT(session, "%s < %s", spell_step(evidence), evidence->input);
        while (is(step_of(trial, step->input)->stage, "asm"))
            step = step_of(trial, step->input);
        document = keep_output_of(evidence, step->input, SIZE_MAX);
    }
    return FORMAT(session, "sdtc --run --checked -O0 --target=%s %s %s %s%s < %s",
                  session->request.target, follows ? "--after" : "--pass",
                  shell_quote(session->arena, FORMAT(session, "%s=%s", step->pass, command)),
                  document, spell_arguments(session), evidence->standard_input);
}

static const char *repeat_proof(const Evidence *evidence)
{
    const Trial *trial = evidence->trial;
    const char *file = assem_of(trial, trial->finding.culprit);
    const char *assem = keep_file(evidence, file, last_component(file), SIZE_MAX);
    return FORMAT(trial->session, "%s < %s | sdt-verify --against %s", spell_step(evidence),
                  evidence->input, assem);
}

static const char *repeat_pass(const Evidence *evidence)
{
    Session *session = evidence->trial->session;
    const char *stage = culprit_of(evidence->trial)->stage;
    Fault fault = evidence->trial->finding.fault;
    const char *line = FORMAT(session, "%s < %s", spell_step(evidence), evidence->input);
    if (fault == FAULT_INVALID)
        return FORMAT(session, "%s | sdt-verify --stage=%s", line, stage);
    if (fault == FAULT_MADE_WRONG)
        return FORMAT(session, "%s | sdt-check > /dev/null", line);
    if (fault == FAULT_OTHER_TREE)
        return FORMAT(session, "%s | sdt-show --tree", line);
    if (fault < FAULT_BEHAVIOUR)
        return FORMAT(session, "%s > /dev/null", line);
    return FORMAT(session, "%s%s | sdt-run --input %s%s", line,
                  is(stage, "ast") ? " | sdt-check" : "", evidence->standard_input,
                  spell_arguments(session));
}

static const char *repeat_compiler(const Evidence *evidence)
{
    Session *session = evidence->trial->session;
    Arena *arena = session->arena;
    const char *compile =
        shell_quote(arena, shell_script(arena, session->request.compiler, "SDT_SOURCE", false));
    const char *execute =
        shell_quote(arena, shell_script(arena, execute_command(session), "SDT_SOURCE", false));
    return FORMAT(session, "(export SDT_SOURCE=%s SDT_OUTPUT=%s; bash -c %s && bash -c %s%s < %s)",
                  evidence->input,
                  shell_quote(arena, FORMAT(session, "%s/output", evidence->folder)), compile,
                  execute, spell_arguments(session), evidence->standard_input);
}

static const char *repeat_command(const Evidence *evidence)
{
    Session *session = evidence->trial->session;
    const PlanStep *step = culprit_of(evidence->trial);
    Fault fault = evidence->trial->finding.fault;
    bool was_run = is(step->stage, "asm") || (is_back_end(step) && fault >= FAULT_BEHAVIOUR);
    const char *line = step->role == ROLE_COMPILER ? repeat_compiler(evidence)
                       : fault == FAULT_ALLOCATION ? repeat_proof(evidence)
                       : was_run                   ? repeat_back_end(evidence)
                                                   : repeat_pass(evidence);
    if (session->tools_on_path)
        return line;
    return FORMAT(session, "(PATH=%s:$PATH; %s)",
                  shell_quote(session->arena, tools_folder(session->arena)), line);
}

void keep_evidence(const Trial *trial, const char *folder, Out *out)
{
    const PlanStep *step = culprit_of(trial);
    Evidence evidence = {trial, folder, .standard_input = "/dev/null"};
    make_folders(trial->session, folder);
    evidence.input = keep_output_of(&evidence, step->input, SIZE_MAX);
    out_format(out, "Its input:  %s\n", evidence.input);
    if (step->role != ROLE_COMPILER) {
        size_t most = trial->finding.ending.how == JOB_FLOODED ? KEPT_OF_A_FLOOD : SIZE_MAX;
        out_format(out, "Its output: %s\n",
                   keep_output_of(&evidence, trial->finding.culprit, most));
    }
    const char *assembly = assembly_of(trial, trial->finding.culprit);
    if (!is(step->stage, "asm") && is_back_end(step) && file_exists(assembly))
        out_format(out, "Assembly:   %s\n",
                   keep_file(&evidence, assembly, last_component(assembly), SIZE_MAX));
    if (trial->subject.input && file_size(trial->subject.input) > 0)
        evidence.standard_input = keep_file(&evidence, trial->subject.input, "stdin", SIZE_MAX);
    out_format(out, "To repeat:  %s\n", repeat_command(&evidence));
}
