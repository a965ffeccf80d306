/* The fuzz target. SDT_FUZZ names a language or a stage. The input goes to sdt-parse or sdt-verify;
 * if that accepts it, it goes on to every tool that takes its stage, and so does each document
 * that those write. Besides a crash, a hang or a sanitizer's report, it is a finding when
 *
 * - a tool fails without a message, with a status that it should not have, or on an internal error;
 * - a tool refuses a document that sdt-verify accepted or that a pass wrote;
 * - the proof refuses what sdt-allocate wrote;
 * - the assembler objects to the back end's output;
 * - a typed program behaves differently at a later stage.
 *
 * The target "decoder" instead reads a document with the direct decoder and without it. */
#include "host.h"
#include "mutate.h"

#include "base/fail.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

Main sdt_parse_main, sdt_check_main, sdt_translate_main, sdt_canon_main, sdt_opt_main, sdt_x86_main,
    sdt_tac_main, sdt_place_main, sdt_show_main, sdt_run_main, sdt_verify_main, sdt_select_main,
    sdt_allocate_main, sdt_emit_main, reread_main;

enum { MAX_VARIANTS = 6, ASSEMBLE_ONE_IN = 16, RAW_ONE_IN = 8 };

typedef struct {
    const char *stages; /* that it takes, each between spaces */
    Main *tool;
    const char *result;                 /* the stage that it writes, if any */
    const char *commands[MAX_VARIANTS]; /* the input's hash chooses one */
    const char *excuse;                 /* part of a message with which it may refuse */
} Step;

#define RUN "sdt-run --input=file --max-steps="

/* sdt-run comes first, so that a typed program's behaviour is known before it is translated.
 * "opt" is a canon document that is not to be optimised again. */
static const Step steps[] = {
    {" typed ir canon opt place tac ",
     sdt_run_main,
     NULL,
     {RUN "20000", RUN "20000 -- 1 two", RUN "20000 --profile", RUN "300 --trace"}},
    {" ast typed ",
     sdt_show_main,
     NULL,
     {"sdt-show", "sdt-show --tree", "sdt-show --dot", "sdt-show --html"}},
    {" ir canon ",
     sdt_show_main,
     NULL,
     {"sdt-show --width=30", "sdt-show --dot --tree", "sdt-show --dot", "sdt-show --html"}},
    {" place tac ", sdt_show_main, NULL, {"sdt-show", "sdt-show --dot"}},
    {" ast ", sdt_check_main, "typed", {"sdt-check"}, "error: "},
    {" typed ", sdt_tac_main, "tac", {"sdt-tac"}, " T"},
    {" typed ",
     sdt_translate_main,
     "ir",
     {"sdt-translate", "sdt-translate --bool=value --loops=top", "sdt-translate --params=frame"},
     "the limit"},
    {" ir ", sdt_place_main, "place", {"sdt-place"}},
    {" ir ", sdt_canon_main, "canon", {"sdt-canon"}},
    {" canon ", sdt_opt_main, "opt", {"sdt-opt"}},
    {" canon opt ", sdt_x86_main, NULL, {"sdt-x86", "sdt-x86 -g --annotate --positions"}},
    {" canon opt ",
     sdt_x86_main,
     NULL,
     {"sdt-x86 --target=x86-64", "sdt-x86 --target=x86-64 -g --annotate"}},
    {" canon opt ", sdt_select_main, "assem", {"sdt-select", "sdt-select --target=x86-64"}},
    {" assem allocated ", sdt_show_main, NULL, {"sdt-show", "sdt-show --dot", "sdt-show --html"}},
    {" canon assem allocated ",
     sdt_show_main,
     NULL,
     {"sdt-show --liveness", "sdt-show --liveness --dot", "sdt-show --interference",
      "sdt-show --interference --dot", "sdt-show --dominators", "sdt-show --dominators --dot"}},
    {" assem ", sdt_allocate_main, "allocated", {"sdt-allocate"}},
    {" allocated ", sdt_emit_main, NULL, {"sdt-emit", "sdt-emit -g --annotate --positions"}},
};

typedef struct {
    unsigned random;  /* from the input alone, so that a finding repeats */
    Outcome expected; /* of the typed program, if it ran to its end */
} Trial;

