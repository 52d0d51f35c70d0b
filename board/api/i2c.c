/* A board's I2C master. */
#include "board/api/board.h"
#include "board/api/sized.h"

enum { MAX_ADDRESS = 0x7f };

/* A host that only polls lets no time pass between transfers, and its window must live too. */
static session *begin_transfer(tvpemu_board *board)
{
    session *core = board_session(board);
    if (core && !session_bus_is_held(core)) {
        session_run_ns(core, 0);
    }
    return core;
}

static tvpemu_result note_transfer(tvpemu_board *board, uint8_t device, tvpemu_result result)
{
    if (result) {
        error_set(&board->failure, "I2C to address %02x at %.3f ms: %s", device,
                  (double)tvpemu_time_ns(session_chip(board->core)) / 1e6,
                  tvpemu_result_text(result));
    }
    return result;
}

static tvpemu_result check_address(tvpemu_board *board, uint8_t device)
{
    return device <= MAX_ADDRESS ? TVPEMU_OK
                                 : board_refuse(board, "%02x has 8 bits; the 7-bit address is %02x",
                                                device, device >> 1);
}

static bool has_bytes(tvpemu_board *board, const void *bytes, size_t count)
{
    return bytes || count == 0 || FAIL(&board->failure, "a transfer's data is NULL");
}

tvpemu_result tvpemu_board_write(tvpemu_board *board, uint8_t subaddress, const uint8_t *values,
                                 size_t count)
{
    session *core = begin_transfer(board);
    if (!core || !has_bytes(board, values, count)) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    return note_transfer(board, session_chip_address(core),
                         session_write(core, subaddress, values, count));
}

tvpemu_result tvpemu_board_read(tvpemu_board *board, uint8_t subaddress, uint8_t *values,
                                size_t count)
{
    session *core = begin_transfer(board);
    if (!core || !has_bytes(board, values, count)) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    if (count == 0) {
        return board_refuse(board, "a read needs a count of at least 1");
    }
    return note_transfer(board, session_chip_address(core),
                         session_read(core, subaddress, values, count));
}

uint8_t tvpemu_board_address(const tvpemu_board *board)
{
    return board ? session_chip_address(board->core) : 0;
}

tvpemu_result tvpemu_board_use_address(tvpemu_board *board, uint8_t device)
{
    session *core = board_session(board);
    if (!core || check_address(board, device)) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    session_use_address(core, device);
    return TVPEMU_OK;
}

/* Sends STOP, or clocks a stuck SDA free, and returns the result of the whole transfer. */
static tvpemu_result release_bus(session *core, tvpemu_result result)
{
    tvpemu_result ending = result == TVPEMU_ERROR_BUS_BUSY ? result : session_i2c_stop(core);
    if (ending == TVPEMU_ERROR_BUS_BUSY) {
        ending = session_i2c_recover(core);
    }
    return result ? result : ending;
}

tvpemu_result tvpemu_board_transfer(tvpemu_board *board, const tvpemu_i2c_message *messages,
                                    size_t count, bool stop)
{
    session *core = begin_transfer(board);
    if (!core || !has_bytes(board, messages, count)) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    for (size_t i = 0; i < count; i++) {
        if (check_address(board, messages[i].device) ||
            !has_bytes(board, messages[i].data, messages[i].length)) {
            return TVPEMU_ERROR_ARGUMENT;
        }
    }
    tvpemu_result result = TVPEMU_OK;
    uint8_t device = session_chip_address(core);
    for (size_t i = 0; i < count && !result; i++) {
        device = messages[i].device;
        result = session_send(core, &messages[i]);
    }
    return note_transfer(board, device, result || stop ? release_bus(core, result) : result);
}

tvpemu_result tvpemu_board_i2c_start(tvpemu_board *board)
{
    session *core = begin_transfer(board);
    return core ? board_result(board, session_i2c_start(core)) : TVPEMU_ERROR_ARGUMENT;
}

tvpemu_result tvpemu_board_i2c_write(tvpemu_board *board, uint8_t byte)
{
    session *core = board_session(board);
    return core ? board_result(board, session_i2c_write(core, byte)) : TVPEMU_ERROR_ARGUMENT;
}

tvpemu_result tvpemu_board_i2c_read(tvpemu_board *board, uint8_t *byte, bool acknowledge)
{
    session *core = board_session(board);
    return core && has_bytes(board, byte, 1)
               ? board_result(board, session_i2c_read(core, byte, acknowledge))
               : TVPEMU_ERROR_ARGUMENT;
}

tvpemu_result tvpemu_board_i2c_stop(tvpemu_board *board)
{
    session *core = board_session(board);
    return core ? board_result(board, session_i2c_stop(core)) : TVPEMU_ERROR_ARGUMENT;
}

tvpemu_result tvpemu_board_i2c_recover(tvpemu_board *board)
{
    session *core = board_session(board);
    return core ? board_result(board, session_i2c_recover(core)) : TVPEMU_ERROR_ARGUMENT;
}

const tvpemu_bus_options *tvpemu_board_bus_options(const tvpemu_board *board)
{
    return board ? session_bus_options(board->core) : NULL;
}

tvpemu_result tvpemu_board_configure_bus(tvpemu_board *board, const tvpemu_bus_options *options)
{
    session *core = board_session(board);
    tvpemu_bus_options ours;
    if (!core || !IMPORT_SIZED(tvpemu_bus_options, &ours, options, &board->failure)) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    if (ours.rate_hz && (ours.rate_hz < BUS_MIN_RATE_HZ || ours.rate_hz > BUS_MAX_RATE_HZ)) {
        return board_refuse(
            board,
            "a bus rate of %u Hz is outside 1 kHz to 3.4 MHz; the usual rates are 100 and 400 kHz",
            ours.rate_hz);
    }
    return board_result(board, session_configure_bus(core, &ours));
}
