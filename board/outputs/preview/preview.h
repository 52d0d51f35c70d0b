/* The live window. docs/preview.md describes it. In a build without it, these two say so. */
#ifndef BOARD_OUTPUTS_PREVIEW_PREVIEW_H
#define BOARD_OUTPUTS_PREVIEW_PREVIEW_H

#include "board/session/session.h"

typedef enum {
    VIEW_PICTURE,
    VIEW_RASTER,
    VIEW_WAVEFORM,
    VIEW_VECTORSCOPE,
    VIEW_REGISTERS,
    VIEW_COUNT
} preview_view;

typedef struct {
    bool wanted;
    bool hold; /* stay open at the end */
    preview_view view;
} preview_options;

/* Both fill preview_options. The first has --preview, and includes the second. */
extern const option_group preview_group;
extern const option_group preview_window_group;

/* `paced`: the command keeps to real time itself. */
bool preview_attach(session *owner, const preview_options *options, bool paced, error *err);

/* Plays a .656 file, or "-". */
bool preview_play(const char *path, const preview_options *options, bool loop,
                  warning_sink warnings, error *err);

#endif
