#include "tools/streams/capture.h"

#include <string.h>

#include "util/memory.h"

enum { HEADER_BYTES = 1024 };

bool capture_is_y4m(bt656_reader *file)
{
    return bt656_starts_with(file, "YUV4MPEG2 ");
}

/* Without its newline. False if the file ends first, or the line is too long. */
static bool read_header(capture *self, char text[HEADER_BYTES])
{
    memset(text, 0, HEADER_BYTES);
    for (size_t i = 0; i < HEADER_BYTES - 1 && bt656_read_bytes(self->file, &text[i], 1); i++) {
        if (text[i] == '\n') {
            text[i] = '\0';
            return true;
        }
    }
    return false;
}

/* A C tag, such as 420jpeg, 422p10 or mono. */
static bool take_colour_space(capture *self, const char *tag, error *err)
{
    static const struct {
        const char *name;
        unsigned across, down, planes; /* of chroma and alpha */
    } spaces[] = {{"420", 2, 2, 2},      {"422", 2, 1, 2}, {"411", 4, 1, 2},
                  {"444alpha", 1, 1, 3}, {"444", 1, 1, 2}, {"mono", 1, 1, 0}};
    for (size_t i = 0; i < sizeof spaces / sizeof spaces[0]; i++) {
        if (strncmp(tag, spaces[i].name, strlen(spaces[i].name)) != 0) {
            continue;
        }
        const char *depth = tag + strlen(spaces[i].name);
        const unsigned long bits = strtoul(depth + (*depth == 'p'), NULL, 10);
        const size_t width = self->size.width, height = self->size.height;
        const size_t plane = (width + spaces[i].across - 1) / spaces[i].across *
                             ((height + spaces[i].down - 1) / spaces[i].down);
        self->bits = bits > 8 && bits <= 16 ? (unsigned)bits : 8;
        self->luma_step = self->bits > 8 ? 2 : 1;
        self->frame_bytes = (width * height + spaces[i].planes * plane) * self->luma_step;
        return true;
    }
    return FAIL(err, "the colour space C%.20s is not known; convert the file to 4:2:2", tag);
}

static unsigned side_of(const char *digits)
{
    const unsigned long side = strtoul(digits, NULL, 10);
    return side <= CAPTURE_MAX_SIDE ? (unsigned)side : 0;
}

bool capture_take_size(void *target, const char *value, error *err)
{
    const char *cross = strchr(value, 'x');
    const bool plain =
        cross && cross == strrchr(value, 'x') && !value[strspn(value, "0123456789x")];
    const frame_size size = {side_of(value), plain ? side_of(cross + 1) : 0};
    *(frame_size *)target = size;
    return (size.width && size.height) ||
           FAIL(err, "'%s' is not a size such as 720x576, up to %d a side", value,
                CAPTURE_MAX_SIDE);
}

static bool open_y4m(capture *self, error *err)
{
    char header[HEADER_BYTES];
    if (!read_header(self, header)) {
        return FAIL(err, "the YUV4MPEG2 header does not end");
    }
    const char *space = "420";
    char *rest = NULL;
    for (char *tag = strtok_r(header, " ", &rest); tag; tag = strtok_r(NULL, " ", &rest)) {
        self->size.width = tag[0] == 'W' ? side_of(tag + 1) : self->size.width;
        self->size.height = tag[0] == 'H' ? side_of(tag + 1) : self->size.height;
        space = tag[0] == 'C' ? tag + 1 : space;
        self->order = !strcmp(tag, "It")   ? ORDER_TOP_FIRST
                      : !strcmp(tag, "Ib") ? ORDER_BOTTOM_FIRST
                                           : self->order;
    }
    return ((self->size.width && self->size.height) ||
            FAIL(err, "the header needs a width and a height from 1 to %d", CAPTURE_MAX_SIDE)) &&
           take_colour_space(self, space, err);
}

bool capture_open(capture *self, bt656_reader *file, frame_size raw_size, error *err)
{
    *self = (capture){.file = file, .is_y4m = capture_is_y4m(file), .bits = 8, .luma_step = 2};
    if (!self->is_y4m) {
        self->size = raw_size;
        self->frame_bytes = (size_t)2 * raw_size.width * raw_size.height;
    } else if (!open_y4m(self, err)) {
        error_prefix(err, "%s", bt656_name(file));
        return false;
    }
    self->frame = allocate(self->frame_bytes, err);
    return self->frame != NULL;
}

void capture_close(capture *self)
{
    free(self->frame);
}

/* Leaves the top 8 bits of each luma word in its first byte. */
static void narrow_luma(capture *self)
{
    for (size_t i = 0; i < (size_t)2 * self->size.width * self->size.height; i += 2) {
        self->frame[i] = (uint8_t)((self->frame[i + 1] << 8 | self->frame[i]) >> (self->bits - 8));
    }
}

bool capture_read(capture *self, bool *got, error *err)
{
    char header[HEADER_BYTES];
    *got = false;
    if (self->is_y4m) {
        const bool ended = !read_header(self, header);
        if (ended && strlen(header) < sizeof "FRAME") {
            return bt656_read_ok(self->file, err);
        }
        if (strncmp(header, "FRAME", strlen("FRAME")) != 0) {
            return FAIL(err, "%s: a frame does not start with FRAME, so the header's size is wrong",
                        bt656_name(self->file));
        }
    }
    const size_t count = bt656_read_bytes(self->file, self->frame, self->frame_bytes);
    *got = count == self->frame_bytes;
    self->left_over = *got ? 0 : count;
    if (*got && self->bits > 8) {
        narrow_luma(self);
    }
    return bt656_read_ok(self->file, err);
}
