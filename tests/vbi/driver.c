#include "tests/vbi/driver.h"

#include <string.h>

#include "board/capture/bt656/raster.h"
#include "tests/tvp5147/vbus.h"

static packet_list list;

void read_registers(bench *b, uint8_t address, uint8_t *values, size_t count)
{
    ck_assert_int_eq(tvpemu_i2c_read_registers(b->bus, b->device, address, values, count),
                     TVPEMU_OK);
}

void load_row(bench *b, unsigned format, const uint8_t row[VBI_ROW_BYTES])
{
    const unsigned address = 0x20 * format + 0x10;
    bench_write(b, 0xC5, address >> 8);
    bench_write(b, 0xC4, address & 0xFF);
    ck_assert_int_eq(tvpemu_i2c_write_registers(b->bus, b->device, 0xC3, row, VBI_ROW_BYTES),
                     TVPEMU_OK);
}

void load_ram(bench *b, row_table table)
{
    if (b->model == TVPEMU_TVP5147M1) {
        bench_write(b, 0xC0, 0x01);
        return;
    }
    bench_write(b, 0xD0, 0xFF);
    for (unsigned format = 0; format < SERVICE_COUNT; format++) {
        uint8_t row[VBI_ROW_BYTES];
        datasheet_row(table, format, row);
        load_row(b, format, row);
    }
}

static unsigned line_in_field(unsigned line, unsigned frame_lines)
{
    const unsigned offset = frame_lines == 625 ? 313 : 263;
    return line > offset ? line - offset : line;
}

unsigned service_format(tvpemu_model model, data_service service)
{
    static const uint8_t table_2_119[SERVICE_COUNT] = {0, 0, 0, 0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4};
    return model == TVPEMU_TVP5147M1 ? table_2_119[service] : service;
}

/* In the line's own entry if it has one, or else in the first that is free. */
static void set_general_mode(bench *b, unsigned line, unsigned field_bit, uint8_t mode)
{
    uint8_t entries[9][2];
    vbus_point(b, 0x800600);
    read_registers(b, 0xE1, entries[0], sizeof entries);
    int chosen = -1;
    for (int i = COUNT(entries) - 1; i >= 0; i--) {
        if (entries[i][1] == 0xFF) {
            chosen = i;
        } else if (entries[i][0] == line && (entries[i][1] & 0x08) == field_bit) {
            chosen = i;
            break;
        }
    }
    ck_assert_int_ge(chosen, 0);
    vbus_point(b, 0x800600 + 2 * chosen);
    bench_write(b, 0xE1, line);
    bench_write(b, 0xE1, mode | field_bit);
}

void set_line_mode(bench *b, unsigned line, uint8_t mode)
{
    const bool is_625 = bench_status(b).line_clocks == 1728;
    const unsigned in_field = line_in_field(line, is_625 ? 625 : 525);
    if (b->model == TVPEMU_TVP5147M1) {
        set_general_mode(b, in_field, in_field != line ? 0x08 : 0, mode);
        return;
    }
    bench_write(b, 0xD0 + 2 * (in_field + (is_625 ? 3 : 0) - 6) + (in_field != line), mode);
}

void run_to_line(bench *b, unsigned line)
{
    for (int tries = 0; tries < 3 * 625; tries++) {
        const tvpemu_status status = bench_status(b);
        tvpemu_run(b->chip, status.line_clocks - status.line_clock);
        if (bench_status(b).line == line) {
            return;
        }
    }
    ck_abort_msg("line %u never came", line);
}

void run_frames(bench *b, int frames)
{
    for (int frame = 0; frame < frames; frame++) {
        run_to_line(b, 1);
    }
}

/* Returns its size. */
static int take_packet(const bench *b, const uint8_t *bytes, int available, int after_line)
{
    ck_assert(list.count < MAX_PACKETS && available >= 12);
    test_packet *packet = &list.packet[list.count++];
    packet->size = 4 * ((bytes[5] & 0x3F) + 2);
    packet->after_line = after_line;
    packet->model = b->model;
    ck_assert(packet->size <= available && packet->size <= MAX_PACKET_BYTES);
    memcpy(packet->bytes, bytes, packet->size);
    return packet->size;
}

