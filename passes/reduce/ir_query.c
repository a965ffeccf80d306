/* Questions about IR. */
#include "ir_reducer.h"

typedef struct {
    Arena *arena;
    Parts parts;
} Collector;

static void collect(void *context, const Family *family, void *node)
{
    Collector *c = context;
    IrStm *stm = family == &ir_stm_family ? node : NULL;
    IrExp *exp = family == &ir_exp_family ? node : NULL;
    if (stm && moved_temp(stm))
        collect(c, &ir_exp_family, stm->move.src);
    else
        shape_each_child(family, node, collect, c);
    if (stm || exp)
        PUSH(c->arena, &c->parts, (Part){stm, exp});
}

Parts parts_of(Arena *arena, const Family *family, void *node)
{
    Collector collector = {arena};
    collect(&collector, family, node);
    return collector.parts;
}

Temp moved_temp(const IrStm *stm)
{
    return stm && stm->kind == IR_MOVE && stm->move.dst->kind == IR_TEMP ? stm->move.dst->temp
                                                                         : NULL;
}

Temp read_temp(const IrExp *exp)
{
    return exp && exp->kind == IR_TEMP ? exp->temp : NULL;
}

static void add_names(Arena *arena, NamePlaces *places, NameList names)
{
    EACH(i, names)
        PUSH(arena, places, &names.items[i]);
}

static void add_uses(Arena *arena, NamePlaces *places, Part part)
{
    if (part.exp && part.exp->kind == IR_NAME) {
        PUSH(arena, places, &part.exp->label);
    } else if (read_temp(part.exp)) {
        PUSH(arena, places, &part.exp->temp);
    } else if (part.stm && part.stm->kind == IR_JUMP) {
        add_names(arena, places, part.stm->jump.labels);
    } else if (part.stm && part.stm->kind == IR_CJUMP) {
        PUSH(arena, places, &part.stm->cjump.if_true);
        PUSH(arena, places, &part.stm->cjump.if_false);
    }
}

void find_names(Arena *arena, Fragment *fragment, NamePlaces *uses, NamePlaces *definitions)
{
    PUSH(arena, definitions, &fragment->label);
    if (fragment->kind != FRAGMENT_PROCEDURE)
        return;
    add_names(arena, definitions, fragment->procedure.params);
    EACH(i, fragment->procedure.tables) {
        PUSH(arena, definitions, &fragment->procedure.tables.items[i]->label);
        add_names(arena, uses, fragment->procedure.tables.items[i]->targets);
    }
    Parts parts = parts_of(arena, &fragment_family, fragment);
    EACH(i, parts) {
        IrStm *stm = parts.items[i].stm;
        add_uses(arena, uses, parts.items[i]);
        if (moved_temp(stm))
            PUSH(arena, definitions, &stm->move.dst->temp);
        else if (stm && stm->kind == IR_LABEL)
            PUSH(arena, definitions, &stm->label);
    }
}

void note_uses(Arena *arena, Map *used, Fragment *fragment)
{
    NamePlaces uses = {0};
    NamePlaces definitions = {0};
    find_names(arena, fragment, &uses, &definitions);
    EACH(i, uses)
        map_put_int(arena, used, *uses.items[i], 1);
}

/* Both are judged by the order of the text alone. */
static int count_hazards_in(Arena *arena, Fragment *fragment)
{
    Map written = {0};
    Map branches_before = {0}; /* each label */
    int branches = 0;
    int hazards = 0;
    map_put_int(arena, &written, temp_fp(), 1);
    EACH(i, fragment->procedure.params)
        map_put_int(arena, &written, fragment->procedure.params.items[i], 1);
    Parts parts = parts_of(arena, &fragment_family, fragment);
    EACH(i, parts) {
        const IrStm *stm = parts.items[i].stm;
        Temp temp = stm ? moved_temp(stm) : read_temp(parts.items[i].exp);
        if (temp) {
            hazards += !stm && !map_has(&written, temp);
            map_put_int(arena, &written, temp, 1);
        } else if (stm && stm->kind == IR_LABEL) {
            map_put_int(arena, &branches_before, stm->label, branches);
        } else if (stm && stm->kind == IR_JUMP && stm->jump.labels.count == 1) {
            hazards += map_get_int(&branches_before, stm->jump.labels.items[0], -1) == branches;
        } else if (stm && stm->kind == IR_CJUMP) {
            branches++;
        }
    }
    return hazards;
}

int count_ir_hazards(Arena *arena, FragmentList fragments)
{
    int hazards = 0;
    EACH(i, fragments)
        if (fragments.items[i]->kind == FRAGMENT_PROCEDURE)
            hazards += count_hazards_in(arena, fragments.items[i]);
    return hazards;
}
