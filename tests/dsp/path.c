#include "tests/dsp/path.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { NOMINAL_SYNC = 2458, BAR_PIXELS = 88, BAR_MIDDLE = 24, RIPPLE_LINES = 32 };

static signal_path the_path;

static void close_path(void)
{
    source_close(the_path.signal);
    if (the_path.pipe) {
        pclose(the_path.pipe);
    }
    free(the_path.decoder);
    memset(&the_path, 0, sizeof the_path);
}

static signal_path *new_path(void)
{
    static bool registered;
    registered = registered || atexit(close_path) == 0;
    close_path();
    the_path.controls = dsp_default_controls;
    the_path.controls.timing.macrovision_on_frames = 15;
    the_path.controls.chroma.wideband = true;
    the_path.controls.output.extended = true;
    the_path.decoder = aligned_alloc(64, dsp_decoder_size());
    dsp_decoder_reset(the_path.decoder, &the_path.controls, &the_path.line, &the_path.status);
    return &the_path;
}

static void plug(signal_path *path, unsigned channel, uint64_t rate_millihz, dsp_source reader)
{
    dsp_input_plug(&path->inputs[channel], rate_millihz);
    path->channels.input[channel] = &path->inputs[channel];
    path->channels.source[channel] = reader;
}

static void plug_recipe(signal_path *path, const gen_recipe *recipe)
{
    error err;
    source_close(path->signal);
    ck_assert_msg(gen_open_scaled(recipe, NOMINAL_SYNC, &path->signal, &err), "%s", err.text);
    for (unsigned i = 0; i < source_wire_count(path->signal); i++) {
        const tvpemu_signal *wire = &path->signal->wire[i];
        plug(path, i, wire->rate_millihz, (dsp_source){wire->read, wire->user});
    }
    path->controls.front_end.kind = (dsp_signal_kind)recipe->kind;
    path->controls.luma.pedestal =
        recipe->pedestal != GEN_PEDESTAL_OFF && recipe->standard != GEN_PAL_60;
}

void path_replug(signal_path *path, const char *recipe)
{
    static gen_recipe parsed;
    error err;
    ck_assert_msg(gen_recipe_parse(recipe, &parsed, &err), "%s", err.text);
    plug_recipe(path, &parsed);
}

signal_path *path_from(const gen_recipe *recipe)
{
    plug_recipe(new_path(), recipe);
    return &the_path;
}

signal_path *path_from_recipe(const char *format, ...)
{
    char text[512];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    path_replug(new_path(), text);
    return &the_path;
}

/* hacktv puts white at full scale, a quarter of which is near the nominal level. */
static size_t read_hacktv(void *user, int16_t *samples, size_t capacity)
{
    const size_t count = fread(samples, sizeof *samples, capacity, user);
    if (count == 0) {
        ck_abort_msg("hacktv gave nothing: run make deps");
    }
    for (size_t i = 0; i < count; i++) {
        samples[i] /= 4;
    }
    return count;
}

signal_path *path_from_hacktv(const char *options, int rate_hz, int skip)
{
    char command[256];
    snprintf(command, sizeof command, "exec hacktv %s -s %d -o file:- test:colourbars 2>/dev/null",
             options, rate_hz);
    signal_path *path = new_path();
    path->pipe = popen(command, "r");
    ck_assert_ptr_nonnull(path->pipe);
    for (int i = 0; i < 2 * skip; i++) {
        fgetc(path->pipe);
    }
    plug(path, 0, (uint64_t)rate_hz * 1000, (dsp_source){read_hacktv, path->pipe});
    return path;
}

void path_step(signal_path *path)
{
    const dsp_kernels *kernels = dsp_kernels_find(SIMD_BEST);
    const dsp_line before = path->line;
    dsp_decoder_run_line(path->decoder, kernels, &path->controls, &path->channels, &path->line,
                         &path->status);
    for (int i = 0; i < DSP_MAX_CHANNELS; i++) {
        dsp_input_advance(&path->inputs[i], kernels, &path->channels.source[i], before.clock_ticks,
                          before.clocks);
    }
    path->time_ms += ldexp(before.clock_ticks, -DSP_TICK_BITS) * before.clocks / 27e3;
    memcpy(path->frame[path->line.position.line], path->line.words, sizeof path->frame[0]);
    const dsp_status *status = &path->status;
    path->no_horizontal_ms = status->horizontal_lock ? path->no_horizontal_ms : path->time_ms;
    path->no_vertical_ms = status->vertical_lock ? path->no_vertical_ms : path->time_ms;
    path->no_colour_ms = status->colour_lock ? path->no_colour_ms : path->time_ms;
    path->unlocked_lines += !status->horizontal_lock || !status->vertical_lock;
}

void path_run_to(signal_path *path, double time_ms)
{
    while (path->time_ms < time_ms) {
        path_step(path);
    }
}

int path_code(const signal_path *path, int line, int pixel, picture_part part)
{
    const int word = part == PART_Y ? 2 * pixel + 1 : pixel / 2 * 4 + (part == PART_CR ? 2 : 0);
    return path->frame[line][word];
}

double path_mean(const signal_path *path, int first_line, int lines, int first_pixel, int pixels,
                 picture_part part)
{
    double sum = 0;
    for (int i = 0; i < lines * pixels; i++) {
        sum += path_code(path, first_line + i / pixels, first_pixel + i % pixels, part);
    }
    return sum / (lines * pixels);
}

double path_ripple(const signal_path *path, int first_line, int first_pixel, int pixels,
                   picture_part part)
{
    const double mean = path_mean(path, first_line, RIPPLE_LINES, first_pixel, pixels, part);
    double sum = 0;
    for (int i = 0; i < RIPPLE_LINES * pixels; i++) {
        sum +=
            pow(path_code(path, first_line + i / pixels, first_pixel + i % pixels, part) - mean, 2);
    }
    return sqrt(2 * sum / (RIPPLE_LINES * pixels));
}

static double bars_error(const signal_path *path, int first_line, int lines, int block_lines,
                         int block_pixels)
{
    static const int bars[3][8] = {{235, 162, 131, 112, 84, 65, 35, 16},
                                   {128, 44, 156, 72, 184, 100, 212, 128},
                                   {128, 142, 44, 58, 198, 212, 114, 128}};
    double worst = 0;
    for (int i = 0; i < 3 * 8; i++) {
        const int wanted = bars[i / 8][i % 8];
        const int left = 360 + (i % 8 - 4) * BAR_PIXELS + (BAR_PIXELS - BAR_MIDDLE) / 2;
        for (int line = first_line; line < first_line + lines; line += block_lines) {
            for (int pixel = left; pixel < left + BAR_MIDDLE; pixel += block_pixels) {
                const double code = path_mean(path, line, block_lines, pixel, block_pixels, i / 8);
                worst = fmax(worst, fabs(code - wanted));
            }
        }
    }
    return worst;
}

double path_bars_worst(const signal_path *path, int first_line, int lines)
{
    return bars_error(path, first_line, lines, 1, 1);
}

double path_bars_error(const signal_path *path, int first_line, int lines)
{
    return bars_error(path, first_line, lines, lines, BAR_MIDDLE);
}
