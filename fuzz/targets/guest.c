/* What a guest sends to `tvpemu linux`: a byte that picks the chip, a byte that gives the size of
 * the pieces in which the rest arrives, and then the requests. */
#include <string.h>

#include "fuzz/host.h"
#include "fuzz/support.h"
#include "tools/bridge/linux/folders.h"
#include "tools/bridge/linux/link.h"

enum { RUN_MS = 120 };

static void take_reply(guest_link *link)
{
    size_t count = 0;
    const void *piece = link_outbox(link, &count);
    if (!piece) {
        return;
    }
    struct link_reply reply;
    REQUIRE(count == sizeof reply);
    memcpy(&reply, piece, sizeof reply);
    size_t total = 0;
    for (link_sent(link); (piece = link_outbox(link, &count)); link_sent(link)) {
        REQUIRE(count > 0 && count <= LINK_PIECE_BYTES);
        total += fwrite(piece, 1, count, fuzz_sink());
    }
    REQUIRE(total == reply.length);
}

static void converse(guest_link *link, const tvpemu_board *board, fuzz_bytes input)
{
    const size_t piece_bytes = fuzz_take_byte(&input) + 1U;
    while (input.size > 0 && link_look(link)->phase <= LINK_RUNNING &&
           !tvpemu_board_stopped(board)) {
        size_t count = 0;
        uint8_t *inbox = link_inbox(link, &count);
        REQUIRE(count > 0);
        count = count < piece_bytes ? count : piece_bytes;
        fuzz_take_bytes(&input, inbox, count);
        link_received(link, count);
        take_reply(link);
    }
}

bool fuzz_guest(fuzz_bytes input)
{
    error err;
    char folder[PATH_MAX];
    REQUIRE(folders_make_temporary(folder, &err));
    const link_plan plan = {
        .board = fuzz_host_board(fuzz_take_byte(&input) % tvpemu_model_count(), RUN_MS),
        .out = fuzz_sink(),
        .err = fuzz_sink(),
        .folder = folder,
        .patience_ns = (uint64_t)(RUN_MS - 10) * FUZZ_NS_PER_MS};
    guest_link *link = link_open(&plan, &err);
    REQUIRE(link);
    converse(link, plan.board, input);
    const link_state state = *link_look(link);
    fuzz_explained(state.phase != LINK_FAILED, &state.failure);
    tvpemu_board_close(plan.board);
    link_close(link);
    folders_remove(folder);
    return state.phase == LINK_EXITED;
}
