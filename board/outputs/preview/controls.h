/* The keys that act on the chip. Each goes through the session, as a driver's access would. */
#ifndef BOARD_OUTPUTS_PREVIEW_CONTROLS_H
#define BOARD_OUTPUTS_PREVIEW_CONTROLS_H

#include "board/outputs/preview/viewer.h"

/* Finds the picture controls in the model's register table. */
void controls_find(scene_chip *chip);
int controls_read(const tvpemu_chip *chip, const scene_control *control);
void controls_take_key(session *owner, viewer *shown, scene_chip *chip, int key);

#endif
