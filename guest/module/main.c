// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* The board that an emulated video decoder hangs on: an I2C adapter, GPIOs with an interrupt, and a
 * capture bridge. A tick keeps the chip's time up with the guest's, and brings the news. */
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/sysrq.h>

#include "board.h"

enum { TICK_NS = 1000000 };

static struct hrtimer ticker;

/* The stacks of the blocked tasks, and of the one that the tick has interrupted. */
static void show_what_is_stuck(void)
{
    console_verbose();
    handle_sysrq('w');
    if (!is_idle_task(current)) {
        dump_stack();
    }
}

static enum hrtimer_restart tick(struct hrtimer *timer)
{
    const u32 news = link_tell(LINK_TICK, pins_trigger(), 0);
    if (news & LINK_HUNG) {
        show_what_is_stuck();
    }
    pins_tick(news);
    capture_tick(news);
    hrtimer_forward_now(timer, TICK_NS);
    return HRTIMER_RESTART;
}

static int __init board_init(void)
{
    static struct platform_driver *const drivers[] = {&pins_driver, &adapter_driver,
                                                      &capture_driver};
    int error = link_open();
    error = error ?: channels_register();
    error = error ?: platform_register_drivers(drivers, 3);
    if (error) {
        panic("tvpemu: the board's module cannot start: error %d", error);
    }
    hrtimer_init(&ticker, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
    ticker.function = tick;
    hrtimer_start(&ticker, TICK_NS, HRTIMER_MODE_REL_HARD);
    return 0;
}
module_init(board_init);

MODULE_DESCRIPTION("The board of tvpemu linux");
MODULE_LICENSE("Dual MIT/GPL");
