#include "tools/bridge/exec/adapter.h"

#include <errno.h>

enum { KNOWN_FLAGS = I2C_M_RD | I2C_M_RECV_LEN | I2C_M_NOSTART | I2C_M_STOP | I2C_M_DMA_SAFE };

/* Linux's "I2C/SMBus fault codes". */
static int fault_code(tvpemu_result result)
{
    switch (result) {
    case TVPEMU_OK:
        return 0;
    case TVPEMU_ERROR_NACK:
        return -ENXIO;
    case TVPEMU_ERROR_BUS_BUSY:
        return -EBUSY;
    case TVPEMU_ERROR_TIMEOUT:
        return -ETIMEDOUT;
    default:
        return -EIO;
    }
}

static int check_messages(const struct i2c_msg *messages, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        const struct i2c_msg *message = &messages[i];
        if (message->flags & I2C_M_TEN) {
            return -EAFNOSUPPORT;
        }
        /* Only a write can carry on from a write. */
        const bool continues = i > 0 && !((message->flags | message[-1].flags) & I2C_M_RD) &&
                               !(message[-1].flags & I2C_M_STOP);
        if ((message->flags & ~KNOWN_FLAGS) || ((message->flags & I2C_M_NOSTART) && !continues)) {
            return -EOPNOTSUPP;
        }
    }
    return 0;
}

static tvpemu_result send_address(tvpemu_board *board, const struct i2c_msg *message)
{
    const tvpemu_result result = tvpemu_board_i2c_start(board);
    const uint8_t byte = (uint8_t)(message->addr << 1 | (message->flags & I2C_M_RD));
    return result ? result : tvpemu_board_i2c_write(board, byte);
}

/* A block's count is acknowledged before it can be judged, so after a bad one the read is ended
 * with one more byte. */
static tvpemu_result read_count(tvpemu_board *board, struct i2c_msg *message, bool *bad_count)
{
    const tvpemu_result result = tvpemu_board_i2c_read(board, message->buf, true);
    const uint8_t count = message->buf[0];
    *bad_count = result == TVPEMU_OK && (count == 0 || count > I2C_SMBUS_BLOCK_MAX);
    if (result == TVPEMU_OK) {
        message->len = (uint16_t)(*bad_count ? 2 : message->len + count);
    }
    return result;
}

static tvpemu_result send_message(tvpemu_board *board, struct i2c_msg *message, bool *bad_count)
{
    const bool counted = message->flags & I2C_M_RECV_LEN;
    tvpemu_result result =
        message->flags & I2C_M_NOSTART ? TVPEMU_OK : send_address(board, message);
    if (result == TVPEMU_OK && counted) {
        result = read_count(board, message, bad_count);
    }
    for (unsigned i = counted; i < message->len && result == TVPEMU_OK; i++) {
        result = message->flags & I2C_M_RD
                     ? tvpemu_board_i2c_read(board, &message->buf[i], i + 1 < message->len)
                     : tvpemu_board_i2c_write(board, message->buf[i]);
    }
    return result;
}

/* Sends STOP, and tries to clock a stuck SDA free for the next transfer. */
static tvpemu_result release_bus(tvpemu_board *board, tvpemu_result result)
{
    tvpemu_result ending = result == TVPEMU_ERROR_BUS_BUSY ? result : tvpemu_board_i2c_stop(board);
    if (ending == TVPEMU_ERROR_BUS_BUSY) {
        ending = tvpemu_board_i2c_recover(board);
    }
    return result ? result : ending;
}

int adapter_transfer(tvpemu_board *board, uint32_t timeout_us, struct i2c_msg *messages,
                     unsigned count)
{
    const int refusal = check_messages(messages, count);
    if (refusal) {
        return refusal;
    }
    tvpemu_bus_options options = *tvpemu_board_bus_options(board);
    if (options.timeout_us != timeout_us) {
        options.timeout_us = timeout_us;
        tvpemu_board_configure_bus(board, &options);
    }
    tvpemu_result result = TVPEMU_OK;
    bool bad_count = false;
    for (unsigned i = 0; i < count && result == TVPEMU_OK && !bad_count; i++) {
        result = send_message(board, &messages[i], &bad_count);
        if (result || bad_count || i + 1 == count || (messages[i].flags & I2C_M_STOP)) {
            result = release_bus(board, result);
        }
    }
    return bad_count ? -EPROTO : fault_code(result);
}
