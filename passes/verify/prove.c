/* The two programs are followed side by side, on every path, with names in place of numbers. Apart
 * from moves, labels and plain jumps they must meet the same instructions, and each that reads a
 * value must find it in the place that it was given.
 *
 * The moves of the two need not be matched. One in the original makes two values the same, one in
 * the allocated code makes two places the same, and the order of those does not matter. */
#include "prove.h"

#include "assem/stream.h"
#include "prover.h"

static void find_dying(Prover *p, const AssemBlock *block)
{
    Map live = {0};
    EACH(i, block->successors) {
        NameList names = p->original.blocks.items[block->successors.items[i]].live_in;
        EACH(k, names)
            map_put_int(p->arena, &live, names.items[k], true);
    }
    for (int at = block->end - 1; at >= block->first; at--) {
        NameList lists[] = {p->original.code.items[at]->defs, p->original.code.items[at]->uses};
        for (int reads = 0; reads < 2; reads++)
            EACH(k, lists[reads])
                if (!map_get_int(&live, lists[reads].items[k], false))
                    PUSH(p->arena, &p->dying[at], lists[reads].items[k]);
        for (int reads = 0; reads < 2; reads++)
            EACH(k, lists[reads])
                map_put_int(p->arena, &live, lists[reads].items[k], reads);
    }
}

static void forget_dying(Prover *p, Point *point)
{
    EACH(i, p->dying[point->original])
        forget_value(&point->holdings, p->dying[point->original].items[i]);
}

static void keep_only(Holdings *holdings, NameList live)
{
    int kept = 0;
    EACH(i, *holdings)
        EACH(k, live)
            if (holdings->items[i].names[VALUE] == live.items[k])
                holdings->items[kept++] = holdings->items[i];
    holdings->count = kept;
}

static int target_of(const AssemGraph *graph, int jump, int which)
{
    Label label = graph->code.items[jump]->jumps.items[which];
    return graph->blocks.items[map_get_int(&graph->by_label, label, 0)].first;
}

static bool is_passed_over(const AssemInstruction *instruction)
{
    return instruction->kind == ASSEM_LABEL || instruction->kind == ASSEM_MOVE ||
           is_plain_jump(instruction);
}

static void pass_original(Prover *p, Point *point)
{
    const AssemGraph *graph = &p->original;
    for (int left = graph->code.count; left > 0; left--) {
        int at = point->original;
        const AssemInstruction *move = graph->code.items[at];
        if (!is_passed_over(move))
            return;
        if (move->kind == ASSEM_LABEL)
            keep_only(&point->holdings, graph->blocks.items[graph->block_of[at]].live_in);
        if (move->kind == ASSEM_MOVE)
            copy_holdings(p->arena, &point->holdings, VALUE, move->defs.items[0],
                          move->uses.items[0],
                          (Breach){NOT_COPIED, point->from, .other = move->uses.items[0]});
        forget_dying(p, point);
        point->original = move->kind == ASSEM_JUMP ? target_of(graph, at, 0) : at + 1;
    }
    point->original = ENDLESS;
}

static void move_places(Prover *p, Point *point, const AssemInstruction *move)
{
    const Name *to = move->defs.items[0];
    const Name *from = move->uses.items[0];
    Breach breach = {OVERWRITTEN, point->allocated,
                     .other = partner_of(point->holdings, PLACE, from)};
    map_put(p->arena, &p->written, to, NULL);
    if (move->defs.count > 1)
        exchange_places(&point->holdings, to, from);
    else
        copy_holdings(p->arena, &point->holdings, PLACE, to, from, breach);
}

