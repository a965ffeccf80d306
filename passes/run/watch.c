#include "watch.h"

#include "stop.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { DEEPEST_INDENT = 20 };

static void write_value(Machine *machine, Out *line, Register content, Word plus)
{
    if (content == UNSET || content >> 32 == NO_RESULT_OF >> 32)
        out_text(line, "nothing");
    else
        out_text(line, describe_word(machine, (Word)content + plus));
}

static void write_values(Machine *machine, Out *line, const Register *registers)
{
    EACH(i, machine->at->arguments) {
        Operand operand = machine->at->arguments.items[i];
        out_text(line, i > 0 ? ", " : "");
        write_value(machine, line, registers[operand.base], operand.plus);
    }
}

static void write_event(Machine *machine, Out *line, const Register *registers)
{
    const Site *site = &machine->code->sites.items[machine->at->site];
    const char *procedure = machine->code->procedures.items[site->procedure].name->text;
    switch ((Event)machine->at->detail) {
    case EVENT_STATEMENT:
        out_format(line, "%s: ", procedure);
        machine->code->write_statement(line, machine->code, site);
        break;
    case EVENT_VALUE:
        out_format(line, "%s:   = ", procedure);
        write_values(machine, line, registers);
        break;
    case EVENT_ENTER:
        out_format(line, "%s(", procedure);
        write_values(machine, line, registers);
        out_char(line, ')');
        break;
    case EVENT_RETURN:
        out_format(line, "%s returns ", procedure);
        write_values(machine, line, registers);
        break;
    }
}

/* The program's output is flushed first, so that it appears in its place among the lines. */
void trace(Machine *machine, const Register *registers)
{
    int depth = (int)(machine->activation - machine->activations) - 1;
    Out line = {0};
    out_spaces(&line, 2 * (depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT));
    write_event(machine, &line, registers);
    out_char(&line, '\n');
    console_flush(machine->console);
    bool written = fwrite(line.data, 1, line.length, stderr) == line.length;
    out_close(&line);
    if (!written)
        stop_with_status(machine, STATUS_FAILURE);
}

typedef struct {
    int procedure;
    const char *kind;
    uint64_t executed;
} Row;

typedef VEC(Row) RowList;

static void add_rows(const Code *code, RowList *rows, SiteRange range, uint64_t executed)
{
    for (int i = 0; executed > 0 && i < range.count; i++) {
        const Site *site = &code->sites.items[range.first + i];
        PUSH(code->arena, rows, (Row){site->procedure, site->kind, executed});
    }
}

static int compare_rows(const void *left, const void *right)
{
    const Row *a = left;
    const Row *b = right;
    return a->procedure != b->procedure ? a->procedure - b->procedure : strcmp(a->kind, b->kind);
}

/* A row for each site that was executed, sorted so that those to be added up are adjacent. */
static RowList executed_sites(const Machine *machine)
{
    const Code *code = machine->code;
    RowList rows = {0};
    EACH(i, code->instructions) {
        const Instruction *count = &code->instructions.items[i];
        if (count->opcode == DO_COUNT)
            add_rows(code, &rows, (SiteRange){count->site, count->detail},
                     code->sites.items[count->site].executed);
    }
    add_rows(code, &rows, machine->last_sites, 1);
    if (rows.count > 0)
        qsort(rows.items, (size_t)rows.count, sizeof(Row), compare_rows);
    return rows;
}

void write_profile(const Machine *machine)
{
    RowList rows = executed_sites(machine);
    uint64_t total = 0;
    uint64_t sum = 0;
    fprintf(stderr, "%-24s %-12s %12s\n", "procedure", "kind", "executed");
    EACH(i, rows) {
        const Row *row = &rows.items[i];
        sum += row->executed;
        if (i + 1 < rows.count && compare_rows(row, row + 1) == 0)
            continue;
        const Name *procedure = machine->code->procedures.items[row->procedure].name;
        fprintf(stderr, "%-24s %-12s %12" PRIu64 "\n", procedure->text, row->kind, sum);
        total += sum;
        sum = 0;
    }
    fprintf(stderr, "%-37s %12" PRIu64 "\n", "total", total);
}
