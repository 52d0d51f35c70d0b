#include "board/capture/bt656/receiver.h"

#include <string.h>

#include "board/capture/bt656/packet_size.h"
#include "util/processor.h"

enum {
    XY_FIXED = 0x80,
    /* A packet that claims to run past this is damaged, and must not hide the SAV. */
    LONGEST_BLANKING_CLOCKS = BT656_LINE_CLOCKS_625 - BT656_ACTIVE_CLOCKS - BT656_CODE_CLOCKS,
};

typedef struct {
    bool f, v, h;
    bool damaged;
} timing_code;

/* The eight legal words are four bits apart (BT.656 table 3), so one wrong bit can be put right. */
static timing_code decode_xy(uint8_t xy)
{
    static const uint8_t legal[8] = {0x80, 0x9d, 0xab, 0xb6, 0xc7, 0xda, 0xec, 0xf1};
    unsigned fvh = (xy >> 4) & 7U;
    const bool damaged = xy != legal[fvh];
    for (unsigned i = 0; damaged && i < 8; i++) {
        if (__builtin_popcount(xy ^ legal[i]) == 1) {
            fvh = i;
        }
    }
    return (timing_code){fvh & 4, fvh & 2, fvh & 1, damaged};
}

bool bt656_next_packet(const bt656_line *line, bt656_packet *packet)
{
    const uint32_t end = line->active - (line->faults & BT656_NO_SAV ? 0 : BT656_CODE_CLOCKS);
    uint32_t at = packet->length ? packet->start + packet->length : BT656_CODE_CLOCKS;
    for (; at + PACKET_HEADER_CLOCKS <= end; at++) {
        const uint8_t *zero = memchr(line->bytes + at, 0, end - PACKET_HEADER_CLOCKS + 1 - at);
        if (!zero) {
            break;
        }
        at = (uint32_t)(zero - line->bytes);
        const uint32_t length =
            packet_length(line->bytes + at, line->words ? line->words + at : NULL, end - at);
        if (length) {
            *packet = (bt656_packet){at, length < end - at ? length : end - at};
            return true;
        }
    }
    return false;
}

void bt656_init(bt656_receiver *receiver, unsigned bus_bits, bt656_line_fn on_line, void *user)
{
    *receiver = (bt656_receiver){.on_line = on_line, .user = user, .shift = bus_bits - 8};
}

/* Gives the first `length` words as a line, if they are one, and drops them. */
static void end_line(bt656_receiver *self, uint32_t length, unsigned faults)
{
    bt656_line *line = &self->line;
    if (self->in_line) {
        line->words = self->words;
        line->bytes = self->bytes;
        line->length = length;
        line->faults |= faults | (line->active ? 0 : BT656_NO_SAV);
        line->active = line->active && line->active < length ? line->active : length;
        self->on_line(self->user, line);
    }
    line->offset += length;
    self->filled -= length;
    self->scanned = 0;
    memmove(self->words, self->words + length, self->filled * sizeof self->words[0]);
    memmove(self->bytes, self->bytes + length, self->filled);
}

static void take_eav(bt656_receiver *self, uint32_t at, timing_code code)
{
    end_line(self, at, 0);
    bt656_line *line = &self->line;
    *line = (bt656_line){
        .offset = line->offset,
        .field_line = self->in_line && code.f == line->f ? line->field_line + 1 : 0,
        .faults = code.damaged ? BT656_EAV_PROTECTION : 0,
        .f = code.f,
        .v = code.v,
    };
    self->in_line = true;
    self->packet_next = true;
    self->scanned = BT656_CODE_CLOCKS;
}

static void take_sav(bt656_receiver *self, uint32_t at, timing_code code)
{
    bt656_line *line = &self->line;
    self->scanned = at + BT656_CODE_CLOCKS;
    if (line->active) {
        line->faults |= BT656_EXTRA_SAV;
        return;
    }
    line->active = self->scanned;
    line->faults |= code.damaged ? BT656_SAV_PROTECTION : 0;
    line->faults |= code.f != line->f || code.v != line->v ? BT656_SAV_DIFFERS : 0;
}

