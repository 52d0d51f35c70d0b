#include "board/capture/bt656/unpack.h"

#include <string.h>

enum { CB, Y0, CR, Y1, PAIR_WORDS };
enum { GROUP_411_WORDS = 6, GROUP_420_WORDS = 3, NEUTRAL = 128 };

unsigned unpacked_count(const packed_line *line)
{
    switch (line->format) {
    case TVPEMU_FORMAT_411:
        return line->count / GROUP_411_WORDS * 2 * PAIR_WORDS;
    case TVPEMU_FORMAT_420:
        return line->count / GROUP_420_WORDS * PAIR_WORDS;
    default:
        return line->count;
    }
}

static void unpack_411(const uint16_t *words, uint16_t *row, size_t pairs)
{
    for (size_t i = 0; i < pairs; i++, row += PAIR_WORDS) {
        const uint16_t *group = words + i / 2 * GROUP_411_WORDS; /* Cb Y Cr Y Y Y */
        row[CB] = group[0];
        row[Y0] = group[i % 2 ? 4 : 1];
        row[CR] = group[2];
        row[Y1] = group[i % 2 ? 5 : 3];
    }
}

static void unpack_420(const packed_line *line, uint16_t *row, uint16_t *above, size_t pairs)
{
    const bool has_cr = line->number % 2;
    const size_t own = has_cr ? CR : CB;
    const size_t other = has_cr ? CB : CR;
    for (size_t i = 0; i < pairs; i++) {
        const uint16_t *group = line->words + i * GROUP_420_WORDS; /* Cb Y Y, or Y Cr Y */
        const size_t at = i * PAIR_WORDS;
        row[at + own] = group[has_cr ? 1 : 0];
        row[at + other] = above ? above[at + other] : NEUTRAL;
        row[at + Y0] = group[has_cr ? 0 : 1];
        row[at + Y1] = group[2];
        if (above && has_cr) {
            above[at + CR] = row[at + CR];
        }
    }
}

void unpack_line(const packed_line *line, uint16_t *row, uint16_t *above, unsigned count)
{
    if (line->format == TVPEMU_FORMAT_411) {
        unpack_411(line->words, row, count / PAIR_WORDS);
    } else if (line->format == TVPEMU_FORMAT_420) {
        unpack_420(line, row, above, count / PAIR_WORDS);
    } else {
        memcpy(row, line->words, count * sizeof *row);
    }
}
