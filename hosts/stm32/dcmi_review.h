/* Why a DCMI captures no picture, or a wrong one, from what passed on its pins. */
#ifndef HOSTS_STM32_DCMI_REVIEW_H
#define HOSTS_STM32_DCMI_REVIEW_H

#include "hosts/stm32/stm32.h"

#pragma GCC visibility push(hidden)

/* In the order of their bytes in ESCR and ESUR. */
typedef enum { FRAME_START, LINE_START, LINE_END, FRAME_END, DELIMITERS } dcmi_delimiter;
typedef enum { DCMI_HSYNC, DCMI_VSYNC, DCMI_SYNCS } dcmi_sync;

enum { ANY_CODE = 0xFF, CROP_MASK = 0x3FFF };

typedef struct {
    uint32_t control, codes, unmasks, crop_start, crop_size; /* CR, ESCR, ESUR, CWSTRT, CWSIZE */
    tvpemu_pin sync_pins[DCMI_SYNCS];
} dcmi_settings;

static inline uint8_t dcmi_code(const dcmi_settings *settings, dcmi_delimiter which)
{
    return (uint8_t)(settings->codes >> 8 * which);
}

/* A byte of ESUR that is still 0 is taken to compare every bit. */
static inline bool dcmi_matches(const dcmi_settings *settings, dcmi_delimiter which, unsigned code)
{
    const uint8_t unmask = (uint8_t)(settings->unmasks >> 8 * which);
    return ((code ^ dcmi_code(settings, which)) & (unmask ? unmask : UINT8_MAX)) == 0;
}

/* A stretch of clocks under the same settings. */
typedef struct {
    dcmi_settings settings;
    uint32_t clocks, clocked, with_data;
    uint32_t driven[DCMI_SYNCS], high[DCMI_SYNCS];
    bool codes[UINT8_MAX + 1]; /* each XY that the chip sent after FF 00 00 */
    uint32_t longest_line, most_lines;
} dcmi_tally;

typedef struct {
    const char *name; /* NULL if all is well */
    char problem[256];
    const char *fix;
} dcmi_fault;

/* The tally must cover a whole frame. */
dcmi_fault dcmi_review(const dcmi_tally *tally, tvpemu_model model);

#pragma GCC visibility pop

#endif
