#include "tools/bridge/exec/gpio/lines.h"

#include <errno.h>
#include <sys/socket.h>
#include <time.h>

#include "util/wall_time.h"

enum {
    DIRECTIONS = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_OUTPUT,
    EDGES = GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_EDGE_FALLING,
    DRIVES = GPIO_V2_LINE_FLAG_OPEN_DRAIN | GPIO_V2_LINE_FLAG_OPEN_SOURCE,
    BIASES = GPIO_V2_LINE_FLAG_BIAS_PULL_UP | GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN |
             GPIO_V2_LINE_FLAG_BIAS_DISABLED,
    KNOWN_FLAGS = DIRECTIONS | EDGES | DRIVES | BIASES | GPIO_V2_LINE_FLAG_ACTIVE_LOW |
                  GPIO_V2_LINE_FLAG_EVENT_CLOCK_REALTIME
};

/* A call takes about this long on a real board, so no pulse is shorter. */
enum { CALL_NS = 2000 };

static bool has(const gpio_line *line, uint64_t flags)
{
    return line->setting.flags & flags;
}

/* ---- Inputs and their edges --------------------------------------------------------------- */

/* The board pulls its three wires up. */
static bool rests_high(const gpio_line *line)
{
    return line->name ? !has(line, GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN)
                      : has(line, GPIO_V2_LINE_FLAG_BIAS_PULL_UP);
}

static uint64_t timestamp_ns(const live *clock, const gpio_line *line)
{
    const uint64_t now_ns = wall_time_ns();
    const uint64_t due_ns = clock->wall_origin_ns + line->changed_ns - clock->chip_origin_ns;
    const uint64_t then_ns = due_ns < now_ns ? due_ns : now_ns;
    if (!has(line, GPIO_V2_LINE_FLAG_EVENT_CLOCK_REALTIME)) {
        return then_ns;
    }
    struct timespec date;
    clock_gettime(CLOCK_REALTIME, &date);
    return (uint64_t)date.tv_sec * 1000000000 + (uint64_t)date.tv_nsec - (now_ns - then_ns);
}

/* An event for which the socket has no room is lost, as Linux loses one. */
static void send_edge(const gpio_chip *self, gpio_line *line)
{
    const bool rising = line->high != has(line, GPIO_V2_LINE_FLAG_ACTIVE_LOW);
    if (!has(line, rising ? GPIO_V2_LINE_FLAG_EDGE_RISING : GPIO_V2_LINE_FLAG_EDGE_FALLING)) {
        return;
    }
    gpio_request *holder = line->holder;
    const struct gpio_v2_line_event event = {.timestamp_ns = timestamp_ns(self->clock, line),
                                             .id = rising ? GPIO_V2_LINE_EVENT_RISING_EDGE
                                                          : GPIO_V2_LINE_EVENT_FALLING_EDGE,
                                             .offset = (uint32_t)(line - self->lines),
                                             .seqno = ++holder->event_count,
                                             .line_seqno = ++line->event_count};
    /* Version 1's event is the start of version 2's. */
    send(holder->events, &event, holder->version_1 ? sizeof(struct gpioevent_data) : sizeof event,
         MSG_DONTWAIT | MSG_NOSIGNAL);
}

static void debounce(const gpio_chip *self, gpio_line *line, uint64_t time_ns)
{
    if (line->high != line->debounced_high &&
        time_ns >= line->changed_ns + UINT64_C(1000) * line->setting.debounce_us) {
        line->debounced_high = line->high;
        send_edge(self, line);
    }
}

static void follow_wire(const gpio_chip *self, gpio_line *line, const tvpemu_span *span)
{
    const uint32_t bit = TVPEMU_PIN_BIT(line->pin);
    const bool driven = span->driven & bit;
    const bool moves = driven && line->pin < TVPEMU_PIN_SCL && has(line, EDGES);
    /* Unless its edges are wanted, only the last level matters. */
    for (uint32_t i = moves ? 0 : span->count - 1; i < span->count; i++) {
        const bool high = driven ? (span->timing[i] | span->steady) & bit : rests_high(line);
        if (high != line->high) {
            const uint64_t into_ps = moves ? (uint64_t)i * span->period_fs / 1000 : 0;
            const uint64_t time_ns = (span->time_ps + into_ps) / 1000;
            debounce(self, line, time_ns);
            line->high = high;
            line->changed_ns = time_ns;
        }
    }
    debounce(self, line, (span->time_ps + (uint64_t)span->count * span->period_fs / 1000) / 1000);
}

static void on_span(void *user, const tvpemu_span *span)
{
    const gpio_chip *self = user;
    for (unsigned i = 0; i < GPIO_WIRES && span->count > 0; i++) {
        follow_wire(self, self->wires[i], span);
    }
}

bool gpio_init(gpio_chip *self, const live *clock, const char *name, const uint32_t *offsets)
{
    static const gpio_line wires[GPIO_WIRES] = {{.name = "RESETB", .pin = TVPEMU_PIN_RESETB},
                                                {.name = "PDN", .pin = TVPEMU_PIN_PDN},
                                                {.name = "INTREQ", .pin = TVPEMU_PIN_INTREQ}};
    *self = (gpio_chip){.clock = clock, .name = name};
    for (unsigned i = 0; i < GPIO_WIRES; i++) {
        self->wires[i] = &self->lines[offsets[i]];
        *self->wires[i] = wires[i];
        self->count = offsets[i] < self->count ? self->count : offsets[i] + 1;
    }
    for (unsigned i = 0; i < self->count; i++) {
        self->lines[i].setting.flags = GPIO_V2_LINE_FLAG_INPUT;
        self->lines[i].driven = TVPEMU_UNDRIVEN;
    }
    const tvpemu_watcher watcher = {.size = sizeof watcher, .user = self, .span = on_span};
    return tvpemu_board_watch(clock->board, &watcher) == TVPEMU_OK;
}

