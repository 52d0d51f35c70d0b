#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tools/bridge/linux/embedded.h"
#include "tools/bridge/linux/server.h"
#include "tools/cli/command.h"
#include "tools/cli/live_options.h"
#include "util/number.h"

#define DEFAULT_PATIENCE_NS UINT64_C(30000000000)

typedef struct {
    linux_options guest;
    bool print_dts;
    live_options live;
} linux_settings;

static bool take_patience(void *target, const char *value, error *err)
{
    enum { LEAST_NS = 1000000000 };
    return parse_duration(value, target, err) &&
           (*(uint64_t *)target >= LEAST_NS || FAIL(err, "give at least 1s"));
}

static int print_tree(const char *chip)
{
    error err;
    embedded_file tree;
    const tvpemu_board_options options = {
        .size = sizeof options,
        .flags = TVPEMU_BOARD_NO_ENVIRONMENT | TVPEMU_BOARD_COLD,
        .settings = (const tvpemu_setting[]){{chip ? "chip" : NULL, chip}, {0}}};
    tvpemu_board *board = tvpemu_board_open(&options, err.text, sizeof err.text);
    const bool found = board && embedded_tree(tvpemu_board_model(board), &tree, &err);
    tvpemu_board_close(board);
    if (!found) {
        return (int)error_report(&err);
    }
    if (fputs(tree.text, stdout) < 0 || fflush(stdout) != 0) {
        error_set(&err, "cannot write the tree: %s", strerror(errno));
        return (int)error_report(&err);
    }
    return STATUS_DONE;
}

static bool fill_in_defaults(linux_options *guest, const char *input, error *err)
{
    const bool signal_on_stdin = input && strcmp(input, "-") == 0;
    if (!guest->parts.script && !isatty(STDIN_FILENO)) {
        guest->parts.script = "-";
    }
    if (signal_on_stdin && (!guest->parts.script || strcmp(guest->parts.script, "-") == 0)) {
        return FAIL(err, "standard input cannot be both the signal and the guest's commands; give "
                         "--script FILE");
    }
    guest->patience_ns = guest->patience_ns ? guest->patience_ns : DEFAULT_PATIENCE_NS;
    guest->return_to = guest->return_to ? guest->return_to : ".";
    struct stat info;
    return (stat(guest->return_to, &info) == 0 ? S_ISDIR(info.st_mode)
                                               : mkdir(guest->return_to, 0777) == 0) ||
           FAIL(err, "--return-to: %s is not a folder, and cannot be made one", guest->return_to);
}

static int run(void *options, const arguments *args)
{
    linux_settings *settings = options;
    error err;
    if (settings->print_dts) {
        return print_tree(rig_setting(&settings->live.rig, "chip"));
    }
    const char *input = args->operands.count ? args->operands.items[0] : NULL;
    settings->live.rig.board.flags |= TVPEMU_BOARD_STREAMS;
    settings->live.rig.board.composite_route = embedded_usual_route(rig_model(&settings->live.rig));
    control *controls = NULL;
    tvpemu_board *board = fill_in_defaults(&settings->guest, input, &err)
                              ? live_open(&settings->live, args, &controls, &err)
                              : NULL;
    const int status =
        board ? linux_run(board, controls, &settings->guest) : (int)error_report(&err);
    control_close(controls);
    return status;
}

#define AT(member) offsetof(linux_settings, member)

static const option_row rows[] = {
    {"script", "FILE", "run this in the guest, and exit with its status (default: a shell)",
     option_text, AT(guest.parts.script), 0},
    {"module", "FILE.ko|FOLDER",
     "load this driver, or build it from source, in place of the stock "
     "one; repeatable",
     option_append, AT(guest.parts.modules), 0},
    {"dts", "FILE", "the board's device tree (default: the chip's own)", option_text,
     AT(guest.parts.dts), 0},
    {"print-dts", NULL, "print the chip's own tree, to start from, and boot nothing", option_flag,
     AT(print_dts), 0},
    {"kernel", "PATH", "an arm64 kernel: its build folder, a .deb, or the name of one of Debian's",
     option_text, AT(guest.parts.kernel), 0},
    {"copy", "PATH", "copy this file or folder into the guest's /host; repeatable", option_append,
     AT(guest.parts.copies), 0},
    {"return-to", "FOLDER", "where the files that the guest writes in /host go (default: here)",
     option_text, AT(guest.return_to), 0},
    {"no-probe", NULL, "leave it to the script to load the driver", option_flag,
     AT(guest.parts.no_probe), 0},
    {"hang-after", "TIME",
     "give up on a script with no output or frame for this long (default 30s)", take_patience,
     AT(guest.patience_ns), 0},
    {"cache", "FOLDER", "where downloads and builds are kept (default ~/.cache/tvpemu/linux)",
     option_text, AT(guest.parts.cache), 0},
    {0},
};

const command linux_command = {
    .name = "linux",
    .usage = "[INPUT] [options] [--dts FILE] [--module FILE.ko|FOLDER] [--script FILE]",
    .summary = "boot Linux on a device-tree board that carries the chip",
    .description =
        "Boots an arm64 guest under QEMU, with the chip on an I2C bus, its reset, power-down and "
        "interrupt pins on GPIOs, and its video port on a V4L2 bridge. The guest owns time, so a "
        "script gives the same accesses and frames on every run.\n"
        "The first run fetches Debian's kernel and tools into a cache. It installs nothing, and "
        "needs no root. The guest has v4l2-ctl, v4l2-compliance, media-ctl, the i2c-tools and "
        "BusyBox, and 'control LINE' for faults. Its kernel can reach your files, so load only "
        "modules that you trust.",
    .options = &(const option_group){"Guest", rows,
                                     (const option_include[]){
                                         {.group = &live_group, .offset = AT(live)}, {0}}},
    .settings_size = sizeof(linux_settings),
    .examples =
        (const command_example[]){
            {"Get a shell beside the stock driver", "tvpemu linux --gen '--standard pal'"},
            {"Build your driver, and test it on your tree",
             "tvpemu linux --gen '--standard pal' --module driver --dts board.dts --script "
             "test.sh"},
            {0},
        },
    .max_operands = 1,
    .run = run,
};
