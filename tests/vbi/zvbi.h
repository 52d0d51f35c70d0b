/* libzvbi, as the outside source and judge of VBI lines. Its own header clashes with the block's,
 * so only zvbi.c includes it. */
#ifndef TESTS_VBI_ZVBI_H
#define TESTS_VBI_ZVBI_H

#include <stdbool.h>
#include <stdint.h>

#include "board/capture/services/services.h"

/* Lines are 8-bit samples at 27 MHz, from the leading edge of sync. */
enum { ZVBI_CLOCKS = 1728, ZVBI_BLANK = 60, ZVBI_WHITE = 200 };

enum { ZVBI_DRAWN_COUNT = 10 };
extern const data_service zvbi_drawn[ZVBI_DRAWN_COUNT];

void zvbi_draw(data_service service, const uint8_t *data, uint8_t line[ZVBI_CLOCKS]);

/* The library's own noise, centred on 2.5 MHz. */
void zvbi_add_noise(uint8_t line[ZVBI_CLOCKS], unsigned amplitude, unsigned seed);

typedef struct zvbi_slicer zvbi_slicer;

/* For lines of `clocks` samples that start `first_clock` after the leading edge of sync. */
zvbi_slicer *zvbi_slicer_open(data_service service, int first_clock, int clocks);
bool zvbi_slice(zvbi_slicer *slicer, const uint8_t *line, uint8_t *data);
void zvbi_slicer_close(zvbi_slicer *slicer);

/* The value of a Hamming 8/4 byte, or -1; and the byte for a value. */
int zvbi_unhamming(uint8_t byte);
uint8_t zvbi_hamming(unsigned value);

unsigned zvbi_vps_network(const uint8_t data[13]);

/* The Unicode value of a caption character: 20h to 7Fh, or a two-byte code such as 1130h. */
unsigned zvbi_caption_unicode(unsigned code);

#endif
