#include "tools/real/link.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "board/report/trace.h"
#include "util/interrupt.h"
#include "util/wall_time.h"

enum { MAX_MESSAGE_BYTES = 8192, NS_PER_S = 1000000000 };

bool link_open_device(chip_link *self, error *err)
{
    self->origin_ns = wall_time_ns();
    self->descriptor = open(self->path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (self->descriptor < 0) {
        return FAIL(err, "cannot open %s: %s; %s", self->path, strerror(errno),
                    errno == EACCES
                        ? "join the group that owns it, which is usually i2c"
                        : "load the i2c-dev module, and see the buses with i2cdetect -l");
    }
    unsigned long functions = 0;
    if (TEMP_FAILURE_RETRY(ioctl(self->descriptor, I2C_FUNCS, &functions)) < 0) {
        return FAIL(err, "%s is not an I2C bus; see the buses with i2cdetect -l", self->path);
    }
    return (functions & I2C_FUNC_I2C) ||
           FAIL(err,
                "%s speaks only SMBus, and scripts need plain I2C transfers; use another "
                "adapter",
                self->path);
}

void link_close_device(const chip_link *self)
{
    if (self->descriptor >= 0) {
        close(self->descriptor);
    }
}

bool link_use_address(chip_link *self, uint8_t address, error *err)
{
    self->address = address;
    if (self->board ||
        TEMP_FAILURE_RETRY(ioctl(self->descriptor, I2C_SLAVE, (unsigned long)address)) == 0) {
        return true;
    }
    return FAIL(err, "cannot use address %02x on %s: %s", address, self->path,
                errno == EBUSY ? "a kernel driver has it; unbind the driver or unload its module"
                               : strerror(errno));
}

uint64_t link_time_ns(const chip_link *self)
{
    return self->board ? tvpemu_time_ns(tvpemu_board_chip(self->board))
                       : wall_time_ns() - self->origin_ns;
}

bool link_wait_until(const chip_link *self, uint64_t time_ns)
{
    if (self->board) {
        tvpemu_board_wait_until(self->board, time_ns);
    }
    while (!self->board && !interrupt_requested() && link_time_ns(self) < time_ns) {
        const uint64_t end_ns = self->origin_ns + time_ns;
        const struct timespec end = {(time_t)(end_ns / NS_PER_S), (long)(end_ns % NS_PER_S)};
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL);
    }
    return !interrupt_requested();
}

static uint8_t next_in_burst(tvpemu_model model, uint8_t address)
{
    tvpemu_register_info info;
    const bool stays = tvpemu_describe_register(model, address, &info, sizeof info) && info.is_port;
    return stays ? address : (uint8_t)(address + 1);
}

uint8_t link_burst_address(tvpemu_model model, uint8_t subaddress, size_t index)
{
    while (index-- > 0) {
        subaddress = next_in_burst(model, subaddress);
    }
    return subaddress;
}

static void trace_burst(const chip_link *self, uint8_t subaddress, const uint8_t *values,
                        size_t count, bool write)
{
    tvpemu_access access = {.time_ns = link_time_ns(self), .address = subaddress, .write = write};
    for (size_t i = 0; i < count && self->trace; i++) {
        access.value = values[i];
        trace_access(self->trace, self->model, &access);
        access.address = next_in_burst(self->model, access.address);
    }
}

static bool failed(const chip_link *self, const char *cause, error *err)
{
    trace_event(self->trace, link_time_ns(self), "address %02x: %s", self->address, cause);
    return FAIL(err, "I2C to address %02x at %.3f ms: %s", self->address,
                (double)link_time_ns(self) / 1e6, cause);
}

static bool transfer(const chip_link *self, struct i2c_msg *messages, unsigned count, error *err)
{
    struct i2c_rdwr_ioctl_data call = {messages, count};
    if (TEMP_FAILURE_RETRY(ioctl(self->descriptor, I2C_RDWR, &call)) >= 0) {
        return true;
    }
    return failed(self, errno == ENXIO || errno == EREMOTEIO ? "no acknowledge" : strerror(errno),
                  err);
}

bool link_write(const chip_link *self, uint8_t subaddress, const uint8_t *values, size_t count,
                error *err)
{
    if (self->board) {
        const tvpemu_result result = tvpemu_board_write(self->board, subaddress, values, count);
        return !result || failed(self, tvpemu_result_text(result), err);
    }
    uint8_t bytes[MAX_MESSAGE_BYTES] = {subaddress};
    if (count >= sizeof bytes) {
        return failed(self, "Linux takes at most 8192 bytes in a message", err);
    }
    memcpy(bytes + 1, values, count);
    struct i2c_msg message = {self->address, 0, (uint16_t)(count + 1), bytes};
    const bool ok = transfer(self, &message, 1, err);
    trace_burst(self, subaddress, values, ok ? count : 0, true);
    return ok;
}

bool link_read(const chip_link *self, uint8_t subaddress, uint8_t *values, size_t count, error *err)
{
    if (self->board) {
        const tvpemu_result result = tvpemu_board_read(self->board, subaddress, values, count);
        return !result || failed(self, tvpemu_result_text(result), err);
    }
    struct i2c_msg messages[] = {{self->address, 0, 1, &subaddress},
                                 {self->address, I2C_M_RD, (uint16_t)count, values}};
    const bool ok = transfer(self, messages, 2, err);
    trace_burst(self, subaddress, values, ok ? count : 0, false);
    return ok;
}

bool link_is_setting(tvpemu_model model, const tvpemu_register_info *info)
{
    (void)model;
    return info->has_reset && !info->is_port && (info->read_mask & info->write_mask);
}

bool link_dump(const chip_link *self, register_filter *wanted, register_dump *dump, error *err)
{
    for (unsigned address = 0; address < DUMP_REGISTERS; address++) {
        tvpemu_register_info info;
        if (!tvpemu_describe_register(self->model, (uint8_t)address, &info, sizeof info) ||
            !wanted(self->model, &info)) {
            continue;
        }
        if (!link_read(self, (uint8_t)address, &dump->value[address], 1, err)) {
            return false;
        }
        dump->state[address] = DUMP_READ;
    }
    return true;
}
