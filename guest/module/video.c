// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* /dev/video0: interlaced frames of the decoder's size, with its standards and its controls. */
#include <linux/module.h>
#include <media/v4l2-ctrls.h>
#include <media/v4l2-event.h>
#include <media/v4l2-ioctl.h>

#include "capture.h"

enum { WIDTH = 720, HEIGHT_525 = 480, HEIGHT_625 = 576 };

static v4l2_std_id present_standard(void)
{
    v4l2_std_id standard = 0;
    const bool known = !v4l2_subdev_call(capture.decoder, video, g_std, &standard) &&
                       (standard & capture.video->tvnorms);
    return known ? standard & capture.video->tvnorms : capture.standard;
}

/* The size on the decoder's pad; or the standard's, if the driver gives none that will do. */
static struct v4l2_area frame_size(void)
{
    struct v4l2_subdev_format pad = {.which = V4L2_SUBDEV_FORMAT_ACTIVE,
                                     .pad = capture.decoder_pad};
    const bool given = !v4l2_subdev_call_state_active(capture.decoder, pad, get_fmt, &pad);
    const bool one_field =
        !V4L2_FIELD_HAS_BOTH(pad.format.field) && pad.format.height <= HEIGHT_625 / 2;
    const struct v4l2_area size = {pad.format.width & ~1U,
                                   one_field ? 2 * pad.format.height : pad.format.height & ~1U};
    if (given && size.width && size.width <= LINK_MAX_WIDTH && size.height &&
        size.height <= LINK_MAX_HEIGHT) {
        return size;
    }
    return (struct v4l2_area){WIDTH,
                              present_standard() & V4L2_STD_525_60 ? HEIGHT_525 : HEIGHT_625};
}

static struct v4l2_pix_format offered_format(u32 pixel_format)
{
    const struct v4l2_area size = frame_size();
    return (struct v4l2_pix_format){
        .width = size.width,
        .height = size.height,
        .pixelformat = pixel_format == V4L2_PIX_FMT_YUYV ? pixel_format : V4L2_PIX_FMT_UYVY,
        .field = V4L2_FIELD_INTERLACED_TB,
        .bytesperline = 2 * size.width,
        .sizeimage = 2 * size.width * size.height,
        .colorspace = V4L2_COLORSPACE_SMPTE170M,
    };
}

void video_follow_decoder(void)
{
    if (!vb2_is_busy(&capture.queue)) {
        capture.format = offered_format(capture.format.pixelformat);
    }
}

static int describe(struct file *file __always_unused, void *handle __always_unused,
                    struct v4l2_capability *capability)
{
    strscpy(capability->driver, "tvpemu-capture", sizeof capability->driver);
    strscpy(capability->card, "tvpemu", sizeof capability->card);
    return 0;
}

static int list_formats(struct file *file __always_unused, void *handle __always_unused,
                        struct v4l2_fmtdesc *format)
{
    format->pixelformat = format->index ? V4L2_PIX_FMT_YUYV : V4L2_PIX_FMT_UYVY;
    return format->index < 2 ? 0 : -EINVAL;
}

static int get_format(struct file *file __always_unused, void *handle __always_unused,
                      struct v4l2_format *format)
{
    video_follow_decoder();
    format->fmt.pix = capture.format;
    return 0;
}

static int try_format(struct file *file __always_unused, void *handle __always_unused,
                      struct v4l2_format *format)
{
    format->fmt.pix = offered_format(format->fmt.pix.pixelformat);
    return 0;
}

static int set_format(struct file *file __always_unused, void *handle __always_unused,
                      struct v4l2_format *format)
{
    if (vb2_is_busy(&capture.queue)) {
        return -EBUSY;
    }
    capture.format = format->fmt.pix = offered_format(format->fmt.pix.pixelformat);
    return 0;
}

static int get_standard(struct file *file __always_unused, void *handle __always_unused,
                        v4l2_std_id *standard)
{
    *standard = present_standard();
    return 0;
}

static int set_standard(struct file *file __always_unused, void *handle __always_unused,
                        v4l2_std_id standard)
{
    if (vb2_is_busy(&capture.queue)) {
        return standard == present_standard() ? 0 : -EBUSY;
    }
    const int error = call_optional(video, s_std, standard);
    capture.standard = error ? capture.standard : standard;
    return error;
}

