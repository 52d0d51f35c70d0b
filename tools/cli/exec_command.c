#include <string.h>

#include "tools/bridge/exec/exec.h"
#include "tools/cli/command.h"
#include "tools/cli/live_options.h"
#include "util/number.h"

enum { USUAL_BUS = 1, MAX_NUMBER = 0xFFFFF };

typedef struct {
    bool given;
    uint64_t value;
} device_number;

typedef struct {
    device_number bus;
    device_number gpio_chip;
    bool lines_given;
    uint32_t lines[GPIO_WIRES];
    live_options live;
} exec_settings;

static bool take_number(void *target, const char *value, error *err)
{
    device_number *number = target;
    number->given = true;
    return parse_count(value, 0, MAX_NUMBER, &number->value, err);
}

static bool take_lines(void *target, const char *value, error *err)
{
    exec_settings *settings = target;
    uint32_t *lines = settings->lines;
    for (unsigned i = 0; i < GPIO_WIRES; i++) {
        const size_t length = strcspn(value, ",");
        char word[32];
        uint64_t line = 0;
        snprintf(word, sizeof word, "%.*s", (int)length, value);
        if ((value[length] == ',') != (i + 1 < GPIO_WIRES)) {
            return FAIL(err, "give the lines of RESETB, PDN and INTREQ, as in 17,27,22");
        }
        if (!parse_count(word, 0, GPIO_MAX_LINES - 1, &line, err)) {
            return false;
        }
        lines[i] = (uint32_t)line;
        value += length + 1;
    }
    settings->lines_given = true;
    return (lines[0] != lines[1] && lines[1] != lines[2] && lines[0] != lines[2]) ||
           FAIL(err, "give each of the three pins a line of its own");
}

#ifdef HAVE_SECCOMP

static device_numbers numbers_of(const exec_settings *settings)
{
    device_numbers numbers = {
        .bus = settings->bus.given ? (unsigned)settings->bus.value : USUAL_BUS,
        .gpio_chip =
            settings->gpio_chip.given ? (unsigned)settings->gpio_chip.value : tree_free_gpio_chip(),
    };
    for (unsigned i = 0; i < GPIO_WIRES; i++) {
        numbers.gpio_offsets[i] = settings->lines_given ? settings->lines[i] : i;
    }
    return numbers;
}

static int run_on_board(exec_settings *settings, const arguments *args, exec_parts *parts)
{
    error err;
    settings->live.rig.board.open_fifo = fifos_open;
    settings->live.rig.board.user = (void *)&parts->fifos;
    parts->clock.board = live_open(&settings->live, args, &parts->clock.control, &err);
    const int status = parts->clock.board ? exec_run(parts) : (int)error_report(&err);
    control_close(parts->clock.control);
    return status;
}

static int run(void *options, const arguments *args)
{
    error err;
    if (args->rest_count == 0) {
        error_set(&err, "give a command after --, as in: tvpemu exec -- i2cdetect -y 1");
        return (int)error_report(&err);
    }
    call_filter *filter = filter_create(&err);
    if (!filter) {
        return (int)error_report(&err);
    }
    program driver = {.words = args->rest,
                      .stdin_taken = args->operands.count && !strcmp(args->operands.items[0], "-")};
    exec_parts parts = {.numbers = numbers_of(options), .filter = filter, .command = &driver};
    const bool prepared = program_prepare(&driver, filter, &err);
    if (!prepared) {
        error_report(&err);
    }
    const int status = prepared ? run_on_board(options, args, &parts) : driver.status;
    program_close(&driver);
    fifos_close(parts.fifos);
    filter_destroy(filter);
    return status;
}

#else

static int run(void *options, const arguments *args)
{
    (void)options;
    (void)args;
    return report_left_out("exec", "libseccomp-dev");
}

#endif

static const option_row rows[] = {
    {"bus", "N", "put the chip on /dev/i2c-N (default 1)", take_number,
     offsetof(exec_settings, bus), 0},
    {"gpiochip", "N",
     "put RESETB, PDN and INTREQ on /dev/gpiochipN (default: the first that the machine lacks)",
     take_number, offsetof(exec_settings, gpio_chip), 0},
    {"gpio-lines", "A,B,C", "the lines of RESETB, PDN and INTREQ there (default 0,1,2)", take_lines,
     0, 0},
    {0},
};

const command exec_command = {
    .name = "exec",
    .usage = "[INPUT] [options] -- COMMAND [ARGUMENT...]",
    .summary = "run a program that sees the chip on /dev/i2c-N",
    .description =
        "Runs COMMAND with the chip, fresh from reset, on an I2C bus that only it and its "
        "children see, and its reset, power-down and interrupt pins on a GPIO chip. It needs no "
        "root and no kernel module. Emulated time follows the "
        "wall clock. The run ends with COMMAND, and has its exit status.",
    .options =
        &(const option_group){
            "Devices", rows,
            (const option_include[]){
                {.group = &live_group, .offset = offsetof(exec_settings, live)}, {0}}},
    .settings_size = sizeof(exec_settings),
    .examples =
        (const command_example[]){
            {"Read the chip's ID", "tvpemu exec -- i2ctransfer -y 1 w1@0x5c 0x80 r4"},
            {"Reset the chip by its pin", "tvpemu exec --gpiochip 9 -- gpioset gpiochip9 0=0"},
            {"Run a driver, and keep its picture and a script that replays it",
             "tvpemu exec bars.s16 --loop --bus 7 -o out.png --record run.i2c -- ./driver"},
            {0},
        },
    .max_operands = 1,
    .takes_rest = true,
    .run = run,
};
