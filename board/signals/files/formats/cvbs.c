/* The CVBS file format: whole frames with no padding, and an optional SQLite NAME.meta. */
#include <inttypes.h>
#include <math.h>
#include <strings.h>

#include "board/signals/files/formats/containers.h"
#include "board/signals/files/formats/database.h"
#include "board/signals/files/formats/sidecars.h"
#include "util/number.h"

/* One value that a column may have. Each table ends with {0}. */
typedef struct {
    const char *name;
    double rate_hz; /* 0 if this value does not give it */
    double frame_rate_hz;
    sample_format format;
    bool has_standard_rate;
    bool has_chroma_file;
} preset;

static const preset STANDARDS[] = {
    {"NTSC", 315e6 / 22, .frame_rate_hz = 30 / 1.001},
    {"PAL", 17734475, .frame_rate_hz = 25},
    {"PAL_M", 909 * 4.5e6 / 286, .frame_rate_hz = 30 / 1.001},
    {"SECAM", .frame_rate_hz = 25},
    {0},
};

static const preset ENCODINGS[] = {
    {"CVBS_U10_4FSC", .format = SAMPLES_S16},
    {"CVBS_U16_4FSC", .format = SAMPLES_U16},
    {"CVBS_TPG21_4FSC", .format = SAMPLES_S16},
    {"CVBS_S16_4FSC", .format = SAMPLES_S16},
    {"CVBS_S16_FSC", .format = SAMPLES_S16}, /* its earlier name */
    {"RAW_S16_28M", 315e6 / 11, .format = SAMPLES_S16},
    {"RAW_S16_40M", 40e6, .format = SAMPLES_S16},
    {0},
};

/* Version 1.6.0 renamed TBC to STABLE. */
static const preset STATES[] = {
    {"STANDARD_STABLE_LOCKED", .has_standard_rate = true},
    {"STANDARD_STABLE_UNLOCKED", .has_standard_rate = true},
    {"STANDARD_TBC_LOCKED", .has_standard_rate = true},
    {"STANDARD_TBC_UNLOCKED", .has_standard_rate = true},
    {"STANDARD_RAW", .has_standard_rate = true},
    {.name = "NONSTANDARD_STABLE_LOCKED"},
    {.name = "NONSTANDARD_STABLE_UNLOCKED"},
    {.name = "NONSTANDARD_TBC_LOCKED"},
    {.name = "NONSTANDARD_TBC_UNLOCKED"},
    {.name = "NONSTANDARD_RAW"},
    {0},
};

static const preset TYPES[] = {{.name = "composite"}, {"yc", .has_chroma_file = true}, {0}};

typedef enum { STANDARD, ENCODING, STATE, TYPE, PRESET_COLUMNS } column;

static const struct {
    const char *name;
    const preset *values;
} COLUMNS[PRESET_COLUMNS] = {
    [STANDARD] = {"preset", STANDARDS},
    [ENCODING] = {"sample_encoding_preset", ENCODINGS},
    [STATE] = {"signal_state_preset", STATES},
    [TYPE] = {"signal_type", TYPES},
};

typedef struct {
    const preset *chosen[PRESET_COLUMNS]; /* NULL where the column has no value */
    uint64_t frames;
    bool has_breaks;
} metadata;

static bool take_value(void *user, const char *name, const char *value, error *err)
{
    metadata *meta = user;
    for (column i = 0; i < PRESET_COLUMNS; i++) {
        if (strcasecmp(name, COLUMNS[i].name) != 0) {
            continue;
        }
        const preset *row = COLUMNS[i].values;
        while (row->name && strcasecmp(value, row->name) != 0) {
            row++;
        }
        meta->chosen[i] = row;
        return row->name || FAIL(err, "its %s, '%.80s', is not one that is known", name, value);
    }
    if (strcasecmp(name, "sequence_continuous") == 0) {
        meta->has_breaks = strcasecmp(value, "0") == 0 || strcasecmp(value, "false") == 0;
    }
    return strcasecmp(name, "number_of_sequential_frames") != 0 ||
           parse_count(value, 0, UINT32_MAX, &meta->frames, err);
}

static double stated_rate_hz(const metadata *meta)
{
    const preset *state = meta->chosen[STATE];
    return meta->chosen[ENCODING]->rate_hz > 0  ? meta->chosen[ENCODING]->rate_hz
           : !state || state->has_standard_rate ? meta->chosen[STANDARD]->rate_hz
                                                : 0;
}

static void warn_of_gaps(const recording *self, const metadata *meta)
{
    const double length = (double)track_length(&self->samples);
    const double frames = self->rate_hz > 0
                              ? length * meta->chosen[STANDARD]->frame_rate_hz / self->rate_hz
                              : INFINITY;
    if (frames < (double)meta->frames * 0.999) {
        recording_warn(self,
                       "it is cut short: %.1f of the %" PRIu64 " frames that its sidecar states",
                       floor(frames * 10) / 10, meta->frames);
    }
    if (meta->has_breaks) {
        recording_warn(self, "its sequence_continuous is false, so colour may break up where "
                             "fields are missing");
    }
}

/* Any other file, and one without its sidecar, stays as headerless samples. */
bool read_cvbs(recording *self, error *err)
{
    static const char *const endings[] = {".cvbs", ".cvbsy", ".cvbsc", ".composite",
                                          ".y",    ".c",     NULL};
    char sidecar[PATH_MAX];
    const char *const *ending = endings;
    while (*ending && !find_sibling(self->path, *ending, ".meta", sidecar)) {
        ending++;
    }
    if (!*ending) {
        return true;
    }
    metadata meta = {0};
    if (!database_read(sidecar, "SELECT * FROM cvbs_file LIMIT 1", take_value, &meta, err)) {
        return false;
    }
    if (!meta.chosen[STANDARD] || !meta.chosen[ENCODING]) {
        return FAIL(err, "%s: it gives no %s", sidecar,
                    COLUMNS[meta.chosen[STANDARD] ? ENCODING : STANDARD].name);
    }
    self->container = strncasecmp(*ending, ".cvbs", 5) == 0 ? ".cvbs" : ".composite";
    self->samples.format = meta.chosen[ENCODING]->format;
    self->format_stated = true;
    self->rate_hz = stated_rate_hz(&meta);
    if (meta.chosen[TYPE]) {
        self->is_luma = meta.chosen[TYPE]->has_chroma_file;
        if (!self->is_luma) {
            self->chroma_path[0] = '\0';
        }
    }
    warn_of_gaps(self, &meta);
    return true;
}
