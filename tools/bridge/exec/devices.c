#include "tools/bridge/exec/devices.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tools/bridge/exec/adapter.h"
#include "tools/bridge/exec/gpio/gpio_calls.h"
#include "tools/bridge/exec/i2c_calls.h"
#include "tools/bridge/exec/process/proc.h"
#include "util/memory.h"
#include "util/wall_time.h"

static int transfer(i2c_adapter *adapter, struct i2c_msg *messages, unsigned count)
{
    device_set *self = (device_set *)adapter;
    self->bus_used = true;
    live_catch_up(self->clock);
    const int result = adapter_transfer(self->clock->board, adapter->timeout_us, messages, count);
    live_settle(self->clock);
    return result;
}

device_set *devices_create(live *clock, const device_numbers *numbers, error *err)
{
    device_set *self = allocate(sizeof *self, err);
    if (!self) {
        return NULL;
    }
    self->adapter = (i2c_adapter){.transfer = transfer, .timeout_us = I2C_DEV_DEFAULT_TIMEOUT_US};
    self->clock = clock;
    self->checked_ns = wall_time_ns();
    tree_build(&self->tree, numbers->bus, numbers->gpio_chip);
    if (!open_files_init(&self->files) ||
        !gpio_init(&self->gpio, clock, node_name(self->tree.gpio_chip), numbers->gpio_offsets)) {
        error_set(err, "cannot make %s: %s", self->tree.bus->path, strerror(errno));
        devices_destroy(self);
        return NULL;
    }
    return self;
}

void devices_destroy(device_set *self)
{
    if (self) {
        open_files_destroy(&self->files);
        locks_retry(&self->files, &self->lock_waiters);
        free(self);
    }
}

/* A close is not a call that waits for us, so the program may have been sleeping since the last
 * check. The chip gets that time both before the release and after it. */
static void release_lines(device_set *self, const gpio_request *lines)
{
    const uint64_t doubt_ns = wall_time_ns() - self->checked_ns;
    live_catch_up(self->clock);
    if (gpio_release(&self->gpio, lines)) {
        tvpemu_board_wait(self->clock->board, doubt_ns);
    }
    live_start(self->clock);
}

void devices_tidy(device_set *self)
{
    const uint64_t now_ns = wall_time_ns();
    for (open_file *file = NULL; (file = open_files_closed(&self->files));) {
        if (file->lines) {
            release_lines(self, file->lines);
        }
        open_files_remove(&self->files, file);
    }
    self->checked_ns = now_ns;
    locks_retry(&self->files, &self->lock_waiters);
}

static call_result open_node(device_set *self, const system_call *call, const tree_node *node)
{
    const int refusal = names_check_open(call, node);
    if (refusal || node->kind == NODE_TEXT) {
        return refusal ? refusal : names_open_text(call, node);
    }
    int far_end = -1;
    open_file *file = open_files_add(&self->files, node, call->flags, &far_end);
    if (!file) {
        return -errno;
    }
    file->bus.adapter = &self->adapter;
    if (node->kind == NODE_BUS) {
        shutdown(file->own_end, SHUT_WR); /* poll always finds i2c-dev ready */
    }
    const call_result result = call_return_descriptor(call, far_end);
    close(far_end);
    return result;
}

/* The socket knows all but the access mode. */
static call_result give_flags(const system_call *call, const open_file *file)
{
    const uint64_t flags = proc_descriptor(call->thread, call->subjects[0].descriptor, "flags", 8);
    return (call_result)(flags & ~(uint64_t)(O_ACCMODE | O_CLOEXEC)) |
           (file->flags & (O_ACCMODE | O_PATH));
}

static call_result read_or_write(const system_call *call, const open_file *file)
{
    const uint32_t mode = file->flags & O_ACCMODE;
    if (mode != O_RDWR && mode != (call->kind == CALL_READ ? O_RDONLY : O_WRONLY)) {
        return -EBADF;
    }
    if (file->node->kind == NODE_BUS) {
        return i2c_calls_transfer(call, &file->bus);
    }
    if (file->node->kind == NODE_FOLDER) {
        return -EISDIR;
    }
    return call->kind == CALL_READ ? gpio_calls_read(call, file) : -EINVAL;
}

static call_result control_file(device_set *self, const system_call *call, open_file *file)
{
    if (file->node->kind != NODE_GPIO_CHIP) {
        return file->node->kind == NODE_BUS ? i2c_calls_ioctl(call, &file->bus) : -ENOTTY;
    }
    live_catch_up(self->clock);
    const call_result result = gpio_calls_ioctl(call, &self->gpio, &self->files, file);
    live_settle(self->clock);
    return result;
}

static call_result use_file(device_set *self, const system_call *call, open_file *file)
{
    if (!file || ((file->flags & O_PATH) && call->kind != CALL_GET_FLAGS)) {
        return -EBADF;
    }
    switch (call->kind) {
    case CALL_READ:
    case CALL_WRITE:
        return read_or_write(call, file);
    case CALL_IOCTL:
        return control_file(self, call, file);
    case CALL_LIST:
        return file->node->kind == NODE_FOLDER ? names_list_own(call, &self->tree, file) : -ENOTDIR;
    case CALL_GET_FLAGS:
        return give_flags(call, file);
    case CALL_LOCK:
        return locks_serve(call, &self->files, file, &self->lock_waiters);
    default:
        return -EINVAL;
    }
}

void devices_serve(device_set *self, const queued_call *queued)
{
    const system_call *call = &queued->call;
    devices_tidy(self);
    if (call->kind == CALL_OPEN) {
        call_reply(call, open_node(self, call, queued->node));
    } else if (call_needs_open_file(call)) {
        call_reply(call, use_file(self, call, open_files_find(&self->files, queued->open_file)));
    } else {
        call_reply(call, names_serve(call, queued->node));
    }
}
