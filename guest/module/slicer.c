// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* The bridge has no VBI node, so a file of its own reaches the decoder's s_sliced_fmt. It takes a
 * V4L2_SLICED_ service and a line of the first field, such as "0x4000 23". */
#include "capture.h"

static ssize_t sliced_vbi_store(struct device *device __always_unused,
                                struct device_attribute *attribute __always_unused,
                                const char *text, size_t count)
{
    struct v4l2_sliced_vbi_format format = {0};
    u16 line = 0;
    if (sscanf(text, "%hx %hu", &format.service_set, &line) != 2 ||
        line >= sizeof format.service_lines[0] / sizeof format.service_lines[0][0]) {
        return -EINVAL;
    }
    format.service_lines[0][line] = format.service_set;
    mutex_lock(&capture.lock);
    const int error = v4l2_subdev_call(capture.decoder, vbi, s_sliced_fmt, &format);
    mutex_unlock(&capture.lock);
    if (error) {
        return error == -ENOIOCTLCMD ? -EOPNOTSUPP : error;
    }
    return (ssize_t)count;
}

static DEVICE_ATTR_WO(sliced_vbi);

int slicer_add(void)
{
    return device_create_file(capture.v4l2.dev, &dev_attr_sliced_vbi);
}
