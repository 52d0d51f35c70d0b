#include "tools/bridge/exec/smbus.h"

#include <errno.h>
#include <string.h>

typedef enum {
    PAYLOAD_NONE,
    PAYLOAD_BYTE,
    PAYLOAD_WORD,          /* low byte first */
    PAYLOAD_COUNTED_BLOCK, /* its length goes over the bus */
    PAYLOAD_PLAIN_BLOCK
} payload_kind;

typedef struct {
    payload_kind payload;
    bool both_ways; /* a process call writes its payload, then reads one */
} protocol;

static const protocol protocols[] = {
    [I2C_SMBUS_QUICK] = {PAYLOAD_NONE, false},
    [I2C_SMBUS_BYTE] = {PAYLOAD_BYTE, false},
    [I2C_SMBUS_BYTE_DATA] = {PAYLOAD_BYTE, false},
    [I2C_SMBUS_WORD_DATA] = {PAYLOAD_WORD, false},
    [I2C_SMBUS_PROC_CALL] = {PAYLOAD_WORD, true},
    [I2C_SMBUS_BLOCK_DATA] = {PAYLOAD_COUNTED_BLOCK, false},
    [I2C_SMBUS_I2C_BLOCK_BROKEN] = {PAYLOAD_PLAIN_BLOCK, false},
    [I2C_SMBUS_BLOCK_PROC_CALL] = {PAYLOAD_COUNTED_BLOCK, true},
    [I2C_SMBUS_I2C_BLOCK_DATA] = {PAYLOAD_PLAIN_BLOCK, false},
};

enum { MESSAGE_BYTES = 1 + 1 + I2C_SMBUS_BLOCK_MAX + 1 }; /* command, count, block and PEC */

/* A call's write phase, its read phase, or both. */
typedef struct {
    struct i2c_msg messages[2];
    unsigned count;
    uint8_t bytes[2][MESSAGE_BYTES];
} phases;

static bool is_valid(const struct i2c_smbus_ioctl_data *call)
{
    return call->size < sizeof protocols / sizeof protocols[0] &&
           (call->read_write == I2C_SMBUS_READ || call->read_write == I2C_SMBUS_WRITE);
}

static payload_kind payload_of(const struct i2c_smbus_ioctl_data *call)
{
    /* Send Byte carries its byte as the command. */
    const bool send_byte = call->size == I2C_SMBUS_BYTE && call->read_write == I2C_SMBUS_WRITE;
    return send_byte ? PAYLOAD_NONE : protocols[call->size].payload;
}

size_t smbus_data_bytes(const struct i2c_smbus_ioctl_data *call)
{
    switch (is_valid(call) ? payload_of(call) : PAYLOAD_NONE) {
    case PAYLOAD_NONE:
        return 0;
    case PAYLOAD_BYTE:
        return 1;
    case PAYLOAD_WORD:
        return 2;
    default:
        return sizeof(union i2c_smbus_data);
    }
}

bool smbus_reads(const struct i2c_smbus_ioctl_data *call)
{
    return call->read_write == I2C_SMBUS_READ || protocols[call->size].both_ways;
}

static struct i2c_msg *add_phase(phases *plan, const i2c_file *file, uint16_t flags)
{
    struct i2c_msg *message = &plan->messages[plan->count];
    *message = (struct i2c_msg){.addr = file->address,
                                .flags = (uint16_t)(flags | (file->ten_bit ? I2C_M_TEN : 0)),
                                .buf = plan->bytes[plan->count]};
    plan->count++;
    return message;
}

static void append(struct i2c_msg *message, const uint8_t *bytes, size_t count)
{
    memcpy(message->buf + message->len, bytes, count);
    message->len = (uint16_t)(message->len + count);
}

static void append_payload(struct i2c_msg *message, payload_kind kind,
                           const union i2c_smbus_data *data)
{
    if (kind == PAYLOAD_BYTE) {
        append(message, &data->byte, 1);
    } else if (kind == PAYLOAD_WORD) {
        append(message, (const uint8_t[]){(uint8_t)data->word, (uint8_t)(data->word >> 8)}, 2);
    } else if (kind == PAYLOAD_COUNTED_BLOCK) {
        append(message, data->block, 1U + data->block[0]);
    } else if (kind == PAYLOAD_PLAIN_BLOCK) {
        append(message, data->block + 1, data->block[0]);
    }
}

