#include "tools/gen/files.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "board/signals/gen/generator.h"
#include "board/signals/gen/recipe/standards.h"
#include "tools/gen/advice.h"
#include "tools/gen/tbc.h"
#include "util/interrupt.h"
#include "util/outfile.h"
#include "util/values.h"

/* A few lines, so that one reader can take the wires from pipes in step. */
enum { STEP_SAMPLES = 4096 };

typedef struct {
    gen_recipe recipe;
    bool is_tbc;
    const char *format_name; /* if the extension does not give it */
    unsigned format;
    uint64_t tbc_frames;
    generator *generator;
    char paths[SOURCE_MAX_WIRES][GEN_MAX_PATH];
    file_set *set;
    outfile *outputs[SOURCE_MAX_WIRES];
    sample_file files[SOURCE_MAX_WIRES];
    outfile *json, *database;
} job;

/* With its dot; the end of the path if there is none. */
static const char *extension_of(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && !strchr(dot, '/') ? dot : path + strlen(path);
}

static bool choose_format(job *self, const gen_files *files, error *err)
{
    const char *extension = extension_of(files->path);
    self->is_tbc = !strcasecmp(extension, ".tbc");
    if (self->is_tbc) {
        return (!files->invert && (!files->format || !strcasecmp(files->format, "u16"))) ||
               FAIL(err, "a .tbc is always upright u16; leave out --format and --invert");
    }
    const char *name = files->format;
    if (!name &&
        (!*extension || !strcasecmp(extension, ".raw") || !strcasecmp(extension, ".bin"))) {
        name = "s16";
    }
    self->format_name = name;
    if (name) {
        bool known = value_choice(name, SAMPLE_FORMATS, &self->format, err);
        if (!known) {
            error_prefix(err, "--format");
        }
        return known;
    }
    name = !strcasecmp(extension, ".r8")    ? "u8"
           : !strcasecmp(extension, ".r16") ? "u16"
                                            : extension;
    return value_choice(name, SAMPLE_FORMATS, &self->format, err) ||
           FAIL(err,
                "%s: cannot write a %s file; use .s16, .u16, .u8, .s8, .s32, .f32 or .tbc, or "
                "give --format",
                files->path, extension);
}

static bool choose_kind(job *self, const gen_files *files, error *err)
{
    tvpemu_signal_kind *kind = &self->recipe.kind;
    bool component = files->pb_path || files->pr_path || *kind == TVPEMU_COMPONENT;
    bool svideo = files->chroma_path || *kind == TVPEMU_SVIDEO;
    *kind = component ? TVPEMU_COMPONENT : svideo ? TVPEMU_SVIDEO : TVPEMU_COMPOSITE;
    return !(component && svideo) ||
           FAIL(err, "--chroma is for S-video, and --pb and --pr are for YPbPr; choose one");
}

static const char *wire_name(const job *self, unsigned wire)
{
    return self->recipe.kind == TVPEMU_SVIDEO ? "chroma" : wire == 1 ? "pb" : "pr";
}

static bool name_wire(job *self, const gen_files *files, unsigned wire, error *err)
{
    const char *given = wire == 0                            ? files->path
                        : self->recipe.kind == TVPEMU_SVIDEO ? files->chroma_path
                        : wire == 1                          ? files->pb_path
                                                             : files->pr_path;
    if (!given && !strcmp(files->path, "-")) {
        return FAIL(err, "standard output takes one wire; add --%s FILE", wire_name(self, wire));
    }
    const char *extension = extension_of(files->path);
    int length = given ? snprintf(self->paths[wire], GEN_MAX_PATH, "%s", given)
                       : snprintf(self->paths[wire], GEN_MAX_PATH, "%.*s_%s%s",
                                  (int)(extension - files->path), files->path,
                                  wire_name(self, wire), extension);
    return length < GEN_MAX_PATH ||
           FAIL(err, "a path is over the limit of %d bytes", GEN_MAX_PATH - 1);
}

static bool open_sidecar(const job *self, const char *extension, outfile **file, error *err)
{
    char path[GEN_MAX_PATH + sizeof ".json"];
    snprintf(path, sizeof path, "%s%s", self->paths[0], extension);
    *file = file_set_open(self->set, path, err);
    return *file != NULL;
}

static bool protect_input(const job *self, const char *path, error *err)
{
    return !path[0] || file_set_protect(self->set, path, err);
}

