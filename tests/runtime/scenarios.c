/* Stands in for a compiled program, to take the runtime where the translator never does. The first
 * argument chooses a scenario. One that finds a fault fails an assertion; otherwise it prints ok.
 */
#include "runtime/memory.h"

#define FIELD(record, index) (words_at(record)[index])

static volatile Address global_root;

static bool is_named(String string, const char *name)
{
    Bytes text = bytes_of_text(name);
    bool same = text.length == length_of(string);
    for (Word i = 0; same && i < text.length; i++)
        same = text.start[i] == bytes_at(string)[i];
    return same;
}

static Word next_random(Word *state)
{
    *state = *state * 1664525 + 1013904223;
    return *state >> 8;
}

/* Enough garbage of each kind to overwrite anything that was wrongly freed. */
static void churn(void)
{
    for (int i = 0; i < 20000; i++) {
        sdt_new_array(i % 40, -1);
        sdt_new_int_array(i % 3000, -1);
        FIELD(sdt_new_record(8), 1) = -1;
    }
}

static void long_list(void)
{
    enum { NODES = 10000000 };
    Address list = 0;
    for (Word i = 0; i < NODES; i++) {
        Address node = sdt_new_record(8);
        FIELD(node, 0) = list;
        FIELD(node, 1) = i;
        list = node;
    }
    churn();
    for (Word i = NODES; i-- > 0; list = FIELD(list, 0))
        sdt_assert(FIELD(list, 1) == i);
}

/* Only one address of each object is kept: its length word, its middle, or one past its end. */
static void interior_pointers(void)
{
    static const int32_t lengths[] = {0, 1, 30, 31, 32, 500, 2062, 2063, 4095, 100000};
    enum { COUNT = sizeof lengths / sizeof *lengths };
    volatile Address before[COUNT], middle[COUNT], after[COUNT];
    for (int i = 0; i < COUNT; i++) {
        before[i] = sdt_new_int_array(lengths[i], 7) - WORD_BYTES;
        middle[i] = sdt_new_array(lengths[i], 7) + 2 * lengths[i];
        after[i] = sdt_new_array(lengths[i], 7) + 4 * lengths[i];
    }
    global_root = sdt_new_record(8) + 8;
    FIELD(global_root - 8, 1) = 42;
    churn();
    for (int i = 0; i < COUNT; i++) {
        Array arrays[] = {before[i] + 4, middle[i] - 2 * lengths[i], after[i] - 4 * lengths[i]};
        for (int kept = 0; kept < 3; kept++) {
            sdt_assert(length_of(arrays[kept]) == (Word)lengths[i]);
            for (int32_t cell = 0; cell < lengths[i]; cell++)
                sdt_assert(FIELD(arrays[kept], cell) == 7);
        }
    }
    sdt_assert(FIELD(global_root - 8, 1) == 42);
}

/* Arrays of every size replace one another at random. Each must start as zeros and keep its cells.
 */
static void mixed_sizes(void)
{
    enum { SLOTS = 500 };
    Array table = sdt_new_array(SLOTS, sdt_new_int_array(0, 0));
    Word state = 1;
    for (int step = 0; step < 6000; step++) {
        Word slot = next_random(&state) % SLOTS;
        for (Word i = 0; i < length_of(FIELD(table, slot)); i++)
            sdt_assert(FIELD(FIELD(table, slot), i) == slot + i);
        Word limit = 2 << next_random(&state) % 15;
        int32_t length = (int32_t)(next_random(&state) % limit);
        Array array = step % 2 ? sdt_new_array(length, 0) : sdt_new_int_array(length, 0);
        for (int32_t i = 0; i < length; i++) {
            sdt_assert(FIELD(array, i) == 0);
            FIELD(array, i) = slot + i;
        }
        FIELD(table, slot) = array;
    }
}

static void joined_arrays(void)
{
    Array joined = sdt_join_arrays(sdt_new_int_array(0, 0), sdt_new_array(2, 0));
    FIELD(joined, 1) = sdt_new_int_array(3, 5);
    churn();
    sdt_assert(FIELD(FIELD(joined, 1), 2) == 5);
}

/* Each of these allocates 1 GB and keeps nothing. */
static void garbage_records(void)
{
    for (int i = 0; i < 1000 * 1000 * 1000 / 32; i++)
        global_root = sdt_new_record(32);
}

static void garbage_strings(void)
{
    String text = sdt_int_to_string(1234567890);
    for (int i = 0; i < 4; i++)
        text = sdt_concat(text, text);
    for (int i = 0; i < 1000 * 1000 * 1000 / 320; i++)
        global_root = sdt_concat(text, text);
}

static void garbage_arrays(void)
{
    for (int i = 0; i < 250; i++)
        global_root = sdt_new_int_array(1000000 + i, i % 2);
}

/* Long lists of numbers, some of which look like addresses in the lists before. */
static void garbage_lookalikes(void)
{
    Word state = 1;
    for (int round = 0; round < 250; round++) {
        global_root = 0;
        for (int i = 0; i < 100000; i++) {
            Address node = sdt_new_mixed_record(8, 1);
            next_random(&state);
            FIELD(node, 0) = state;
            FIELD(node, 1) = global_root;
            global_root = node;
        }
        int length = 0;
        for (Address node = global_root; node; node = FIELD(node, 1))
            length++;
        sdt_assert(length == 100000);
    }
}

/* Over 2 GB at once, hardly touched. */
static void big_heap(void)
{
    enum { COUNT = 5, LENGTH = 110000000 };
    Array table = sdt_new_array(COUNT, 0);
    for (Word i = 0; i < COUNT; i++) {
        FIELD(table, i) = sdt_new_int_array(LENGTH, 0);
        FIELD(FIELD(table, i), LENGTH - 1) = i;
    }
    churn();
    for (Word i = 0; i < COUNT; i++)
        sdt_assert(FIELD(FIELD(table, i), LENGTH - 1) == i);
}