static const char *target;

static bool holds_word(const char *list, const char *word)
{
    char spaced[32];
    snprintf(spaced, sizeof spaced, " %s ", word);
    return strstr(list, spaced);
}

static bool target_is_language(void)
{
    return holds_word(" tiger iota9 iota s t ir-text ", target);
}

static bool target_is_decoder(void)
{
    return strcmp(target, "decoder") == 0;
}

static bool same_text(Text a, Text b)
{
    return a.length == b.length && memcmp(a.data, b.data, a.length) == 0;
}

static bool says(const Outcome *outcome, const char *text)
{
    return text && strstr(outcome->messages.data, text);
}

static bool contains(Text text, const char *words)
{
    size_t length = strlen(words);
    for (size_t i = 0; i + length <= text.length; i++)
        if (memcmp(text.data + i, words, length) == 0)
            return true;
    return false;
}

static void require(bool condition, const char *command, const Outcome *outcome, const char *fault)
{
    if (condition)
        return;
    fprintf(stderr, "FINDING: '%s' %s; status %d\n%s", command, fault, outcome->status,
            outcome->messages.data);
    abort();
}

static Outcome run_tool(Main *tool, const char *command, Text input)
{
    Outcome outcome = host_run(tool, command, input);
    /* Messages quote the input, and the fuzzer learns to put the very words there. */
    static const char words[] = "internal error at ";
    bool internal = says(&outcome, words) && !contains(input, words);
    require(!internal, command, &outcome, "met an internal error");
    if (tool != sdt_run_main && outcome.status != STATUS_OK) {
        require(outcome.status == STATUS_WRONG_PROGRAM || outcome.status == STATUS_FAILURE, command,
                &outcome, "has a strange status");
        require(outcome.messages.length > 0, command, &outcome, "failed without a message");
    }
    return outcome;
}

static void assemble(const char *command, const Outcome *outcome, Text document)
{
    bool is_wide =
        strstr(command, "x86-64") || (strstr(command, "emit") && contains(document, "\"x86-64\""));
    FILE *assembler = popen(is_wide ? "as --64 --fatal-warnings -o /dev/null"
                                    : "as --32 --fatal-warnings -o /dev/null",
                            "w");
    fwrite(outcome->output.data, 1, outcome->output.length, assembler);
    require(pclose(assembler) == 0, command, outcome, "wrote what the assembler refuses");
}

/* Where the steps or the memory run out differs from stage to stage. */
static bool was_cut_short(const Outcome *outcome)
{
    return says(outcome, "--max-steps") || says(outcome, "out of memory") ||
           says(outcome, "stack overflow");
}

static void compare_runs(Trial *trial, const char *stage, const char *command, Outcome *outcome)
{
    const Outcome *expected = &trial->expected;
    require(!says(outcome, "sdt-run: <stdin>: "), command, outcome, "refused a valid document");
    if (was_cut_short(outcome))
        return;
    if (strcmp(stage, "typed") == 0 && !says(outcome, "sdt-run: ")) {
        trial->expected = *outcome;
        *outcome = (Outcome){0};
    } else if (expected->output.data) {
        bool same =
            outcome->status == expected->status && same_text(outcome->output, expected->output);
        if (!same)
            fprintf(stderr, "FINDING: at the stage %s\n", stage);
        require(same, command, outcome, "differs from the typed program");
    }
}

/* Each step makes the same choice at every stage, or the runs could not be compared. */
static const char *choose_command(const Trial *trial, const Step *step)
{
    unsigned count = 1;
    while (count < MAX_VARIANTS && step->commands[count])
        count++;
    return step->commands[(trial->random >> (step - steps)) % count];
}

static void compare_with_original(Text assem, Text allocated, bool is_ours)
{
    static const char *const commands[] = {"sdt-verify --against file",
                                           "sdt-show --interference --against file"};
    host_set_file(assem);
    for (int i = 0; i < 2; i++) {
        Outcome outcome = run_tool(i ? sdt_show_main : sdt_verify_main, commands[i], allocated);
        require(!is_ours || outcome.status == STATUS_OK, commands[i], &outcome,
                "refused our allocation");
        outcome_free(&outcome);
    }
    host_set_file((Text){0});
}

