#include "request.h"

#include "base/fail.h"

#include <string.h>

static const char summary[] =
    "Run a program at every stage, and name the first pass that broke it.\n\n"
    "The last line names the first pass that crashed, hung, wrote an invalid document or changed\n"
    "the program's behaviour (status 1), or says that all stages agree (status 0). The status is\n"
    "2 if there is no verdict, as when the program itself is wrong or never ends.\n\n"
    "In place of PROGRAM, --suite and --hunt bring their own. In place of a pass, --compiler\n"
    "judges a whole Tiger compiler.";

static const char example[] = "sdt-blame --pass canon=./my-canon queens.tig < /dev/null\n"
                              "  sdt-blame --pass canon=./my-canon --hunt 200\n"
                              "  sdt-blame --compiler './tigerc {} -o \"$SDT_OUTPUT\"' --suite";

static void require(bool holds, const char *complaint)
{
    if (!holds)
        fail("%s; try 'sdt-blame --help'", complaint);
}

static unsigned parse_waivers(const char *list)
{
    static const char *const names[] = {"newline", "crlf", "status"};
    unsigned waived = 0;
    for (const char *at = list; at && *at; at += *at == ',') {
        size_t length = strcspn(at, ",");
        int i = 0;
        while (i < COUNT_OF(names) && (strncmp(at, names[i], length) != 0 || names[i][length]))
            i++;
        require(i < COUNT_OF(names), "--waive takes newline, crlf and status");
        waived |= 1U << i;
        at += length;
    }
    return waived;
}

/* If the program is still to come, "--" protects its name, and a second one may follow it. */
static void take_operands(Request *request, Arena *arena, Words files, Operands operands)
{
    int next = 0;
    if (files.count == 0 && operands.argument_count > 0 && request->hunt == NOT_GIVEN) {
        PUSH(arena, &files, operands.arguments[next++]);
        next += next < operands.argument_count && strcmp(operands.arguments[next], "--") == 0;
    }
    while (next < operands.argument_count)
        PUSH(arena, &request->arguments, operands.arguments[next++]);
    if (files.count > 1)
        fail("more than one source file: '%s' and '%s'", files.items[0], files.items[1]);
    request->operand = files.count > 0 ? files.items[0] : NULL;
    require(!request->operand || *request->operand, "the name of the source file is empty");
}

static void check_mode(const Request *r)
{
    bool hunts = r->hunt != NOT_GIVEN;
    require(hunts || r->suite || r->operand, "no program, and no --hunt or --suite");
    require(!hunts || !r->suite, "--hunt runs the suite by itself, so it takes no --suite");
    require(!hunts || !r->operand, "--hunt makes its own programs, so it takes no PROGRAM");
    require(r->hunt != 0, "--hunt needs at least 1");
    require(hunts || !r->output, "-o needs --hunt");
    require(hunts || r->seed == NOT_GIVEN, "--seed needs --hunt");
    require(hunts || r->size == NOT_GIVEN, "--size needs --hunt");
    require(hunts || r->suite || !r->without, "--without needs --hunt or --suite");
    require(r->suite || r->format == FORMAT_TEXT, "--format needs --suite");
    require(!r->output || *r->output, "-o needs a name that is not empty");
    require(!r->keep || *r->keep, "--keep needs a name that is not empty");
}

bool has_commands(const Request *request)
{
    EACH(i, request->pipeline)
        if (strncmp(request->pipeline.items[i], "--pass=", strlen("--pass=")) == 0 ||
            strncmp(request->pipeline.items[i], "--after=", strlen("--after=")) == 0)
            return true;
    return false;
}

static void check_compiler(const Request *r)
{
    require(r->compiler || !(r->execute || r->full_rules || r->waived),
            "--execute, --full-rules and --waive need --compiler");
    if (!r->compiler)
        return;
    require(r->compiler[strspn(r->compiler, " \t\n")], "--compiler needs a command");
    require(!has_commands(r),
            "--compiler stands for all the passes, so it takes no --pass or --after");
}

