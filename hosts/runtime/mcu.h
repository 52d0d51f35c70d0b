/* The microcontroller under every firmware host: its run, its time, its pins and its I2C master.
 *
 * Firmware is compiled so that it calls in at each basic block (-fsanitize-coverage=trace-pc).
 * That gives it a cycle count, so any loop lets time pass and can be interrupted, at the same
 * place in every run. The processor runs a little ahead of the chip, which catches up before
 * anything could tell. */
#ifndef HOSTS_RUNTIME_MCU_H
#define HOSTS_RUNTIME_MCU_H

#include <stdarg.h>
#include <tvpemu_board.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(hidden)

#define MCU_US UINT64_C(1000)
#define MCU_MS UINT64_C(1000000)
#define MCU_NEVER UINT64_MAX
#define MCU_COUNT(array) (sizeof(array) / sizeof *(array))

/* ---- What each host defines ---- */

typedef struct {
    int (*find_pin)(const char *name); /* MCU_NO_PIN if there is none */
    const char *pins_example;
    void (*start)(void); /* may be NULL */
} mcu_host_info;

extern const mcu_host_info mcu_host;

/* ---- The run ---- */

/* Opens the board on first use. NULL once the run has ended. */
tvpemu_board *mcu_board(void);
/* Judges the run as it stands, and exits. */
__attribute__((noreturn)) void mcu_end(void);
/* The firmware has crashed or restarted. The run ends with status 1. */
__attribute__((noreturn, format(printf, 1, 2))) void mcu_abort(const char *format, ...);
/* Adds a cause to the summary, once for each name. It fails the run under --strict. */
__attribute__((format(printf, 3, 4))) void mcu_explain(const char *name, const char *fix,
                                                       const char *problem, ...);

/* ---- Time and interrupts ---- */

enum { MCU_CALL_CYCLES = 80, MCU_SETUP_CYCLES = 400 };

uint32_t mcu_mhz(void);
uint64_t mcu_now_ns(void);
uint64_t mcu_cycles(void);
/* Time that the processor spends. Interrupts may run. */
void mcu_spend(uint32_t cycles);
/* The same for a call to the host, which also shows that the firmware is not idle. */
void mcu_call(uint32_t cycles);
/* Brings the chip and the processor to the same time. No interrupt runs. */
void mcu_sync(void);
/* Returns at the deadline, or after an interrupt. */
void mcu_sleep(uint64_t deadline_ns);
void mcu_wait_until(uint64_t deadline_ns);
void mcu_delay(uint64_t duration_ns);

/* An interrupt. Handlers run in the order that they fall due, and do not nest. */
typedef struct mcu_event {
    void (*handler)(void *user);
    void *user;
    uint64_t due_ns;
    bool scheduled;
    struct mcu_event *next;
} mcu_event;

void mcu_schedule(mcu_event *event, uint64_t due_ns);
/* Makes it due now, unless it is scheduled already. A watcher of the board may call this. */
void mcu_raise(mcu_event *event);
void mcu_cancel(mcu_event *event);
/* Returns whether interrupts were masked before. */
bool mcu_mask(bool masked);
bool mcu_masked(void);
bool mcu_in_handler(void);
/* Whether an event is scheduled or a pin is watched. */
bool mcu_expects_interrupt(void);
/* From now on a watcher may raise events, so sleep in short steps. */
void mcu_sleep_lightly(void);
/* `poll` runs before each basic block and each call to the host. */
void mcu_set_poll(void (*poll)(void));

/* ---- Pins ---- */

enum { MCU_NO_PIN = -1, MCU_PINS = 176 };

typedef enum { MCU_INPUT = 0, MCU_OUTPUT, MCU_OPEN_DRAIN } mcu_direction;
typedef enum { MCU_FLOATING = 0, MCU_PULL_UP, MCU_PULL_DOWN } mcu_pull;
typedef enum {
    MCU_NO_TRIGGER = 0,
    MCU_RISING,
    MCU_FALLING,
    MCU_EITHER_EDGE,
    MCU_WHILE_LOW,
    MCU_WHILE_HIGH
} mcu_trigger;

/* These take no time, and ignore a pin that does not exist. */
void mcu_pin_direct(int pin, mcu_direction direction);
void mcu_pin_pull(int pin, mcu_pull pull);
void mcu_pin_write(int pin, bool high);
bool mcu_pin_read(int pin);
void mcu_pin_watch(int pin, mcu_trigger trigger, void (*handler)(void *user), void *user);
/* The pin that --pins wires to one of the chip's, or MCU_NO_PIN. */
int mcu_pin_wired_to(tvpemu_pin chip_pin);
/* The number after `prefix` in a pin's name, if it is below `count`; or MCU_NO_PIN. */
int mcu_pin_number(const char *name, const char *prefix, int count);

/* ---- The I2C master ---- */

typedef struct {
    uint32_t rate_hz;
    uint32_t timeout_us; /* the longest stretch */
    int scl, sda;        /* MCU_NO_PIN if the firmware does not say */
} mcu_i2c;

/* START or a repeated START. Until STOP, the other steps use this master's settings. */
tvpemu_result mcu_i2c_start(const mcu_i2c *master);
tvpemu_result mcu_i2c_address(const mcu_i2c *master, unsigned device, bool read);
tvpemu_result mcu_i2c_write(const uint8_t *bytes, size_t count);
tvpemu_result mcu_i2c_read(uint8_t *bytes, size_t count, bool acknowledge_last);
/* Returns `so_far`, or else the result of STOP. */
tvpemu_result mcu_i2c_stop(tvpemu_result so_far);
tvpemu_result mcu_i2c_recover(void);
/* Between START and STOP. */
bool mcu_i2c_is_busy(void);
/* A write, a read, or both with a repeated START; with neither, the address alone. Then STOP. */
tvpemu_result mcu_i2c_exchange(const mcu_i2c *master, unsigned device, const uint8_t *out,
                               size_t out_count, uint8_t *in, size_t in_count);

/* ---- Serial ports, which print on stdout ---- */

typedef struct {
    uint32_t baud;
    uint64_t empty_ns; /* when its last character will have left */
} mcu_uart;

/* Queues `count` characters, and waits until no more than `room` are still to be sent. */
void mcu_uart_pace(mcu_uart *uart, size_t count, size_t room);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
