#include "body.h"

#include "ir/print.h"

static const Name *take_text(Out *text)
{
    const Name *name = name_of(out_string(text));
    out_close(text);
    return name;
}

Body body_of_assem(Arena *arena, const AssemFragment *fragment, NameList registers)
{
    Body body = {arena, &fragment->head, .registers = registers,
                 .graph = assem_graph(arena, fragment->code)};
    EACH(i, fragment->code) {
        Out text = {0};
        assem_print_instruction(&text, fragment->code.items[i]);
        PUSH(arena, &body.lines, take_text(&text));
    }
    return body;
}

/* FP is left out, because it needs no register of its own. */
static void find_temps(Arena *arena, const Family *family, const void *node, NameList *temps)
{
    const IrExp *exp = node;
    if (family == &ir_exp_family && exp->kind == IR_TEMP && exp->temp != temp_fp())
        PUSH(arena, temps, exp->temp);
    const Shape *shape = shape_of(family, node);
    for (const Field *field = shape->fields; field < shape->fields + shape_field_count(shape);
         field++)
        for (int i = 0; i < field_child_count(field, node); i++)
            find_temps(arena, field->family, field_child(field, node, i), temps);
}

static AssemInstruction describe_statement(Arena *arena, const IrStm *stm)
{
    AssemInstruction in = {ir_never_returns(stm) ? ASSEM_JUMP : ASSEM_OPER, stm->pos};
    if (stm->kind == IR_LABEL)
        return (AssemInstruction){ASSEM_LABEL, stm->pos, .label = stm->label};
    if (stm->kind == IR_MOVE && stm->move.dst->kind == IR_TEMP) {
        PUSH(arena, &in.defs, stm->move.dst->temp);
        find_temps(arena, &ir_exp_family, stm->move.src, &in.uses);
        if (stm->move.src->kind == IR_TEMP && in.uses.count == 1)
            in.kind = ASSEM_MOVE;
        return in;
    }
    find_temps(arena, &ir_stm_family, stm, &in.uses);
    if (stm->kind == IR_JUMP)
        in.jumps = stm->jump.labels;
    if (stm->kind == IR_CJUMP) {
        PUSH(arena, &in.jumps, stm->cjump.if_true);
        PUSH(arena, &in.jumps, stm->cjump.if_false);
    }
    if (in.jumps.count > 0)
        in.kind = ASSEM_JUMP;
    return in;
}

static void add_line(Body *body, AssemCode *code, AssemInstruction in, const Name *text)
{
    PUSH(body->arena, code, arena_copy(body->arena, &in, sizeof in));
    PUSH(body->arena, &body->lines, text);
}

Body body_of_canon(Arena *arena, const Fragment *fragment)
{
    const Procedure *procedure = &fragment->procedure;
    Body body = {arena, fragment};
    AssemCode code = {0};
    NameList arriving = procedure->params_in == PARAMS_IN_TEMPS ? procedure->params : (NameList){0};
    NameList result = {0};
    add_line(&body, &code, (AssemInstruction){ASSEM_OPER, .defs = arriving}, name_of("(entry)"));
    EACH(i, procedure->body) {
        Out text = {0};
        ir_print_stm(&text, procedure->body.items[i], 0, UNBROKEN);
        add_line(&body, &code, describe_statement(arena, procedure->body.items[i]),
                 take_text(&text));
    }
    EACH(i, code)
        if (has_name(code.items[i]->defs, temp_rv()))
            add_name(arena, &result, temp_rv());
    add_line(&body, &code, (AssemInstruction){ASSEM_JUMP, .uses = result}, name_of("(return)"));
    body.graph = assem_graph(arena, code);
    return body;
}

const char *block_name(const Body *body, int block)
{
    Label label = body->graph.code.items[body->graph.blocks.items[block].first]->label;
    return label ? label->text : block == 0 ? "entry" : arena_format(body->arena, "#%d", block);
}

bool has_name(NameList names, const Name *name)
{
    EACH(i, names)
        if (names.items[i] == name)
            return true;
    return false;
}

void add_name(Arena *arena, NameList *sorted, const Name *name)
{
    if (has_name(*sorted, name))
        return;
    PUSH(arena, sorted, name);
    int at = sorted->count - 1;
    for (; at > 0 && strcmp(sorted->items[at - 1]->text, name->text) > 0; at--)
        sorted->items[at] = sorted->items[at - 1];
    sorted->items[at] = name;
}

void print_names(Out *out, const char *before, NameList names)
{
    EACH(i, names)
        out_format(out, "%s%s", i ? " " : before, names.items[i]->text);
}
