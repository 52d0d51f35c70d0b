#include "tools/bridge/socket.h"
#include "tools/bridge/usb/server.h"
#include "tools/cli/command.h"
#include "tools/cli/live_options.h"

typedef struct {
    const char *socket_path;
    bool stay;
    live_options live;
} usb_settings;

#ifdef HAVE_USBREDIR

enum { STICK_COMPOSITE_ROUTE = 1 }; /* AIP1B */

static int run(void *options, const arguments *args)
{
    usb_settings *settings = options;
    error err;
    if (!settings->socket_path) {
        error_set(&err, "name a socket for QEMU to connect to, as in: --socket stick.sock");
        return (int)error_report(&err);
    }
    settings->live.rig.board.flags |= TVPEMU_BOARD_STREAMS;
    settings->live.rig.board.composite_route = STICK_COMPOSITE_ROUTE;
    const int listener = socket_listen(settings->socket_path, &err);
    control *controls = NULL;
    tvpemu_board *board = listener >= 0 ? live_open(&settings->live, args, &controls, &err) : NULL;
    const int status =
        board ? (int)usb_run(board, controls, listener, settings->stay) : (int)error_report(&err);
    tvpemu_board_close(board);
    control_close(controls);
    socket_unlisten(listener, settings->socket_path);
    return status;
}

#else

static int run(void *options, const arguments *args)
{
    (void)options;
    (void)args;
    return report_left_out("usb", "libusbredirparser-dev");
}

#endif

#define AT(member) offsetof(usb_settings, member)

static const option_row rows[] = {
    {"socket", "PATH", "the UNIX socket to make, for QEMU's usb-redir device", option_text,
     AT(socket_path), 0},
    {"stay", NULL, "when the guest goes, wait for another instead of ending", option_flag, AT(stay),
     0},
    {0},
};

const command usb_command = {
    .name = "usb",
    .usage = "[INPUT] [options] --socket PATH",
    .summary = "be a USB capture stick for QEMU",
    .description =
        "Puts the chip behind an EM2860 USB bridge, so that a guest's own em28xx and tvp5150 "
        "drivers "
        "run it. INPUT goes to the stick's composite input. Emulated time follows the wall clock, "
        "and waits for a guest that is slow to take its video. The run ends when the guest does.\n"
        "Give QEMU: -device qemu-xhci -chardev socket,id=stick,path=PATH -device "
        "usb-redir,chardev=stick",
    .options = &(const option_group){"Stick", rows,
                                     (const option_include[]){
                                         {.group = &live_group, .offset = AT(live)}, {0}}},
    .settings_size = sizeof(usb_settings),
    .examples =
        (const command_example[]){
            {"Show a guest PAL bars, and trace what its driver does",
             "tvpemu usb --gen '--standard pal' --socket stick.sock --trace"},
            {0},
        },
    .max_operands = 1,
    .run = run,
};
