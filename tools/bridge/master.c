#include "tools/bridge/master.h"

tvpemu_result master_address(session *bus, uint8_t device, bool read)
{
    const tvpemu_result result = session_i2c_start(bus);
    return result == TVPEMU_OK ? session_i2c_write(bus, (uint8_t)(device << 1 | read)) : result;
}

tvpemu_result master_data(session *bus, const i2c_message *message)
{
    tvpemu_result result = TVPEMU_OK;
    for (unsigned i = 0; i < message->length && result == TVPEMU_OK; i++) {
        result = message->read ? session_i2c_read(bus, &message->data[i], i + 1 < message->length)
                               : session_i2c_write(bus, message->data[i]);
    }
    return result;
}

tvpemu_result master_finish(session *bus, tvpemu_result result, bool stop)
{
    if (result == TVPEMU_OK && !stop) {
        return result;
    }
    tvpemu_result ending = result == TVPEMU_ERROR_BUS_BUSY ? result : session_i2c_stop(bus);
    if (ending == TVPEMU_ERROR_BUS_BUSY) {
        ending = session_i2c_recover(bus);
    }
    return result == TVPEMU_OK ? ending : result;
}

exit_status session_close(session *self, exit_status status)
{
    tvpemu_board *board = session_host(self);
    if (status == STATUS_BAD_INPUT) {
        session_fail(self, &(error){""});
    }
    if (board) {
        status = (exit_status)tvpemu_board_finish(board);
        tvpemu_board_close(board);
    } else {
        status = session_finish(self);
        session_destroy(self);
    }
    return status;
}
