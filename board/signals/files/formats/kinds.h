/* Files that are known, and are not baseband video. */
#ifndef BOARD_SIGNALS_FILES_FORMATS_KINDS_H
#define BOARD_SIGNALS_FILES_FORMATS_KINDS_H

#include "board/signals/files/samples/stream.h"

#define COMPLEX_ADVICE                                                                             \
    "these are complex (I/Q) samples of a radio signal, not baseband video; demodulate them first"
#define RF_ADVICE                                                                                  \
    "not baseband video; demodulate it with ld-decode or vhs-decode, and give the .tbc"

/* Each of these gives what the file is and what to do with it, or NULL. */

/* From a name or a signature that leaves no doubt. */
const char *kind_that_is_not_video(const char *path, stream *bytes);
/* From one that explains a file in which no video was found. */
const char *kind_that_may_hide_video(const char *path, stream *bytes);
/* From the timing codes of BT.656 near this offset. */
const char *kind_of_decoder_output(stream *bytes, uint64_t offset);

#endif
