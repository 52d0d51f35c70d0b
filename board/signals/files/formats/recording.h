/* A file with its container taken off: samples, and what its header or sidecar says of them. */
#ifndef BOARD_SIGNALS_FILES_FORMATS_RECORDING_H
#define BOARD_SIGNALS_FILES_FORMATS_RECORDING_H

#include <limits.h>

#include "board/signals/files/formats/flags.h"
#include "board/signals/files/formats/tbc_layout.h"
#include "board/signals/files/samples/rates.h"
#include "board/signals/files/samples/track.h"

enum { CHANNEL_NAME_BYTES = 32 };

/* How far the signal may overrule a stated rate. */
typedef enum {
    RATE_FIRM,     /* never */
    RATE_OF_TABLE, /* unless it says that the capture is too slow */
    RATE_UNITLESS, /* the same, but its times may be in ms, us or ns */
    RATE_OF_SOUND, /* audio tools leave any number there */
} rate_trust;

typedef struct {
    char path[PATH_MAX];
    warning_sink warnings;
    file_set *files;
    const char *container; /* for the description; NULL if there is none */
    track samples;         /* owns its stream */
    bool format_stated;    /* if not, samples.format is the extension's hint, or unknown */
    bool decoded;          /* the format is the reader's own, so --format means nothing */
    double rate_hz;        /* 0 if not stated */
    rate_trust trust;
    uint64_t stated_length; /* in samples, where the stream does not know its size; or 0 */
    char channel_names[TRACK_MAX_CHANNELS][CHANNEL_NAME_BYTES];
    char chroma_path[PATH_MAX]; /* a C wire that belongs with it, or empty */
    bool is_luma;               /* it is stated to be half of a pair */
    tbc_layout tbc;             /* width 0 for other files */
} recording;

/* `self` starts as zeros and does not move. Call recording_close even on failure. For a second
 * wire, `first` is the first wire's recording, and must outlive it. */
bool recording_open(recording *self, const char *path, const input_options *options,
                    const recording *first, error *err);
/* The same for bytes that are open already, which it takes. */
bool recording_read(recording *self, const char *path, stream *bytes, const input_options *options,
                    const recording *first, error *err);
void recording_close(recording *self);

/* Puts the file's name before the text. */
__attribute__((format(printf, 2, 3))) void recording_warn(const recording *self, const char *format,
                                                          ...);

#endif
