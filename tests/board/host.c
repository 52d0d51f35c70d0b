#include "tests/board/host.h"

#include <unistd.h>

static char why[TVPEMU_MESSAGE_BYTES];

static tvpemu_board *try_to_open(tvpemu_board_options options)
{
    ck_assert_int_eq(chdir(scratch("")), 0);
    options.size = options.size ? options.size : sizeof options;
    return tvpemu_board_open(&options, why, sizeof why);
}

tvpemu_board *host_open_with(tvpemu_board_options options)
{
    tvpemu_board *board = try_to_open(options);
    ck_assert_msg(board, "%s", why);
    return board;
}

tvpemu_board *host_open(const char *text)
{
    return host_open_with((tvpemu_board_options){.text = text});
}

const char *host_refusal(tvpemu_board_options options)
{
    ck_assert_ptr_null(try_to_open(options));
    return why;
}

void host_write(tvpemu_board *board, uint8_t address, uint8_t value)
{
    ck_assert_msg(!tvpemu_board_write(board, address, &value, 1), "%s", tvpemu_board_error(board));
}

void host_enable(tvpemu_board *board)
{
    const tvpemu_write *write;
    for (unsigned i = 0; (write = tvpemu_startup_write(tvpemu_board_model(board), i)); i++) {
        host_write(board, write->address, write->value);
    }
}

uint64_t host_clocks(const tvpemu_board *board)
{
    return tvpemu_clocks(tvpemu_board_chip(board));
}
