/* The alignment is the one with the best score, found by dynamic programming as for two strings.
 * Actions of one kind can be paired, and gain the more, the more they have in common; skipping one
 * costs a little. So a wrong value is still paired with the right one, and what a stage adds or
 * folds away is passed over. Long histories are taken a window at a time. */
#include "against/align.h"

#include <stdlib.h>

enum {
    WORK = 4 << 20, /* windows are about this, over the length of the history */
    SMALLEST_WINDOW = 96,
    LARGEST_WINDOW = 1500,
    HABIT = 8,    /* gained by pairing two sites that are usually paired */
    HORIZON = 40, /* of a resemblance */
};

/* What counts of an action, with each value reduced to a key. Equal keys mean equal values. */
typedef uint64_t Key;

typedef struct {
    int index;
    ActionKind kind;
    int detail;
    int site; /* in `after`: its own, or that which it is expected to be paired with */
    Key value, operands[MAX_OPERANDS];
    const Name *name;
    bool failed; /* so what it meant to touch is unknown */
} Gist;

typedef VEC(Gist) GistList;

/* For skipping an action. */
typedef struct {
    int before, after;
} Cost;

static Key key_of(const History *history, int index)
{
    Value value = action_at(history, index)->value;
    Word word = value.sort == SORT_NUMBER ? value.word : 0;
    if (value.sort == SORT_STRING || value.sort == SORT_OBJECT)
        word = action_at(history, value.maker)->identity +
               (Word)offset_of(history, value) * 0x9E3779B1U;
    return (Key)value.sort << 32 | word;
}

/* Routines that may stand for one another. */
static int family_of(RoutineId id)
{
    return id == ROUTINE_NEW_MIXED_RECORD ? ROUTINE_NEW_RECORD
           : id == ROUTINE_NEW_INT_ARRAY  ? ROUTINE_NEW_ARRAY
           : id == ROUTINE_STRING_EQUAL   ? ROUTINE_STRING_COMPARE
           : id == ROUTINE_APPEND         ? ROUTINE_CONCAT
                                          : (int)id;
}

static Gist gist_of(const History *history, int index)
{
    const Action *action = action_at(history, index);
    Gist gist = {index, action->kind,           action->detail,
                 0,     key_of(history, index), .name = action->name};
    int operands = MAX_OPERANDS;
    if (action->kind == ACTION_ROUTINE) {
        gist.detail = family_of((RoutineId)action->detail);
        operands = routines[gist.detail].arity;
    }
    for (int i = 0; i < operands; i++)
        gist.operands[i] = key_of(history, action->operands[i]);
    gist.failed =
        passes_on(action) && operand_of(history, action, ADDRESS)->value.sort == SORT_NUMBER;
    return gist;
}

static GistList gists(Arena *arena, const History *history, int first, int most)
{
    GistList list = {0};
    for (int i = first; i < history->actions.count && list.count < most; i++)
        if (!action_at(history, i)->plumbing)
            PUSH(arena, &list, gist_of(history, i));
    return list;
}

static int common_operands(const Gist *b, const Gist *a)
{
    int straight = (b->operands[0] == a->operands[0]) + (b->operands[1] == a->operands[1]);
    int crossed = (b->operands[0] == a->operands[1]) + (b->operands[1] == a->operands[0]);
    return straight > crossed ? straight : crossed;
}

static bool comparable(const Gist *b, const Gist *a)
{
    return b->kind == a->kind || (a->failed && a->kind == ACTION_READ && b->kind == ACTION_LOAD) ||
           (a->failed && a->kind == ACTION_WRITE && b->kind == ACTION_STORE);
}

static int likeness(const Gist *b, const Gist *a)
{
    int value = b->value == a->value;
    int detail = b->detail == a->detail;
    int name = b->name && b->name == a->name;
    // clang-format off
    switch (b->kind) {
    case ACTION_CONSTANT:   return 2 + 14 * value;
    case ACTION_READ:       return 4 + 12 * value + 12 * name;
    case ACTION_WRITE:
    case ACTION_ARGUMENT:   return 6 + 14 * value + 16 * name;
    case ACTION_RETURN:     return 16 + 8 * value;
    case ACTION_LOAD:
    case ACTION_STORE:      return 8 + 10 * value + 14 * (b->operands[ADDRESS] == a->operands[ADDRESS]);
    case ACTION_ARITHMETIC: return 6 + 10 * common_operands(b, a) + 6 * detail + 6 * value;
    case ACTION_TEST:       return 6 + 14 * common_operands(b, a);
    case ACTION_ROUTINE:    return detail ? 4 + 16 * common_operands(b, a) + 8 * value : 2 + 4 * common_operands(b, a);
    case ACTION_CALL:       return 16 + 16 * (name || (b->name && a->name && strstr(a->name->text, b->name->text)));
    case ACTION_END:        return 40 * detail;
    case ACTION_NONE:
    case ACTION_JUMP:       break;
    }
    // clang-format on
    return 0;
}

static int gain(const Gist *b, const Gist *a)
{
    return comparable(b, a) ? likeness(b, a) + HABIT * (b->site && b->site == a->site) : 0;
}

static int larger(int a, int b)
{
    return a > b ? a : b;
}