static bool open_outputs(job *self, const gen_files *files, error *err)
{
    for (unsigned wire = 0; wire < self->generator->wire_count; wire++) {
        self->outputs[wire] = name_wire(self, files, wire, err)
                                  ? file_set_open(self->set, self->paths[wire], err)
                                  : NULL;
        if (!self->outputs[wire]) {
            return false;
        }
        sample_file *file = &self->files[wire];
        file->stream = outfile_stream(self->outputs[wire]);
        file->coding = self->is_tbc ? tbc_coding(&self->recipe, wire > 0)
                                    : sample_coding_at(self->format, wire > 0);
        if (files->invert) {
            sample_coding_invert(&file->coding);
        }
    }
    return !self->is_tbc || (open_sidecar(self, ".json", &self->json, err) &&
                             open_sidecar(self, ".db", &self->database, err));
}

static bool write_step(job *self)
{
    bool more = !self->is_tbc || self->tbc_frames < self->recipe.frames || !self->recipe.frames;
    if (!more || interrupt_requested()) {
        return false;
    }
    for (unsigned wire = 0; wire < self->generator->wire_count; wire++) {
        sample_file *file = &self->files[wire];
        encoder *from = self->generator->wires[wire];
        more &= self->is_tbc ? tbc_copy_frame(&self->recipe, file, from)
                             : sample_file_copy(file, from, STEP_SAMPLES) == STEP_SAMPLES;
        more &= !outfile_stopped(self->outputs[wire]);
    }
    self->tbc_frames += self->is_tbc;
    return more;
}

static bool finish(job *self, error *err)
{
    if (self->is_tbc) {
        tbc_write_json(&self->recipe, self->tbc_frames, outfile_stream(self->json));
        if (!tbc_write_database(&self->recipe, self->tbc_frames, outfile_stream(self->database),
                                err)) {
            return false;
        }
    }
    return file_set_commit(self->set, err);
}

static void say_how_to_decode(const job *self, const gen_files *files, double seconds)
{
    const gen_recipe *recipe = &self->generator->recipe;
    fputs("Decode it with: tvpemu decode", stderr);
    print_quoted(self->paths[0]);
    for (unsigned wire = 1; wire < self->generator->wire_count; wire++) {
        if (!self->is_tbc || files->chroma_path) {
            fprintf(stderr, " --%s", wire_name(self, wire));
            print_quoted(self->paths[wire]);
        }
    }
    if (!self->is_tbc) {
        fprintf(stderr, " --rate %.12gM", (double)recipe->rate_millihz / 1e9);
    }
    if (self->format_name) {
        fprintf(stderr, " --format %s", self->format_name);
    }
    fputs(files->invert ? " --invert" : "", stderr);
    fputs(seconds < 0.3 ? " --loop --frames 15" : "", stderr);
    print_chip_options(recipe, files->model);
    fputs(" -o picture.png\n", stderr);
}

static void summarise(const job *self, const gen_files *files)
{
    char what[128];
    generator_describe(self->generator, what, sizeof what);
    uint64_t padding = self->tbc_frames * self->recipe.locked_line_samples;
    double seconds = (double)(self->files[0].written - padding) * 1000 /
                     (double)self->generator->recipe.rate_millihz;
    fprintf(stderr, "Wrote %.3f s of %s.\n", seconds, what);
    uint64_t clipped = self->files[0].clipped + self->files[1].clipped + self->files[2].clipped;
    if (clipped) {
        warn_user("%" PRIu64 " samples were clipped; .f32 has room for any level", clipped);
    }
    if (strcmp(files->path, "-") != 0) {
        say_how_to_decode(self, files, seconds);
    }
}

static bool run(job *self, const gen_files *files, error *err)
{
    if (!choose_format(self, files, err) || !choose_kind(self, files, err) ||
        (self->is_tbc && !tbc_adapt_recipe(&self->recipe, err))) {
        return false;
    }
    /* A .tbc is cut into whole frames here, whatever the signal's own timing is doing. */
    gen_recipe recipe = self->recipe;
    recipe.frames = self->is_tbc ? 0 : recipe.frames;
    self->generator = generator_create(&recipe, err);
    if (!self->generator || !protect_input(self, recipe.png_path, err) ||
        !protect_input(self, recipe.vbi.teletext_path, err) || !open_outputs(self, files, err)) {
        return false;
    }
    while (write_step(self)) {
    }
    if (!finish(self, err)) {
        return false;
    }
    summarise(self, files);
    return true;
}

bool gen_write_files(const gen_recipe *recipe, const gen_files *files, error *err)
{
    job self = {.recipe = *recipe, .set = file_set_create(err)};
    bool written = self.set && run(&self, files, err);
    file_set_destroy(self.set);
    generator_destroy(self.generator);
    return written;
}
