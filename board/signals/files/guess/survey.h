/* Looks through a track for the first video in it. */
#ifndef BOARD_SIGNALS_FILES_GUESS_SURVEY_H
#define BOARD_SIGNALS_FILES_GUESS_SURVEY_H

#include "board/signals/files/guess/layout.h"

typedef struct {
    track from;
    layout_freedom may_change; /* nothing does unless the format may */
    double rate_hz;            /* tried first; 0 if unknown */
    uint64_t most_bytes;       /* to look through; 0 for all */
} survey_request;

/* Gives where the video starts, and its levels there. Returns video->sync.found. */
bool survey_track(scanner *scan, const survey_request *request, sighting *video);

/* The bytes that a survey which found nothing has covered. */
uint64_t survey_extent(const survey_request *request);

#endif
