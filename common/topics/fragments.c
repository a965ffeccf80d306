/* The topics of IR. */
#include "base/map.h"
#include "topics/survey.h"

typedef struct {
    Arena *arena;
    TopicSet topics;
    Map fragments; /* by label */
    const Fragment *procedure;
    Map passed; /* the labels that the procedure has defined so far */
    MentionList calls;
} Survey;

static void note(Survey *survey, bool uses, TopicSet topics)
{
    survey->topics |= uses ? topics : 0;
}

static const Fragment *fragment_named(const Survey *survey, const IrExp *exp, FragmentKind kind)
{
    const Fragment *named = exp->kind == IR_NAME ? map_get(&survey->fragments, exp->label) : NULL;
    return named && named->kind == kind ? named : NULL;
}

static void visit(void *context, const Family *family, void *node);

static void survey_call(Survey *survey, IrExp *call)
{
    IrExp *function = call->call.function;
    const Routine *routine = function->kind == IR_NAME ? routine_named(function->label) : NULL;
    const Fragment *callee = fragment_named(survey, function, FRAGMENT_PROCEDURE);
    note(survey, function->kind != IR_NAME, TOPIC(JUMPS));
    note(survey, call->call.args.count > FEW_ARGUMENTS, TOPIC(ARGUMENTS));
    note(survey, routine, routine ? topics_of_routine(routine->id) : 0);
    if (callee)
        PUSH(survey->arena, &survey->calls, (Mention){survey->procedure, callee});
    if (!routine || routine->id != ROUTINE_PRINT || call->call.args.items[0]->kind != IR_NAME)
        shape_each_child(&ir_exp_family, call, visit, survey);
}

static void survey_exp(Survey *survey, IrExp *exp)
{
    bool is_binop = exp->kind == IR_BINOP;
    note(survey, is_binop && binop_divides(exp->binop.op), TOPIC(DIVISION));
    note(survey, is_binop && exp->binop.op >= BIN_AND, TOPIC(BITS));
    note(survey, exp->kind == IR_TEMP && exp->temp == temp_fp(), TOPIC(FRAMES));
    note(survey, exp->kind == IR_MEM, TOPIC(MEMORY));
    note(survey, exp->kind == IR_ESEQ, TOPIC(ORDER));
    note(survey, fragment_named(survey, exp, FRAGMENT_STRING), TOPIC(STRINGS));
    if (exp->kind == IR_CALL)
        survey_call(survey, exp);
    else
        shape_each_child(&ir_exp_family, exp, visit, survey);
}

static void survey_jump(Survey *survey, Label target)
{
    note(survey, map_has(&survey->passed, target), TOPIC(WHILE));
}

static void survey_stm(Survey *survey, IrStm *stm)
{
    shape_each_child(&ir_stm_family, stm, visit, survey);
    if (stm->kind == IR_LABEL) {
        map_put(survey->arena, &survey->passed, stm->label, stm);
    } else if (stm->kind == IR_CJUMP) {
        note(survey, stm->cjump.op >= REL_ULT, TOPIC(UNSIGNED));
        survey_jump(survey, stm->cjump.if_true);
        survey_jump(survey, stm->cjump.if_false);
    } else if (stm->kind == IR_JUMP) {
        note(survey, stm->jump.target->kind != IR_NAME, TOPIC(JUMPS));
        EACH(i, stm->jump.labels)
            survey_jump(survey, stm->jump.labels.items[i]);
    }
}

static void visit(void *context, const Family *family, void *node)
{
    if (family == &ir_exp_family)
        survey_exp(context, node);
    else
        survey_stm(context, node);
}

static void survey_procedure(Survey *survey, const Fragment *fragment)
{
    const Procedure *procedure = &fragment->procedure;
    survey->procedure = fragment;
    survey->passed = (Map){0};
    note(survey, fragment->label != label_main(), TOPIC(FUNCTIONS));
    note(survey, procedure->params.count > FEW_ARGUMENTS, TOPIC(ARGUMENTS));
    note(survey, procedure->frame > 0 || procedure->params_in == PARAMS_IN_FRAME, TOPIC(FRAMES));
    note(survey, procedure->tables.count > 0, TOPIC(JUMPS));
    EACH(i, procedure->body)
        survey_stm(survey, procedure->body.items[i]);
}

static bool needs_escape(Bytes string)
{
    for (size_t i = 0; i < string.length; i++) {
        unsigned char c = (unsigned char)string.data[i];
        if ((c < ' ' && c != '\n') || c > '~' || c == '"' || c == '\\')
            return true;
    }
    return false;
}

TopicSet topics_of_fragments(Arena *arena, FragmentList fragments)
{
    Survey survey = {arena};
    EACH(i, fragments)
        map_put(arena, &survey.fragments, fragments.items[i]->label, fragments.items[i]);
    EACH(i, fragments) {
        const Fragment *fragment = fragments.items[i];
        if (fragment->kind == FRAGMENT_PROCEDURE)
            survey_procedure(&survey, fragment);
        note(&survey, fragment->kind == FRAGMENT_GLOBAL, TOPIC(GLOBALS));
        note(&survey, fragment->kind == FRAGMENT_STRING && needs_escape(fragment->string),
             TOPIC(ESCAPES));
    }
    note(&survey, mentions_form_cycle(arena, survey.calls), TOPIC(RECURSION));
    return survey.topics;
}
