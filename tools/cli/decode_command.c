#include "tools/cli/command.h"
#include "tools/cli/rig.h"

typedef struct {
    rig_options rig;
    bool vbi;
} decode_options;

static const option_group decode_group = {
    .title = "Data services",
    .rows =
        (const option_row[]){
            {"vbi", NULL,
             "set the slicer up, so that teletext, captions, time code and the rest come out as "
             "packets; a .t42 output implies it",
             option_flag, offsetof(decode_options, vbi), 0},
            {0},
        },
    .includes =
        (const option_include[]){{.group = &rig_group, .offset = offsetof(decode_options, rig)},
                                 {0}},
};

static int run(void *settings, const arguments *args)
{
    decode_options *options = settings;
    options->rig.board.flags =
        TVPEMU_BOARD_DECODE | TVPEMU_BOARD_PROGRESS | (options->vbi ? TVPEMU_BOARD_VBI : 0);
    error err;
    tvpemu_board *board =
        rig_open(&options->rig, args->operands.count ? args->operands.items[0] : NULL, &err);
    if (!board) {
        return (int)error_report(&err);
    }
    tvpemu_board_wait(board, UINT64_MAX);
    return tvpemu_board_close(board);
}

const command decode_command = {
    .name = "decode",
    .usage = "INPUT [options]",
    .summary = "decode a signal to BT.656, video or a picture",
    .description =
        "Resets the chip, enables its outputs, selects the input, applies --set, and runs to the "
        "end of INPUT. An input with no end runs for 50 frames unless --frames is given, or it "
        "goes only to a pipe or a window.\n"
        "Exits with 1 if the chip never locked, and then leaves existing outputs alone.",
    .options = &decode_group,
    .settings_size = sizeof(decode_options),
    .examples =
        (const command_example[]){
            {"Decode raw samples to the BT.656 bus and a picture",
             "tvpemu decode tape.u8 --rate 40M -o tape.656 -o tape.png"},
            {"Repeat a capture that is too short to lock on",
             "tvpemu decode short.tbc --loop --frames 25 -o short.y4m"},
            {"Slice the data services, and keep the teletext",
             "tvpemu decode tape.u8 --rate 40M --vbi -o tape.t42"},
            {"Try a register on a noisy test signal", "tvpemu decode --gen '--standard pal --noise "
                                                      "30' --frames 12 --set 0a=c0 -o vivid.png"},
            {0},
        },
    .max_operands = 1,
    .run = run,
};
