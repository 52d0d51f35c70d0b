/* Taking option values apart. */
#ifndef UTIL_VALUES_H
#define UTIL_VALUES_H

#include "util/number.h"

typedef struct {
    char text[128];
} value_text;

extern const number_unit value_hertz[];

bool value_copy(const char *text, value_text *copy, error *err);
/* Ends `text` at the first `separator` and returns what followed, or NULL if there is none. */
char *value_cut(char *text, char separator);

/* Finds `text` in "one|two|three", whatever its case and punctuation. */
bool value_choice(const char *text, const char *choices, unsigned *index, error *err);

#endif
