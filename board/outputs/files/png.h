/* PNG files, one pixel for each of the picture's, with no pHYs chunk: ffmpeg reads its ratio
 * upside down, and most viewers ignore it. */
#ifndef BOARD_OUTPUTS_FILES_PNG_H
#define BOARD_OUTPUTS_FILES_PNG_H

#include <stdio.h>

#include "board/capture/bt656/picture.h"
#include "util/error.h"

bool write_png(FILE *out, const picture *frame, error *err);

#endif
