/* Looks for video at one place in a track, at any line length and either polarity. */
#ifndef BOARD_SIGNALS_FILES_SYNC_SIGHTING_H
#define BOARD_SIGNALS_FILES_SYNC_SIGHTING_H

#include "board/signals/files/sync/line_sync.h"

enum { PROBE_LINES = 64 };

/* What backs a train of pulses. */
typedef enum {
    EVIDENCE_SHAPE,  /* only their shape */
    EVIDENCE_RATE,   /* a good shape, at the rate that was expected */
    EVIDENCE_FIELDS, /* vertical syncs a field apart */
} sync_evidence;

typedef struct {
    line_sync sync;
    track from;     /* in the layout that showed it */
    uint64_t start; /* in samples */
    sync_evidence evidence;
    bool garbled; /* the pulses are there, but the samples are not video in this layout */
} sighting;

/* What is known of the lines beforehand; 0 where nothing is. */
typedef struct {
    double rate_hz;      /* tried first */
    double line_samples; /* nothing far from it is tried */
} line_hint;

sighting sight_video(scanner *scan, const track *from, uint64_t start, line_hint hint);

static inline bool sighting_is_confirmed(const sighting *video)
{
    return video->sync.found && video->evidence != EVIDENCE_SHAPE;
}

/* On the scale of line_sync's misfit; infinite if nothing was found. */
double sighting_doubt(const sighting *video);
/* The likelier reading is tried first, so only much less doubt displaces it. */
bool is_much_less(double doubt, double than);
bool sighting_is_better(const sighting *next, const sighting *best);
/* Whether there is no need to look for a better one. */
bool sighting_is_convincing(const sighting *video);

#endif
