#include <string.h>
#include <unistd.h>

#include "board/scripts/vectors/suite.h"
#include "tools/cli/command.h"
#include "util/interrupt.h"
#include "util/number.h"
#include "util/outfile.h"

typedef struct {
    uint64_t number; /* from 1 */
    uint64_t count;
} shard;

typedef struct {
    vector_options vectors;
    uint64_t jobs;
    shard part;
    const char *junit_path;
    const char *new_path;
    chip_choice chip;
} verify_settings;

static exit_status status_of(bool unreadable, bool failed)
{
    return unreadable ? STATUS_BAD_INPUT : failed ? STATUS_CHECK_FAILED : STATUS_DONE;
}

static bool check_new(const verify_settings *options, const arguments *args, error *err)
{
    const char *path = options->new_path;
    if (args->operands.count > 1) {
        return FAIL(err, "--new takes one script");
    }
    if (!text_ends_with(path, VECTOR_EXTENSION)) {
        return FAIL(err, "--new: '%s' does not end in " VECTOR_EXTENSION, path);
    }
    return options->vectors.update || access(path, F_OK) ||
           FAIL(err, "%s: exists already; add --update to replace it", path);
}

static exit_status create(const verify_settings *options, const arguments *args)
{
    error err;
    if (!check_new(options, args, &err)) {
        return error_report(&err);
    }
    const vector_outcome outcome =
        vector_create(options->new_path, args->operands.items[0], options->chip, &options->vectors);
    suite_print_outcome(stdout, options->new_path, &outcome);
    return status_of(outcome.verdict == VECTOR_UNREADABLE, outcome.verdict != VECTOR_UPDATED);
}

static bool gather(suite *vectors, const verify_settings *options, const arguments *args,
                   error *err)
{
    if (options->chip.given) {
        return FAIL(err, "--chip goes with --new; a vector names its own chip");
    }
    for (size_t i = 0; i < args->operands.count; i++) {
        if (!suite_add(vectors, args->operands.items[i], err)) {
            return false;
        }
    }
    for (size_t i = 0; i < vectors->count; i++) {
        if (!file_set_protect(options->vectors.files, vectors->entries[i].path, err)) {
            return false;
        }
    }
    if (options->part.count) {
        suite_keep_shard(vectors, options->part.number, options->part.count);
    }
    return true;
}

static exit_status verify(suite *vectors, const verify_settings *options)
{
    error err;
    outfile *junit = options->junit_path
                         ? file_set_open(options->vectors.files, options->junit_path, &err)
                         : NULL;
    if (options->junit_path && !junit) {
        return error_report(&err);
    }
    interrupt_catch();
    FILE *out = file_set_holds_stdout(options->vectors.files) ? stderr : stdout;
    suite_run(vectors, &options->vectors,
              options->jobs ? options->jobs : (size_t)sysconf(_SC_NPROCESSORS_ONLN), out);
    const size_t failed = suite_count(vectors, VECTOR_FAILED);
    const size_t unreadable = suite_count(vectors, VECTOR_UNREADABLE);
    const size_t skipped = suite_count(vectors, VECTOR_SKIPPED);
    fprintf(stderr, "%zu passed, %zu failed, %zu in error, %zu updated%s\n",
            suite_count(vectors, VECTOR_PASSED), failed, unreadable,
            suite_count(vectors, VECTOR_UPDATED), skipped ? "; the rest were interrupted" : "");
    if (junit) {
        suite_print_junit(outfile_stream(junit), vectors);
    }
    return outfile_commit(junit, &err) ? status_of(unreadable, failed || skipped)
                                       : error_report(&err);
}

static exit_status verify_all(const verify_settings *options, const arguments *args)
{
    suite vectors = {0};
    error err;
    const exit_status status =
        gather(&vectors, options, args, &err) ? verify(&vectors, options) : error_report(&err);
    suite_free(&vectors);
    return status;
}

static int run(void *settings, const arguments *args)
{
    verify_settings *options = settings;
    vector_options *shared = &options->vectors;
    error err;
    shared->voice = console_create(NULL, NULL, &err);
    shared->files = shared->voice ? file_set_create(&err) : NULL;
    const exit_status status = !shared->files      ? error_report(&err)
                               : options->new_path ? create(options, args)
                                                   : verify_all(options, args);
    file_set_destroy(shared->files);
    console_destroy(shared->voice);
    return (int)status;
}

static bool take_shard(void *target, const char *value, error *err)
{
    shard *part = target;
    char number[24];
    const size_t length = strcspn(value, "/");
    snprintf(number, sizeof number, "%.*s", (int)length, value);
    return (value[length] && parse_count(value + length + 1, 1, UINT32_MAX, &part->count, err) &&
            parse_count(number, 1, part->count, &part->number, err)) ||
           FAIL(err, "'%s' is not a shard such as 2/4, counting from 1", value);
}

#define AT(member) offsetof(verify_settings, member)

static const option_group group = {
    .rows =
        (const option_row[]){
            {"update", NULL, "rewrite the results of the vectors that differ", option_flag,
             AT(vectors.update), 0},
            {"new", "FILE",
             "make this " VECTOR_EXTENSION " from the operand, a script or a recording",
             option_text, AT(new_path), 0},
            {"jobs", "N", "run this many at once (default: one for each processor)", option_count,
             AT(jobs), 'j'},
            {"shard", "K/N", "run only the Kth of every N vectors", take_shard, AT(part), 0},
            {"junit", "FILE", "write the results as JUnit XML", option_text, AT(junit_path), 0},
            {0},
        },
    .includes =
        (const option_include[]){
            {.group = &kernels_group, .offset = AT(vectors.kernels)},
            {.group = &chip_group, .offset = AT(chip)},
            {0},
        },
};

const command verify_command = {
    .name = "verify",
    .usage = "DIR... [options]",
    .summary = "run golden vectors",
    .description =
        "Runs each " VECTOR_EXTENSION " file under DIR, or the files named. A vector is a "
        "script with a hash of each field that it gave, its reads and its findings. "
        "Names the first field that differs, and exits with 1 if any does.",
    .options = &group,
    .settings_size = sizeof(verify_settings),
    .examples =
        (const command_example[]){
            {"Run a folder of vectors", "tvpemu verify testvectors"},
            {"Turn a recording of your driver into one",
             "tvpemu verify --new driver.vec recording.i2c"},
            {"Run half of them in CI", "tvpemu verify testvectors --shard 1/2 --junit vectors.xml"},
            {0},
        },
    .min_operands = 1,
    .max_operands = OPTION_LIST_MAX,
    .run = run,
};
