/* A conservative mark-and-sweep collector: when to collect, and what follows from the marks.
 * Nothing moves, so any word can safely be taken for an address, and the compiler need not say
 * which are.
 *
 * A collection takes time in proportion to what is live. The program may then allocate about as
 * much again before the next, which makes the cost per byte constant and the heap twice the live
 * data. */
#include "runtime/collect.h"

#include "runtime/allocate.h"
#include "runtime/mark.h"
#include "runtime/numbers.h"
#include "runtime/process.h"

enum {
    MIN_ALLOWANCE = 256 * KIB,
    GENEROUS_ALLOWANCE = 8 * MIB,
    MAX_ALLOWANCE = 1024 * MIB,
    GENEROSITY = 64,     /* bytes allowed for each byte scanned, up to GENEROUS_ALLOWANCE */
    EFFORT_PER_PAGE = 4, /* a page, used or not, takes as long as scanning this many bytes */
};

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

static void sweep(Span *span, Census *census)
{
    Word live_bytes = span->marked_cells * span->cell_bytes;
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

/* Plain bytes are cheap to keep, so they count half. A small heap gets more than its share, enough
 * to make collecting negligible, but no more: memory reused soon is still in the cache. */
static Word allowance_after(Census census)
{
    Word share = smaller(census.scanned_bytes + census.plain_bytes / 2, MAX_ALLOWANCE);
    Word effort = census.scanned_bytes + sdt_page_table.page_count * EFFORT_PER_PAGE;
    Word generous = smaller(effort, GENEROUS_ALLOWANCE / GENEROSITY) * GENEROSITY;
    return larger(larger(share, generous), MIN_ALLOWANCE);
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
    sdt_trim_free_pages(2 * larger(collector.allowance, GENEROUS_ALLOWANCE));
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
