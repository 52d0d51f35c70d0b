/* A host's watchers, and what a host has to say about a run. */
#include "board/api/board.h"
#include "board/api/sized.h"
#include "board/report/summary.h"
#include "util/memory.h"

typedef struct {
    tvpemu_board *board;
    tvpemu_watcher given;
} host_watcher;

static void pass_span(void *user, const tvpemu_span *span)
{
    const host_watcher *self = user;
    const bool was_busy = board_enter_callback(self->board, false);
    self->given.span(self->given.user, span);
    board_leave_callback(self->board, was_busy);
}

static void pass_access(void *user, const tvpemu_access *access)
{
    const host_watcher *self = user;
    const bool was_busy = board_enter_callback(self->board, false);
    self->given.access(self->given.user, access);
    board_leave_callback(self->board, was_busy);
}

static void pass_finding(void *user, const tvpemu_finding *finding)
{
    const host_watcher *self = user;
    const bool was_busy = board_enter_callback(self->board, false);
    self->given.finding(self->given.user, finding);
    board_leave_callback(self->board, was_busy);
}

static void pass_tick(void *user, session *owner)
{
    const host_watcher *self = user;
    (void)owner;
    const bool was_busy = board_enter_callback(self->board, true);
    self->given.tick(self->given.user, self->board);
    board_leave_callback(self->board, was_busy);
}

static bool pass_finish(void *user, bool keep, error *err)
{
    const host_watcher *self = user;
    if (self->given.finish) {
        const bool was_busy = board_enter_callback(self->board, false);
        self->given.finish(self->given.user, self->board);
        board_leave_callback(self->board, was_busy);
    }
    return close_by_freeing(user, keep, err);
}

bool close_by_freeing(void *user, bool keep, error *err)
{
    (void)keep;
    (void)err;
    free(user);
    return true;
}

tvpemu_result tvpemu_board_watch(tvpemu_board *board, const tvpemu_watcher *watcher)
{
    session *core = board_session(board);
    tvpemu_watcher given;
    if (!core || !watcher || !IMPORT_SIZED(tvpemu_watcher, &given, watcher, &board->failure)) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    const bool ok = (!given.frame || watch_frames(board, &given)) &&
                    (!given.packet || watch_packets(board, &given));
    host_watcher *self = ok ? allocate(sizeof *self, &board->failure) : NULL;
    if (!self) {
        return TVPEMU_ERROR_MEMORY;
    }
    *self = (host_watcher){board, given};
    const session_watcher inner = {
        .user = self,
        .span = given.span ? pass_span : NULL,
        .access = given.access ? pass_access : NULL,
        .finding = given.finding ? pass_finding : NULL,
        .tick = given.tick ? pass_tick : NULL,
        .close = pass_finish,
    };
    return session_watch(core, &inner, &board->failure) ? TVPEMU_OK : TVPEMU_ERROR_MEMORY;
}

/* ---- Judging ------------------------------------------------------------------------------ */

static bool can_judge(const tvpemu_board *board, const char *text)
{
    return board && !board->finished && text;
}

void tvpemu_board_warn(tvpemu_board *board, const char *text)
{
    if (can_judge(board, text)) {
        warn_to(session_warnings(board->core), "%s", text);
    }
}

void tvpemu_board_trace(tvpemu_board *board, const char *text)
{
    if (can_judge(board, text)) {
        session_trace(board->core, text);
    }
}

void tvpemu_board_summarise(tvpemu_board *board, const char *label, const char *text)
{
    if (can_judge(board, text) && !session_failed(board->core) && session_log(board->core)) {
        summary_line(session_log(board->core), label ? label : "", "%s", text);
    }
}

void tvpemu_board_explain(tvpemu_board *board, const char *name, const char *problem,
                          const char *fix, bool fails)
{
    if (can_judge(board, name) && problem && fix) {
        session_explain(board->core, &(tvpemu_cause){.name = name, .problem = problem, .fix = fix},
                        fails);
    }
}

void tvpemu_board_complain(tvpemu_board *board, const char *text)
{
    if (can_judge(board, text)) {
        error err;
        error_set(&err, "%s", text);
        session_complain(board->core, &err);
    }
}

void tvpemu_board_fail(tvpemu_board *board, const char *text)
{
    if (can_judge(board, "")) {
        error err;
        error_set(&err, "%s", text ? text : "");
        session_catch_up(board->core);
        session_fail(board->core, &err);
    }
}

bool tvpemu_board_failed(const tvpemu_board *board)
{
    return board && (session_failed(board->core) || board->outcome == TVPEMU_BAD_INPUT);
}
