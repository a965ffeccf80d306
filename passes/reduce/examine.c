/* The questions are asked from the cheapest to the dearest: parses, checks, passes the test. */
#include "judge.h"

#include "process/files.h"

#include <ctype.h>

Desk desk_at(const Judge *judge, Arena *arena, int number)
{
    const char *folder = arena_format(arena, "%s/%d", judge->workspace, number);
    return (Desk){folder, arena_format(arena, "%s/%s", folder, judge->name),
                  arena_format(arena, "%s.json", folder), arena_format(arena, "%s.log", folder)};
}

/* The last test may have left files there, removed the folder, or made the candidate a link. */
void lay_on_desk(const Judge *judge, Desk desk, Bytes text)
{
    Arena arena = {0};
    remove_folder(desk.folder);
    make_folder(&arena, judge->workspace, last_component(desk.folder));
    write_file(desk.path, text);
    arena_free(&arena);
}

static int run_stage(Judge *judge, Desk desk, Job job, bool shows_errors)
{
    static const char *const plainly[] = {"NO_COLOR", "1", NULL};
    job.environment = shows_errors ? NULL : plainly;
    job.shows_errors = shows_errors;
    job.errors = shows_errors ? NULL : desk.log_path;
    return run_job(&judge->supervisor, &job).status;
}

static int parse_within(Judge *judge, Desk desk, const char *prelude, bool shows_errors)
{
    const char *words[8] = {judge->parser};
    int count = 1;
    if (judge->request.language) {
        words[count++] = "--lang";
        words[count++] = judge->request.language;
    }
    if (prelude) {
        words[count++] = "--prelude";
        words[count++] = prelude;
    }
    words[count++] = "--";
    words[count] = judge->name;
    return run_stage(judge, desk, (Job){words, desk.folder, .output = desk.tree_path},
                     shows_errors);
}

int parse_candidate(Judge *judge, Desk desk)
{
    return parse_within(judge, desk, NULL, false);
}

int compile_candidate(Judge *judge, Desk desk, bool shows_errors)
{
    const char *words[] = {judge->checker, NULL};
    int status = parse_within(judge, desk, judge->request.prelude, shows_errors);
    return status ? status
                  : run_stage(judge, desk, (Job){words, .input = desk.tree_path}, shows_errors);
}

int test_candidate(Judge *judge, Desk desk, const char *log)
{
    const char *words[] = {"/bin/sh", "-c", judge->script, "sh", desk.path, NULL};
    const char *environment[] = {CANDIDATE_VARIABLE, desk.path, NULL};
    Job job = {words, .input = desk.path, .output = log, .environment = environment,
               .limit = judge->request.limit};
    return run_job(&judge->supervisor, &job).status;
}

/* Of a name in quotes that starts here, or 0. A keyword is part of the message. */
static size_t quoted_name_length(Arena *arena, const char *text)
{
    static const char keywords[] =
        "'array''break''do''else''end''for''function''if''in''let''nil''of''return''then''to'"
        "'type''var''while'";
    if (text[0] != '\'' || !isalpha((unsigned char)text[1]))
        return 0;
    int length = 1;
    while (isalnum((unsigned char)text[length]) || text[length] == '_')
        length++;
    bool is_name =
        text[length++] == '\'' && !strstr(keywords, arena_format(arena, "%.*s", length, text));
    return is_name ? (size_t)length : 0;
}

/* What follows a semicolon is advice, which depends on the rest of the program. */
static const char *gist(Arena *arena, const char *message)
{
    VEC(char) kept = {0};
    for (const char *c = message; *c && *c != '\n' && strncmp(c, "; ", 2) != 0;) {
        size_t skipped = quoted_name_length(arena, c) + strspn(c, "0123456789");
        if (skipped == 0)
            PUSH(arena, &kept, *c++);
        c += skipped;
    }
    PUSH(arena, &kept, '\0');
    return kept.items;
}

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

/* A message may be followed by a line of the program, which can say anything, and a caret. */
static const char *next_message(const char *message)
{
    const char *third = next_line(next_line(message));
    return next_line(strncmp(third + strspn(third, " \t"), "^\n", 2) == 0 ? third : message);
}

const char *only_error(Arena *arena, Desk desk)
{
    static const char mark[] = ": error: ";
    const char *error = NULL;
    for (const char *at = read_file(arena, desk.log_path).data; *at; at = next_message(at)) {
        const char *found = strstr(at, mark);
        if (!found || found >= next_line(at))
            continue;
        if (error)
            return NULL;
        error = gist(arena, found + strlen(mark));
    }
    return error;
}

static bool is_valid(Judge *judge, Desk desk)
{
    int status = compile_candidate(judge, desk, false);
    if (!judge->error)
        return status == STATUS_OK;
    Arena arena = {0};
    const char *error = status == STATUS_WRONG_PROGRAM ? only_error(&arena, desk) : NULL;
    bool is_same = error && strcmp(error, judge->error) == 0;
    arena_free(&arena);
    return is_same;
}

Answer examine(Judge *judge, Desk desk)
{
    if (!is_valid(judge, desk))
        return ANSWER_INVALID;
    return test_candidate(judge, desk, NULL) == 0 ? ANSWER_PASSES : ANSWER_FAILS;
}
