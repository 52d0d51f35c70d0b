/* A chip on a bus, with a signal generator and a logic analyser. Anything that goes wrong fails
 * the test. */
#ifndef TESTS_SUPPORT_BENCH_H
#define TESTS_SUPPORT_BENCH_H

#include "board/signals/source.h"
#include "emu/tvpemu.h"
#include "tests/support/test.h"

enum {
    BENCH_MAX_ROUTES = 64,
    BENCH_MAX_CLOCKS = 1728,
    BENCH_MAX_LINES = 625,
    BENCH_ACTIVE_CLOCKS = 1440,
    BENCH_SETTLE_MS = 300, /* from reset to settled levels */
    BENCH_QUICK_MS = 140,
};

/* The pins over one line, from where an uncropped EAV starts. */
typedef struct {
    int clocks;
    bool y_driven;
    bool c_driven;
    uint32_t driven; /* at the last clock */
    uint32_t period_fs;
    uint16_t y[BENCH_MAX_CLOCKS];
    uint16_t c[BENCH_MAX_CLOCKS];
    uint32_t high[BENCH_MAX_CLOCKS];
} bench_line;

typedef struct {
    tvpemu_model model;
    tvpemu_chip *chip;
    tvpemu_bus *bus;
    bool owns_bus;
    uint8_t device;
    source *signals[BENCH_MAX_ROUTES];
    bench_line line[BENCH_MAX_LINES + 1]; /* by BT.470 number; filled by bench_capture */
} bench;

/* Just out of reset, and ready for I2C. */
bench *bench_open(tvpemu_model model);
/* The same with this strap, and on `bus` unless that is NULL. Close the bus's first chip last. */
bench *bench_open_at(tvpemu_model model, bool i2csel, tvpemu_bus *bus);
bench *bench_open_with(const tvpemu_options *options, tvpemu_bus *bus);
/* With `recipe` on the first route of its kind, that route selected, the outputs on and the levels
 * settled. With no recipe, only the outputs are turned on. */
bench *bench_start(tvpemu_model model, const char *recipe);
/* The same, waiting only this long. A clean signal has locked and settled by BENCH_QUICK_MS. */
bench *bench_start_for(tvpemu_model model, const char *recipe, double settle_ms);
void bench_close(bench *b);

/* `recipe` is the gen command's options; NULL unplugs. This does not select the route. */
void bench_plug(bench *b, unsigned route, const char *recipe);
void bench_select(bench *b, unsigned route);
void bench_wait_ms(bench *b, double ms);
/* Pulses RESETB, and waits until the chip is ready for I2C. */
void bench_pulse_reset(bench *b);
tvpemu_status bench_status(const bench *b);

/* Over I2C. */
void bench_write(bench *b, uint8_t address, uint8_t value);
uint8_t bench_read(bench *b, uint8_t address);
/* As in "03=09 0d=47". NULL writes nothing. */
void bench_writes(bench *b, const char *writes);

/* Records the next 625 whole lines. It takes the chip's observer for that long. */
void bench_capture(bench *b);
/* Runs to the start of the next line, records that one only, and returns it. */
const bench_line *bench_capture_line(bench *b);
/* The same for the next line that has this number. */
const bench_line *bench_capture_at(bench *b, int number);

typedef enum { BENCH_Y, BENCH_CB, BENCH_CR } bench_component;

/* From a multiplexed line: the word for one pixel, and the mean over `count` from there. */
int bench_word(const bench_line *line, bench_component component, int pixel);
double bench_mean(const bench_line *line, bench_component component, int pixel, int count);
/* The peak of the best-fitting sine of that frequency, over the middle of the line. */
double bench_amplitude(const bench_line *line, bench_component component, double frequency_hz);
/* How far the 75% bars are from their BT.601 codes at worst, in 8-bit codes. */
double bench_bars_error(const bench *b, const bench_line *line);

bool bench_is_high(const bench_line *line, tvpemu_pin pin, int clock);
int bench_high_clocks(const bench_line *line, tvpemu_pin pin);
/* The first clock, 0 excepted, at which the pin has changed to that level; -1 if none. */
int bench_edge(const bench_line *line, tvpemu_pin pin, bool rising);
/* Where the first EAV or SAV starts; -1 if none. */
int bench_find_code(const bench_line *line, bool eav);

/* The names so far, each followed by a space. The text lasts until the next call. */
const char *bench_findings(bench *b);
const char *bench_causes(const bench *b); /* of no picture, or of a spoilt one */

#endif
