#include "util/interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

#include "util/wall_time.h"

/* timeout(1) signals the command and then its group, so a prompt repeat is not a second request. */
enum { REPEAT_NS = 500000000 };

static atomic_int caught;
static atomic_ullong caught_ns;

static void note_signal(int number)
{
    const uint64_t now_ns = wall_time_ns();
    if (!caught) {
        caught_ns = now_ns;
        caught = number;
    } else if (now_ns - caught_ns > REPEAT_NS) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

void interrupt_catch(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++) {
        struct sigaction action = {0};
        sigaction(numbers[i], NULL, &action);
        if (numbers[i] == SIGHUP && action.sa_handler == SIG_IGN) {
            continue; /* under nohup */
        }
        action = (struct sigaction){.sa_handler = note_signal};
        sigaction(numbers[i], &action, NULL);
    }
}

int interrupt_requested(void)
{
    return caught;
}
