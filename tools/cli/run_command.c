#include <string.h>

#include "tools/cli/command.h"
#include "tools/cli/rig.h"
#include "tools/real/run_device.h"

typedef struct {
    const char *device;
    rig_options rig;
} run_settings;

static int run_real(const run_settings *settings, const arguments *args)
{
    const rig_options *rig = &settings->rig;
    error err;
    for (size_t i = 0; i < rig->notes.count; i++) {
        const char *name = rig->notes.items[i].row->name;
        if (strcmp(name, "chip") != 0 && strcmp(name, "i2csel") != 0 &&
            strcmp(name, "trace") != 0 && strcmp(name, "quiet") != 0) {
            error_set(&err,
                      "--%s is for the emulated chip; a real one takes --chip, --i2csel, --trace "
                      "and --quiet",
                      name);
            return (int)error_report(&err);
        }
    }
    if (args->operands.count > 1) {
        error_set(&err, "a real chip cannot be given INPUT; connect the signal to its board");
        return (int)error_report(&err);
    }
    return run_on_device(&(device_run_options){.script = args->operands.items[0],
                                               .device = settings->device,
                                               .chip = rig_setting(rig, "chip"),
                                               .i2csel = rig_setting(rig, "i2csel"),
                                               .trace = rig_setting(rig, "trace") != NULL,
                                               .quiet = rig_setting(rig, "quiet") != NULL});
}

static int run(void *given, const arguments *args)
{
    run_settings *settings = given;
    if (settings->device) {
        return run_real(settings, args);
    }
    rig_options *options = &settings->rig;
    options->board.flags = TVPEMU_BOARD_PROGRESS;
    options->board.script = args->operands.items[0];
    error err;
    tvpemu_board *board =
        rig_open(options, args->operands.count > 1 ? args->operands.items[1] : NULL, &err);
    if (!board) {
        return (int)error_report(&err);
    }
    if (tvpemu_board_run_script(board) == TVPEMU_DONE && rig_setting(options, "frames") &&
        !tvpemu_board_stopped(board)) {
        tvpemu_board_warn(
            board, "the script ended before --frames was reached; a 'wait' at its end runs on");
    }
    return tvpemu_board_close(board);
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
        "waits. The others are at, compare, address, bus, i2c, drive, sense, reset, plug, unplug, "
        "fault and "
        "silence; scripts.md in the manual has them all.",
    .options =
        &(const option_group){
            "A real chip",
            (const option_row[]){{"device", "FILE",
                                  "run the script on a real chip on that bus, as /dev/i2c-N",
                                  option_text, offsetof(run_settings, device), 0},
                                 {0}},
            (const option_include[]){{.group = &rig_group, .offset = offsetof(run_settings, rig)},
                                     {0}}},
    .settings_size = sizeof(run_settings),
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
