/* ld-decode's and vhs-decode's .tbc: u16 fields of equal size. */
#include <inttypes.h>
#include <math.h>
#include <strings.h>

#include "board/signals/files/formats/containers.h"
#include "board/signals/files/formats/sidecars.h"
#include "board/signals/files/guess/survey.h"
#include "board/signals/files/sync/field_sync.h"
#include "util/memory.h"

static const double RATE_TOLERANCE = 1e-3;

/* The fields end to end, without the padding. */
typedef struct {
    stream base;
    stream *file;
    const tbc_layout *layout;
    uint64_t field; /* the one last read, and where it starts in this stream */
    uint64_t field_offset;
} tbc_stream;

static uint64_t stored_bytes(const tbc_layout *layout)
{
    return layout->height * layout->width * sizeof(uint16_t);
}

static uint64_t signal_bytes(const tbc_layout *layout, uint64_t field)
{
    return tbc_signal_samples(layout, tbc_is_first_field(layout, field)) * sizeof(uint16_t);
}

static size_t read_at(stream *self, uint64_t offset, void *bytes, size_t count)
{
    tbc_stream *tbc = (tbc_stream *)self;
    size_t done = 0;
    for (size_t got = 1; got > 0 && done < count && offset < self->size; offset += got) {
        while (offset < tbc->field_offset) {
            tbc->field_offset -= signal_bytes(tbc->layout, --tbc->field);
        }
        while (offset >= tbc->field_offset + signal_bytes(tbc->layout, tbc->field)) {
            tbc->field_offset += signal_bytes(tbc->layout, tbc->field++);
        }
        const uint64_t within = offset - tbc->field_offset;
        const uint64_t left = signal_bytes(tbc->layout, tbc->field) - within;
        got = tbc->file->read_at(tbc->file, tbc->field * stored_bytes(tbc->layout) + within,
                                 (char *)bytes + done,
                                 count - done < left ? count - done : (size_t)left);
        done += got;
    }
    stream_inherit_failure(self, tbc->file);
    return done;
}

static void close_tbc(stream *self)
{
    stream_close(((tbc_stream *)self)->file);
    free(self);
}

static bool drop_padding(recording *self, const tbc_layout *layout, error *err)
{
    stream *file = self->samples.bytes;
    if (!stream_find_size(file)) {
        return FAIL(err, "%s: this .tbc is a pipe of over %d MiB; give it as a file", self->path,
                    STREAM_KEEP_MIB);
    }
    const uint64_t fields = file->size / stored_bytes(layout);
    if (fields == 0) {
        return FAIL(err, "%s: it is cut short: %" PRIu64 " bytes, and one field is %" PRIu64,
                    self->path, file->size, stored_bytes(layout));
    }
    if (fields < layout->field_count || fields < layout->stated_fields ||
        file->size % stored_bytes(layout) != 0) {
        warn_to(&self->warnings,
                "%s: it is cut short; using the %" PRIu64 " whole field%s that it has", self->path,
                fields, fields == 1 ? "" : "s");
    }
    tbc_stream *tbc = allocate(sizeof *tbc, err);
    if (!tbc) {
        return false;
    }
    *tbc = (tbc_stream){
        .base = {.read_at = read_at, .close = close_tbc}, .file = file, .layout = layout};
    for (uint64_t field = 0; field < fields; field++) {
        tbc->base.size += signal_bytes(layout, field);
    }
    self->samples.bytes = &tbc->base;
    return true;
}

/* Each system has a width of its own. */
static bool layout_from_signal(recording *self, error *err)
{
    static const tbc_layout known[] = {{.width = 910, .height = 263},
                                       {.width = 909, .height = 263, .system = "PAL_M"},
                                       {.width = 1135, .height = 313}};
    scanner *scan = allocate(sizeof *scan, err);
    if (!scan) {
        return false;
    }
    sighting video;
    const bool found = survey_track(scan, &(survey_request){.from = self->samples}, &video);
    free(scan);
    for (size_t i = 0; found && i < sizeof known / sizeof *known; i++) {
        if (fabs(video.sync.line_samples - (double)known[i].width) < 0.25) {
            self->tbc = known[i];
            warn_to(&self->warnings,
                    "%s: there is no .tbc.json or .tbc.db beside it; from its sync, assuming "
                    "fields of %" PRIu64 " x %" PRIu64 " that start with a first field",
                    self->path, self->tbc.width, self->tbc.height);
            return true;
        }
    }
    recording_warn(self,
                   "there is no .tbc.json or .tbc.db beside it, and its sync shows no usual size "
                   "of field; reading it as bare samples. If it has a sidecar, copy that too");
    return true;
}

