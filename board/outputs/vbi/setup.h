/* `decode --vbi`: does over I2C what a driver would, so that packets appear in the stream. */
#ifndef BOARD_OUTPUTS_VBI_SETUP_H
#define BOARD_OUTPUTS_VBI_SETUP_H

#include "board/session/session.h"

/* Prepares the chip now, follows the standard as the session runs, and adds to its summary. */
bool vbi_setup_attach(session *owner, error *err);

#endif
