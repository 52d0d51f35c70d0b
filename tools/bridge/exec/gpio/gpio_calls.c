#include "tools/bridge/exec/gpio/gpio_calls.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* An ioctl in progress. Its number says how much of `argument` is copied in and out. */
typedef struct {
    const system_call *call;
    gpio_chip *chip;
    open_files *files;
    const open_file *file;
    union {
        struct gpiochip_info chip_info;
        struct gpio_v2_line_info info;
        struct gpio_v2_line_request request;
        struct gpio_v2_line_config config;
        struct gpio_v2_line_values values;
        struct gpioline_info old_info;
        struct gpiohandle_request old_request;
        struct gpioevent_request old_event_request;
        struct gpiohandle_config old_config;
        struct gpiohandle_data old_values;
    } argument;
    gpio_setting settings[GPIO_V2_LINES_MAX];
} gpio_call;

/* Version 1 has one set of flags for requests, and another for a line's state. */
static const struct {
    uint64_t flag;
    uint32_t old_request;
    uint32_t old_state;
} old_flags[] = {
    {GPIO_V2_LINE_FLAG_USED, 0, GPIOLINE_FLAG_KERNEL},
    {GPIO_V2_LINE_FLAG_INPUT, GPIOHANDLE_REQUEST_INPUT, 0},
    {GPIO_V2_LINE_FLAG_OUTPUT, GPIOHANDLE_REQUEST_OUTPUT, GPIOLINE_FLAG_IS_OUT},
    {GPIO_V2_LINE_FLAG_ACTIVE_LOW, GPIOHANDLE_REQUEST_ACTIVE_LOW, GPIOLINE_FLAG_ACTIVE_LOW},
    {GPIO_V2_LINE_FLAG_OPEN_DRAIN, GPIOHANDLE_REQUEST_OPEN_DRAIN, GPIOLINE_FLAG_OPEN_DRAIN},
    {GPIO_V2_LINE_FLAG_OPEN_SOURCE, GPIOHANDLE_REQUEST_OPEN_SOURCE, GPIOLINE_FLAG_OPEN_SOURCE},
    {GPIO_V2_LINE_FLAG_BIAS_PULL_UP, GPIOHANDLE_REQUEST_BIAS_PULL_UP, GPIOLINE_FLAG_BIAS_PULL_UP},
    {GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN, GPIOHANDLE_REQUEST_BIAS_PULL_DOWN,
     GPIOLINE_FLAG_BIAS_PULL_DOWN},
    {GPIO_V2_LINE_FLAG_BIAS_DISABLED, GPIOHANDLE_REQUEST_BIAS_DISABLE, GPIOLINE_FLAG_BIAS_DISABLE},
};

enum { OLD_FLAG_COUNT = sizeof old_flags / sizeof old_flags[0] };

/* Linux refuses padding that is not zero, as in a struct that was never cleared. */
static bool is_clear(const uint32_t *padding, size_t size)
{
    uint32_t bits = 0;
    for (size_t i = 0; i < size / sizeof *padding; i++) {
        bits |= padding[i];
    }
    return bits == 0;
}

/* ---- What is there ------------------------------------------------------------------------ */

static int describe_chip(gpio_call *self)
{
    struct gpiochip_info *info = &self->argument.chip_info;
    *info = (struct gpiochip_info){.label = "tvpemu", .lines = self->chip->count};
    snprintf(info->name, sizeof info->name, "%s", self->chip->name);
    return 0;
}

static int fill_line_info(const gpio_chip *chip, uint32_t offset, struct gpio_v2_line_info *info)
{
    if (offset >= chip->count) {
        return -EINVAL;
    }
    const gpio_line *line = &chip->lines[offset];
    *info = (struct gpio_v2_line_info){.offset = offset, .flags = line->setting.flags};
    snprintf(info->name, sizeof info->name, "%s", line->name ? line->name : "");
    if (line->holder) {
        info->flags |= GPIO_V2_LINE_FLAG_USED;
        memcpy(info->consumer, line->holder->consumer, sizeof info->consumer);
    }
    if (line->setting.debounce_us) {
        info->attrs[info->num_attrs++] = (struct gpio_v2_line_attribute){
            .id = GPIO_V2_LINE_ATTR_ID_DEBOUNCE, .debounce_period_us = line->setting.debounce_us};
    }
    return 0;
}

static int describe_line(gpio_call *self)
{
    struct gpio_v2_line_info *info = &self->argument.info;
    return is_clear(info->padding, sizeof info->padding)
               ? fill_line_info(self->chip, info->offset, info)
               : -EINVAL;
}

static int describe_line_old(gpio_call *self)
{
    struct gpioline_info *old = &self->argument.old_info;
    struct gpio_v2_line_info info = {0};
    const int result = fill_line_info(self->chip, old->line_offset, &info);
    old->flags = 0;
    for (unsigned i = 0; i < OLD_FLAG_COUNT; i++) {
        old->flags |= info.flags & old_flags[i].flag ? old_flags[i].old_state : 0;
    }
    memcpy(old->name, info.name, sizeof old->name);
    memcpy(old->consumer, info.consumer, sizeof old->consumer);
    return result;
}

