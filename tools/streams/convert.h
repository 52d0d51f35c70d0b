/* Turns a stream file into a picture or a video. */
#ifndef TOOLS_STREAMS_CONVERT_H
#define TOOLS_STREAMS_CONVERT_H

#include <stdint.h>

#include "util/outfile.h"

typedef struct {
    const char *path; /* "-" is standard input */
    bool to_png;      /* or else to YUV4MPEG2 */
    uint64_t frame;   /* the one whole frame that is wanted, from 1; or 0 */
} convert_options;

/* Describes what it wrote in `summary`, and leaves `output` for the caller to commit. */
bool convert_stream(const convert_options *options, outfile *output, char *summary, size_t size,
                    error *err);

#endif
