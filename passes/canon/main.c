/* sdt-canon reads any valid ir document and writes a canon document that behaves the same.
 *
 * In the result a procedure is a flat list of statements without SEQ or ESEQ, a CALL stands only
 * in EXP(CALL) or MOVE(TEMP, CALL), and each CJUMP is followed by its false label. It takes three
 * steps: linearise (common/ir/linearize.c), cut into basic blocks, and order those in traces. */
#include "base/cli.h"
#include "blocks.h"
#include "ir/linearize.h"
#include "ir/stream.h"
#include "traces.h"

static const Tool tool = {
    .name = "sdt-canon",
    .summary = "Flatten tree IR into canonical form: basic blocks, ordered in traces.",
    .example = "sdtc --emit=ir queens.tig | sdt-canon | sdt-show",
};

/* Every name that a procedure mentions, which new ones must avoid. */
typedef struct {
    Namer temps, labels;
    NameList addresses; /* labels that are used as values */
} Names;

static void collect_names(void *context, const Family *family, void *node)
{
    Names *names = context;
    const IrExp *exp = node;
    const IrStm *stm = node;
    if (family == &ir_stm_family && stm->kind == IR_JUMP && stm->jump.target->kind == IR_NAME)
        return;
    if (family == &ir_stm_family && stm->kind == IR_LABEL) {
        namer_take(&names->labels, stm->label);
    } else if (family == &ir_exp_family && exp->kind == IR_TEMP) {
        namer_take(&names->temps, exp->temp);
    } else if (family == &ir_exp_family && exp->kind == IR_NAME) {
        namer_take(&names->labels, exp->label);
        PUSH(names->labels.arena, &names->addresses, exp->label);
    } else {
        shape_each_child(family, node, collect_names, names);
    }
}

static Names names_of(Arena *arena, const Procedure *procedure)
{
    Names names = {{arena}, {arena}};
    EACH(i, procedure->params)
        namer_take(&names.temps, procedure->params.items[i]);
    EACH(i, procedure->body)
        collect_names(&names, &ir_stm_family, procedure->body.items[i]);
    EACH(i, procedure->tables) {
        const JumpTable *table = procedure->tables.items[i];
        namer_take(&names.labels, table->label);
        EACH(j, table->targets)
            PUSH(arena, &names.addresses, table->targets.items[j]);
    }
    return names;
}

static void *canonicalize(Arena *arena, Fragment *fragment)
{
    if (fragment->kind != FRAGMENT_PROCEDURE)
        return fragment;
    Procedure *procedure = &fragment->procedure;
    Names names = names_of(arena, procedure);
    IrStmList statements = linearize(arena, &names.temps, procedure->body);
    BlockList blocks = basic_blocks(arena, statements, names.addresses);
    procedure->body = schedule_traces(arena, &names.labels, blocks);
    return fragment;
}

int main(int argc, char **argv)
{
    const char *path = cli_parse(&tool, argc, argv).file;
    Document *document = document_open(path, ONLY(STAGE_IR));
    ir_filter(document, STAGE_CANON, &fragment_family, canonicalize);
    document_close(document);
    return STATUS_OK;
}
