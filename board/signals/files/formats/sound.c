/* FLAC and WAV, through libsndfile. It is loaded only when needed, since it brings six codecs with
 * it that would slow the start of every command. */
#include <inttypes.h>
#include <sndfile.h>
#include <stdio.h>
#include <string.h>

#include "board/signals/files/formats/containers.h"
#include "board/signals/files/formats/ogg.h"
#include "board/signals/files/formats/wave.h"
#include "util/dynamic.h"
#include "util/memory.h"

/* clang-format off */
#define SNDFILE_FUNCTIONS(X) \
    X(sf_close) X(sf_error) X(sf_open_virtual) X(sf_readf_float) \
    X(sf_readf_int) X(sf_readf_short) X(sf_seek) X(sf_strerror)
/* clang-format on */

enum {
    HIGHEST_KHZ_HEADER = 1 << 20, /* what FLAC's field holds */
    /* FLAC's STREAMINFO holds the length in the last 36 bits of these five bytes. */
    FLAC_LENGTH_AT = 21,
    FLAC_LENGTH_BYTES = 5,
};

typedef struct {
    struct {
        SNDFILE_FUNCTIONS(DYNAMIC_MEMBER)
    } lib;
    const recording *owner;
    stream *file;
    uint64_t offset;
    bool flac;
    wave_extent wave;
    uint64_t origin;  /* where the decoder's bytes start in the file */
    SF_INFO raw;      /* how to decode samples that run on past their header; or zeros */
    SNDFILE *decoder; /* NULL while the header is being read */
    SF_INFO info;
    sample_format format;
    uint64_t position; /* in samples */
    bool warned;
} sound;

static sf_count_t file_length(void *user)
{
    const sound *self = user;
    const uint64_t size = self->file->size;
    return size == STREAM_SIZE_UNKNOWN ? INT64_MAX / 4 : (sf_count_t)(size - self->origin);
}

static sf_count_t file_tell(void *user)
{
    return (sf_count_t)((const sound *)user)->offset;
}

static sf_count_t file_seek(sf_count_t offset, int whence, void *user)
{
    sound *self = user;
    const sf_count_t from = whence == SEEK_CUR   ? file_tell(self)
                            : whence == SEEK_END ? file_length(self)
                                                 : 0;
    if (offset < -from || offset > INT64_MAX / 2 - from) {
        return -1;
    }
    self->offset = (uint64_t)(from + offset);
    return from + offset;
}

static sf_count_t file_read(void *bytes, sf_count_t count, void *user)
{
    sound *self = user;
    /* libsndfile looks for more chunks after the samples, which would drain a pipe. */
    if (!self->decoder && self->file->one_pass && self->offset > WAVE_LONGEST_HEADER_BYTES) {
        return 0;
    }
    const size_t got =
        self->file->read_at(self->file, self->origin + self->offset, bytes, (size_t)count);
    /* The length wraps after 29 minutes at 40 MHz, and decoding would stop there. 0 is "unknown".
     */
    for (uint64_t at = FLAC_LENGTH_AT; self->flac && at < FLAC_LENGTH_AT + FLAC_LENGTH_BYTES;
         at++) {
        if (at >= self->offset && at - self->offset < got) {
            ((uint8_t *)bytes)[at - self->offset] &= at == FLAC_LENGTH_AT ? 0xF0 : 0;
        }
    }
    /* BW64 is RF64 under a name that libsndfile does not know. */
    if (self->origin + self->offset == 0 && got >= 4 && memcmp(bytes, "BW64", 4) == 0) {
        memcpy(bytes, (const char[]){'R', 'F'}, 2);
    }
    self->offset += got;
    return (sf_count_t)got;
}

static bool start_decoder(sound *self)
{
    SF_VIRTUAL_IO io = {file_length, file_seek, file_read, NULL, file_tell};
    if (self->decoder) {
        self->lib.sf_close(self->decoder);
        self->decoder = NULL;
    }
    self->offset = 0;
    self->info = self->raw;
    self->decoder = self->lib.sf_open_virtual(&io, SFM_READ, &self->info, self);
    return self->decoder != NULL;
}

static size_t frame_bytes(const sound *self)
{
    return sample_bytes(self->format) * (size_t)self->info.channels;
}

/* A pipe's size is known only at its end. */
static void check_size(sound *self)
{
    const uint64_t stated = self->wave.stated_bytes;
    const uint64_t size = self->file->size;
    if (self->warned || stated == 0) {
        return;
    }
    if (size < stated) {
        recording_warn(self->owner,
                       "it is cut short: %" PRIu64 " of %" PRIu64 " bytes; using those", size,
                       stated);
        self->warned = true;
    } else if (wave_runs_on(self->file, &self->wave)) {
        recording_warn(self->owner,
                       "its header covers only %" PRIu64 " bytes, as when a recorder is killed; %s",
                       stated,
                       self->origin > 0 ? "reading to its end"
                                        : "give it as a file, not a pipe, to read the rest");
        self->warned = true;
    }
}

static void warn_if_cut_short(sound *self)
{
    check_size(self);
    if (!self->warned &&
        (self->position < self->owner->stated_length || self->lib.sf_error(self->decoder) != 0)) {
        recording_warn(self->owner,
                       "it is cut short or damaged after %" PRIu64 " samples; using those",
                       self->position);
        self->warned = true;
    }
}

