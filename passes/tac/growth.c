/* The rule for `do` translates its body twice, so each `do` around a statement doubles its code.
 * This measures a program before any code is made. */
#include "translate.h"

/* Every program may have its statements doubled once. These are the nodes allowed beyond that. */
enum { MAX_EXTRA_COPIES = 500000 };

typedef struct {
    int64_t copies; /* of the node being visited */
    int64_t extra;
    const Expr *outermost_do;
    const Expr *culprit;
} Growth;

static void measure(void *context, const Family *family, void *node)
{
    Growth *growth = context;
    const Expr *e = node;
    if (growth->culprit)
        return;
    growth->extra += growth->copies > 2 ? growth->copies - 2 : 0;
    if (growth->extra > MAX_EXTRA_COPIES) {
        growth->culprit = growth->outermost_do;
    } else if (family == &expr_family && e->kind == EXPR_DO) {
        if (growth->copies == 1)
            growth->outermost_do = e;
        measure(growth, family, e->loop.test);
        growth->copies *= 2;
        measure(growth, family, e->loop.body);
        growth->copies /= 2;
    } else {
        shape_each_child(family, node, measure, growth);
    }
}

bool check_growth(Diagnostics *diagnostics, const Expr *root)
{
    Growth growth = {.copies = 1};
    measure(&growth, &expr_family, (void *)root);
    if (growth.culprit)
        report_error(diagnostics, growth.culprit->pos,
                     "the T code would be too large: each nested 'do' doubles its body; "
                     "use 'while' for some of these loops");
    return !growth.culprit;
}
