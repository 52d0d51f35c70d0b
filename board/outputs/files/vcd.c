/* A value change dump (IEEE 1364) of the pins, in nanoseconds from power-on. Every wire is one bit,
 * because sigrok reads no vectors; GTKWave joins "YOUT [7]" to "YOUT [0]" by itself. */
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "board/outputs/files/sink.h"
#include "board/session/names.h"

/* A wire's number is its pin's, or a bus's base plus its bit. */
enum { Y_BASE = 32, C_BASE = 48, WIRE_COUNT = 64 };
enum { PS_PER_NS = 1000, FS_PER_PS = 1000, FIRST_CODE = '%', MAX_DIGITS = 20 };

#define SCLK_WIRE (UINT64_C(1) << TVPEMU_PIN_SCLK)
#define LARGE_BYTES (UINT64_C(1) << 30)

typedef struct {
    uint64_t high;
    uint64_t driven;
} wire_levels;

typedef struct {
    sink base;
    uint64_t wires; /* those in the file */
    uint64_t from_ns;
    uint64_t until_ns;
    uint64_t first_ns;
    uint64_t end_ns;
    uint64_t bytes;
    wire_levels levels;
} vcd_file;

static uint64_t bus_wires(const tvpemu_model_info *info, unsigned base)
{
    const bool exists = base == Y_BASE || info->chroma_bus_name;
    return exists ? ((UINT64_C(1) << info->bus_bits) - 1) << base : 0;
}

static bool add_named_wires(tvpemu_model model, const char *name, uint64_t *wires, error *err)
{
    const tvpemu_model_info *info = tvpemu_describe(model);
    tvpemu_pin pin = TVPEMU_PIN_SCL;
    if (!strcasecmp(name, info->bus_name)) {
        *wires |= bus_wires(info, Y_BASE);
    } else if (info->chroma_bus_name && !strcasecmp(name, info->chroma_bus_name)) {
        *wires |= bus_wires(info, C_BASE);
    } else if (find_pin(model, name, &pin, err)) {
        *wires |= UINT64_C(1) << pin;
    } else {
        error_prefix(err, "--vcd-pins takes %s and pins", info->bus_name);
        return false;
    }
    return true;
}

static bool choose_wires(tvpemu_model model, const char *names, uint64_t *wires, error *err)
{
    if (!names) {
        *wires =
            bus_wires(tvpemu_describe(model), Y_BASE) | bus_wires(tvpemu_describe(model), C_BASE);
        for (unsigned pin = 0; pin < Y_BASE; pin++) {
            *wires |= (uint64_t)(tvpemu_pin_name(model, (tvpemu_pin)pin) != NULL) << pin;
        }
        return true;
    }
    do {
        char name[32];
        const size_t length = strcspn(names, ", ");
        snprintf(name, sizeof name, "%.*s", (int)length, names);
        if (!add_named_wires(model, name, wires, err)) {
            return false;
        }
        names += length + strspn(names + length, ", ");
    } while (*names);
    return true;
}

static bool start(void *state, const output_options *options, error *err)
{
    vcd_file *self = state;
    self->from_ns = options->vcd_from_ns;
    self->until_ns = options->vcd_until_ns ? options->vcd_until_ns : UINT64_MAX;
    if (self->until_ns <= self->from_ns) {
        return FAIL(err, "--vcd-until must be later than --vcd-from; both count from power-on");
    }
    return choose_wires(session_model(self->base.owner), options->vcd_pins, &self->wires, err);
}

static void write_header(const vcd_file *self)
{
    const tvpemu_model model = session_model(self->base.owner);
    const tvpemu_model_info *info = tvpemu_describe(model);
    FILE *out = self->base.out;
    fprintf(out, "$version tvpemu %s $end\n$timescale 1 ns $end\n$scope module %s $end\n",
            tvpemu_version(), info->title);
    for (unsigned i = 0; i < WIRE_COUNT; i++) {
        const unsigned wire = i < Y_BASE ? i : WIRE_COUNT - 1 + Y_BASE - i; /* top bit first */
        if (!(self->wires >> wire & 1)) {
            continue;
        }
        fprintf(out, "$var wire 1 %c ", FIRST_CODE + wire);
        if (wire < Y_BASE) {
            fprintf(out, "%s $end\n", tvpemu_pin_name(model, (tvpemu_pin)wire));
        } else {
            fprintf(out, "%s [%u] $end\n", wire < C_BASE ? info->bus_name : info->chroma_bus_name,
                    wire - (wire < C_BASE ? Y_BASE : C_BASE));
        }
    }
    fputs("$upscope $end\n$enddefinitions $end\n", out);
}

