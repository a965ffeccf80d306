/* The collector asks of a program what the compiled runtime's does: a live object has an address
 * inside it, or just past its end, in a register, a frame, a global or another live object, in
 * a word that was not promised to be an int.
 *
 * Objects need no headers, since the tags show where each starts and ends. Marking flags every word
 * of an object, so only the first address that is found in it pays for the search for its ends. */
#include "collect.h"

#include "runtime/messages.h"
#include "stop.h"

enum { SMALLEST_ALLOWANCE = 4 << 20 };

typedef struct {
    Word start, end; /* offsets, as in Memory */
} Span;

typedef struct {
    Memory *memory;
    Arena arena;
    VEC(Span) unscanned;
    size_t live; /* bytes, gaps included */
} Collector;

static void mark(Collector *collector, Word address)
{
    const Memory *memory = collector->memory;
    Word offset = address - MEMORY_BASE;
    if (offset <= memory->heap_start || offset >= memory->heap_top)
        return;
    uint8_t *tags = memory->tags;
    Word first = offset / WORD_SIZE;
    if (!tags[first])
        first--;
    if (!tags[first] || (tags[first] & TAG_MARKED))
        return;
    while (tags[first - 1])
        first--;
    Word end = first;
    while (tags[end])
        tags[end++] |= TAG_MARKED;
    collector->live += (end - first) * WORD_SIZE + GAP;
    if (!(tags[first] & TAG_STRING))
        PUSH(&collector->arena, &collector->unscanned, (Span){first * WORD_SIZE, end * WORD_SIZE});
}

static void scan(Collector *collector, Span span)
{
    const Memory *memory = collector->memory;
    for (Word offset = span.start; offset < span.end; offset += WORD_SIZE)
        if ((memory->tags[offset / WORD_SIZE] & (TAG_WRITABLE | TAG_NUMBER)) == TAG_WRITABLE)
            mark(collector, memory_get(memory, MEMORY_BASE + offset));
}

/* Untags what is not marked, which makes holes of it, and starts allocation from the bottom. */
static void sweep(Memory *memory)
{
    uint8_t *end = memory->tags + memory->heap_top / WORD_SIZE;
    for (uint8_t *tag = memory->tags + memory->heap_start / WORD_SIZE; tag < end; tag++)
        *tag = (*tag & TAG_MARKED) ? *tag & ~TAG_MARKED : 0;
    memory->next = memory->hole_end = memory->heap_start;
}

/* Returns the bytes still in use. The next collection waits until the program has allocated about
 * as much as this one had to look at. */
static size_t collect(Machine *machine)
{
    Memory *memory = machine->memory;
    Collector collector = {.memory = memory};
    for (const Register *root = machine->registers; root < machine->top; root++)
        mark(&collector, (Word)*root);
    mark(&collector, machine->unfinished);
    scan(&collector, (Span){0, memory->heap_start});
    scan(&collector, (Span){memory->frames, memory->size});
    while (collector.unscanned.count > 0)
        scan(&collector, POP(&collector.unscanned));
    arena_free(&collector.arena);
    sweep(memory);

    size_t stack = (size_t)(machine->top - machine->registers) * WORD_SIZE;
    size_t work = collector.live + stack + (memory->size - memory->frames) + memory->heap_top / 4;
    machine->allowance = (int64_t)(SMALLEST_ALLOWANCE + work);
    return memory->heap_start + collector.live;
}

Word allocate(Machine *machine, ObjectKind kind, Word length)
{
    Memory *memory = machine->memory;
    if (machine->allowance < 0)
        collect(machine);
    Word object = memory_allocate(memory, kind, length);
    /* A heap that stays nearly full counts as full: going on would mean collecting all the time. */
    if (!object && collect(machine) < memory->heap_limit - memory->heap_limit / 16)
        object = memory_allocate(memory, kind, length);
    if (!object)
        stop_without_position(machine, MESSAGE_MEMORY);
    machine->allowance -= (int64_t)object_size(kind, length) + GAP;
    return object;
}