static size_t pull(void *user, stream *out, void *bytes)
{
    sound *self = user;
    const sf_count_t wanted = (sf_count_t)(STREAM_PULL_BYTES / frame_bytes(self));
    const sf_count_t got =
        self->format == SAMPLES_S16   ? self->lib.sf_readf_short(self->decoder, bytes, wanted)
        : self->format == SAMPLES_S32 ? self->lib.sf_readf_int(self->decoder, bytes, wanted)
                                      : self->lib.sf_readf_float(self->decoder, bytes, wanted);
    self->position += got > 0 ? (uint64_t)got : 0;
    if (got < wanted) {
        warn_if_cut_short(self);
    }
    stream_inherit_failure(out, self->file);
    return got > 0 ? (size_t)got * frame_bytes(self) : 0;
}

static bool seek(void *user, uint64_t offset)
{
    sound *self = user;
    self->position = offset / frame_bytes(self);
    /* FLAC's decoder is of no more use after a seek beyond the end, and may refuse one to 0. */
    return start_decoder(self) &&
           (offset == 0 ||
            self->lib.sf_seek(self->decoder, (sf_count_t)self->position, SEEK_SET) >= 0);
}

static void close_sound(void *user)
{
    sound *self = user;
    if (self->decoder) {
        self->lib.sf_close(self->decoder);
    }
    stream_close(self->file);
    free(self);
}

static sample_format format_to_read(int subtype)
{
    const bool narrow =
        subtype == SF_FORMAT_PCM_S8 || subtype == SF_FORMAT_PCM_U8 || subtype == SF_FORMAT_PCM_16;
    const bool real = subtype == SF_FORMAT_FLOAT || subtype == SF_FORMAT_DOUBLE;
    return narrow ? SAMPLES_S16 : real ? SAMPLES_F32 : SAMPLES_S32;
}

/* Audio tools refuse video rates, so the header usually holds kHz, truncated or rounded. */
static double true_rate_hz(int stated)
{
    if (stated > HIGHEST_KHZ_HEADER) {
        return stated;
    }
    const double known = well_known_rate(stated * 1e3, 1.0 / stated);
    return known > 0 ? known : stated * 1e3;
}

static void read_flac_length(recording *self, sound *decoder)
{
    uint8_t head[FLAC_LENGTH_AT + FLAC_LENGTH_BYTES] = {0};
    decoder->file->read_at(decoder->file, 0, head, sizeof head);
    decoder->flac = memcmp(head, "fLaC", 4) == 0;
    for (size_t i = FLAC_LENGTH_AT; decoder->flac && i < sizeof head; i++) {
        self->stated_length = (self->stated_length << 8 | head[i]) & ((UINT64_C(1) << 36) - 1);
    }
}

/* The header of a WAV that was never closed gives its format, and then the rest is read raw. */
static bool open_decoder(sound *self)
{
    self->wave = wave_find_extent(self->file);
    if (!start_decoder(self)) {
        return false;
    }
    const bool has_size = self->file->size != STREAM_SIZE_UNKNOWN;
    if (self->wave.data_at > 0 &&
        (self->wave.stated_bytes == 0 || (has_size && wave_runs_on(self->file, &self->wave)))) {
        self->origin = self->wave.data_at;
        self->raw = (SF_INFO){.samplerate = self->info.samplerate,
                              .channels = self->info.channels,
                              .format = SF_FORMAT_RAW | (self->info.format & SF_FORMAT_SUBMASK) |
                                        (self->wave.big_endian ? SF_ENDIAN_BIG : SF_ENDIAN_LITTLE)};
    }
    if (has_size) {
        check_size(self);
    }
    return self->origin == 0 || start_decoder(self);
}

bool read_sound(recording *self, error *err)
{
    const bool in_ogg = is_ogg(self->samples.bytes);
    if (in_ogg && !unwrap_ogg_flac(self, err)) {
        return false;
    }
    sound *decoder = allocate(sizeof *decoder, err);
    if (!decoder || !dynamic_load("libsndfile.so.1", "libsndfile1", SNDFILE_FUNCTIONS(DYNAMIC_NAME),
                                  &decoder->lib, err)) {
        free(decoder);
        return false;
    }
    decoder->owner = self;
    decoder->file = self->samples.bytes;
    decoder->file->keeping = false; /* what is decoded gets kept instead */
    self->samples.bytes = NULL;
    read_flac_length(self, decoder);
    if (!open_decoder(decoder) || decoder->info.channels > TRACK_MAX_CHANNELS) {
        error_set(
            err, "%s: cannot read it as %s (%s); if it is bare samples, give --format and --skip 0",
            self->path, in_ogg ? "Ogg FLAC" : "FLAC or WAV",
            decoder->decoder ? "more than 16 channels" : decoder->lib.sf_strerror(NULL));
        close_sound(decoder);
        return false;
    }
    decoder->format = format_to_read(decoder->info.format & SF_FORMAT_SUBMASK);
    self->container = in_ogg ? "Ogg FLAC" : decoder->flac ? "FLAC" : "WAV";
    self->format_stated = self->decoded = true;
    self->trust = RATE_OF_SOUND;
    self->rate_hz = true_rate_hz(decoder->info.samplerate);
    if (!decoder->flac && !decoder->file->one_pass) {
        self->stated_length = (uint64_t)decoder->info.frames;
    }
    if (decoder->info.channels == 2) {
        snprintf(self->channel_names[0], CHANNEL_NAME_BYTES, "left");
        snprintf(self->channel_names[1], CHANNEL_NAME_BYTES, "right");
    }
    self->samples = (track){.format = decoder->format,
                            .big_endian = HOST_IS_BIG_ENDIAN,
                            .channels = (unsigned)decoder->info.channels};
    const stream_feed feed = {pull, decoder->file->one_pass ? NULL : seek, close_sound,
                              frame_bytes(decoder), decoder};
    self->samples.bytes = stream_from_feed(&feed, err);
    return self->samples.bytes != NULL;
}
