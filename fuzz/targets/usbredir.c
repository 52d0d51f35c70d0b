/* What QEMU sends to `tvpemu usb`, over a socket pair: a byte that gives the milliseconds to run
 * after each turn, and then the packets. */
#include <sys/socket.h>
#include <unistd.h>

#include "fuzz/host.h"
#include "fuzz/support.h"
#include "tools/bridge/usb/redir.h"

enum { RUN_MS = 80, TURN_BYTES = 64, LAST_TURNS = 2 };

/* The wall clock would make a run unrepeatable. */
static bool always(const void *user)
{
    (void)user;
    return true;
}

static bool converse(redir *connection, int guest, tvpemu_board *board, fuzz_bytes input)
{
    const uint64_t turn_ns = (uint64_t)(fuzz_take_byte(&input) % 16) * FUZZ_NS_PER_MS;
    for (unsigned left = LAST_TURNS; left > 0 && !tvpemu_board_stopped(board);
         left -= !input.size) {
        static uint8_t bytes[1 << 16];
        const size_t count = input.size < TURN_BYTES ? input.size : TURN_BYTES;
        fuzz_take_bytes(&input, bytes, count);
        send(guest, bytes, count, MSG_NOSIGNAL);
        if (redir_serve(connection) != REDIR_OPEN) {
            return false;
        }
        recv(guest, bytes, sizeof bytes, 0);
        tvpemu_board_wait(board, turn_ns);
    }
    return redir_greeted(connection);
}

bool fuzz_usbredir(fuzz_bytes input)
{
    error err;
    int ends[2];
    tvpemu_board *board = fuzz_host_board(0, RUN_MS);
    em2860 *stick = em2860_attach(board, &err);
    REQUIRE(stick);
    REQUIRE(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends) == 0);
    live clock = {.board = board, .held = always};
    live_start(&clock);
    redir *connection = redir_open(ends[0], stick, &clock);
    REQUIRE(connection);
    const bool accepted = converse(connection, ends[1], board, input);
    redir_close(connection);
    close(ends[1]);
    tvpemu_board_close(board);
    return accepted;
}