/* Returns whether it passed a label, where other ways may join. */
static bool pass_allocated(Prover *p, Point *point)
{
    bool joins = false;
    for (int left = p->allocated.code.count; left > 0; left--) {
        int at = point->allocated;
        const AssemInstruction *move = p->allocated.code.items[at];
        if (!is_passed_over(move))
            return joins;
        if (move->kind == ASSEM_MOVE)
            move_places(p, point, move);
        joins |= move->kind == ASSEM_LABEL;
        point->allocated = move->kind == ASSEM_JUMP ? target_of(&p->allocated, at, 0) : at + 1;
    }
    point->allocated = ENDLESS;
    return false;
}

static bool same_instruction(const AssemInstruction *x, const AssemInstruction *y)
{
    bool is_same = x->code == y->code && x->jumps.count == y->jumps.count;
    for (int i = 0; is_same && x->defs.count > 0 && i < x->jumps.count; i++)
        is_same = x->jumps.items[i] == y->jumps.items[i]; /* a computed jump goes where it went */
    return is_same;
}

static void join(Prover *p, const Point *point)
{
    Junction *junction = &p->junctions[point->allocated];
    if (!junction->is_reached)
        *junction = (Junction){*point, true, true};
    else if (junction->point.original != point->original)
        report(p, point, "a jump leads here that should lead elsewhere",
               shown(p, "from:", point->from));
    else
        junction->is_pending |= meet_holdings(p->arena, &junction->point.holdings,
                                              junction->point.from, point->holdings, point->from);
}

/* Goes on to the next instructions that do anything. False if the walk ends there, for now. */
static bool advance(Prover *p, Point *point)
{
    bool joins = pass_allocated(p, point);
    pass_original(p, point);
    if (point->original == ENDLESS && point->allocated == ENDLESS)
        return false;
    if (point->original == ENDLESS || point->allocated == ENDLESS ||
        !same_instruction(p->original.code.items[point->original],
                          p->allocated.code.items[point->allocated]))
        report(p, point, "this is not the instruction that comes next in the original",
               shown(p, "after:", point->from));
    else if (joins)
        join(p, point);
    return !joins && !p->has_failed;
}

/* The slot that an argument arrives in holds it, and may be used once it has been fetched. */
static const Name *slot_fetched(Prover *p, const Point *point, const AssemInstruction *original)
{
    const Name *slot = argument_fetched(original);
    if (slot && map_has(&p->written, slot))
        report(p, point, arena_format(p->arena, "%s has been overwritten already", slot->text), "");
    return slot;
}

static void execute(Prover *p, Point *point)
{
    const AssemInstruction *original = p->original.code.items[point->original];
    const AssemInstruction *allocated = p->allocated.code.items[point->allocated];
    Holdings *holdings = &point->holdings;
    int at = point->from = point->allocated;
    const Name *slot = slot_fetched(p, point, original);
    EACH(i, original->uses)
        if (!holds(*holdings, allocated->uses.items[i], original->uses.items[i]))
            report_use(p, point, allocated->uses.items[i], original->uses.items[i]);
    EACH(i, original->destroys)
        break_holdings(holdings, PLACE, original->destroys.items[i], (Breach){DESTROYED, at});
    EACH(i, original->defs) {
        const Name *place = allocated->defs.items[i];
        const Name *value = original->defs.items[i];
        map_put(p->arena, &p->written, place, NULL);
        break_holdings(holdings, VALUE, value, (Breach){OUTDATED, at, .other = place});
        add_holding(p->arena, holdings, (Holding){{place, value}});
    }
    EACH(i, original->defs) {
        Holding own = {{allocated->defs.items[i], original->defs.items[i]}};
        own.breach = find_holding(*holdings, own.names[PLACE], own.names[VALUE])->breach;
        break_holdings(holdings, PLACE, own.names[PLACE],
                       (Breach){OVERWRITTEN, at, .other = own.names[VALUE]});
        add_holding(p->arena, holdings, own);
    }
    if (slot)
        add_holding(p->arena, holdings, (Holding){{slot, original->defs.items[0]}});
    forget_dying(p, point);
}

static Holdings copy_of(Prover *p, Holdings holdings)
{
    size_t size = (size_t)holdings.count * sizeof(Holding);
    return (Holdings){arena_copy(p->arena, holdings.items, size), holdings.count, holdings.count};
}

