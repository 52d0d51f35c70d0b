// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* "tvpemu,i2c": the adapter. The host works SCL and SDA for a whole transfer at once. */
#include <linux/i2c.h>
#include <linux/module.h>

#include "board.h"

/* The adapter's bus lock guards these. */
static u8 outgoing[LINK_MAX_PAYLOAD_BYTES];
static u8 incoming[LINK_MAX_TRANSFER_BYTES];

/* Returns the payload's length. */
static int pack(const struct i2c_msg *messages, size_t count)
{
    size_t length = count * sizeof(struct link_message);
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        const struct i2c_msg *message = &messages[i];
        const struct link_message header = {(u8)message->addr, message->flags & I2C_M_RD,
                                            message->len};
        const bool early_stop = (message->flags & I2C_M_STOP) && i + 1 < count;
        total += message->len;
        if ((message->flags & ~(I2C_M_RD | I2C_M_DMA_SAFE | I2C_M_STOP)) || early_stop ||
            message->addr > 0x7F || total > LINK_MAX_TRANSFER_BYTES) {
            return -EOPNOTSUPP;
        }
        memcpy(outgoing + i * sizeof header, &header, sizeof header);
        if (!header.read) {
            memcpy(outgoing + length, message->buf, message->len);
            length += message->len;
        }
    }
    return (int)length;
}

static void unpack(const struct i2c_msg *messages, int count)
{
    const u8 *next = incoming;
    for (int i = 0; i < count; i++) {
        if (messages[i].flags & I2C_M_RD) {
            memcpy(messages[i].buf, next, messages[i].len);
            next += messages[i].len;
        }
    }
}

/* The errors are those of Documentation/i2c/fault-codes.rst. */
static int transfer(struct i2c_adapter *adapter __always_unused, struct i2c_msg *messages,
                    int count)
{
    const int length = pack(messages, (size_t)count);
    if (length < 0) {
        return length;
    }
    const struct link_request request = {
        .type = LINK_TRANSFER, .argument = (u32)count, .length = (u32)length};
    const struct link_reply reply = link_ask(request, outgoing, incoming, sizeof incoming);
    link_sleep_until(reply.time_ns);
    switch (reply.value) {
    case LINK_DONE:
        unpack(messages, count);
        return count;
    case LINK_NACK:
        return -ENXIO;
    case LINK_BUS_BUSY:
        return -EBUSY;
    case LINK_BUS_TIMEOUT:
        return -ETIMEDOUT;
    default:
        return -EIO;
    }
}

static u32 functionality(struct i2c_adapter *adapter __always_unused)
{
    return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static struct i2c_adapter adapter = {
    .owner = THIS_MODULE,
    .name = "tvpemu",
    .algo = &(const struct i2c_algorithm){.master_xfer = transfer, .functionality = functionality},
    .quirks = &(const struct i2c_adapter_quirks){.max_num_msgs = LINK_MAX_MESSAGES},
};

static int adapter_probe(struct platform_device *platform)
{
    struct device *device = &platform->dev;
    u32 rate_hz = I2C_MAX_STANDARD_MODE_FREQ;
    device_property_read_u32(device, "clock-frequency", &rate_hz);
    if (adapter.dev.parent) {
        return dev_err_probe(device, -EBUSY, "the board has only one I2C bus\n");
    }
    if (rate_hz < LINK_MIN_RATE_HZ || rate_hz > LINK_MAX_RATE_HZ) {
        return dev_err_probe(device, -EINVAL, "clock-frequency must be from %d to %d\n",
                             LINK_MIN_RATE_HZ, LINK_MAX_RATE_HZ);
    }
    link_tell(LINK_BUS_RATE, rate_hz, 0);
    adapter.dev.parent = device;
    adapter.dev.of_node = device->of_node;
    return i2c_add_adapter(&adapter);
}

struct platform_driver adapter_driver = {
    .probe = adapter_probe,
    .driver.name = "tvpemu-i2c",
    .driver.of_match_table = (const struct of_device_id[]){{.compatible = "tvpemu,i2c"}, {}},
    .driver.suppress_bind_attrs = true,
};