Request parse_request(Arena *arena, int argc, char **argv)
{
    Request r = {.hunt = NOT_GIVEN, .seed = NOT_GIVEN, .size = NOT_GIVEN, .target = "i386"};
    Words files = {0};
    const char *waivers = NULL;
#define FOR_SDTC .words = &r.pipeline
    const Option options[] = {
        {"--keep", "DIR", "keep the guilty pass's input and output in DIR (default NAME.blame)",
         .text = &r.keep},
        {"--suite", NULL, "try every case of the built-in suite, or of FOLDER, and grade",
         .flag = &r.suite},
        {"--format", .help = "how --suite reports (default text)", .choice = &r.format,
         .choices = (const char *const[]){"text", "tap", "json", NULL}},
        {"--hunt", "N",
         "try the suite and then N generated programs, and shrink the first\nthat shows a fault",
         .number = &r.hunt},
        {"-o", "OUT", "write the shrunk program to OUT (default small.tig, if new)",
         .text = &r.output},
        {"--seed", "N", "the seed of the first generated program (default 1)", .number = &r.seed},
        {"--size", "N", "their size, as for sdt-gen (default: growing to 100)", .number = &r.size},
        {"--without", "LIST", "leave these topics out of the suite and the hunt",
         .text = &r.without},
        {"-j", "N", "try N programs at a time (default: one on each core)", .number = &r.jobs},
        {"--same-tree", NULL, "a parser or checker must also build the same tree as ours",
         .flag = &r.same_tree},
        {"--compiler", "COMMAND", "judge this command, which compiles {} to \"$SDT_OUTPUT\"",
         .text = &r.compiler},
        {"--execute", "COMMAND", "runs what it wrote (default \"$SDT_OUTPUT\")",
         .text = &r.execute},
        {"--full-rules", NULL, "hold it to all of our rules, not only to the book's",
         .flag = &r.full_rules},
        {"--waive", "LIST", "forgive it any of: newline (the last one), crlf, status",
         .text = &waivers},
        {"--target", "i386|x86-64", "the machine to compile for (default i386)", .text = &r.target,
         FOR_SDTC},
        {"--cpu", "any|baseline|avx2|avx512|native", "what loops may use (default any)", FOR_SDTC},
        {"-O", "0, -O1", "compile without or with sdt-opt (default -O1)", .text = &r.level,
         .joined = true, FOR_SDTC},
        {"--lang", "tiger|iota9|iota|s|t|ir",
         "the source language (default: by the file's extension)", .text = &r.language},
        {"--prelude", "FILE", "Tiger declarations that are in scope around the program",
         .text = &r.prelude},
        {"--pass", "NAME=COMMAND",
         "run the shell command in place of the pass NAME, one of\n"
         "parse check translate canon opt x86 tac place,\nor a part of x86: select allocate emit",
         FOR_SDTC},
        {"--after", "NAME=COMMAND", "put the shell command in the pipe after the pass NAME",
         FOR_SDTC},
        {"--timeout", "SECONDS", "stop such a command after this long, as for sdtc",
         .text = &r.timeout, FOR_SDTC},
        {"--bool", "control|value", "translate conditions to jumps, or to 0 and 1", FOR_SDTC},
        {"--loops", "inverted|top", "test loops at the bottom, or at the top", FOR_SDTC},
        {"--params", "temp|frame", "keep parameters in temporaries, or in the frame", FOR_SDTC},
        {"--passes", "LIST", "run only these steps of sdt-opt", FOR_SDTC},
        {"--test-of", "FOLDER", NULL, .text = &r.test_of},
        {0},
    };
#undef FOR_SDTC
    const Tool tool = {"sdt-blame",     "PROGRAM|FOLDER [-- ARGUMENT...] < INPUT",
                       summary,         example,
                       options,         .passes_arguments = true,
                       .files = &files, .arena = arena};
    take_operands(&r, arena, files, cli_parse(&tool, argc, argv));
    for (int i = 1; i < argc; i++)
        PUSH(arena, &r.words, argv[i]);
    r.waived = parse_waivers(waivers);
    check_mode(&r);
    check_compiler(&r);
    return r;
}
