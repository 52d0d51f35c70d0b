/* A BT.656 stream with its ancillary packets: a byte that picks the command and its options, and
 * then the stream. */
#include "fuzz/fence.h"
#include "fuzz/support.h"
#include "tools/streams/diff.h"
#include "tools/streams/inspect.h"
#include "util/bt601.h"

enum { INSPECT, DIFF_WITH_ITSELF, DIFF_WITH_ITS_TAIL, FRAME, COMMANDS };
enum { FIRST_OPTION = 1 << 2, SECOND_OPTION = 1 << 3, THIRD_OPTION = 1 << 4, TEN_BITS = 1 << 5 };

static bt656_reader *open_stream(fuzz_bytes stream, unsigned choice)
{
    error err = {""};
    char path[PATH_MAX];
    if (choice & TEN_BITS) {
        fuzz_write_file("stream.y16", stream);
        fuzz_path("stream.y16", path);
    }
    bt656_reader *reader = choice & TEN_BITS ? bt656_open(path, &err)
                                             : bt656_open_memory(stream.data, stream.size, &err);
    fuzz_explained(reader, &err);
    return reader;
}

static bool inspect(bt656_reader *reader, unsigned choice)
{
    error err = {""};
    const inspect_options options = {.every_field = choice & FIRST_OPTION,
                                     .every_packet = choice & SECOND_OPTION,
                                     .strict = choice & THIRD_OPTION};
    return fuzz_explained(inspect_stream(reader, &options, fuzz_sink(), &err) != STATUS_BAD_INPUT,
                          &err);
}

static bool diff(bt656_reader *reader, fuzz_bytes other, unsigned choice)
{
    error err = {""};
    bt656_reader *const readers[] = {reader, bt656_open_memory(other.data, other.size, &err)};
    const diff_options options = {.first_field = {0, (choice & FIRST_OPTION) != 0},
                                  .picture_only = choice & SECOND_OPTION};
    FILE *png = choice & THIRD_OPTION ? fuzz_sink() : NULL;
    const exit_status status =
        readers[1] ? diff_streams(readers, &options, fuzz_sink(), png, &err) : STATUS_BAD_INPUT;
    bt656_close(readers[1]);
    return fuzz_explained(status != STATUS_BAD_INPUT, &err);
}

static void check_picture(void *user, const picture *frame)
{
    uint8_t rgb[3 * PICTURE_MAX_WIDTH];
    REQUIRE(frame->width <= PICTURE_MAX_WIDTH && frame->width % 2 == 0);
    REQUIRE(frame->height > 0 && frame->height <= PICTURE_MAX_HEIGHT);
    bt601_row_to_rgb(frame->rows[frame->height - 1], frame->width, frame->bits, rgb);
    *(bool *)user = true;
}

static bool frame(bt656_reader *reader)
{
    bool seen = false;
    framer *frames = framer_create(bt656_bits(reader), check_picture, &seen);
    REQUIRE(frames);
    framer_watch_first_fields(frames, check_picture);
    for (const bt656_line *line; (line = bt656_read_line(reader));) {
        REQUIRE(line->active <= line->length && line->length <= BT656_MAX_LINE_CLOCKS);
        for (bt656_packet packet = {0}; bt656_next_packet(line, &packet);) {
            REQUIRE(packet.start + packet.length <= line->length);
        }
        framer_feed_line(frames, line);
    }
    framer_destroy(frames);
    return seen;
}

bool fuzz_bt656(fuzz_bytes input)
{
    const unsigned choice = fuzz_take_byte(&input);
    const fuzz_bytes stream = fuzz_expand(input);
    bt656_reader *reader = open_stream(stream, choice);
    if (!reader) {
        return false;
    }
    const unsigned command = choice % COMMANDS;
    const size_t skipped = command == DIFF_WITH_ITS_TAIL ? stream.size / 3 : 0;
    const bool accepted =
        command == INSPECT ? inspect(reader, choice)
        : command == FRAME
            ? frame(reader)
            : diff(reader, (fuzz_bytes){stream.data + skipped, stream.size - skipped}, choice);
    bt656_close(reader);
    return accepted;
}
