#include "board/outputs/preview/preview.h"
#include "util/values.h"

#define VIEWS "picture|raster|waveform|vectorscope|registers"

static bool take_view(void *target, const char *text, error *err)
{
    preview_options *options = target;
    unsigned index;
    options->wanted = value_choice(text, VIEWS, &index, err);
    options->view = options->wanted ? index : VIEW_PICTURE;
    return options->wanted;
}

static bool take_hold(void *target, const char *text, error *err)
{
    (void)text;
    (void)err;
    preview_options *options = target;
    options->wanted = options->hold = true;
    return true;
}

static const option_row window_rows[] = {
    {"view", VIEWS, "open the window on this view", take_view, 0, 0},
    {"hold", NULL, "keep the window open at the end", take_hold, 0, 0},
    {0},
};

static const option_row rows[] = {
    {"preview", NULL, "show the pins in a window, in real time", option_flag,
     offsetof(preview_options, wanted), 0},
    {0},
};

static const option_include includes[] = {{.group = &preview_window_group}, {0}};

const option_group preview_window_group = {"Window", window_rows, NULL};
const option_group preview_group = {"Preview", rows, includes};
