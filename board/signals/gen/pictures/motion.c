/* The picture repeats every six bands, so that any crop of it has some of each. The two fields put
 * their codes in different bands, so both can still be read after a scaler has blended them. */
#include "board/signals/gen/pictures/motion.h"

#include "board/capture/services/field_counter.h"
#include "board/signals/gen/recipe/recipe.h"

enum {
    BAND_ROWS = 16,
    UNIT_PIXELS = 8,
    STAGGER_PIXELS = 37, /* from band to band, so that a narrow crop has a whole code in some */
    SQUARE_PIXELS = 32,
    PIXELS_PER_FIELD = 4,
    LANE_LEAD_PIXELS = 120,
    COLOURS = 6,
};

typedef enum { BAND_EMPTY, BAND_LANE, BAND_UPPER_CODE, BAND_LOWER_CODE } band_kind;

static const band_kind group[] = {BAND_EMPTY,      BAND_UPPER_CODE, BAND_LOWER_CODE,
                                  BAND_UPPER_CODE, BAND_LANE,       BAND_LANE};

enum { GROUP_BANDS = sizeof group / sizeof group[0], GROUP_ROWS = GROUP_BANDS * BAND_ROWS };

uint64_t motion_row_key(uint64_t field, unsigned row)
{
    return field << 16 | row / BAND_ROWS;
}

unsigned motion_square_colour(unsigned row)
{
    return row / GROUP_ROWS % COLOURS;
}

static unsigned code_strokes(field_counter counter, unsigned band, motion_stroke *strokes)
{
    uint8_t units[COUNTER_BARS];
    field_counter_bars(counter, units);
    unsigned count = 0;
    int from = -(int)(band * STAGGER_PIXELS);
    for (unsigned bar = 0; from < GEN_WIDTH; bar++) {
        const int to = from + units[bar % COUNTER_BARS] * UNIT_PIXELS;
        if (to > 0) {
            strokes[count++] = (motion_stroke){from, to, bar % 2 ? MOTION_DARK : MOTION_LIGHT};
        }
        from = to;
    }
    return count;
}

unsigned motion_strokes(uint64_t field, unsigned row, motion_stroke strokes[MOTION_MAX_STROKES])
{
    const band_kind kind = group[row / BAND_ROWS % GROUP_BANDS];
    const bool upper = row % 2 == 0;
    if (kind == BAND_LANE) {
        const uint64_t travel = field * PIXELS_PER_FIELD + row / GROUP_ROWS * LANE_LEAD_PIXELS;
        const int left = (int)(travel % GEN_WIDTH);
        strokes[0] = (motion_stroke){left, left + SQUARE_PIXELS, MOTION_SQUARE};
        return 1;
    }
    const field_counter counter = {(uint16_t)(field % COUNTER_MODULUS), upper};
    return kind == (upper ? BAND_UPPER_CODE : BAND_LOWER_CODE)
               ? code_strokes(counter, row / BAND_ROWS, strokes)
               : 0;
}
