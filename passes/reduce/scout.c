/* Several tests at a time, with the result of one at a time.
 *
 * Most candidates fail. So a copy of this process, the scout, goes on with the search as if all
 * did, and lays the next ones on desks. They are examined together, and the answers are kept, up to
 * the first that passes. The search itself then comes to each, and finds its answer waiting. */
#include "judge.h"

#include "process/files.h"
#include "process/tasks.h"

#include <errno.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    LOOKAHEAD = 32,   /* candidates */
    FIRST_COUNT = 64, /* as the scout's exit status, apart from those of a failure */
};

typedef struct {
    Judge *judge;
    Arena arena;
    const void *keys[LOOKAHEAD]; /* made first, since a test may change its candidate */
} Batch;

void end_scout(const Judge *judge)
{
    if (judge->is_scout)
        _exit(FIRST_COUNT + judge->scouted);
}

static Answer lay_out(Judge *judge, Bytes text)
{
    lay_on_desk(judge, desk_at(judge, judge->arena, judge->scouted++), text);
    if (judge->scouted == LOOKAHEAD)
        end_scout(judge);
    return ANSWER_INVALID;
}

static int work(void *context, long long index)
{
    Batch *batch = context;
    return (int)examine(batch->judge, desk_at(batch->judge, &batch->arena, (int)index));
}

static bool take(void *context, long long index, int answer)
{
    Batch *batch = context;
    map_put_int(batch->judge->arena, &batch->judge->foreseen, batch->keys[index], answer);
    return answer != ANSWER_PASSES;
}

static void examine_batch(Judge *judge, int count)
{
    Batch batch = {judge};
    for (int i = 0; i < count; i++)
        batch.keys[i] = text_key(read_file(&batch.arena, desk_at(judge, &batch.arena, i).path));
    run_tasks(&judge->supervisor, &(Tasks){count, judge->request.jobs, &batch, work, take});
    arena_free(&batch.arena);
}

static int await_scout(pid_t scout)
{
    int status = 0;
    if (scout < 0 || waitpid(scout, &status, 0) < 0)
        fail("cannot start a process: %s", strerror(errno));
    if (!WIFEXITED(status) || WEXITSTATUS(status) < FIRST_COUNT)
        fail("could not prepare the next candidates");
    return WEXITSTATUS(status) - FIRST_COUNT;
}

Answer examine_ahead(Judge *judge, Bytes text)
{
    const void *key = text_key(text);
    if (!judge->is_scout && !map_has(&judge->foreseen, key)) {
        pid_t scout = fork();
        judge->is_scout = scout == 0;
        if (!judge->is_scout)
            examine_batch(judge, await_scout(scout));
    }
    if (judge->is_scout)
        return lay_out(judge, text);
    return (Answer)map_get_int(&judge->foreseen, key, ANSWER_INVALID);
}
