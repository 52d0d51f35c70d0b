// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* The buffers. The host's capture port makes the frames, and the tick fetches each when its last
 * line has passed. A frame that finds no buffer is dropped, and leaves a gap in the sequence. */
#include <media/videobuf2-vmalloc.h>

#include "capture.h"

struct buffer {
    struct vb2_v4l2_buffer v4l2;
    struct list_head list;
};

static int set_up(struct vb2_queue *queue __always_unused, unsigned *buffers __always_unused,
                  unsigned *planes, unsigned sizes[], struct device *allocators[] __always_unused)
{
    video_follow_decoder();
    if (*planes) {
        return sizes[0] < capture.format.sizeimage ? -EINVAL : 0;
    }
    *planes = 1;
    sizes[0] = capture.format.sizeimage;
    return 0;
}

static int prepare(struct vb2_buffer *buffer)
{
    if (vb2_plane_size(buffer, 0) < capture.format.sizeimage || !vb2_plane_vaddr(buffer, 0)) {
        return -EINVAL;
    }
    vb2_set_plane_payload(buffer, 0, capture.format.sizeimage);
    to_vb2_v4l2_buffer(buffer)->field = capture.format.field;
    return 0;
}

static void enqueue(struct vb2_buffer *buffer)
{
    spin_lock_irq(&capture.buffers_lock);
    list_add_tail(&container_of(buffer, struct buffer, v4l2.vb2_buf)->list, &capture.buffers);
    spin_unlock_irq(&capture.buffers_lock);
}

static void return_buffers(enum vb2_buffer_state state)
{
    struct buffer *buffer;
    spin_lock_irq(&capture.buffers_lock);
    capture.streaming = false;
    list_for_each_entry (buffer, &capture.buffers, list) {
        vb2_buffer_done(&buffer->v4l2.vb2_buf, state);
    }
    INIT_LIST_HEAD(&capture.buffers);
    spin_unlock_irq(&capture.buffers_lock);
}

static int start(struct vb2_queue *queue __always_unused, unsigned count __always_unused)
{
    const int error = call_optional(video, s_stream, 1);
    if (error) {
        return_buffers(VB2_BUF_STATE_QUEUED);
        return error;
    }
    struct link_stream stream = capture.wiring;
    stream.width = (u16)capture.format.width;
    stream.height = (u16)capture.format.height;
    stream.luma_first = capture.format.pixelformat == V4L2_PIX_FMT_YUYV;
    link_ask((struct link_request){.type = LINK_START, .length = sizeof stream}, &stream, NULL, 0);
    WRITE_ONCE(capture.streaming, true);
    return 0;
}

static void stop(struct vb2_queue *queue __always_unused)
{
    return_buffers(VB2_BUF_STATE_ERROR);
    link_tell(LINK_STOP, 0, 0);
    call_optional(video, s_stream, 0);
}

static void fetch_frame(void)
{
    if (list_empty(&capture.buffers)) {
        link_tell(LINK_FRAME, false, 0);
        return;
    }
    struct buffer *buffer = list_first_entry(&capture.buffers, struct buffer, list);
    struct vb2_buffer *memory = &buffer->v4l2.vb2_buf;
    const struct link_reply reply =
        link_ask((struct link_request){.type = LINK_FRAME, .argument = true}, NULL,
                 vb2_plane_vaddr(memory, 0), capture.format.sizeimage);
    list_del(&buffer->list);
    memory->timestamp = reply.time_ns;
    buffer->v4l2.sequence = reply.value & ~LINK_FRAME_SHORT;
    vb2_buffer_done(memory,
                    reply.value & LINK_FRAME_SHORT ? VB2_BUF_STATE_ERROR : VB2_BUF_STATE_DONE);
}

void capture_tick(u32 news)
{
    if ((news & LINK_FRAME_READY) && READ_ONCE(capture.streaming)) {
        spin_lock(&capture.buffers_lock);
        fetch_frame();
        spin_unlock(&capture.buffers_lock);
    }
}

static const struct vb2_ops queue_operations = {
    .queue_setup = set_up,
    .buf_prepare = prepare,
    .buf_queue = enqueue,
    .start_streaming = start,
    .stop_streaming = stop,
    .wait_prepare = vb2_ops_wait_prepare,
    .wait_finish = vb2_ops_wait_finish,
};

int queue_init(void)
{
    spin_lock_init(&capture.buffers_lock);
    INIT_LIST_HEAD(&capture.buffers);
    capture.queue = (struct vb2_queue){
        .type = V4L2_BUF_TYPE_VIDEO_CAPTURE,
        .io_modes = VB2_MMAP | VB2_USERPTR | VB2_DMABUF | VB2_READ,
        .dev = capture.v4l2.dev,
        .lock = &capture.lock,
        .ops = &queue_operations,
        .mem_ops = &vb2_vmalloc_memops,
        .buf_struct_size = sizeof(struct buffer),
        .timestamp_flags = V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC,
    };
    return vb2_queue_init(&capture.queue);
}
