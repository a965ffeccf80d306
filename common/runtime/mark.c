/* Marking. The roots are the registers, the stack and the executable's writable data. Any aligned
 * word there that points into a cell marks it, and a marked cell is scanned in the same way unless
 * it is plain. Cells that wait to be scanned are on a stack of their own, so a list of any length
 * needs no recursion. */
#include "runtime/mark.h"

#include "runtime/pages.h"
#include "runtime/process.h"
#include "runtime/system.h"

/* A long range is scanned a slice at a time, so that its children do not all wait at once. */
enum { SLICE_WORDS = 256, FIRST_CAPACITY = 4096 };

typedef struct {
    const Word *start, *end;
    Word ints; /* bit i says that start[i] is no address */
} Range;

typedef struct {
    Range *ranges;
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

__attribute__((cold, noinline)) static void grow(Worklist *worklist)
{
    size_t bytes = worklist->capacity * sizeof(Range);
    worklist->ranges = bytes ? sdt_system_resize(worklist->ranges, bytes, 2 * bytes)
                             : sdt_system_allocate(FIRST_CAPACITY * sizeof(Range));
    worklist->capacity = bytes ? 2 * worklist->capacity : FIRST_CAPACITY;
}

/* Marks the cell that `word` points into, if any. Says whether `cell` must now be scanned. */
static inline bool mark(PageTable table, Word word, Range *cell)
{
    Span *span = span_in(table, word);
    if (!span || word - span->start >= span->bytes)
        return false;
    Word number = cell_number(span, word - span->start);
    Word bit = (Word)1 << number % MARKS_PER_WORD;
    if (span->marks[number / MARKS_PER_WORD] & bit)
        return false;
    span->marks[number / MARKS_PER_WORD] |= bit;
    span->marked_cells++;
    Address start = span->start + number * span->cell_bytes;
    if (span->contents == PLAIN)
        return false;
    const Word *last = words_at(start + span->cell_bytes - WORD_BYTES);
    *cell = (Range){words_at(start), last, *last};
    return true;
}

static void mark_all_from(Worklist *worklist, Range range)
{
    PageTable table = sdt_page_table;
    for (size_t waiting = 0;; range = worklist->ranges[--waiting]) {
        if (waiting + 1 + SLICE_WORDS > worklist->capacity)
            grow(worklist);
        if (range.end - range.start > SLICE_WORDS) {
            worklist->ranges[waiting++] = (Range){range.start + SLICE_WORDS, range.end, 0};
            range.end = range.start + SLICE_WORDS;
        }
        for (const Word *word = range.start; word < range.end; word++, range.ints >>= 1) {
            Range cell;
            if (!(range.ints & 1) && mark(table, *word, &cell))
                worklist->ranges[waiting++] = cell;
        }
        if (waiting == 0)
            return;
    }
}

static Word mark_roots(uintptr_t start, uintptr_t end)
{
    static Worklist worklist;
    uintptr_t aligned = ~(uintptr_t)(WORD_BYTES - 1);
    mark_all_from(&worklist, (Range){(Word *)(start & aligned), (Word *)(end & aligned), 0});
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
