#include "against/against.h"

#include "against/inquiry.h"
#include "runtime/messages.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

enum {
    DEFAULT_STEPS = 5000000,
    SLOWDOWN = 10, /* more steps than this, for each of the other run's, count as endless */
    SLACK = 10000, /* steps */
    LONGEST_HISTORY = 200000,
    LONGEST_INPUT = 64 << 20,
};

static bool may_read(const Code *code)
{
    EACH(i, code->instructions) {
        const Instruction *in = &code->instructions.items[i];
        unsigned traits = in->opcode == DO_ROUTINE ? routines[in->detail].traits : 0;
        if (in->opcode == DO_CALL_AT || ((traits & DOES_IO) && (traits & GIVES_VALUE)))
            return true;
    }
    return false;
}

/* Every run reads the input from its start, so it is kept in a file. */
static FILE *keep_input(Console *console, int input)
{
    FILE *copy = tmpfile();
    *console = (Console){.input = input};
    for (int i = 0; copy && i < LONGEST_INPUT && console_peek(console) != END_OF_INPUT; i++)
        fputc(console_get(console), copy);
    if (!copy || fflush(copy) != 0 || ferror(copy))
        fail("cannot keep a copy of the input: %s", strerror(errno));
    if (console->failure)
        fail("%s", console->failure);
    return copy;
}

static bool is_exhausted(Ending ending)
{
    return ending.kind == ENDED_IN_ERROR && (strcmp(ending.message, MESSAGE_STACK) == 0 ||
                                             strcmp(ending.message, MESSAGE_MEMORY) == 0);
}

/* A run that was cut short is held only to what it printed. */
static bool do_part(const Inquiry *inquiry)
{
    const Outcome *before = &inquiry->before.outcome;
    const Outcome *after = &inquiry->after.outcome;
    bool before_has_more = before->output.length > inquiry->offset;
    bool after_has_more = after->output.length > inquiry->offset;
    if (before_has_more && after_has_more)
        return true;
    if (before->ending.kind == OUT_OF_STEPS)
        return after->ending.kind == ENDED_IN_FAULT ||
               (after->ending.kind != OUT_OF_STEPS &&
                (before_has_more || after->steps < before->steps / SLOWDOWN));
    if (is_exhausted(before->ending))
        return after->ending.kind == ENDED_IN_FAULT;
    if (before_has_more || after_has_more)
        return true;
    /* T checks an index after it has computed the value, so another error may come first. */
    if (inquiry->after.replay.machine.code->document->header.stage == STAGE_TAC &&
        before->ending.kind == ENDED_IN_ERROR)
        return after->ending.kind != ENDED_IN_ERROR;
    return !same_ending(before, after);
}

static void run_both(Inquiry *inquiry)
{
    uint64_t *limit = &inquiry->before.replay.machine.max_steps;
    *limit = *limit == UINT64_MAX ? DEFAULT_STEPS : *limit;
    inquiry->before.outcome = replay_run(&inquiry->before.replay, NULL, (Recording){0});
    const Outcome *before = &inquiry->before.outcome;
    uint64_t enough = before->ending.kind == OUT_OF_STEPS ? 0 : before->steps * SLOWDOWN + SLACK;
    inquiry->after.replay.machine.max_steps = enough > *limit ? enough : *limit;
    inquiry->after.outcome = replay_run(&inquiry->after.replay, NULL, (Recording){0});
    inquiry->offset = common_output(before, &inquiry->after.outcome);
}

static void record_side(Side *side, size_t offset)
{
    Outcome again = replay_run(&side->replay, &side->history, (Recording){offset, LONGEST_HISTORY});
    out_close(&again.output);
}

static void explain(Out *out, Inquiry *inquiry)
{
    record_side(&inquiry->before, inquiry->offset);
    record_side(&inquiry->after, inquiry->offset);
    inquiry->alignment = align(inquiry->arena, &inquiry->before.history, &inquiry->after.history);
    write_report(out, inquiry, find_cause(inquiry));
}

static void close_side(Side *side)
{
    out_close(&side->outcome.output);
    arena_free(&side->history.arena);
}

int run_against(const Machine *before, const Machine *after, int input)
{
    bool reads = input != END_OF_INPUT && (may_read(before->code) || may_read(after->code));
    FILE *copy = reads ? keep_input(before->console, input) : NULL;
    input = copy ? fileno(copy) : END_OF_INPUT;
    Inquiry inquiry = {
        before->code->arena, {replay_prepare(before, input)}, {replay_prepare(after, input)}};
    run_both(&inquiry);
    bool parted = do_part(&inquiry);
    Out out = out_stdout();
    if (parted)
        explain(&out, &inquiry);
    else if (inquiry.before.outcome.ending.kind == OUT_OF_STEPS)
        out_format(&out, "the runs do not part within %" PRIu64 " steps\n",
                   inquiry.before.replay.machine.max_steps);
    out_close(&out);
    close_side(&inquiry.before);
    close_side(&inquiry.after);
    if (copy)
        fclose(copy);
    return parted ? STATUS_WRONG_PROGRAM : STATUS_OK;
}
