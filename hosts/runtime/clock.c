/* The processor's time and its interrupts. */
#include <errno.h>

#include "hosts/runtime/inner.h"

enum {
    BLOCK_CYCLES = 8,
    INTERRUPT_CYCLES = 24,
    LEAD_US = 4, /* how far the processor may run ahead of the chip */
    IDLE_LIMIT_MS = 3000,
    REMINDER_MS = 30000
};

static struct {
    uint32_t mhz;
    uint64_t base_ns;
    uint64_t cycles; /* spent since base_ns */
    uint64_t lead_cycles;
    uint64_t longest_sleep_ns;
    uint64_t last_call_ns;
    bool unbounded;
    bool reminded;
    bool masked;
    bool in_handler;
    mcu_event *events; /* the soonest first */
    void (*poll)(void);
} cpu = {.mhz = 1};

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

void clock_start(uint32_t mhz)
{
    cpu.mhz = mhz;
    cpu.lead_cycles = (uint64_t)LEAD_US * mhz;
    cpu.longest_sleep_ns = MCU_MS;
    cpu.base_ns = cpu.last_call_ns = tvpemu_time_ns(tvpemu_board_chip(mcu_board()));
    cpu.unbounded = run_is_unbounded();
}

uint32_t mcu_mhz(void)
{
    mcu_board();
    return cpu.mhz;
}

uint64_t mcu_now_ns(void)
{
    return cpu.base_ns + cpu.cycles * MCU_US / cpu.mhz;
}

uint64_t mcu_cycles(void)
{
    return mcu_now_ns() * cpu.mhz / MCU_US;
}

uint64_t clock_idle_ns(void)
{
    return mcu_now_ns() - cpu.last_call_ns;
}

void mcu_sync(void)
{
    enum { CHIP_CLOCK_NS = 45 }; /* the chip stops at its next edge, which is no time of ours */
    tvpemu_board *board = mcu_board();
    if (!board) {
        return;
    }
    const int firmware_errno = errno;
    cpu.base_ns = mcu_now_ns();
    cpu.cycles = 0;
    const uint64_t chip_ns = tvpemu_time_ns(tvpemu_board_chip(board));
    if (chip_ns > cpu.base_ns + CHIP_CLOCK_NS) {
        cpu.base_ns = chip_ns;
    }
    if (!tvpemu_board_wait_until(board, cpu.base_ns)) {
        mcu_end();
    }
    if (cpu.unbounded && !cpu.reminded && cpu.base_ns > REMINDER_MS * MCU_MS) {
        cpu.reminded = true;
        tvpemu_board_warn(board, "the firmware is still running; Ctrl-C ends the run, and so "
                                 "would --frames N in TVPEMU_OPTIONS");
    }
    errno = firmware_errno;
}

static void end_if_idle(void)
{
    if (cpu.unbounded && clock_idle_ns() > IDLE_LIMIT_MS * MCU_MS && mcu_board()) {
        mcu_end();
    }
}

void mcu_cancel(mcu_event *event)
{
    event->scheduled = false;
    for (mcu_event **link = &cpu.events; *link; link = &(*link)->next) {
        if (*link == event) {
            *link = event->next;
            break;
        }
    }
}

void mcu_schedule(mcu_event *event, uint64_t due_ns)
{
    mcu_cancel(event);
    mcu_event **link = &cpu.events;
    while (*link && (*link)->due_ns <= due_ns) {
        link = &(*link)->next;
    }
    event->due_ns = due_ns;
    event->scheduled = true;
    event->next = *link;
    *link = event;
}

void mcu_raise(mcu_event *event)
{
    if (!event->scheduled) {
        mcu_schedule(event, mcu_now_ns());
    }
}

static uint64_t next_interrupt_ns(void)
{
    return cpu.events && !cpu.masked && !cpu.in_handler ? cpu.events->due_ns : MCU_NEVER;
}

static void take_interrupts(void)
{
    while (next_interrupt_ns() <= mcu_now_ns() && mcu_board()) {
        mcu_event *event = cpu.events;
        mcu_cancel(event);
        cpu.in_handler = true;
        cpu.cycles += INTERRUPT_CYCLES;
        event->handler(event->user);
        cpu.in_handler = false;
        mcu_sync();
    }
}

void mcu_spend(uint32_t cycles)
{
    if (cpu.poll) {
        cpu.poll();
    }
    cpu.cycles += cycles;
    if (cpu.cycles >= cpu.lead_cycles) {
        mcu_sync();
        take_interrupts();
        end_if_idle();
    }
}

/* The compiler puts a call to this in each of the firmware's basic blocks. */
void __sanitizer_cov_trace_pc(void);
void __sanitizer_cov_trace_pc(void)
{
    mcu_spend(BLOCK_CYCLES);
}

void mcu_call(uint32_t cycles)
{
    cpu.last_call_ns = mcu_now_ns();
    mcu_spend(cycles);
    take_interrupts();
}

void mcu_sleep(uint64_t deadline_ns)
{
    tvpemu_board *board = mcu_board();
    if (!board) {
        cpu.base_ns = deadline_ns; /* a destructor's delay */
        cpu.cycles = 0;
        return;
    }
    for (mcu_sync(); cpu.base_ns < least(deadline_ns, next_interrupt_ns()); mcu_sync()) {
        const uint64_t until_ns =
            least(least(deadline_ns, next_interrupt_ns()), cpu.base_ns + cpu.longest_sleep_ns);
        const uint32_t pins = pins_watched();
        if (pins && tvpemu_board_wait_for_change(board, pins, until_ns - cpu.base_ns)) {
            tvpemu_board_run(board, 2); /* for the watcher to see the edge */
        } else {
            cpu.base_ns = until_ns;
        }
        if (deadline_ns == MCU_NEVER) {
            end_if_idle();
        } else {
            cpu.last_call_ns = cpu.base_ns;
        }
    }
    take_interrupts();
}

void mcu_wait_until(uint64_t deadline_ns)
{
    while (mcu_now_ns() < deadline_ns) {
        mcu_sleep(deadline_ns);
    }
}

void mcu_delay(uint64_t duration_ns)
{
    mcu_call(BLOCK_CYCLES);
    mcu_wait_until(mcu_now_ns() + duration_ns);
}

bool mcu_mask(bool masked)
{
    const bool before = cpu.masked;
    cpu.masked = masked;
    take_interrupts();
    return before;
}

bool mcu_masked(void)
{
    return cpu.masked;
}

bool mcu_in_handler(void)
{
    return cpu.in_handler;
}

bool mcu_expects_interrupt(void)
{
    return cpu.events || pins_watched();
}

void mcu_sleep_lightly(void)
{
    cpu.longest_sleep_ns = LEAD_US * MCU_US;
}

void mcu_set_poll(void (*poll)(void))
{
    cpu.poll = poll;
}
