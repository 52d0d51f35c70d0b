#include "board/scripts/vectors/hashes.h"

#include <endian.h>
#include <inttypes.h>
#include <string.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "board/capture/bt656/raster.h"
#include "util/memory.h"

enum { FAST_PINS = UINT16_MAX };

/* What changes seldom, and is hashed only when it does. Little-endian. */
typedef struct {
    uint32_t slow_pins;
    uint32_t driven;
    uint32_t buses; /* which are driven, and the clock divider */
    uint32_t clock; /* in the field */
} event;

/* Each stream has its own state, so that the split into spans does not matter. */
typedef struct {
    FILE *out;
    uint64_t field;
    uint32_t clocks;
    bool active;
    event last;
    XXH64_state_t y, c, pins, events;
} hasher;

static void begin_field(hasher *self)
{
    XXH64_reset(&self->y, 0);
    XXH64_reset(&self->c, 1);
    XXH64_reset(&self->pins, 2);
    XXH64_reset(&self->events, 3);
    self->clocks = 0;
}

static void end_field(hasher *self)
{
    if (self->clocks) {
        fprintf(self->out,
                "%" PRIu64 " clocks %" PRIu32 " bus %016" PRIx64 " pins %016" PRIx64 "\n",
                self->field++, self->clocks, XXH64_digest(&self->y) ^ XXH64_digest(&self->c),
                XXH64_digest(&self->pins) ^ XXH64_digest(&self->events));
    }
    begin_field(self);
}

static void hash_words(XXH64_state_t *state, const uint16_t *words, size_t count, uint32_t set,
                       uint32_t mask)
{
    uint16_t stored[BT656_MAX_LINE_CLOCKS];
    for (size_t i = 0; i < count; i++) {
        stored[i] = htole16((uint16_t)((words[i] | set) & mask));
    }
    XXH64_update(state, stored, count * sizeof stored[0]);
}

static void take_span(void *user, const tvpemu_span *span)
{
    hasher *self = user;
    /* Fields are numbered as inspect and diff number them: each opens where V rises. */
    const bool active = !raster_v(raster_of(span->line_clocks), span->line);
    if (self->active && !active) {
        end_field(self);
    }
    self->active = active;
    const event now = {
        htole32(span->steady & span->driven & ~(uint32_t)FAST_PINS), htole32(span->driven),
        htole32((uint32_t)(span->clock_divider << 2 | span->c_driven << 1 | span->y_driven)),
        htole32(self->clocks)};
    if (self->clocks == 0 || memcmp(&now, &self->last, offsetof(event, clock)) != 0) {
        XXH64_update(&self->events, &now, sizeof now);
        self->last = now;
    }
    hash_words(&self->y, span->y, span->count, 0, UINT16_MAX);
    if (span->c_driven) {
        hash_words(&self->c, span->c, span->count, 0, UINT16_MAX);
    }
    hash_words(&self->pins, span->timing, span->count, span->steady, span->driven);
    self->clocks += span->count;
}

static bool close_hasher(void *user, bool keep, error *err)
{
    (void)keep;
    (void)err;
    end_field(user);
    free(user);
    return true;
}

bool hashes_attach(session *owner, FILE *out, error *err)
{
    hasher *self = allocate(sizeof *self, err);
    if (!self) {
        return false;
    }
    self->out = out;
    begin_field(self);
    return session_watch(
        owner, &(session_watcher){.user = self, .span = take_span, .close = close_hasher}, err);
}