/* Packet data may hold FF 00 00, so packets after the EAV are stepped over. False to wait. */
static bool skip_packets(bt656_receiver *self)
{
    while (self->packet_next) {
        if (self->scanned + PACKET_HEADER_CLOCKS > self->filled) {
            return false;
        }
        const uint32_t length = packet_length(self->bytes + self->scanned,
                                              self->words + self->scanned, PACKET_HEADER_CLOCKS);
        self->packet_next = length && self->scanned + length <= LONGEST_BLANKING_CLOCKS;
        self->scanned += self->packet_next ? length : 0;
    }
    return true;
}

static void scan(bt656_receiver *self)
{
    while (skip_packets(self)) {
        const uint8_t *code =
            memchr(self->bytes + self->scanned, 0xff, self->filled - self->scanned);
        const uint32_t at = code ? (uint32_t)(code - self->bytes) : self->filled;
        self->scanned = at;
        if (!code || at + BT656_CODE_CLOCKS > self->filled) {
            return;
        }
        if (code[1] || code[2] || !(code[3] & XY_FIXED)) {
            self->scanned++;
            continue;
        }
        const timing_code decoded = decode_xy(code[3]);
        (decoded.h ? take_eav : take_sav)(self, at, decoded);
    }
}

static void lose_sync(bt656_receiver *self, uint32_t length)
{
    end_line(self, length, BT656_UNFINISHED);
    self->in_line = false;
    self->packet_next = false;
}

static size_t room_for(const bt656_receiver *self, size_t count)
{
    const size_t room = BT656_MAX_LINE_CLOCKS - self->filled;
    return count < room ? count : room;
}

static void take_new_words(bt656_receiver *self, size_t count)
{
    self->filled += (uint32_t)count;
    scan(self);
    if (self->filled == BT656_MAX_LINE_CLOCKS) {
        lose_sync(self, self->scanned); /* keeps the start of a code that is cut in two */
    }
}

FOR_EACH_PROCESSOR
static void take_top_bytes(uint8_t *restrict bytes, const uint16_t *restrict words, size_t count,
                           unsigned shift)
{
    /* A multiplication stays in 16-bit lanes, where a shift by a variable is widened to 32. */
    const uint16_t to_top = (uint16_t)(256U >> shift);
    for (size_t i = 0; i < count; i++) {
        bytes[i] = (uint8_t)((uint16_t)(words[i] * to_top) >> 8);
    }
}

void bt656_top_bytes(uint8_t *restrict bytes, const uint16_t *restrict words, size_t count,
                     unsigned shift)
{
    take_top_bytes(bytes, words, count, shift);
}

void bt656_feed_words(bt656_receiver *receiver, const uint16_t *words, size_t count)
{
    for (size_t part = 0; count; words += part, count -= part) {
        part = room_for(receiver, count);
        memcpy(receiver->words + receiver->filled, words, part * sizeof *words);
        bt656_top_bytes(receiver->bytes + receiver->filled, words, part, receiver->shift);
        take_new_words(receiver, part);
    }
}

void bt656_feed_bytes(bt656_receiver *receiver, const uint8_t *bytes, size_t count)
{
    for (size_t part = 0; count; bytes += part, count -= part) {
        part = room_for(receiver, count);
        memcpy(receiver->bytes + receiver->filled, bytes, part);
        uint16_t *words = receiver->words + receiver->filled;
        const unsigned shift = receiver->shift & 15;
        for (size_t i = 0; i < part; i++) {
            words[i] = (uint16_t)(bytes[i] << shift);
        }
        take_new_words(receiver, part);
    }
}

void bt656_flush(bt656_receiver *receiver)
{
    lose_sync(receiver, receiver->filled);
}
