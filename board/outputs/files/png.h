/* PNG files, one pixel for each of the picture's, with the pixel aspect in a pHYs chunk. That
 * follows the PNG specification, although ffmpeg reads the ratio upside down. */
#ifndef BOARD_OUTPUTS_FILES_PNG_H
#define BOARD_OUTPUTS_FILES_PNG_H

#include <stdio.h>

#include "board/capture/bt656/picture.h"
#include "util/error.h"

bool write_png(FILE *out, const picture *frame, error *err);

#endif
