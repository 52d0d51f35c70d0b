/* Inside a board, for the files of this folder. They check what a host gives them, and pass it on
 * to the session. */
#ifndef BOARD_API_BOARD_H
#define BOARD_API_BOARD_H

#include "board/api/options.h"
#include "board/scripts/language/script.h"

typedef struct frame_taker frame_taker;
typedef struct packet_taker packet_taker;

struct tvpemu_board {
    session *core;
    bool busy; /* finished, or inside a callback that may only look */
    bool finished;
    unsigned callbacks; /* how many of the host's are in progress */
    uint32_t flags;
    tvpemu_outcome outcome;
    error failure; /* of the last call that failed */

    console *voice;
    file_set *files;
    script *program;
    char *printed; /* by the last line executed */
    frame_taker *frames;
    packet_taker *packets;
    board_options options;
};

/* The session, ready to be changed; NULL if the host may not change it now. */
session *board_session(tvpemu_board *board);

/* Notes a result's text as the board's error, and returns the result. */
tvpemu_result board_result(tvpemu_board *board, tvpemu_result result);
/* The same with a text of its own, and TVPEMU_ERROR_ARGUMENT. */
__attribute__((format(printf, 2, 3))) tvpemu_result board_refuse(tvpemu_board *board,
                                                                 const char *format, ...);

/* Around a call to the host. Unless it `may_act`, it can only look. Pass on what the first gives.
 */
static inline bool board_enter_callback(tvpemu_board *board, bool may_act)
{
    const bool was_busy = board->busy;
    board->callbacks++;
    board->busy |= !may_act;
    return was_busy;
}

static inline void board_leave_callback(tvpemu_board *board, bool was_busy)
{
    board->callbacks--;
    board->busy = was_busy;
}

/* Runs a line at a time until `*done`, or says why no `what` came. `advice` ends that message if
 * the chip knows no cause. */
bool board_run_until_done(tvpemu_board *board, const bool *done, uint64_t timeout_ns,
                          const char *what, const char *advice);

/* frames.c and packets.c: each passes what the chip gives to one of a watcher's callbacks. */
bool watch_frames(tvpemu_board *board, const tvpemu_watcher *watcher);
bool watch_packets(tvpemu_board *board, const tvpemu_watcher *watcher);
/* For a session_watcher whose `user` is all that it owns. */
bool close_by_freeing(void *user, bool keep, error *err);

#endif
