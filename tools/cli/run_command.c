#include "tools/cli/command.h"
#include "tools/cli/rig.h"

static int run(void *settings, const arguments *args)
{
    rig_options *options = settings;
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
