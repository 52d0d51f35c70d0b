/* A board's sliced VBI data. */
#include "board/api/board.h"
#include "board/outputs/vbi/monitor.h"
#include "util/memory.h"

/* More than a run of one line can bring. */
enum { QUEUE_PACKETS = 16 };

typedef struct {
    tvpemu_packet packet;
    uint8_t data[UINT8_MAX + 1];
    char text[ANCILLARY_WORDS_BYTES];
} kept_packet;

/* It serves either the host's calls or one watcher. */
struct packet_taker {
    tvpemu_board *board;
    tvpemu_watcher watcher;
    vbi_monitor monitor;
    bool wanted;
    bool has_more;
    uint64_t returned_clock; /* the queue is stale if time has passed since */
    unsigned count;
    unsigned given;
    kept_packet queue[QUEUE_PACKETS];
};

static void keep(kept_packet *to, const ancillary *from, uint64_t time_ns)
{
    const unsigned count = from->count < sizeof to->data ? from->count : sizeof to->data;
    memcpy(to->data, from->data, count);
    to->text[0] = '\0';
    if (from->service == SERVICE_NONE ||
        service_describe(from->service)->family != FAMILY_TELETEXT) {
        ancillary_words(from, to->text);
    }
    to->packet = (tvpemu_packet){
        .service = service_name(from->service),
        .text = to->text,
        .data = to->data,
        .count = count,
        .line = from->line,
        .second_field = from->second_field,
        .error = from->error,
        .time_ns = time_ns,
    };
}

static void see_packet(void *user, const ancillary *packet, bool is_new)
{
    packet_taker *self = user;
    const uint64_t time_ns = session_watched_ns(self->board->core);
    (void)is_new;
    if (packet->fault) {
        return;
    }
    if (self->watcher.packet) {
        keep(self->queue, packet, time_ns);
        const bool was_busy = board_enter_callback(self->board, false);
        self->watcher.packet(self->watcher.user, &self->queue->packet);
        board_leave_callback(self->board, was_busy);
    } else if (self->wanted && self->count < QUEUE_PACKETS) {
        keep(&self->queue[self->count++], packet, time_ns);
        self->has_more = true;
    }
}

static void see_line(void *user, const bt656_line *line)
{
    packet_taker *self = user;
    vbi_monitor_feed(&self->monitor, line);
}

static packet_taker *create(tvpemu_board *board)
{
    packet_taker *self = allocate(sizeof *self, &board->failure);
    if (self) {
        self->board = board;
        self->monitor.user = self;
        self->monitor.on_packet = see_packet;
    }
    return self;
}

const tvpemu_packet *tvpemu_board_next_packet(tvpemu_board *board, uint64_t timeout_ns)
{
    session *core = board_session(board);
    if (core && !board->packets) {
        board->packets = create(board);
        const session_watcher watcher = {.user = board->packets, .line = see_line};
        if (!board->packets || !session_watch(core, &watcher, &board->failure)) {
            return NULL;
        }
    }
    if (!core) {
        return NULL;
    }
    packet_taker *self = board->packets;
    if (self->given == self->count || self->returned_clock != tvpemu_clocks(session_chip(core))) {
        self->given = self->count = 0;
        self->has_more = false;
        self->wanted = true;
        board_run_until_done(board, &self->has_more, timeout_ns, "VBI packet",
                             "; the signal must carry data, and the slicer must be set up to send "
                             "it in ancillary packets");
        self->wanted = false;
        self->returned_clock = tvpemu_clocks(session_chip(core));
    }
    return self->given < self->count ? &self->queue[self->given++].packet : NULL;
}

bool watch_packets(tvpemu_board *board, const tvpemu_watcher *watcher)
{
    packet_taker *self = create(board);
    if (!self) {
        return false;
    }
    self->watcher = *watcher;
    const session_watcher inner = {.user = self, .line = see_line, .close = close_by_freeing};
    return session_watch(board->core, &inner, &board->failure);
}
