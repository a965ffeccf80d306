/* A conservative mark-and-sweep collector: when to collect, and what follows from the marks.
 * Nothing moves, so any word can safely be taken for an address, and the compiler need not say
 * which are.
 *
 * A collection takes time in proportion to what is live. The program may then allocate a multiple
 * of that before the next, which keeps the cost per byte constant and the heap in proportion. */
#include "runtime/collect.h"

#include "runtime/allocate.h"
#include "runtime/mark.h"
#include "runtime/numbers.h"
#include "runtime/process.h"

enum {
    MIN_ALLOWANCE = 256 * KIB,
    MAX_ALLOWANCE = 1024 * MIB,
    KEPT_FREE = 16 * MIB, /* this much is never given back to the system */
    EFFORT_PER_PAGE = 4,  /* a page, used or not, takes as long as scanning this many bytes */
};

/* So many bytes may be allocated for each one scanned, up to a limit. A small heap gets enough to
 * make collecting negligible, but no more: memory reused soon is still in the cache. */
static const struct {
    Word factor, limit;
} allowances[] = {{64, 8 * MIB}, {8, 32 * MIB}, {2, 256 * MIB}};

/* What a collection found alive. The roots count as scanned. */
typedef struct {
    Word scanned_bytes, plain_bytes;
} Census;

/* As an address it is unlikely to be mapped, and as a length it is negative. */
#define POISON 0xDEADBEEF

static struct {
    Word allocated, allowance; /* in bytes, since the last collection */
    bool knows_stress;
    Word stress_interval, stress_count;
} collector = {.allowance = MIN_ALLOWANCE};

static void poison_free_cells(const Span *span)
{
    Address end = span->start + span->bytes;
    for (Address from = span->start; from < end;) {
        Run run = sdt_free_run(span, from);
        fill_words(words_at(run.start), POISON, (run.end - run.start) / WORD_BYTES);
        from = run.end;
    }
}

/* Adds neighbouring bits in parallel: SSE2 has no instruction that counts them. */
static Word marked_cells(const Span *span)
{
    Word count = 0;
    for (Word i = 0; i < MARK_WORDS; i++) {
        Word pairs = span->marks[i] - (span->marks[i] >> 1 & 0x55555555);
        Word fours = (pairs & 0x33333333) + (pairs >> 2 & 0x33333333);
        count += ((fours + (fours >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24;
    }
    return count;
}

static void sweep(Span *span, Census *census)
{
    Word live_bytes = marked_cells(span) * span->cell_bytes;
    if (span->contents == SCANNED)
        census->scanned_bytes += live_bytes;
    else
        census->plain_bytes += live_bytes;

    if (collector.stress_interval && live_bytes < span->bytes)
        poison_free_cells(span);
    if (live_bytes == 0)
        sdt_free_span(span);
    else if (live_bytes < span->bytes)
        sdt_offer_span(span);
}

/* Any heap gets at least its own size. Plain bytes are cheap to keep, so they count half. */
static Word allowance_after(Census census)
{
    enum { ROWS = sizeof allowances / sizeof allowances[0] };
    Word effort = census.scanned_bytes + sdt_page_table.page_count * EFFORT_PER_PAGE;
    Word allowance = smaller(census.scanned_bytes + census.plain_bytes / 2, MAX_ALLOWANCE);
    for (Word i = 0; i < ROWS; i++) {
        Word factor = allowances[i].factor;
        allowance = larger(allowance, smaller(effort, allowances[i].limit / factor) * factor);
    }
    return larger(allowance, MIN_ALLOWANCE);
}

void sdt_collect(void)
{
    collector.allocated = 0;
    if (!sdt_can_find_roots())
        return;
    sdt_empty_pools();
    for (Span *span = sdt_span_after(NULL); span; span = sdt_span_after(span))
        clear_marks(span);

    Census census = {.scanned_bytes = sdt_mark_from_roots()};
    for (Span *span = sdt_span_after(NULL); span; span = sdt_span_after(span))
        sweep(span, &census);

    collector.allowance = allowance_after(census);
    sdt_trim_free_pages(larger(2 * collector.allowance, KEPT_FREE));
}

bool sdt_collect_if_due(Word bytes)
{
    bool due =
        collector.allocated > 0 && (uint64_t)collector.allocated + bytes > collector.allowance;
    if (due)
        sdt_collect();
    return due;
}

void sdt_note_allocated(Word bytes)
{
    collector.allocated += bytes;
}

Word sdt_stress_interval(void)
{
    if (!collector.knows_stress) {
        int32_t interval = sdt_parse_int(sdt_environment_value("SDT_GC_STRESS"), 0);
        collector.stress_interval = interval > 0 ? interval : 0;
        collector.knows_stress = true;
    }
    return collector.stress_interval;
}

void sdt_collect_if_stressed(void)
{
    if (sdt_stress_interval() && ++collector.stress_count == collector.stress_interval) {
        collector.stress_count = 0;
        sdt_collect();
    }
}