static bool find_sidecar(const char *path, const char *ending, char sidecar[PATH_MAX])
{
    return find_sibling(path, ".tbc", ending, sidecar) ||
           find_sibling(path, ".tbcy", ending, sidecar) ||
           find_sibling(path, ".tbcc", ending, sidecar);
}

/* The width stays 0 if there is none. */
static bool find_layout(recording *self, error *err)
{
    char sidecar[PATH_MAX];
    if (find_sidecar(self->path, ".tbc.db", sidecar)) {
        return tbc_layout_from_database(&self->tbc, sidecar, err);
    }
    if (find_sidecar(self->path, ".tbc.json", sidecar) ||
        find_sidecar(self->path, ".json", sidecar)) {
        text_reader *json =
            file_set_protect(self->files, sidecar, err) ? text_open(sidecar, err) : NULL;
        const bool ok = json && tbc_layout_from_json(&self->tbc, json, err);
        text_close(json);
        return ok;
    }
    return layout_from_signal(self, err);
}

/* 0 for a system that is not known. */
static unsigned lines_of_system(const char *system)
{
    static const struct {
        const char *name;
        unsigned lines;
    } systems[] = {{"NTSC", 525}, {"PAL_M", 525}, {"PAL-M", 525}, {"PALM", 525},
                   {"MPAL", 525}, {"PAL", 625},   {"SECAM", 625}, {"MESECAM", 625}};
    for (size_t i = 0; i < sizeof systems / sizeof *systems; i++) {
        if (strcasecmp(system, systems[i].name) == 0) {
            return systems[i].lines;
        }
    }
    return 0;
}

/* The size of the fields decides, since the samples are cut by it. */
static void warn_of_other_members(const recording *self)
{
    const tbc_layout *layout = &self->tbc;
    if (layout->system[0] && lines_of_system(layout->system) != tbc_frame_lines(layout)) {
        recording_warn(self,
                       "its sidecar's system, %s, is not one that is known to have %u lines; going "
                       "by the size of its fields",
                       layout->system, tbc_frame_lines(layout));
    }
    if (layout->stated_rate_hz > 0 &&
        fabs(layout->stated_rate_hz / self->rate_hz - 1) > RATE_TOLERANCE) {
        recording_warn(self,
                       "its sidecar's sample rate, %.9g MHz, does not fit lines of %" PRIu64
                       " samples; going by those, unless --rate is given",
                       layout->stated_rate_hz / 1e6, layout->width);
    }
    if (layout->padded_fields > 0) {
        recording_warn(self,
                       "its sidecar marks %" PRIu64
                       " field%s as 'pad', with no video; the chip may lose lock there",
                       layout->padded_fields, layout->padded_fields == 1 ? "" : "s");
    }
}

bool read_tbc(recording *self, const recording *first, error *err)
{
    self->samples.format = SAMPLES_U16;
    const tbc_layout *layout = first && first->tbc.width > 0 ? &first->tbc : &self->tbc;
    if (layout == &self->tbc && !find_layout(self, err)) {
        return false;
    }
    if (layout->width == 0) {
        return true;
    }
    self->container = ".tbc";
    self->format_stated = true;
    /* Not the sidecar's rate: line-locked PAL states 4 x subcarrier, 100 Hz above the true one. */
    const unsigned lines = tbc_frame_lines(layout);
    self->rate_hz = (double)tbc_frame_samples(layout) / lines * nominal_line_rate_hz(lines);
    warn_of_other_members(self);
    return drop_padding(self, layout, err);
}
