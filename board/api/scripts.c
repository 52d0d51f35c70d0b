/* Running script lines on a board. */
#include <stdlib.h>

#include "board/api/board.h"

tvpemu_outcome tvpemu_board_execute(tvpemu_board *board, const char *line, const char **printed)
{
    session *core = board_session(board);
    if (printed) {
        *printed = "";
    }
    if (!core) {
        return TVPEMU_BAD_INPUT;
    }
    /* A tick during the line may execute another, so the text is kept aside until the end. */
    char *text = NULL;
    size_t size = 0;
    FILE *out = line ? open_memstream(&text, &size) : NULL;
    if (!out) {
        board_refuse(board, "%s", line ? "out of memory" : "the line is NULL");
        return TVPEMU_BAD_INPUT;
    }
    error err;
    const exit_status status = session_execute(core, line, out, &err);
    fclose(out);
    free(board->printed);
    board->printed = text;
    if (printed && text) {
        *printed = text;
    }
    if (status) {
        board->failure = err;
    }
    return (tvpemu_outcome)status;
}

tvpemu_outcome tvpemu_board_run_script(tvpemu_board *board)
{
    session *core = board_session(board);
    if (!core) {
        return TVPEMU_BAD_INPUT;
    }
    script *program = board->program;
    if (!program) {
        board_refuse(board, "the board was opened with no script, or it has been run");
        return TVPEMU_BAD_INPUT;
    }
    board->program = NULL;
    const exit_status status = script_run(program, core, NULL, &board->failure);
    script_free(program);
    if (status == STATUS_BAD_INPUT) {
        session_fail(core, &board->failure);
    } else if (status) {
        session_complain(core, &board->failure);
    }
    return (tvpemu_outcome)status;
}
