#include "x86/allocate/ranges.h"

void ranges_add(Arena *arena, RangeList *ranges, Range range)
{
    if (range.start >= range.end)
        return;
    if (ranges->count == 0 || LAST(*ranges).end < range.start)
        PUSH(arena, ranges, range);
    else if (LAST(*ranges).end < range.end)
        LAST(*ranges).end = range.end;
}

static int first_ending_after(RangeList ranges, int point)
{
    int low = 0;
    for (int high = ranges.count; low < high;) {
        int middle = (low + high) / 2;
        if (ranges.items[middle].end > point)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static bool meets(RangeList ranges, Range range)
{
    int i = first_ending_after(ranges, range.start);
    return i < ranges.count && ranges.items[i].start < range.end;
}

bool ranges_hold(RangeList ranges, int point)
{
    return meets(ranges, (Range){point, point + 1});
}

Range range_at(RangeList ranges, int point)
{
    return ranges.items[first_ending_after(ranges, point)];
}

bool ranges_overlap(RangeList x, RangeList y)
{
    if (x.count > y.count)
        return ranges_overlap(y, x);
    EACH(i, x)
        if (meets(y, x.items[i]))
            return true;
    return false;
}

void ranges_add_within(Arena *arena, RangeList *result, RangeList ranges, Range window)
{
    for (int i = first_ending_after(ranges, window.start);
         i < ranges.count && ranges.items[i].start < window.end; i++) {
        Range range = ranges.items[i];
        range.start = range.start > window.start ? range.start : window.start;
        range.end = range.end < window.end ? range.end : window.end;
        ranges_add(arena, result, range);
    }
}
