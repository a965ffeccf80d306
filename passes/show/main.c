/* sdt-show reads a document of any stage and prints it for people: as text, as a drawing for
 * Graphviz, or as a pane of the explorer page. */
#include "analysis.h"
#include "assem/stream.h"
#include "base/cli.h"
#include "base/fail.h"
#include "caption.h"
#include "dot.h"
#include "flow.h"
#include "html.h"
#include "ir/choice.h"
#include "ir/print.h"
#include "ir/stream.h"
#include "outline.h"
#include "print/source.h"

enum { DEFAULT_WIDTH = 100, LARGEST_WIDTH = 100000 };

typedef struct {
    bool dot, tree, html, plain;
    long long width;
    Analysis analysis;
    const char *against;
    FunctionChoice function;
    Document *document;
    Arena arena;
    Out out;
} Show;

static void show_program(Show *show)
{
    Header *header = &show->document->header;
    Program program = program_read(show->document, &show->arena);
    Captions captions = {header->stage, program.types};
    if (show->dot)
        draw_syntax_tree(&show->out, &captions, program.root);
    else if (show->html)
        html_program(&show->out, &captions, &header->source, program.root);
    else if (show->tree)
        print_outline(&show->out, &captions, program.root, NULL);
    else
        print_program(&show->out, header->language, &program, header->stage);
}

static void show_ir(Show *show)
{
    FragmentList all = ir_read_all(show->document, &show->arena);
    FragmentList fragments = {0};
    EACH(i, all)
        if (choose_fragment(&show->arena, &show->function, all.items[i]))
            PUSH(&show->arena, &fragments, all.items[i]);
    require_chosen(&show->function);
    if (show->analysis != BLOCKS) {
        analyse_canon(&(Analyser){&show->out, &show->arena, show->analysis, show->dot}, fragments);
    } else if (show->dot && show->document->header.stage == STAGE_CANON && !show->tree) {
        draw_canon_flow(&show->out, fragments);
    } else if (show->dot) {
        draw_ir_trees(&show->out, fragments);
    } else if (show->html) {
        html_fragments(&show->out, fragments, (int)show->width);
    } else {
        ir_print_program(&show->out, fragments, (int)show->width, !show->plain);
    }
}

static void show_place(Show *show)
{
    PlaceFragmentList all = place_read(show->document, &show->arena);
    PlaceFragmentList fragments = {0};
    EACH(i, all)
        if (choose_fragment(&show->arena, &show->function, &all.items[i]->head))
            PUSH(&show->arena, &fragments, all.items[i]);
    require_chosen(&show->function);
    if (show->dot) {
        draw_place_flow(&show->out, fragments);
        return;
    }
    EACH(i, fragments) {
        out_text(&show->out, i ? "\n" : "");
        place_print_fragment(&show->out, fragments.items[i]);
    }
}

static void show_tac(Show *show)
{
    TacProgram program = tac_read(show->document, &show->arena);
    if (show->dot)
        draw_tac_flow(&show->out, &program);
    else
        tac_print(&show->out, &program);
}

static MachineCode read_machine_code(Arena *arena, Document *document, FunctionChoice *function)
{
    AssemStream stream = assem_stream_open(document);
    MachineCode code = {document->header.stage, stream.machine->registers};
    for (AssemFragment *fragment = NULL; (fragment = assem_stream_next(&stream, arena));)
        if (choose_fragment(arena, function, &fragment->head))
            PUSH(arena, &code.fragments, fragment);
    require_chosen(function);
    return code;
}

static void show_assem(Show *show)
{
    MachineCode code = read_machine_code(&show->arena, show->document, &show->function);
    Analyser analyser = {&show->out, &show->arena, show->analysis, show->dot};
    if (show->against) {
        Document *assem = document_open(show->against, ONLY(STAGE_ASSEM));
        MachineCode original = read_machine_code(&show->arena, assem, &(FunctionChoice){0});
        analyse_machine_code(&analyser, &code, &original);
        document_close(assem);
    } else if (show->dot || show->analysis != BLOCKS) {
        analyse_machine_code(&analyser, &code, NULL);
    } else if (show->html) {
        html_machine_code(&show->out, code.fragments);
    } else {
        EACH(i, code.fragments) {
            out_text(&show->out, i ? "\n" : "");
            assem_print_fragment(&show->out, code.fragments.items[i]);
        }
    }
}

