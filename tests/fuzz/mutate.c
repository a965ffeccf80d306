/* The mutator knows JSON, but no format. What keeps its results near to valid is that a value is
 * mostly replaced by another that stands under the same key: a binding by a binding, a label by a
 * label, an operand by an operand. That gives wrong types, duplicate labels and cyclic tables;
 * the other changes give missing arguments, extreme numbers and awkward names. */
#include "mutate.h"

#include <jansson.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define PICK(mutator, array) ((array)[below(mutator, sizeof(array) / sizeof((array)[0]))])

enum { MAX_SLOTS = 1 << 16, TRIES = 200 };

static const json_int_t numbers[] = {
    0,
    1,
    -1,
    2,
    3,
    4,
    -4,
    31,
    32,
    255,
    256,
    65536,
    1 << 20,
    (1 << 20) - 1,
    1 << 24,
    1 << 28,
    1 << 30,
    INT32_MAX,
    INT32_MIN,
    INT32_MAX - 3,
    INT32_MAX + 1LL,
};

static const char *const words[] = {
    "",     "FP",  "RV",     "sdt_main", "sdt_init", "main",  "_start",  "sdt_print_int",
    "%eax", "rip", ".L1",    ".",        ".text",    "1",     "a b",     "a\"\\\n\tret #",
    "%s%n", "é€",  "<a>&{|", "t1",       "L1",       "tiger", "iota9",   "iota",
    "s",    "t",   "MUL",    "DIV",      "MOD",      "XOR",   "ARSHIFT", "ULT",
};

static const char *const other_values[] = {"null", "true", "false",      "[]",
                                           "{}",   "0.5",  "\"\\u0000\""};

/* A place that holds a value. An item of an array goes by the key of that array. */
typedef struct {
    json_t *parent, *value;
    const char *key;
    size_t index;
} Slot;

typedef struct {
    Slot items[MAX_SLOTS];
    size_t count;
} Slots;

typedef struct {
    unsigned seed;
    Slots targets, donors;
} Mutator;

static size_t below(Mutator *mutator, size_t limit)
{
    return (size_t)rand_r(&mutator->seed) % limit;
}

/* Positions are a third of any document and matter little, so most are passed over. */
static void collect(Mutator *mutator, Slots *slots, Slot slot)
{
    if (slots->count == MAX_SLOTS || (strcmp(slot.key, "pos") == 0 && below(mutator, 16) != 0))
        return;
    if (slot.parent)
        slots->items[slots->count++] = slot;
    for (size_t i = 0; i < json_array_size(slot.value); i++)
        collect(mutator, slots, (Slot){slot.value, json_array_get(slot.value, i), slot.key, i});
    for (void *at = json_object_iter(slot.value); at; at = json_object_iter_next(slot.value, at))
        collect(mutator, slots,
                (Slot){slot.value, json_object_iter_value(at), json_object_iter_key(at)});
}

static bool list_slots(Mutator *mutator, Slots *slots, json_t *root)
{
    slots->count = 0;
    collect(mutator, slots, (Slot){.value = root, .key = ""});
    return slots->count > 0;
}

static void store(Slot slot, json_t *value)
{
    if (json_is_array(slot.parent))
        json_array_set_new(slot.parent, slot.index, value);
    else
        json_object_set_new(slot.parent, slot.key, value);
}

/* A copy of another value of the same JSON type, usually from under the same key. */
static json_t *similar_value(Mutator *mutator, Slot slot)
{
    bool any_key = below(mutator, 4) == 0;
    Slot donor = slot;
    for (int i = 0; i < TRIES; i++) {
        donor = mutator->donors.items[below(mutator, mutator->donors.count)];
        if (json_typeof(donor.value) == json_typeof(slot.value) &&
            (any_key || strcmp(donor.key, slot.key) == 0) && !json_equal(donor.value, slot.value))
            break;
    }
    return json_deep_copy(donor.value);
}