/* Ours must be proved. A mutant of it stands for a user's, which may be refused. */
static void prove(const Trial *trial, Text assem, Text allocated)
{
    compare_with_original(assem, allocated, true);
    Sample sample = {(const uint8_t *)allocated.data, allocated.length};
    size_t room = 2 * sample.size + 1;
    Text mutant = {malloc(room)};
    mutant.length = mutate_document(sample, sample, (uint8_t *)mutant.data, room, trial->random);
    compare_with_original(assem, mutant, false);
    free(mutant.data);
}

static void pass_on(Trial *trial, const char *stage, Text document)
{
    for (const Step *step = steps; step < steps + sizeof steps / sizeof *steps; step++) {
        if (!holds_word(step->stages, stage))
            continue;
        const char *command = choose_command(trial, step);
        Outcome outcome = run_tool(step->tool, command, document);
        if (step->tool == sdt_run_main)
            compare_runs(trial, stage, command, &outcome);
        else if (outcome.status != STATUS_OK)
            require(says(&outcome, step->excuse), command, &outcome, "refused a valid document");
        else if (step->result)
            pass_on(trial, step->result, outcome.output);
        else if ((step->tool == sdt_x86_main || step->tool == sdt_emit_main) &&
                 (trial->random >> 24) % ASSEMBLE_ONE_IN == 0)
            assemble(command, &outcome, document);
        if (step->tool == sdt_allocate_main)
            prove(trial, document, outcome.output);
        outcome_free(&outcome);
    }
}

static void read_both_ways(Text document)
{
    Outcome both = run_tool(reread_main, "reread both", document);
    Outcome alone = run_tool(reread_main, "reread jansson", document);
    require(both.status == alone.status && same_text(both.output, alone.output) &&
                same_text(both.messages, alone.messages),
            "reread both", &both, "differs from jansson alone");
    outcome_free(&both);
    outcome_free(&alone);
}

static unsigned hash_of(const uint8_t *data, size_t size)
{
    unsigned hash = 0;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ (hash >> 15) ^ data[i]) * 2654435761U;
    return hash;
}

/* What libFuzzer calls, and its own mutator of raw bytes. */
int LLVMFuzzerInitialize(void);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);
size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *donor,
                                 size_t donor_size, uint8_t *result, size_t room, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);

int LLVMFuzzerInitialize(void)
{
    target = getenv("SDT_FUZZ");
    if (!target || !(target_is_language() || holds_word(steps[0].stages, target) ||
                     holds_word(" ast assem allocated decoder ", target))) {
        fputs("fuzzer: SDT_FUZZ must name a language, a stage or the decoder\n", stderr);
        exit(STATUS_FAILURE);
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Trial trial = {hash_of(data, size)};
    Text input = {(char *)data, size};
    if (target_is_decoder()) {
        read_both_ways(input);
        return 0;
    }
    bool is_source = target_is_language();
    bool is_ir_text = strcmp(target, "ir-text") == 0;
    char command[64];
    snprintf(command, sizeof command, is_source ? "sdt-parse --lang=%s" : "sdt-verify --stage=%s",
             is_ir_text ? "ir" : target);
    Outcome first = run_tool(is_source ? sdt_parse_main : sdt_verify_main, command, input);
    if (first.status == STATUS_OK && is_ir_text)
        pass_on(&trial, "ir", first.output);
    else if (first.status == STATUS_OK && is_source)
        pass_on(&trial, strcmp(target, "t") == 0 ? "tac" : "ast", first.output);
    else if (first.status == STATUS_OK)
        pass_on(&trial, target, input);
    outcome_free(&first);
    outcome_free(&trial.expected);
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed)
{
    Sample sample = {data, size};
    bool raw = target_is_language() || target_is_decoder() || seed % RAW_ONE_IN == 0;
    size_t changed = raw ? 0 : mutate_document(sample, sample, data, room, seed);
    return changed ? changed : LLVMFuzzerMutate(data, size, room);
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *donor,
                                 size_t donor_size, uint8_t *result, size_t room, unsigned seed)
{
    return (target_is_language() || target_is_decoder() ? splice_source : mutate_document)(
        (Sample){data, size}, (Sample){donor, donor_size}, result, room, seed);
}
