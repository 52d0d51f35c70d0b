/* A firmware's run: opening the board, the ways to end, and the pace of its printing. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "hosts/runtime/inner.h"

enum { DEFAULT_MHZ = 160, MAX_MHZ = 1000, HALTED_MS = 50 };

static tvpemu_board *board;
static bool started;
static bool aborted;
static bool accessed; /* a register of the chip */

static const tvpemu_option host_options[] = {
    {.name = "pins",
     .value = "CHIP=FIRMWARE,...",
     .help = "wire the chip's pins to the firmware's"},
    {.name = "cpu-mhz", .value = "N", .help = "the speed of the firmware's processor"},
    {0},
};

bool run_is_unbounded(void)
{
    return !tvpemu_board_setting(board, "frames") && !tvpemu_board_setting(board, "preview");
}

static int close_board(void)
{
    tvpemu_board *closing = board;
    board = NULL;
    fflush(stdout);
    return tvpemu_board_close(closing);
}

/* The firmware has returned from main, or called exit. */
static void run_on(int status, void *unused)
{
    (void)unused;
    if (!board) {
        return;
    }
    if (status != 0) {
        char text[64];
        snprintf(text, sizeof text, "the firmware ended with status %d", status);
        tvpemu_board_complain(board, text);
    }
    tvpemu_board_wait_until(board, mcu_now_ns());
    tvpemu_board_settle(board);
    if (!run_is_unbounded()) {
        tvpemu_board_wait(board, MCU_NEVER);
    }
    const int verdict = close_board();
    if (verdict != status) {
        fflush(NULL);
        _exit(verdict);
    }
}

static void note_access(void *unused, const tvpemu_access *access)
{
    (void)unused;
    (void)access;
    accessed = true;
}

static uint32_t chosen_mhz(void)
{
    const char *text = tvpemu_board_setting(board, "cpu-mhz");
    if (!text) {
        return DEFAULT_MHZ;
    }
    const int mhz = mcu_pin_number(text, "", MAX_MHZ + 1);
    if (mhz < 1) {
        run_refuse("--cpu-mhz takes a whole number from 1 to %d, not '%s'", MAX_MHZ, text);
    }
    return (uint32_t)mhz;
}

/* Before the firmware's own constructors, unless one of those needs the board first. */
__attribute__((constructor(200))) static void start(void)
{
    if (started) {
        return;
    }
    started = true;
    const tvpemu_board_options options = {.size = sizeof options,
                                          .flags = TVPEMU_BOARD_PRINT | TVPEMU_BOARD_CATCH_SIGNALS,
                                          .host_options = host_options};
    char why[TVPEMU_MESSAGE_BYTES];
    board = tvpemu_board_open(&options, why, sizeof why);
    if (!board) {
        fprintf(stderr, "tvpemu: %s\n", why);
        exit(TVPEMU_BAD_INPUT);
    }
    if (tvpemu_board_holds_stdout(board)) {
        stdout = stderr;
    } else {
        setvbuf(stdout, NULL, _IOLBF, 0);
    }
    tvpemu_board_watch(board,
                       &(tvpemu_watcher){.size = sizeof(tvpemu_watcher), .access = note_access});
    on_exit(run_on, NULL);
    clock_start(chosen_mhz());
    empty_loops_start();
    pins_start(tvpemu_board_setting(board, "pins"));
    if (mcu_host.start) {
        mcu_host.start();
    }
}

tvpemu_board *mcu_board(void)
{
    start();
    return board;
}

void mcu_end(void)
{
    if (!board) {
        _exit(TVPEMU_CHECK_FAILED); /* from a destructor, which must not call exit again */
    }
    if (mcu_masked() && clock_idle_ns() > HALTED_MS * MCU_MS) {
        tvpemu_board_complain(board, "the firmware halted with interrupts disabled, as an error "
                                     "handler does; see which call before that failed");
    } else if (!accessed && !i2c_was_used() && !aborted && tvpemu_board_stopped(board) &&
               !tvpemu_board_failed(board)) {
        tvpemu_board_warn(board, "the run ended before the firmware had used I2C; if it "
                                 "starts with a long delay, give more --frames");
    }
    exit(close_board());
}

void mcu_abort(const char *format, ...)
{
    char text[TVPEMU_MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    tvpemu_board_complain(mcu_board(), text);
    aborted = true;
    tvpemu_board_settle(board);
    mcu_end();
}

void run_refuse(const char *format, ...)
{
    char text[TVPEMU_MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    tvpemu_board_fail(board, text);
    exit(close_board());
}

void mcu_explain(const char *name, const char *fix, const char *problem, ...)
{
    char text[TVPEMU_MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, problem);
    vsnprintf(text, sizeof text, problem, arguments);
    va_end(arguments);
    tvpemu_board_explain(mcu_board(), name, text, fix, false);
}

void mcu_uart_pace(mcu_uart *uart, size_t count, size_t room)
{
    enum { BITS_PER_CHARACTER = 10 };
    const uint64_t each_ns = uart->baud ? BITS_PER_CHARACTER * MCU_MS * 1000 / uart->baud : 0;
    mcu_call(MCU_CALL_CYCLES);
    const uint64_t now_ns = mcu_now_ns();
    uart->empty_ns = (uart->empty_ns > now_ns ? uart->empty_ns : now_ns) + count * each_ns;
    if (uart->empty_ns > room * each_ns) {
        mcu_wait_until(uart->empty_ns - room * each_ns);
    }
}
