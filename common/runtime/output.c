/* Standard output. Bytes gather in a buffer, which is written when it is full, before the program
 * waits for input, and at the end. Two destinations get the bytes after every routine instead: a
 * terminal, where someone is watching, and the C library's stdout in a program that has one, so
 * that print and printf keep their order. */
#include "runtime/output.h"

#include "runtime/errors.h"
#include "runtime/numbers.h"
#include "runtime/process.h"
#include "runtime/system.h"

enum { CAPACITY = 64 * KIB, ERROR_IN_STDIO = -1 };

extern void *c_stdout __asm__("stdout") __attribute__((weak));
extern size_t c_fwrite(const void *, size_t, size_t, void *) __asm__("fwrite")
    __attribute__((weak));
extern int c_fflush(void *) __asm__("fflush") __attribute__((weak));

static struct {
    uint8_t *bytes; /* NULL until the first output */
    Word length, capacity;
    bool eager;
} output;

/* Without a C library, these names can only be the program's own. */
static bool has_stdio(void)
{
    return !sdt_process.freestanding && &c_stdout && c_fwrite && c_fflush;
}

static int empty_buffer(void)
{
    Bytes bytes = {output.bytes, output.length};
    int error = 0;
    if (!has_stdio())
        error = sdt_system_write(STANDARD_OUTPUT, bytes);
    else if (bytes.length > 0 && c_fwrite(bytes.start, bytes.length, 1, c_stdout) != 1)
        error = ERROR_IN_STDIO;
    output.length = 0;
    return error;
}

static void check(int error)
{
    if (error == ERROR_NO_SPACE)
        sdt_fail(NO_CALLER, MESSAGE_OUTPUT_FULL);
    if (error == ERROR_BROKEN_PIPE)
        sdt_fail(NO_CALLER, MESSAGE_OUTPUT_CLOSED);
    if (error)
        sdt_fail(NO_CALLER, MESSAGE_OUTPUT);
}

int sdt_try_flush(void)
{
    int error = empty_buffer();
    if (has_stdio() && c_fflush(NULL) != 0)
        return ERROR_IN_STDIO;
    return error;
}

/* As a destructor, it also runs when a C program exits. */
__attribute__((destructor)) void sdt_flush(void)
{
    check(sdt_try_flush());
}

__attribute__((cold, noinline)) static void make_room(void)
{
    if (output.bytes) {
        check(empty_buffer());
        return;
    }
    output.bytes = sdt_system_allocate(CAPACITY);
    output.capacity = CAPACITY;
    output.eager = has_stdio() || sdt_system_is_terminal(STANDARD_OUTPUT);
}

static inline void put_byte(uint8_t byte)
{
    if (output.length == output.capacity)
        make_room();
    output.bytes[output.length++] = byte;
}

static void put_bytes(Bytes bytes)
{
    for (Word done = 0; done < bytes.length;) {
        if (output.length == output.capacity)
            make_room();
        Word count = smaller(bytes.length - done, output.capacity - output.length);
        copy_bytes(output.bytes + output.length, bytes.start + done, count);
        output.length += count;
        done += count;
    }
}

static void put_int(int32_t value)
{
    Digits digits;
    put_bytes(sdt_format_int(&digits, value));
}

static void put_array(Array text)
{
    for (Word i = 0; i < length_of(text); i++)
        put_byte(words_at(text)[i]);
}

static inline void finish(void)
{
    if (output.eager)
        check(empty_buffer());
}

void sdt_print(String string)
{
    Bytes bytes = bytes_of_string(string);
    if (is_short(bytes) && output.capacity - output.length >= sizeof(Vector)) {
        copy_short(output.bytes + output.length, bytes);
        output.length += bytes.length;
    } else {
        put_bytes(bytes);
    }
    finish();
}

void sdt_print_int(int32_t value)
{
    put_int(value);
    finish();
}

void sdt_print_int_line(int32_t value)
{
    put_int(value);
    sdt_print_byte('\n');
}

void sdt_print_byte(int32_t code)
{
    put_byte(code);
    finish();
}

void sdt_print_array(Array text)
{
    put_array(text);
    finish();
}

void sdt_print_array_line(Array text)
{
    put_array(text);
    sdt_print_byte('\n');
}