static void write_changes(vcd_file *self, uint64_t time_ns, wire_levels levels)
{
    uint64_t changed = (levels.high ^ self->levels.high) | (levels.driven ^ self->levels.driven);
    if (self->bytes == 0) {
        write_header(self);
        self->first_ns = time_ns;
        changed = UINT64_MAX;
    }
    changed &= self->wires;
    if (!changed) {
        return;
    }
    self->levels = levels;
    /* By hand: printf would take most of the run's time. */
    char text[MAX_DIGITS + 2 + 3 * WIRE_COUNT];
    char *first = text + MAX_DIGITS + 1;
    char *end = first;
    do {
        *--first = (char)('0' + time_ns % 10);
        time_ns /= 10;
    } while (time_ns);
    *--first = '#';
    *end++ = '\n';
    for (; changed; changed &= changed - 1) {
        const int wire = __builtin_ctzll(changed);
        *end++ = "z01"[(levels.driven >> wire & 1) + (levels.high >> wire & 1)];
        *end++ = (char)(FIRST_CODE + wire);
        *end++ = '\n';
    }
    self->bytes += fwrite_unlocked(first, 1, (size_t)(end - first), self->base.out);
}

static uint64_t time_of(const tvpemu_span *span, uint64_t half_clocks)
{
    return (span->time_ps + half_clocks * span->period_fs / 2 / FS_PER_PS) / PS_PER_NS;
}

static void take_span(void *state, const tvpemu_span *span)
{
    vcd_file *self = state;
    if (time_of(span, 2 * span->count) <= self->from_ns || time_of(span, 0) >= self->until_ns) {
        return;
    }
    const bool was_large = self->bytes >= LARGE_BYTES;
    wire_levels levels = {.driven = span->driven |
                                    (span->y_driven ? UINT64_C(0xffff) << Y_BASE : 0) |
                                    (span->c_driven ? UINT64_C(0xffff) << C_BASE : 0)};
    for (uint32_t i = 0; i < span->count; i++) {
        const uint64_t time_ns = time_of(span, 2 * i);
        if (time_ns < self->from_ns || time_ns >= self->until_ns) {
            continue;
        }
        levels.high = (span->timing[i] | span->steady | (uint64_t)span->y[i] << Y_BASE |
                       (span->c_driven ? (uint64_t)span->c[i] << C_BASE : 0)) &
                      levels.driven;
        write_changes(self, time_ns, levels);
        if (span->clock_divider == 1) {
            levels.high ^= SCLK_WIRE & levels.driven;
            write_changes(self, time_of(span, 2 * i + 1), levels);
        }
        self->end_ns = time_of(span, 2 * i + 2);
    }
    if (!was_large && self->bytes >= LARGE_BYTES) {
        warn_to(session_warnings(self->base.owner),
                "%s has passed 1 GiB; --vcd-from, --vcd-until and --vcd-pins make it smaller",
                outfile_path(self->base.file));
    }
}

static bool finish(void *state, bool keep, char *description, size_t size, error *err)
{
    (void)keep;
    (void)err;
    const vcd_file *self = state;
    if (self->bytes) {
        fprintf(self->base.out, "#%" PRIu64 "\n", self->end_ns);
        snprintf(description, size, "%d wires from %.3f to %.3f ms",
                 __builtin_popcountll(self->wires), (double)self->first_ns / 1e6,
                 (double)self->end_ns / 1e6);
    }
    return true;
}

const sink_kind vcd_sink = {
    .extension = "vcd",
    .size = sizeof(vcd_file),
    .why_empty = "the run ended before --vcd-from",
    .start = start,
    .watcher = {.span = take_span},
    .finish = finish,
};
