/* A board's inputs, pins and faults. */
#include "board/api/board.h"
#include "board/api/sized.h"
#include "board/session/names.h"

tvpemu_result tvpemu_board_plug(tvpemu_board *board, const tvpemu_source *given)
{
    session *core = board_session(board);
    tvpemu_source ours;
    if (!core || !IMPORT_SIZED(tvpemu_source, &ours, given, &board->failure)) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    plug *signal = plug_of_source(session_model(core), &ours, NULL, &board->failure);
    return signal && session_plug(core, signal, &board->failure) ? TVPEMU_OK
                                                                 : TVPEMU_ERROR_ARGUMENT;
}

tvpemu_result tvpemu_board_unplug(tvpemu_board *board, const char *input)
{
    session *core = board_session(board);
    unsigned index = SESSION_EVERY_INPUT;
    if (!core || (input && !find_input(session_model(core), input, &index, &board->failure))) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    session_unplug(core, index);
    return TVPEMU_OK;
}

tvpemu_result tvpemu_board_drive(tvpemu_board *board, tvpemu_pin pin, tvpemu_level level)
{
    if (board && !board->busy && session_drives(board->core, pin, level)) {
        return TVPEMU_OK;
    }
    session *core = board_session(board);
    if (!core) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    const bool is_wire = pin == TVPEMU_PIN_SCL || pin == TVPEMU_PIN_SDA;
    const tvpemu_result result = (is_wire ? session_drive_wire : session_drive)(core, pin, level);
    if (result == TVPEMU_ERROR_UNSUPPORTED) {
        const tvpemu_model model = session_model(core);
        const char *name = tvpemu_pin_name(model, pin);
        board_refuse(board, "%s is not an input of the %s", name ? name : "that pin",
                     tvpemu_describe(model)->title);
        return result;
    }
    return board_result(board, result);
}

tvpemu_result tvpemu_board_inject(tvpemu_board *board, tvpemu_fault fault, uint32_t amount)
{
    session *core = board_session(board);
    return core ? board_result(board, session_inject(core, fault, amount)) : TVPEMU_ERROR_ARGUMENT;
}

tvpemu_result tvpemu_board_silence(tvpemu_board *board, const char *finding_name)
{
    session *core = board_session(board);
    const char *name = NULL;
    if (!core || !find_finding(finding_name ? finding_name : "", &name, &board->failure)) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    session_silence(core, name);
    return TVPEMU_OK;
}

void tvpemu_board_review(tvpemu_board *board)
{
    session *core = board_session(board);
    if (core) {
        session_review(core);
    }
}
