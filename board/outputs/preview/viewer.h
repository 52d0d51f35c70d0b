/* A scene in a window: keeps to real time, redraws, and takes the keys. */
#ifndef BOARD_OUTPUTS_PREVIEW_VIEWER_H
#define BOARD_OUTPUTS_PREVIEW_VIEWER_H

#include "board/outputs/preview/views.h"

/* What feeds the scene. Either callback may be NULL. */
typedef struct {
    void *user;
    void (*refresh)(void *user);      /* bring the scene up to date, before it is drawn */
    void (*key)(void *user, int key); /* one that the viewer has no use for */
    bool paced;                       /* it keeps to real time itself */
    warning_sink warnings;
} viewer_feed;

typedef struct viewer viewer;

/* The scene must outlast the viewer. NULL on failure. */
viewer *viewer_open(const scene *now, const preview_options *options, viewer_feed feed, error *err);
/* If `finished`, first holds the last scene as the options asked. Accepts NULL. */
void viewer_close(viewer *self, bool finished);

/* Call about every millisecond of the scene's time. It waits while the scene is early or paused,
 * and returns false once the user has quit. */
bool viewer_tick(viewer *self);

/* Shows a message for a few seconds. */
__attribute__((format(printf, 2, 3))) void viewer_say(viewer *self, const char *format, ...);

#endif
