/* How the bytes of one instant divide into numbers: their width, order and alignment. */
#ifndef BOARD_SIGNALS_FILES_GUESS_WORDS_H
#define BOARD_SIGNALS_FILES_GUESS_WORDS_H

#include "board/signals/files/samples/track.h"

enum { MOST_PARSES = 4, MOST_GUESSED_CHANNELS = 8, LONGEST_STRIDE = 32 };

/* The members of a track that a guess may change. */
typedef struct {
    bool format;
    bool channels;
    bool header;
} layout_freedom;

typedef struct {
    size_t count;
    track at[MOST_PARSES];
    double bits_per_byte; /* that the likeliest needs for its steps */
} parse_list;

/* The likely ways to read `stride` bytes at a time from byte `offset`, with the likeliest first.
 * Integers have the usual sign of their width. */
parse_list guess_words(const track *from, layout_freedom may_change, uint64_t offset,
                       size_t stride);

/* False if the track is flat or white noise at byte `offset`. */
bool has_structure(const track *from, uint64_t offset);

#endif
