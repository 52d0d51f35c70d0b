/* What each byte of a line is, as a receiver would take it. */
#ifndef BOARD_OUTPUTS_PREVIEW_MARKS_H
#define BOARD_OUTPUTS_PREVIEW_MARKS_H

#include "board/outputs/preview/canvas.h"
#include "board/outputs/preview/scene.h"

typedef enum { MARK_ACTIVE, MARK_BLANKING, MARK_EAV, MARK_SAV, MARK_PACKET, MARK_COUNT } mark;

typedef struct {
    uint8_t at[BT656_LINE_CLOCKS_625];
    bool coded; /* it has an EAV, and so the rest */
    bool f, v;
    unsigned eav, sav;      /* where each starts; `sav` is 0 if there is none */
    unsigned packet_length; /* of the one that follows the EAV, or 0 */
} line_marks;

/* `number` counts from 1. */
void marks_find(const scene *now, unsigned number, line_marks *marks);

extern const char *const mark_names[MARK_COUNT];
extern const ink mark_inks[MARK_COUNT];

#endif
