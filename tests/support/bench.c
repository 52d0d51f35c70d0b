#include "tests/support/bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board/signals/gen/gen.h"

bench *bench_open(tvpemu_model model)
{
    return bench_open_at(model, false, NULL);
}

bench *bench_open_at(tvpemu_model model, bool i2csel, tvpemu_bus *bus)
{
    const tvpemu_options options = {.size = sizeof options, .model = model, .i2csel = i2csel};
    return bench_open_with(&options, bus);
}

bench *bench_open_with(const tvpemu_options *options, tvpemu_bus *bus)
{
    const tvpemu_model model = options->model;
    bench *b = calloc(1, sizeof *b);
    ck_assert_ptr_nonnull(b);
    ck_assert_int_eq(tvpemu_create(options, &b->chip), TVPEMU_OK);
    b->bus = bus;
    b->owns_bus = !bus;
    ck_assert(bus || tvpemu_bus_create(NULL, &b->bus) == TVPEMU_OK);
    ck_assert_int_eq(tvpemu_bus_attach(b->bus, b->chip), TVPEMU_OK);
    b->model = model;
    b->device = tvpemu_describe(model)->i2c_address[options->i2csel];
    tvpemu_bus_wait(b->bus, tvpemu_describe(model)->ready_ns);
    return b;
}

static unsigned route_for(tvpemu_model model, const char *recipe)
{
    gen_recipe parsed;
    error err;
    ck_assert_msg(gen_recipe_parse(recipe, &parsed, &err), "%s", err.text);
    unsigned route = 0;
    while (tvpemu_route_at(model, route) && tvpemu_route_at(model, route)->kind != parsed.kind) {
        route++;
    }
    return route;
}

bench *bench_start(tvpemu_model model, const char *recipe)
{
    return bench_start_for(model, recipe, BENCH_SETTLE_MS);
}

bench *bench_start_for(tvpemu_model model, const char *recipe, double settle_ms)
{
    bench *b = bench_open(model);
    const tvpemu_write *write;
    for (unsigned i = 0; (write = tvpemu_startup_write(model, i)); i++) {
        bench_write(b, write->address, write->value);
    }
    if (recipe) {
        unsigned route = route_for(model, recipe);
        bench_plug(b, route, recipe);
        bench_select(b, route);
        bench_wait_ms(b, settle_ms);
    }
    return b;
}

void bench_close(bench *b)
{
    tvpemu_bus_destroy(b->owns_bus ? b->bus : NULL);
    tvpemu_destroy(b->chip);
    for (int route = 0; route < BENCH_MAX_ROUTES; route++) {
        source_close(b->signals[route]);
    }
    free(b);
}

void bench_plug(bench *b, unsigned route, const char *recipe)
{
    const tvpemu_route *wiring = tvpemu_route_at(b->model, route);
    ck_assert(wiring && route < BENCH_MAX_ROUTES);
    source **signal = &b->signals[route];
    for (unsigned wire = 0; *signal && wire < source_wire_count(*signal); wire++) {
        tvpemu_unplug(b->chip, wiring->input[wire]);
    }
    source_close(*signal);
    *signal = NULL;
    error err;
    ck_assert_msg(!recipe || gen_open_text(recipe, b->model, signal, &err), "%s", err.text);
    for (unsigned wire = 0; *signal && wire < source_wire_count(*signal); wire++) {
        ck_assert_int_eq(tvpemu_plug(b->chip, wiring->input[wire], &(*signal)->wire[wire]),
                         TVPEMU_OK);
    }
}

void bench_select(bench *b, unsigned route)
{
    const tvpemu_route *wiring = tvpemu_route_at(b->model, route);
    if (wiring->has_prepare) {
        bench_write(b, wiring->prepare.address, wiring->prepare.value);
    }
    bench_write(b, wiring->select.address, wiring->select.value);
}

void bench_wait_ms(bench *b, double ms)
{
    tvpemu_bus_wait(b->bus, (uint64_t)(ms * 1e6));
}

void bench_pulse_reset(bench *b)
{
    tvpemu_drive(b->chip, TVPEMU_PIN_RESETB, TVPEMU_LOW);
    bench_wait_ms(b, 0.1);
    tvpemu_drive(b->chip, TVPEMU_PIN_RESETB, TVPEMU_UNDRIVEN);
    tvpemu_bus_wait(b->bus, tvpemu_describe(b->model)->ready_ns);
}

tvpemu_status bench_status(const bench *b)
{
    tvpemu_status status = {.size = sizeof status};
    if (tvpemu_get_status(b->chip, &status) != TVPEMU_OK) {
        ck_abort_msg("no status");
    }
    return status;
}

void bench_write(bench *b, uint8_t address, uint8_t value)
{
    ck_assert_int_eq(tvpemu_i2c_write_registers(b->bus, b->device, address, &value, 1), TVPEMU_OK);
}

uint8_t bench_read(bench *b, uint8_t address)
{
    uint8_t value = 0;
    ck_assert_int_eq(tvpemu_i2c_read_registers(b->bus, b->device, address, &value, 1), TVPEMU_OK);
    return value;
}

void bench_writes(bench *b, const char *writes)
{
    while (writes && *writes) {
        char *end;
        uint8_t address = (uint8_t)strtoul(writes, &end, 16);
        ck_assert_msg(*end == '=', "bad write: %s", writes);
        bench_write(b, address, (uint8_t)strtoul(end + 1, &end, 16));
        writes = end;
    }
}

