#include "board/outputs/preview/marks.h"

#include <string.h>

const char *const mark_names[MARK_COUNT] = {"Active", "Blanking", "EAV", "SAV", "Packet"};
const ink mark_inks[MARK_COUNT] = {INK_TEXT, 0x22304a, INK_RED, INK_GREEN, INK_AMBER};

enum { F_BIT = 0x40, V_BIT = 0x20, H_BIT = 0x10 };

/* The next FF 00 00 XY with this H bit, or `count`. */
static unsigned find_code(const uint8_t *bytes, unsigned from, unsigned count, unsigned h_bit)
{
    const uint8_t *last = &bytes[count - BT656_CODE_CLOCKS];
    for (const uint8_t *at = &bytes[from]; at <= last; at++) {
        at = memchr(at, 0xff, (size_t)(last - at) + 1);
        if (!at) {
            break;
        }
        if (at[1] == 0 && at[2] == 0 && (at[3] & H_BIT) == h_bit) {
            return (unsigned)(at - bytes);
        }
    }
    return count;
}

static void mark_by_avid(const scene *now, const scene_line *line, line_marks *marks)
{
    bool has_avid = now->chip.driven_pins & TVPEMU_PIN_BIT(TVPEMU_PIN_AVID);
    for (unsigned i = 0; i < now->line_clocks; i++) {
        bool active = has_avid ? line->pins[i] & TVPEMU_PIN_BIT(TVPEMU_PIN_AVID)
                               : i + BT656_ACTIVE_CLOCKS >= now->line_clocks;
        marks->at[i] = active ? MARK_ACTIVE : MARK_BLANKING;
    }
}

/* Returns where the packets end. */
static unsigned mark_packets(const uint8_t *bytes, unsigned count, line_marks *marks)
{
    const bt656_line line = {
        .bytes = &bytes[marks->eav], .length = count - marks->eav, .active = count - marks->eav};
    unsigned end = marks->eav + BT656_CODE_CLOCKS;
    for (bt656_packet packet = {0}; bt656_next_packet(&line, &packet);) {
        memset(&marks->at[marks->eav + packet.start], MARK_PACKET, packet.length);
        marks->packet_length = marks->packet_length ? marks->packet_length : packet.length;
        end = marks->eav + packet.start + packet.length;
    }
    return end;
}

void marks_find(const scene *now, unsigned number, line_marks *marks)
{
    const scene_line *line = &now->lines[number - 1];
    unsigned count = now->line_clocks;
    *marks = (line_marks){.eav = find_code(line->bytes, 0, count, H_BIT)};
    if (marks->eav == count) {
        mark_by_avid(now, line, marks);
        return;
    }
    marks->coded = true;
    marks->f = line->bytes[marks->eav + 3] & F_BIT;
    marks->v = line->bytes[marks->eav + 3] & V_BIT;
    memset(marks->at, MARK_BLANKING, count);

    /* Cropping can bring the next line's EAV to the end of this one. */
    unsigned after_packets = mark_packets(line->bytes, count, marks);
    unsigned from = marks->eav < count / 2 ? after_packets : 0;
    unsigned sav = find_code(line->bytes, from, count, 0);
    unsigned end = count;
    if (sav < count) {
        marks->sav = sav;
        end = find_code(line->bytes, sav + BT656_CODE_CLOCKS, count, H_BIT);
        memset(&marks->at[sav], MARK_ACTIVE, end - sav);
        memset(&marks->at[sav], MARK_SAV, BT656_CODE_CLOCKS);
    }
    memset(&marks->at[marks->eav], MARK_EAV, BT656_CODE_CLOCKS);
    if (end < count) {
        memset(&marks->at[end], MARK_EAV, BT656_CODE_CLOCKS);
    }
}
