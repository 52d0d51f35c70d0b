// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* A small V4L2 driver for the TVP5150AM1, to start from:
 *
 *     tvpemu linux --gen '--standard pal' --module examples/kernel/driver
 *
 * It takes composite video on AIP1A. */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/version.h>
#include <media/v4l2-device.h>
#include <media/v4l2-fwnode.h>

enum {
    MISCELLANEOUS = 0x03,
    OUTPUTS_AND_RATES = 0x0D,
    SHARED_PINS = 0x0F,
    VIDEO_STANDARD = 0x28,
    DEVICE_ID = 0x80,
    STATUS_1 = 0x88
};

enum {
    CLOCK_ON = 0x01,
    SYNCS_ON = 0x04,
    DATA_ON = 0x08,
    EMBEDDED_SYNCS = 0x47,
    DISCRETE_SYNCS = 0x40,
    FID_ON_PIN_23 = 0x00,
    STANDARD_NTSC = 0x02,
    STANDARD_PAL = 0x04,
    LOCKED = 0x06,
    FIELD_RATE_50_HZ = 0x20
};

struct small5150 {
    struct v4l2_subdev subdev;
    struct media_pad output;
    bool discrete_syncs;
};

static int write_register(struct v4l2_subdev *subdev, u8 address, u8 value)
{
    return i2c_smbus_write_byte_data(v4l2_get_subdevdata(subdev), address, value);
}

static int set_standard(struct v4l2_subdev *subdev, v4l2_std_id standard)
{
    return write_register(subdev, VIDEO_STANDARD,
                          standard & V4L2_STD_NTSC ? STANDARD_NTSC : STANDARD_PAL);
}

static int list_standards(struct v4l2_subdev *subdev __always_unused, v4l2_std_id *standards)
{
    *standards = V4L2_STD_NTSC | V4L2_STD_PAL;
    return 0;
}

static int query_standard(struct v4l2_subdev *subdev, v4l2_std_id *standard)
{
    const int status = i2c_smbus_read_byte_data(v4l2_get_subdevdata(subdev), STATUS_1);
    if (status < 0) {
        return status;
    }
    *standard &= status & FIELD_RATE_50_HZ ? V4L2_STD_PAL : V4L2_STD_NTSC;
    if ((status & LOCKED) != LOCKED) {
        *standard = V4L2_STD_UNKNOWN;
    }
    return 0;
}

static int set_stream(struct v4l2_subdev *subdev, int on)
{
    const bool discrete = container_of(subdev, struct small5150, subdev)->discrete_syncs;
    const u8 outputs = discrete ? DATA_ON | SYNCS_ON : DATA_ON;
    int error = write_register(subdev, SHARED_PINS, FID_ON_PIN_23);
    error = error
                ?: write_register(subdev, OUTPUTS_AND_RATES,
                                  discrete ? DISCRETE_SYNCS : EMBEDDED_SYNCS);
    return error ?: write_register(subdev, MISCELLANEOUS, CLOCK_ON | (on ? outputs : 0));
}

static const struct v4l2_subdev_ops operations = {
    .video = &(const struct v4l2_subdev_video_ops){.s_std = set_standard,
                                                   .g_tvnorms = list_standards,
                                                   .querystd = query_standard,
                                                   .s_stream = set_stream},
};

static int reset_chip(struct device *device)
{
    struct gpio_desc *reset = devm_gpiod_get_optional(device, "reset", GPIOD_OUT_HIGH);
    if (IS_ERR(reset)) {
        return PTR_ERR_OR_ZERO(reset);
    }
    udelay(1);
    gpiod_set_value_cansleep(reset, 0);
    usleep_range(200, 250); /* until the chip takes I2C */
    return 0;
}

static bool has_discrete_syncs(struct device *device)
{
    struct v4l2_fwnode_endpoint bus = {.bus_type = V4L2_MBUS_UNKNOWN};
    struct fwnode_handle *output = fwnode_graph_get_endpoint_by_id(dev_fwnode(device), 2, 0, 0);
    const bool parsed = output && v4l2_fwnode_endpoint_parse(output, &bus) == 0;
    fwnode_handle_put(output);
    return parsed && bus.bus_type == V4L2_MBUS_PARALLEL;
}

static int probe(struct i2c_client *client)
{
    struct small5150 *decoder = devm_kzalloc(&client->dev, sizeof *decoder, GFP_KERNEL);
    const int error = decoder ? reset_chip(&client->dev) : -ENOMEM;
    if (error) {
        return error;
    }
    const int id = i2c_smbus_read_word_swapped(client, DEVICE_ID);
    if (id != 0x5150) {
        return dev_err_probe(&client->dev, id < 0 ? id : -ENODEV, "found no TVP5150\n");
    }
    decoder->discrete_syncs = has_discrete_syncs(&client->dev);
    v4l2_i2c_subdev_init(&decoder->subdev, client, &operations);
    decoder->subdev.entity.function = MEDIA_ENT_F_ATV_DECODER;
    decoder->output.flags = MEDIA_PAD_FL_SOURCE;
    return media_entity_pads_init(&decoder->subdev.entity, 1, &decoder->output)
               ?: v4l2_async_register_subdev(&decoder->subdev);
}

static void remove(struct i2c_client *client)
{
    v4l2_async_unregister_subdev(i2c_get_clientdata(client));
}

static const struct of_device_id matches[] = {{.compatible = "ti,tvp5150"}, {}};
MODULE_DEVICE_TABLE(of, matches);

static struct i2c_driver small5150_driver = {
    .driver = {.name = "small5150", .of_match_table = matches},
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
    .probe_new = probe,
#else
    .probe = probe,
#endif
    .remove = remove,
};
module_i2c_driver(small5150_driver);

MODULE_DESCRIPTION("A small driver for the TVP5150AM1");
MODULE_LICENSE("Dual MIT/GPL");
