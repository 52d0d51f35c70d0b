#include "dsp/vertical.h"

#include "dsp/fixed.h"

enum {
    SYNC_HALVES = 4, /* a sync is known this long after it starts */
    SHORTEST_FIELD = 450,
    LONGEST_FIELD = 700,
    BETWEEN_FAMILIES = 575,
    RASTER_REACH = 64, /* the counter can run this far from its raster's length */
    STEADY_HALVES = 6,
    STRANGE_FIELDS = 3, /* one damaged sync spoils two measurements */
    LOCK_FIELDS = 2,
    UNLOCK_FIELDS = 3,
    SLIP_ROWS = 3,
};

static void number_line(dsp_vertical *vertical, const dsp_raster *raster)
{
    dsp_position *at = &vertical->position;
    /* Progressive fields are all alike, so the second skips any blanking that the first lacks. */
    const bool skips = at->field == 1 && vertical->length % 2 == 0;
    const int row =
        at->row + (skips ? (int)dsp_max(raster->field_rows[1] - raster->field_rows[0], 0) : 0);
    const int line =
        raster->first_line[at->field] + (int)dsp_min(row, raster->field_rows[at->field] - 1);
    at->line = (uint16_t)(line > raster->frame_lines ? line - raster->frame_lines : line);
}

static void unlock(dsp_vertical *vertical)
{
    vertical->state = DSP_VERTICAL_SEEKING;
    vertical->syncs_in_place = 0;
}

void dsp_vertical_set_raster(dsp_vertical *vertical, const dsp_raster *raster)
{
    vertical->length = raster->frame_lines;
    vertical->strange_fields = 0;
    unlock(vertical);
    number_line(vertical, raster);
}

static bool steady(const dsp_vertical *vertical)
{
    return vertical->measured[0] != 0 &&
           dsp_abs(vertical->measured[0] - vertical->measured[1]) <= STEADY_HALVES;
}

uint16_t dsp_vertical_family(const dsp_vertical *vertical)
{
    const uint16_t length = vertical->measured[0];
    const bool first_sight = !dsp_vertical_locked(vertical) && (length == 525 || length == 625);
    if (!first_sight && !steady(vertical)) {
        return 0;
    }
    return length < BETWEEN_FAMILIES ? 525 : 625;
}

uint16_t dsp_vertical_frame_lines(const dsp_vertical *vertical)
{
    const bool known = vertical->measured[0] != 0 && vertical->measured[1] != 0;
    return known ? (uint16_t)((vertical->measured[0] + vertical->measured[1]) / 2) : 0;
}

static bool is_a_field(uint16_t length)
{
    return length >= SHORTEST_FIELD && length <= LONGEST_FIELD;
}

/* The source has kept to another length, and the counter can run to it. */
static bool should_adopt(const dsp_vertical *vertical, const dsp_raster *raster, uint16_t length)
{
    return vertical->strange_fields == STRANGE_FIELDS && steady(vertical) &&
           dsp_abs(length - raster->frame_lines) <= RASTER_REACH;
}

static void measure_field(dsp_vertical *vertical, const dsp_raster *raster)
{
    const uint16_t length = vertical->since_sync;
    vertical->since_sync = 0;
    vertical->measured[1] = vertical->measured[0];
    vertical->measured[0] = is_a_field(length) ? length : 0;
    if (length == vertical->length) {
        vertical->strange_fields = 0;
    } else if (vertical->strange_fields < STRANGE_FIELDS) {
        vertical->strange_fields++;
    }
    if (should_adopt(vertical, raster, length)) {
        vertical->length = length;
        vertical->strange_fields = 0;
    }
}

static void note_sync_in_place(dsp_vertical *vertical, int lock_fields)
{
    vertical->field_had_sync = true;
    if (dsp_vertical_locked(vertical) || ++vertical->syncs_in_place >= lock_fields) {
        vertical->state = DSP_VERTICAL_LOCKED;
    }
}

/* A locked counter moves only for the second of two stray syncs that are a field apart. */
static bool follows_stray_sync(const dsp_vertical *vertical)
{
    return vertical->state == DSP_VERTICAL_SEEKING ||
           (vertical->state == DSP_VERTICAL_COASTING && vertical->strange_fields == 0);
}

/* A sync that starts in mid-line opens field 2. Progressive video has no such mark. */
static void align(dsp_vertical *vertical, const dsp_raster *raster, bool mid_line, int lock_fields)
{
    dsp_position *at = &vertical->position;
    const bool interlaced = vertical->length & 1;
    const bool standard = vertical->length == raster->frame_lines;
    const bool late_in_field = at->row > vertical->length / 4;
    const uint8_t field = interlaced ? mid_line : at->field ^ late_in_field;
    const int row = raster->vsync_row[interlaced ? field : 0] + (mid_line ? 2 : 1);
    const bool in_place =
        standard ? at->field == field && at->row == row : dsp_abs(at->row - row) <= SLIP_ROWS;
    if (in_place) {
        note_sync_in_place(vertical, lock_fields);
    } else if (follows_stray_sync(vertical)) {
        unlock(vertical);
    } else {
        return;
    }
    at->field = field;
    at->row = (uint16_t)row;
    number_line(vertical, raster);
}

/* Three quiet half lines, a broad pulse, and two more among the next three. */
static bool ends_sync(uint8_t broad)
{
    const int followers = (broad & 1) + (broad >> 1 & 1) + (broad >> 2 & 1);
    return (broad >> (SYNC_HALVES - 1) & 0xF) == 1 && followers >= 2;
}

void dsp_vertical_detect(dsp_vertical *vertical, const dsp_raster *raster, const bool broad[2],
                         uint8_t extra_lock_fields)
{
    for (int half = 0; half < 2; half++) {
        vertical->broad = (uint8_t)(vertical->broad << 1 | broad[half]);
        vertical->since_sync = (uint16_t)dsp_min(vertical->since_sync + 1, UINT16_MAX);
        if (ends_sync(vertical->broad)) {
            measure_field(vertical, raster);
            align(vertical, raster, half == 0, LOCK_FIELDS + extra_lock_fields);
        }
    }
    if (vertical->since_sync > UNLOCK_FIELDS * LONGEST_FIELD) {
        vertical->measured[0] = vertical->measured[1] = 0;
        dsp_vertical_set_raster(vertical, raster);
    }
}

static int field_rows(const dsp_vertical *vertical, const dsp_raster *raster)
{
    if (vertical->length % 2 == 0) {
        return vertical->length / 2;
    }
    const int first = vertical->length / 2 + raster->vsync_row[0] - raster->vsync_row[1];
    return vertical->position.field == 0 ? first : vertical->length - first;
}

static void end_field(dsp_vertical *vertical)
{
    if (vertical->field_had_sync) {
        vertical->fields_coasted = 0;
    } else if (vertical->fields_coasted + 1 >= UNLOCK_FIELDS) {
        unlock(vertical);
    } else {
        vertical->fields_coasted++;
        vertical->state = dsp_vertical_locked(vertical) ? DSP_VERTICAL_COASTING : vertical->state;
    }
    vertical->field_had_sync = false;
}

void dsp_vertical_advance(dsp_vertical *vertical, const dsp_raster *raster)
{
    dsp_position *at = &vertical->position;
    if (++at->row >= field_rows(vertical, raster)) {
        at->row = 0;
        at->field ^= 1;
        end_field(vertical);
    }
    number_line(vertical, raster);
}