static void choose_analysis(Show *show, const bool *asked)
{
    int count = show->html || show->tree;
    for (Analysis analysis = LIVENESS; analysis <= DOMINATORS; analysis++)
        if (asked[analysis]) {
            show->analysis = analysis;
            count++;
        }
    if (count > 1)
        fail("choose one of --liveness, --interference, --dominators, --tree and --html");
}

static void check_stage(const Show *show, Stage stage)
{
    bool has_blocks = ONLY(stage) & (ONLY(STAGE_CANON) | ONLY(STAGE_ASSEM) | ONLY(STAGE_ALLOCATED));
    if (show->analysis != BLOCKS && !has_blocks)
        fail("this view is of canon, assem or allocated, not of %s: pipe in %s", stage_name(stage),
             stage == STAGE_IR ? "'sdt-canon FILE'" : "'sdtc --emit=canon SOURCE'");
    if (show->function.wanted && !has_blocks && stage != STAGE_IR && stage != STAGE_PLACE)
        fail("--function picks a procedure, and %s has none: pipe in 'sdtc --emit=ir SOURCE'",
             stage_name(stage));
    if (show->against && (show->analysis != INTERFERENCE || stage != STAGE_ALLOCATED))
        fail("--against goes with --interference, on an allocated document");
}

static Document *open_document(Show *show, int argc, char **argv)
{
    bool asked[DOMINATORS + 1] = {0};
    const Option options[] = {
        {"--function", "NAME", "show this procedure only", .text = &show->function.wanted},
        {"--liveness", .flag = &asked[LIVENESS], .help = "show what is live in and out"},
        {"--interference", .flag = &asked[INTERFERENCE],
         .help = "show which values cannot share a register"},
        {"--against", "ASSEM", "with --interference of allocated: where this one's values went",
         .text = &show->against},
        {"--dominators", .flag = &asked[DOMINATORS],
         .help = "show the dominator tree and the loops"},
        {"--tree", .flag = &show->tree,
         .help = "show the nodes, in place of source or a flow graph"},
        {"--dot", .flag = &show->dot, .help = "write a drawing for Graphviz"},
        {"--html", .flag = &show->html, .help = "write a pane for the page of sdtc --explore"},
        {"--plain", .flag = &show->plain,
         .help = "leave out IR's notes: the regions and names after '@'"},
        {"--width", "N", "break IR to this width (default 100; 0 for never)",
         .number = &show->width},
        {0},
    };
    const Tool tool = {
        .name = "sdt-show",
        .summary =
            "Print a document for people.\n\n"
            "An ast or typed document is shown as source, ir and canon in the books' notation,\n"
            "and the rest as listings. --dot draws ast, typed and ir as trees, and the others\n"
            "as control-flow graphs. Liveness, interference and dominators are of canon, assem\n"
            "or allocated, as text or with --dot.",
        .example = "sdtc --emit=canon queens.tig | sdt-show --dot | dot -Tsvg > queens.svg",
        .options = options,
    };
    const char *path = cli_parse(&tool, argc, argv).file;
    if (show->dot && show->html)
        fail("--dot and --html cannot be used together");
    choose_analysis(show, asked);
    if (show->width > LARGEST_WIDTH)
        show->width = LARGEST_WIDTH;
    StageSet listings = ONLY(STAGE_PLACE) | ONLY(STAGE_TAC);
    return document_open(path, show->html ? ANY_STAGE & ~listings : ANY_STAGE);
}

int main(int argc, char **argv)
{
    Show show = {.width = DEFAULT_WIDTH};
    show.document = open_document(&show, argc, argv);
    check_stage(&show, show.document->header.stage);
    show.out = out_stdout();
    switch (show.document->header.stage) {
    case STAGE_AST:
    case STAGE_TYPED:
        show_program(&show);
        break;
    case STAGE_IR:
    case STAGE_CANON:
        show_ir(&show);
        break;
    case STAGE_PLACE:
        show_place(&show);
        break;
    case STAGE_TAC:
        show_tac(&show);
        break;
    case STAGE_ASSEM:
    case STAGE_ALLOCATED:
        show_assem(&show);
        break;
    }
    out_close(&show.out);
    arena_free(&show.arena);
    document_close(show.document);
    return STATUS_OK;
}
