#include "board/capture/bt656/raster.h"

/* ITU-R BT.656, table 1. */
static const raster raster_525 = {525, BT656_LINE_CLOCKS_525, {4, 266}, {20, 283}, {263, 525}, 10};
static const raster raster_625 = {625, BT656_LINE_CLOCKS_625, {1, 313}, {23, 336}, {310, 623}, 0};

const raster *raster_of(uint32_t line_clocks)
{
    return 2 * line_clocks < BT656_LINE_CLOCKS_525 + BT656_LINE_CLOCKS_625 ? &raster_525
                                                                           : &raster_625;
}

bool raster_is_480(const raster *self, unsigned blank_lines)
{
    const unsigned half_lines = 2 * (blank_lines + RASTER_480_FIELD_LINES);
    return self->frame_lines == 525 && (half_lines + 1) % 525 <= 2;
}

bool raster_480_is_on_top(unsigned blank_lines)
{
    /* With a field left out between, it is 22 + 263 or 23 + 262 lines, and no order is needed. */
    return blank_lines % 525 != 525 / 2 - RASTER_480_FIELD_LINES + 1;
}

const raster *raster_as_blanked(const raster *self, bool f, unsigned blank_lines)
{
    static const raster from_23 = {525, BT656_LINE_CLOCKS_525, {4, 266}, {23, 286}, {262, 525}, 0};
    const bool is_so = raster_is_480(self, blank_lines) && raster_480_is_on_top(blank_lines) == f;
    return is_so ? &from_23 : self;
}

bool raster_f(const raster *self, unsigned line)
{
    return line < self->field_start[0] || line >= self->field_start[1];
}

bool raster_v(const raster *self, unsigned line)
{
    const bool f = raster_f(self, line);
    return line < self->active_start[f] || line > self->active_end[f];
}

unsigned raster_line_number(const raster *self, bool f, uint32_t field_line)
{
    return (self->field_start[f] - 1U + field_line) % self->frame_lines + 1;
}
