#include "board/signals/gen/encoder/line_cache.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "board/signals/gen/encoder/chroma.h"
#include "board/signals/gen/grid/exact_math.h"

enum {
    MOST_VARIANTS = 4,  /* of each line of the frame */
    PIECE_SAMPLES = 64, /* lines are kept in pieces, so that they can share those that are alike */
    LINE_PIECES = GRID_LINE / PIECE_SAMPLES,
    PHASE_ROUNDING = 2, /* the burst's phase is rounded apart from the picture's */
};

/* All that a clean line depends on, besides its number and its variant. */
typedef struct {
    double next_sample, stretch;
    line_tail before;
    bool v_inverted;
    uint32_t phase; /* Q32 turns */
} line_key;

typedef struct {
    line_key key;
    uint32_t phase_slack; /* 0 in an empty entry */
    line_tail after;
    uint32_t pieces[LINE_PIECES]; /* places in the pool, where 0 is a piece of zeros */
} entry;

typedef struct {
    int16_t samples[PIECE_SAMPLES];
} piece;

struct line_cache {
    const tv_standard *standard;
    bool has_phase, is_secam;
    unsigned variants;
    size_t line_samples;
    piece *pool;  /* its untouched pages cost nothing */
    bool *shared; /* for each piece: several lines use it, so it must not be written */
    size_t pool_used, pool_size;
    entry *missed;
    line_key missed_key;
    uint32_t missed_step;
    entry entries[];
};

/* After how many frames the subcarrier and the PAL switch come round again, or 0 for too many. */
static unsigned sequence_frames(const tv_standard *standard)
{
    const scan_system *scan = standard->scan;
    const double turns = standard->subcarrier_hz[0] * scan->line_samples * scan->lines /
                         (standard->subcarrier_hz[1] * GEN_GRID_HZ);
    for (unsigned frames = 2; frames <= MOST_VARIANTS; frames += 2) {
        if (fabs(frames * turns - round(frames * turns)) < 1e-6) {
            return frames;
        }
    }
    return 0;
}

line_cache *line_cache_create(const timebase *clock, bool has_chroma)
{
    const tv_standard *standard = clock->standard;
    const bool is_secam = has_chroma && standard->colour == COLOUR_SECAM;
    const unsigned variants = is_secam ? MOST_VARIANTS : has_chroma ? sequence_frames(standard) : 1;
    const size_t line_samples = (size_t)clock->nominal_samples;
    if (!variants || line_samples > GRID_LINE || (double)line_samples != clock->nominal_samples) {
        return NULL;
    }
    const size_t count = (size_t)variants * standard->scan->lines;
    line_cache *self = calloc(1, sizeof *self + count * sizeof(entry));
    if (!self) {
        return NULL;
    }
    *self = (line_cache){.standard = standard,
                         .has_phase = has_chroma && !is_secam,
                         .is_secam = is_secam,
                         .variants = variants,
                         .line_samples = line_samples,
                         .pool_used = 1,
                         .pool_size = 1 + count * LINE_PIECES};
    self->pool = calloc(self->pool_size, sizeof *self->pool);
    self->shared = calloc(self->pool_size, sizeof *self->shared);
    if (!self->pool || !self->shared) {
        line_cache_destroy(self);
        return NULL;
    }
    self->shared[0] = true;
    return self;
}

void line_cache_destroy(line_cache *self)
{
    if (self) {
        free(self->pool);
        free(self->shared);
        free(self);
    }
}

/* The subcarrier's phase creeps by rounding. This is how far it may, before any sample of the line
 * takes another entry of the sine table. */
static uint32_t phase_slack(uint32_t phase, uint32_t step)
{
    const int32_t half_entry = 1 << (31 - SINE_BITS);
    int32_t slack = half_entry;
    for (unsigned i = 0; i < GRID_LINE; i++, phase += step) {
        const int32_t to_edge = abs((int32_t)(phase % (2U * (uint32_t)half_entry)) - half_entry);
        slack = to_edge < slack ? to_edge : slack;
    }
    return slack > PHASE_ROUNDING ? (uint32_t)(slack - PHASE_ROUNDING) : 0;
}

static bool fits(const entry *kept, const line_key *key)
{
    const uint32_t ahead = key->phase - kept->key.phase, behind = kept->key.phase - key->phase;
    return (ahead < kept->phase_slack || behind < kept->phase_slack) &&
           key->next_sample == kept->key.next_sample && key->stretch == kept->key.stretch &&
           key->v_inverted == kept->key.v_inverted &&
           !memcmp((const void *)&key->before, (const void *)&kept->key.before, sizeof key->before);
}

size_t line_cache_replay(line_cache *self, timebase *clock, const raster_line *line,
                         const line_timing *timing, int16_t *samples)
{
    const unsigned lines = self->standard->scan->lines;
    self->missed = NULL;
    if (line->frame_lines != lines) {
        return 0;
    }
    const size_t variant = self->is_secam ? 2U * secam_is_inverted(line) + secam_is_red(line)
                                          : line->frame % self->variants;
    entry *kept = &self->entries[variant * lines + line->number - 1];
    const line_key key = {clock->next_sample, timing->stretch, timebase_tail(clock),
                          self->has_phase && line->v_inverted,
                          self->has_phase ? exact_phase(timing->phase_turns) : 0};
    if (!fits(kept, &key)) {
        self->missed = kept;
        self->missed_key = key;
        self->missed_step = exact_phase(timing->step_turns);
        return 0;
    }
    for (size_t i = 0; i * PIECE_SAMPLES < self->line_samples; i++) {
        memcpy(&samples[i * PIECE_SAMPLES], &self->pool[kept->pieces[i]], sizeof(piece));
    }
    return timebase_skip_line(clock, timing, &kept->after);
}

/* Looks where a like piece usually is: in the lines just above, and in another variant. */
static bool share_piece(line_cache *self, entry *kept, size_t index, const piece *wanted)
{
    const size_t distances[] = {0, 1, 2, 6, self->standard->scan->lines};
    for (size_t i = 0; i < sizeof distances / sizeof distances[0]; i++) {
        if (distances[i] > (size_t)(kept - self->entries)) {
            break;
        }
        const uint32_t place = (kept - distances[i])->pieces[index];
        if (!memcmp(&self->pool[place], wanted, sizeof *wanted)) {
            kept->pieces[index] = place;
            self->shared[place] |= distances[i] > 0;
            return true;
        }
    }
    return false;
}

static bool store_piece(line_cache *self, uint32_t *place, const piece *wanted)
{
    if (self->shared[*place]) {
        if (self->pool_used == self->pool_size) {
            return false;
        }
        *place = (uint32_t)self->pool_used++;
    }
    self->pool[*place] = *wanted;
    return true;
}

void line_cache_keep(line_cache *self, const timebase *clock, const int16_t *samples, size_t count)
{
    entry *kept = self->missed;
    if (!kept || count != self->line_samples) {
        return;
    }
    kept->phase_slack = 0;
    for (size_t i = 0; i * PIECE_SAMPLES < count; i++) {
        const size_t left = count - i * PIECE_SAMPLES;
        piece part = {{0}};
        memcpy(&part, &samples[i * PIECE_SAMPLES],
               left < PIECE_SAMPLES ? left * sizeof *samples : sizeof part);
        if (!share_piece(self, kept, i, &part) && !store_piece(self, &kept->pieces[i], &part)) {
            return;
        }
    }
    kept->key = self->missed_key;
    kept->phase_slack = self->has_phase ? phase_slack(kept->key.phase, self->missed_step) : 1;
    kept->after = timebase_tail(clock);
}
