/* Run-time errors. Checks cost the program nothing for their positions: the back end lists each
 * call that may fail in the section sdt_sites, and a failing routine looks up its return address.
 */
#include "runtime/errors.h"

#include "runtime/line.h"
#include "runtime/output.h"
#include "runtime/process.h"
#include "runtime/system.h"

typedef struct {
    Address return_address;
    Address source_name;
    int32_t line, column;
} Site;

/* The linker defines the bounds of the section, if the program has it. */
extern const Site first_site[] __asm__("__start_sdt_sites") __attribute__((weak));
extern const Site end_of_sites[] __asm__("__stop_sdt_sites") __attribute__((weak));

static void add_position(Line *line, const void *caller)
{
    for (const Site *site = first_site; site < end_of_sites; site++) {
        if (site->return_address == (uintptr_t)caller) {
            sdt_line_add(line, "%s:%d:%d: ", bytes_at(site->source_name), site->line, site->column);
            return;
        }
    }
}

void sdt_fail(const void *caller, const char *format, ...)
{
    sdt_try_flush(); /* if this fails too, the first error is still the one to report */

    Line line;
    sdt_line_start(&line, STANDARD_ERROR);
    add_position(&line, caller && sdt_process.caller ? sdt_process.caller : caller);
    sdt_line_add(&line, MESSAGE_PREFIX);
    va_list values;
    va_start(values, format);
    sdt_line_add_list(&line, format, values);
    va_end(values);
    sdt_line_end(&line);
    sdt_system_exit(RUNTIME_ERROR_STATUS);
}

void sdt_memory_error(void)
{
    sdt_fail(NO_CALLER, MESSAGE_MEMORY);
}

void sdt_stack_error(void)
{
    sdt_fail(NO_CALLER, MESSAGE_STACK);
}

void sdt_index_error(int32_t index, int32_t length)
{
    sdt_fail(CALLER, MESSAGE_INDEX, index, length);
}

void sdt_nil_error(void)
{
    sdt_fail(CALLER, MESSAGE_NIL);
}

void sdt_division_error(void)
{
    sdt_fail(CALLER, MESSAGE_DIVISION);
}

void sdt_size_error(int32_t size)
{
    if (size == 0)
        sdt_fail(CALLER, MESSAGE_ZERO_SIZE);
    sdt_fail(CALLER, MESSAGE_NEGATIVE_SIZE, size);
}

void sdt_assert(int32_t condition)
{
    if (!condition)
        sdt_fail(CALLER, MESSAGE_ASSERT);
}
