/* sdt-opt reads a canon document and writes a canon document that behaves the same and runs
 * faster. The output has no regions, and names its temporaries and labels afresh.
 *
 * Each procedure goes into SSA (import.c), through the steps (steps.c) and out again (export/).
 * The steps that look at one procedure at a time begin while the input is still arriving, and
 * the last of them run while the output is already leaving. In place of the output, show/ can
 * print the SSA between the steps. */
#include "base/cli.h"
#include "export/export.h"
#include "import.h"
#include "ir/stream.h"
#include "show/view.h"
#include "steps.h"

/* One of `writer` and `view` is NULL. */
static void read_program(Program *program, Document *document, StepList steps,
                         DocumentWriter *writer, View *view)
{
    Arena trees = {0};
    IrStream *stream = ir_stream_open(document);
    for (Fragment *fragment = NULL; (fragment = ir_stream_next(stream, &trees));) {
        fragment->debug = NULL; /* the steps take variables out of memory */
        Function *function = import_fragment(program, fragment);
        if (view)
            view_fragment(view, fragment);
        if (function) {
            report_progress(function, steps, 0);
            run_on_function(function, steps);
        } else if (writer) {
            document_write_item(writer, &fragment_family, fragment);
        }
        arena_reset(&trees);
    }
    arena_free(&trees);
    document_drop_text(document);
}

static void write_program(Program *program, StepList steps, DocumentWriter *writer)
{
    Namer namer = namer_for(program);
    EACH(i, program->new_data)
        document_write_item(writer, &fragment_family, program->new_data.items[i]);
    EACH(i, program->functions) {
        Function *function = program->functions.items[i];
        run_on_function(function, steps);
        document_write_item(writer, &fragment_family, export_function(function, &namer));
        arena_reset(&program->scratch);
    }
}

static void optimise(Program *program, Document *document, StepList steps, Out *out)
{
    DocumentWriter writer = document_begin(out, STAGE_CANON, &document->header);
    document_begin_list(&writer, "fragments");
    read_program(program, document, take_function_steps(&steps), &writer, NULL);
    write_program(program, run_program_steps(program, steps), &writer);
    document_end_list(&writer);
    document_end(&writer);
}

static void watch(Program *program, Document *document, StepList steps, View *view, Out *out)
{
    read_program(program, document, take_function_steps(&steps), NULL, view);
    StepList last = run_program_steps(program, steps);
    EACH(i, program->functions)
        run_on_function(program->functions.items[i], last);
    view_close(view, out);
}

int main(int argc, char **argv)
{
    const char *passes = NULL;
    bool list = false;
    bool calls_stay = false;
    ViewRequest request = {0};
    const Option options[] = {
        {"--passes", "LIST", "run these steps, separated by commas, in this order",
         .text = &passes},
        {"--list-passes", NULL, "print the default steps, in order, and exit", .flag = &list},
        {"--keep-calls", NULL, "leave out inlining and tail calls, for whole backtraces",
         .flag = &calls_stay},
        {"--ssa", "[=STEP]",
         "print the SSA in place of a document: at the end, or\n"
         "at STEP, which is start, NAME or NAME:N for its Nth run",
         .text = &request.ssa, .joined = true},
        {"--changes", "[=STEP]", "print what each step changes in the SSA, or what STEP does",
         .text = &request.changes, .joined = true},
        {"--function", "NAME", "print the SSA of this function only", .text = &request.function},
        {"--dot", NULL, "draw the SSA for Graphviz", .flag = &request.dot},
        {0},
    };
    const Tool tool = {
        .name = "sdt-opt",
        .summary = "Optimise canonical IR: read a canon document and write a faster one.",
        .example = "sdtc --emit=canon queens.tig | sdt-opt --passes=values,ranges | sdt-show",
        .options = options,
    };
    Operands operands = cli_parse(&tool, argc, argv);
    Out out = out_stdout();
    Program program;
    program_begin(&program);
    StepList steps = parse_steps(&program.arena, passes);
    if (calls_stay)
        keep_calls(&steps);
    if (list) {
        print_steps(&out, steps);
    } else {
        View *view = view_open(&program.arena, request, &steps);
        Document *document = document_open(operands.file, ONLY(STAGE_CANON));
        if (view)
            watch(&program, document, steps, view, &out);
        else
            optimise(&program, document, steps, &out);
        document_close(document);
    }
    out_close(&out);
    program_free(&program);
    return STATUS_OK;
}
