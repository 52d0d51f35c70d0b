/* A board's pictures, as planes. */
#include "board/api/board.h"
#include "util/memory.h"

enum {
    MAX_PIXELS = PICTURE_MAX_WIDTH * PICTURE_MAX_HEIGHT,
    /* A receiver that starts inside vertical blanking cannot tell where the next picture's top is.
     */
    BLANKING_CLOCKS = 48 * BT656_LINE_CLOCKS_625,
};

typedef enum { WANT_NOTHING, WANT_FRAME, WANT_FIELD } wanted_picture;

/* It serves either the host's calls or one watcher. */
struct frame_taker {
    tvpemu_board *board;
    tvpemu_watcher watcher;
    uint64_t sure_from_clock;
    wanted_picture wanted;
    uint64_t wanted_from_clock;
    bool taken;
    tvpemu_frame frame;
    uint16_t words[2 * MAX_PIXELS]; /* Y, then Cb, then Cr */
    uint8_t bytes[2 * MAX_PIXELS];
};

static void split_row(const uint16_t *restrict row, unsigned pairs, uint16_t *restrict y,
                      uint16_t *restrict cb, uint16_t *restrict cr)
{
    for (size_t i = 0; i < pairs; i++) {
        cb[i] = row[4 * i];
        y[2 * i] = row[4 * i + 1];
        cr[i] = row[4 * i + 2];
        y[2 * i + 1] = row[4 * i + 3];
    }
}

static void take(frame_taker *self, const picture *from, tvpemu_fields fields, bool locked)
{
    const unsigned step = fields == TVPEMU_BOTH_FIELDS ? 1 : 2;
    const unsigned top =
        step == 2 && (fields == TVPEMU_SECOND_FIELD) != picture_second_field_on_top(from);
    const unsigned height = from->height / step;
    const unsigned pairs = from->width / 2;
    const size_t cb = (size_t)from->width * height;
    const size_t cr = cb + cb / 2;
    for (size_t row = 0; row < height; row++) {
        split_row(from->rows[top + step * row], pairs, self->words + row * from->width,
                  self->words + cb + row * pairs, self->words + cr + row * pairs);
    }
    bt656_top_bytes(self->bytes, self->words, 2 * cb, from->bits - 8);
    self->frame = (tvpemu_frame){
        .y = self->bytes,
        .cb = self->bytes + cb,
        .cr = self->bytes + cr,
        .y_word = self->words,
        .cb_word = self->words + cb,
        .cr_word = self->words + cr,
        .width = from->width,
        .height = height,
        .bits = from->bits,
        .frame_lines = from->frame_lines,
        .fields = fields,
        .whole = from->whole,
        .locked = locked,
        .from_sync_pins = from->from_sync_pins,
        .time_ns = session_watched_ns(self->board->core),
    };
    self->wanted = WANT_NOTHING;
    self->taken = true;
}

static bool is_wanted(const frame_taker *self, const picture *from, wanted_picture kind,
                      uint64_t first_clock)
{
    return self->wanted == kind && from->first_clock >= self->sure_from_clock &&
           first_clock >= self->wanted_from_clock;
}

static void see_first_field(void *user, const picture *from, bool locked)
{
    if (is_wanted(user, from, WANT_FIELD, from->first_clock)) {
        take(user, from, TVPEMU_FIRST_FIELD, locked);
    }
}

static void see_picture(void *user, const picture *from, bool locked)
{
    const uint64_t field_clocks = (uint64_t)from->frame_lines / 2 * BT656_LINE_CLOCKS_525;
    if (is_wanted(user, from, WANT_FRAME, from->first_clock)) {
        take(user, from, TVPEMU_BOTH_FIELDS, locked);
    } else if (is_wanted(user, from, WANT_FIELD, from->first_clock + field_clocks)) {
        take(user, from, TVPEMU_SECOND_FIELD, locked);
    }
}

static frame_taker *create(tvpemu_board *board)
{
    frame_taker *self = allocate(sizeof *self, &board->failure);
    if (self) {
        self->board = board;
        self->sure_from_clock = tvpemu_clocks(session_chip(board->core)) + BLANKING_CLOCKS;
    }
    return self;
}

static const tvpemu_frame *next(tvpemu_board *board, wanted_picture kind, uint64_t timeout_ns)
{
    session *core = board_session(board);
    if (core && !board->frames) {
        board->frames = create(board);
        const session_watcher watcher = {
            .user = board->frames, .picture = see_picture, .first_field = see_first_field};
        if (!board->frames || !session_watch(core, &watcher, &board->failure)) {
            return NULL;
        }
    }
    if (!core) {
        return NULL;
    }
    frame_taker *self = board->frames;
    self->wanted = kind;
    self->wanted_from_clock = tvpemu_clocks(session_chip(core));
    self->taken = false;
    const bool came = board_run_until_done(board, &self->taken, timeout_ns,
                                           kind == WANT_FRAME ? "frame" : "field", "");
    self->wanted = WANT_NOTHING;
    return came ? &self->frame : NULL;
}

const tvpemu_frame *tvpemu_board_next_frame(tvpemu_board *board, uint64_t timeout_ns)
{
    return next(board, WANT_FRAME, timeout_ns);
}

const tvpemu_frame *tvpemu_board_next_field(tvpemu_board *board, uint64_t timeout_ns)
{
    return next(board, WANT_FIELD, timeout_ns);
}

static void pass_picture(void *user, const picture *from, bool locked)
{
    frame_taker *self = user;
    if (from->first_clock >= self->sure_from_clock) {
        take(self, from, TVPEMU_BOTH_FIELDS, locked);
        const bool was_busy = board_enter_callback(self->board, false);
        self->watcher.frame(self->watcher.user, &self->frame);
        board_leave_callback(self->board, was_busy);
    }
}

bool watch_frames(tvpemu_board *board, const tvpemu_watcher *watcher)
{
    frame_taker *self = create(board);
    if (!self) {
        return false;
    }
    self->watcher = *watcher;
    const session_watcher inner = {
        .user = self, .picture = pass_picture, .close = close_by_freeing};
    return session_watch(board->core, &inner, &board->failure);
}