static void expect_payload(struct i2c_msg *message, payload_kind kind,
                           const union i2c_smbus_data *data)
{
    if (kind == PAYLOAD_COUNTED_BLOCK) {
        message->flags |= I2C_M_RECV_LEN;
    }
    message->len = kind == PAYLOAD_PLAIN_BLOCK ? data->block[0]
                   : kind == PAYLOAD_WORD      ? 2
                                               : kind != PAYLOAD_NONE;
}

static void take_payload(const struct i2c_msg *message, payload_kind kind,
                         union i2c_smbus_data *data)
{
    if (kind == PAYLOAD_BYTE) {
        data->byte = message->buf[0];
    } else if (kind == PAYLOAD_WORD) {
        data->word = (uint16_t)(message->buf[0] | message->buf[1] << 8);
    } else if (kind == PAYLOAD_COUNTED_BLOCK) {
        memcpy(data->block, message->buf, 1U + message->buf[0]);
    } else if (kind == PAYLOAD_PLAIN_BLOCK) {
        memcpy(data->block + 1, message->buf, data->block[0]);
    }
}

/* x^8 + x^2 + x + 1 */
static uint8_t crc8(uint8_t crc, uint8_t byte)
{
    crc ^= byte;
    for (int bit = 0; bit < 8; bit++) {
        crc = (uint8_t)(crc << 1 ^ (crc & 0x80 ? 0x07 : 0));
    }
    return crc;
}

/* Over every byte on the bus, addresses included. It is 0 once a correct PEC has been added. */
static uint8_t packet_error_code(const phases *plan)
{
    uint8_t crc = 0;
    for (unsigned i = 0; i < plan->count; i++) {
        const struct i2c_msg *message = &plan->messages[i];
        crc = crc8(crc, (uint8_t)(message->addr << 1 | (message->flags & I2C_M_RD)));
        for (unsigned byte = 0; byte < message->len; byte++) {
            crc = crc8(crc, message->buf[byte]);
        }
    }
    return crc;
}

static int run_phases(const i2c_file *file, phases *plan, bool with_pec)
{
    struct i2c_msg *last = &plan->messages[plan->count - 1];
    if (with_pec) {
        const uint8_t pec = last->flags & I2C_M_RD ? 0 : packet_error_code(plan);
        append(last, &pec, 1);
    }
    const int result = file->adapter->transfer(file->adapter, plan->messages, plan->count);
    return result == 0 && with_pec && packet_error_code(plan) != 0 ? -EBADMSG : result;
}

int smbus_call(const i2c_file *file, const struct i2c_smbus_ioctl_data *call)
{
    const size_t data_bytes = smbus_data_bytes(call);
    if (!is_valid(call) || (data_bytes > 0 && !call->data)) {
        return -EINVAL;
    }
    const payload_kind kind = payload_of(call);
    const bool reads = smbus_reads(call);
    const bool writes = call->read_write == I2C_SMBUS_WRITE || protocols[call->size].both_ways;

    union i2c_smbus_data data = {.block = {0}};
    if (data_bytes > 0 && (writes || call->size == I2C_SMBUS_I2C_BLOCK_DATA)) {
        memcpy(&data, call->data, data_bytes);
    } else if (call->size == I2C_SMBUS_I2C_BLOCK_BROKEN) {
        data.block[0] = I2C_SMBUS_BLOCK_MAX;
    }
    if (kind >= PAYLOAD_COUNTED_BLOCK && data.block[0] > I2C_SMBUS_BLOCK_MAX) {
        return -EINVAL;
    }

    phases plan = {.count = 0};
    if (writes || call->size > I2C_SMBUS_BYTE) {
        struct i2c_msg *message = add_phase(&plan, file, 0);
        append(message, &call->command, call->size != I2C_SMBUS_QUICK);
        append_payload(message, writes ? kind : PAYLOAD_NONE, &data);
    }
    if (reads) {
        expect_payload(add_phase(&plan, file, I2C_M_RD), kind, &data);
    }
    const bool with_pec = file->pec && call->size != I2C_SMBUS_QUICK && kind != PAYLOAD_PLAIN_BLOCK;
    const int result = run_phases(file, &plan, with_pec);
    if (result == 0 && reads && data_bytes > 0) {
        take_payload(&plan.messages[plan.count - 1], kind, &data);
        memcpy(call->data, &data, data_bytes);
    }
    return result;
}
