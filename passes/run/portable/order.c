/* An access interferes with an earlier one if that lies in a finished operand of a node that is
 * still open. So it is enough to keep one time of reading and one of writing for each place. */
#include "portable/order.h"

void order_begin(OrderWatch *watch, int site, long depth)
{
    PUSH(watch->arena, &watch->open, (OpenNode){watch->now, watch->now, site, depth});
}

void order_next(OrderWatch *watch)
{
    LAST(watch->open).current = watch->now;
}

void order_end(OrderWatch *watch)
{
    watch->open.count--;
}

/* The open node that has a finished operand in which the recorded access lies, or NULL. */
static const OpenNode *finished_in(const OrderWatch *watch, const Map *times, const void *place)
{
    long time = map_get_int(times, place, -1);
    int low = 0;
    for (int high = watch->open.count; low < high;) {
        int middle = (low + high) / 2;
        if (watch->open.items[middle].start <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 && time < watch->open.items[low - 1].current ? &watch->open.items[low - 1]
                                                                : NULL;
}

/* A read in a finished operand is kept in preference to a later one, which can only matter less. */
const OpenNode *order_access(OrderWatch *watch, const void *place, bool writes)
{
    if (watch->open.count == 0)
        return NULL;
    const OpenNode *written = finished_in(watch, &watch->writes, place);
    const OpenNode *read = finished_in(watch, &watch->reads, place);
    if (writes || !read)
        map_put_int(watch->arena, writes ? &watch->writes : &watch->reads, place, watch->now++);
    return written || !writes ? written : read;
}

void order_forget(OrderWatch *watch, const void *place)
{
    if (map_has(&watch->reads, place))
        map_put_int(watch->arena, &watch->reads, place, -1);
    if (map_has(&watch->writes, place))
        map_put_int(watch->arena, &watch->writes, place, -1);
}
