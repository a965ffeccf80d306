/* What every part of sdt-blame shares: the request, a temporary folder, the way to run a command,
 * and the way to print. */
#ifndef SDT_BLAME_SESSION_H
#define SDT_BLAME_SESSION_H

#include "base/fail.h"
#include "process/files.h"
#include "process/job.h"
#include "process/shell.h"
#include "request.h"

#include <setjmp.h>
#include <string.h>

enum { STATUS_FAULT_FOUND = 1 };

typedef struct {
    Arena *arena;
    Request request;
    Supervisor supervisor;
    const char *workspace;
    const char *shell;
    bool tools_on_path;   /* of the user's own shell */
    const char *emulator; /* "" if the kernel runs the target's programs */
    int process;          /* the one that speaks to the user */
    jmp_buf *on_interruption;
    int interruption; /* one that has been put off until the verdict is out */
} Session;

#define FORMAT(session, ...) arena_format((session)->arena, __VA_ARGS__)
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

static inline bool is(const char *text, const char *other)
{
    return strcmp(text, other) == 0;
}

void session_open(Session *session);
int session_close(Session *session, int status);

/* A first word without a slash is one of our tools. An interruption ends the tool, unless it comes
 * within `interruptibly`: then the work is abandoned, and that gives false. */
Ending run(Session *session, Job job);
bool interruptibly(Session *session, void (*work)(void *context), void *context);

/* The words of a job: those of `first`, then those of `rest`. */
const char *const *join_words(Session *session, const char *const *first, Words rest);
const char *quote_words(Session *session, Words words); /* each with a space before it */

/* Copies a stream that may never end; NULL is stdin. */
void spool(Session *session, const char *from, const char *to, size_t most);
size_t file_size(const char *path);

/* A line on stdout, in a colour or NULL; and a line on stderr, after the tool's name. */
void say(const char *colour, const char *format, ...) PRINTF_LIKE(2);
void remark(const char *format, ...) PRINTF_LIKE(1);
void show_progress(const char *text); /* on a terminal, in place of the last */

#endif
