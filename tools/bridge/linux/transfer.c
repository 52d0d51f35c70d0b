#include "tools/bridge/linux/transfer.h"

#include <string.h>

enum { MAX_ADDRESS = 0x7F };

static enum link_outcome outcome_of(tvpemu_result result)
{
    switch (result) {
    case TVPEMU_OK:
        return LINK_DONE;
    case TVPEMU_ERROR_NACK:
        return LINK_NACK;
    case TVPEMU_ERROR_DATA_NACK:
        return LINK_DATA_NACK;
    case TVPEMU_ERROR_TIMEOUT:
        return LINK_BUS_TIMEOUT;
    default:
        return LINK_BUS_BUSY;
    }
}

bool transfer_run(tvpemu_board *board, const struct link_request *request, uint8_t *payload,
                  struct link_reply *reply, uint8_t answer[LINK_MAX_TRANSFER_BYTES])
{
    tvpemu_i2c_message messages[LINK_MAX_MESSAGES];
    const size_t count = request->argument;
    if (count == 0 || count > LINK_MAX_MESSAGES ||
        count * sizeof(struct link_message) > request->length) {
        return false;
    }
    uint8_t *outgoing = payload + count * sizeof(struct link_message);
    uint32_t written = 0;
    uint32_t read = 0;
    for (size_t i = 0; i < count; i++) {
        struct link_message header;
        memcpy(&header, payload + i * sizeof header, sizeof header);
        if (header.address > MAX_ADDRESS ||
            written + read + header.length > LINK_MAX_TRANSFER_BYTES) {
            return false;
        }
        uint8_t *data = header.read ? answer + read : outgoing + written;
        messages[i] = (tvpemu_i2c_message){header.address, header.read, header.length, data};
        *(header.read ? &read : &written) += header.length;
    }
    if (outgoing + written != payload + request->length) {
        return false;
    }
    reply->value = outcome_of(tvpemu_board_transfer(board, messages, count, true));
    reply->time_ns = tvpemu_time_ns(tvpemu_board_chip(board));
    reply->length = reply->value == LINK_DONE ? read : 0;
    return true;
}
