#include "board/signals/files/setup/channels.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "util/number.h"

enum { LIST_BYTES = TRACK_MAX_CHANNELS * (CHANNEL_NAME_BYTES + 8) };

static const char *list_channels(const recording *file, char list[LIST_BYTES])
{
    size_t length = 0;
    for (unsigned i = 0; i < file->samples.channels; i++) {
        const char *name = file->channel_names[i];
        length += (size_t)snprintf(list + length, LIST_BYTES - length, "%s%u%s%s", i ? ", " : "",
                                   i + 1, *name ? " " : "", name);
    }
    return list;
}

static bool find_channel(const recording *file, const char *word, unsigned *channel, error *err)
{
    uint64_t number;
    if (parse_count(word, 1, file->samples.channels, &number, err)) {
        *channel = (unsigned)number - 1;
        return true;
    }
    for (*channel = 0; *word && *channel < file->samples.channels; ++*channel) {
        if (strcasecmp(word, file->channel_names[*channel]) == 0) {
            return true;
        }
    }
    char list[LIST_BYTES];
    if (!file->format_stated) {
        return FAIL(err,
                    "%s: it has no channel '%.80s'; --channel takes %s, unless --interleave says "
                    "that there are more",
                    file->path, word, list_channels(file, list));
    }
    return FAIL(err, "%s: it has no channel '%.80s'; --channel takes %s", file->path, word,
                list_channels(file, list));
}

bool choose_channels(const recording *file, const char *words, channel_choice *choice, error *err)
{
    char text[LIST_BYTES];
    if (!words && file->samples.channels > 1) {
        return FAIL(err,
                    "%s: it has %u channels (%s). Which is the video? Give --channel 1 or "
                    "--channel 2, or --channel 1,2 for Y and C",
                    file->path, file->samples.channels, list_channels(file, text));
    }
    snprintf(text, sizeof text, "%s", words ? words : "1");
    choice->count = 0;
    for (char *rest = text, *word; (word = strsep(&rest, ","));) {
        if (choice->count == SOURCE_MAX_WIRES) {
            return FAIL(err, "--channel takes at most three: Y, Pb and Pr");
        }
        if (!find_channel(file, text_trim(word), &choice->channel[choice->count++], err)) {
            return false;
        }
    }
    return true;
}
