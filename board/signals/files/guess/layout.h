/* Looks for video at one place in bytes whose layout is not known. */
#ifndef BOARD_SIGNALS_FILES_GUESS_LAYOUT_H
#define BOARD_SIGNALS_FILES_GUESS_LAYOUT_H

#include "board/signals/files/guess/check.h"
#include "board/signals/files/guess/words.h"

/* The bytes in one instant that are tried, from the least; 0 ends them. */
extern const size_t GUESSED_STRIDES[];

/* from->format is a preference between two signs that read alike. `offset` is in bytes, and
 * `rate_hz` is tried first, unless 0. */
sighting sight_video_in_any_layout(scanner *scan, const track *from, layout_freedom may_change,
                                   uint64_t offset, double rate_hz);

/* Whether a sighting in a layout that was named is so good that no other need be tried. */
bool layout_needs_no_rival(scanner *scan, sighting *video, layout_freedom may_change);

/* As in "s16be", or "2 channels of u8 from byte 11". */
enum { LAYOUT_NAME_BYTES = 96 };
const char *layout_name(const track *from, char name[LAYOUT_NAME_BYTES]);

#endif