/* The best score from each pair of places on; stopping is free. The caller frees the table. */
static int *score_table(GistList before, GistList after, Cost skip)
{
    size_t width = (size_t)after.count + 1;
    int *table = resize_or_fail(NULL, ((size_t)before.count + 1) * width * sizeof(int));
    memset(table + (size_t)before.count * width, 0, width * sizeof(int));
    for (int i = before.count - 1; i >= 0; i--) {
        int *row = table + (size_t)i * width;
        const int *next = row + width;
        row[after.count] = 0;
        for (int j = after.count - 1; j >= 0; j--) {
            int paired = gain(&before.items[i], &after.items[j]);
            row[j] = larger(larger(paired ? paired + next[j + 1] : 0, 0),
                            larger(next[j] - skip.before, row[j + 1] - skip.after));
        }
    }
    return table;
}

int resemblance(const History *before, const History *after, Couple start)
{
    Arena arena = {0};
    int *table = score_table(gists(&arena, before, start.before, 2 * HORIZON),
                             gists(&arena, after, start.after, HORIZON), (Cost){6, 3});
    int score = table[0];
    free(table);
    arena_free(&arena);
    return score;
}

/* Pairs the actions of two windows, as early as the score allows, and gives the last couple. Unless
 * a window reaches the end, only its first half is to be trusted. */
static Couple align_window(const Alignment *alignment, GistList before, GistList after, int size)
{
    const Cost skip = {1, 1};
    int *table = score_table(before, after, skip);
    size_t width = (size_t)after.count + 1;
    int trusted = before.count < size && after.count < size ? size : size / 2;
    Couple last = {0};
    for (int i = 0, j = 0; i < before.count && j < after.count && table[i * width + j] > 0 &&
                           (larger(i, j) < trusted || !last.before);) {
        const int *here = &table[i * width + j];
        int paired = gain(&before.items[i], &after.items[j]);
        if (paired && *here == paired + here[width + 1]) {
            last = (Couple){before.items[i++].index, after.items[j++].index};
            alignment->in_after[last.before] = last.after;
            alignment->in_before[last.after] = last.before;
        } else if (*here == here[1] - skip.after) {
            j++;
        } else {
            i++;
        }
    }
    free(table);
    return last;
}

/* For each site of `before` and kind of action, the site of `after` that leads a majority vote. */
typedef struct {
    int site, lead;
} Habit;

static Habit *habit_of(Habit *habits, const Action *before)
{
    return &habits[before->site * (ACTION_END + 1) + before->kind];
}

static Alignment align_once(Arena *arena, const History *before, const History *after,
                            Habit *habits)
{
    Alignment alignment = {before, after, NEW_ARRAY(arena, int, before->actions.count),
                           NEW_ARRAY(arena, int, after->actions.count)};
    int size = larger(WORK / before->actions.count, SMALLEST_WINDOW);
    size = size < LARGEST_WINDOW ? size : LARGEST_WINDOW;
    Couple last = {0};
    do {
        Arena scratch = {0};
        GistList b = gists(&scratch, before, last.before + 1, size);
        GistList a = gists(&scratch, after, last.after + 1, size);
        EACH(i, b)
            b.items[i].site = habit_of(habits, action_at(before, b.items[i].index))->site;
        EACH(i, a)
            a.items[i].site = action_at(after, a.items[i].index)->site;
        last = align_window(&alignment, b, a, size);
        arena_free(&scratch);
    } while (last.before);
    return alignment;
}

/* A first alignment shows which nodes belong together, and a second makes use of that. */
Alignment align(Arena *arena, const History *before, const History *after)
{
    Habit *habits = NEW_ARRAY(arena, Habit, (size_t)before->code->sites.count * (ACTION_END + 1));
    Alignment first = align_once(arena, before, after, habits);
    EACH(i, before->actions) {
        Habit *habit = habit_of(habits, action_at(before, i));
        int site = action_at(after, first.in_after[i])->site;
        if (site && habit->lead == 0)
            habit->site = site;
        if (site)
            habit->lead += habit->site == site ? 1 : -1;
    }
    return align_once(arena, before, after, habits);
}

/* Two objects are also the same if their allocations were paired: a pass may make more objects. */
bool same_value(const Alignment *alignment, Couple couple)
{
    Value before = action_at(alignment->before, couple.before)->value;
    Value after = action_at(alignment->after, couple.after)->value;
    if (before.sort == SORT_OBJECT && after.sort == SORT_OBJECT &&
        alignment->in_after[before.maker] == after.maker)
        return offset_of(alignment->before, before) == offset_of(alignment->after, after);
    return key_of(alignment->before, couple.before) == key_of(alignment->after, couple.after);
}

bool agree(const Alignment *alignment, Couple couple)
{
    Gist b = gist_of(alignment->before, couple.before);
    Gist a = gist_of(alignment->after, couple.after);
    if (b.kind != a.kind || b.kind == ACTION_NONE)
        return false;
    if (b.kind == ACTION_TEST || b.kind == ACTION_ARITHMETIC)
        return common_operands(&b, &a) == 2;
    if (b.kind == ACTION_ROUTINE)
        return b.detail == a.detail && memcmp(b.operands, a.operands, sizeof b.operands) == 0;
    return b.kind == ACTION_RETURN ? !a.value || same_value(alignment, couple)
                                   : same_value(alignment, couple);
}

int last_agreeing(const Alignment *alignment, int before)
{
    for (int i = before - 1; i > 0; i--)
        if (alignment->in_after[i] && action_at(alignment->before, i)->kind > ACTION_READ &&
            agree(alignment, (Couple){i, alignment->in_after[i]}))
            return i;
    return 0;
}
