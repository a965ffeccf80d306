/* Run-time errors. Checks cost the program nothing for their positions: the back end lists each
 * call that may fail in the section sdt_sites, and a failing routine looks up its return address.
 */
#include "runtime/errors.h"

#include "runtime/numbers.h"
#include "runtime/output.h"
#include "runtime/system.h"

#include <stdarg.h>

typedef struct {
    Address return_address;
    Address source_name;
    int32_t line, column;
} Site;

/* The linker defines the bounds of the section, if the program has it. */
extern const Site first_site[] __asm__("__start_sdt_sites") __attribute__((weak));
extern const Site end_of_sites[] __asm__("__stop_sdt_sites") __attribute__((weak));

/* Collects a message so that it is written in one piece, unless the source name is very long. */
typedef struct {
    uint8_t bytes[512];
    Word length;
} Message;

static void send(Message *message)
{
    sdt_system_write(STANDARD_ERROR, (Bytes){message->bytes, message->length});
    message->length = 0;
}

static void add(Message *message, Bytes bytes)
{
    for (Word i = 0; i < bytes.length; i++) {
        if (message->length == sizeof message->bytes)
            send(message);
        message->bytes[message->length++] = bytes.start[i];
    }
}

static void add_text(Message *message, const char *text)
{
    add(message, bytes_of_text(text));
}

static void add_int(Message *message, int32_t value)
{
    Digits digits;
    add(message, sdt_format_int(&digits, value));
}

static void add_position(Message *message, const void *caller)
{
    for (const Site *site = first_site; site < end_of_sites; site++) {
        if (site->return_address == (uintptr_t)caller) {
            add_text(message, (const char *)bytes_at(site->source_name));
            add_text(message, ":");
            add_int(message, site->line);
            add_text(message, ":");
            add_int(message, site->column);
            add_text(message, ": ");
            return;
        }
    }
}

static void add_formatted(Message *message, const char *format, va_list values)
{
    for (const char *next = format; *next; next++) {
        if (*next == '%') {
            add_int(message, va_arg(values, int));
            next++;
        } else {
            add(message, (Bytes){(const uint8_t *)next, 1});
        }
    }
}

void sdt_fail(const void *caller, const char *format, ...)
{
    sdt_try_flush(); /* if this fails too, the first error is still the one to report */

    Message message;
    message.length = 0;
    add_position(&message, caller);
    add_text(&message, MESSAGE_PREFIX);
    va_list values;
    va_start(values, format);
    add_formatted(&message, format, values);
    va_end(values);
    add_text(&message, "\n");
    send(&message);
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
