#include <string.h>

#include "tools/cli/command.h"
#include "tools/streams/inspect_capture.h"
#include "util/text.h"

static bool is_named_raw(const char *path)
{
    return text_ends_with(path, ".yuyv") || text_ends_with(path, ".uyvy") ||
           text_ends_with(path, ".yuy2") || text_ends_with(path, ".yuv");
}

static exit_status inspect(bt656_reader *file, inspect_options *options, error *err)
{
    const bool is_y4m = capture_is_y4m(file);
    if (!is_y4m && !options->size.width && !bt656_opens_with_codes(file)) {
        options->size = capture_guess_size(file);
        if (!options->size.width && is_named_raw(bt656_name(file))) {
            error_set(err,
                      "%s: holds no motion pattern at any usual size; give its size, as in "
                      "--size 720x576",
                      bt656_name(file));
            return STATUS_BAD_INPUT;
        }
    }
    return is_y4m || options->size.width ? inspect_capture(file, options, stdout, err)
                                         : inspect_stream(file, options, stdout, err);
}

static int run(void *settings, const arguments *args)
{
    error err;
    bt656_reader *file = bt656_open_any(args->operands.items[0], &err);
    const exit_status status = file ? inspect(file, settings, &err) : STATUS_BAD_INPUT;
    bt656_close(file);
    return (int)(status == STATUS_BAD_INPUT ? error_report(&err) : status);
}

static bool take_order(void *target, const char *value, error *err)
{
    const bool top = !strcmp(value, "top");
    *(field_order *)target = top ? ORDER_TOP_FIRST : ORDER_BOTTOM_FIRST;
    return top || !strcmp(value, "bottom") || FAIL(err, "'%s' is not top or bottom", value);
}

static const option_row rows[] = {
    {"all", NULL, "list every field and every fault", option_flag,
     offsetof(inspect_options, every_field), 0},
    {"packets", NULL, "list every ancillary packet, not only what is new", option_flag,
     offsetof(inspect_options, every_packet), 0},
    {"strict", NULL, "also fail for irregular fields just after reset, while the chip locks",
     option_flag, offsetof(inspect_options, strict), 0},
    {"size", "WxH", "the file is raw YUYV or UYVY frames of this size; usual sizes are found",
     capture_take_size, offsetof(inspect_options, size), 0},
    {"first-field", "top|bottom", "which field of a capture's frames should be the earlier",
     take_order, offsetof(inspect_options, order), 0},
    {0},
};

const command inspect_command = {
    .name = "inspect",
    .usage = "STREAM [options]",
    .summary = "check and describe a BT.656 file, or a capture of the motion pattern",
    .description =
        "Checks every EAV and SAV, their protection bits, the length of each line and "
        "field, and each ancillary packet. STREAM is a .656 or .y16 file, or '-', from "
        "tvpemu or a real board; it may start anywhere. Exits with 1 if it has a fault.\n"
        "If the picture is gen's motion pattern, dropped, repeated and swapped fields are named. "
        "For that, STREAM may also be a .y4m, or raw YUYV or UYVY.",
    .options = &(const option_group){.rows = rows},
    .settings_size = sizeof(inspect_options),
    .examples =
        (const command_example[]){
            {"Check a stream", "tvpemu inspect tape.656"},
            {"Check one as it is made", "tvpemu decode tape.u8 -o - | tvpemu inspect - --all"},
            {"Check what a driver captured of --pattern motion",
             "tvpemu inspect capture.yuyv --size 640x480"},
            {0},
        },
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
