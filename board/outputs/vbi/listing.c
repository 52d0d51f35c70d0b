#include "board/outputs/vbi/listing.h"

#include <inttypes.h>

enum { FAULTS_LISTED = 10 };

static void print_packet(void *user, const ancillary *packet, bool is_new)
{
    vbi_listing *self = user;
    if (!self->every_packet && !is_new &&
        !(packet->fault && self->monitor.faulty <= FAULTS_LISTED)) {
        self->left_out++;
        return;
    }
    fprintf(self->out, "frame %" PRIu64 " line %u %s", self->frame, packet->line,
            packet->fault ? "faulty" : service_name(packet->service));
    if (packet->service == SERVICE_NONE) {
        fprintf(self->out, " (format %u)", packet->format);
    }
    fprintf(self->out, "%s%s%s:", packet->error ? " (error)" : "",
            packet->match[0] ? " (match 1)" : "", packet->match[1] ? " (match 2)" : "");
    char words[ANCILLARY_WORDS_BYTES];
    ancillary_words(packet, words);
    /* A row of teletext is long enough as text. */
    const bool show_bytes = self->every_packet || !*words || packet->count <= 16;
    for (unsigned i = 0; i < packet->count && show_bytes; i++) {
        fprintf(self->out, " %02X", packet->data[i]);
    }
    const char *remark = packet->fault ? packet->fault : words;
    fprintf(self->out, "%s%s\n", !*remark ? "" : show_bytes ? "  " : " ", remark);
}

static void print_caption(void *user, unsigned channel, const char *text)
{
    const vbi_listing *self = user;
    fprintf(self->out, "frame %" PRIu64 " CC%u: %s\n", self->frame, channel, text);
}

void vbi_listing_init(vbi_listing *listing, bool every_packet, FILE *out)
{
    *listing = (vbi_listing){
        .monitor = {.user = listing, .on_packet = print_packet, .on_caption = print_caption},
        .out = out,
        .every_packet = every_packet,
    };
}

void vbi_listing_feed(vbi_listing *listing, const bt656_line *line)
{
    listing->frame += listing->second_field && !line->f;
    listing->second_field = line->f;
    vbi_monitor_feed(&listing->monitor, line);
}

bool vbi_listing_finish(vbi_listing *listing)
{
    vbi_monitor_finish(&listing->monitor);
    if (listing->left_out > 0) {
        fprintf(listing->out, "%" PRIu64 " more packets; --packets lists them all\n",
                listing->left_out);
    }
    vbi_monitor_print(&listing->monitor, listing->out);
    return listing->monitor.faulty == 0;
}
