#include "board/capture/bt656/sync_pins.h"

#include <string.h>

#include "board/capture/bt656/raster.h"

#define AVID TVPEMU_PIN_BIT(TVPEMU_PIN_AVID)
#define HORIZONTAL (AVID | TVPEMU_PIN_BIT(TVPEMU_PIN_HSYNC))
#define VERTICAL (TVPEMU_PIN_BIT(TVPEMU_PIN_VSYNC) | TVPEMU_PIN_BIT(TVPEMU_PIN_FID))

enum { VERTICAL_TIMEOUT_LINES = 700 };

static void follow_pins(sync_pins *self, const tvpemu_span *span)
{
    for (uint32_t i = 0; i < span->count; i++) {
        const uint32_t pins = (span->timing[i] | span->steady) & span->driven;
        const uint32_t changed = (pins ^ self->last_pins) & (HORIZONTAL | VERTICAL);
        if (!changed) {
            continue;
        }
        if (changed & AVID) {
            *(pins & AVID ? &self->avid_rise : &self->avid_fall) = self->filled + i;
        }
        self->moved |= changed;
        self->last_pins = pins;
    }
}

static void describe_line(sync_pins *self, const tvpemu_span *span, bt656_line *line)
{
    const raster *lines = raster_of(span->line_clocks);
    const uint32_t active = self->avid_rise ? self->avid_rise : self->filled - BT656_ACTIVE_CLOCKS;
    *line = (bt656_line){
        .offset = span->first_clock + span->count - self->filled,
        .words = self->y,
        .length = self->avid_fall > active ? self->avid_fall : self->filled,
        .active = active,
        .f = raster_f(lines, span->line),
        .v = raster_v(lines, span->line),
    };
    /* On two buses each sample lasts two clocks, so chroma can take the first of them. */
    for (uint32_t i = active; span->c_driven && i < line->length; i += 2) {
        self->y[i] = self->c[i];
    }
}

bool sync_pins_feed(sync_pins *self, const tvpemu_span *span, bt656_line *line)
{
    if (span->line_clock == 0) {
        self->filled = self->moved = self->avid_rise = self->avid_fall = 0;
    }
    if (!span->y_driven || span->line_clock != self->filled ||
        self->filled + span->count > BT656_LINE_CLOCKS_625) {
        return false;
    }
    follow_pins(self, span);
    memcpy(self->y + self->filled, span->y, span->count * sizeof *span->y);
    if (span->c_driven) {
        memcpy(self->c + self->filled, span->c, span->count * sizeof *span->c);
    }
    self->filled += span->count;
    if (self->filled != span->line_clocks) {
        return false;
    }
    if (self->moved & VERTICAL) {
        self->vertical_lines = VERTICAL_TIMEOUT_LINES;
    }
    if (!self->vertical_lines) {
        return false;
    }
    self->vertical_lines--;
    describe_line(self, span, line);
    return (self->moved & HORIZONTAL) || line->v; /* AVID may rest during vertical blanking */
}
