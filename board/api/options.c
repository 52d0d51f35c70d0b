#include "board/api/options.h"

#include "board/signals/files/input.h"
#include "util/memory.h"
#include "util/words.h"

#define ENVIRONMENT "TVPEMU_OPTIONS"

struct kept_setting {
    kept_setting *earlier;
    char *value;
    char name[]; /* and the value after it */
};

#define AT(member) offsetof(board_options, member)

static const option_group signal_group = {
    .title = "Signals",
    .rows =
        (const option_row[]){
            {"input", "NAME", "the chip's input that INPUT goes to, as the datasheet names it",
             option_text, AT(input_name), 0},
            {"gen", "RECIPE",
             "a test signal instead of INPUT: the gen command's options, in quotes", option_text,
             AT(recipe), 0},
            {"plug", "WORDS",
             "a signal for another input, as \"NAME FILE [options]\" or \"NAME gen "
             "[options]\"; repeatable",
             option_append, AT(plugs), 0},
            {0},
        },
    .includes =
        (const option_include[]){
            {.group = &input_group, .offset = AT(reading), .noted = true},
            {0},
        },
};

static const option_group board_group = {
    .includes =
        (const option_include[]){
            {.group = &output_group, .offset = AT(outputs)},
            {.group = &preview_group, .offset = AT(preview)},
            {.group = &session_group, .offset = AT(session)},
            {.group = &signal_group},
            {.group = &checking_group, .offset = AT(session)},
            {0},
        },
};

/* ---- Describing --------------------------------------------------------------------------- */

typedef struct {
    unsigned left; /* rows before the one that is wanted */
    const char *title;
    const option_row *row;
} row_search;

static void count_rows(void *user, const option_include *part)
{
    row_search *search = user;
    for (const option_row *row = part->group->rows; row && row->name && !search->row; row++) {
        search->title = part->group->title ? part->group->title : search->title;
        search->row = search->left-- == 0 ? row : NULL;
    }
}

bool tvpemu_board_describe_option(unsigned index, tvpemu_option *option)
{
    static const char letters[][2] = {"a", "b", "c", "d", "e", "f", "g", "h", "i",
                                      "j", "k", "l", "m", "n", "o", "p", "q", "r",
                                      "s", "t", "u", "v", "w", "x", "y", "z"};
    row_search search = {.left = index};
    options_visit(&board_group, count_rows, &search);
    const option_row *row = search.row;
    if (row && option) {
        *option = (tvpemu_option){row->name, row->value, row->help, search.title,
                                  row->letter ? letters[row->letter - 'a'] : NULL};
    }
    return row && option;
}

/* ---- Gathering ---------------------------------------------------------------------------- */

/* The settings, the text or the environment. Each may replace the signal of those before it. */
typedef struct {
    const option_group *group; /* the board's options and the host's, noted */
    const char *input;
    option_notes notes;
} layer;

/* Copies a setting, and points `*value` at the copy. */
static bool keep(board_options *self, const char *name, const char **value, error *err)
{
    const char *text = *value ? *value : "";
    kept_setting *kept = allocate(sizeof *kept + strlen(name) + strlen(text) + 2, err);
    if (!kept) {
        return false;
    }
    kept->earlier = self->history;
    kept->value = stpcpy(kept->name, name) + 1;
    memcpy(kept->value, text, strlen(text));
    self->history = kept;
    *value = *value ? kept->value : NULL;
    return true;
}

static bool has_recipe(const layer *from)
{
    for (size_t i = 0; i < from->notes.count; i++) {
        if (!strcmp(from->notes.items[i].row->name, "gen")) {
            return true;
        }
    }
    return false;
}

static bool take_layer(board_options *self, const layer *from, error *err)
{
    if (from->input || has_recipe(from)) {
        self->reading.count = self->replaces_source ? 0 : self->reading.count;
        self->recipe = NULL;
        self->input = from->input;
        self->replaces_source = true;
    }
    bool ok = !from->input || keep(self, TVPEMU_SETTING_INPUT, &self->input, err);
    for (size_t i = 0; ok && i < from->notes.count; i++) {
        option_note note = from->notes.items[i];
        const bool is_hosts = !note.row->take;
        ok = keep(self, note.row->name, &note.value, err) &&
             (is_hosts || options_take_note(&board_group, self, note, err));
    }
    return ok;
}

