// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* The video node's inputs. They are the connectors that the driver put in the media graph; or, with
 * none, the tree's values for s_routing; or else just one, which selects nothing. */
#include <linux/property.h>

#include "capture.h"

enum { MAX_INPUTS = 32 };

struct inputs {
    unsigned count;
    unsigned selected;
    bool routed;
    const char *names[MAX_INPUTS];
    u32 routes[MAX_INPUTS];
    struct media_entity *connectors[MAX_INPUTS];
};

static bool is_selected(struct media_entity *connector)
{
    const struct media_link *link;
    list_for_each_entry (link, &connector->links, list) {
        if (link->flags & MEDIA_LNK_FL_ENABLED) {
            return true;
        }
    }
    return false;
}

static void list_connectors(struct inputs *inputs)
{
    struct media_entity *entity;
    mutex_lock(&capture.media.graph_mutex);
    media_device_for_each_entity (entity, &capture.media) {
        if ((entity->flags & MEDIA_ENT_FL_CONNECTOR) && inputs->count < MAX_INPUTS) {
            inputs->selected = is_selected(entity) ? inputs->count : inputs->selected;
            inputs->names[inputs->count] = entity->name;
            inputs->connectors[inputs->count++] = entity;
        }
    }
    mutex_unlock(&capture.media.graph_mutex);
}

static void list_routes(struct inputs *inputs)
{
    struct device *device = capture.v4l2.dev;
    const unsigned count = (unsigned)device_property_count_u32(device, "tvpemu,input-routes");
    inputs->routed =
        count > 0 && count <= MAX_INPUTS && v4l2_subdev_has_op(capture.decoder, video, s_routing) &&
        !device_property_read_u32_array(device, "tvpemu,input-routes", inputs->routes, count);
    inputs->count = inputs->routed ? count : 1;
    if (inputs->routed) {
        inputs->selected = capture.route;
        device_property_read_string_array(device, "tvpemu,input-names", inputs->names, count);
    }
}

static void list_inputs(struct inputs *inputs)
{
    *inputs = (struct inputs){0};
    list_connectors(inputs);
    if (inputs->count == 0) {
        list_routes(inputs);
    }
}

/* A driver may switch both links of an S-video connector when it is asked for one. */
static int switch_links(struct media_entity *connector, bool on)
{
    int error = 0;
    struct media_link *link;
    mutex_lock(&capture.media.graph_mutex);
    list_for_each_entry (link, &connector->links, list) {
        if (!error && !!(link->flags & MEDIA_LNK_FL_ENABLED) != on) {
            error = __media_entity_setup_link(link, (u32)link->flags ^ MEDIA_LNK_FL_ENABLED);
        }
    }
    mutex_unlock(&capture.media.graph_mutex);
    return error;
}

int inputs_describe(struct file *file, void *handle __always_unused, struct v4l2_input *input)
{
    struct inputs inputs;
    list_inputs(&inputs);
    if (input->index >= inputs.count) {
        return -EINVAL;
    }
    strscpy(input->name, inputs.names[input->index] ?: "Decoder", sizeof input->name);
    input->type = V4L2_INPUT_TYPE_CAMERA;
    input->capabilities = V4L2_IN_CAP_STD;
    input->std = video_devdata(file)->tvnorms;
    return input->index == inputs.selected ? call_optional(video, g_input_status, &input->status)
                                           : 0;
}

int inputs_get(struct file *file __always_unused, void *handle __always_unused, unsigned *index)
{
    struct inputs inputs;
    list_inputs(&inputs);
    *index = inputs.selected;
    return 0;
}

int inputs_set(struct file *file __always_unused, void *handle __always_unused, unsigned index)
{
    struct inputs inputs;
    list_inputs(&inputs);
    if (index >= inputs.count) {
        return -EINVAL;
    }
    if (inputs.routed) {
        const int error = call_optional(video, s_routing, inputs.routes[index], 0, 0);
        capture.route = error ? capture.route : index;
        return error;
    }
    if (!inputs.connectors[index]) {
        return 0;
    }
    const int error =
        index == inputs.selected ? 0 : switch_links(inputs.connectors[inputs.selected], false);
    return error ?: switch_links(inputs.connectors[index], true);
}
