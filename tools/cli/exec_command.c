#include <string.h>

#include "tools/bridge/exec/exec.h"
#include "tools/cli/command.h"
#include "tools/cli/live_options.h"
#include "util/number.h"
#include "util/outfile.h"

enum { USUAL_BUS = 1, MAX_BUS = 0xFFFFF };

typedef struct {
    bool bus_given;
    uint64_t bus;
    live_options live;
} exec_settings;

static bool take_bus(void *target, const char *value, error *err)
{
    exec_settings *settings = target;
    settings->bus_given = true;
    return parse_count(value, 0, MAX_BUS, &settings->bus, err);
}

#ifdef HAVE_UMOCKDEV

static int run(void *options, const arguments *args)
{
    exec_settings *settings = options;
    error err;
    if (args->rest_count == 0) {
        error_set(&err, "give a command after --, as in: tvpemu exec -- i2cdetect -y 1");
        return (int)error_report(&err);
    }
    program driver = {.words = args->rest,
                      .stdin_taken = args->operands.count && !strcmp(args->operands.items[0], "-")};
    if (!program_check(&driver, &err)) {
        error_report(&err);
        return driver.status;
    }
    i2c_device *device =
        device_open(settings->bus_given ? (unsigned)settings->bus : USUAL_BUS, &err);
    control *controls = NULL;
    session *owner = device ? live_options_open(&settings->live, args, &controls, &err) : NULL;
    driver.stdout_taken = owner && tvpemu_board_holds_stdout(session_host(owner));
    const int status = owner ? exec_run(owner, controls, device, &driver) : (int)error_report(&err);
    control_close(controls);
    device_close(device);
    return status;
}

#else

static int run(void *options, const arguments *args)
{
    (void)options;
    (void)args;
    return report_left_out("exec", "libumockdev-dev and umockdev");
}

#endif

static const option_row rows[] = {
    {"bus", "N", "put the chip on /dev/i2c-N (default 1)", take_bus, 0, 0},
    {0},
};

const command exec_command = {
    .name = "exec",
    .usage = "[INPUT] [options] -- COMMAND [ARGUMENT...]",
    .summary = "run a program that sees the chip on /dev/i2c-N",
    .description =
        "Runs COMMAND with the chip, fresh from reset, on an I2C bus that only it and its "
        "children see. It needs no root and no kernel module. Emulated time follows the "
        "wall clock. The run ends with COMMAND, and has its exit status.",
    .options =
        &(const option_group){
            "Bus", rows,
            (const option_include[]){
                {.group = &live_group, .offset = offsetof(exec_settings, live)}, {0}}},
    .settings_size = sizeof(exec_settings),
    .examples =
        (const command_example[]){
            {"Read the chip's ID", "tvpemu exec -- i2ctransfer -y 1 w1@0x5c 0x80 r4"},
            {"Run a driver, and keep its picture and a script that replays it",
             "tvpemu exec bars.s16 --loop --bus 7 -o out.png --record run.i2c -- ./driver"},
            {0},
        },
    .max_operands = 1,
    .takes_rest = true,
    .run = run,
};
