#include "tools/import/traffic.h"

#include <string.h>

static void write_transfer(bus_traffic *self, bool stopped)
{
    bus_transfer *transfer = &self->transfer;
    if (!transfer->continues_piece) {
        transfer->answered = transfer->bytes[0].answer != ANSWER_NACK && !self->failed;
    }
    self->failed = false;
    transfer->stopped = stopped;
    transfer->bit_s = self->bit_count ? self->bit_total_s / self->bit_count : 0;
    writer_transfer(&self->writer, transfer);
    transfer->continues_piece = !stopped;
    transfer->count = 0;
    self->bit_total_s = 0;
    self->bit_count = 0;
}

static uint8_t device_of(bus_traffic *self, uint8_t address)
{
    self->wide_addresses |= address >= BUS_ADDRESSES;
    return self->wide_addresses ? address >> 1 : address;
}

bool traffic_takes_data(const bus_traffic *self, const char *source)
{
    return !strncmp(source, self->source, sizeof self->source - 1);
}

bool traffic_takes_condition(const bus_traffic *self, const char *source)
{
    return !self->source_has_chip || traffic_takes_data(self, source);
}

bool traffic_takes_address(bus_traffic *self, const char *source, uint8_t address)
{
    const uint8_t device = device_of(self, address);
    if (!traffic_takes_condition(self, source)) {
        self->writer.skipped[device]++;
        return false;
    }
    snprintf(self->source, sizeof self->source, "%s", source);
    self->source_has_chip |= writer_is_chips_address(&self->writer, device);
    return true;
}

void traffic_start(bus_traffic *self, double time_s)
{
    self->started = true;
    self->start_s = time_s;
}

void traffic_stop(bus_traffic *self)
{
    if (self->open) {
        write_transfer(self, true);
    }
    self->open = self->started = false;
}

static void append(bus_traffic *self, bus_byte byte)
{
    if (self->transfer.count == TRANSFER_BYTES) {
        write_transfer(self, false);
    }
    self->transfer.bytes[self->transfer.count++] = byte;
}

/* With no START to go by, only a read that follows a write is taken to be in the same transfer. */
static void begin_message(bus_traffic *self, double time_s, uint8_t device, bool read)
{
    bus_transfer *transfer = &self->transfer;
    const double start_s = self->started ? self->start_s : time_s;
    if (!self->open || device != transfer->device || !(self->started || (read && !self->reading))) {
        traffic_stop(self);
        transfer->time_s = start_s;
        transfer->device = device;
    }
    self->open = true;
    self->started = false;
    self->reading = read;
    append(self, (bus_byte){(uint8_t)(device << 1 | read), true, true, read, ANSWER_UNKNOWN});
}

void traffic_address(bus_traffic *self, double time_s, uint8_t address, bool read)
{
    begin_message(self, time_s, device_of(self, address), read);
}

void traffic_byte(bus_traffic *self, int value)
{
    const uint8_t byte = (uint8_t)value;
    if (self->started) {
        begin_message(self, self->start_s, byte >> 1, byte & 1);
    } else if (self->open) {
        append(self, (bus_byte){byte, value >= 0, false, self->reading, ANSWER_UNKNOWN});
    }
}

void traffic_answer(bus_traffic *self, bool acknowledged)
{
    if (self->open) {
        self->transfer.bytes[self->transfer.count - 1].answer =
            acknowledged ? ANSWER_ACK : ANSWER_NACK;
    }
}

void traffic_bit_time(bus_traffic *self, double bit_s)
{
    if (self->open && bit_s > 0) {
        self->bit_total_s += bit_s;
        self->bit_count++;
    }
}
