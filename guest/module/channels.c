// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* The files in /dev/tvpemu, through which the guest's programs reach the host. Each write is one
 * request, and reads give the payload of its reply. */
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "board.h"

struct channel {
    enum link_type type;
    struct miscdevice device;
};

struct conversation {
    enum link_type type;
    struct mutex lock;
    loff_t answer_read;
    u32 answer_length;
    u8 request[LINK_MAX_PAYLOAD_BYTES];
    u8 answer[LINK_MAX_ANSWER_BYTES];
};

static int channel_open(struct inode *inode, struct file *file)
{
    struct conversation *talk = kvzalloc(sizeof *talk, GFP_KERNEL);
    if (!talk) {
        return -ENOMEM;
    }
    talk->type = container_of(file->private_data, struct channel, device)->type;
    mutex_init(&talk->lock);
    file->private_data = talk;
    return stream_open(inode, file);
}

static int channel_release(struct inode *inode __always_unused, struct file *file)
{
    kvfree(file->private_data);
    return 0;
}

static ssize_t channel_write(struct file *file, const char __user *bytes, size_t count,
                             loff_t *position __always_unused)
{
    struct conversation *talk = file->private_data;
    const struct link_request request = {
        .type = talk->type,
        .length = (u32)(count < sizeof talk->request ? count : sizeof talk->request)};
    mutex_lock(&talk->lock);
    const bool copied = !copy_from_user(talk->request, bytes, request.length);
    if (copied) {
        const struct link_reply reply =
            link_ask(request, talk->request, talk->answer, sizeof talk->answer);
        talk->answer_read = 0;
        talk->answer_length = reply.length;
        if (reply.time_ns) {
            link_sleep_until(reply.time_ns);
        }
    }
    mutex_unlock(&talk->lock);
    return copied ? (ssize_t)request.length : -EFAULT;
}

static ssize_t channel_read(struct file *file, char __user *bytes, size_t count,
                            loff_t *position __always_unused)
{
    struct conversation *talk = file->private_data;
    mutex_lock(&talk->lock);
    const ssize_t result = simple_read_from_buffer(bytes, count, &talk->answer_read, talk->answer,
                                                   talk->answer_length);
    mutex_unlock(&talk->lock);
    return result;
}

static const struct file_operations channel_operations = {
    .owner = THIS_MODULE,
    .open = channel_open,
    .release = channel_release,
    .write = channel_write,
    .read = channel_read,
};

static struct channel channels[] = {
    {LINK_STDOUT, {.name = "tvpemu!stdout"}},       {LINK_STDERR, {.name = "tvpemu!stderr"}},
    {LINK_CONTROL, {.name = "tvpemu!control"}},     {LINK_FILE_NAME, {.name = "tvpemu!file-name"}},
    {LINK_FILE_DATA, {.name = "tvpemu!file-data"}}, {LINK_UNPROBED, {.name = "tvpemu!unprobed"}},
    {LINK_EXIT, {.name = "tvpemu!exit"}},
};

int channels_register(void)
{
    int error = 0;
    for (size_t i = 0; i < sizeof channels / sizeof *channels && !error; i++) {
        channels[i].device.minor = MISC_DYNAMIC_MINOR;
        channels[i].device.fops = &channel_operations;
        error = misc_register(&channels[i].device);
    }
    return error;
}
