/* Laying out objects and frames, and finding room for them. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for MAP_ANONYMOUS */

#include "memory.h"

#include "base/fail.h"

#include <sys/mman.h>
#include <sys/resource.h>

enum {
    MEMORY_SIZE = 768 << 20, /* two thirds for objects, one for frames */
    SMALLEST_RESERVE = 1 << 20,
    STRING_PADDING = 4,
};

static size_t halved_to_fit(size_t size, int resource)
{
    struct rlimit limit = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(resource, &limit);
    while (size > limit.rlim_cur / 2)
        size /= 2;
    return size;
}

void *reserve(size_t *size)
{
    *size = halved_to_fit(halved_to_fit(*size, RLIMIT_AS), RLIMIT_DATA);
    for (; *size >= SMALLEST_RESERVE; *size /= 2) {
        void *space = mmap(NULL, *size, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (space != MAP_FAILED)
            return space;
    }
    fail("out of memory");
}

void release(void *space, size_t size)
{
    munmap(space, size);
}

static size_t with_tags(size_t size)
{
    return size + size / WORD_SIZE;
}

Memory memory_open(void)
{
    size_t reserved = with_tags(MEMORY_SIZE);
    uint8_t *space = reserve(&reserved);
    Word size = (Word)(reserved / (WORD_SIZE + 1) * WORD_SIZE);
    return (Memory){.bytes = space,
                    .tags = space + size,
                    .size = size,
                    .heap_limit = size / 3 * 2,
                    .frames = size};
}

void memory_close(Memory *memory)
{
    release(memory->bytes, with_tags(memory->size));
}

static uint8_t *tag_at(const Memory *memory, Word offset)
{
    return &memory->tags[offset / WORD_SIZE];
}

static void set_tags(const Memory *memory, Word offset, Word size, uint8_t tag)
{
    if (size > 0)
        memset(tag_at(memory, offset), tag, size / WORD_SIZE);
}

/* Even an empty object takes a word, so that its address is its own. */
uint64_t object_size(ObjectKind kind, Word length)
{
    uint64_t whole_words = ((uint64_t)length + WORD_SIZE - 1) / WORD_SIZE * WORD_SIZE;
    switch (kind) {
    case OBJECT_RECORD:
    case OBJECT_TABLE:
        return length > 0 ? whole_words : WORD_SIZE;
    case OBJECT_ARRAY:
        return WORD_SIZE + (uint64_t)length * WORD_SIZE;
    case OBJECT_STRING:
        return WORD_SIZE + whole_words + STRING_PADDING;
    }
    UNREACHABLE();
}

/* Moves on to the next stretch of untagged words. The last one reaches the heap's limit. */
static void next_hole(Memory *memory)
{
    Word offset = memory->hole_end;
    while (*tag_at(memory, offset))
        offset += WORD_SIZE;
    memory->next = offset + GAP;
    while (offset < memory->heap_top && !*tag_at(memory, offset))
        offset += WORD_SIZE;
    memory->hole_end = offset < memory->heap_top ? offset : memory->heap_limit;
}

/* The offset of `size` zeroed bytes with a gap on either side, or 0. */
static Word find_room(Memory *memory, uint64_t size)
{
    while (memory->next + size + GAP > memory->hole_end) {
        if (memory->hole_end == memory->heap_limit)
            return 0;
        next_hole(memory);
    }
    Word start = memory->next;
    if (start < memory->heap_top)
        memset(memory->bytes + start, 0, size);
    memory->next += (Word)size + GAP;
    if (memory->heap_top < memory->next)
        memory->heap_top = memory->next;
    return start;
}

Word memory_allocate(Memory *memory, ObjectKind kind, Word length)
{
    uint64_t size = object_size(kind, length);
    Word start = find_room(memory, size);
    if (!start)
        return 0;
    bool writable = kind == OBJECT_RECORD || kind == OBJECT_ARRAY;
    set_tags(memory, start, (Word)size, writable ? TAG_VARIABLE : TAG_CONSTANT);
    if (kind == OBJECT_RECORD || kind == OBJECT_TABLE) {
        if (length == 0)
            *tag_at(memory, start) = TAG_OCCUPIED;
        return MEMORY_BASE + start;
    }
    if (kind == OBJECT_STRING && length % WORD_SIZE != 0)
        *tag_at(memory, start + (Word)size - WORD_SIZE) = TAG_OCCUPIED | length % WORD_SIZE;
    *tag_at(memory, start) = TAG_CONSTANT | (kind == OBJECT_ARRAY ? TAG_ARRAY : TAG_STRING);
    memory_set(memory, MEMORY_BASE + start, length);
    return MEMORY_BASE + start + WORD_SIZE;
}

void memory_mark_number(Memory *memory, Word address)
{
    *tag_at(memory, address - MEMORY_BASE) |= TAG_NUMBER;
}

void memory_mark_appended(Memory *memory, Word string)
{
    *tag_at(memory, string - WORD_SIZE - MEMORY_BASE) |= TAG_APPENDED;
}

void memory_give_up(Memory *memory, Word string)
{
    for (Word word = string - WORD_SIZE; memory_tag(memory, word); word += WORD_SIZE)
        *tag_at(memory, word - MEMORY_BASE) = 0;
}

Word memory_static(Memory *memory, ObjectKind kind, Word length)
{
    Word address = memory_allocate(memory, kind, length);
    if (!address)
        fail("the program's globals and strings do not fit in %u MiB", memory->heap_limit >> 20);
    memory->heap_start = memory->next - GAP;
    return address;
}

Word memory_static_string(Memory *memory, Bytes text)
{
    Word string = memory_static(memory, OBJECT_STRING, (Word)text.length);
    if (text.length > 0)
        memcpy(memory_at(memory, string), text.data, text.length);
    return string;
}

/* The words at FP and FP + 4, where a real frame has its linkage, stay untagged. */
static Word frame_size(Word below, Word above)
{
    return below + FIRST_PARAM_OFFSET + above + GAP;
}

static void tag_frame(const Memory *memory, Word below, Word above, uint8_t tag)
{
    set_tags(memory, memory->frames, below, tag);
    set_tags(memory, memory->frames + below + FIRST_PARAM_OFFSET, above, tag);
}

Word memory_open_frame(Memory *memory, Word below, Word above)
{
    if (memory->frames - memory->heap_limit < frame_size(below, above))
        return 0;
    memory->frames -= frame_size(below, above);
    tag_frame(memory, below, above, TAG_VARIABLE);
    return MEMORY_BASE + memory->frames + below;
}

void memory_close_frame(Memory *memory, Word below, Word above)
{
    tag_frame(memory, below, above, 0);
    memory->frames += frame_size(below, above);
}
