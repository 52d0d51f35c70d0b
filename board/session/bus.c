/* What a host does to a session's chip: I2C, pins and faults. All of it is recorded. */
#include <inttypes.h>

#include "board/report/trace.h"
#include "board/session/names.h"
#include "board/session/state.h"

#define WIRES (TVPEMU_PIN_BIT(TVPEMU_PIN_SCL) | TVPEMU_PIN_BIT(TVPEMU_PIN_SDA))

static void forget_drives(session *self, uint32_t pins)
{
    for (unsigned level = 0; level <= TVPEMU_UNDRIVEN; level++) {
        self->driven_as[level] &= ~pins;
    }
}

static tvpemu_result perform(tvpemu_bus *bus, i2c_action action, uint8_t *byte)
{
    switch (action) {
    case I2C_START:
        return tvpemu_i2c_start(bus);
    case I2C_WRITE:
        return tvpemu_i2c_write(bus, *byte);
    case I2C_STOP:
        return tvpemu_i2c_stop(bus);
    default:
        return tvpemu_i2c_read(bus, byte, action == I2C_READ);
    }
}

i2c_step session_i2c_step(session *self, i2c_action action, uint8_t byte)
{
    recorder *record = live_record(self);
    const uint64_t from_clock = tvpemu_clocks(self->chip);
    const tvpemu_result result = perform(self->bus, action, &byte);
    const i2c_step step = {action, byte, result};
    record_i2c(record, from_clock, tvpemu_clocks(self->chip), step);
    if (result && action == I2C_WRITE && self->address_next) {
        trace_event(self->trace, tvpemu_time_ns(self->chip), "address %02x: %s", byte >> 1,
                    tvpemu_result_text(result));
    } else if (result) {
        trace_event(self->trace, tvpemu_time_ns(self->chip), "%s", tvpemu_result_text(result));
    }
    self->address_next = action == I2C_START;
    self->bus_held = action != I2C_STOP;
    forget_drives(self, WIRES);
    return step;
}

tvpemu_result session_i2c_start(session *self)
{
    return session_i2c_step(self, I2C_START, 0).result;
}

tvpemu_result session_i2c_write(session *self, uint8_t byte)
{
    return session_i2c_step(self, I2C_WRITE, byte).result;
}

tvpemu_result session_i2c_read(session *self, uint8_t *byte, bool acknowledge)
{
    const i2c_step step = session_i2c_step(self, acknowledge ? I2C_READ : I2C_READ_LAST, 0);
    *byte = step.byte;
    return step.result;
}

tvpemu_result session_i2c_stop(session *self)
{
    return session_i2c_step(self, I2C_STOP, 0).result;
}

tvpemu_result session_i2c_recover(session *self)
{
    recorder *record = live_record(self);
    const uint64_t from_clock = tvpemu_clocks(self->chip);
    const tvpemu_result result = tvpemu_i2c_recover(self->bus);
    record_line(record, from_clock, tvpemu_clocks(self->chip), "%sbus recover",
                result ? "try " : "");
    self->bus_held = false;
    forget_drives(self, WIRES);
    return result;
}

static tvpemu_result send_address(session *self, uint8_t device, bool read)
{
    const tvpemu_result result = session_i2c_start(self);
    return result ? result : session_i2c_write(self, (uint8_t)(device << 1 | read));
}

static tvpemu_result send_bytes(session *self, const uint8_t *bytes, size_t count)
{
    tvpemu_result result = TVPEMU_OK;
    for (size_t i = 0; i < count && !result; i++) {
        result = session_i2c_write(self, bytes[i]);
    }
    return result;
}

static tvpemu_result receive_bytes(session *self, uint8_t *bytes, size_t count)
{
    tvpemu_result result = TVPEMU_OK;
    for (size_t i = 0; i < count && !result; i++) {
        result = session_i2c_read(self, &bytes[i], i + 1 < count);
    }
    return result;
}

static tvpemu_result end_transfer(session *self, tvpemu_result result)
{
    const tvpemu_result stop = session_i2c_stop(self);
    return result ? result : stop;
}

tvpemu_result session_send(session *self, const tvpemu_i2c_message *message)
{
    const tvpemu_result result = send_address(self, message->device, message->read);
    if (result) {
        return result;
    }
    return message->read ? receive_bytes(self, message->data, message->length)
                         : send_bytes(self, message->data, message->length);
}

tvpemu_bus *session_bus(session *self)
{
    return self->bus;
}

bool session_bus_is_held(const session *self)
{
    return self->bus_held;
}

static tvpemu_result send_subaddress(session *self, uint8_t subaddress)
{
    const tvpemu_result result = send_address(self, self->device, false);
    return result ? result : session_i2c_write(self, subaddress);
}

tvpemu_result session_write(session *self, uint8_t subaddress, const uint8_t *values, size_t count)
{
    const tvpemu_result result = send_subaddress(self, subaddress);
    return end_transfer(self, result ? result : send_bytes(self, values, count));
}

