#include <stdio.h>
#include <tvpemu_board.h>

int main(void)
{
    const tvpemu_source bars = {.size = sizeof bars, .recipe = "--standard pal"};
    const tvpemu_board_options options = {
        .size = sizeof options, .flags = TVPEMU_BOARD_PRINT, .source = &bars};
    tvpemu_board *board = tvpemu_board_open(&options, NULL, 0);
    tvpemu_board_write(board, 0x03, (const uint8_t[]){0x09}, 1); /* enable the outputs */
    tvpemu_board_settle(board);
    const tvpemu_frame *frame = tvpemu_board_next_frame(board, 0);
    const int white = frame ? frame->y[100 * frame->width + 45] : 0;
    printf("white is %d\n", white);
    if (white < 230 || white > 240) {
        tvpemu_board_complain(board, "the first bar is not white");
    }
    return tvpemu_board_close(board);
}