static json_t *odd_value(Mutator *mutator, const json_t *old)
{
    if (json_is_integer(old) && below(mutator, 2))
        return json_integer((int32_t)json_integer_value(old) + (json_int_t)below(mutator, 9) - 4);
    if (json_is_integer(old))
        return json_integer(PICK(mutator, numbers));
    if (json_is_string(old))
        return json_string(PICK(mutator, words));
    if (json_is_boolean(old))
        return json_boolean(json_is_false(old));
    return json_loads(PICK(mutator, other_values), JSON_DECODE_ANY | JSON_ALLOW_NUL, NULL);
}

static void replace(Mutator *mutator, Slot slot)
{
    store(slot, similar_value(mutator, slot));
}

static void distort(Mutator *mutator, Slot slot)
{
    store(slot, odd_value(mutator, below(mutator, 16) ? slot.value : NULL));
}

static void drop(Mutator *mutator, Slot slot)
{
    (void)mutator;
    if (json_is_array(slot.parent))
        json_array_remove(slot.parent, slot.index);
    else
        json_object_del(slot.parent, slot.key);
}

/* In an array, adds an item; in an object, a key that is found somewhere else. */
static void add(Mutator *mutator, Slot slot)
{
    Slot donor = mutator->donors.items[below(mutator, mutator->donors.count)];
    if (json_is_array(slot.parent))
        json_array_insert_new(slot.parent, slot.index, similar_value(mutator, slot));
    else
        json_object_set_new(slot.parent, donor.key, json_deep_copy(donor.value));
}

/* In an array, moves the item; in an object, moves the key to the end. */
static void move(Mutator *mutator, Slot slot)
{
    json_t *value = json_incref(slot.value);
    char *key = strdup(slot.key);
    drop(mutator, slot);
    if (json_is_array(slot.parent))
        json_array_insert_new(slot.parent, below(mutator, json_array_size(slot.parent) + 1), value);
    else
        json_object_set_new(slot.parent, key, value);
    free(key);
}

/* Changes every equal string, so that a name stays consistent while it becomes awkward. */
static void rename_all(Mutator *mutator, Slot slot)
{
    json_t *old = json_deep_copy(slot.value);
    const char *word = PICK(mutator, words);
    for (size_t i = 0; i < mutator->targets.count; i++)
        if (json_equal(mutator->targets.items[i].value, old))
            json_string_set(mutator->targets.items[i].value, word);
    json_decref(old);
}

static void (*const changes[])(Mutator *, Slot) = {
    replace, replace, replace, replace, distort, distort, drop, add, move, rename_all,
};

/* A node with another kind but the same fields seldom gets past the check of its shape. */
static Slot choose_slot(Mutator *mutator)
{
    Slot slot = {0};
    do
        slot = mutator->targets.items[below(mutator, mutator->targets.count)];
    while (strcmp(slot.key, "kind") == 0 && below(mutator, 8) != 0);
    return slot;
}

static json_t *load(Sample sample)
{
    return json_loadb((const char *)sample.data, sample.size, JSON_ALLOW_NUL, NULL);
}

size_t mutate_document(Sample document, Sample donor, uint8_t *result, size_t room, unsigned seed)
{
    static Mutator mutator;
    mutator.seed = seed;
    json_set_alloc_funcs(malloc, free); /* the last tool left its own */
    json_t *root = load(document);
    json_t *donor_root = donor.data == document.data ? json_incref(root) : load(donor);
    char *text = NULL;
    if (list_slots(&mutator, &mutator.targets, root) &&
        list_slots(&mutator, &mutator.donors, donor_root)) {
        Slot slot = choose_slot(&mutator);
        PICK(&mutator, changes)(&mutator, slot);
        text = json_dumps(root, JSON_COMPACT);
    }
    size_t size = text && strlen(text) < room ? strlen(text) : 0;
    if (size > 0)
        memcpy(result, text, size + 1);
    free(text);
    json_decref(root);
    json_decref(donor_root);
    return size;
}
