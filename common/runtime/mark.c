/* Marking. The roots are the registers, the stack and the executable's writable data. Any aligned
 * word there that points into a cell marks it, and a marked cell is scanned in the same way unless
 * it is plain. Cells that wait to be scanned are on a stack of their own, so a list of any length
 * needs no recursion. From there they pass through a short queue, which gives the processor time to
 * fetch them, and several to work on at once. */
#include "runtime/mark.h"

#include "runtime/pages.h"
#include "runtime/process.h"
#include "runtime/system.h"

/* A long range is scanned a slice at a time, so that its children do not all wait at once. */
enum { SLICE_WORDS = 256, FIRST_CAPACITY = 4096, QUEUE_LENGTH = 16 };

/* The first address of a cell, or of what is left of it, and in the upper half that of its last
 * word. A struct would be written in halves and read whole, which stalls the processor. */
typedef uint64_t Range;

typedef struct {
    Range *ranges;
    Range *nearly_full; /* below this, there is room for all that one slice can push */
    size_t capacity;
} Worklist;

/* The parts of ELF that say where the executable's data is. */
typedef struct {
    uint8_t identity[24];
    uintptr_t entry, segments_offset, sections_offset;
    uint32_t flags;
    uint16_t size, segment_size, segment_count;
} ElfHeader;

typedef struct {
#ifdef __x86_64__
    uint32_t type, flags;
    uintptr_t offset, address, physical_address, file_size, memory_size, alignment;
#else
    uintptr_t type, offset, address, physical_address, file_size, memory_size, flags, alignment;
#endif
} ElfSegment;

enum { SEGMENT_LOADED = 1, SEGMENT_WRITABLE = 2 };

extern const ElfHeader executable __asm__("__ehdr_start");

static inline Range range(Address start, Address last)
{
    return (Range)last << 32 | start;
}

/* Gives the new place of `top`. */
__attribute__((cold, noinline)) static Range *grow(Worklist *worklist, const Range *top)
{
    size_t bytes = worklist->capacity * sizeof(Range);
    size_t waiting = bytes ? top - worklist->ranges : 0;
    worklist->ranges = bytes ? sdt_system_resize(worklist->ranges, bytes, 2 * bytes)
                             : sdt_system_allocate(FIRST_CAPACITY * sizeof(Range));
    worklist->capacity = bytes ? 2 * worklist->capacity : FIRST_CAPACITY;
    worklist->nearly_full = worklist->ranges + worklist->capacity - SLICE_WORDS;
    return worklist->ranges + waiting;
}

/* Marks the cell that `word` points into, if any. If it must be scanned, pushes it at `top`. */
static inline Range *mark(PageTable table, Word word, Range *top)
{
    Span *span = span_in(table, word);
    if (!span || word - span->start >= span->bytes)
        return top;
    Word number = cell_number(span, word - span->start);
    Word bit = (Word)1 << number % MARKS_PER_WORD;
    if (span->marks[number / MARKS_PER_WORD] & bit)
        return top;
    span->marks[number / MARKS_PER_WORD] |= bit;
    if (span->contents == PLAIN)
        return top;
    Address start = span->start + number * span->cell_bytes;
    *top = range(start, start + span->cell_bytes - WORD_BYTES);
    return top + 1;
}

/* The word at the end of a cell has bit i set if word i is no address. It is 0 for a long one. */
static inline Range *scan(PageTable table, Range cell, Range *top)
{
    const Word *word = words_at((Address)cell);
    const Word *end = words_at(cell >> 32);
    Word ints = *end;
    if (__builtin_expect(end - word > SLICE_WORDS, false)) {
        *top++ = range(address_of(word + SLICE_WORDS), address_of(end));
        end = word + SLICE_WORDS;
    }
    for (; word < end; word++, ints >>= 1)
        if (!(ints & 1))
            top = mark(table, *word, top);
    return top;
}

static void scan_all(Worklist *worklist, Range *top)
{
    PageTable table = sdt_page_table;
    Range queue[QUEUE_LENGTH];
    for (size_t entered = 0, left = 0;;) {
        for (; top > worklist->ranges && entered - left < QUEUE_LENGTH; entered++) {
            Range cell = queue[entered % QUEUE_LENGTH] = *--top;
            __builtin_prefetch(bytes_at((Address)cell));
            __builtin_prefetch(bytes_at(cell >> 32));
        }
        if (entered == left)
            return;
        if (top >= worklist->nearly_full)
            top = grow(worklist, top);
        top = scan(table, queue[left++ % QUEUE_LENGTH], top);
    }
}

static Word mark_roots(uintptr_t start, uintptr_t end)
{
    static Worklist worklist;
    if (!worklist.ranges)
        grow(&worklist, NULL);
    uintptr_t aligned = ~(uintptr_t)(WORD_BYTES - 1);
    PageTable table = sdt_page_table;
    for (const Word *word = (Word *)(start & aligned); word < (Word *)(end & aligned); word++) {
        Range *top = mark(table, *word, worklist.ranges);
        if (top > worklist.ranges)
            scan_all(&worklist, top);
    }
    return end - start;
}

/* A position-independent executable lies above the addresses that it lists, all by one amount. The
 * first segment to be loaded starts with the header. */
static uintptr_t load_bias(const ElfSegment *segment)
{
    while (segment->type != SEGMENT_LOADED)
        segment++;
    return (uintptr_t)&executable - segment->address;
}

static Word mark_globals(void)
{
    const ElfSegment *segments =
        (ElfSegment *)((uintptr_t)&executable + executable.segments_offset);
    uintptr_t bias = load_bias(segments);
    Word bytes = 0;
    for (const ElfSegment *next = segments; next < segments + executable.segment_count; next++)
        if (next->type == SEGMENT_LOADED && next->flags & SEGMENT_WRITABLE)
            bytes += mark_roots(bias + next->address, bias + next->address + next->memory_size);
    return bytes;
}

/* Not inlined, so that its frame lies below the registers that its caller saved. */
__attribute__((noinline)) static Word mark_stack(void)
{
    return mark_roots((uintptr_t)__builtin_frame_address(0), sdt_process.stack_top);
}

bool sdt_can_find_roots(void)
{
    return sdt_process.stack_top - (uintptr_t)__builtin_frame_address(0) < sdt_process.stack_size;
}

Word sdt_mark_from_roots(void)
{
    __builtin_unwind_init(); /* saves every callee-saved register in this frame */
    Word stack_bytes = mark_stack();
    return stack_bytes + mark_globals();
}
