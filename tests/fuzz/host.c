/* Stands in for the operating system. fuzz.mk renames the tools' calls of exit, read, write and so
 * on to the hosted_ functions here. Streams are text in memory, exit is a long jump, and when a
 * tool ends its memory is taken back and its variables get their first values again. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for MAP_ANONYMOUS */

#include "host.h"

#include <errno.h>
#include <sanitizer/asan_interface.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    MAX_WORDS = 16,
    MAX_BLOCKS = 4096,
    OPENED_FILE = 3,
    LARGEST_MAPPING = 4 << 20, /* sdt-run makes do, and its programs cannot fill the machine */
    LARGE_BLOCK = 16 << 20,    /* mapped: AddressSanitizer would take long to mark it */
};

/* What any named file holds, unless another text is set: the input of a running program. */
static char file_text[] = "3 -2147483648\n12 words\r\n\xEF\xBB\xBF+7 99999999999";

typedef struct {
    void *start;
    size_t mapped; /* its size if it is from mmap; 0 if from malloc */
} Block;

static struct {
    Text file;
    Text unread[OPENED_FILE + 1]; /* by descriptor */
    FILE *output, *messages;
    Block blocks[MAX_BLOCKS];
    int block_count;
    jmp_buf ended;
    int status;
} process;

FILE *hosted_stderr;
_Noreturn void hosted_exit(int status);
int hosted_open(const char *path, int flags);
int hosted_close(int descriptor);
int hosted_isatty(int descriptor);
ssize_t hosted_read(int descriptor, void *buffer, size_t size);
ssize_t hosted_write(int descriptor, const void *buffer, size_t size);
void *hosted_malloc(size_t size);
void *hosted_realloc(void *start, size_t size);
void hosted_free(void *start);
void *hosted_mmap(void *hint, size_t size);
int hosted_munmap(void *start);

void hosted_exit(int status)
{
    process.status = status;
    longjmp(process.ended, 1);
}

void host_set_file(Text text)
{
    process.file = text;
}

int hosted_open(const char *path, int flags)
{
    (void)path, (void)flags;
    process.unread[OPENED_FILE] =
        process.file.data ? process.file : (Text){file_text, strlen(file_text)};
    return OPENED_FILE;
}

int hosted_close(int descriptor)
{
    (void)descriptor;
    return 0;
}

int hosted_isatty(int descriptor)
{
    (void)descriptor;
    return 0;
}

/* Gives about half of what is left, as a pipe might, so that readers meet the end of a buffer. */
ssize_t hosted_read(int descriptor, void *buffer, size_t size)
{
    Text *unread = &process.unread[descriptor];
    size_t count = (unread->length + 1) / 2 < size ? (unread->length + 1) / 2 : size;
    memcpy(buffer, unread->data, count);
    *unread = (Text){unread->data + count, unread->length - count};
    return (ssize_t)count;
}

ssize_t hosted_write(int descriptor, const void *buffer, size_t size)
{
    FILE *stream = descriptor == STDOUT_FILENO ? process.output : process.messages;
    return (ssize_t)fwrite(buffer, 1, size, stream);
}

static void *remember(Block block)
{
    if (process.block_count == MAX_BLOCKS)
        abort();
    process.blocks[process.block_count++] = block;
    return block.start;
}

static Block forget(void *start)
{
    for (int i = process.block_count - 1; i >= 0; i--) {
        Block block = process.blocks[i];
        if (block.start == start) {
            process.blocks[i] = process.blocks[--process.block_count];
            return block;
        }
    }
    return (Block){start};
}

static void *map(size_t size)
{
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    return remember((Block){mmap(NULL, size, PROT_READ | PROT_WRITE, flags, -1, 0), size});
}

/* An arena's marks would outlive the mapping. It always marks the end of a chunk. */
static void unmap(Block block)
{
    if (__asan_address_is_poisoned((char *)block.start + block.mapped - 1))
        __asan_unpoison_memory_region(block.start, block.mapped);
    munmap(block.start, block.mapped);
}

void *hosted_malloc(size_t size)
{
    return size >= LARGE_BLOCK ? map(size) : remember((Block){malloc(size)});
}

void *hosted_realloc(void *start, size_t size)
{
    if (!start)
        return hosted_malloc(size);
    Block old = forget(start);
    if (!old.mapped)
        return remember((Block){realloc(start, size)});
    void *moved = memcpy(malloc(size), start, size < old.mapped ? size : old.mapped);
    unmap(old);
    return remember((Block){moved});
}

void hosted_free(void *start)
{
    Block block = forget(start);
    if (block.mapped)
        unmap(block);
    else
        free(start);
}

void *hosted_mmap(void *hint, size_t size)
{
    (void)hint;
    errno = ENOMEM;
    return size > LARGEST_MAPPING ? MAP_FAILED : map(size);
}

int hosted_munmap(void *start)
{
    hosted_free(start);
    return 0;
}

/* The linker defines these at the ends of the section that holds the tools' variables. */
extern long variables_start[] __asm__("__start_hosted_data");
extern long variables_end[] __asm__("__stop_hosted_data");

#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))

/* Not memcpy, which would report the gaps between variables. */
UNCHECKED static void copy_unchecked(volatile long *to, const long *from, size_t count)
{
    for (size_t i = 0; i < count; i++)
        to[i] = from[i];
}

static void restore_variables(void)
{
    static long *first_values;
    size_t count = ((uintptr_t)variables_end - (uintptr_t)variables_start) / sizeof(long);
    if (!first_values) {
        first_values = calloc(count, sizeof(long));
        copy_unchecked(first_values, variables_start, count);
    }
    copy_unchecked(variables_start, first_values, count);
}

static int call_main(Main *tool, char *command)
{
    char *words[MAX_WORDS + 1] = {0};
    int count = 0;
    for (char *word = strtok(command, " "); word && count < MAX_WORDS; word = strtok(NULL, " "))
        words[count++] = word;
    if (setjmp(process.ended) == 0)
        hosted_exit(tool(count, words));
    return process.status;
}

Outcome host_run(Main *tool, const char *command, Text input)
{
    Outcome outcome = {0};
    char *words = strdup(command);
    restore_variables();
    process.unread[STDIN_FILENO] = input;
    process.output = open_memstream(&outcome.output.data, &outcome.output.length);
    process.messages = open_memstream(&outcome.messages.data, &outcome.messages.length);
    hosted_stderr = process.messages;

    outcome.status = call_main(tool, words);

    fclose(process.output);
    if (hosted_stderr != process.messages) /* the tool has made a stream of its own */
        fclose(hosted_stderr);
    fclose(process.messages);
    while (process.block_count > 0)
        hosted_free(process.blocks[process.block_count - 1].start);
    free(words);
    return outcome;
}

void outcome_free(Outcome *outcome)
{
    free(outcome->output.data);
    free(outcome->messages.data);
}
