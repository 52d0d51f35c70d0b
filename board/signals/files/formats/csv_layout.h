/* Works out the layout of an oscilloscope's table from its first lines. */
#ifndef BOARD_SIGNALS_FILES_FORMATS_CSV_LAYOUT_H
#define BOARD_SIGNALS_FILES_FORMATS_CSV_LAYOUT_H

#include "board/signals/files/formats/recording.h"

enum { CSV_MAX_COLUMNS = 32, CSV_HEAD_LINES = 1000, NO_COLUMN = -1 };

typedef struct {
    char separator;
    unsigned long first_line; /* of samples, from 1 */
    int time_column;
    double time_unit_s; /* 0 if the heading names none */
    double interval_s;  /* as the heading states it, or 0 */
    unsigned channels;
    unsigned channel_column[TRACK_MAX_CHANNELS];
    char channel_names[TRACK_MAX_CHANNELS][CHANNEL_NAME_BYTES];
} csv_layout;

typedef struct {
    unsigned count;
    char *cell[CSV_MAX_COLUMNS]; /* trimmed, and without quotes */
} csv_row;

bool csv_find_layout(text_reader *text, csv_layout *layout, error *err);

/* In place. A space stands for any run of white space. */
csv_row csv_split(char *line, char separator);

/* With a decimal point or comma. An overload, such as "NaN" or "-∞", gives a value that is not
 * finite. */
bool csv_number(const char *cell, double *value);

#endif
