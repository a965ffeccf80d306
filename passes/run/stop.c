#include "stop.h"

#include "base/prelude.h"
#include "runtime/messages.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    NEARBY = 64, /* bytes from an object within which a stray access is put down to it */
    LONGEST_STATEMENT = 400,
};

static _Noreturn void leave(Machine *machine, int status)
{
    machine->status = status;
    longjmp(machine->stop, 1);
}

static const Site *current_site(const Machine *machine)
{
    return &machine->code->sites.items[machine->at->site];
}

static const Callee *current_procedure(const Machine *machine)
{
    return &machine->code->procedures.items[current_site(machine)->procedure];
}

void stop_at(Machine *machine, Pos pos, const char *message)
{
    FilePos at = source_locate(&machine->code->document->header.source, pos);
    console_flush(machine->console);
    bool out_of_steps = machine->steps > machine->max_steps;
    machine->ending = (Ending){out_of_steps ? OUT_OF_STEPS : ENDED_IN_ERROR, message, pos};
    if (machine->silent)
        leave(machine, RUNTIME_ERROR_STATUS);
    if (pos.line > 0 && at.file)
        fprintf(stderr, "%s:%d:%d: ", at.file, at.pos.line, pos.column);
    fprintf(stderr, MESSAGE_PREFIX "%s\n", message);
    leave(machine, RUNTIME_ERROR_STATUS);
}

void stop_with_status(Machine *machine, int status)
{
    console_flush(machine->console);
    if (machine->console->failure)
        stop_without_position(machine, machine->console->failure);
    leave(machine, status);
}

void stop_on_error(Machine *machine, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(machine->code->arena, format, arguments);
    va_end(arguments);
    stop_at(machine, current_site(machine)->pos, message);
}

void stop_without_position(Machine *machine, const char *message)
{
    stop_at(machine, NO_POS, message);
}

/* Of the sites that the DO_COUNT stands for, those within the limit still count. */
void stop_on_step_limit(Machine *machine)
{
    int within = machine->at->detail - (int)(machine->steps - machine->max_steps);
    machine->last_sites = (SiteRange){machine->at->site, within};
    stop_without_position(machine, arena_format(machine->code->arena,
                                                "stopped after %" PRIu64 " steps (--max-steps)",
                                                machine->max_steps));
}

void stop_on_long_output(Machine *machine)
{
    machine->ending = (Ending){OUT_OF_STEPS, "too much output"};
    leave(machine, RUNTIME_ERROR_STATUS);
}

static void report_statement(const Machine *machine, const Site *site)
{
    const Code *code = machine->code;
    Origin origin = current_procedure(machine)->origin;
    Out text = {0};
    code->write_statement(&text, code, site);
    fprintf(stderr, "    in %.*s%s\n", LONGEST_STATEMENT, out_string(&text),
            text.length > LONGEST_STATEMENT ? " ..." : "");
    out_close(&text);
    const char *path = shape_path(code->arena, origin.family, origin.node, site->statement);
    if (path)
        fprintf(stderr, "    at %s%s\n", origin.path, path);
}

void stop_on_fault(Machine *machine, const char *format, ...)
{
    console_flush(machine->console);
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(machine->code->arena, format, arguments);
    va_end(arguments);
    machine->ending = (Ending){ENDED_IN_FAULT, message};
    if (machine->silent)
        leave(machine, STATUS_FAILURE);
    fprintf(stderr, "%s: %s %s\n", tool_name(), current_procedure(machine)->name->text, message);
    if (current_site(machine)->statement)
        report_statement(machine, current_site(machine));
    leave(machine, STATUS_FAILURE);
}

const char *describe_word(Machine *machine, Word word)
{
    const Symbol *symbol = code_symbol_at(machine->code, word);
    if (symbol)
        return symbol->name->text;
    if (word - MEMORY_BASE < machine->memory->size)
        snprintf(machine->word_text, sizeof machine->word_text, "0x%08" PRIx32, word);
    else
        snprintf(machine->word_text, sizeof machine->word_text, "%" PRId32, (int32_t)word);
    return machine->word_text;
}

/* The address of the tagged word nearest to `address`, or 0 if none is near. */
static Word nearest_object(const Memory *memory, Word address)
{
    Word aligned = address - address % WORD_SIZE;
    for (Word distance = 0; distance <= NEARBY; distance += WORD_SIZE) {
        if (memory_tag(memory, aligned - distance))
            return aligned - distance;
        if (memory_tag(memory, aligned + distance))
            return aligned + distance;
    }
    return 0;
}

/* Says where `address` lies, seen from the object that holds the word at `inside`. */
static const char *describe_offset(const Machine *machine, Word inside, Word address)
{
    const Memory *memory = machine->memory;
    Arena *arena = machine->code->arena;
    Word start = inside;
    Word size = 0;
    while (memory_tag(memory, start - WORD_SIZE))
        start -= WORD_SIZE;
    while (memory_tag(memory, start + size) & TAG_WHOLE)
        size += WORD_SIZE;
    unsigned tag = memory_tag(memory, start);
    if (tag & (TAG_STRING | TAG_ARRAY))
        return arena_format(arena, "offset %" PRId32 " from %s of length %" PRIu32,
                            (int32_t)(address - start - WORD_SIZE),
                            (tag & TAG_STRING) ? "a string" : "an array",
                            memory_get(memory, start));
    const char *what = size > 0 && !(tag & TAG_WRITABLE)          ? "a jump table"
                       : start - MEMORY_BASE < memory->heap_start ? "a global"
                                                                  : "a record";
    return arena_format(arena, "offset %" PRId32 " from %s of %" PRIu32 " bytes",
                        (int32_t)(address - start), what, size);
}

void stop_on_access(Machine *machine, const char *verb, Word address)
{
    const Memory *memory = machine->memory;
    const char *where = describe_word(machine, address);
    Word offset = address - MEMORY_BASE;
    if (offset >= memory->heap_limit && offset < memory->size)
        stop_on_fault(machine, "%s memory at %s, outside any live frame", verb, where);
    const char *why =
        memory_readable(memory, address) ? "which is read-only" : "outside any object";
    Word object = nearest_object(memory, address);
    if (!object)
        stop_on_fault(machine, "%s memory at %s, %s", verb, where, why);
    stop_on_fault(machine, "%s memory at %s, %s: %s", verb, where, why,
                  describe_offset(machine, object, address));
}

void stop_on_register(Machine *machine, int number, Register content)
{
    const Name *name = current_procedure(machine)->registers.items[number].name;
    if (content == UNSET && name)
        stop_on_fault(machine, "reads %s before it is set", name->text);
    if (content == UNSET)
        stop_on_fault(machine, "has jumped into an expression, past an operand that was never "
                               "evaluated");
    if (content == OVERWRITTEN)
        stop_on_fault(machine, "reads %s, which a call has overwritten", name->text);
    if (content <= UINT32_MAX)
        stop_on_error(machine, "%s is a number, not an array", name->text);
    if (content >= T_ARRAY)
        stop_on_error(machine, "%s is an array, not a number", name->text);
    const Symbol *called = code_symbol_at(machine->code, (Word)content);
    stop_on_fault(machine, "uses the result of %s, which %s", called->name->text,
                  called->kind == SYMBOL_ROUTINE ? "has none" : "set no RV");
}
