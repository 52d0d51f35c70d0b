/* Calls the board library once for every clock and reads all the pins, as a co-simulation does.
 * Usage: board-step OPTIONS CLOCKS, with the options and the INPUT of `tvpemu run`. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <tvpemu_board.h>

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("usage: board-step OPTIONS CLOCKS\n", stderr);
        return EXIT_FAILURE;
    }
    const tvpemu_board_options options = {.size = sizeof options, .text = argv[1]};
    tvpemu_board *board = tvpemu_board_open(&options, NULL, 0);
    const uint8_t all_outputs = 0x0D;
    if (!board || tvpemu_board_write(board, 0x03, &all_outputs, 1) != TVPEMU_OK) {
        fputs("board-step: the board did not start\n", stderr);
        return EXIT_FAILURE;
    }
    uint64_t sum = 0;
    for (uint64_t clocks = strtoull(argv[2], NULL, 10); clocks > 0; clocks--) {
        const tvpemu_pins pins = tvpemu_board_step(board);
        sum += (uint64_t)pins.high + pins.driven + pins.y + pins.c + pins.y_driven;
    }
    printf("%" PRIu64 "\n", sum);
    tvpemu_status status = {.size = sizeof status};
    tvpemu_get_status(tvpemu_board_chip(board), &status);
    return tvpemu_board_close(board) == 0 && status.colour_lock ? EXIT_SUCCESS : EXIT_FAILURE;
}
