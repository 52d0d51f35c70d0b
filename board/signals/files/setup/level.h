/* Presents a file's codes at the pins as a board's divider would. */
#ifndef BOARD_SIGNALS_FILES_SETUP_LEVEL_H
#define BOARD_SIGNALS_FILES_SETUP_LEVEL_H

#include "board/signals/files/samples/convert.h"
#include "board/signals/files/setup/identity.h"

/* The value of --level that is given, or else the one to assume: 1, unless that would overload the
 * chip somewhere in the file. Warns if no level suits all of it. */
double choose_level(scanner *scan, const recording *file, const input_options *options,
                    const identity *signal);

/* Every wire gets the first one's gain, and rests at 0. */
converter level_for_wire(scanner *scan, const track *from, bool is_first, double level,
                         const input_options *options, const identity *signal);

/* Looks out for an overload where choose_level did not look, as later in a pipe. */
typedef struct {
    const recording *file; /* NULL if there is nothing to watch for */
    identity signal;
    double level;
    int suspicious; /* a sample at the pin above this is worth a look */
    uint64_t last_look;
} level_watch;

level_watch watch_level(const recording *file, const input_options *options, const identity *signal,
                        double level);
/* For samples at the pin, from just before `position` in the track. Warns once. */
void level_watch_samples(level_watch *self, const int16_t *samples, size_t count,
                         uint64_t position);

#endif