tvpemu_result session_read(session *self, uint8_t subaddress, uint8_t *values, size_t count)
{
    tvpemu_result result = send_subaddress(self, subaddress);
    result = result ? result : send_address(self, self->device, true);
    return end_transfer(self, result ? result : receive_bytes(self, values, count));
}

uint8_t session_chip_address(const session *self)
{
    return self->device;
}

void session_use_address(session *self, uint8_t device)
{
    self->device = device;
}

const tvpemu_bus_options *session_bus_options(const session *self)
{
    return &self->bus_options;
}

tvpemu_result session_configure_bus(session *self, const tvpemu_bus_options *options)
{
    const tvpemu_bus_options old = self->bus_options;
    const tvpemu_bus_options new = {
        .size = sizeof new,
        .rate_hz = options->rate_hz ? options->rate_hz : BUS_DEFAULT_RATE_HZ,
        .timeout_us = options->timeout_us ? options->timeout_us : BUS_DEFAULT_TIMEOUT_US,
        .ignore_stretching = options->ignore_stretching,
    };
    const tvpemu_result result = tvpemu_bus_configure(self->bus, &new);
    if (result) {
        return result;
    }
    self->bus_options = new;
    recorder *record = live_record(self);
    const uint64_t clock = tvpemu_clocks(self->chip);
    if (new.rate_hz != old.rate_hz) {
        record_line(record, clock, clock, "bus rate %" PRIu32, new.rate_hz);
    }
    if (new.timeout_us != old.timeout_us) {
        record_line(record, clock, clock, "bus timeout %" PRIu32 "us", new.timeout_us);
    }
    if (new.ignore_stretching != old.ignore_stretching) {
        record_line(record, clock, clock, "bus stretching %s",
                    new.ignore_stretching ? "ignore" : "wait");
    }
    return TVPEMU_OK;
}

static tvpemu_result drive(session *self, tvpemu_pin pin, tvpemu_level level)
{
    const tvpemu_result result = tvpemu_drive(self->chip, pin, level);
    if (result) {
        return result;
    }
    forget_drives(self, TVPEMU_PIN_BIT(pin));
    self->driven_as[level] |= TVPEMU_PIN_BIT(pin);
    if (pin == TVPEMU_PIN_SDA && tvpemu_sense(self->chip, TVPEMU_PIN_SCL) == TVPEMU_HIGH) {
        self->bus_held = level == TVPEMU_LOW; /* START or STOP */
    }
    return TVPEMU_OK;
}

bool session_drives(const session *self, tvpemu_pin pin, tvpemu_level level)
{
    return (unsigned)pin < 32 && (unsigned)level <= TVPEMU_UNDRIVEN &&
           self->driven_as[level] & TVPEMU_PIN_BIT(pin);
}

tvpemu_result session_drive_wire(session *self, tvpemu_pin pin, tvpemu_level level)
{
    const tvpemu_result result = drive(self, pin, level);
    if (!result) {
        record_edge(live_record(self), tvpemu_clocks(self->chip),
                    tvpemu_pin_name(self->facts.model, pin), level);
    }
    return result;
}

tvpemu_result session_drive(session *self, tvpemu_pin pin, tvpemu_level level)
{
    const uint64_t clock = tvpemu_clocks(self->chip);
    const tvpemu_result result = drive(self, pin, level);
    if (!result) {
        const char *name = tvpemu_pin_name(self->facts.model, pin);
        record_line(live_record(self), clock, clock, "drive %s %s", name, level_name(level));
        trace_event(self->trace, tvpemu_time_ns(self->chip), "%s %s", name, level_name(level));
    }
    return result;
}

tvpemu_result session_inject(session *self, tvpemu_fault fault, uint32_t amount)
{
    const uint64_t clock = tvpemu_clocks(self->chip);
    const tvpemu_result result = tvpemu_inject(self->chip, fault, amount);
    if (result) {
        return result;
    }
    char words[16];
    if (amount == 0 || amount == TVPEMU_FOREVER || fault == TVPEMU_FAULT_SIGNAL_LOST) {
        snprintf(words, sizeof words, "%s", amount ? "on" : "off");
    } else {
        snprintf(words, sizeof words, "%" PRIu32 "%s", amount,
                 fault == TVPEMU_FAULT_STRETCH ? "us" : "");
    }
    record_line(live_record(self), clock, clock, "fault %s %s", fault_name(fault), words);
    trace_event(self->trace, tvpemu_time_ns(self->chip), "fault %s %s", fault_name(fault), words);
    return TVPEMU_OK;
}

void session_silence(session *self, const char *finding_name)
{
    const uint64_t clock = tvpemu_clocks(self->chip);
    tvpemu_silence(self->chip, finding_name);
    record_line(live_record(self), clock, clock, "silence %s", finding_name);
}

void session_review(session *self)
{
    tvpemu_review(self->chip);
}
