#include "board/capture/services/ancillary.h"

#include "board/capture/services/pages.h"
#include "board/capture/services/signalling.h"
#include "board/capture/services/timecode.h"

enum { DID = 3, SDID, NN, LINE_LOW, FLAGS, HEADER_BYTES };
#define FIRST_CUSTOM_FORMAT SERVICE_GEMSTAR_2X

/* The TVP5150's packets, and the TVP5147M1's. */
typedef enum { FORM_PARITY, FORM_SUM, FORM_COUNT } packet_form;

static uint8_t with_parity_bits(unsigned value)
{
    return (uint8_t)((value & 0x3F) | (__builtin_parity(value & 0x3F) ? 0x40 : 0x80));
}

static bool has_parity_bits(uint8_t byte)
{
    return byte == with_parity_bits(byte);
}

static bool tail_holds(const uint8_t *bytes, size_t length, unsigned count, packet_form form)
{
    unsigned sum = 0;
    size_t at = DID;
    for (; at < HEADER_BYTES + count; at++) {
        sum += bytes[at];
    }
    bool holds = bytes[at] == (form == FORM_PARITY ? with_parity_bits(sum) : (uint8_t)sum);
    while (++at < length) {
        holds = holds && bytes[at] == (form == FORM_PARITY ? 0x80 : 0x00);
    }
    return holds;
}

static unsigned stored_bytes(const service_info *info)
{
    return info->bytes + (info->frame_byte ? 1U : 0U);
}

/* Whether the header fits a service. */
static bool could_be(data_service service, packet_form form, const uint8_t *bytes,
                     unsigned frame_lines)
{
    const service_info *info = service_describe(service);
    const unsigned format = bytes[SDID] & 0x3FU;
    if ((bytes[NN] & 0x3FU) != stored_bytes(info) / 4 + 1) {
        return false;
    }
    if (form == FORM_PARITY && service < FIRST_CUSTOM_FORMAT) {
        return format == service;
    }
    return (form == FORM_PARITY ? format >= FIRST_CUSTOM_FORMAT
                                : format == family_format(info->family)) &&
           info->frame_lines == frame_lines &&
           (info->family != FAMILY_TELETEXT || info->frame_byte == bytes[HEADER_BYTES]);
}

static void take_service(ancillary *packet, data_service service, const uint8_t *bytes)
{
    const service_info *info = service_describe(service);
    packet->service = service;
    packet->data = &bytes[HEADER_BYTES + (info->frame_byte != 0)];
    packet->count = info->bytes;
}

static bool is_custom_format(unsigned format, packet_form form)
{
    return form == FORM_PARITY ? format >= FIRST_CUSTOM_FORMAT : format == 5 || format == 6;
}

static bool find_custom_data(const uint8_t *bytes, size_t length, packet_form form,
                             ancillary *packet)
{
    const unsigned room = (unsigned)length - HEADER_BYTES;
    for (unsigned count = room - 4; count < room; count++) {
        if (tail_holds(bytes, length, count, form)) {
            packet->count = count;
            return true;
        }
    }
    return false;
}

/* The header counts whole words, so it is the tail that shows where the data ends. */
static bool find_data(const uint8_t *bytes, size_t length, unsigned frame_lines, ancillary *packet)
{
    bool looks_standard = false;
    for (packet_form form = 0; form < FORM_COUNT; form++) {
        for (data_service service = 0; service < SERVICE_COUNT; service++) {
            if (!could_be(service, form, bytes, frame_lines)) {
                continue;
            }
            if (tail_holds(bytes, length, stored_bytes(service_describe(service)), form)) {
                take_service(packet, service, bytes);
                return true;
            }
            looks_standard = true;
        }
    }
    /* Trying every length on a damaged standard packet would pass too many. */
    for (packet_form form = 0; form < FORM_COUNT; form++) {
        if ((!looks_standard || is_custom_format(packet->format, form)) &&
            find_custom_data(bytes, length, form, packet)) {
            return true;
        }
    }
    packet->count = (unsigned)length - HEADER_BYTES;
    return false;
}

bool ancillary_read(const uint8_t *bytes, size_t length, unsigned frame_lines, ancillary *packet)
{
    if (length <= DID || (bytes[DID] & 0x39) != 0x11) {
        return false;
    }
    *packet = (ancillary){.service = SERVICE_NONE, .fault = "it is cut short", .data = bytes};
    if (length < HEADER_BYTES) {
        return true;
    }
    packet->format = bytes[SDID] & 0x3FU;
    packet->line = (bytes[FLAGS] & 3U) << 8 | bytes[LINE_LOW];
    packet->second_field = bytes[DID] & 0x04;
    packet->error = bytes[FLAGS] & 0x10;
    packet->match[0] = bytes[FLAGS] & 0x08;
    packet->match[1] = bytes[FLAGS] & 0x04;
    packet->data = &bytes[HEADER_BYTES];
    const size_t room = 4 * (size_t)(bytes[NN] & 0x3F);
    if (!has_parity_bits(bytes[DID]) || !has_parity_bits(bytes[SDID]) ||
        !has_parity_bits(bytes[NN])) {
        packet->fault = "wrong parity in the header";
    } else if (bytes[FLAGS] & 0xE0 || packet->line == 0 || packet->line > frame_lines) {
        packet->fault = "no such line number";
    } else if (room > 0 && HEADER_BYTES + room <= length) {
        const bool found = find_data(bytes, HEADER_BYTES + room, frame_lines, packet);
        packet->fault = found ? NULL : "wrong checksum or fill";
    }
    return true;
}

void ancillary_words(const ancillary *packet, char text[ANCILLARY_WORDS_BYTES])
{
    text[0] = 0;
    switch (packet->service) {
    case SERVICE_TELETEXT_B_625:
    case SERVICE_TELETEXT_B_525:
        teletext_words(packet->data, packet->count, text, ANCILLARY_WORDS_BYTES);
        break;
    case SERVICE_WSS:
        wss_words(packet->data, text, ANCILLARY_WORDS_BYTES);
        break;
    case SERVICE_CGMS:
        cgms_words(packet->data, text, ANCILLARY_WORDS_BYTES);
        break;
    case SERVICE_VITC_625:
    case SERVICE_VITC_525:
        vitc_words(packet->data, text, ANCILLARY_WORDS_BYTES);
        break;
    case SERVICE_VPS:
        vps_words(packet->data, text, ANCILLARY_WORDS_BYTES);
        break;
    default:
        break;
    }
}
