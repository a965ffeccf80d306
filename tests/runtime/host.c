/* A C program with its own main and the C library, which uses the runtime without start.o. */
#include "runtime/memory.h"

#include <pthread.h>
#include <stdio.h>

/* Holds `kept` on this thread's stack while allocating the given number of megabytes. */
static void *keep_during_garbage(void *megabytes)
{
    Array kept = sdt_new_int_array(250, 7);
    for (int i = 0; i < *(int *)megabytes * 1000; i++)
        sdt_new_int_array(250, -1);
    sdt_print_int((int32_t)words_at(kept)[249]);
    return NULL;
}

int main(void)
{
    printf("main ");
    keep_during_garbage(&(int){200});
    printf(" thread ");
    pthread_t thread;
    if (pthread_create(&thread, NULL, keep_during_garbage, &(int){20}) != 0)
        return 1;
    pthread_join(thread, NULL);
    sdt_print_int_line((int32_t)length_of(sdt_arguments()));
    return 3;
}
