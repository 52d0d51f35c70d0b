/* Checks the motion pattern in a file of frames. */
#ifndef TOOLS_STREAMS_INSPECT_CAPTURE_H
#define TOOLS_STREAMS_INSPECT_CAPTURE_H

#include "tools/streams/inspect.h"

/* The usual size at which a raw file, not a pipe, holds whole pictures of the pattern; or 0 x 0. */
frame_size capture_guess_size(const bt656_reader *file);

exit_status inspect_capture(bt656_reader *file, const inspect_options *options, FILE *out,
                            error *err);

#endif
