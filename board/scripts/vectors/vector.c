#include "board/scripts/vectors/vector.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "board/scripts/vectors/hashes.h"
#include "board/scripts/vectors/results.h"
#include "util/interrupt.h"
#include "util/number.h"
#include "util/outfile.h"
#include "util/path.h"

#define MAGIC "tvpemu-vector"
#define RESULTS_LINE "expected"

enum { VECTOR_VERSION = 1 };

typedef struct {
    session_options options;
    script *program;
    char *head; /* the text before the results, as it would be written again */
    size_t head_size;
    results expected;
    results actual;
} vector;

static void free_vector(vector *self)
{
    script_free(self->program);
    free(self->head);
    results_free(&self->expected);
    results_free(&self->actual);
}

static bool read_version(text_reader *reader, FILE *head, error *err)
{
    size_t total = 0;
    char *line = text_next_line(reader);
    for (; line && (!*text_trim(line) || *text_trim(line) == '#'); line = text_next_line(reader)) {
        total += strlen(line) + 1;
        if (total > SCRIPT_MAX_BYTES) {
            error_set(err, "the opening comments are longer than the limit of %d MiB",
                      SCRIPT_MAX_BYTES >> 20);
            return text_locate(reader, err);
        }
        fprintf(head, "%s\n", line);
    }
    if (!text_ok(reader, err)) {
        return false;
    }
    const char *magic = line ? text_next_word(&line) : NULL;
    uint64_t version = 0;
    if (!magic || strcasecmp(magic, MAGIC) != 0) {
        return FAIL(err,
                    "%s: does not open with '" MAGIC " %d'; --new makes a vector from a script",
                    text_name(reader), VECTOR_VERSION);
    }
    line[strcspn(line, "#")] = '\0';
    fprintf(head, MAGIC " %d\n", VECTOR_VERSION);
    return (parse_count(text_trim(line), 1, UINT32_MAX, &version, err) &&
            (version <= VECTOR_VERSION || FAIL(err,
                                               "this vector is of version %" PRIu64
                                               ", and this tvpemu reads up to %d; upgrade it",
                                               version, VECTOR_VERSION))) ||
           text_locate(reader, err);
}

/* Reads a vector; or, given the folder of a new one, a script. */
static bool read_vector(vector *self, text_reader *reader, const char *folder,
                        const char *new_folder, error *err)
{
    FILE *head = open_memstream(&self->head, &self->head_size);
    if (!head) {
        return FAIL(err, "out of memory");
    }
    if (new_folder || read_version(reader, head, err)) {
        self->program =
            script_load(reader, new_folder ? NULL : RESULTS_LINE, folder, &self->options, err);
    }
    if (self->program && new_folder) {
        fprintf(head, MAGIC " %d\n", VECTOR_VERSION);
    }
    if (self->program) {
        script_print(head, self->program, new_folder);
    }
    if (fclose(head)) {
        return FAIL(err, "out of memory");
    }
    return self->program &&
           (!script_reads_stdin(self->program) ||
            FAIL(err, "%s: a vector cannot read standard input; name the file",
                 text_name(reader))) &&
           (new_folder || results_read(&self->expected, reader, err));
}

static text_reader *open_input(const char *path, const session_options *options, error *err)
{
    return file_set_protect(options->files, path, err) ? text_open(path, err) : NULL;
}

static bool load(vector *self, const char *path, const char *new_folder, error *err)
{
    text_reader *reader = open_input(path, &self->options, err);
    char *folder = path_folder(path);
    const bool ok = reader && read_vector(self, reader, folder, new_folder, err);
    free(folder);
    text_close(reader);
    return ok;
}

script *vector_load_script(text_reader *reader, const char *folder, session_options *options,
                           error *err)
{
    vector self = {.options = *options};
    script *program = NULL;
    if (read_vector(&self, reader, folder, NULL, err)) {
        *options = self.options;
        program = self.program;
        self.program = NULL;
    }
    free_vector(&self);
    return program;
}

script *vector_or_script_load(const char *path, session_options *options, error *err)
{
    text_reader *reader = open_input(path, options, err);
    if (!reader) {
        return NULL;
    }
    char *folder = path_folder(path);
    script *program = text_ends_with(path, VECTOR_EXTENSION)
                          ? vector_load_script(reader, folder, options, err)
                          : script_load(reader, NULL, folder, options, err);
    free(folder);
    text_close(reader);
    return program;
}

typedef struct {
    const tvpemu_chip *chip;
    FILE *out;
} findings_list;

static bool list_findings(void *user, bool keep, error *err)
{
    (void)keep;
    (void)err;
    const findings_list *list = user;
    for (unsigned i = 0; tvpemu_finding_at(list->chip, i); i++) {
        const tvpemu_finding *finding = tvpemu_finding_at(list->chip, i);
        fprintf(list->out, "%s times %" PRIu64 "\n", finding->name, finding->count);
    }
    return true;
}

