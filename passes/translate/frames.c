/* Where variables live. One that no inner function uses is a temporary. One that escapes has a
 * slot below FP, and inner functions reach it through static links: a nested function's first
 * parameter is the FP of the function that it is declared in. With -g every
 * variable and link has a slot, where a debugger finds it. */
#include "notation.h"

enum { MOST_LINKS = 16 }; /* that one access follows */

void open_level(Translator *tr, Level *level, Label label, Level *parent)
{
    *level = (Level){.parent = parent, .label = label, .temps = {&level->arena}};
    level->depth = parent ? parent->depth + 1 : 0;
    namer_take(&level->temps, temp_fp());
    namer_take(&level->temps, temp_rv());
    tr->level = level;
    tr->arena = &level->arena;
}

void close_level(Translator *tr, Level *outer)
{
    arena_free(&tr->level->arena);
    tr->level = outer;
    tr->arena = outer ? &outer->arena : NULL;
}

static int32_t new_slot(Level *level)
{
    if (level->frame_size == MAX_FRAME_SIZE)
        fail("%s has too many variables that inner functions use", level->label->text);
    level->frame_size += WORD_SIZE;
    return -level->frame_size;
}

static Access slot_access(Level *level, int32_t offset)
{
    return (Access){.level = level, .offset = offset, .region = region_slot(level->label, offset)};
}

static Access link_access(Level *level, int32_t offset)
{
    return (Access){.level = level, .offset = offset, .region = region_link(level->label, offset)};
}

static bool needs_slot(const Translator *tr, const Expr *variable)
{
    return variable->variable.escapes || tr->choices.debug;
}

Access new_local(Translator *tr, const Expr *variable)
{
    if (needs_slot(tr, variable))
        return slot_access(tr->level, new_slot(tr->level));
    return (Access){.temp = namer_like(&tr->level->temps, variable->variable.name)};
}

static int32_t param_offset(int index)
{
    return FIRST_PARAM_OFFSET + index * WORD_SIZE;
}

/* A function keeps its static link in its frame only if an inner function follows it. */
static const Access *stored_link(Level *level)
{
    if (!level->stored_link.level)
        level->stored_link = link_access(level, new_slot(level));
    return &level->stored_link;
}

static void receive_link(Translator *tr, NameList *names)
{
    Level *level = tr->level;
    PUSH(tr->arena, names, namer_like(&level->temps, name_of("link")));
    if (tr->choices.params_in_frame)
        level->link = level->stored_link = link_access(level, param_offset(0));
    else
        level->link = (Access){.temp = LAST(*names)};
    if (tr->choices.debug)
        stored_link(level);
}

/* Names the parameters, and returns what moves those that escape from their temporaries into the
 * frame. With parameters in the frame already, the i-th stays at FP + 4i + 4. */
IrStm *receive_params(Translator *tr, ExprList parameters, NameList *names)
{
    IrStm *moves = NOTHING;
    if (tr->level->parent)
        receive_link(tr, names);
    EACH(i, parameters) {
        const Expr *parameter = parameters.items[i];
        Access *access = &tr->bindings[parameter->variable.binding].variable;
        Temp temp = namer_like(&tr->level->temps, parameter->variable.name);
        if (tr->choices.params_in_frame)
            *access = slot_access(tr->level, param_offset(names->count));
        else if (needs_slot(tr, parameter))
            append(tr, moves, initialize(tr, parameter, TEMP(temp)));
        else
            *access = (Access){.temp = temp};
        PUSH(tr->arena, names, temp);
    }
    return moves;
}

IrStm *store_link(Translator *tr)
{
    Level *level = tr->level;
    if (!level->link.temp || !level->stored_link.level)
        return NOTHING;
    return MOVE(location_of(tr, &level->stored_link), TEMP(level->link.temp));
}

/* Functions are not values, so static links always lead to a function's newest activation. One that
 * is reached from far inside keeps that FP in a global, its entry in the display. */
static IrExp *display(Translator *tr, Level *level)
{
    if (!level->display) {
        level->display = namer_like(&tr->labels, name_format("display.%s", level->label->text));
        Fragment global = {FRAGMENT_GLOBAL, NO_POS, level->display, .global = {WORD_SIZE}};
        document_write_item(tr->writer, &fragment_family, &global);
    }
    return MEM(NAME(level->display), region_global(level->display));
}

/* older := display; display := FP; body; display := older */
IrStm *keep_display(Translator *tr, IrStm *body)
{
    Level *level = tr->level;
    if (!level->display)
        return body;
    Temp older = fresh_temp(tr)->temp;
    return SEQ(MOVE(TEMP(older), display(tr, level)), MOVE(display(tr, level), TEMP(temp_fp())),
               body, MOVE(display(tr, level), TEMP(older)));
}

/* The FP of an enclosing level: MEM(... MEM(link + k1) ... + kn), a step for each level between. */
IrExp *frame_of(Translator *tr, Level *level)
{
    if (level == tr->level)
        return TEMP(temp_fp());
    if (tr->level->depth - level->depth > MOST_LINKS)
        return display(tr, level);
    IrExp *frame = location_of(tr, &tr->level->link);
    for (Level *outer = tr->level->parent; outer != level; outer = outer->parent) {
        const Access *link = stored_link(outer);
        frame = MEM(offset_from(tr, frame, link->offset), link->region);
    }
    return frame;
}

/* TEMP x, MEM(NAME x) or MEM(frame + k) */
IrExp *location_of(Translator *tr, const Access *access)
{
    if (access->temp)
        return TEMP(access->temp);
    if (access->label)
        return MEM(NAME(access->label), access->region);
    return MEM(offset_from(tr, frame_of(tr, access->level), access->offset), access->region);
}
