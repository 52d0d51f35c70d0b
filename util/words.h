/* Lines of words, as in scripts and recipes. White space separates words, and a word that opens
 * with # ends the line. A word, or its part after "=", may stand in '...' or "...". Between double
 * quotes, \" \\ and \xNN are escapes. Any other quote or backslash is itself. */
#ifndef UTIL_WORDS_H
#define UTIL_WORDS_H

#include <stdio.h>

#include "util/error.h"

enum { WORDS_MAX = 8192 };

typedef struct {
    int count;
    char *items[WORDS_MAX];
} word_list;

/* Cuts `line` up in place. */
bool words_split(char *line, word_list *words, error *err);

/* The same on a copy, which is for the caller to free; NULL on failure. */
char *words_split_copy(const char *line, word_list *words, error *err);

/* Prints any bytes so that they come back as one word, in quotes only if it needs them. */
void words_print(FILE *out, const char *word);

#endif