static int query_standard(struct file *file __always_unused, void *handle __always_unused,
                          v4l2_std_id *standard)
{
    return v4l2_subdev_call(capture.decoder, video, querystd, standard);
}

static int log_status(struct file *file __always_unused, void *handle __always_unused)
{
    return call_optional(core, log_status);
}

static int subscribe(struct v4l2_fh *handle, const struct v4l2_event_subscription *subscription)
{
    return subscription->type == V4L2_EVENT_SOURCE_CHANGE
               ? v4l2_src_change_event_subscribe(handle, subscription)
               : v4l2_ctrl_subscribe_event(handle, subscription);
}

static const struct v4l2_ioctl_ops ioctls = {
    .vidioc_querycap = describe,
    .vidioc_enum_fmt_vid_cap = list_formats,
    .vidioc_g_fmt_vid_cap = get_format,
    .vidioc_try_fmt_vid_cap = try_format,
    .vidioc_s_fmt_vid_cap = set_format,
    .vidioc_g_std = get_standard,
    .vidioc_s_std = set_standard,
    .vidioc_querystd = query_standard,
    .vidioc_enum_input = inputs_describe,
    .vidioc_g_input = inputs_get,
    .vidioc_s_input = inputs_set,
    .vidioc_log_status = log_status,
    .vidioc_subscribe_event = subscribe,
    .vidioc_unsubscribe_event = v4l2_event_unsubscribe,
    .vidioc_reqbufs = vb2_ioctl_reqbufs,
    .vidioc_create_bufs = vb2_ioctl_create_bufs,
    .vidioc_prepare_buf = vb2_ioctl_prepare_buf,
    .vidioc_querybuf = vb2_ioctl_querybuf,
    .vidioc_qbuf = vb2_ioctl_qbuf,
    .vidioc_dqbuf = vb2_ioctl_dqbuf,
    .vidioc_expbuf = vb2_ioctl_expbuf,
    .vidioc_streamon = vb2_ioctl_streamon,
    .vidioc_streamoff = vb2_ioctl_streamoff,
};

/* The decoder has power while the node is open. */
static int video_open(struct file *file)
{
    mutex_lock(&capture.lock);
    int error = v4l2_fh_open(file);
    if (!error && v4l2_fh_is_singular_file(file)) {
        error = call_optional(core, s_power, 1);
        if (error) {
            v4l2_fh_release(file);
        }
    }
    mutex_unlock(&capture.lock);
    return error;
}

static int video_release(struct file *file)
{
    mutex_lock(&capture.lock);
    const bool last = v4l2_fh_is_singular_file(file) && video_devdata(file) == capture.video;
    _vb2_fop_release(file, NULL);
    if (last) {
        call_optional(core, s_power, 0);
    }
    mutex_unlock(&capture.lock);
    return 0;
}

static const struct v4l2_file_operations file_operations = {
    .owner = THIS_MODULE,
    .open = video_open,
    .release = video_release,
    .unlocked_ioctl = video_ioctl2,
    .read = vb2_fop_read,
    .poll = vb2_fop_poll,
    .mmap = vb2_fop_mmap,
};

int video_add(void)
{
    struct video_device *video = video_device_alloc();
    if (!video) {
        return -ENOMEM;
    }
    *video = (struct video_device){
        .name = "tvpemu capture",
        .fops = &file_operations,
        .ioctl_ops = &ioctls,
        .release = video_device_release,
        .v4l2_dev = &capture.v4l2,
        .ctrl_handler = capture.decoder->ctrl_handler,
        .queue = &capture.queue,
        .lock = &capture.lock,
        .device_caps = V4L2_CAP_VIDEO_CAPTURE | V4L2_CAP_STREAMING | V4L2_CAP_READWRITE,
    };
    call_optional(video, g_tvnorms, &video->tvnorms);
    video->tvnorms = video->tvnorms ?: V4L2_STD_ALL;
    capture.standard = video->tvnorms & V4L2_STD_NTSC ?: video->tvnorms;
    capture.route = 0;
    capture.pad = (struct media_pad){.flags = MEDIA_PAD_FL_SINK};
    capture.video = video;
    int error = media_entity_pads_init(&video->entity, 1, &capture.pad);
    error = error ?: video_register_device(video, VFL_TYPE_VIDEO, -1);
    if (error) {
        capture.video = NULL;
        video_device_release(video);
    }
    return error;
}
