/* A longest common subsequence by the method of Hunt and Szymanski, which is quick when few lines
 * repeat, as in SSA. */
#include "show/changes.h"

#include "base/fail.h"
#include "base/map.h"

enum { NEIGHBOURS = 1 };

/* A line that is in both listings, and the last of a common subsequence. */
typedef struct Match {
    int before, after;
    struct Match *previous;
} Match;

/* At index n, of the subsequences of n + 1 lines, the one that ends earliest in `before`. */
typedef VEC(Match *) Subsequences;

static void add_match(Arena *arena, Subsequences *best, int before, int after)
{
    int low = 0;
    for (int high = best->count; low < high;) {
        int middle = (low + high) / 2;
        if (best->items[middle]->before < before)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == best->count)
        PUSH(arena, best, NULL);
    else if (best->items[low]->before == before)
        return;
    best->items[low] = NEW(arena, Match);
    *best->items[low] = (Match){before, after, low > 0 ? best->items[low - 1] : NULL};
}

/* The kept lines in order, and then a match just past both ends. */
static Subsequences common_lines(Arena *arena, NameList before, NameList after)
{
    Map last = {0};
    long *earlier = NEW_ARRAY(arena, long, before.count); /* the line before with the same text */
    EACH(i, before) {
        earlier[i] = map_get_int(&last, before.items[i], -1);
        map_put_int(arena, &last, before.items[i], i);
    }
    Subsequences best = {0};
    EACH(j, after)
        for (long i = map_get_int(&last, after.items[j], -1); i >= 0; i = earlier[i])
            add_match(arena, &best, (int)i, j);
    add_match(arena, &best, before.count, after.count);
    for (int i = best.count - 1; i > 0; i--)
        best.items[i - 1] = best.items[i]->previous;
    return best;
}

MarkedLines compare_lines(Arena *arena, NameList before, NameList after)
{
    MarkedLines lines = {0};
    Subsequences kept = common_lines(arena, before, after);
    for (int n = 0, i = 0, j = 0; n < kept.count; n++, i++, j++) {
        for (; i < kept.items[n]->before; i++)
            PUSH(arena, &lines, (MarkedLine){REMOVED, before.items[i]});
        for (; j < kept.items[n]->after; j++)
            PUSH(arena, &lines, (MarkedLine){ADDED, after.items[j]});
        if (j < after.count)
            PUSH(arena, &lines, (MarkedLine){KEPT, after.items[j]});
    }
    return lines;
}

static bool is_heading(MarkedLine line)
{
    return line.text->text[0] != ' ';
}

static bool is_near_change(MarkedLines lines, int at)
{
    for (int i = at - NEIGHBOURS; i <= at + NEIGHBOURS; i++)
        if (i >= 0 && i < lines.count && lines.items[i].mark != KEPT)
            return true;
    return false;
}

static void print_line(Out *out, MarkedLine line, bool coloured)
{
    const char *colour = !coloured || line.mark == KEPT ? "" : line.mark == ADDED ? GREEN : RED;
    out_format(out, "%s%c %s%s\n", colour, line.mark, line.text->text, *colour ? PLAIN : "");
}

void print_changes(Out *out, MarkedLines lines, bool coloured)
{
    int heading = 0;
    int printed = -1;
    EACH(i, lines) {
        if (is_heading(lines.items[i]))
            heading = i;
        if (heading == i ? lines.items[i].mark == KEPT : !is_near_change(lines, i))
            continue;
        if (printed < heading && heading < i)
            print_line(out, lines.items[printed = heading], coloured);
        if (heading < i && printed < i - 1)
            out_text(out, "      ...\n");
        print_line(out, lines.items[printed = i], coloured);
    }
}