const packet_list *drain_fifo(bench *b)
{
    uint8_t bytes[512];
    const int count = 2 * bench_read(b, b->model == TVPEMU_TVP5147M1 ? 0xBC : 0xC7);
    if (count > 0) {
        read_registers(b, b->model == TVPEMU_TVP5147M1 ? 0xE2 : 0xB0, bytes, count);
    }
    list.count = 0;
    for (int at = 0; at < count;) {
        at += take_packet(b, &bytes[at], count - at, 0);
    }
    return &list;
}

/* Spans start at the EAV when the chip is run a line at a time. */
static void look_after_eav(void *user, const tvpemu_span *span)
{
    enum { EAV_BYTES = 4 };
    const bench *b = user;
    if (span->line_clock == 0 && span->count > EAV_BYTES + MAX_PACKET_BYTES &&
        span->y[EAV_BYTES] == 0) {
        uint8_t bytes[MAX_PACKET_BYTES];
        bt656_top_bytes(bytes, &span->y[EAV_BYTES], sizeof bytes,
                        tvpemu_describe(b->model)->bus_bits - 8);
        take_packet(b, bytes, sizeof bytes, span->line - 1);
    }
}

const packet_list *watch_video_port(bench *b, int frames)
{
    run_to_line(b, 1);
    list.count = 0;
    tvpemu_observe(
        b->chip,
        &(tvpemu_observer){.size = sizeof(tvpemu_observer), .user = b, .span = look_after_eav});
    run_frames(b, frames);
    tvpemu_observe(b->chip, NULL);
    return &list;
}

int packet_line(const test_packet *packet)
{
    return (packet->bytes[7] & 3) << 8 | packet->bytes[6];
}

static uint8_t nep_ep(unsigned value)
{
    const unsigned even_parity = __builtin_popcount(value & 0x3F) % 2;
    return !even_parity << 7 | even_parity << 6 | (value & 0x3F);
}

void assert_packet(const test_packet *packet, unsigned frame_lines, unsigned line, unsigned format,
                   const uint8_t *data, int count)
{
    static const uint8_t data_ids[2][2] = {{0x91, 0x53}, {0x55, 0x97}};
    const unsigned in_field = line_in_field(line, frame_lines);
    const int dwords = (count + 1 + 3) / 4;
    uint8_t expected[MAX_PACKET_BYTES] = {
        0x00,           0xFF,           0xFF,        data_ids[in_field != line][in_field >= 24],
        nep_ep(format), nep_ep(dwords), line & 0xFF, line >> 8};
    memcpy(&expected[8], data, count);
    unsigned sum = 0;
    for (int i = 3; i < 8 + count; i++) {
        sum += expected[i];
    }
    const bool plain_tail = packet->model == TVPEMU_TVP5147M1;
    memset(&expected[8 + count], plain_tail ? 0x00 : 0x80, sizeof expected - 8 - count);
    expected[8 + count] = plain_tail ? sum & 0xFF : nep_ep(sum);
    ck_assert_int_eq(packet->size, 4 * (dwords + 2));
    ck_assert_mem_eq(packet->bytes, expected, packet->size);
}

void wait_for_lock(bench *b)
{
    const uint8_t status = b->model == TVPEMU_TVP5147M1 ? 0x3A : 0x88;
    for (int ms = 0; (bench_read(b, status) & 0x06) != 0x06; ms += 10) {
        ck_assert_msg(ms < 500, "the chip did not lock");
        bench_wait_ms(b, 10);
    }
    run_frames(b, 2);
}

bench *start_locked(tvpemu_model model, const char *recipe)
{
    bench *b = bench_start(model, NULL);
    load_ram(b, TABLE_SLES213);
    bench_plug(b, 0, recipe);
    wait_for_lock(b);
    return b;
}

int line_of_interrupt(bench *b, uint8_t clear, uint8_t status, uint8_t bit)
{
    run_to_line(b, 500);
    bench_write(b, clear, bit);
    for (int i = 0; i < 500; i++) {
        tvpemu_run(b->chip, 1716);
        if (tvpemu_peek(b->chip, status) & bit) {
            return bench_status(b).line;
        }
    }
    return 0;
}
