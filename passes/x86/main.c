/* sdt-x86 reads any valid canon document and writes GNU assembly for IA-32 or x86-64, in which
 * every procedure follows the C calling convention. It works a fragment at a time, and each
 * procedure goes through the phases in `compile`. */
#include "base/cli.h"
#include "ir/stream.h"
#include "x86/allocate/allocate.h"
#include "x86/finish/finish.h"
#include "x86/flow/flow.h"
#include "x86/select/select.h"
#include "x86/vector/vectorise.h"
#include "x86/write/write.h"

enum { MAX_NESTED_CHOICES = 3 };

static void compile(Code *code, const Fragment *procedure, Cpu cpu)
{
    select_instructions(code, procedure);
    arena_reset(code->scratch);

    merge_indirect_jumps(code);
    simplify_flow(code);
    if (vectorise_loops(code, cpu))
        simplify_flow(code);
    for (int round = 0; round < MAX_NESTED_CHOICES && convert_branches(code); round++)
        simplify_flow(code);
    separate_exits(code);
    order_blocks(code);
    find_loops(code);
    estimate_frequencies(code);

    allocate_registers(code);
    arena_reset(code->scratch);

    expand_instructions(code);
    simplify_flow(code);
    if (build_frame(code))
        simplify_flow(code);
    improve_locally(code);
    find_loops(code);
    lay_out_blocks(code);
}

/* The trees are read into the scratch arena, so only the heading outlives instruction selection. */
static void write_fragments(AssemblyFile *file, IrStream *stream, Cpu cpu)
{
    Arena arena = {0};
    Arena scratch = {0};
    Map procedures = {0};
    for (const Fragment *fragment = NULL; (fragment = ir_stream_next(stream, &scratch));) {
        if (fragment->kind == FRAGMENT_PROCEDURE) {
            Fragment heading = *fragment;
            map_put(file->arena, &procedures, fragment->label, NULL);
            int number = (int)procedures.count;
            Code code = {&arena, &scratch, file->target, number, fragment->pos, &procedures};
            compile(&code, fragment, cpu);
            write_procedure(file, &heading, &code);
        } else {
            write_data(file, fragment);
        }
        arena_reset(&arena);
        arena_reset(&scratch);
    }
    arena_free(&arena);
    arena_free(&scratch);
}

int main(int argc, char **argv)
{
    int target = 0;
    int cpu = CPU_ANY;
    Listing listing = {0};
    const Option options[] = {
        {"--target", .help = "the machine to compile for", .choice = &target,
         .choices = target_names},
        {"--cpu", .help = "what marked loops may use (default any: the program finds out)",
         .choice = &cpu, .choices = cpu_names},
        {"-g", .help = "add line information for a debugger", .flag = &listing.debug},
        {"--annotate", .help = "put each source line above its assembly, as a comment",
         .flag = &listing.annotate},
        {"--positions", .help = "end each instruction with the comment # LINE:COL",
         .flag = &listing.positions},
        {0},
    };
    const Tool tool = {
        .name = "sdt-x86",
        .summary = "Compile a canon document to GNU assembly for IA-32 or x86-64.",
        .example = "sdtc --emit=opt queens.tig | sdt-x86 --target=x86-64 --annotate > queens.s",
        .options = options,
    };
    Document *document = document_open(cli_parse(&tool, argc, argv).file, ONLY(STAGE_CANON));
    AssemblyFile file = {out_stdout(), &document->arena, &targets[target], &document->header.source,
                         listing};
    write_file_start(&file);
    write_fragments(&file, ir_stream_open(document), cpu == CPU_NATIVE ? cpu_here() : (Cpu)cpu);
    write_file_end(&file);
    out_close(&file.out);
    document_close(document);
    return STATUS_OK;
}
