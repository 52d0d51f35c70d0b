/* The board: a chip with a signal on AIP1A. It runs the firmware, and then judges what that did. */
#include "board.h"

#include "hal.h"
#include "library.h"

tvpemu_chip *board_chip;
tvpemu_bus *board_bus;
static tvpemu_board *board;

/* Emulated time passes only here and on the bus. The board stops at --frames. */
void hal_delay_us(uint32_t microseconds)
{
    if (!board_library.tvpemu_board_wait(board, microseconds * UINT64_C(1000))) {
        exit(board_library.tvpemu_board_close(board));
    }
}

/* A board only reports that there is no picture. Here that fails the run. */
static void demand_a_picture(void)
{
    board_library.tvpemu_board_settle(board);
    const tvpemu_cause *cause = NULL;
    for (unsigned i = 0; (cause = board_library.tvpemu_why_no_picture(board_chip, i)); i++) {
        board_library.tvpemu_board_explain(board, cause->name, cause->problem, cause->fix, true);
    }
}

int main(int argc, char **argv)
{
    static const tvpemu_setting quiet[] = {{.name = "quiet"}, {0}};
    const bool has_options = getenv("TVPEMU_OPTIONS") != NULL;
    if (argc > 2 || (argc < 2 && !has_options)) {
        fprintf(stderr, "usage: %s FILE, from tvpemu gen --frames 4 -o FILE.s16\n", argv[0]);
        return TVPEMU_BAD_INPUT;
    }
    const bool has_file = argc == 2 && strcmp(argv[1], "/dev/null") != 0;
    const tvpemu_source file = {.size = sizeof file, .path = argv[1], .loop = true};
    const tvpemu_board_options options = {
        .size = sizeof options,
        .flags = TVPEMU_BOARD_PRINT | TVPEMU_BOARD_STRICT | TVPEMU_BOARD_COLD,
        .source = has_file ? &file : NULL,
        .settings = has_options ? NULL : quiet,
    };
    board = library_load() ? board_library.tvpemu_board_open(&options, NULL, 0) : NULL;
    if (!board) {
        return TVPEMU_BAD_INPUT;
    }
    board_library.board = board;
    board_library.tvpemu_board_expose(board, &board_chip, &board_bus);
    if (firmware_main() != 0) {
        board_library.tvpemu_board_complain(board, "the firmware gave up");
    }
    demand_a_picture();
    return board_library.tvpemu_board_close(board);
}
