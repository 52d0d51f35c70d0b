#include "board/signals/files/formats/kinds.h"

#include <string.h>

#include "util/text.h"

enum {
    BT656_ACTIVE_WORDS = 1440,
    BT656_CODE_WORDS = 4,
    BT656_FEWEST_LINES = 4,
    BT656_EXCERPT_BYTES = 32768
};

static const char LASERDISC[] = "this is FM radio frequency from a LaserDisc, " RF_ADVICE;
static const char PICTURE[] =
    "this is a picture, not a video signal; 'tvpemu gen' makes one from a PNG";
static const char MOVIE[] =
    "this is digital video, not a sampled video signal; hacktv makes one from it";
static const char ARCHIVE[] = "this is an archive, not a video signal; unpack it first";
static const char SIDECAR[] = "this is a sidecar, not the signal; name the file that it describes";

static const char DECODED[] =
    "this is BT.656, a decoder's output, not a video signal; 'tvpemu inspect' reads it";
static const char DECODED_WORDS[] =
    "this is BT.656 in 16-bit words, a decoder's output, not a video signal; name it .y16, and "
    "'tvpemu inspect' reads it";

/* Known by its ending, or else by its bytes. Each table ends with {0}. */
typedef struct {
    const char *what;
    const char *ending;
    const char *bytes; /* too long, or too jagged, to be the start of a signal */
    size_t at;
} kind;

static const kind NOT_VIDEO[] = {
    {LASERDISC, .ending = ".lds"},
    {COMPLEX_ADVICE, .ending = ".cu8"},
    {COMPLEX_ADVICE, .ending = ".cs8"},
    {COMPLEX_ADVICE, .ending = ".cu16"},
    {COMPLEX_ADVICE, .ending = ".cs16"},
    {COMPLEX_ADVICE, .ending = ".cs32"},
    {COMPLEX_ADVICE, .ending = ".cf32"},
    {COMPLEX_ADVICE, .ending = ".cf64"},
    {COMPLEX_ADVICE, .ending = ".cfile"},
    {COMPLEX_ADVICE, .ending = ".iq"},
    {SIDECAR, .ending = ".tbc.json"},
    {SIDECAR, .ending = ".tbc.db"},
    {SIDECAR, .ending = ".meta"},
    {"this is a SigMF archive; unpack it with tar, and name the .sigmf-meta", .ending = ".sigmf"},
    {"this is a SigMF collection; name the .sigmf-meta of one of its recordings",
     .ending = ".sigmf-collection"},
    {"this is a NumPy .npz archive; unzip it, and name the .npy", .ending = ".npz"},
    {DECODED, .ending = ".656"},
    {PICTURE, .bytes = "\x89PNG\r\n"},
    {PICTURE, .bytes = "\xFF\xD8\xFF\xE0"},
    {PICTURE, .bytes = "\xFF\xD8\xFF\xE1"},
    {MOVIE, .bytes = "ftyp", .at = 4},
    {MOVIE, .bytes = "AVI LIST", .at = 8},
    {MOVIE, .bytes = "\x1A\x45\xDF\xA3"},
    {MOVIE, .bytes = "YUV4MPEG2"},
    {ARCHIVE, .bytes = "PK\3\4"},
    {ARCHIVE, .bytes = "\x1F\x8B\x08"},
    {ARCHIVE, .bytes = "\3757zXZ"},
    {ARCHIVE, .bytes = "1AY&SY", .at = 4},
    {ARCHIVE, .bytes = "\x28\xB5\x2F\xFD"},
    {ARCHIVE, .bytes = "7z\xBC\xAF"},
    {SIDECAR, .bytes = "SQLite format 3"},
    {0},
};

#define EXPORT_ADVICE "; save its samples as .npy, CSV or a file with no header"

static const kind MAY_HIDE_VIDEO[] = {
    {LASERDISC, .ending = ".ldf"},
    {"this is a MATLAB file" EXPORT_ADVICE, .bytes = "MATLAB "},
    {"this is an HDF5 file" EXPORT_ADVICE, .bytes = "\x89HDF\r\n"},
    {"this is a LabVIEW TDMS file" EXPORT_ADVICE, .bytes = "TDSm"},
    {0},
};

static bool has_signature(stream *bytes, const kind *row)
{
    char found[16];
    const size_t length = strlen(row->bytes);
    return bytes->read_at(bytes, row->at, found, length) == length &&
           memcmp(found, row->bytes, length) == 0;
}

static const char *look_up(const kind *row, const char *path, stream *bytes)
{
    while (row->what &&
           !(row->ending ? text_ends_with(path, row->ending) : has_signature(bytes, row))) {
        row++;
    }
    return row->what;
}

const char *kind_that_is_not_video(const char *path, stream *bytes)
{
    return look_up(NOT_VIDEO, path, bytes);
}

const char *kind_that_may_hide_video(const char *path, stream *bytes)
{
    return look_up(MAY_HIDE_VIDEO, path, bytes);
}

/* `shift` takes a 16-bit word to its top 8 bits of data. */
static uint8_t word_at(const uint8_t *bytes, size_t index, size_t width, unsigned shift)
{
    return (uint8_t)((bytes[index * width] | bytes[index * width + width - 1] << 8) >> shift);
}

/* BT.656 keeps 00 and FF for its timing codes. */
static bool is_picture_data(const uint8_t *bytes, size_t width, unsigned shift)
{
    for (size_t i = 0; i < BT656_ACTIVE_WORDS; i++) {
        if (word_at(bytes, i, width, shift) % 0xFF == 0) {
            return false;
        }
    }
    return true;
}

/* FF 00 00, and then a word whose top bit is set and whose bit 4 is H. */
static bool is_timing_code(const uint8_t *bytes, size_t width, unsigned shift, bool ends_line)
{
    uint8_t words[BT656_CODE_WORDS];
    for (size_t i = 0; i < BT656_CODE_WORDS; i++) {
        words[i] = word_at(bytes, i, width, shift);
    }
    return words[0] == 0xFF && words[1] == 0 && words[2] == 0 &&
           (words[3] & 0x90) == (ends_line ? 0x90 : 0x80);
}

static bool has_active_lines(const uint8_t *bytes, size_t size, size_t width, unsigned shift)
{
    const size_t apart = (BT656_CODE_WORDS + BT656_ACTIVE_WORDS) * width;
    size_t lines = 0;
    for (size_t at = 0; at + apart + BT656_CODE_WORDS * width <= size; at++) {
        lines += is_timing_code(bytes + at, width, shift, false) &&
                 is_timing_code(bytes + at + apart, width, shift, true) &&
                 is_picture_data(bytes + at + BT656_CODE_WORDS * width, width, shift);
    }
    return lines >= BT656_FEWEST_LINES;
}

const char *kind_of_decoder_output(stream *bytes, uint64_t offset)
{
    uint8_t excerpt[BT656_EXCERPT_BYTES];
    const size_t size = bytes->read_at(bytes, offset, excerpt, sizeof excerpt);
    if (has_active_lines(excerpt, size, 1, 0)) {
        return DECODED;
    }
    const bool in_words = has_active_lines(excerpt, size, 2, 8) ||
                          has_active_lines(excerpt, size, 2, 2) ||
                          has_active_lines(excerpt, size, 2, 0);
    return in_words ? DECODED_WORDS : NULL;
}
