#include "tools/bridge/usb/scaler.h"

#include <string.h>

#include "util/bt601.h"

enum { CB = 0, Y = 1, CR = 2, BLACK = 16, NO_COLOUR = 128 };

void scaler_begin_field(scaler *self, const scaler_settings *settings, bool bottom)
{
    const uint32_t frame_lines =
        settings->height * (uint32_t)SCALER_UNITY_Q12 / settings->y_step_q12;
    *self = (scaler){.settings = *settings, .lines_wanted = (frame_lines + !bottom) / 2};
}

bool scaler_field_done(const scaler *self)
{
    return self->lines_out >= self->lines_wanted;
}

static uint32_t position(uint32_t index, uint32_t step_q12)
{
    return index * step_q12 / SCALER_UNITY_Q12;
}

/* The mean of the samples under output sample `index` of one component. */
static int32_t box(const scaler *self, unsigned component, uint32_t index)
{
    const uint32_t stride = component == Y ? 2 : 4;
    const uint32_t first = position(index, self->settings.x_step_q12);
    const uint32_t end = position(index + 1, self->settings.x_step_q12);
    uint32_t sum = 0;
    uint32_t count = 0;
    for (uint32_t i = first; i < end && i * stride + component < 2U * self->settings.width; i++) {
        sum += self->sums[i * stride + component];
        count += self->lines_summed;
    }
    return (int32_t)(count > 1 ? (sum + count / 2) / count : count ? sum : NO_COLOUR);
}

static uint16_t set_level(int32_t code, int32_t pivot, int32_t gain_q4, int32_t offset)
{
    const int32_t level = pivot + (code - pivot) * gain_q4 / 16 + offset;
    return (uint16_t)(level < 0 ? 0 : level > 255 ? 255 : level);
}

/* Fills whole pairs of pixels, as Cb Y Cr Y. */
static void scale_row(const scaler *self, uint32_t width, uint16_t *row)
{
    const scaler_settings *set = &self->settings;
    for (uint32_t x = 0; x < width; x += 2) {
        uint16_t *pair = row + 2 * x;
        pair[0] = set_level(box(self, CB, x / 2), NO_COLOUR, set->chroma_gain_q4, set->cb_offset);
        pair[1] = set_level(box(self, Y, x), BLACK, set->luma_gain_q4, set->luma_offset);
        pair[2] = set_level(box(self, CR, x / 2), NO_COLOUR, set->chroma_gain_q4, set->cr_offset);
        pair[3] = set_level(box(self, Y, x + 1), BLACK, set->luma_gain_q4, set->luma_offset);
    }
}

static void pack_yuyv(const uint16_t *row, uint32_t width, uint8_t *out)
{
    for (uint32_t x = 0; x < width; x++) {
        out[2 * x] = (uint8_t)row[2 * x + 1];
        out[2 * x + 1] = (uint8_t)row[2 * x];
    }
}

static void pack_rgb565(const uint16_t *row, uint32_t width, uint8_t *out)
{
    uint8_t rgb[3 * SCALER_MAX_PIXELS];
    bt601_row_to_rgb(row, width + width % 2, 8, rgb);
    for (uint32_t x = 0; x < width; x++) {
        const uint8_t *pixel = rgb + 3 * x;
        const int word = (pixel[0] >> 3) << 11 | (pixel[1] >> 2) << 5 | pixel[2] >> 3;
        out[2 * x] = (uint8_t)word;
        out[2 * x + 1] = (uint8_t)(word >> 8);
    }
}

size_t scaler_add_line(scaler *self, const uint8_t *line, uint8_t *out)
{
    const scaler_settings *set = &self->settings;
    for (uint32_t i = 0; i < 2U * set->width; i++) {
        self->sums[i] = (uint16_t)(self->sums[i] + line[i]);
    }
    self->lines_in++;
    self->lines_summed++;
    const bool last_line = 2 * self->lines_in >= set->height;
    if (scaler_field_done(self) ||
        (self->lines_in < position(self->lines_out + 1, set->y_step_q12) && !last_line)) {
        return 0;
    }

    const uint32_t width = set->width * (uint32_t)SCALER_UNITY_Q12 / set->x_step_q12;
    uint16_t row[2 * SCALER_MAX_PIXELS];
    scale_row(self, width, row);
    (set->format == PIXELS_RGB565 ? pack_rgb565 : pack_yuyv)(row, width, out);
    memset(self->sums, 0, 2U * set->width * sizeof self->sums[0]);
    self->lines_summed = 0;
    self->lines_out++;
    return 2 * (size_t)width;
}
