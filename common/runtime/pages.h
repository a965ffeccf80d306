/* The heap's layout. It is a range of pages; adjacent pages form a span; a span is divided into
 * cells of one size; a cell holds one object. A large object has a span to itself. Objects have no
 * headers: a table leads from any address to its span, and a multiplication to its cell. */
#ifndef SDT_RUNTIME_PAGES_H
#define SDT_RUNTIME_PAGES_H

#include "runtime/memory.h"

enum {
    /* Far above the numbers that programs mostly hold, so that few are taken for addresses. */
    HEAP_START = 0x42000000,
    PAGE_BYTES = 8 * KIB,
    MAX_PAGES = (UINT32_MAX - HEAP_START) / PAGE_BYTES,
    MIN_CELL_BYTES = 8,
    MARKS_PER_WORD = 32,
    MARK_WORDS = PAGE_BYTES / MIN_CELL_BYTES / MARKS_PER_WORD,
};

#define MAX_OBJECT_BYTES ((Word)(MAX_PAGES - 1) * PAGE_BYTES)

typedef enum {
    /* Any word may be an address, except the last of the cell. That is no part of the object, and
     * has bit i set if word i is known to be an int. */
    SCANNED,
    PLAIN, /* no word is an address */
} Contents;

typedef struct Span {
    Address start; /* of the first cell */
    Word bytes;    /* in all the cells */
    Word cell_bytes;
    Word reciprocal; /* 2^32 / cell_bytes, rounded up; 0 for a large object */
    Contents contents;
    Word first_page, page_count;
    struct Span *next; /* in its pool */
    /* A bit for each cell that the last collection reached. The allocator hands out the others. */
    Word marks[MARK_WORDS];
} Span;

typedef struct {
    Word page_count; /* no later page is mapped */
    Span **owners;   /* of each page; NULL if it is in no span */
} PageTable;

extern PageTable sdt_page_table;

/* A range that is mapped without a gap. Vector loops read and write back words there that the
 * program would have skipped, such as those of a[i - k] while i < k. */
typedef struct {
    Address start;
    Word bytes;
} SolidHeap;

extern SolidHeap sdt_solid_heap;

static inline Span *span_in(PageTable table, Address address)
{
    Word page = (address - HEAP_START) / PAGE_BYTES;
    return page < table.page_count ? table.owners[page] : NULL;
}

static inline Span *span_at(Address address)
{
    return span_in(sdt_page_table, address);
}

static inline Word cell_number(const Span *span, Word offset)
{
    return (Word)((uint64_t)offset * span->reciprocal >> 32);
}

static inline void clear_marks(Span *span)
{
    fill_words(span->marks, 0, MARK_WORDS);
}

/* A span with no marks, for the caller to divide into cells; NULL if the heap can grow no more. */
Span *sdt_take_span(Word page_count, bool zeroed);
void sdt_free_span(const Span *span);

/* The spans in order of address: the first follows NULL, and NULL follows the last. */
Span *sdt_span_after(const Span *span);

/* Gives the system the memory of free pages, all but the lowest `kept_bytes` of it. */
void sdt_trim_free_pages(Word kept_bytes);

#endif