static void record(void *user, const tvpemu_span *span)
{
    bench_line *line = &((bench *)user)->line[span->line];
    line->clocks = span->line_clocks;
    line->y_driven = span->y_driven;
    line->c_driven = span->c_driven;
    line->driven = span->driven;
    line->period_fs = span->period_fs;
    memcpy(line->y + span->line_clock, span->y, span->count * sizeof *span->y);
    memcpy(line->c + span->line_clock, span->c, span->count * sizeof *span->c);
    for (uint32_t i = 0; i < span->count; i++) {
        line->high[span->line_clock + i] = span->timing[i] | span->steady;
    }
}

static void finish_line(bench *b)
{
    tvpemu_status status = bench_status(b);
    tvpemu_run(b->chip, status.line_clocks - status.line_clock);
}

static const bench_line *record_lines(bench *b, int count)
{
    if (bench_status(b).line_clock) {
        finish_line(b);
    }
    const bench_line *first = &b->line[bench_status(b).line];
    const tvpemu_observer observer = {.size = sizeof observer, .user = b, .span = record};
    tvpemu_observe(b->chip, &observer);
    for (int i = 0; i < count; i++) {
        finish_line(b);
    }
    tvpemu_observe(b->chip, NULL);
    return first;
}

void bench_capture(bench *b)
{
    record_lines(b, BENCH_MAX_LINES);
}

const bench_line *bench_capture_line(bench *b)
{
    return record_lines(b, 1);
}

const bench_line *bench_capture_at(bench *b, int number)
{
    int lines = 0;
    do {
        finish_line(b);
    } while (bench_status(b).line != number && ++lines < 2 * BENCH_MAX_LINES);
    ck_assert_int_eq(bench_status(b).line, number);
    return bench_capture_line(b);
}

int bench_word(const bench_line *line, bench_component component, int pixel)
{
    const uint16_t *active = line->y + line->clocks - BENCH_ACTIVE_CLOCKS;
    if (component == BENCH_Y) {
        return active[2 * pixel + 1];
    }
    return active[pixel / 2 * 4 + (component == BENCH_CR ? 2 : 0)];
}

double bench_mean(const bench_line *line, bench_component component, int pixel, int count)
{
    double sum = 0;
    for (int i = pixel; i < pixel + count; i++) {
        sum += bench_word(line, component, i);
    }
    return sum / count;
}

double bench_amplitude(const bench_line *line, bench_component component, double frequency_hz)
{
    enum { FIRST = 104, COUNT = 512 };
    const double mean = bench_mean(line, component, FIRST, COUNT);
    double cosine = 0;
    double sine = 0;
    double weights = 0;
    for (int i = 0; i < COUNT; i += component == BENCH_Y ? 1 : 2) {
        double hann = 1 - cos(2 * M_PI * i / COUNT);
        double level = hann * (bench_word(line, component, FIRST + i) - mean);
        cosine += level * cos(2 * M_PI * frequency_hz * i / 13.5e6);
        sine += level * sin(2 * M_PI * frequency_hz * i / 13.5e6);
        weights += hann;
    }
    return 2 * hypot(cosine, sine) / weights;
}

double bench_bars_error(const bench *b, const bench_line *line)
{
    static const uint8_t bars[3][8] = {
        [BENCH_Y] = {235, 162, 131, 112, 84, 65, 35, 16},
        [BENCH_CB] = {128, 44, 156, 72, 184, 100, 212, 128},
        [BENCH_CR] = {128, 142, 44, 58, 198, 212, 114, 128},
    };
    const int scale = 1 << (tvpemu_describe(b->model)->bus_bits - 8);
    double worst = 0;
    for (bench_component component = BENCH_Y; component <= BENCH_CR; component++) {
        for (int bar = 0; bar < 8; bar++) {
            double code = bench_mean(line, component, 90 * bar + 34, 24) / scale;
            worst = fmax(worst, fabs(code - bars[component][bar]));
        }
    }
    return worst;
}

bool bench_is_high(const bench_line *line, tvpemu_pin pin, int clock)
{
    return line->high[clock] & TVPEMU_PIN_BIT(pin);
}

int bench_high_clocks(const bench_line *line, tvpemu_pin pin)
{
    int count = 0;
    for (int clock = 0; clock < line->clocks; clock++) {
        count += bench_is_high(line, pin, clock);
    }
    return count;
}

int bench_edge(const bench_line *line, tvpemu_pin pin, bool rising)
{
    for (int clock = 1; clock < line->clocks; clock++) {
        if (bench_is_high(line, pin, clock) == rising &&
            bench_is_high(line, pin, clock - 1) != rising) {
            return clock;
        }
    }
    return -1;
}

int bench_find_code(const bench_line *line, bool eav)
{
    for (int clock = 0; clock + 4 <= line->clocks; clock++) {
        const uint16_t *word = line->y + clock;
        const int h_bit = word[0] == 0xFF ? 0x10 : word[0] == 0x3FF ? 0x40 : 0;
        if (h_bit && word[1] == 0 && word[2] == 0 && ((word[3] & h_bit) != 0) == eav) {
            return clock;
        }
    }
    return -1;
}

static char names[16384];

static void add_name(const char *name)
{
    size_t length = strlen(names);
    snprintf(names + length, sizeof names - length, "%s ", name);
}

const char *bench_findings(bench *b)
{
    tvpemu_review(b->chip);
    names[0] = '\0';
    for (unsigned i = 0; tvpemu_finding_at(b->chip, i); i++) {
        add_name(tvpemu_finding_at(b->chip, i)->name);
    }
    return names;
}

const char *bench_causes(const bench *b)
{
    names[0] = '\0';
    tvpemu_reason reason;
    for (unsigned i = 0; tvpemu_reason_at(b->chip, i, &reason, sizeof reason); i++) {
        if (reason.verdict != TVPEMU_GOOD_PICTURE) {
            add_name(reason.name);
        }
    }
    return names;
}
