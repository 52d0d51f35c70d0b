/* The capture stick's control requests: a byte that picks the chip, and then steps. Each is a byte
 * from the enum below and its operands. */
#include <linux/usb/ch9.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/host.h"
#include "fuzz/support.h"
#include "tools/bridge/usb/em2860.h"

enum { CONTROL, WAIT, TAKE_VIDEO, RESET, STEPS };
enum { RUN_MS = 80 };

static bool control(em2860 *stick, fuzz_bytes *input)
{
    usb_setup setup;
    setup.request_type = fuzz_take_byte(input);
    setup.request = fuzz_take_byte(input);
    setup.value = fuzz_take_word(input);
    setup.index = fuzz_take_word(input);
    setup.length = fuzz_take_word(input);
    uint8_t *data = malloc(setup.length);
    REQUIRE(data);
    if (!(setup.request_type & USB_DIR_IN)) {
        fuzz_take_bytes(input, data, setup.length);
    }
    const int moved = em2860_control(stick, &setup, data);
    REQUIRE(moved >= USB_STALL && moved <= setup.length);
    free(data);
    return moved > 0;
}

static void take_video(em2860 *stick, size_t most)
{
    size_t count = 0;
    const uint8_t *video = capture_take(&stick->video, most, &count);
    if (video) {
        REQUIRE(count <= most);
        fwrite(video, 1, count, fuzz_sink());
    }
}

bool fuzz_usb(fuzz_bytes input)
{
    error err;
    tvpemu_board *board = fuzz_host_board(fuzz_take_byte(&input) % tvpemu_model_count(), RUN_MS);
    em2860 *stick = em2860_attach(board, &err);
    REQUIRE(stick);
    bool answered = false;
    while (input.size > 0 && !tvpemu_board_stopped(board)) {
        const unsigned step = fuzz_take_byte(&input) % STEPS;
        if (step == CONTROL) {
            answered |= control(stick, &input);
        } else if (step == WAIT) {
            tvpemu_board_wait(board, fuzz_take_byte(&input) * FUZZ_NS_PER_MS / 8);
        } else if (step == TAKE_VIDEO) {
            take_video(stick, 16U * fuzz_take_word(&input));
        } else {
            em2860_reset(stick);
        }
    }
    tvpemu_board_close(board);
    return answered;
}
