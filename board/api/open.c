/* A board's beginning and end. */
#include <signal.h>
#include <unistd.h>

#include "board/api/board.h"
#include "board/api/sized.h"
#include "board/outputs/vbi/setup.h"
#include "board/scripts/vectors/vector.h"
#include "board/session/names.h"
#include "util/interrupt.h"
#include "util/memory.h"

enum { SIGNAL_STATUS_BASE = 128 };

_Static_assert((int)TVPEMU_CHECK_FAILED == STATUS_CHECK_FAILED &&
                   (int)TVPEMU_BAD_INPUT == STATUS_BAD_INPUT &&
                   sizeof(error) == TVPEMU_MESSAGE_BYTES,
               "the public header follows util/error.h");

/* The signal that is there from power-on: INPUT, --gen or the host's. Its `size` is 0 if none. */
static bool choose_source(const board_options *options, const tvpemu_source *hosts,
                          tvpemu_source *chosen, error *err)
{
    if (!IMPORT_SIZED(tvpemu_source, chosen, hosts, err)) {
        return false;
    }
    if (options->input && options->recipe) {
        return FAIL(err, "give INPUT or --gen, not both; --plug adds a second signal");
    }
    if (options->replaces_source) {
        *chosen = (tvpemu_source){
            .size = sizeof *chosen, .path = options->input, .recipe = options->recipe};
    }
    if (!chosen->path && options->reading.count) {
        return FAIL(err, "--%s says how to read INPUT, and there is none%s",
                    options->reading.items[0].row->name,
                    options->recipe ? "; the generator's options go in the quotes of --gen" : "");
    }
    unsigned index = 0;
    if (options->input_name &&
        !find_input(options->session.chip.model, options->input_name, &index, err)) {
        error_prefix(err, "--input");
        return false;
    }
    chosen->input = options->input_name ? options->input_name : chosen->input;
    return chosen->size || !options->input_name ||
           FAIL(err, "--input says where INPUT or --gen goes, and there is neither");
}

static bool plug_first(tvpemu_board *self, const tvpemu_source *hosts, error *err)
{
    const board_options *options = &self->options;
    tvpemu_source chosen;
    if (!choose_source(options, hosts, &chosen, err)) {
        return false;
    }
    plug *first = chosen.size
                      ? plug_of_source(options->session.chip.model, &chosen, &options->reading, err)
                      : NULL;
    if (chosen.size && !first) {
        if (options->recipe) {
            error_prefix(err, "--gen");
        }
        return false;
    }
    return self->program ? script_plug_inputs(self->program, self->core, first, err)
                         : !first || session_plug(self->core, first, err);
}

static bool plug_others(tvpemu_board *self, error *err)
{
    const board_options *options = &self->options;
    for (size_t i = 0; i < options->plugs.count; i++) {
        plug *signal = plug_parse_text(options->session.chip.model, options->plugs.items[i], err);
        if (!signal || !session_plug(self->core, signal, err)) {
            error_prefix(err, "--plug");
            return false;
        }
    }
    return true;
}

static bool attach_outputs(tvpemu_board *self, error *err)
{
    const board_options *options = &self->options;
    /* Someone who is only looking keeps the last picture, unless they set a length. */
    preview_options preview = options->preview;
    preview.hold |= options->session.decoding && !options->session.frames &&
                    !options->outputs.paths.count && isatty(STDERR_FILENO);
    return outputs_attach(self->core, &options->outputs, err) &&
           preview_attach(self->core, &preview, self->flags & TVPEMU_BOARD_PACED, err);
}

static void catch_signals(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    interrupt_catch();
}

static bool start(tvpemu_board *self, error *err)
{
    const board_options *options = &self->options;
    const bool vbi = self->flags & TVPEMU_BOARD_VBI ||
                     (options->session.decoding && outputs_need_vbi(&options->outputs));
    /* The slicer's RAM must be loaded before --set can turn a line on. */
    return session_start(self->core, err) && (!vbi || vbi_setup_attach(self->core, err)) &&
           session_write_sets(self->core, err);
}

