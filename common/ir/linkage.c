#include "ir/linkage.h"

#include "ir/ir.h"
#include "ir/routines.h"

enum { UNDEFINED = -2 };

void linkage_define(Linkage *linkage, const Name *label, int arity, int fragment)
{
    Document *document = linkage->document;
    const char *problem = NULL;
    if (label_is_reserved(label))
        problem = "starts with sdt_, which is reserved for the runtime";
    else if (map_has(&linkage->arities, label))
        problem = "is defined twice";
    else if ((label == label_main() || label == label_init()) && arity != 0)
        problem = "must be a procedure without parameters";
    if (problem)
        document_fault(document, arena_format(&document->arena, ".fragments[%d].label", fragment),
                       "the label %s %s", label->text, problem);
    else
        map_put_int(&document->arena, &linkage->arities, label, arity);
}

static long arity_of(const Linkage *linkage, const Name *label)
{
    const Routine *routine = routine_named(label);
    return routine ? routine->arity : map_get_int(&linkage->arities, label, UNDEFINED);
}

bool linkage_accepts(const Linkage *linkage, const Name *label, int arguments)
{
    long arity = arity_of(linkage, label);
    return arity != UNDEFINED && (arguments == NOT_CALLED || arguments == arity);
}

static void report(Linkage *linkage, Use use)
{
    long arity = arity_of(linkage, use.label);
    const char *label = use.label->text;
    if (arity == UNDEFINED)
        document_fault(linkage->document, use.path, "nothing is called %s", label);
    else if (arity == NOT_CALLABLE)
        document_fault(linkage->document, use.path, "%s is called, but it is data", label);
    else
        document_fault(linkage->document, use.path, "%s takes %ld argument%s, but is given %d",
                       label, arity, arity == 1 ? "" : "s", use.arguments);
}

void linkage_defer(Linkage *linkage, Use use)
{
    if (arity_of(linkage, use.label) != UNDEFINED)
        report(linkage, use);
    else
        PUSH(&linkage->document->arena, &linkage->pending, use);
}

void linkage_finish(Linkage *linkage)
{
    EACH(i, linkage->pending) {
        Use use = linkage->pending.items[i];
        if (!linkage_accepts(linkage, use.label, use.arguments))
            report(linkage, use);
    }
    linkage->pending.count = 0;
}
