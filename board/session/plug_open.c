/* From a plug to its signal, and the inputs that its wires go to. */
#include <sys/stat.h>

#include "board/session/plug.h"
#include "board/signals/files/input.h"
#include "board/signals/gen/gen.h"
#include "board/signals/samples/samples.h"

static bool take_notes(const plug *self, const option_group *group, void *options, error *err)
{
    for (size_t i = 0; i < self->note_count; i++) {
        if (!options_take_note(group, options, self->notes[i], err)) {
            return false;
        }
    }
    return true;
}

static bool open_recipe(plug *self, error *err)
{
    gen_recipe recipe = gen_recipe_default();
    const bool ok = take_notes(self, &gen_recipe_group, &recipe, err) &&
                    gen_open(&recipe, self->model, &self->signal, err);
    self->endless = ok && self->signal->length_ns == 0;
    return ok;
}

static bool open_file(plug *self, file_set *files, warning_sink warnings, error *err)
{
    input_options options = {
        .rate_hz = (double)self->rate_millihz / 1e3,
        .loop = self->loop,
        .nominal_sync = tvpemu_describe(self->model)->nominal_sync,
        .warnings = warnings,
        .files = files,
    };
    if (!take_notes(self, &input_group, &options, err)) {
        return false;
    }
    self->endless = options.loop;
    self->signal = input_open(self->path, &options, err);
    return self->signal != NULL;
}

static bool open_saved(plug *self, error *err)
{
    saved_samples saved = {.paths = {self->path}};
    if (!take_notes(self, &saved_samples_group, &saved, err)) {
        return false;
    }
    self->endless = saved.loop;
    self->signal = samples_of_files(&saved, err);
    return self->signal != NULL;
}

static bool protect_files(const plug *self, file_set *files, error *err)
{
    bool ok = !self->path || file_set_protect(files, self->path, err);
    for (size_t i = 0; ok && i < self->note_count; i++) {
        ok = !plug_note_is_path(self->notes[i]) ||
             file_set_protect(files, self->notes[i].value, err);
    }
    return ok;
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

bool plug_open(plug *self, file_set *files, warning_sink warnings, error *err)
{
    if (self->signal) {
        return find_route(self, err);
    }
    return protect_files(self, files, err) &&
           (self->kind == PLUG_RECIPE  ? open_recipe(self, err)
            : self->kind == PLUG_SAVED ? open_saved(self, err)
                                       : open_file(self, files, warnings, err)) &&
           find_route(self, err);
}

void plug_rest(plug *self)
{
    struct stat file;
    if (!self->path || (!stat(self->path, &file) && S_ISREG(file.st_mode))) {
        source_close(self->signal);
        self->signal = NULL;
    }
}
