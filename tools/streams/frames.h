/* The frames of a stream file, also of a dump that left out its blanking. */
#ifndef TOOLS_STREAMS_FRAMES_H
#define TOOLS_STREAMS_FRAMES_H

#include "board/capture/bt656/picture.h"
#include "board/capture/bt656/reader.h"

/* Calls `take` with each frame until the file ends, or it sets `*enough`. */
bool stream_frames(bt656_reader *reader, picture_fn take, void *user, const bool *enough,
                   error *err);

#endif
