#include "board/signals/gen/pictures/picture.h"

#include <string.h>

/* Under 2 dB down at 1.3 MHz, and over 20 dB at 3.6 MHz (SMPTE 170M section 7). */
#define CHROMA_CUTOFF_HZ 2.2e6

void picture_start(picture_source *self, const gen_recipe *recipe, const sine_table *sines)
{
    self->recipe = recipe;
    self->sines = sines;
    doubler_design(&self->pixel_filter, GEN_GRID_HZ / 4.0);
    fir_design(&self->chroma_filter, CHROMA_CUTOFF_HZ / GEN_GRID_HZ, 0);
}

unsigned picture_still_row(unsigned height, unsigned rows, unsigned row)
{
    /* Line 23 is row 5 of 486. */
    unsigned top = height == 480 && rows == 486 ? 5 : 0;
    return row < top ? 0 : row - top < height ? row - top : height - 1;
}

static void read_planes(const gen_planes *planes, unsigned row, gen_pixels *pixels)
{
    const uint8_t *y = &planes->y[row * GEN_WIDTH];
    const uint8_t *cb = &planes->cb[row * planes->chroma_width];
    const uint8_t *cr = &planes->cr[row * planes->chroma_width];
    unsigned shift = planes->chroma_width < GEN_WIDTH;
    for (unsigned x = 0; x < GEN_WIDTH; x++) {
        unsigned left = x >> shift;
        unsigned right = x + shift < GEN_WIDTH ? (x + shift) >> shift : left;
        pixels->y[x] = y[x];
        pixels->cb[x] = (float)(cb[left] + cb[right]) / 2;
        pixels->cr[x] = (float)(cr[left] + cr[right]) / 2;
    }
}

static void codes_to_grid(const picture_source *self, const float *codes, float zero, float span,
                          float *out)
{
    const scan_system *scan = gen_describe_standard(self->recipe->standard)->scan;
    unsigned first = FIR_CENTRE + GRID_LEAD / 2 + scan->first_pixel;
    float padded[DOUBLER_INPUT];
    for (unsigned x = 0; x < GEN_WIDTH; x++) {
        padded[first + x] = (codes[x] - zero) / span;
    }
    for (unsigned i = 0; i < first; i++) {
        padded[i] = padded[first];
    }
    for (unsigned i = first + GEN_WIDTH; i < DOUBLER_INPUT; i++) {
        padded[i] = padded[first + GEN_WIDTH - 1];
    }
    doubler_run(&self->pixel_filter, padded, out);
}

/* Each of these returns false if the row is the same as the last. */
static bool draw_pixels(picture_source *self, const raster_line *line)
{
    const gen_recipe *recipe = self->recipe;
    gen_pixels pixels;
    if (recipe->picture) {
        recipe->picture(recipe->picture_user, line->frame, line->row, line->number, &pixels);
    } else {
        unsigned rows = gen_describe_standard(recipe->standard)->scan->rows;
        read_planes(&recipe->planes, picture_still_row(recipe->planes.height, rows, line->row),
                    &pixels);
    }
    if (self->drawn && memcmp((void *)&pixels, (void *)&self->drawn_pixels, sizeof pixels) == 0) {
        return false;
    }
    self->drawn_pixels = pixels;
    codes_to_grid(self, pixels.y, 16, 219, self->row.y);
    codes_to_grid(self, pixels.cb, 128, 224, self->row.pb);
    codes_to_grid(self, pixels.cr, 128, 224, self->row.pr);
    return true;
}

static bool draw_pattern(picture_source *self, const raster_line *line)
{
    uint64_t key = pattern_row_key(self->recipe, line);
    if (self->drawn && key == self->drawn_key) {
        return false;
    }
    self->drawn_key = key;
    pattern_draw(self->recipe, self->sines, line, &self->row);
    return true;
}

static void filter_chroma(const picture_source *self, float *plane)
{
    float padded[GRID_LINE + FIR_TAPS];
    for (unsigned i = 0; i < FIR_TAPS; i++) {
        padded[i] = plane[0];
        padded[GRID_LINE + i] = plane[GRID_LINE - 1];
    }
    memcpy(&padded[FIR_CENTRE], plane, GRID_LINE * sizeof *plane);
    fir_run(&self->chroma_filter, padded, plane, GRID_LINE);
}

const picture_row *picture_row_for(picture_source *self, const raster_line *line)
{
    const gen_recipe *recipe = self->recipe;
    bool from_pixels = recipe->picture || recipe->planes.y;
    bool changed = from_pixels ? draw_pixels(self, line) : draw_pattern(self, line);
    bool wide = recipe->wide_chroma || recipe->kind == TVPEMU_COMPONENT ||
                (!from_pixels && recipe->pattern == GEN_CHROMA_SINE);
    if (changed && !wide) {
        filter_chroma(self, self->row.pb);
        filter_chroma(self, self->row.pr);
    }
    self->drawn = true;
    return &self->row;
}
