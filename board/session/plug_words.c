/* A plug as the words of a script. */
#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>

#include "board/session/plug.h"
#include "util/path.h"
#include "util/words.h"

static void print_path(FILE *out, const char *path, const char *folder)
{
    char *seen_from_folder = folder ? path_from(folder, path) : NULL;
    path = seen_from_folder ? seen_from_folder : path;
    /* These would be read as the generator, and as an option. */
    if (!strcasecmp(path, PLUG_RECIPE_WORD) || (path[0] == '-' && path[1])) {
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
        if (plug_note_is_path(note)) {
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
    if (self->kind != PLUG_FILE) {
        fputs(self->kind == PLUG_RECIPE ? PLUG_RECIPE_WORD : PLUG_SAVED_WORD " ", out);
    }
    if (self->path) {
        print_path(out, self->path, folder);
    }
    if (self->rate_millihz && self->kind == PLUG_FILE) {
        fprintf(out, " --rate %" PRIu64 ".%03" PRIu64 "Hz", self->rate_millihz / 1000,
                self->rate_millihz % 1000);
    } else if (self->rate_millihz) {
        fprintf(out, " --millihertz %" PRIu64, self->rate_millihz);
    }
    fputs(self->loop ? " --loop" : "", out);
    print_notes(out, self, folder);
}

void plug_print_saved(FILE *out, const plug *self, char *const *paths, const char *folder)
{
    plug saved = *self;
    saved.kind = PLUG_SAVED;
    saved.path = paths[0];
    plug_print(out, &saved, folder);
    for (unsigned wire = 1; wire < source_wire_count(self->signal); wire++) {
        fputs(wire == 1 ? " --second " : " --third ", out);
        print_path(out, paths[wire], folder);
    }
}
