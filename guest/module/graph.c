// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* The bridge's place in the tree and in the media graph: its endpoint, and the decoder's coming and
 * going. */
#include <linux/property.h>
#include <linux/version.h>
#include <media/v4l2-event.h>
#include <media/v4l2-fwnode.h>

#include "capture.h"

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#define v4l2_async_connection v4l2_async_subdev
#define notifier_init(notifier, v4l2) v4l2_async_nf_init(notifier)
#define notifier_register(notifier, v4l2) v4l2_async_nf_register(v4l2, notifier)
#else
#define notifier_init(notifier, v4l2) v4l2_async_nf_init(notifier, v4l2)
#define notifier_register(notifier, v4l2) v4l2_async_nf_register(notifier)
#endif

struct capture capture;

static u8 polarity(unsigned flags, unsigned high, unsigned low)
{
    if (flags & (high | low)) {
        return flags & high ? LINK_ACTIVE_HIGH : LINK_ACTIVE_LOW;
    }
    return LINK_NOT_WIRED;
}

static bool describes_bus(const struct fwnode_handle *endpoint)
{
    return fwnode_property_present(endpoint, "bus-type") ||
           fwnode_property_present(endpoint, "hsync-active") ||
           fwnode_property_present(endpoint, "vsync-active");
}

/* The bridge's own endpoint decides; if it says nothing of the syncs, the decoder's does. */
static int read_wiring(struct device *device, struct fwnode_handle *endpoint)
{
    struct v4l2_fwnode_endpoint bus = {.bus_type = V4L2_MBUS_UNKNOWN};
    const int error = v4l2_fwnode_endpoint_parse(
        describes_bus(endpoint) ? endpoint : capture.remote_endpoint, &bus);
    if (error || (bus.bus_type != V4L2_MBUS_PARALLEL && bus.bus_type != V4L2_MBUS_BT656)) {
        return dev_err_probe(device, -EINVAL,
                             "the chip's bus is parallel, so the endpoint's bus-type must be 6 "
                             "(BT.656) or 5 (sync pins)\n");
    }
    const unsigned flags = bus.bus.parallel.flags;
    capture.wiring = (struct link_stream){
        .discrete_syncs = bus.bus_type == V4L2_MBUS_PARALLEL,
        .chroma_bus = bus.bus.parallel.bus_width >= 16,
        .hsync = polarity(flags, V4L2_MBUS_HSYNC_ACTIVE_HIGH, V4L2_MBUS_HSYNC_ACTIVE_LOW),
        .vsync = polarity(flags, V4L2_MBUS_VSYNC_ACTIVE_HIGH, V4L2_MBUS_VSYNC_ACTIVE_LOW),
        .fid = polarity(flags, V4L2_MBUS_FIELD_EVEN_LOW, V4L2_MBUS_FIELD_EVEN_HIGH),
        .avid = polarity(flags, V4L2_MBUS_DATA_ENABLE_HIGH, V4L2_MBUS_DATA_ENABLE_LOW),
    };
    capture.wiring.vsync = capture.wiring.vsync ?: LINK_ACTIVE_HIGH;
    if (!capture.wiring.avid) {
        capture.wiring.hsync = capture.wiring.hsync ?: LINK_ACTIVE_HIGH;
    }
    return 0;
}

/* The pad of the tree's port, or else the first that is a source; -1 if the driver has none. */
static int source_pad(struct media_entity *entity)
{
    int pad = media_entity_get_fwnode_pad(entity, capture.remote_endpoint, MEDIA_PAD_FL_SOURCE);
    for (int i = 0; pad < 0 && i < entity->num_pads; i++) {
        pad = entity->pads[i].flags & MEDIA_PAD_FL_SOURCE ? i : pad;
    }
    return pad < 0 ? -1 : pad;
}

static int bound(struct v4l2_async_notifier *notifier __always_unused, struct v4l2_subdev *decoder,
                 struct v4l2_async_connection *connection __always_unused)
{
    capture.decoder = decoder;
    return 0;
}

static int complete_graph(struct v4l2_async_notifier *notifier __always_unused)
{
    struct media_entity *entity = &capture.decoder->entity;
    const int pad = source_pad(entity);
    capture.decoder_pad = pad < 0 ? 0 : (u16)pad;
    int error = v4l2_device_register_subdev_nodes(&capture.v4l2);
    error = error ?: video_add();
    if (!error && pad >= 0) {
        error = media_create_pad_link(entity, capture.decoder_pad, &capture.video->entity, 0,
                                      MEDIA_LNK_FL_ENABLED | MEDIA_LNK_FL_IMMUTABLE);
    }
    return error;
}

static void unbind(struct v4l2_async_notifier *notifier __always_unused,
                   struct v4l2_subdev *decoder __always_unused,
                   struct v4l2_async_connection *connection __always_unused)
{
    struct video_device *video = capture.video;
    capture.video = NULL;
    vb2_video_unregister_device(video);
    mutex_lock(&capture.lock);
    capture.decoder = NULL;
    mutex_unlock(&capture.lock);
}

static const struct v4l2_async_notifier_operations notifier_operations = {
    .bound = bound,
    .complete = complete_graph,
    .unbind = unbind,
};

static void forward_event(struct v4l2_subdev *decoder __always_unused, unsigned notification,
                          void *event)
{
    if (notification == V4L2_DEVICE_NOTIFY_EVENT && capture.video) {
        v4l2_event_queue(capture.video, event);
    }
}

static int add_devices(struct device *device)
{
    mutex_init(&capture.lock);
    capture.media.dev = device;
    strscpy(capture.media.model, "tvpemu", sizeof capture.media.model);
    media_device_init(&capture.media);
    capture.v4l2.mdev = &capture.media;
    capture.v4l2.notify = forward_event;
    int error = v4l2_device_register(device, &capture.v4l2);
    error = error ?: queue_init();
    error = error ?: slicer_add();
    return error ?: media_device_register(&capture.media);
}

static int await_decoder(struct fwnode_handle *endpoint)
{
    notifier_init(&capture.notifier, &capture.v4l2);
    capture.notifier.ops = &notifier_operations;
    const int error = PTR_ERR_OR_ZERO(
        v4l2_async_nf_add_fwnode_remote(&capture.notifier, endpoint, struct v4l2_async_connection));
    return error ?: notifier_register(&capture.notifier, &capture.v4l2);
}

static int capture_probe(struct platform_device *platform)
{
    struct device *device = &platform->dev;
    if (capture.remote_endpoint) {
        return dev_err_probe(device, -EBUSY, "the board has only one capture port\n");
    }
    struct fwnode_handle *endpoint = fwnode_graph_get_next_endpoint(dev_fwnode(device), NULL);
    capture.remote_endpoint = fwnode_graph_get_remote_endpoint(endpoint);
    if (!capture.remote_endpoint) {
        return dev_err_probe(device, -EINVAL,
                             "its endpoint needs a remote-endpoint: the decoder's output\n");
    }
    int error = read_wiring(device, endpoint);
    error = error ?: add_devices(device);
    error = error ?: await_decoder(endpoint);
    fwnode_handle_put(endpoint);
    return error;
}

struct platform_driver capture_driver = {
    .probe = capture_probe,
    .driver.name = "tvpemu-capture",
    .driver.of_match_table = (const struct of_device_id[]){{.compatible = "tvpemu,capture"}, {}},
    .driver.suppress_bind_attrs = true,
};
