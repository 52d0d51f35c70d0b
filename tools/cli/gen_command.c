#include <string.h>
#include <unistd.h>

#include "board/session/settings.h"
#include "tools/cli/command.h"
#include "tools/gen/files.h"
#include "tools/gen/sample_file.h"
#include "util/interrupt.h"

/* Long enough to lock on, and whole colour sequences in every standard, so that it loops. */
enum { USUAL_FRAMES = 24 };

typedef struct {
    gen_files files;
    bool endless;
    chip_choice chip; /* changes only the advice on how to decode */
    gen_recipe recipe;
} gen_settings;

static bool take_output(void *target, const char *value, error *err)
{
    return *(const char **)target
               ? FAIL(err, "gen writes one signal; name other wires with --chroma, --pb and --pr")
               : option_text(target, value, err);
}

#define AT(member) offsetof(gen_settings, member)

static const option_row rows[] = {
    {"output", "FILE", "by extension: .s16 .u16 .u8 .s8 .s32 .f32 .tbc; - is standard output",
     take_output, AT(files.path), 'o'},
    {"chroma", "FILE", "make S-video, with C here; NAME_chroma by default", option_text,
     AT(files.chroma_path), 0},
    {"pb", "FILE", "make YPbPr, with Pb here; NAME_pb by default", option_text, AT(files.pb_path),
     0},
    {"pr", "FILE", "and Pr here; NAME_pr by default", option_text, AT(files.pr_path), 0},
    {"format", SAMPLE_FORMATS, "instead of the extension's; s16 where there is none", option_text,
     AT(files.format), 0},
    {"invert", NULL, "sync uppermost, as from an SDR", option_flag, AT(files.invert), 0},
    {"endless", NULL, "go on until stopped, instead of for 24 frames", option_flag, AT(endless), 0},
    {0},
};

static const option_include includes[] = {{.group = &chip_group, .offset = AT(chip)},
                                          {.group = &gen_recipe_group, .offset = AT(recipe)},
                                          {0}};
static const option_group group = {"Output", rows, includes};

static bool generate(gen_settings *settings, error *err)
{
    gen_recipe *recipe = &settings->recipe;
    bool limited = recipe->frames || recipe->duration_ns;
    if (!settings->files.path) {
        return FAIL(err, "name a file to write, as in: tvpemu gen -o bars.s16");
    }
    if (!strcmp(settings->files.path, "-") && isatty(STDOUT_FILENO)) {
        return FAIL(err, "standard output is a terminal; pipe it, or name a file");
    }
    if (settings->endless && limited) {
        return FAIL(err, "--endless cannot go with --frames or --duration");
    }
    if (!settings->endless && !limited) {
        recipe->frames = USUAL_FRAMES;
    }
    settings->files.model = settings->chip.model;
    interrupt_catch();
    return gen_write_files(recipe, &settings->files, err);
}

static int run(void *settings, const arguments *args)
{
    (void)args;
    error err;
    if (!generate(settings, &err)) {
        return (int)error_report(&err);
    }
    return interrupt_requested() ? 128 + interrupt_requested() : STATUS_DONE;
}

const command gen_command = {
    .name = "gen",
    .usage = "-o FILE [options]",
    .summary = "write a test signal",
    .description = "Writes a standard television signal, or a seeded bad one. The same options "
                   "give the same samples on every machine, and suit every chip.",
    .options = &group,
    .settings_size = sizeof(gen_settings),
    .examples =
        (const command_example[]){
            {"PAL colour bars", "tvpemu gen --standard pal -o bars.s16"},
            {"A zone plate for ld-decode's tools", "tvpemu gen --pattern zoneplate -o plate.tbc"},
            {"A worn tape, whose level falls after 400 ms",
             "tvpemu gen --noise 36 --jitter 40 --head-switch 3 --level 0.6@400ms -o tape.s16"},
            {0},
        },
    .run = run,
};
