#include "vbi/processor.h"

#include <string.h>

/* Corrects and filters what follows the framing code. False if the line is to be dropped. */
static bool accept_teletext(const vbi_controls *controls, const vbi_line_mode *mode,
                            vbi_sliced *sliced, vbi_header *header)
{
    uint8_t *prefix = &sliced->data[1];
    header->error = !vbi_correct_prefix(prefix, mode->corrected_bytes);
    if (header->error && mode->drop_errors) {
        return false;
    }
    return !mode->filter || vbi_filter_prefix(&controls->filters, prefix, header->match);
}

static bool is_null_caption(const vbi_sliced *sliced)
{
    return ((sliced->data[0] | sliced->data[1]) & 0x7F) == 0;
}

static unsigned store_in_registers(vbi_processor *processor, vbi_kind kind, unsigned field,
                                   const uint8_t *data)
{
    switch (kind) {
    case VBI_KIND_CAPTION:
        memcpy(processor->caption[field], data, sizeof processor->caption[field]);
        return VBI_EVENT_DATA | (field == 0 ? VBI_EVENT_CAPTION_1 : VBI_EVENT_CAPTION_2);
    case VBI_KIND_WSS:
        memcpy(processor->wss[field], data, sizeof processor->wss[field]);
        return VBI_EVENT_DATA | VBI_EVENT_WSS;
    case VBI_KIND_VITC:
        memcpy(processor->vitc, data, sizeof processor->vitc);
        return VBI_EVENT_DATA | VBI_EVENT_VITC;
    case VBI_KIND_VPS:
        memcpy(processor->vps, data, sizeof processor->vps);
        return VBI_EVENT_DATA | VBI_EVENT_VPS;
    default:
        return 0;
    }
}

static unsigned send_packet(vbi_processor *processor, const vbi_controls *controls, vbi_kind kind,
                            const vbi_packet *packet, vbi_packet *video)
{
    const unsigned taken = VBI_EVENT_DATA | (kind == VBI_KIND_TELETEXT ? VBI_EVENT_TELETEXT : 0);
    if (controls->to_video) {
        *video = *packet;
        return taken;
    }
    const unsigned events = vbi_fifo_push(&processor->fifo, packet) ? taken : VBI_EVENT_FIFO_FULL;
    const bool over = processor->fifo.count / 2 > controls->threshold_words;
    return events | (over ? VBI_EVENT_THRESHOLD : 0);
}

unsigned vbi_process_line(vbi_processor *processor, const vbi_controls *controls,
                          const vbi_line_mode *mode, const vbi_line *line, vbi_packet *video)
{
    vbi_sliced sliced = {0};
    if (!vbi_slice(line->kernels, &mode->service, line->adc, line->clocks, &sliced)) {
        return 0;
    }
    if (controls->switch_clock > sliced.first_clock && controls->switch_clock < sliced.last_clock) {
        return VBI_EVENT_CUT;
    }
    vbi_header header = {.position = line->position, .format = mode->format};
    if ((mode->kind == VBI_KIND_TELETEXT && !accept_teletext(controls, mode, &sliced, &header)) ||
        (mode->kind == VBI_KIND_CAPTION && mode->filter && is_null_caption(&sliced))) {
        return 0;
    }
    unsigned events = store_in_registers(processor, mode->kind, line->position.field, sliced.data);
    if (mode->to_fifo) {
        vbi_packet packet;
        vbi_build_packet(&header, &sliced, controls->tail, &packet);
        events |= send_packet(processor, controls, mode->kind, &packet, video);
    }
    return events;
}
