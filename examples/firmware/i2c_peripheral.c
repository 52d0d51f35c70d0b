/* The HAL of a microcontroller with an I2C peripheral. The board's master is that peripheral. */
#include "board.h"
#include "hal.h"
#include "library.h"

static hal_status status_of(tvpemu_result result)
{
    switch (result) {
    case TVPEMU_OK:
        return HAL_OK;
    case TVPEMU_ERROR_BUS_BUSY:
        return HAL_BUSY;
    case TVPEMU_ERROR_TIMEOUT:
        return HAL_TIMEOUT;
    default:
        return HAL_NACK;
    }
}

hal_status hal_i2c_write(uint8_t device, uint8_t subaddress, const uint8_t *data, size_t count)
{
    if (!board_library.board) {
        return status_of(tvpemu_i2c_write_registers(board_bus, device, subaddress, data, count));
    }
    board_library.tvpemu_board_use_address(board_library.board, device);
    return status_of(
        board_library.tvpemu_board_write(board_library.board, subaddress, data, count));
}

hal_status hal_i2c_read(uint8_t device, uint8_t subaddress, uint8_t *data, size_t count)
{
    if (!board_library.board) {
        return status_of(tvpemu_i2c_read_registers(board_bus, device, subaddress, data, count));
    }
    board_library.tvpemu_board_use_address(board_library.board, device);
    return status_of(board_library.tvpemu_board_read(board_library.board, subaddress, data, count));
}
