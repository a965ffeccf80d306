/* Says where a proof failed, and which instruction is to blame. */
#include "prover.h"

static const char *quoted(Prover *p, const AssemInstruction *instruction)
{
    Out out = {0};
    assem_print_instruction(&out, instruction);
    const char *text = arena_format(p->arena, "%s", out_string(&out));
    out_close(&out);
    return text;
}

static const char *path_of(Prover *p, int at)
{
    return arena_format(p->arena, ".fragments[%d].code[%d]", p->fragment, at);
}

const char *shown(Prover *p, const char *role, int at)
{
    const AssemInstruction *instruction = p->allocated.code.items[at];
    const char *line =
        instruction->pos.line > 0 ? arena_format(p->arena, ", line %d", instruction->pos.line) : "";
    return arena_format(p->arena, "\n  %-6s %s    (%s%s)", role, quoted(p, instruction),
                        path_of(p, at), line);
}

void report(Prover *p, const Point *point, const char *message, const char *cause)
{
    const char *was = point->original == ENDLESS
                          ? "an endless loop"
                          : quoted(p, p->original.code.items[point->original]);
    int at = point->allocated == ENDLESS ? point->from : point->allocated;
    if (!p->has_failed)
        document_fault(p->document, path_of(p, at), "in %s: %s%s\n  was:   %s%s", p->name->text,
                       message, shown(p, "here:", at), was, cause);
    p->has_failed = true;
}

static const char *reason(Prover *p, Breach breach, const Name *place, const Name *value)
{
    const char *it = breach.where == place ? "it" : breach.where->text;
    bool is_slot = !is_register_name(breach.where);
    switch (breach.damage) {
    case OVERWRITTEN:
        return arena_format(p->arena, "%s overwrote %s there",
                            breach.other ? breach.other->text : "a move", it);
    case DESTROYED:
        return arena_format(p->arena, "%s was destroyed there", it);
    case OUTDATED:
        return arena_format(p->arena, "%s%s has an older one: %s was written to %s there%s",
                            is_slot && breach.where != place ? "the slot " : "", it, value->text,
                            breach.other->text, is_slot ? ", and not stored" : "");
    case NOT_COPIED:
        return arena_format(p->arena,
                            "%s has an older one: the copy from %s is missing after there", it,
                            breach.other->text);
    case NOT_BROUGHT:
    case INTACT:
        break;
    }
    return arena_format(p->arena, "%s does not on the way from there", it);
}

void report_use(Prover *p, const Point *point, const Name *place, const Name *value)
{
    const Holding *broken = find_holding(point->holdings, place, value);
    const Name *home = partner_of(point->holdings, VALUE, value);
    const char *why = broken ? reason(p, broken->breach, place, value)
                      : home ? arena_format(p->arena, "that is in %s", home->text)
                             : "nothing put it there";
    report(p, point,
           arena_format(p->arena, "here %s should hold %s, but %s", place->text, value->text, why),
           broken ? shown(p, "there:", broken->breach.at) : "");
}
