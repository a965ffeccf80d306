/* What allocation does when the current run is used up. Sweeping is lazy and touches no dead
 * object: the next run is read from the mark bits that the last collection left. When a pool's
 * spans are all used it takes a new one, and that is when a collection may be due. */
#include "runtime/allocate.h"

#include "runtime/collect.h"
#include "runtime/errors.h"

enum { CACHE_LINE_BYTES = 64, MIN_CELLS_PER_SPAN = 32 };

/* Where the first cell of a span starts, so that what follows an array's length suits vector loads.
 * Medium cells from 320 bytes up are multiples of 32, and so all have the same alignment. */
enum { MEDIUM_OFFSET = 32 - WORD_BYTES, LARGE_OFFSET = CACHE_LINE_BYTES - WORD_BYTES };

typedef struct {
    Word number, cell_bytes;
} SizeClass;

Run sdt_runs[PLAIN + 1][CLASS_COUNT];

/* The spans that may have free cells. The current run is in the first. */
static Span *pools[PLAIN + 1][CLASS_COUNT];

/* A medium cell has four significant bits of size, plus a cache line. So an array of 2^n cells fits
 * closely with its length, and the rows of a matrix do not compete for the same lines of cache. */
static SizeClass class_of(Word bytes)
{
    if (bytes <= MAX_SMALL_BYTES) {
        Word words = divide_up(larger(bytes, MIN_CELL_BYTES), WORD_BYTES);
        return (SizeClass){words, words * WORD_BYTES};
    }
    Word rest = bytes - CACHE_LINE_BYTES - 1;
    Word shift = 28 - __builtin_clz(rest); /* 3 to 9 */
    Word leading = rest >> shift;          /* 8 to 15 */
    return (SizeClass){MAX_SMALL_BYTES / WORD_BYTES + 1 + (shift - 3) * 8 + (leading - 8),
                       ((leading + 1) << shift) + CACHE_LINE_BYTES};
}

void sdt_empty_pools(void)
{
    for (Contents contents = SCANNED; contents <= PLAIN; contents++) {
        for (Word number = 0; number < CLASS_COUNT; number++) {
            sdt_runs[contents][number] = (Run){0, 0};
            pools[contents][number] = NULL;
        }
    }
}

void sdt_offer_span(Span *span)
{
    Span **pool = &pools[span->contents][class_of(span->cell_bytes).number];
    span->next = *pool;
    *pool = span;
}

/* The first cell from `cell` on whose mark is `wanted`, or else a number beyond every cell. */
static Word find_mark(const Span *span, Word cell, bool wanted)
{
    while (cell < MARK_WORDS * MARKS_PER_WORD) {
        Word marks = span->marks[cell / MARKS_PER_WORD];
        Word matches = (wanted ? marks : ~marks) >> cell % MARKS_PER_WORD;
        if (matches)
            return cell + __builtin_ctz(matches);
        cell += MARKS_PER_WORD - cell % MARKS_PER_WORD;
    }
    return cell;
}

static Address cell_or_end(const Span *span, Word cell)
{
    return span->start + smaller(cell * span->cell_bytes, span->bytes);
}

Run sdt_free_run(const Span *span, Address from)
{
    Word first = find_mark(span, cell_number(span, from - span->start), false);
    return (Run){cell_or_end(span, first), cell_or_end(span, find_mark(span, first, true))};
}

static Span *take_span(Word page_count, bool zeroed)
{
    Span *span = sdt_take_span(page_count, zeroed);
    if (!span) {
        sdt_collect();
        span = sdt_take_span(page_count, zeroed);
    }
    if (!span)
        sdt_memory_error();
    return span;
}

static void add_span(Word cell_bytes, Contents contents)
{
    Span *span = take_span(divide_up(MIN_CELLS_PER_SPAN * cell_bytes, PAGE_BYTES), false);
    Word offset = cell_bytes > MAX_SMALL_BYTES ? MEDIUM_OFFSET : 0;
    span->start += offset;
    span->contents = contents;
    span->cell_bytes = cell_bytes;
    span->bytes = (span->page_count * PAGE_BYTES - offset) / cell_bytes * cell_bytes;
    span->reciprocal = UINT32_MAX / cell_bytes + 1;
    sdt_offer_span(span);
}

/* The pool's next run, or an empty one. Where the last run ended, the search goes on. */
static Run next_run(Span **pool, Address last_end)
{
    for (; *pool; *pool = (*pool)->next, last_end = 0) {
        Run run = sdt_free_run(*pool, last_end ? last_end : (*pool)->start);
        if (run.start != run.end)
            return run;
    }
    return (Run){0, 0};
}

static void refill(SizeClass class, Contents contents)
{
    Span **pool = &pools[contents][class.number];
    Run run = next_run(pool, sdt_runs[contents][class.number].end);
    while (run.start == run.end) {
        if (!sdt_collect_if_due(class.cell_bytes))
            add_span(class.cell_bytes, contents);
        run = next_run(pool, 0);
    }
    if (sdt_stress_interval())
        run.end = run.start + class.cell_bytes; /* so that every allocation is counted */
    if (contents == SCANNED)
        fill_words(words_at(run.start), 0, (run.end - run.start) / WORD_BYTES);
    sdt_note_allocated(run.end - run.start);
    sdt_runs[contents][class.number] = run;
}

/* Large objects start at different lines of their first page, again for the sake of the cache. */
Address sdt_allocate_large(Word bytes, Contents contents, bool zeroed)
{
    sdt_collect_if_stressed();
    if (bytes > MAX_OBJECT_BYTES)
        sdt_memory_error();
    Word cell_bytes = divide_up(bytes + END_PADDING, WORD_BYTES) * WORD_BYTES;
    sdt_collect_if_due(cell_bytes);
    Span *span = take_span(divide_up(LARGE_OFFSET + cell_bytes, PAGE_BYTES), zeroed);
    span->start += LARGE_OFFSET;
    Word spare_lines =
        (span->page_count * PAGE_BYTES - LARGE_OFFSET - cell_bytes) / CACHE_LINE_BYTES;
    span->start += span->first_page / span->page_count % (spare_lines + 1) * CACHE_LINE_BYTES;
    span->contents = contents;
    span->bytes = span->cell_bytes = cell_bytes;
    span->reciprocal = 0;
    sdt_note_allocated(span->page_count * PAGE_BYTES);
    return span->start;
}

Address sdt_allocate_slowly(Word bytes, Contents contents)
{
    if (is_large(bytes))
        return sdt_allocate_large(bytes, contents, contents == SCANNED);
    sdt_collect_if_stressed();
    SizeClass class = class_of(bytes + END_PADDING);
    Run *run = &sdt_runs[contents][class.number];
    if (run->start == run->end)
        refill(class, contents);
    Address cell = run->start;
    run->start += class.cell_bytes;
    return cell;
}
