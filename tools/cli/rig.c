#include "tools/cli/rig.h"

#include <unistd.h>

#include "board/session/names.h"
#include "util/interrupt.h"

enum { SIGNAL_STATUS_BASE = 128 };

const option_group rig_group = {
    .includes =
        (const option_include[]){
            {.group = &output_group, .offset = offsetof(rig_options, outputs)},
            {.group = &preview_group, .offset = offsetof(rig_options, preview)},
            {.group = &session_group, .offset = offsetof(rig_options, session)},
            {0},
        },
};

/* INPUT or --gen; *signal stays NULL if there is neither. */
static bool first_signal(const session_options *options, const char *input, plug **signal,
                         error *err)
{
    const tvpemu_model model = options->chip.model;
    unsigned index = 0;
    if (input && options->recipe) {
        return FAIL(err, "give INPUT or --gen, not both; --plug adds a second signal");
    }
    if (!input && options->input.count) {
        return FAIL(err, "--%s says how to read INPUT, and there is none%s",
                    options->input.items[0].row->name,
                    options->recipe ? "; the generator's options go in the quotes of --gen" : "");
    }
    if (options->input_name && !find_input(model, options->input_name, &index, err)) {
        error_prefix(err, "--input");
        return false;
    }
    if (!input && !options->recipe) {
        return !options->input_name ||
               FAIL(err, "--input says where INPUT or --gen goes, and there is neither");
    }
    *signal = input ? plug_of_file(model, input, &options->input, err)
                    : plug_parse_text(model, "gen", options->recipe, err);
    if (*signal) {
        (*signal)->named = options->input_name != NULL;
        (*signal)->input = index;
    } else if (!input) {
        error_prefix(err, "--gen");
    }
    return *signal != NULL;
}

static bool plug_signals(session *owner, const session_options *options, const char *input,
                         script *program, error *err)
{
    plug *first = NULL;
    if (!first_signal(options, input, &first, err) ||
        (program ? !script_plug_inputs(program, owner, first, err)
                 : first && !session_plug(owner, first, err))) {
        return false;
    }
    for (size_t i = 0; i < options->plugs.count; i++) {
        plug *signal = plug_parse_text(options->chip.model, "", options->plugs.items[i], err);
        if (!signal || !session_plug(owner, signal, err)) {
            error_prefix(err, "--plug");
            return false;
        }
    }
    return true;
}

static bool attach_watchers(session *owner, const rig_options *options, error *err)
{
    /* Someone who is only looking keeps the last picture, unless they set a length. */
    preview_options preview = options->preview;
    preview.hold |= options->session.decoding && !options->session.frames &&
                    !options->outputs.paths.count && isatty(STDERR_FILENO);
    return outputs_attach(owner, &options->outputs, err) &&
           preview_attach(owner, &preview, options->paced, err);
}

session *rig_open_for(const rig_options *options, const char *input, script *program, error *err)
{
    session *owner = session_create(&options->session, err);
    if (!owner) {
        return NULL;
    }
    if (plug_signals(owner, &options->session, input, program, err)) {
        interrupt_catch();
        if (attach_watchers(owner, options, err) && session_start(owner, err)) {
            return owner;
        }
    }
    session_abandon(owner);
    return NULL;
}

session *rig_open(const rig_options *options, const char *input, error *err)
{
    return rig_open_for(options, input, NULL, err);
}

int rig_close(session *owner, exit_status status)
{
    status = session_close(owner, status);
    return !status && interrupt_requested() ? SIGNAL_STATUS_BASE + interrupt_requested()
                                            : (int)status;
}
