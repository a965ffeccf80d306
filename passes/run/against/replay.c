#include "against/replay.h"

#include <unistd.h>

static size_t tag_bytes(const Memory *memory)
{
    return memory->heap_top / WORD_SIZE;
}

Replay replay_prepare(const Machine *machine, int input)
{
    Arena *arena = machine->code->arena;
    Replay replay = {*machine, *machine->memory, input};
    replay.machine.silent = true;
    replay.memory.bytes = arena_copy(arena, replay.memory.bytes, replay.memory.heap_top + 1);
    replay.memory.tags = arena_copy(arena, replay.memory.tags, tag_bytes(&replay.memory) + 1);
    return replay;
}

static void rewind_memory(Memory *memory, const Memory *start)
{
    memory_close(memory);
    *memory = memory_open();
    if (memory->heap_limit <= start->heap_top)
        fail("out of memory");
    memcpy(memory->bytes, start->bytes, start->heap_top);
    memcpy(memory->tags, start->tags, tag_bytes(start));
    memory->heap_start = start->heap_start;
    memory->heap_top = start->heap_top;
    memory->next = start->next;
    memory->hole_end = start->heap_top > 0 ? memory->heap_limit : 0;
}

Outcome replay_run(const Replay *replay, History *history, Recording recording)
{
    Outcome outcome = {0};
    Machine machine = replay->machine;
    machine.transcript = &outcome.output;
    rewind_memory(machine.memory, &replay->memory);
    *machine.console = (Console){.input = replay->input};
    if (replay->input != END_OF_INPUT)
        lseek(replay->input, 0, SEEK_SET);
    EACH(i, machine.code->procedures)
        machine.code->procedures.items[i].latest = NULL;
    if (history)
        record_history(history, &machine, recording);
    else
        machine_run(&machine);
    outcome.ending = machine.ending;
    outcome.status = machine.status;
    outcome.steps = machine.steps;
    return outcome;
}

size_t common_output(const Outcome *one, const Outcome *other)
{
    size_t length = 0;
    while (length < one->output.length && length < other->output.length &&
           one->output.data[length] == other->output.data[length])
        length++;
    return length;
}

/* A pass may drop positions, so an error's counts only if both have one. */
bool same_ending(const Outcome *one, const Outcome *other)
{
    Ending a = one->ending;
    Ending b = other->ending;
    if (a.kind != b.kind || a.kind != ENDED_IN_ERROR)
        return a.kind == b.kind && one->status == other->status;
    return strcmp(a.message, b.message) == 0 &&
           (!a.pos.line || !b.pos.line ||
            (a.pos.line == b.pos.line && a.pos.column == b.pos.column));
}
