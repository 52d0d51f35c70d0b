#include "board/session/names.h"
#include "tools/cli/command.h"
#include "tools/real/inquiry.h"
#include "tools/real/survey.h"
#include "util/interrupt.h"
#include "util/number.h"
#include "util/outfile.h"

enum { STATUS_SIGNALLED = 128 };

typedef struct {
    chip_link link;
    uint64_t strap;
    const char *recipe;
    const char *output;
    bool list;
} survey_settings;

static bool take_model(void *target, const char *value, error *err)
{
    return find_model(value, target, err);
}

static bool take_level(void *target, const char *value, error *err)
{
    return parse_count(value, 0, 1, target, err);
}

/* A chip with another ROM is accepted: its answers are the most wanted. */
static bool survey_device(survey_settings *settings, error *err)
{
    chip_link *link = &settings->link;
    const uint8_t address = tvpemu_describe(link->model)->i2c_address[settings->strap];
    if (!link_open_device(link, err) || !link_use_address(link, address, err) ||
        !inquiry_check_id(link, true, err)) {
        return false;
    }
    interrupt_catch();
    file_set *files = file_set_create(err);
    outfile *report =
        files ? file_set_open(files, settings->output ? settings->output : "-", err) : NULL;
    const bool ok = report && survey_run(link, settings->recipe, outfile_stream(report), err) &&
                    file_set_commit(files, err);
    file_set_destroy(files);
    return ok;
}

static int run(void *options, const arguments *args)
{
    survey_settings *settings = options;
    error err;
    (void)args;
    if (settings->list) {
        survey_list(stdout, settings->link.model);
        return STATUS_DONE;
    }
    if (!settings->link.path) {
        error_set(&err, "give the chip's bus, as in: tvpemu survey --device /dev/i2c-1");
        return (int)error_report(&err);
    }
    const int status = survey_device(settings, &err) ? STATUS_DONE : (int)error_report(&err);
    link_close_device(&settings->link);
    return interrupt_requested() ? STATUS_SIGNALLED + interrupt_requested() : status;
}

#define AT(member) offsetof(survey_settings, member)

static const option_row rows[] = {
    {"device", "FILE", "the bus that the real chip is on, as /dev/i2c-N", option_text,
     AT(link.path), 0},
    {"chip", "NAME", "which chip it is (default tvp5150am1)", take_model, AT(link.model), 0},
    {"i2csel", "0|1", "its address strap (default 0)", take_level, AT(strap), 0},
    {"gen", "RECIPE", "the signal on its selected input, in the options of gen; lock times need it",
     option_text, AT(recipe), 0},
    {"output", "FILE", "write the report there, and not to standard output", option_text,
     AT(output), 'o'},
    {"list", NULL, "only print the scripts that would be run", option_flag, AT(list), 0},
    {0},
};

const command survey_command = {
    .name = "survey",
    .usage = "--device /dev/i2c-N [options]",
    .summary = "ask a real chip what the datasheets leave open",
    .description =
        "Asks a real chip and the model the same questions, about reserved registers, bursts, lock "
        "times and restarts, and writes a report of where they differ. It checks the chip's ID "
        "first, and puts its settings back after each question. The picture is disturbed "
        "meanwhile.",
    .options = &(const option_group){"Survey", rows, NULL},
    .settings_size = sizeof(survey_settings),
    .examples =
        (const command_example[]){
            {"See what it would ask", "tvpemu survey --list"},
            {"Survey a chip that has a PAL source",
             "tvpemu survey --device /dev/i2c-1 --gen '--standard pal' -o survey.txt"},
            {0},
        },
    .run = run,
};
