/* The process's arguments, environment and exit. */
#include "runtime/process.h"

#include "runtime/objects.h"
#include "runtime/system.h"

/* No other mapping lies this close below the top of the stack that Linux gives a process. */
enum { USUAL_STACK_BYTES = 8 * MIB };

Process sdt_process;

extern char **c_environment __asm__("__environ") __attribute__((weak));
extern void *only_in_glibc __asm__("__libc_stack_end") __attribute__((weak));

/* The array of arguments lies on the first stack, above every frame. */
static void remember(int count, char **arguments, char **environment)
{
    sdt_process.argument_count = count;
    sdt_process.arguments = arguments;
    sdt_process.environment = environment;
    if (!sdt_process.stack_top) {
        sdt_process.stack_top = (uintptr_t)arguments;
        sdt_process.stack_size = USUAL_STACK_BYTES;
    }
}

/* Linux lays out the count, the arguments, NULL and the environment, in that order. */
static void remember_from_environment(char **environment)
{
    char **arguments = environment - 1;
    uintptr_t count = 0;
    for (; (uintptr_t)arguments[-1] != count; arguments--)
        count++;
    remember((int)count, arguments, environment);
}

/* Both glibc and start.c give constructors the arguments of main. Other C libraries, such as musl,
 * give them nothing, but have the environment where Linux put it, unless it has been changed. The
 * priority puts this constructor before the program's sdt_init. */
__attribute__((constructor(101))) static void find_arguments(int count, char **arguments,
                                                             char **environment)
{
    sdt_test_processor();
    if (sdt_process.freestanding || &only_in_glibc)
        remember(count, arguments, environment);
    else if (&c_environment && (uintptr_t)c_environment > (uintptr_t)__builtin_frame_address(0))
        remember_from_environment(c_environment);
}

Bytes sdt_environment_value(const char *name)
{
    for (char **entry = sdt_process.environment; entry && *entry; entry++) {
        size_t i = 0;
        while (name[i] && name[i] == (*entry)[i])
            i++;
        if (!name[i] && (*entry)[i] == '=')
            return bytes_of_text(*entry + i + 1);
    }
    return bytes_of_text("");
}

static Array arguments_as(Address (*convert)(Bytes))
{
    Array array = sdt_new_array(sdt_process.argument_count, 0);
    for (int i = 0; i < sdt_process.argument_count; i++)
        words_at(array)[i] = convert(bytes_of_text(sdt_process.arguments[i]));
    return array;
}

Array sdt_arguments(void)
{
    return arguments_as(sdt_string_of_bytes);
}

Array sdt_argument_arrays(void)
{
    return arguments_as(sdt_array_of_bytes);
}

void sdt_exit(int32_t status)
{
    sdt_flush();
    sdt_system_exit(status);
}