/* The complement hides an address from the collector. Prints what is left in the freed cell, which
 * a live neighbour saves from being reused for the other allocations. */
static void hidden_pointer(void)
{
    global_root = sdt_new_int_array(6, 0);
    volatile Word hidden = ~sdt_new_int_array(6, 5);
    for (int32_t length = 10; length < 20; length++)
        sdt_new_int_array(length, 1);
    sdt_print_int_line((int32_t)FIELD(~hidden, 0));
}

static Word descend(Word depth)
{
    volatile Word frame[1000];
    frame[0] = depth;
    return depth == 0 ? 0 : descend(depth - 1) + (frame[0] == depth);
}

static void large_frames(void)
{
    sdt_assert(descend(100000) == 100000);
}

static void endless_recursion(void)
{
    descend(UINT32_MAX);
}

static void invalid_access(void)
{
    FIELD(global_root + 8, 0) = 1;
}

/* The letters from `first` on, ending `gap` bytes short of the end of a page, with junk after. */
static String letters(uint8_t *page, Word first, Word length, Word gap)
{
    String string = (address_of(page) + 4096 - gap - length - WORD_BYTES) & -WORD_BYTES;
    words_at(string)[-1] = length;
    for (Word i = 0; string + i < address_of(page) + 4096; i++)
        bytes_at(string)[i] = i < length ? 'a' + first + i : i < length + WORD_BYTES ? 0 : gap;
    return string;
}

static void assert_letters(String string, Word first, Word length)
{
    sdt_assert(length_of(string) == length && *(LooseWord *)bytes_at(string + length) == 0);
    for (Word i = 0; i < length; i++)
        sdt_assert(bytes_at(string)[i] == 'a' + first + i);
}

/* Short strings are moved and compared 16 bytes at a time, unless that would leave the page. */
static void short_strings(void)
{
    static _Alignas(4096) uint8_t pages[2][4096];
    String kept[64] = {0};
    for (Word round = 0; round < 40000; round++) {
        Word left = round % 40, right = round / 40 % 40, gap = round / 1600;
        String a = letters(pages[0], 0, left, gap);
        String b = letters(pages[1], left, right, 24 - gap);
        String joined = sdt_concat(a, b);
        String appended = sdt_append(sdt_append(letters(pages[0], 0, 0, gap), b, 0), b, 1);
        a = letters(pages[0], 0, left, gap);
        assert_letters(joined, 0, left + right);
        assert_letters(sdt_substring(appended, (int32_t)right, (int32_t)right), left, right);
        assert_letters(sdt_append(sdt_append(a, sdt_substring(a, 0, 0), 0), b, 1), 0, left + right);
        if (kept[round % 64])
            assert_letters(kept[round % 64], 0, length_of(kept[round % 64]));
        kept[round % 64] = left && right ? joined : 0;
        b = letters(pages[1], 0, right, 24 - gap);
        sdt_assert(sdt_string_equal(a, b) == (left == right));
        sdt_assert(sdt_string_compare(a, b) == (left > right) - (left < right));
        if (right > 0 && right <= left) {
            bytes_at(b)[gap % right] = 0xFF;
            sdt_assert(!sdt_string_equal(a, b) && sdt_string_compare(a, b) == -1);
        }
    }
}

static void aligned_arrays(void)
{
    for (int32_t length = 80; length < 5000; length++)
        sdt_assert(sdt_new_int_array(length, length % 2) % (length > 2100 ? 64 : 32) == 0);
}

static void unchecked_division(void)
{
    global_root = 100 / global_root;
}

static void endless_allocation(void)
{
    for (;;) {
        Address node = sdt_new_record(8);
        FIELD(node, 0) = global_root;
        FIELD(node, 1) = sdt_new_int_array(10000000, 0);
        global_root = node;
    }
}

static void longest_array(void)
{
    sdt_new_array(INT32_MAX, 0);
}

static void endless_output(void)
{
    for (;;)
        sdt_print_int_line(1);
}

static void echo_ints(void)
{
    for (;;)
        sdt_print_int_line(sdt_read_int());
}

static void echo_lines(void)
{
    while (!sdt_at_end()) {
        sdt_print(sdt_read_line());
        sdt_print_byte('|');
    }
}

__attribute__((constructor)) static void construct(void)
{
    sdt_print_byte('>');
}

/* clang-format off */
#define SCENARIO(function) {#function, function}
/* clang-format on */

static const struct {
    const char *name;
    void (*run)(void);
} scenarios[] = {
    SCENARIO(long_list),          SCENARIO(interior_pointers),  SCENARIO(mixed_sizes),
    SCENARIO(joined_arrays),      SCENARIO(garbage_records),    SCENARIO(garbage_strings),
    SCENARIO(garbage_arrays),     SCENARIO(big_heap),           SCENARIO(hidden_pointer),
    SCENARIO(large_frames),       SCENARIO(endless_recursion),  SCENARIO(invalid_access),
    SCENARIO(unchecked_division), SCENARIO(endless_allocation), SCENARIO(longest_array),
    SCENARIO(endless_output),     SCENARIO(echo_ints),          SCENARIO(echo_lines),
    SCENARIO(garbage_lookalikes), SCENARIO(short_strings),      SCENARIO(aligned_arrays),
};

void sdt_main(void)
{
    String name = FIELD(sdt_arguments(), 1);
    for (size_t i = 0; i < sizeof scenarios / sizeof *scenarios; i++) {
        if (is_named(name, scenarios[i].name)) {
            scenarios[i].run();
            sdt_print_byte('o');
            sdt_print_byte('k');
        }
    }
}
