/* What takes the preview's place in a build without its libraries. */
#include "board/outputs/preview/preview.h"

static bool refuse(error *err)
{
    return FAIL(err, "this tvpemu was built without SDL2 and cairo, so it has no preview; run "
                     "'make deps all' to add it, or write the picture with -o picture.png");
}

bool preview_attach(session *owner, const preview_options *options, bool paced, error *err)
{
    (void)owner;
    (void)paced;
    return !options->wanted || refuse(err);
}

bool preview_play(const char *path, const preview_options *options, bool loop,
                  warning_sink warnings, error *err)
{
    (void)path;
    (void)options;
    (void)loop;
    (void)warnings;
    return refuse(err);
}
