// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* "tvpemu,capture": a V4L2 bridge for whichever subdevice its endpoint leads to. Every operation of
 * that subdevice is optional. */
#ifndef GUEST_MODULE_CAPTURE_H
#define GUEST_MODULE_CAPTURE_H

#include <media/v4l2-async.h>
#include <media/v4l2-dev.h>
#include <media/v4l2-device.h>
#include <media/videobuf2-v4l2.h>

#include "board.h"

struct capture {
    struct media_device media;
    struct v4l2_device v4l2;
    struct v4l2_async_notifier notifier;
    struct fwnode_handle *remote_endpoint;
    struct link_stream wiring;

    struct mutex lock;           /* for the ioctls, and all from here to the queue */
    struct v4l2_subdev *decoder; /* NULL, as `video` is, while no driver has the chip */
    u16 decoder_pad;
    struct video_device *video;
    struct media_pad pad;
    v4l2_std_id standard; /* the last that was set */
    u32 route;            /* the last of the tree's inputs that was set */
    struct v4l2_pix_format format;
    struct vb2_queue queue;

    spinlock_t buffers_lock;
    struct list_head buffers;
    bool streaming;
};

extern struct capture capture;

/* Calls the decoder, and takes an operation that it lacks as done. */
#define call_optional(group, operation, ...)                                                       \
    unless_absent(v4l2_subdev_call(capture.decoder, group, operation, ##__VA_ARGS__))

static inline int unless_absent(long result)
{
    return result == -ENOIOCTLCMD || result == -ENOTTY ? 0 : (int)result;
}

int queue_init(void);
int slicer_add(void);

int video_add(void);
/* Brings capture.format up to date with the decoder, unless buffers have fixed it. */
void video_follow_decoder(void);

int inputs_describe(struct file *file, void *handle, struct v4l2_input *input);
int inputs_get(struct file *file, void *handle, unsigned *index);
int inputs_set(struct file *file, void *handle, unsigned index);

#endif
