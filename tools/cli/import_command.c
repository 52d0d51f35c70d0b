#include "board/session/names.h"
#include "tools/cli/command.h"
#include "tools/import/import.h"
#include "util/number.h"
#include "util/outfile.h"

typedef struct {
    import_options import;
    const char *output;
} import_settings;

static bool take_chip(void *target, const char *value, error *err)
{
    return find_model(value, target, err);
}

static bool take_strap(void *target, const char *value, error *err)
{
    import_options *options = target;
    uint64_t level = 0;
    options->strap_given = parse_count(value, 0, 1, &level, err);
    options->i2csel = level;
    return options->strap_given;
}

static bool take_rate(void *target, const char *value, error *err)
{
    return parse_rate(value, target, err);
}

static bool take_adapter(void *target, const char *value, error *err)
{
    import_options *options = target;
    options->adapter_given = true;
    return parse_count(value, 0, INT32_MAX, &options->adapter, err);
}

static bool import_file(const import_settings *settings, const char *path, file_set *files,
                        error *err)
{
    text_reader *reader = text_open(path, err);
    outfile *script = reader && file_set_protect(files, path, err)
                          ? file_set_open(files, settings->output ? settings->output : "-", err)
                          : NULL;
    const bool imported =
        script && import_capture(reader, &settings->import, outfile_stream(script), stderr, err);
    text_close(reader);
    return imported && file_set_commit(files, err);
}

static int run(void *settings, const arguments *args)
{
    error err;
    file_set *files = file_set_create(&err);
    const bool ok = files && import_file(settings, args->operands.items[0], files, &err);
    file_set_destroy(files);
    return ok ? STATUS_DONE : (int)error_report(&err);
}

#define AT(member) offsetof(import_settings, import.member)

static const option_row rows[] = {
    {"output", "FILE", "write the script there, and not to standard output", option_text,
     offsetof(import_settings, output), 'o'},
    {"chip", "NAME", "the chip on the captured bus (default tvp5150am1)", take_chip, AT(model), 0},
    {"i2csel", "0|1", "its address strap (default: whichever address answers first)", take_strap, 0,
     0},
    {"cold", NULL, "the capture starts as the chip is powered on", option_flag, AT(cold), 0},
    {"scl", "NAME", "the wire that is SCL, if its name does not say so", option_text, AT(scl), 0},
    {"sda", "NAME", "the wire that is SDA", option_text, AT(sda), 0},
    {"rate", "HZ", "the sample rate of sigrok's sample numbers", take_rate, AT(sample_rate_hz), 0},
    {"bus", "N",
     "the adapter i2c-N in a kernel's trace (default: the first with the chip's address)",
     take_adapter, 0, 0},
    {0},
};

const command import_command = {
    .name = "import",
    .usage = "CAPTURE [options]",
    .summary = "turn a capture of a real I2C bus into a script",
    .description =
        "Reads a VCD of SCL and SDA, sigrok-cli's I2C annotations, a Saleae export or Linux's i2c "
        "trace events; '-' is standard input. Writes the chip's transfers as a script with their "
        "timing, and counts those for other devices. Running the script gives the findings and the "
        "verdict, and lists each read in which the real chip and the model disagree.",
    .options = &(const option_group){"Capture", rows, NULL},
    .settings_size = sizeof(import_settings),
    .examples =
        (const command_example[]){
            {"See why a real board has no picture",
             "tvpemu import bus.vcd | tvpemu run - --gen '--standard pal'"},
            {0},
        },
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
