/* Settles what the first wire is, from the flags, then the header, then the signal. */
#ifndef BOARD_SIGNALS_FILES_SETUP_IDENTIFY_H
#define BOARD_SIGNALS_FILES_SETUP_IDENTIFY_H

#include "board/signals/files/formats/recording.h"
#include "board/signals/files/guess/survey.h"

typedef struct {
    sighting video; /* sync.found is false only where flags insist; `from` has the format to use */
    double rate_hz;
    bool inverted;
    unsigned frame_lines; /* 0 without sync */
    bool format_assumed;
    bool rate_assumed;
} identity;

/* Warns where a flag or a header disagrees with the signal. Errors do not name the file. */
bool identify(scanner *scan, const recording *file, const track *wire, const input_options *options,
              identity *result, error *err);

#endif
