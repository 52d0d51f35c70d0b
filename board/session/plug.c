/* Making a plug, from a script's words or a host's description. */
#include "board/session/plug.h"

#include <strings.h>

#include "board/session/names.h"
#include "board/signals/files/input.h"
#include "board/signals/gen/gen.h"
#include "board/signals/samples/samples.h"
#include "util/memory.h"
#include "util/path.h"
#include "util/words.h"

void plug_free(plug *self)
{
    if (!self) {
        return;
    }
    source_close(self->signal);
    for (size_t i = 0; i < self->note_count; i++) {
        free((char *)self->notes[i].value);
    }
    free(self->notes);
    free(self->path);
    free(self);
}

static plug *create(plug_kind kind, tvpemu_model model, const char *path, const char *folder,
                    error *err)
{
    plug *self = allocate(sizeof *self, err);
    if (!self) {
        return NULL;
    }
    *self = (plug){.kind = kind, .model = model, .path = path ? path_in(folder, path) : NULL};
    if (path && !self->path) {
        error_set(err, "out of memory");
        free(self);
        return NULL;
    }
    return self;
}

static bool add_notes(plug *self, const option_note *notes, size_t count, const char *folder,
                      error *err)
{
    option_note *all = reallocarray(self->notes, self->note_count + count + 1, sizeof *all);
    bool ok = all != NULL;
    self->notes = all ? all : self->notes;
    for (size_t i = 0; ok && i < count; i++) {
        const char *given = notes[i].value;
        char *value = given ? path_in(plug_note_is_path(notes[i]) ? folder : NULL, given) : NULL;
        self->notes[self->note_count++] = (option_note){notes[i].row, value};
        ok = value || !given;
    }
    return ok || FAIL(err, "out of memory");
}

static plug *kept_if(bool ok, plug *self)
{
    if (!ok) {
        plug_free(self);
    }
    return ok ? self : NULL;
}

static bool note_options(plug_kind kind, int count, char **words, option_notes *notes,
                         arguments *args, error *err)
{
    const option_group *group = kind == PLUG_RECIPE  ? &gen_recipe_group
                                : kind == PLUG_SAVED ? &saved_samples_group
                                                     : &input_group;
    const option_include noted[] = {{.group = group, .noted = true}, {0}};
    notes->count = 0;
    return options_parse(&(option_group){.includes = noted}, notes, count, words, args, err);
}

static bool check_operands(tvpemu_model model, const arguments *args, bool generated, bool named,
                           error *err)
{
    const size_t count = args->operands.count;
    unsigned input = 0;
    if (count == 2 && !named && !strpbrk(args->operands.items[0], "./")) {
        return find_input(model, args->operands.items[0], &input, err);
    }
    if (count > (generated ? 0 : 1)) {
        return FAIL(err, "unexpected word '%s'; a name with spaces needs quotes",
                    args->operands.items[count - 1]);
    }
    return (!args->help && !args->rest && (generated || count == 1)) ||
           FAIL(err, "give a file and its options, or 'gen' and a recipe");
}

static plug_kind kind_of(int count, char **words)
{
    if (count > 0 && !strcasecmp(words[0], PLUG_RECIPE_WORD)) {
        return PLUG_RECIPE;
    }
    /* With only options after it, the word is a file's name. */
    const bool saved = count > 1 && !strcasecmp(words[0], PLUG_SAVED_WORD) && words[1][0] != '-';
    return saved ? PLUG_SAVED : PLUG_FILE;
}

plug *plug_parse(tvpemu_model model, int count, char **words, const char *folder, error *err)
{
    unsigned input = 0;
    error not_an_input;
    const bool named = count > 0 && find_input(model, words[0], &input, &not_an_input);
    const plug_kind kind = kind_of(count - named, words + named);
    const int used = named + (kind != PLUG_FILE);
    option_notes notes;
    arguments args;
    if (count > 1 && !named && !strcasecmp(words[1], PLUG_RECIPE_WORD)) {
        *err = not_an_input;
        return NULL;
    }
    if (!note_options(kind, count - used, words + used, &notes, &args, err) ||
        !check_operands(model, &args, kind == PLUG_RECIPE, used, err)) {
        return NULL;
    }
    plug *self =
        create(kind, model, kind == PLUG_RECIPE ? NULL : args.operands.items[0], folder, err);
    if (self) {
        self->named = named;
        self->input = input;
    }
    return kept_if(self && add_notes(self, notes.items, notes.count, folder, err), self);
}

plug *plug_parse_text(tvpemu_model model, const char *text, error *err)
{
    word_list words;
    char *line = words_split_copy(text, &words, err);
    plug *self = line ? plug_parse(model, words.count, words.items, NULL, err) : NULL;
    free(line);
    return self;
}

/* `text` may be NULL. */
static bool add_options(plug *self, const char *text, error *err)
{
    word_list words;
    option_notes notes;
    arguments args;
    char *line = words_split_copy(text ? text : "", &words, err);
    const bool ok = line &&
                    note_options(self->kind, words.count, words.items, &notes, &args, err) &&
                    check_operands(self->model, &args, true, true, err) &&
                    add_notes(self, notes.items, notes.count, NULL, err);
    free(line);
    return ok;
}

static bool describe_file(plug *self, const tvpemu_source *given, const option_notes *more,
                          error *err)
{
    const option_note format = {options_find(&input_group, "format", err), given->format};
    return add_notes(self, &format, given->format != NULL, NULL, err) &&
           add_options(self, given->options, err) &&
           (!more || add_notes(self, more->items, more->count, NULL, err));
}

static bool check_source(const tvpemu_source *given, error *err)
{
    const double rate_hz = (double)given->rate_millihz / 1e3;
    if (!!given->path + !!given->recipe + !!given->samples[0] + !!given->read != 1) {
        return FAIL(err, "a source needs exactly one of path, recipe, samples and read");
    }
    if (!given->path && (given->format || given->options)) {
        return FAIL(err,
                    "a source's format and options say how to read a file, and it has no path");
    }
    if (given->recipe && given->rate_millihz) {
        return FAIL(err, "a recipe states its own rate; put --rate in it");
    }
    return !given->path || !given->rate_millihz ||
           (rate_hz >= TVPEMU_MIN_RATE_HZ && rate_hz <= TVPEMU_MAX_RATE_HZ) ||
           FAIL(err, "%s: its rate is %.10g Hz, and must be from 8 to 250 MHz; give millihertz",
                given->path, rate_hz);
}

plug *plug_of_source(tvpemu_model model, const tvpemu_source *given, const option_notes *more,
                     error *err)
{
    const plug_kind kind = given->path ? PLUG_FILE : given->recipe ? PLUG_RECIPE : PLUG_HOST;
    plug *self = check_source(given, err) ? create(kind, model, given->path, NULL, err) : NULL;
    if (!self || (given->input && !find_input(model, given->input, &self->input, err))) {
        return kept_if(false, self);
    }
    self->named = given->input != NULL;
    if (kind == PLUG_RECIPE) {
        return kept_if(add_options(self, given->recipe, err), self);
    }
    self->rate_millihz = given->rate_millihz;
    self->endless = self->loop = given->loop != 0;
    if (kind == PLUG_FILE) {
        return kept_if(describe_file(self, given, more, err), self);
    }
    self->signal = samples_of_host(given, err);
    return kept_if(self->signal != NULL, self);
}