static exit_status run_script(vector *self, error *err)
{
    session *owner = results_open(&self->actual, err) ? session_create(&self->options, err) : NULL;
    if (!owner) {
        return STATUS_BAD_INPUT;
    }
    FILE *const *streams = self->actual.streams;
    findings_list findings = {session_chip(owner), streams[RESULT_FINDINGS]};
    if (!script_plug_inputs(self->program, owner, NULL, err) ||
        !hashes_attach(owner, streams[RESULT_FIELDS], err) ||
        !session_watch(owner, &(session_watcher){.user = &findings, .close = list_findings}, err) ||
        !session_start(owner, err)) {
        session_destroy(owner);
        return STATUS_BAD_INPUT;
    }
    const exit_status status = script_run(self->program, owner, streams[RESULT_READS], err);
    const exit_status ending = session_finish(owner);
    session_destroy(owner);
    if (ending) {
        error_set(err, "an input could not be read to its end");
        return STATUS_BAD_INPUT;
    }
    self->actual.revision = tvpemu_describe(self->options.chip.model)->revision;
    return results_seal(&self->actual, err) ? status : STATUS_BAD_INPUT;
}

static vector_verdict save(const vector *self, const char *path, error *err)
{
    outfile *file = file_set_reopen(NULL, path, err);
    if (!file) {
        return VECTOR_UNREADABLE;
    }
    fprintf(outfile_stream(file), "%s" RESULTS_LINE "\n", self->head);
    results_print(outfile_stream(file), &self->actual);
    return outfile_commit(file, err) ? VECTOR_UPDATED : VECTOR_UNREADABLE;
}

static void blame_revision(const vector *self, bool ran_to_end, bool agree, error *why)
{
    const tvpemu_model_info *info = tvpemu_describe(self->options.chip.model);
    if (!self->expected.revision || self->expected.revision == info->revision) {
        return;
    }
    if (agree) {
        error_set(why, "the results are the same, and --update records the new revision");
    }
    error_prefix(why, "the %s model has changed from revision %" PRIu64 " to %" PRIu32 "%s",
                 info->title, self->expected.revision, info->revision,
                 agree        ? ""
                 : ran_to_end ? ", so this need not be your driver; check the output, then --update"
                              : ", and the script's own check fails; 'tvpemu run' on this file "
                                "shows the findings; mend the script, then --update");
}

static vector_verdict judge(vector *self, const char *path, bool update, error *why)
{
    const exit_status status = run_script(self, why);
    if (interrupt_requested()) {
        error_set(why, "interrupted");
        return VECTOR_SKIPPED;
    }
    if (status == STATUS_BAD_INPUT) {
        return VECTOR_UNREADABLE;
    }
    if (status == STATUS_DONE && !self->expected.revision) {
        error_set(why, "it %s no results%s", update ? "had" : "has",
                  update ? "" : "; --update records them");
        return update ? save(self, path, why) : VECTOR_FAILED;
    }
    const bool agree = status == STATUS_DONE && results_agree(&self->expected, &self->actual, why);
    if (status == STATUS_DONE && update &&
        (!agree || self->expected.revision != self->actual.revision)) {
        return save(self, path, why);
    }
    blame_revision(self, status == STATUS_DONE, agree, why);
    return agree ? VECTOR_PASSED : VECTOR_FAILED;
}

static session_options session_options_of(const vector_options *options)
{
    return (session_options){.kernels = options->kernels,
                             .quiet = true,
                             .voice = options->voice,
                             .files = options->files};
}

vector_outcome vector_verify(const char *path, const vector_options *options)
{
    vector_outcome outcome = {.verdict = VECTOR_UNREADABLE};
    vector self = {.options = session_options_of(options)};
    if (load(&self, path, NULL, &outcome.why)) {
        outcome.verdict = judge(&self, path, options->update, &outcome.why);
    }
    free_vector(&self);
    return outcome;
}

vector_outcome vector_create(const char *path, const char *script_path, chip_choice chip,
                             const vector_options *options)
{
    vector_outcome outcome = {.verdict = VECTOR_UNREADABLE};
    vector self = {.options = session_options_of(options)};
    self.options.chip = chip;
    char *folder = path_folder(path);
    if (folder && load(&self, script_path, folder, &outcome.why)) {
        outcome.verdict = judge(&self, path, true, &outcome.why);
    }
    if (outcome.verdict == VECTOR_UPDATED) {
        error_set(&outcome.why, "made from %s", script_path);
    }
    free(folder);
    free_vector(&self);
    return outcome;
}
