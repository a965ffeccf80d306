#include "ir/choice.h"

#include "base/fail.h"
#include "base/out.h"

bool choose_fragment(Arena *arena, FunctionChoice *choice, const Fragment *fragment)
{
    if (!choice->wanted || fragment->kind != FRAGMENT_PROCEDURE)
        return !choice->wanted;
    const Name *wanted = name_of(choice->wanted);
    if (wanted != fragment->label && wanted != fragment->procedure.name) {
        PUSH(arena, &choice->refused, fragment->label);
        return false;
    }
    choice->is_found = true;
    return true;
}

void require_chosen(const FunctionChoice *choice)
{
    if (!choice->wanted || choice->is_found)
        return;
    Out known = {0};
    EACH(i, choice->refused)
        out_format(&known, "%s%s", i ? ", " : "; there are ", choice->refused.items[i]->text);
    fail("there is no function called '%s'%s", choice->wanted, out_string(&known));
}
