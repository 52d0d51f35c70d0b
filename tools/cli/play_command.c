#include <unistd.h>

#include "board/outputs/preview/preview.h"
#include "tools/cli/command.h"
#include "util/interrupt.h"

typedef struct {
    bool loop;
    preview_options window;
} play_settings;

static const option_row rows[] = {
    {"loop", NULL, "start again at the end", option_flag, offsetof(play_settings, loop), 0},
    {0},
};

static const option_include includes[] = {
    {.group = &preview_window_group, .offset = offsetof(play_settings, window)},
    {0},
};

static const option_group group = {"Playing", rows, includes};

static int run(void *settings, const arguments *args)
{
    play_settings *chosen = settings;
    chosen->window.hold |= isatty(STDERR_FILENO);
    error err;
    interrupt_catch();
    return preview_play(args->operands.items[0], &chosen->window, chosen->loop,
                        warnings_on_stderr(), &err)
               ? STATUS_DONE
               : (int)error_report(&err);
}

const command play_command = {
    .name = "play",
    .usage = "STREAM [options]",
    .summary = "show a BT.656 file in the preview window",
    .description = "Plays a .656 file, or '-' for standard input, in real time. The window lists "
                   "its keys. Started from a terminal, it stays open at the end.",
    .options = &group,
    .settings_size = sizeof(play_settings),
    .examples =
        (const command_example[]){
            {"Look at a board's capture", "tvpemu play board.656 --loop --view raster"},
            {0},
        },
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
