#ifndef UTIL_BT601_H
#define UTIL_BT601_H

#include <stdint.h>

/* A row of Cb Y Cr Y words of this many bits as 8-bit R, G, B. `rgb` takes 3 x width bytes. */
void bt601_row_to_rgb(const uint16_t *row, unsigned width, unsigned bits, uint8_t *rgb);

#endif
