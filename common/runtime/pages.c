/* Hands out runs of pages, lowest first, and maps more when none is long enough. It remembers which
 * free pages are still zero, so that a large array of zeros costs nothing until it is used. */
#include "runtime/pages.h"

#include "runtime/system.h"

enum {
    LONG_RUN = 64,
    PAGES_PER_HUGE_PAGE = HUGE_PAGE_BYTES / PAGE_BYTES,
    /* From this size on, it is better to ask for new zeros, which may never be touched. */
    MAX_CLEARED_BYTES = 8 * MIB,
    MARGIN_BYTES = MIB, /* mapped below the heap, for vector loops to stray into */
};

typedef enum {
    UNMAPPED, /* or mapped by someone else */
    TAKEN,
    CLEAN, /* free, zero and not resident */
    DIRTY, /* free */
} PageState;

PageTable sdt_page_table;
SolidHeap sdt_solid_heap;

static struct {
    uint8_t *states;
    Span *spans; /* each at the number of its first page */
    /* No run of n free pages starts below search_from[n], so no search repeats another. */
    Word search_from[LONG_RUN + 1];
} pages;

static Address page_address(Word page)
{
    return HEAP_START + page * PAGE_BYTES;
}

static void set_pages(Word first, Word end, PageState state, Span *owner)
{
    for (Word page = first; page < end; page++) {
        pages.states[page] = state;
        sdt_page_table.owners[page] = owner;
    }
}

/* The first page from `page` up to `end` that is not in `state`. */
static Word skip(PageState state, Word page, Word end)
{
    while (page < end && pages.states[page] == state)
        page++;
    return page;
}

/* The bottom of the heap has small pages, so that a small program starts sooner. */
static void make_clean(Word first, Word end)
{
    Word first_huge = larger(first, PAGES_PER_HUGE_PAGE);
    if (first_huge < end)
        sdt_system_prefer_huge_pages(page_address(first_huge), (end - first_huge) * PAGE_BYTES);
    set_pages(first, end, CLEAN, NULL);
}

static void discard(Word first, Word end)
{
    sdt_system_discard(page_address(first), (end - first) * PAGE_BYTES);
    make_clean(first, end);
}

/* The start of the first `count` free pages from `first` on. If there are none, the start of the
 * free pages that end the heap. */
static Word find_run_from(Word first, Word count)
{
    for (Word page = first; page < first + count && page < sdt_page_table.page_count;) {
        const Span *owner = sdt_page_table.owners[page];
        if (owner)
            first = page = owner->first_page + owner->page_count;
        else if (pages.states[page++] == UNMAPPED)
            first = page;
    }
    return first;
}

static Word find_run(Word count)
{
    Word shorter = smaller(count, LONG_RUN);
    pages.search_from[shorter] = find_run_from(pages.search_from[shorter], shorter);
    return find_run_from(pages.search_from[shorter], count);
}

static Word growth_bytes(Word count)
{
    return divide_up(count, PAGES_PER_HUGE_PAGE) * HUGE_PAGE_BYTES;
}

/* Makes room for a run of `count` pages that lacks `missing` at the end of the heap. If something
 * else is mapped there, the whole run must go beyond it. */
static bool grow(Word count, Word missing)
{
    Address end = page_address(sdt_page_table.page_count);
    Word bytes = growth_bytes(missing);
    Address start = sdt_system_map_at(end, bytes, USABLE);
    if (!start) {
        bytes = growth_bytes(count);
        start = sdt_system_map_from(end, bytes, USABLE);
    }
    if (!start)
        return false;
    Word first = (start - HEAP_START) / PAGE_BYTES;
    Word page_count = first + bytes / PAGE_BYTES;
    if (!sdt_system_make_usable(pages.spans, page_count * sizeof(Span)))
        return false;
    if (start == sdt_solid_heap.start + sdt_solid_heap.bytes)
        sdt_solid_heap.bytes += bytes;
    sdt_page_table.page_count = page_count;
    make_clean(first, sdt_page_table.page_count);
    return true;
}

static void clear_dirty_pages(Word page, Word end)
{
    while ((page = skip(CLEAN, page, end)) < end) {
        Word stop = skip(DIRTY, page, end);
        Word bytes = (stop - page) * PAGE_BYTES;
        if (bytes >= MAX_CLEARED_BYTES)
            discard(page, stop);
        else
            fill_words(words_at(page_address(page)), 0, bytes / WORD_BYTES);
        page = stop;
    }
}

/* The tables cover the largest heap, but only the parts in use become resident. */
static void make_tables(void)
{
    pages.states = sdt_system_allocate(MAX_PAGES);
    pages.spans = sdt_system_reserve(MAX_PAGES * sizeof(Span));
    sdt_page_table.owners = sdt_system_allocate(MAX_PAGES * sizeof(Span *));
    if (sdt_system_map_at(HEAP_START - MARGIN_BYTES, MARGIN_BYTES, USABLE))
        sdt_solid_heap = (SolidHeap){HEAP_START - MARGIN_BYTES, MARGIN_BYTES};
}

Span *sdt_take_span(Word page_count, bool zeroed)
{
    if (!pages.states)
        make_tables();
    Word first = find_run(page_count);
    if (first + page_count > sdt_page_table.page_count) {
        if (!grow(page_count, first + page_count - sdt_page_table.page_count))
            return NULL;
        first = find_run_from(first, page_count);
    }
    if (zeroed)
        clear_dirty_pages(first, first + page_count);

    Span *span = &pages.spans[first];
    span->start = page_address(first);
    span->first_page = first;
    span->page_count = page_count;
    clear_marks(span);
    set_pages(first, first + page_count, TAKEN, span);
    return span;
}

void sdt_free_span(const Span *span)
{
    set_pages(span->first_page, span->first_page + span->page_count, DIRTY, NULL);
    fill_words(pages.search_from, 0, LONG_RUN + 1);
}

Span *sdt_span_after(const Span *span)
{
    Word page = span ? span->first_page + span->page_count : 0;
    for (; page < sdt_page_table.page_count; page++)
        if (sdt_page_table.owners[page])
            return sdt_page_table.owners[page];
    return NULL;
}

void sdt_trim_free_pages(Word kept_bytes)
{
    Word to_keep = kept_bytes / PAGE_BYTES;
    for (Word page = 0; page < sdt_page_table.page_count; page++) {
        Word end = skip(DIRTY, page, sdt_page_table.page_count);
        Word kept = smaller(to_keep, end - page);
        to_keep -= kept;
        if (page + kept < end)
            discard(page + kept, end);
        page = end;
    }
}
