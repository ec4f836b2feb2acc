/* The progress bar and Ctrl-C. */
#include "cli.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

enum { BAR_WIDTH = 30 };

static atomic_bool asked_to_stop;

double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void on_signal(int number)
{
    (void)number;
    asked_to_stop = true;
}

static bool interrupted(void *context)
{
    (void)context;
    return asked_to_stop;
}

static void draw_bar(void *context, const char *stage, double fraction)
{
    call *c = context;
    if (now() - c->last_drawn < 0.1)
        return;
    c->last_drawn = now();
    c->bar_visible = true;
    int filled = (int)(BAR_WIDTH * (fraction < 1 ? fraction : 1));
    fprintf(stderr, "\r[%.*s%*s] %s, %.1f s\033[K", filled, "##############################",
            BAR_WIDTH - filled, "", stage, now() - c->started);
}

void clear_bar(call *c)
{
    if (c->bar_visible)
        fputs("\r\033[K", stderr);
    c->bar_visible = false;
}

void watch(call *c, dgf_run *run)
{
    /* The first signal asks for the best result so far; a second ends the program. */
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = (int)SA_RESETHAND | SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    run->context = c;
    run->interrupted = interrupted;
    run->progress = !c->quiet && isatty(STDERR_FILENO) ? draw_bar : NULL;
    c->last_drawn = now();
}
