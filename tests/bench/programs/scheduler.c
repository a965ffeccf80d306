/* The twin of scheduler.tig. */
#include "twin.h"

enum { LEVELS = 4, POPULATION = 200 };

typedef struct task {
    int work, level, born, wakes, running;
    struct task *next;
} Task;

static struct queue {
    Task *first, *last;
} ready[LEVELS];
static Task *timers[POPULATION + 1];
static int now, idle = 4, finished, check, pending;

static void enqueue(Task *t)
{
    struct queue *q = &ready[t->level];
    t->next = NULL;
    if (q->first)
        q->last->next = t;
    else
        q->first = t;
    q->last = t;
}

static Task *most_urgent(void)
{
    for (int level = 0; level < LEVELS; level++) {
        Task *t = ready[level].first;
        if (t) {
            ready[level].first = t->next;
            return t;
        }
    }
    return NULL;
}

static void set_timer(Task *t, int delay)
{
    int i = ++pending;
    t->wakes = now + delay;
    for (; i > 1 && timers[i / 2]->wakes > t->wakes; i /= 2)
        timers[i] = timers[i / 2];
    timers[i] = t;
}

static Task *next_timer(void)
{
    Task *first = timers[1], *last = timers[pending--];
    int i = 1;
    while (2 * i <= pending) {
        int child = 2 * i;
        if (child < pending && timers[child + 1]->wakes < timers[child]->wakes)
            child++;
        if (timers[child]->wakes >= last->wakes)
            break;
        timers[i] = timers[child];
        i = child;
    }
    timers[i] = last;
    return first;
}

static void spawn(Task *t)
{
    *t = (Task){.work = random_below(60) + 1, .born = now};
    set_timer(t, random_below(1500));
}

static void dispatch(void)
{
    for (Task *t; idle > 0 && (t = most_urgent()); idle--) {
        t->running = min(t->work, 3 + 5 * t->level);
        set_timer(t, t->running);
    }
}

static void stop(Task *t)
{
    idle++;
    t->work -= t->running;
    t->running = 0;
    if (t->work == 0) {
        finished++;
        check = mix(check, now - t->born);
        spawn(t);
    } else if (random_below(3) == 0) {
        t->level = max(t->level - 1, 0);
        set_timer(t, random_below(400) + 10);
    } else {
        t->level = min(t->level + 1, LEVELS - 1);
        enqueue(t);
    }
}

int main(void)
{
    for (int i = 0; i < POPULATION; i++)
        spawn(allocate(sizeof(Task)));
    for (int n = readint(); n > 0; n--) {
        Task *t = next_timer();
        now = t->wakes;
        if (t->running)
            stop(t);
        else
            enqueue(t);
        dispatch();
    }
    show(finished);
    show(check);
}
