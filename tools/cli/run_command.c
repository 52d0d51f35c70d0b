#include <stdlib.h>
#include <string.h>

#include "board/scripts/vectors/vector.h"
#include "tools/cli/command.h"
#include "tools/cli/rig.h"
#include "util/path.h"

static script *load(const char *path, session_options *options, error *err)
{
    text_reader *reader = text_open(path, err);
    if (!reader) {
        return NULL;
    }
    char *folder = path_folder(path);
    script *program = text_ends_with(path, VECTOR_EXTENSION)
                          ? vector_load_script(reader, folder, options, err)
                          : script_load(reader, NULL, folder, options, err);
    free(folder);
    text_close(reader);
    return program;
}

static int run(void *settings, const arguments *args)
{
    rig_options *options = settings;
    options->session.progress = true;
    const char *path = args->operands.items[0];
    const char *input = args->operands.count > 1 ? args->operands.items[1] : NULL;
    error err;
    if (input && !strcmp(input, "-") && !strcmp(path, "-")) {
        error_set(&err, "the script and INPUT cannot both be standard input");
        return (int)error_report(&err);
    }
    if (input && (text_ends_with(input, ".i2c") || text_ends_with(input, VECTOR_EXTENSION))) {
        error_set(&err, "%s is a script, not a signal; give one script and then INPUT", input);
        return (int)error_report(&err);
    }
    const bool limited = options->session.frames;
    script *program = load(path, &options->session, &err);
    session *owner = program ? rig_open_for(options, input, program, &err) : NULL;
    if (!owner) {
        script_free(program);
        return (int)error_report(&err);
    }
    const exit_status status = script_run(program, owner, NULL, &err);
    script_free(program);
    if (status == STATUS_BAD_INPUT) {
        session_fail(owner, &err);
    } else if (status) {
        session_complain(owner, &err);
    } else if (limited && !session_stopped(owner)) {
        warn_user("the script ended before --frames was reached; a 'wait' at its end runs on");
    }
    return rig_close(owner, status);
}

const command run_command = {
    .name = "run",
    .usage = "SCRIPT [INPUT] [options]",
    .summary = "run a script of I2C transfers against the chip",
    .description =
        "Resets the chip, and then does only what SCRIPT says; '-' reads it from standard input. "
        "The whole script is checked first. Exits with 1 at the first check that fails.\n"
        "A script has one command a line, with numbers in hex: 'w 03 09' writes, 'r 80 4' reads, "
        "'expect 88 0e/0e' compares under a mask, 'until 88 0e/0e 300ms' polls, and 'wait 20ms' "
        "waits. The others are address, bus, i2c, drive, sense, reset, plug, unplug, fault and "
        "silence; scripts.md in the manual has them all.",
    .options = &rig_group,
    .settings_size = sizeof(rig_options),
    .examples =
        (const command_example[]){
            {"Read the chip's ID", "echo 'r 80 4' | tvpemu run -"},
            {"Test a driver's set-up against the datasheet, and see its picture",
             "tvpemu run setup.i2c --gen '--standard pal' --strict --trace -o result.png"},
            {"See the transfers in a logic analyser",
             "tvpemu run setup.i2c --vcd-pins SCL,SDA -o bus.vcd"},
            {0},
        },
    .min_operands = 1,
    .max_operands = 2,
    .run = run,
};
