#include "board/outputs/vbi/monitor.h"

#include <inttypes.h>
#include <string.h>

#include "board/capture/bt656/packet_size.h"
#include "board/capture/bt656/raster.h"

static bool is_family(data_service service, service_family family)
{
    return service != SERVICE_NONE && service_describe(service)->family == family;
}

static void follow_captions(vbi_monitor *self, const ancillary *packet)
{
    caption_decoder *decoder = &self->captions[packet->second_field];
    caption_row done;
    if (caption_decode(decoder, packet->data, &done) && self->on_caption) {
        self->on_caption(self->user, 1 + 2U * packet->second_field + decoder->channel, done.text);
    }
    if (decoder->row[decoder->channel].columns > 0) {
        self->caption = decoder->row[decoder->channel];
    }
}

/* Returns whether the packet is new. */
static bool record(vbi_monitor *self, const ancillary *packet)
{
    service_record *service = &self->services[packet->service];
    bool is_new = !service->on_line[packet->line];
    service->on_line[packet->line] = true;
    self->flagged += packet->error;
    if (!is_family(packet->service, FAMILY_TELETEXT)) {
        char words[ANCILLARY_WORDS_BYTES] = "";
        ancillary_words(packet, words);
        is_new = is_new ||
                 (!is_family(packet->service, FAMILY_VITC) && strcmp(words, service->latest) != 0);
        memcpy(service->latest, words, sizeof words);
        if (service->packets == 0) {
            memcpy(service->first, words, sizeof words);
        }
    }
    service->packets++;
    return is_new;
}

void vbi_monitor_feed(vbi_monitor *monitor, const bt656_line *line)
{
    bt656_packet at = {0};
    while (bt656_next_packet(line, &at)) {
        if (!(line->faults & BT656_UNFINISHED) || monitor->frame_lines == 0) {
            monitor->frame_lines = raster_of(line->length)->frame_lines;
        }
        if (line->faults & BT656_UNFINISHED && at.start + at.length >= line->length) {
            return; /* the stream ends inside the packet */
        }
        ancillary packet;
        if (!ancillary_read(&line->bytes[at.start], at.length, monitor->frame_lines, &packet) ||
            (packet.fault && packet_sums_as_bt1364(&line->words[at.start], at.length))) {
            monitor->foreign++;
            continue;
        }
        monitor->faulty += packet.fault != NULL;
        const bool is_new = !packet.fault && record(monitor, &packet);
        if (monitor->on_packet) {
            monitor->on_packet(monitor->user, &packet, is_new);
        }
        if (!packet.fault && is_family(packet.service, FAMILY_CAPTION)) {
            follow_captions(monitor, &packet);
        }
    }
}

void vbi_monitor_finish(vbi_monitor *monitor)
{
    for (unsigned i = 0; i < 4 && monitor->on_caption; i++) {
        const caption_row *row = &monitor->captions[i / 2].row[i % 2];
        if (row->columns > 0) {
            monitor->on_caption(monitor->user, 1 + i, row->text);
        }
    }
}

const char *vbi_monitor_caption(const vbi_monitor *monitor)
{
    return monitor->caption.text;
}

const char *vbi_monitor_timecode(const vbi_monitor *monitor)
{
    return monitor->services[monitor->frame_lines == 625 ? SERVICE_VITC_625 : SERVICE_VITC_525]
        .latest;
}

const char *vbi_monitor_format(const vbi_monitor *monitor)
{
    return monitor->services[monitor->frame_lines == 625 ? SERVICE_WSS : SERVICE_CGMS].latest;
}

/* As "lines 7-22, 320". */
static void print_lines(const bool *on_line, FILE *out)
{
    unsigned count = 0;
    for (unsigned line = 1; line <= SERVICE_MAX_LINE; line++) {
        count += on_line[line];
    }
    const char *before = count == 1 ? "line " : "lines ";
    for (unsigned line = 1; line <= SERVICE_MAX_LINE; line++) {
        const bool last = line == SERVICE_MAX_LINE || !on_line[line + 1];
        if (on_line[line] && (!on_line[line - 1] || last)) {
            fprintf(out, "%s%u", on_line[line - 1] ? "-" : before, line);
            before = ", ";
        }
    }
}

static void print_count(uint64_t count, const char *what, FILE *out)
{
    if (count > 0) {
        fprintf(out, "packets %s: %" PRIu64 "\n", what, count);
    }
}

uint64_t vbi_monitor_print(const vbi_monitor *monitor, FILE *out)
{
    uint64_t total = monitor->faulty + monitor->foreign;
    for (data_service i = 0; i <= SERVICE_NONE; i++) {
        const service_record *service = &monitor->services[i];
        if (service->packets == 0) {
            continue;
        }
        total += service->packets;
        fprintf(out, "%s: %" PRIu64 " packet%s on ", service_name(i), service->packets,
                service->packets == 1 ? "" : "s");
        print_lines(service->on_line, out);
        if (strcmp(service->first, service->latest) != 0) {
            fprintf(out, ": from %s to %s", service->first, service->latest);
        } else if (*service->latest) {
            fprintf(out, ": %s", service->latest);
        }
        fputc('\n', out);
    }
    print_count(monitor->flagged, "that the chip flagged as having errors", out);
    print_count(monitor->foreign, "with another data ID, not checked", out);
    print_count(monitor->faulty, "that are faulty", out);
    return total;
}
