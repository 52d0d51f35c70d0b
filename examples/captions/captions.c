/* A caption driver for the TVP5150AM1: it sleeps until INTREQ, drains the FIFO at 400 kHz, and
 * prints the text of line 21.
 *
 *     tvpemu gen --caption "Hello, world" --frames 40 -o - | captions
 */
#include <stdio.h>
#include <stdlib.h>
#include <tvpemu.h>

enum { DEVICE = 0x5C, PACKET_BYTES = 12, FIFO_BYTES = 512 };

static tvpemu_chip *chip;
static tvpemu_bus *bus;

static void check(tvpemu_result result)
{
    if (result != TVPEMU_OK) {
        fprintf(stderr, "captions: %s\n", tvpemu_result_text(result));
        exit(2);
    }
}

/* ---- The driver --------------------------------------------------------------------------- */

static void write_register(uint8_t address, uint8_t value)
{
    check(tvpemu_i2c_write_registers(bus, DEVICE, address, &value, 1));
}

static void start_slicer(void)
{
    /* Table 3-13, "CC, NTSC". */
    static const uint8_t row[16] = {0xAA, 0x2A, 0xFF, 0x3F, 0x04, 0x51, 0x6E, 0x02,
                                    0x69, 0x8C, 0x09, 0x00, 0x00, 0x00, 0x27, 0x00};
    write_register(0xD0, 0xFF); /* the one line mode that a reset leaves on */
    write_register(0xC4, 0xF0); /* RAM address 20h x 7 + 10h */
    write_register(0xC5, 0x00);
    check(tvpemu_i2c_write_registers(bus, DEVICE, 0xC3, row, sizeof row));
    write_register(0xEE, 0xC7); /* line 21, field 1: captions to the FIFO, without nulls */
    write_register(0xC1, 0x01); /* the data interrupt */
    write_register(0x03, 0x21); /* INTREQ's pin is off after reset */
}

/* Control codes come twice. A carriage return or an end of caption ends the line. */
static void print_pair(int first, int second)
{
    static bool line_started;
    if (first >= ' ') {
        printf(second >= ' ' ? "%c%c" : "%c", first, second);
        line_started = true;
    } else if (first == 0x14 && (second == 0x2D || second == 0x2F) && line_started) {
        putchar('\n');
        line_started = false;
    }
}

static void handle_interrupt(void)
{
    uint8_t words;
    uint8_t fifo[FIFO_BYTES];
    /* Clear it first, so that a packet that comes during the reads raises it again. */
    write_register(0xC0, 0x01);
    check(tvpemu_i2c_read_registers(bus, DEVICE, 0xC7, &words, 1));
    const size_t bytes = 2 * (size_t)words;
    if (bytes > 0) {
        check(tvpemu_i2c_read_registers(bus, DEVICE, 0xB0, fifo, bytes));
    }
    for (size_t at = 0; at + PACKET_BYTES <= bytes; at += PACKET_BYTES) {
        print_pair(fifo[at + 8] & 0x7F, fifo[at + 9] & 0x7F); /* after the header; less parity */
    }
}

/* ---- The board ---------------------------------------------------------------------------- */

/* Takes what tvpemu gen writes: 16-bit samples at 27 MHz, with 6000 codes of sync. */
static size_t read_signal(void *file, int16_t *samples, size_t capacity)
{
    const int32_t sync_at_pin = tvpemu_describe(TVPEMU_TVP5150AM1)->nominal_sync;
    const size_t count = fread(samples, sizeof *samples, capacity, file);
    for (size_t i = 0; i < count; i++) {
        samples[i] = (int16_t)(samples[i] * sync_at_pin / 6000);
    }
    return count;
}

int main(void)
{
    check(tvpemu_create(NULL, &chip));
    check(tvpemu_bus_create(
        &(tvpemu_bus_options){.size = sizeof(tvpemu_bus_options), .rate_hz = 400000}, &bus));
    check(tvpemu_bus_attach(bus, chip));
    check(tvpemu_plug(
        chip, 0,
        &(tvpemu_signal){sizeof(tvpemu_signal), UINT64_C(27000000000), read_signal, stdin}));
    tvpemu_bus_wait(bus, tvpemu_describe(TVPEMU_TVP5150AM1)->ready_ns);

    start_slicer();
    while (!feof(stdin) && !ferror(stdin)) {
        if (tvpemu_sense(chip, TVPEMU_PIN_INTREQ) == TVPEMU_LOW) {
            handle_interrupt();
        }
        tvpemu_bus_wait(bus, 100000);
    }

    tvpemu_review(chip);
    const tvpemu_finding *finding = tvpemu_finding_at(chip, 0);
    const bool broke_a_rule = finding != NULL;
    if (broke_a_rule) {
        fprintf(stderr, "captions: %s: %s\n", finding->name, finding->problem);
    }
    tvpemu_bus_destroy(bus);
    tvpemu_destroy(chip);
    return broke_a_rule;
}
