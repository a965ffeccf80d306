#include "ir/routines.h"

#include "ir/ir.h"

#include <string.h>

const Routine routines[ROUTINE_COUNT] = {
#define X(id, name, arity, traits) {ROUTINE_##id, "sdt_" #name, arity, traits},
    ROUTINES(X)
#undef X
};

bool has_runtime_prefix(const Name *label)
{
    return strncmp(label->text, "sdt_", 4) == 0;
}

const Name *routine_label(RoutineId id)
{
    static const Name *labels[ROUTINE_COUNT];
    if (!labels[id])
        labels[id] = name_of(routines[id].label);
    return labels[id];
}

const Routine *routine_named(const Name *label)
{
    if (has_runtime_prefix(label))
        for (int id = 0; id < ROUTINE_COUNT; id++)
            if (routine_label((RoutineId)id) == label)
                return &routines[id];
    return NULL;
}

bool label_is_reserved(const Name *label)
{
    return has_runtime_prefix(label) && label != label_main() && label != label_init();
}
