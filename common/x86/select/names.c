/* What the selector knows of a procedure's temporaries and labels before it starts. */
#include "x86/select/selector.h"
#include "x86/symbol.h"

TempInfo *temp_info(Selector *s, Temp temp)
{
    TempInfo *info = map_get(&s->temps, temp);
    if (!info) {
        info = NEW(s->code->scratch, TempInfo);
        info->reg = new_value(s->code).reg;
        map_put(s->code->scratch, &s->temps, temp, info);
        if (s->code->keeps_names)
            map_put(s->code->arena, &s->code->temps, map_key(info->reg), temp);
    }
    return info;
}

const IrExp *see_through(Selector *s, const IrExp *exp)
{
    const IrExp *constant = exp->kind == IR_TEMP ? temp_info(s, exp->temp)->constant : NULL;
    return constant ? constant : exp;
}

Block *block_at(Selector *s, Label label)
{
    return map_get(&s->blocks, label);
}

/* A computed jump arrives at a block of its own, in front of the label's, so that there is a
 * place for whatever moves that edge turns out to need. */
Block *landing_at(Selector *s, Label label)
{
    Block *landing = map_get(&s->landings, label);
    if (!landing) {
        landing = new_block(s->code);
        landing->is_landing = true;
        landing->name = name_format(".L%d_a%d", s->code->number, s->code->landings.count);
        end_with_jump(s->code, landing, block_at(s, label), NO_POS);
        map_put(s->code->scratch, &s->landings, label, landing);
        PUSH(s->code->arena, &s->code->landings, landing);
    }
    return landing;
}

Operand address_of_label(Selector *s, Label label)
{
    const Name *symbol = map_get(&s->tables, label);
    if (block_at(s, label))
        symbol = landing_at(s, label)->name;
    return (Operand){IMMEDIATE, .symbol = symbol ? symbol : symbol_of(label)};
}

static void count_reads(Selector *s, const IrExp *exp)
{
    switch (exp->kind) {
    case IR_CONST:
    case IR_NAME:
    case IR_ESEQ:
        break;
    case IR_TEMP:
        temp_info(s, exp->temp)->reads++;
        break;
    case IR_BINOP:
        count_reads(s, exp->binop.left);
        count_reads(s, exp->binop.right);
        break;
    case IR_MEM:
        count_reads(s, exp->mem.address);
        break;
    case IR_CALL:
        count_reads(s, exp->call.function);
        EACH(i, exp->call.args)
            count_reads(s, exp->call.args.items[i]);
        break;
    }
}

/* Such a value needs no register: it is an immediate or a displacement wherever it is used. */
static bool never_changes(const IrExp *exp)
{
    if (exp->kind == IR_BINOP && exp->binop.op == BIN_PLUS && exp->binop.right->kind == IR_CONST)
        exp = exp->binop.left;
    return exp->kind == IR_CONST || exp->kind == IR_NAME ||
           (exp->kind == IR_TEMP && exp->temp == temp_fp());
}

static bool clears_sign(const IrExp *exp)
{
    return exp->kind == IR_BINOP && exp->binop.op == BIN_AND &&
           exp->binop.right->kind == IR_CONST && exp->binop.right->value >= 0;
}

bool is_natural(Selector *s, const IrExp *exp)
{
    return exp->kind == IR_TEMP ? temp_info(s, exp->temp)->is_natural : clears_sign(exp);
}

static void count_write(Selector *s, Temp temp, const IrExp *source)
{
    TempInfo *info = temp_info(s, temp);
    info->constant = ++info->writes == 1 && source && never_changes(source) ? source : NULL;
    info->is_natural = info->writes == 1 && source && clears_sign(source);
}

static void survey_stm(Selector *s, const IrStm *stm)
{
    switch (stm->kind) {
    case IR_MOVE:
        if (stm->move.dst->kind == IR_TEMP)
            count_write(s, stm->move.dst->temp, stm->move.src);
        else
            count_reads(s, stm->move.dst);
        count_reads(s, stm->move.src);
        break;
    case IR_EXP:
        count_reads(s, stm->exp);
        break;
    case IR_JUMP:
        count_reads(s, stm->jump.target);
        break;
    case IR_CJUMP:
        count_reads(s, stm->cjump.left);
        count_reads(s, stm->cjump.right);
        break;
    case IR_LABEL:
        map_put(s->code->scratch, &s->blocks, stm->label, new_block(s->code));
        LAST(s->code->blocks)->may_vectorise = stm->vectorise;
        LAST(s->code->blocks)->is_unlikely = stm->rare;
        break;
    case IR_SEQ:
        break;
    }
}

static void survey_table(Selector *s, const JumpTable *source)
{
    Code *code = s->code;
    Table table = {name_format(".L%d_t%d", code->number, code->tables.count)};
    EACH(i, source->targets)
        PUSH(code->arena, &table.landings, landing_at(s, source->targets.items[i]));
    PUSH(code->arena, &code->tables, table);
    map_put(code->scratch, &s->tables, source->label, table.symbol);
}

void survey_procedure(Selector *s, const Procedure *procedure)
{
    if (procedure->params_in == PARAMS_IN_TEMPS)
        EACH(i, procedure->params)
            count_write(s, procedure->params.items[i], NULL);
    EACH(i, procedure->body)
        survey_stm(s, procedure->body.items[i]);
    EACH(i, procedure->tables)
        survey_table(s, procedure->tables.items[i]);
    temp_info(s, temp_rv())->reads++;
    s->first_scratch = s->code->value_limit;
}
