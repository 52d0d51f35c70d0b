#include <string.h>
#include <unistd.h>

#include "tools/cli/command.h"
#include "tools/streams/convert.h"
#include "util/interrupt.h"
#include "util/text.h"

typedef struct {
    convert_options convert;
    const char *output_path;
} convert_settings;

static bool convert(convert_settings *settings, file_set *files, error *err)
{
    const char *path = settings->output_path;
    if (!path) {
        return FAIL(err, "name a file to write, as in: -o picture.png");
    }
    if (!strcmp(path, "-") && isatty(STDOUT_FILENO)) {
        return FAIL(err, "standard output is a terminal; pipe it, or name a file");
    }
    settings->convert.to_png = text_ends_with(path, ".png");
    if (!file_set_protect(files, settings->convert.path, err)) {
        return false;
    }
    interrupt_catch();
    char summary[160];
    outfile *output = file_set_open(files, path, err);
    if (!output || !convert_stream(&settings->convert, output, summary, sizeof summary, err) ||
        !file_set_commit(files, err)) {
        return false;
    }
    fprintf(stderr, "Wrote %s: %s.\n", strcmp(path, "-") ? path : "standard output", summary);
    return true;
}

static int run(void *user, const arguments *args)
{
    convert_settings *settings = user;
    settings->convert.path = args->operands.items[0];
    error err;
    file_set *files = file_set_create(&err);
    const bool done = files && convert(settings, files, &err);
    file_set_destroy(files);
    const int status = done ? STATUS_DONE : (int)error_report(&err);
    return interrupt_requested() ? 128 + interrupt_requested() : status;
}

static bool take_output(void *target, const char *value, error *err)
{
    if (*(const char **)target) {
        return FAIL(err, "convert writes one file; run it again for another");
    }
    return (text_ends_with(value, ".png") || text_ends_with(value, ".y4m") || !strcmp(value, "-") ||
            FAIL(err, "'%s' does not end in .png or .y4m", value)) &&
           option_text(target, value, err);
}

static const option_row rows[] = {
    {"output", "FILE",
     "a .png of the last whole frame, or a .y4m of all; - is a .y4m on standard output",
     take_output, offsetof(convert_settings, output_path), 'o'},
    {"frame", "N", "take only this whole frame, counting from 1", option_count,
     offsetof(convert_settings, convert.frame), 0},
    {0},
};

const command convert_command = {
    .name = "convert",
    .usage = "STREAM -o FILE [options]",
    .summary = "turn a BT.656 file into a PNG or a .y4m",
    .description = "Weaves the fields of a .656 or .y16 file, or '-', into frames. The stream may "
                   "come from tvpemu or a real board, and may start anywhere.",
    .options = &(const option_group){.rows = rows},
    .settings_size = sizeof(convert_settings),
    .examples =
        (const command_example[]){
            {"See the last frame", "tvpemu convert tape.656 -o last.png"},
            {"Make a video that ffmpeg reads", "tvpemu convert tape.656 -o video.y4m"},
            {0},
        },
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