/* ---- Settings ----------------------------------------------------------------------------- */

/* The first attribute of a kind that names a line is the one that counts. */
static bool take_settings(gpio_call *self, const struct gpio_v2_line_config *config)
{
    if (config->num_attrs > GPIO_V2_LINE_NUM_ATTRS_MAX ||
        !is_clear(config->padding, sizeof config->padding)) {
        return false;
    }
    for (unsigned line = 0; line < GPIO_V2_LINES_MAX; line++) {
        gpio_setting *setting = &self->settings[line];
        *setting = (gpio_setting){.flags = config->flags};
        for (unsigned i = config->num_attrs; i-- > 0;) {
            const struct gpio_v2_line_attribute *attribute = &config->attrs[i].attr;
            const uint32_t id = config->attrs[i].mask >> line & 1 ? attribute->id : 0;
            if (id == GPIO_V2_LINE_ATTR_ID_FLAGS) {
                setting->flags = attribute->flags;
            } else if (id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES) {
                setting->active = attribute->values >> line & 1;
            } else if (id == GPIO_V2_LINE_ATTR_ID_DEBOUNCE) {
                setting->debounce_us = attribute->debounce_period_us;
            }
        }
    }
    return true;
}

/* `values` may be NULL. */
static bool take_old_settings(gpio_call *self, uint32_t old, const uint8_t *values)
{
    uint64_t flags = 0;
    for (unsigned i = 0; i < OLD_FLAG_COUNT; i++) {
        flags |= old & old_flags[i].old_request ? old_flags[i].flag : 0;
        old &= ~old_flags[i].old_request;
    }
    for (unsigned line = 0; line < GPIOHANDLES_MAX; line++) {
        self->settings[line] = (gpio_setting){.flags = flags, .active = values && values[line]};
    }
    return old == 0;
}

static int apply_settings(gpio_call *self)
{
    const int result = gpio_check_settings(self->file->lines, self->settings);
    if (result == 0) {
        gpio_configure(self->chip, self->file->lines, self->settings);
    }
    return result;
}

static int configure(gpio_call *self)
{
    return take_settings(self, &self->argument.config) ? apply_settings(self) : -EINVAL;
}

static int configure_old(gpio_call *self)
{
    const struct gpiohandle_config *config = &self->argument.old_config;
    return take_old_settings(self, config->flags, config->default_values) ? apply_settings(self)
                                                                          : -EINVAL;
}

/* ---- Taking lines ------------------------------------------------------------------------- */

/* Gives the program a descriptor for the lines, and returns its number or -errno. */
static int hand_over(gpio_call *self, const gpio_request *request)
{
    int far_end = -1;
    open_file *file = open_files_add(self->files, self->file->node, O_RDONLY, &far_end);
    if (!file) {
        return -errno;
    }
    file->lines = malloc(sizeof *file->lines);
    const int number = file->lines ? call_give(self->call, far_end) : -ENOMEM;
    close(far_end);
    if (!file->lines || number < 0) {
        open_files_remove(self->files, file);
        return number;
    }
    *file->lines = *request;
    file->lines->events = file->own_end;
    gpio_configure(self->chip, file->lines, self->settings);
    return number;
}

static int take_lines(gpio_call *self, gpio_request request, const uint32_t *offsets,
                      const char *consumer, int *descriptor)
{
    if (request.count == 0 || request.count > GPIO_V2_LINES_MAX) {
        return -EINVAL;
    }
    memcpy(request.offsets, offsets, request.count * sizeof offsets[0]);
    snprintf(request.consumer, sizeof request.consumer, "%.31s", consumer[0] ? consumer : "?");
    const int refusal = gpio_check_request(self->chip, &request, self->settings);
    *descriptor = refusal ? refusal : hand_over(self, &request);
    return *descriptor < 0 ? *descriptor : 0;
}

static int request_lines(gpio_call *self)
{
    struct gpio_v2_line_request *asked = &self->argument.request;
    if (!is_clear(asked->padding, sizeof asked->padding) || !take_settings(self, &asked->config)) {
        return -EINVAL;
    }
    return take_lines(self, (gpio_request){.count = asked->num_lines}, asked->offsets,
                      asked->consumer, &asked->fd);
}

static int request_lines_old(gpio_call *self)
{
    struct gpiohandle_request *asked = &self->argument.old_request;
    if (!take_old_settings(self, asked->flags, asked->default_values)) {
        return -EINVAL;
    }
    return take_lines(self, (gpio_request){.version_1 = true, .count = asked->lines},
                      asked->lineoffsets, asked->consumer_label, &asked->fd);
}

