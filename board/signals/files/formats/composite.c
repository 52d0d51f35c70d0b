/* decode-orc's .composite, or .y and .c, with an SQLite .meta: whole frames and no padding. */
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "board/signals/files/formats/containers.h"
#include "board/signals/files/formats/database.h"
#include "util/number.h"

typedef struct {
    const char *name;
    double four_fsc_hz;
    double frame_rate_hz;
} preset;

typedef struct {
    const char *name;
    sample_format format;
    double rate_hz; /* 0 for 4 x subcarrier */
} encoding;

static const preset PRESETS[] = {
    {"NTSC", 315e6 / 22, 30 / 1.001},
    {"PAL", 17734475, 25},
    {"PAL_M", 909 * 4.5e6 / 286, 30 / 1.001},
    {0},
};

static const encoding ENCODINGS[] = {
    {"CVBS_U10_4FSC", SAMPLES_S16, 0},
    {"CVBS_U16_4FSC", SAMPLES_U16, 0},
    {"CVBS_TPG21_4FSC", SAMPLES_S16, 0},
    {"CVBS_S16_FSC", SAMPLES_S16, 0},
    {"RAW_S16_28M", SAMPLES_S16, 315e6 / 11},
    {"RAW_S16_40M", SAMPLES_S16, 40e6},
    {0},
};

typedef struct {
    const preset *system;
    const encoding *samples;
    uint64_t frames;
} metadata;

static bool take_value(void *user, const char *name, const char *value, error *err)
{
    metadata *meta = user;
    if (strcasecmp(name, "preset") == 0) {
        for (const preset *row = PRESETS; row->name; row++) {
            meta->system = strcasecmp(value, row->name) == 0 ? row : meta->system;
        }
    } else if (strcasecmp(name, "sample_encoding_preset") == 0) {
        for (const encoding *row = ENCODINGS; row->name; row++) {
            meta->samples = strcasecmp(value, row->name) == 0 ? row : meta->samples;
        }
    } else if (strcasecmp(name, "number_of_sequential_frames") == 0) {
        return parse_count(value, 0, UINT32_MAX, &meta->frames, err);
    }
    return true;
}

/* Any other file, and one without its sidecar, stays as headerless samples. */
bool read_composite(recording *self, error *err)
{
    char sidecar[PATH_MAX];
    metadata meta = {0};
    if (!find_sibling(self->path, ".composite", ".meta", sidecar) &&
        !find_sibling(self->path, ".y", ".meta", sidecar) &&
        !find_sibling(self->path, ".c", ".meta", sidecar)) {
        return true;
    }
    if (!file_set_protect(self->files, sidecar, err) ||
        !database_read(sidecar, "SELECT * FROM cvbs_file LIMIT 1", take_value, &meta, err)) {
        return false;
    }
    if (!meta.system || !meta.samples) {
        warn_to(&self->warnings, "%s: its %s is not one that is known; going by the signal",
                sidecar, meta.system ? "sample_encoding_preset" : "preset");
        return true;
    }
    self->container = ".composite";
    self->samples.format = meta.samples->format;
    self->format_stated = true;
    self->rate_hz = meta.samples->rate_hz > 0 ? meta.samples->rate_hz : meta.system->four_fsc_hz;
    if (!find_sibling(self->path, ".y", ".c", self->chroma_path)) {
        self->chroma_path[0] = '\0';
    }
    const double frames =
        (double)track_length(&self->samples) * meta.system->frame_rate_hz / self->rate_hz;
    if (frames < (double)meta.frames * 0.999) {
        warn_to(&self->warnings,
                "%s: it is cut short: %.1f of the %" PRIu64 " frames that its sidecar states",
                self->path, floor(frames * 10) / 10, meta.frames);
    }
    return true;
}
