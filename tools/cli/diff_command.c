#include <string.h>

#include "tools/cli/command.h"
#include "tools/streams/diff.h"
#include "util/number.h"
#include "util/outfile.h"
#include "util/text.h"

typedef struct {
    diff_options diff;
    const char *picture_path;
} diff_settings;

static exit_status compare(bt656_reader *const readers[2], const diff_settings *options,
                           file_set *files, error *err)
{
    outfile *png = options->picture_path ? file_set_open(files, options->picture_path, err) : NULL;
    if (options->picture_path && !png) {
        return STATUS_BAD_INPUT;
    }
    const exit_status status =
        diff_streams(readers, &options->diff, stdout, png ? outfile_stream(png) : NULL, err);
    if (status != STATUS_BAD_INPUT && (!png || !outfile_is_empty(png))) {
        return outfile_commit(png, err) ? status : STATUS_BAD_INPUT;
    }
    if (status != STATUS_BAD_INPUT) {
        warn_user("%s was not written, because the streams share no whole frame",
                  outfile_path(png));
    }
    outfile_discard(png);
    return status;
}

static int run(void *settings, const arguments *args)
{
    const char *const *paths = args->operands.items;
    bt656_reader *readers[2] = {NULL, NULL};
    error err;
    file_set *files = file_set_create(&err);
    if (!strcmp(paths[0], "-") && !strcmp(paths[1], "-")) {
        error_set(&err, "only one of A and B can be standard input");
    } else if (files && file_set_protect(files, paths[0], &err) &&
               file_set_protect(files, paths[1], &err)) {
        readers[0] = bt656_open(paths[0], &err);
        readers[1] = readers[0] ? bt656_open(paths[1], &err) : NULL;
    }
    const exit_status status =
        readers[1] ? compare(readers, settings, files, &err) : STATUS_BAD_INPUT;
    file_set_destroy(files);
    bt656_close(readers[0]);
    bt656_close(readers[1]);
    return (int)(status == STATUS_BAD_INPUT ? error_report(&err) : status);
}

static bool take_tolerance(void *target, const char *value, error *err)
{
    return parse_count(value, 0, UINT8_MAX, target, err);
}

static bool take_field(void *target, const char *value, error *err)
{
    return parse_count(value, 0, UINT32_MAX, target, err);
}

static bool take_picture(void *target, const char *value, error *err)
{
    return (text_ends_with(value, ".png") || FAIL(err, "'%s' does not end in .png", value)) &&
           option_text(target, value, err);
}

#define AT(member) offsetof(diff_settings, member)

static const option_row rows[] = {
    {"tolerance", "CODES", "let samples differ by this much, in 8-bit codes (default 0)",
     take_tolerance, AT(diff.tolerance), 't'},
    {"picture-only", NULL, "ignore blanking and packets", option_flag, AT(diff.picture_only), 0},
    {"a-from", "FIELD", "start A at this field, as inspect numbers them", take_field,
     AT(diff.first_field[0]), 0},
    {"b-from", "FIELD", "start B at this field", take_field, AT(diff.first_field[1]), 0},
    {"fields", "N", "compare only this many whole fields", option_count, AT(diff.fields), 0},
    {"output", "FILE", "a .png of the first frame that differs, with the differences in red",
     take_picture, AT(picture_path), 'o'},
    {0},
};

const command diff_command = {
    .name = "diff",
    .usage = "A B [options]",
    .summary = "find the first field, line and pixel in which two streams differ",
    .description = "Compares two .656 or .y16 files, field by field from the first EAV of each. "
                   "Exits with 1 if they differ.",
    .options = &(const option_group){.rows = rows},
    .settings_size = sizeof(diff_settings),
    .examples =
        (const command_example[]){
            {"See what a change did", "tvpemu diff before.656 after.656 -o change.png"},
            {"Compare a board's capture, once both have locked",
             "tvpemu diff board.656 tape.656 --a-from 1 --b-from 15 --fields 4 --tolerance 3"},
            {0},
        },
    .min_operands = 2,
    .max_operands = 2,
    .run = run,
};
