#include "board/outputs/vbi/setup.h"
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

/* The slicer's RAM must be loaded before --set can turn a line on, so those writes come here. */
static bool start_vbi(session *owner, const tvpemu_write *sets, size_t count, error *err)
{
    if (!vbi_setup_attach(owner, err)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const tvpemu_result result = session_write(owner, sets[i].address, &sets[i].value, 1);
        if (result != TVPEMU_OK) {
            return FAIL(err, "--set %02x: %s", sets[i].address, tvpemu_result_text(result));
        }
    }
    return true;
}

static int run(void *settings, const arguments *args)
{
    decode_options *own = settings;
    rig_options *options = &own->rig;
    options->session.decoding = options->session.progress = true;
    error err;
    const char *input = args->operands.count ? args->operands.items[0] : NULL;
    if (!input && !options->session.recipe && !options->session.plugs.count) {
        error_set(&err, "decode needs an INPUT: a file, '-' for standard input, or --gen RECIPE");
        return (int)error_report(&err);
    }
    const bool vbi = own->vbi || outputs_need_vbi(&options->outputs);
    const size_t later_sets = vbi ? options->session.sets.count : 0;
    options->session.sets.count -= later_sets;
    session *owner = rig_open(options, input, &err);
    if (!owner) {
        return (int)error_report(&err);
    }
    if (vbi && !start_vbi(owner, options->session.sets.items, later_sets, &err)) {
        session_fail(owner, &err);
    }
    session_run_ns(owner, UINT64_MAX);
    return rig_close(owner, STATUS_DONE);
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
