/* The data services, as their standards give them. Nothing here comes from the slicer, so the
 * generator and the listing are a check on it. */
#ifndef BOARD_CAPTURE_SERVICES_SERVICES_H
#define BOARD_CAPTURE_SERVICES_SERVICES_H

#include <stdint.h>

#include "util/error.h"

/* In the order of tvpemu_vdp_row. */
typedef enum {
    SERVICE_TELETEXT_A,
    SERVICE_TELETEXT_B_625,
    SERVICE_TELETEXT_C_625,
    SERVICE_TELETEXT_B_525,
    SERVICE_NABTS,
    SERVICE_TELETEXT_D,
    SERVICE_CAPTION_625,
    SERVICE_CAPTION_525,
    SERVICE_WSS,
    SERVICE_CGMS,
    SERVICE_VITC_625,
    SERVICE_VITC_525,
    SERVICE_VPS,
    SERVICE_GEMSTAR_2X,
    SERVICE_GEMSTAR_1X,
    SERVICE_COUNT,
    SERVICE_NONE = SERVICE_COUNT,
} data_service;

typedef enum {
    FAMILY_TELETEXT,
    FAMILY_CAPTION,
    FAMILY_WSS,
    FAMILY_CGMS,
    FAMILY_VITC,
    FAMILY_VPS,
    FAMILY_GEMSTAR_2X,
    FAMILY_GEMSTAR_1X,
} service_family;

enum { SERVICE_MAX_BYTES = 42, SERVICE_MAX_LINE = 625 };

typedef struct {
    const char *name;
    service_family family;
    uint16_t frame_lines;
    uint8_t bytes;        /* of data, laid out as in the chips' registers */
    uint8_t frame_byte;   /* what a packet carries before them; 0 for nothing */
    uint8_t prefix_bytes; /* of teletext, in Hamming code */
    double step_hz;       /* bits, half bits (VPS) or elements (WSS) a second */
    double start_us;      /* of the first rising edge, from the leading edge of sync */
    double level;         /* of a one; white is 1 */
    const char *usual_lines;
} service_info;

const service_info *service_describe(data_service service);

/* "custom" for SERVICE_NONE. */
const char *service_name(data_service service);

/* Where a name has a form for each raster, gives the one for `frame_lines`. */
bool service_find(const char *name, unsigned frame_lines, data_service *service, error *err);

/* The format that the TVP5147M1 gives a family, in its line modes and its packets. */
static inline uint8_t family_format(service_family family)
{
    static const uint8_t formats[] = {
        [FAMILY_TELETEXT] = 0,   [FAMILY_CAPTION] = 1,    [FAMILY_WSS] = 2,
        [FAMILY_CGMS] = 2,       [FAMILY_VITC] = 3,       [FAMILY_VPS] = 4,
        [FAMILY_GEMSTAR_2X] = 4, [FAMILY_GEMSTAR_1X] = 4,
    };
    return formats[family];
}

/* The last line of field 1: add it to a line number for the same line of field 2. */
static inline unsigned first_field_lines(unsigned frame_lines)
{
    return (frame_lines + 1) / 2;
}

/* Seven bits, and a bit 7 that makes the number of ones odd. */
static inline uint8_t with_odd_parity(unsigned value)
{
    return (uint8_t)((value & 0x7F) | (__builtin_parity(value & 0x7F) ? 0 : 0x80));
}

#endif
