/* Growing arrays in an arena. A zeroed vector is empty; one filled by hand needs capacity >= count.
 *
 *     typedef VEC(Expr *) ExprList;
 *     PUSH(arena, &list, expr);
 *     EACH(i, list) visit(list.items[i]);
 */
#ifndef SDT_BASE_VEC_H
#define SDT_BASE_VEC_H

#include "base/arena.h"

#include <stdint.h>

#define VEC(Type)                                                                                  \
    struct {                                                                                       \
        Type *items;                                                                               \
        int count, capacity;                                                                       \
    }

typedef VEC(int32_t) IntList;

/* Returns `items`, moved to a block of twice the capacity. */
void *vec_grow(Arena *arena, void *items, int *capacity, size_t item_size);

/* `vec` is evaluated several times; the item is evaluated once, before the vector changes. */
#define PUSH(arena, vec, ...)                                                                      \
    do {                                                                                           \
        __typeof__(*(vec)->items) pushed_ = (__VA_ARGS__);                                         \
        if ((vec)->count == (vec)->capacity)                                                       \
            (vec)->items = vec_grow(arena, (vec)->items, &(vec)->capacity, sizeof pushed_);        \
        (vec)->items[(vec)->count++] = pushed_;                                                    \
    } while (0)

#define LAST(vec) ((vec).items[(vec).count - 1])
#define POP(vec) ((vec)->items[--(vec)->count])
#define EACH(index, vec) for (int index = 0; index < (vec).count; index++)

#endif
