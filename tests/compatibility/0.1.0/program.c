/* A program written for release 0.1.0, which uses each of its structs. It must never be edited to
 * suit a later release. It reads `tvpemu gen --standard pal -o -` and prints what it sees. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tvpemu.h"

enum { DEVICE = 0x5D, ACTIVE_CLOCK = 288, GENERATED_SYNC = 6000 };

typedef struct {
    uint64_t clocks;
    unsigned writes;
    unsigned white;
} seen;

static void check(tvpemu_result result)
{
    if (result != TVPEMU_OK) {
        fprintf(stderr, "%s\n", tvpemu_result_text(result));
        exit(EXIT_FAILURE);
    }
}

/* Each struct gets just its own bytes. Its members are zero, as the header asks, but the padding
 * after this release's last member holds dirt, as it may on the stack. */
#define DIRTY(type, last) dirty(sizeof(type), offsetof(type, last) + sizeof(((type *)0)->last))

static void *dirty(size_t size, size_t used)
{
    uint8_t *memory = calloc(1, size);
    if (!memory) {
        exit(EXIT_FAILURE);
    }
    memset(memory + used, 0xA5, -used % _Alignof(size_t));
    return memory;
}

static size_t read_signal(void *file, int16_t *samples, size_t capacity)
{
    const int32_t sync_at_pin = tvpemu_describe(TVPEMU_TVP5150AM1)->nominal_sync;
    const size_t count = fread(samples, sizeof *samples, capacity, file);
    for (size_t i = 0; i < count; i++) {
        samples[i] = (int16_t)(samples[i] * sync_at_pin / GENERATED_SYNC);
    }
    return count;
}

static void on_span(void *user, const tvpemu_span *span)
{
    seen *self = user;
    const uint32_t luma = ACTIVE_CLOCK + 2 * 45 + 1; /* the middle of the white bar */
    self->clocks += span->count;
    if (span->line == 100 && luma >= span->line_clock && luma - span->line_clock < span->count) {
        self->white = span->y[luma - span->line_clock];
    }
}

static void on_access(void *user, const tvpemu_access *access)
{
    ((seen *)user)->writes += access->write;
}

static void on_finding(void *user, const tvpemu_finding *finding)
{
    (void)user;
    printf("finding %s at %02x, value %02x\n", finding->name, finding->address, finding->value);
}

static tvpemu_chip *make_chip(seen *watched)
{
    tvpemu_chip *chip;
    tvpemu_options *options = DIRTY(tvpemu_options, i2csel);
    options->size = sizeof *options;
    options->model = TVPEMU_TVP5150AM1;
    options->kernels = TVPEMU_KERNELS_BEST;
    options->i2csel = true;
    check(tvpemu_create(options, &chip));
    free(options);
    const tvpemu_observer observer = {sizeof observer, watched, on_span, on_access, on_finding};
    check(tvpemu_observe(chip, &observer));
    const tvpemu_signal signal = {sizeof signal, UINT64_C(27000000000), read_signal, stdin};
    check(tvpemu_plug(chip, tvpemu_route_at(TVPEMU_TVP5150AM1, 0)->input[0], &signal));
    return chip;
}

static tvpemu_bus *make_bus(tvpemu_chip *chip)
{
    tvpemu_bus *bus;
    tvpemu_bus_options *options = DIRTY(tvpemu_bus_options, ignore_stretching);
    options->size = sizeof *options;
    options->rate_hz = 100000;
    options->timeout_us = 0;
    options->ignore_stretching = false;
    check(tvpemu_bus_create(options, &bus));
    free(options);
    check(tvpemu_bus_attach(bus, chip));
    return bus;
}

static void print_descriptions(void)
{
    tvpemu_register_info *row = DIRTY(tvpemu_register_info, is_port);
    tvpemu_field_info *field = DIRTY(tvpemu_field_info, maximum);
    if (tvpemu_describe_register(TVPEMU_TVP5150AM1, 0x09, row, sizeof *row) &&
        tvpemu_describe_field(TVPEMU_TVP5150AM1, 0x09, 0, field, sizeof *field)) {
        printf("09h resets to %02x, with field mask %02x\n", row->reset, field->mask);
    }
    free(row);
    free(field);
    printf("%s has %u bits\n", tvpemu_describe(TVPEMU_TVP5147M1)->name,
           tvpemu_describe(TVPEMU_TVP5147M1)->bus_bits);
}

static void print_status(tvpemu_chip *chip)
{
    tvpemu_status *status = DIRTY(tvpemu_status, sync_height);
    status->size = sizeof *status;
    check(tvpemu_get_status(chip, status));
    printf("lock %d%d%d, PAL %d, %u lines\n", status->horizontal_lock, status->vertical_lock,
           status->colour_lock, status->standard == TVPEMU_PAL, status->frame_lines);
    free(status);
    const tvpemu_pins pins = tvpemu_step(chip);
    printf("driven %d, divider %u\n", pins.y_driven, pins.clock_divider);
}

int main(void)
{
    seen watched = {0};
    uint8_t id[2];
    print_descriptions();
    tvpemu_chip *chip = make_chip(&watched);
    tvpemu_bus *bus = make_bus(chip);
    tvpemu_bus_wait(bus, 200000000);
    check(tvpemu_i2c_read_registers(bus, DEVICE, 0x80, id, sizeof id));
    printf("id %02x %02x\n", id[0], id[1]);
    printf("cause %s\n", tvpemu_why_no_picture(chip, 0)->name);

    check(tvpemu_i2c_write_registers(bus, DEVICE, 0x03, &(uint8_t){0x09}, 1));
    check(tvpemu_i2c_write_registers(bus, DEVICE, 0x27, &(uint8_t){0x5A}, 1));
    tvpemu_bus_wait(bus, 100000000);
    print_status(chip);
    tvpemu_review(chip);
    printf("causes %d, more findings %d\n", tvpemu_why_no_picture(chip, 0) != NULL,
           tvpemu_finding_at(chip, 1) != NULL);
    printf("writes %u, every clock %d, white %d\n", watched.writes,
           watched.clocks == tvpemu_clocks(chip), abs((int)watched.white - 235) <= 2);
    tvpemu_bus_destroy(bus);
    tvpemu_destroy(chip);
    return EXIT_SUCCESS;
}
