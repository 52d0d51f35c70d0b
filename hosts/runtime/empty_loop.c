/* A compiler leaves its hook out of a loop with nothing in it, such as `while (1) {}`. A timer
 * looks for the processor in such a loop, and runs the loop in its place. No emulated time passes
 * until then, so runs still repeat. */
#include <signal.h>
#include <sys/time.h>
#include <ucontext.h>

#include "hosts/runtime/inner.h"

enum { LOOK_EVERY_US = 10000, LONGEST_LOOP = 4 };

#if defined(__x86_64__)

static const uint8_t *next_instruction(const ucontext_t *context)
{
    return (const uint8_t *)context->uc_mcontext.gregs[REG_RIP];
}

/* Where a jump or a no-op leads; NULL for any other instruction. */
static const uint8_t *skip(const uint8_t *at)
{
    enum { NOP = 0x90, SHORT_JUMP = 0xEB, NEAR_JUMP = 0xE9 };
    if (at[0] == NEAR_JUMP) { /* as clang writes a short one without optimisation */
        const bool goes_back = at[2] == 0xFF && at[3] == 0xFF && at[4] == 0xFF;
        return goes_back ? at + 5 + at[1] - 256 : NULL;
    }
    if (at[0] == SHORT_JUMP) {
        return at + 2 + (int8_t)at[1];
    }
    return at[0] == NOP ? at + 1 : NULL;
}

#elif defined(__aarch64__)

static const uint8_t *next_instruction(const ucontext_t *context)
{
    return (const uint8_t *)context->uc_mcontext.pc;
}

static const uint8_t *skip(const uint8_t *at)
{
    const uint32_t nop = 0xD503201F, branch_here = 0x14000000, branch_back = 0x17FFFFFF;
    const uint32_t word = *(const uint32_t *)(const void *)at;
    if (word == branch_here || word == branch_back) {
        return word == branch_here ? at : at - sizeof word;
    }
    return word == nop ? at + sizeof word : NULL;
}

#else

static const uint8_t *next_instruction(const ucontext_t *context)
{
    (void)context;
    return NULL;
}

static const uint8_t *skip(const uint8_t *at)
{
    (void)at;
    return NULL;
}

#endif

/* An empty loop holds no lock and never ends, so this handler may call anything, and not return. */
static void look(int number, siginfo_t *info, void *context)
{
    (void)number;
    (void)info;
    const uint8_t *start = next_instruction(context);
    const uint8_t *at = start;
    for (int step = 0; at && step < LONGEST_LOOP; step++) {
        at = skip(at);
        while (at == start) {
            mcu_spend(MCU_CALL_CYCLES);
        }
    }
}

void empty_loops_start(void)
{
    const struct sigaction action = {.sa_sigaction = look,
                                     .sa_flags = SA_SIGINFO | SA_RESTART | SA_NODEFER};
    const struct timeval interval = {.tv_usec = LOOK_EVERY_US};
    sigaction(SIGVTALRM, &action, NULL);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){interval, interval}, NULL);
}