/* From a junction as far as the next ones. */
static void walk(Prover *p, Point point)
{
    point.holdings = copy_of(p, point.holdings);
    for (execute(p, &point); p->original.code.items[point.original]->kind == ASSEM_OPER;
         execute(p, &point)) {
        point.original++;
        point.allocated++;
        if (!advance(p, &point))
            return;
    }
    EACH(i, p->original.code.items[point.original]->jumps) {
        Point next = {target_of(&p->original, point.original, i),
                      target_of(&p->allocated, point.allocated, i), point.from,
                      copy_of(p, point.holdings)};
        advance(p, &next);
    }
}

/* What is known at a junction only shrinks, so this ends, and any fault that it meets is real. */
static void prove_procedure(Prover *p)
{
    find_live_names(p->arena, &p->original);
    p->dying = NEW_ARRAY(p->arena, NameList, p->original.code.count);
    EACH(i, p->original.blocks)
        find_dying(p, &p->original.blocks.items[i]);
    p->junctions = NEW_ARRAY(p->arena, Junction, p->allocated.code.count);
    Point start = {0};
    NameList unset = p->original.blocks.items[0].live_in;
    EACH(i, unset)
        PUSH(p->arena, &start.holdings, (Holding){{NULL, unset.items[i]}});
    if (advance(p, &start))
        join(p, &start);
    for (bool is_busy = true; is_busy;) {
        is_busy = false;
        for (int at = 0; at < p->allocated.code.count && !p->has_failed; at++)
            if (p->junctions[at].is_pending) {
                p->junctions[at].is_pending = false;
                is_busy = true;
                walk(p, p->junctions[at].point);
            }
    }
}

/* As it would be written without its code, and without what only a debugger or a reader misses. */
static const char *heading_text(Arena *arena, AssemFragment fragment)
{
    Out out = {0};
    fragment.code.count = 0;
    fragment.head.pos = NO_POS;
    fragment.head.debug = NULL;
    if (fragment.head.kind == FRAGMENT_PROCEDURE) {
        fragment.head.procedure.name = NULL;
        EACH(i, fragment.head.procedure.tables)
            fragment.head.procedure.tables.items[i]->pos = NO_POS;
    }
    document_write_item(&(DocumentWriter){&out, STAGE_ASSEM}, &assem_fragment_family, &fragment);
    const char *text = arena_format(arena, "%s", out_string(&out));
    out_close(&out);
    return text;
}

static bool prove_next(AssemStream *before, AssemStream *after, Arena *arena)
{
    Prover p = {arena, after->linkage.document, after->count};
    const AssemFragment *original = assem_stream_next(before, arena);
    const AssemFragment *allocated = assem_stream_next(after, arena);
    if (!original && !allocated)
        return false;
    if (!original || !allocated ||
        strcmp(heading_text(arena, *original), heading_text(arena, *allocated)) != 0) {
        document_fault(p.document, arena_format(arena, ".fragments[%d]", p.fragment),
                       "this is not the original's fragment: an allocator changes only the code");
        return false;
    }
    if (original->head.kind == FRAGMENT_PROCEDURE) {
        p.name = original->head.label;
        p.original = assem_graph(arena, original->code);
        p.allocated = assem_graph(arena, allocated->code);
        prove_procedure(&p);
    }
    return !p.has_failed;
}

void prove_allocation(Document *assem, Document *allocated)
{
    AssemStream before = assem_stream_open(assem);
    AssemStream after = assem_stream_open(allocated);
    if (before.machine->kind != after.machine->kind)
        document_fault(allocated, ".machine.kind", "this is not the original's machine");
    Arena arena = {0};
    while (allocated->faults == 0 && prove_next(&before, &after, &arena))
        arena_reset(&arena);
    arena_free(&arena);
    document_stop_on_faults(allocated);
}
