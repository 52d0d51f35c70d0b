#include "board/session/plug.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "board/session/names.h"
#include "board/signals/files/input.h"
#include "board/signals/gen/gen.h"
#include "util/path.h"
#include "util/words.h"

#define GENERATOR "gen"

static bool takes_path(const option_row *row)
{
    return row->value && !strcmp(row->value, "FILE");
}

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

static plug *create(tvpemu_model model, const char *path, const option_notes *notes,
                    const char *folder, error *err)
{
    plug *self = calloc(1, sizeof *self);
    bool ok = self != NULL;
    if (ok) {
        self->model = model;
        self->path = path ? path_in(folder, path) : NULL;
        self->notes = calloc(notes->count + 1, sizeof *self->notes);
        ok = self->notes && (self->path || !path);
    }
    for (size_t i = 0; ok && i < notes->count; i++) {
        const option_note note = notes->items[i];
        char *value = note.value ? path_in(takes_path(note.row) ? folder : NULL, note.value) : NULL;
        self->notes[self->note_count++] = (option_note){note.row, value};
        ok = value || !note.value;
    }
    if (!ok) {
        error_set(err, "out of memory");
        plug_free(self);
        return NULL;
    }
    return self;
}

plug *plug_of_file(tvpemu_model model, const char *path, const option_notes *notes, error *err)
{
    return create(model, path, notes, NULL, err);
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

plug *plug_parse(tvpemu_model model, int count, char **words, const char *folder, error *err)
{
    unsigned input = 0;
    error not_an_input;
    const bool named = count > 0 && find_input(model, words[0], &input, &not_an_input);
    const bool generated = count > named && !strcasecmp(words[named], GENERATOR);
    const int used = named + generated;
    const option_include noted[] = {
        {.group = generated ? &gen_recipe_group : &input_group, .noted = true}, {0}};
    option_notes notes = {0};
    arguments args;
    if (count > 1 && !named && !strcasecmp(words[1], GENERATOR)) {
        *err = not_an_input;
        return NULL;
    }
    if (!options_parse(&(option_group){.includes = noted}, &notes, count - used, words + used,
                       &args, err) ||
        !check_operands(model, &args, generated, used, err)) {
        return NULL;
    }
    plug *self = create(model, generated ? NULL : args.operands.items[0], &notes, folder, err);
    if (self) {
        self->named = named;
        self->input = input;
    }
    return self;
}

plug *plug_parse_text(tvpemu_model model, const char *prefix, const char *text, error *err)
{
    char *line = NULL;
    if (asprintf(&line, "%s %s", prefix, text) < 0) {
        error_set(err, "out of memory");
        return NULL;
    }
    word_list words;
    plug *self = words_split(line, &words, err)
                     ? plug_parse(model, words.count, words.items, NULL, err)
                     : NULL;
    free(line);
    return self;
}

static void print_path(FILE *out, const char *path, const char *folder)
{
    char *seen_from_folder = folder ? path_from(folder, path) : NULL;
    path = seen_from_folder ? seen_from_folder : path;
    /* These would be read as the generator, and as an option. */
    if (!strcasecmp(path, GENERATOR) || (path[0] == '-' && path[1])) {
        char *dotted = path_in(".", path);
        words_print(out, dotted ? dotted : path);
        free(dotted);
    } else {
        words_print(out, path);
    }
    free(seen_from_folder);
}

static void print_notes(FILE *out, const plug *self, const char *folder)
{
    for (size_t i = 0; i < self->note_count; i++) {
        const option_note note = self->notes[i];
        fprintf(out, " --%s", note.row->name);
        if (takes_path(note.row)) {
            fputc(' ', out);
            print_path(out, note.value, folder);
        } else if (note.value) {
            fputc(strncmp(note.value, "--", 2) ? ' ' : '=', out);
            words_print(out, note.value);
        }
    }
}

void plug_print(FILE *out, const plug *self, const char *folder)
{
    if (self->named || self->route) {
        fprintf(out, "%s ", tvpemu_input_name(self->model, self->input));
    }
    if (self->path) {
        print_path(out, self->path, folder);
    } else {
        fputs(GENERATOR, out);
    }
    print_notes(out, self, folder);
}

static bool open_generator(plug *self, error *err)
{
    char *recipe = NULL;
    size_t size = 0;
    FILE *text = open_memstream(&recipe, &size);
    if (!text) {
        return FAIL(err, "out of memory");
    }
    print_notes(text, self, NULL);
    const bool ok = (!fclose(text) || FAIL(err, "out of memory")) &&
                    gen_open_text(recipe, self->model, &self->signal, err);
    free(recipe);
    self->endless = ok && self->signal->length_ns == 0;
    return ok;
}

static bool open_file(plug *self, error *err)
{
    input_options options = {.nominal_sync = tvpemu_describe(self->model)->nominal_sync,
                             .warnings = warnings_on_stderr(),
                             .files = file_set_of_process()};
    for (size_t i = 0; i < self->note_count; i++) {
        if (!options_take_note(&input_group, &options, self->notes[i], err)) {
            return false;
        }
    }
    self->endless = options.loop;
    self->signal = input_open(self->path, &options, err);
    return self->signal != NULL;
}

static bool find_route(plug *self, error *err)
{
    static const char *const kinds[] = {"composite video", "the Y wire of S-video",
                                        "the Y wire of component video"};
    const tvpemu_route *first = NULL;
    for (unsigned i = 0; tvpemu_route_at(self->model, i); i++) {
        const tvpemu_route *route = tvpemu_route_at(self->model, i);
        if (route->kind == self->signal->kind && (!self->named || route->input[0] == self->input)) {
            self->route = route;
            self->input = route->input[0];
            return true;
        }
        first = !first && route->kind == self->signal->kind ? route : first;
    }
    const char *kind = kinds[self->signal->kind];
    if (!first) {
        return FAIL(err, "the %s has no input for %s", tvpemu_describe(self->model)->title, kind);
    }
    return FAIL(err, "%s cannot take %s; use %s", tvpemu_input_name(self->model, self->input), kind,
                tvpemu_input_name(self->model, first->input[0]));
}

bool plug_open(plug *self, error *err)
{
    if (!self->signal && !(self->path ? open_file(self, err) : open_generator(self, err))) {
        return false;
    }
    return find_route(self, err);
}

void plug_rest(plug *self)
{
    struct stat file;
    if (!self->path || (!stat(self->path, &file) && S_ISREG(file.st_mode))) {
        source_close(self->signal);
        self->signal = NULL;
    }
}