static bool note_setting(layer *to, const tvpemu_setting *setting, error *err)
{
    if (!strcmp(setting->name, TVPEMU_SETTING_INPUT)) {
        to->input = setting->value;
        return true;
    }
    const option_row *row = options_find(to->group, setting->name, err);
    if (!row) {
        return false;
    }
    if (!row->value != !setting->value) {
        return row->value ? FAIL(err, "--%s needs a value: %s", row->name, row->value)
                          : FAIL(err, "--%s takes no value", row->name);
    }
    if (to->notes.count == OPTION_NOTES_MAX) {
        return FAIL(err, "more than the limit of %d options", OPTION_NOTES_MAX);
    }
    to->notes.items[to->notes.count++] = (option_note){row, setting->value};
    return true;
}

static bool take_settings(board_options *self, const option_group *group,
                          const tvpemu_setting *settings, error *err)
{
    layer from;
    from.group = group;
    from.input = NULL;
    from.notes.count = 0;
    for (; settings && settings->name; settings++) {
        if (!note_setting(&from, settings, err)) {
            return false;
        }
    }
    return take_layer(self, &from, err);
}

static bool find_input_operand(arguments *args, const char **input, error *err)
{
    for (int i = 0; i < args->rest_count; i++) {
        if (!option_append(&args->operands, args->rest[i], err)) {
            return false;
        }
    }
    if (args->help) {
        return FAIL(err, "'tvpemu run --help' lists the options");
    }
    if (args->operands.count > 1) {
        return FAIL(err,
                    "unexpected word '%s'; give one INPUT, and put a recipe or a name with spaces "
                    "in quotes",
                    args->operands.items[1]);
    }
    *input = args->operands.count ? args->operands.items[0] : NULL;
    return true;
}

static bool take_text(board_options *self, const option_group *group, const char *text, error *err)
{
    word_list words;
    arguments args;
    layer from = {.group = group};
    char *line = words_split_copy(text, &words, err);
    const bool ok = line &&
                    options_parse(group, &from.notes, words.count, words.items, &args, err) &&
                    find_input_operand(&args, &from.input, err) && take_layer(self, &from, err);
    free(line);
    return ok;
}

/* For the caller to free. These rows have no `take`. */
static option_row *rows_of_host(const tvpemu_option *options, error *err)
{
    size_t count = 0;
    while (options && options[count].name) {
        count++;
    }
    option_row *rows = allocate((count + 1) * sizeof *rows, err);
    for (size_t i = 0; rows && i < count; i++) {
        rows[i] = (option_row){.name = options[i].name, .value = options[i].value};
        rows[i].letter = *(options[i].letter ? options[i].letter : "");
    }
    return rows;
}

static bool take_typed(board_options *self, const tvpemu_board_options *given, error *err)
{
    session_options *chosen = &self->session;
    if (!tvpemu_describe(given->model)) {
        return FAIL(err, "there is no chip model %d; tvpemu_model lists them", (int)given->model);
    }
    chosen->chip = (chip_choice){given->model, given->model != 0};
    chosen->frames = given->frames;
    chosen->usual_composite_route =
        given->composite_route < UINT16_MAX ? (unsigned)given->composite_route : UINT16_MAX;
    chosen->i2csel = given->flags & TVPEMU_BOARD_I2CSEL;
    chosen->strict = given->flags & TVPEMU_BOARD_STRICT;
    chosen->streams = given->flags & TVPEMU_BOARD_STREAMS;
    chosen->cold = given->flags & TVPEMU_BOARD_COLD;
    chosen->decoding = given->flags & TVPEMU_BOARD_DECODE;
    chosen->progress = given->flags & TVPEMU_BOARD_PROGRESS;
    return true;
}

const char *options_of_environment(const tvpemu_board_options *given)
{
    return given->flags & TVPEMU_BOARD_NO_ENVIRONMENT ? NULL : getenv(ENVIRONMENT);
}

bool board_options_gather(board_options *self, const tvpemu_board_options *given, error *err)
{
    option_row *rows = rows_of_host(given->host_options, err);
    const option_group host_group = {.rows = rows};
    const option_include parts[] = {
        {.group = &board_group, .noted = true}, {.group = &host_group, .noted = true}, {0}};
    const option_group group = {.includes = parts};
    const char *environment = options_of_environment(given);
    bool ok = rows && take_typed(self, given, err) &&
              take_settings(self, &group, given->settings, err) &&
              (!given->text || take_text(self, &group, given->text, err));
    if (ok && environment && !take_text(self, &group, environment, err)) {
        error_prefix(err, ENVIRONMENT);
        ok = false;
    }
    free(rows);
    return ok;
}

void board_options_free(board_options *self)
{
    while (self->history) {
        kept_setting *kept = self->history;
        self->history = kept->earlier;
        free(kept);
    }
}

const char *board_options_value(const board_options *self, const char *name)
{
    const kept_setting *kept = self->history;
    while (kept && strcmp(kept->name, name) != 0) {
        kept = kept->earlier;
    }
    return kept ? kept->value : NULL;
}