static bool load_script(tvpemu_board *self, const char *path, error *err)
{
    const char *input = self->options.input;
    if (input && !strcmp(input, "-") && !strcmp(path, "-")) {
        return FAIL(err, "the script and INPUT cannot both be standard input");
    }
    if (input && (text_ends_with(input, ".i2c") || text_ends_with(input, VECTOR_EXTENSION))) {
        return FAIL(err, "%s is a script, not a signal; give one script and then INPUT", input);
    }
    self->program = vector_or_script_load(path, &self->options.session, err);
    return self->program != NULL;
}

static bool set_up(tvpemu_board *self, const tvpemu_board_options *given, error *err)
{
    session_options *options = &self->options.session;
    const bool speaks =
        given->message || given->flags & TVPEMU_BOARD_PRINT || options_of_environment(given);
    self->flags = given->flags;
    options->voice = self->voice = speaks ? console_create(given->message, given->user, err) : NULL;
    options->files = self->files = !speaks || self->voice ? file_set_create(err) : NULL;
    if (!self->files || !board_options_gather(&self->options, given, err)) {
        return false;
    }
    if (options->decoding && !given->source && !self->options.replaces_source &&
        !self->options.plugs.count) {
        return FAIL(err, "decode needs an INPUT: a file, '-' for standard input, or --gen RECIPE");
    }
    file_set_open_fifos_with(self->files, given->open_fifo, given->user);
    if (given->script && !load_script(self, given->script, err)) {
        return false;
    }
    self->core = session_create(options, err);
    if (!self->core || !plug_first(self, given->source, err) || !plug_others(self, err)) {
        return false;
    }
    /* Until here there is no file to keep whole, and Ctrl-C may end a wait for an input. */
    if (self->flags & TVPEMU_BOARD_CATCH_SIGNALS) {
        catch_signals();
    }
    return attach_outputs(self, err) && start(self, err);
}

static void destroy(tvpemu_board *self)
{
    session_destroy(self->core);
    script_free(self->program);
    file_set_destroy(self->files);
    console_destroy(self->voice);
    free(self->frames);
    free(self->packets);
    free(self->printed);
    board_options_free(&self->options);
    free(self);
}

tvpemu_board *tvpemu_board_open(const tvpemu_board_options *options, char *why, size_t why_size)
{
    error err;
    tvpemu_board_options given;
    tvpemu_board *self = IMPORT_SIZED(tvpemu_board_options, &given, options, &err)
                             ? allocate(sizeof *self, &err)
                             : NULL;
    if (self && set_up(self, &given, &err)) {
        return self;
    }
    if (why) {
        snprintf(why, why_size, "%s", err.text);
    } else if (self) {
        console_error(self->voice, &err);
    }
    if (self) {
        destroy(self);
    }
    return NULL;
}

tvpemu_outcome tvpemu_board_finish(tvpemu_board *board)
{
    if (!board || board->finished || board->callbacks) {
        return board && board->finished ? board->outcome : TVPEMU_BAD_INPUT;
    }
    session_catch_up(board->core);
    board->busy = true;
    exit_status status = session_finish(board->core);
    error_set(&board->failure, "%s", session_failure(board->core));
    if (status != STATUS_BAD_INPUT && !file_set_commit(board->files, &board->failure)) {
        console_error(board->voice, &board->failure);
        status = STATUS_BAD_INPUT;
    }
    file_set_destroy(board->files);
    board->files = NULL;
    board->finished = true;
    board->outcome = (tvpemu_outcome)status;
    return board->outcome;
}

int tvpemu_board_close(tvpemu_board *board)
{
    const tvpemu_outcome outcome = tvpemu_board_finish(board);
    if (!board || !board->finished) {
        return TVPEMU_BAD_INPUT;
    }
    const int caught = board->flags & TVPEMU_BOARD_CATCH_SIGNALS ? interrupt_requested() : 0;
    destroy(board);
    return outcome == TVPEMU_DONE && caught ? SIGNAL_STATUS_BASE + caught : (int)outcome;
}
