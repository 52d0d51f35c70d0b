#include "board/signals/files/formats/wave.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST_TAG_BYTES = 64 << 10,
    OPEN_ENDED_SIZE = 0x7FFF0000, /* writers to a pipe put this or more in 32 bits */
    DS64_DATA_SIZE_AT = 28        /* EBU Tech 3306 */
};

typedef struct {
    const char *signature;
    size_t first_chunk_at, name_bytes, size_bytes, alignment;
    bool size_counts_heading, big_endian, has_ds64;
} dialect;

static const dialect DIALECTS[] = {
    {"RIFF", 12, 4, 4, 2, .big_endian = false},
    {"RIFX", 12, 4, 4, 2, .big_endian = true},
    {"RF64", 12, 4, 4, 2, .has_ds64 = true},
    {"BW64", 12, 4, 4, 2, .has_ds64 = true},
    {"riff", 40, 16, 8, 8, .size_counts_heading = true},
};

static const dialect *find_dialect(const uint8_t head[12])
{
    for (const dialect *row = DIALECTS; row < DIALECTS + sizeof DIALECTS / sizeof *row; row++) {
        if (memcmp(head, row->signature, 4) == 0 &&
            (row->name_bytes > 4 || memcmp(head + 8, "WAVE", 4) == 0)) {
            return row;
        }
    }
    return NULL;
}

bool is_wave(const uint8_t head[12])
{
    return find_dialect(head) != NULL;
}

static uint64_t number_at(stream *file, uint64_t offset, size_t width, bool big_endian)
{
    uint8_t bytes[8] = {0};
    file->read_at(file, offset, bytes, width);
    uint64_t number = 0;
    for (size_t i = 0; i < width; i++) {
        number = number << 8 | bytes[big_endian ? i : width - 1 - i];
    }
    return number;
}

static wave_extent extent_of_data(stream *file, const dialect *kind, uint64_t at, uint64_t size)
{
    const bool is_wide = kind->has_ds64 || kind->size_bytes == 8;
    size = kind->has_ds64 ? number_at(file, DS64_DATA_SIZE_AT, 8, false) : size;
    const bool ends_there = file->size - (at + size) <= LONGEST_TAG_BYTES;
    const bool is_placeholder =
        size == 0 || (is_wide ? size >= INT64_MAX / 2 : size >= OPEN_ENDED_SIZE && !ends_there);
    return (wave_extent){kind->big_endian, at, is_placeholder ? 0 : at + size};
}

wave_extent wave_find_extent(stream *file)
{
    uint8_t head[12] = {0};
    file->read_at(file, 0, head, sizeof head);
    const dialect *kind = find_dialect(head);
    if (!kind) {
        return (wave_extent){0};
    }
    const size_t heading = kind->name_bytes + kind->size_bytes;
    for (uint64_t at = kind->first_chunk_at;
         at < WAVE_LONGEST_HEADER_BYTES && file->read_at(file, at + heading - 1, head, 1) == 1;) {
        uint64_t size = number_at(file, at + kind->name_bytes, kind->size_bytes, kind->big_endian);
        if (kind->size_counts_heading) {
            size = size > heading ? size - heading : 0;
        }
        if (file->read_at(file, at, head, 4) == 4 && memcmp(head, "data", 4) == 0) {
            return extent_of_data(file, kind, at + heading, size);
        }
        if (size > WAVE_LONGEST_HEADER_BYTES) {
            break;
        }
        at += heading + (size + kind->alignment - 1) / kind->alignment * kind->alignment;
    }
    return (wave_extent){0};
}

bool wave_runs_on(stream *file, const wave_extent *wave)
{
    uint8_t name[4] = {0};
    const uint64_t at = wave->stated_bytes + wave->stated_bytes % 2;
    file->read_at(file, at, name, sizeof name);
    const uint64_t chunk_end = at + 8 + number_at(file, at + 4, 4, wave->big_endian);
    const bool is_chunk = isalpha(name[0]) && isalpha(name[1]) && isprint(name[2]) &&
                          isprint(name[3]) && chunk_end <= file->size;
    return !is_chunk && file->read_at(file, at + LONGEST_TAG_BYTES, name, 1) == 1;
}
