/* Draws one line of a service. Only + - x and / are used, so every machine draws the same. */
#ifndef BOARD_SIGNALS_GEN_VBI_VBI_WAVEFORMS_H
#define BOARD_SIGNALS_GEN_VBI_VBI_WAVEFORMS_H

#include "board/capture/services/services.h"
#include "board/signals/gen/grid/line_hook.h"

/* `data` has service->bytes bytes. */
void draw_service(const service_info *service, const uint8_t *data, const gen_data_line *line);

#endif