static int request_events_old(gpio_call *self)
{
    struct gpioevent_request *asked = &self->argument.old_event_request;
    if ((asked->eventflags & ~GPIOEVENT_REQUEST_BOTH_EDGES) ||
        !take_old_settings(self, (uint32_t)(asked->handleflags | GPIOHANDLE_REQUEST_INPUT), NULL)) {
        return -EINVAL;
    }
    if (asked->eventflags & GPIOEVENT_REQUEST_RISING_EDGE) {
        self->settings[0].flags |= GPIO_V2_LINE_FLAG_EDGE_RISING;
    }
    if (asked->eventflags & GPIOEVENT_REQUEST_FALLING_EDGE) {
        self->settings[0].flags |= GPIO_V2_LINE_FLAG_EDGE_FALLING;
    }
    return take_lines(self, (gpio_request){.version_1 = true, .count = 1}, &asked->lineoffset,
                      asked->consumer_label, &asked->fd);
}

/* ---- Values ------------------------------------------------------------------------------- */

static uint64_t held_of(const gpio_call *self, uint64_t mask)
{
    return mask & UINT64_MAX >> (GPIO_V2_LINES_MAX - self->file->lines->count);
}

static int get_values(gpio_call *self)
{
    struct gpio_v2_line_values *values = &self->argument.values;
    values->bits = gpio_get(self->chip, self->file->lines) & values->mask;
    return held_of(self, values->mask) ? 0 : -EINVAL;
}

static int set_values(gpio_call *self)
{
    const struct gpio_v2_line_values *values = &self->argument.values;
    return held_of(self, values->mask)
               ? gpio_set(self->chip, self->file->lines, values->mask, values->bits)
               : -EINVAL;
}

static int get_values_old(gpio_call *self)
{
    const uint64_t bits = gpio_get(self->chip, self->file->lines);
    for (unsigned i = 0; i < GPIOHANDLES_MAX; i++) {
        self->argument.old_values.values[i] = bits >> i & 1;
    }
    return 0;
}

static int set_values_old(gpio_call *self)
{
    uint64_t bits = 0;
    for (unsigned i = 0; i < GPIOHANDLES_MAX; i++) {
        bits |= (uint64_t)(self->argument.old_values.values[i] != 0) << i;
    }
    return gpio_set(self->chip, self->file->lines, UINT64_MAX, bits);
}

/* ---- The calls ---------------------------------------------------------------------------- */

typedef enum { THE_CHIP, LINES, OLD_LINES } gpio_file_kind;

typedef struct {
    gpio_file_kind on;
    uint32_t request;
    int (*serve)(gpio_call *self);
    bool answers; /* in its argument */
} gpio_ioctl;

static const gpio_ioctl ioctls[] = {
    {THE_CHIP, GPIO_GET_CHIPINFO_IOCTL, describe_chip, true},
    {THE_CHIP, GPIO_V2_GET_LINEINFO_IOCTL, describe_line, true},
    {THE_CHIP, GPIO_V2_GET_LINE_IOCTL, request_lines, true},
    {THE_CHIP, GPIO_GET_LINEINFO_IOCTL, describe_line_old, true},
    {THE_CHIP, GPIO_GET_LINEHANDLE_IOCTL, request_lines_old, true},
    {THE_CHIP, GPIO_GET_LINEEVENT_IOCTL, request_events_old, true},
    {LINES, GPIO_V2_LINE_GET_VALUES_IOCTL, get_values, true},
    {LINES, GPIO_V2_LINE_SET_VALUES_IOCTL, set_values, false},
    {LINES, GPIO_V2_LINE_SET_CONFIG_IOCTL, configure, false},
    {OLD_LINES, GPIOHANDLE_GET_LINE_VALUES_IOCTL, get_values_old, true},
    {OLD_LINES, GPIOHANDLE_SET_LINE_VALUES_IOCTL, set_values_old, false},
    {OLD_LINES, GPIOHANDLE_SET_CONFIG_IOCTL, configure_old, false},
};

static call_result serve(gpio_call *self, const gpio_ioctl *row)
{
    const system_call *call = self->call;
    const size_t size = _IOC_SIZE(row->request);
    if (call_fetch(call, call->buffer, &self->argument, size) < 0) {
        return -EFAULT;
    }
    const int result = row->serve(self);
    return result == 0 && row->answers ? call_store(call, call->buffer, &self->argument, size)
                                       : result;
}

call_result gpio_calls_ioctl(const system_call *call, gpio_chip *chip, open_files *files,
                             const open_file *file)
{
    gpio_file_kind kind = THE_CHIP;
    if (file->lines) {
        kind = file->lines->version_1 ? OLD_LINES : LINES;
    }
    for (size_t i = 0; i < sizeof ioctls / sizeof ioctls[0]; i++) {
        if (ioctls[i].on == kind && ioctls[i].request == (uint32_t)call->number) {
            return serve(&(gpio_call){.call = call, .chip = chip, .files = files, .file = file},
                         &ioctls[i]);
        }
    }
    return -EINVAL;
}

/* The events are in the socket, where the kernel can wait for them. */
call_result gpio_calls_read(const system_call *call, const open_file *file)
{
    const size_t event_bytes = file->lines && file->lines->version_1
                                   ? sizeof(struct gpioevent_data)
                                   : sizeof(struct gpio_v2_line_event);
    return file->lines && (call->vectored || call->number >= event_bytes) ? CALL_NOT_OURS : -EINVAL;
}