uint64_t gpio_get(const gpio_chip *self, const gpio_request *request)
{
    uint64_t values = 0;
    for (unsigned i = 0; i < request->count; i++) {
        const gpio_line *line = &self->lines[request->offsets[i]];
        const bool input = line->name ? line->debounced_high : rests_high(line);
        const bool high = line->driven == TVPEMU_UNDRIVEN ? input : line->driven == TVPEMU_HIGH;
        values |= (uint64_t)(high != has(line, GPIO_V2_LINE_FLAG_ACTIVE_LOW)) << i;
    }
    return values;
}

/* ---- Outputs ------------------------------------------------------------------------------ */

static tvpemu_level output_level(const gpio_line *line)
{
    const bool high = line->setting.active != has(line, GPIO_V2_LINE_FLAG_ACTIVE_LOW);
    if (!has(line, GPIO_V2_LINE_FLAG_OUTPUT) ||
        has(line, high ? GPIO_V2_LINE_FLAG_OPEN_DRAIN : GPIO_V2_LINE_FLAG_OPEN_SOURCE)) {
        return TVPEMU_UNDRIVEN;
    }
    return high ? TVPEMU_HIGH : TVPEMU_LOW;
}

/* Returns whether one of the chip's inputs was driven anew. */
static bool drive_lines(gpio_chip *self, const gpio_request *request)
{
    tvpemu_board *board = self->clock->board;
    bool changed = false;
    for (unsigned i = 0; i < request->count; i++) {
        gpio_line *line = &self->lines[request->offsets[i]];
        const tvpemu_level level = output_level(line);
        const bool reaches_chip = line->name && level != line->driven;
        if (reaches_chip && line->pin != TVPEMU_PIN_INTREQ) {
            changed |= tvpemu_board_drive(board, line->pin, level) == TVPEMU_OK;
        } else if (reaches_chip && line->driven == TVPEMU_UNDRIVEN) {
            tvpemu_board_warn(board, "the program drives INTREQ, which is an output of the chip; "
                                     "request that line as an input");
        }
        line->driven = level;
    }
    tvpemu_board_wait(board, CALL_NS);
    return changed;
}

int gpio_set(gpio_chip *self, const gpio_request *request, uint64_t mask, uint64_t values)
{
    for (unsigned i = 0; i < request->count; i++) {
        if ((mask >> i & 1) && !has(&self->lines[request->offsets[i]], GPIO_V2_LINE_FLAG_OUTPUT)) {
            return -EPERM;
        }
    }
    for (unsigned i = 0; i < request->count; i++) {
        if (mask >> i & 1) {
            self->lines[request->offsets[i]].setting.active = values >> i & 1;
        }
    }
    drive_lines(self, request);
    return 0;
}

/* ---- Requests ----------------------------------------------------------------------------- */

static bool several(uint64_t flags)
{
    return flags & (flags - 1);
}

static bool is_valid(const gpio_setting *setting)
{
    const uint64_t flags = setting->flags;
    return !(flags & ~(uint64_t)KNOWN_FLAGS) && !several(flags & DIRECTIONS) &&
           !several(flags & DRIVES) && !several(flags & BIASES) &&
           (!((flags & EDGES) || setting->debounce_us) || (flags & GPIO_V2_LINE_FLAG_INPUT)) &&
           (!(flags & DRIVES) || (flags & GPIO_V2_LINE_FLAG_OUTPUT)) &&
           (!(flags & BIASES) || (flags & DIRECTIONS));
}

int gpio_check_settings(const gpio_request *request, const gpio_setting *settings)
{
    for (unsigned i = 0; i < request->count; i++) {
        if (!is_valid(&settings[i])) {
            return -EINVAL;
        }
    }
    return 0;
}

int gpio_check_request(const gpio_chip *self, const gpio_request *request,
                       const gpio_setting *settings)
{
    bool asked[GPIO_MAX_LINES] = {false};
    if (gpio_check_settings(request, settings) < 0) {
        return -EINVAL;
    }
    for (unsigned i = 0; i < request->count; i++) {
        const uint32_t offset = request->offsets[i];
        if (offset >= self->count) {
            return -EINVAL;
        }
        if (self->lines[offset].holder || asked[offset]) {
            return -EBUSY;
        }
        asked[offset] = true;
    }
    return 0;
}

/* The wires settle under their new bias before edges count. */
void gpio_configure(gpio_chip *self, gpio_request *request, const gpio_setting *settings)
{
    for (unsigned i = 0; i < request->count; i++) {
        gpio_line *line = &self->lines[request->offsets[i]];
        line->holder = request;
        if (settings[i].flags & DIRECTIONS) {
            line->setting = settings[i];
            line->setting.flags &= ~(uint64_t)EDGES;
        } else if (has(line, GPIO_V2_LINE_FLAG_INPUT)) {
            line->setting.flags = settings[i].flags | GPIO_V2_LINE_FLAG_INPUT;
        }
    }
    drive_lines(self, request);
    for (unsigned i = 0; i < request->count; i++) {
        gpio_line *line = &self->lines[request->offsets[i]];
        line->setting.flags |= settings[i].flags & EDGES;
        line->debounced_high = line->high;
    }
}

bool gpio_release(gpio_chip *self, const gpio_request *request)
{
    for (unsigned i = 0; i < request->count; i++) {
        gpio_line *line = &self->lines[request->offsets[i]];
        line->holder = NULL;
        line->setting = (gpio_setting){.flags = GPIO_V2_LINE_FLAG_INPUT};
        line->event_count = 0;
    }
    return drive_lines(self, request);
}
