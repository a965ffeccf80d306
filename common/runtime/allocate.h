/* Allocation. Each size of cell has a pool of spans, and a current run of free cells. The usual
 * case, here so that it is inlined into each routine, takes the first cell of that run. */
#ifndef SDT_RUNTIME_ALLOCATE_H
#define SDT_RUNTIME_ALLOCATE_H

#include "runtime/pages.h"
#include "runtime/runs.h"

enum {
    /* A cell is longer than its object, so that the address one past the end still lies in it. */
    END_PADDING = 1,
    /* Up to here, cells come in every multiple of a word, and size class n has n words. */
    MAX_SMALL_BYTES = MAX_RUN_WORDS * WORD_BYTES,
    /* Up to here, there are eight size classes to each doubling. */
    MAX_MEDIUM_BYTES = 8 * KIB + 64,
    CLASS_COUNT = MAX_SMALL_BYTES / WORD_BYTES + 1 + 7 * 8,
};

extern Run sdt_runs[PLAIN + 1][CLASS_COUNT];
_Static_assert(sizeof sdt_runs == RUNS_BYTES, "as compiled programs declare it");

Address sdt_allocate_slowly(Word bytes, Contents contents);
Address sdt_allocate_large(Word bytes, Contents contents, bool zeroed);

/* Takes the next cell of a small size class, unless its run has no more than `spare` bytes left. */
static inline bool take_cell(Contents contents, size_t words, Word spare, Address *cell)
{
    Run *run = &sdt_runs[contents][words];
    *cell = run->start;
    if (__builtin_expect(run->end - *cell <= spare, false))
        return false;
    run->start = *cell + words * WORD_BYTES;
    return true;
}

/* A new object, zeroed if it is scanned. It may cost a collection, or fail as "out of memory". */
static inline Address allocate(Word bytes, Contents contents)
{
    Address cell = 0;
    if (__builtin_expect(bytes <= MAX_SMALL_BYTES - END_PADDING, true) &&
        take_cell(contents, divide_up(bytes + END_PADDING, WORD_BYTES), 0, &cell))
        return cell;
    return sdt_allocate_slowly(bytes, contents);
}

static inline bool is_large(Word bytes)
{
    return bytes > MAX_MEDIUM_BYTES - END_PADDING;
}

/* A large object need not be written to be zero, and then its unused parts are never resident. */
static inline Address allocate_zeroed(Word bytes, Contents contents)
{
    if (is_large(bytes))
        return sdt_allocate_large(bytes, contents, true);
    Address object = allocate(bytes, contents);
    if (contents == PLAIN)
        fill_words(words_at(object), 0, divide_up(bytes, WORD_BYTES));
    return object;
}

/* For the collector: forget all free cells; then offer the unmarked ones of a span. */
void sdt_empty_pools(void);
void sdt_offer_span(Span *span);

/* The first run of a span at or after the cell at `from`; an empty one if there is none. */
Run sdt_free_run(const Span *span, Address from);

#endif
