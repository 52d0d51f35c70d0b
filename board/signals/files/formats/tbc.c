/* ld-decode's and vhs-decode's .tbc: u16 fields of equal size, locked to the line. */
#include <inttypes.h>
#include <math.h>

#include "board/signals/files/formats/containers.h"
#include "board/signals/files/guess/survey.h"
#include "board/signals/files/sync/field_sync.h"
#include "util/memory.h"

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
    return (layout->height - !tbc_is_first_field(layout, field)) * layout->width * sizeof(uint16_t);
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
    if (fields < layout->field_count || file->size % stored_bytes(layout) != 0) {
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
                                       {.width = 909, .height = 263, .pal_m = true},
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
    return FAIL(err,
                "%s: there is no .tbc.json or .tbc.db beside it, and no sync pulses show "
                "its layout; copy the sidecar too",
                self->path);
}

static bool find_layout(recording *self, error *err)
{
    char sidecar[PATH_MAX];
    if (find_sibling(self->path, "", ".db", sidecar)) {
        return file_set_protect(self->files, sidecar, err) &&
               tbc_layout_from_database(&self->tbc, sidecar, err);
    }
    if (find_sibling(self->path, "", ".json", sidecar) ||
        find_sibling(self->path, ".tbc", ".json", sidecar)) {
        text_reader *json =
            file_set_protect(self->files, sidecar, err) ? text_open(sidecar, err) : NULL;
        const bool ok = json && tbc_layout_from_json(&self->tbc, json, err);
        text_close(json);
        return ok;
    }
    if (find_sibling(self->path, "_chroma.tbc", ".tbc", sidecar)) {
        return FAIL(err, "%s: this is the C wire of a pair; name %s, and both are read", self->path,
                    sidecar);
    }
    return layout_from_signal(self, err);
}

bool read_tbc(recording *self, const recording *first, error *err)
{
    self->container = ".tbc";
    self->samples.format = SAMPLES_U16;
    self->format_stated = true;
    const tbc_layout *layout = first && first->tbc.width > 0 ? &first->tbc : &self->tbc;
    if (layout == &self->tbc && !find_layout(self, err)) {
        return false;
    }
    if (!find_sibling(self->path, ".tbc", "_chroma.tbc", self->chroma_path)) {
        self->chroma_path[0] = '\0';
    }
    /* Not the sidecar's rate: for PAL that is 4 x subcarrier, 100 Hz above the true one. */
    self->rate_hz = (double)layout->width * nominal_line_rate_hz(tbc_frame_lines(layout));
    return drop_padding(self, layout, err);
}
