#include "fuzz/host.h"

#include "fuzz/support.h"

static void print(void *user, tvpemu_message kind, const char *text)
{
    (void)user;
    (void)kind;
    fputs(text, fuzz_sink());
}

static void stop_at_limit(void *limit_ns, tvpemu_board *board)
{
    if (tvpemu_time_ns(tvpemu_board_chip(board)) >= *(const uint64_t *)limit_ns) {
        tvpemu_board_stop(board);
    }
}

tvpemu_board *fuzz_host_board(unsigned model, unsigned limit_ms)
{
    static uint64_t limit_ns;
    limit_ns = (uint64_t)limit_ms * FUZZ_NS_PER_MS;
    const tvpemu_board_options options = {.size = sizeof options,
                                          .model = (tvpemu_model)model,
                                          .flags = TVPEMU_BOARD_NO_ENVIRONMENT,
                                          .message = print};
    const tvpemu_watcher watcher = {
        .size = sizeof watcher, .user = &limit_ns, .tick = stop_at_limit};
    tvpemu_board *board = tvpemu_board_open(&options, NULL, 0);
    REQUIRE(board && tvpemu_board_watch(board, &watcher) == TVPEMU_OK);
    return board;
}
