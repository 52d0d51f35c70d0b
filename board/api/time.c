/* Letting a board's time pass. */
#include "board/api/board.h"

enum {
    NS_PER_MS = 1000000,
    SETTLED_MS = 160, /* four frames, which leaves time for colour */
    AMPLE_MS = 800,
    USUAL_TIMEOUT_MS = 200,
};

bool tvpemu_board_stopped(const tvpemu_board *board)
{
    return !board || session_stopped(board->core);
}

void tvpemu_board_stop(tvpemu_board *board)
{
    if (board && !board->finished) {
        session_catch_up(board->core);
        session_stop(board->core);
    }
}

bool tvpemu_board_wait(tvpemu_board *board, uint64_t duration_ns)
{
    session *core = board_session(board);
    return core && session_run_ns(core, duration_ns);
}

bool tvpemu_board_wait_until(tvpemu_board *board, uint64_t time_ns)
{
    session *core = board_session(board);
    return core && session_run_to(core, (session_deadline){SESSION_NS, time_ns}, UINT64_MAX);
}

bool tvpemu_board_run(tvpemu_board *board, uint64_t clocks)
{
    session *core = board_session(board);
    return core &&
           session_run_to(core, session_after(core, (double)clocks, SESSION_CLOCKS), UINT64_MAX);
}

tvpemu_pins tvpemu_board_step(tvpemu_board *board)
{
    return board && !board->busy ? session_step(board->core) : (tvpemu_pins){0};
}

uint32_t tvpemu_board_wait_for_change(tvpemu_board *board, uint32_t pins, uint64_t timeout_ns)
{
    session *core = board_session(board);
    return core ? session_run_until_change(
                      core, session_after(core, (double)timeout_ns, SESSION_NS), pins)
                : 0;
}

static bool is_locked(const session *core)
{
    tvpemu_status status = {.size = sizeof status};
    tvpemu_get_status(session_chip(core), &status);
    return status.horizontal_lock && status.vertical_lock;
}

bool tvpemu_board_settle(tvpemu_board *board)
{
    session *core = board_session(board);
    unsigned locked_ms = 0;
    for (unsigned ms = 0;
         core && ms < AMPLE_MS && locked_ms < SETTLED_MS && session_run_ns(core, NS_PER_MS); ms++) {
        locked_ms = is_locked(core) ? locked_ms + 1 : 0;
    }
    return core && is_locked(core);
}

void tvpemu_board_idle(tvpemu_board *board)
{
    session *core = board_session(board);
    if (core) {
        session_tick(core);
    }
}

bool board_run_until_done(tvpemu_board *board, const bool *done, uint64_t timeout_ns,
                          const char *what, const char *advice)
{
    session *core = board->core;
    const double limit_ns = timeout_ns ? (double)timeout_ns : USUAL_TIMEOUT_MS * NS_PER_MS;
    const session_deadline deadline = session_after(core, limit_ns, SESSION_NS);
    bool running = true;
    while (running && !*done && !session_reached(core, deadline)) {
        running = session_run_to(core, deadline, BT656_LINE_CLOCKS_525);
    }
    if (*done) {
        return true;
    }
    const tvpemu_cause *cause = tvpemu_why_no_picture(session_chip(core), 0);
    if (!running) {
        board_refuse(board, "no %s came, because the board has stopped%s", what,
                     session_at_frame_limit(core) ? " at the frame limit; give more --frames" : "");
    } else if (cause) {
        board_refuse(board, "no %s came in %.6g ms: %s: %s; %s", what, limit_ns / NS_PER_MS,
                     cause->name, cause->problem, cause->fix);
    } else {
        board_refuse(board, "no %s came in %.6g ms%s", what, limit_ns / NS_PER_MS, advice);
    }
    return false;
}
