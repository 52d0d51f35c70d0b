#include "board/session/record.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "board/signals/samples/samples.h"
#include "util/memory.h"
#include "util/outfile.h"
#include "util/path.h"

enum { MAX_STEPS = 1024, CLOCKS_PER_MS = 27000 };

struct recorder {
    file_set *files;
    outfile *file;
    FILE *out;
    char *folder;
    unsigned saved_wires;
    bool has_name; /* it is a file that others can stand beside */
    bool begun;
    uint64_t clock; /* that a replay has reached */
    uint8_t device; /* that its w and r go to */
    size_t step_count;
    i2c_step steps[MAX_STEPS]; /* of the transfer in progress */
};

recorder *record_open(const session_options *options, error *err)
{
    const tvpemu_model_info *info = tvpemu_describe(options->chip.model);
    recorder *self = allocate(sizeof *self, err);
    if (!self) {
        return NULL;
    }
    self->file = file_set_open(options->files, options->record_path, err);
    if (!self->file) {
        free(self);
        return NULL;
    }
    self->files = options->files;
    self->has_name = outfile_is_on_disk(self->file) && strcmp(options->record_path, "-") != 0 &&
                     strncmp(options->record_path, "/dev/fd/", strlen("/dev/fd/")) != 0 &&
                     strcmp(options->record_path, "/dev/stdout") != 0;
    self->out = outfile_stream(self->file);
    self->folder = path_folder(options->record_path);
    self->device = info->i2c_address[options->i2csel];
    fprintf(self->out, "# A recording. 'tvpemu run' replays it.\nversion %d\nchip %s\n",
            SCRIPT_VERSION, info->name);
    if (options->i2csel) {
        fputs("i2csel 1\n", self->out);
    }
    if (options->crystal.error_ppb) {
        const long long ppb = llabs(options->crystal.error_ppb);
        fprintf(self->out, "crystal-error %s%lld.%03lld\n",
                options->crystal.error_ppb < 0 ? "-" : "", ppb / 1000, ppb % 1000);
    }
    if (options->cold && info->ready_ns) {
        fputs("cold\n", self->out);
    }
    if (options->frames) {
        fprintf(self->out, "frames %" PRIu64 "\n", options->frames);
    }
    return self;
}

bool record_begin(recorder *self, uint64_t clock, error *err)
{
    if (!self) {
        return true;
    }
    self->begun = true;
    self->clock = clock;
    return outfile_publish(self->file, err);
}

/* How many steps from `first` on are successes of one action. */
static size_t run_of(const recorder *self, size_t first, i2c_action action)
{
    size_t end = first;
    while (end < self->step_count && self->steps[end].action == action &&
           self->steps[end].result == TVPEMU_OK) {
        end++;
    }
    return end - first;
}

static void print_bytes(const recorder *self, size_t first, size_t count)
{
    for (size_t i = first; i < first + count; i++) {
        fprintf(self->out, " %02x", self->steps[i].byte);
    }
}

/* Prints the steps as w or r, if they are exactly what that command does. */
static bool print_register_access(recorder *self)
{
    const size_t written = run_of(self, 1, I2C_WRITE);
    const uint8_t address = self->steps[1].byte;
    if (run_of(self, 0, I2C_START) != 1 || written < 2 || address & 1 ||
        !run_of(self, self->step_count - 1, I2C_STOP)) {
        return false;
    }
    enum { RESTART = 3, READ_ADDRESS, FIRST_READ };
    const size_t acknowledged = run_of(self, FIRST_READ, I2C_READ);
    const bool is_write = self->step_count == written + 2;
    const bool is_read = run_of(self, RESTART, I2C_START) == 1 && written == 2 &&
                         run_of(self, READ_ADDRESS, I2C_WRITE) &&
                         self->steps[READ_ADDRESS].byte == (address | 1) &&
                         run_of(self, FIRST_READ + acknowledged, I2C_READ_LAST) &&
                         self->step_count == FIRST_READ + acknowledged + 2;
    if (!is_write && !is_read) {
        return false;
    }
    if (self->device != address >> 1) {
        self->device = address >> 1;
        fprintf(self->out, "address %02x\n", self->device);
    }
    if (is_write) {
        fputc('w', self->out);
        print_bytes(self, 2, written - 1);
    } else {
        fprintf(self->out, "r %02x %zu  #", self->steps[2].byte, acknowledged + 1);
        print_bytes(self, FIRST_READ, acknowledged + 1);
    }
    return true;
}

static void print_steps(const recorder *self)
{
    tvpemu_result failure = TVPEMU_OK;
    fputs("i2c", self->out);
    for (size_t i = 0; i < self->step_count; i++) {
        const i2c_step step = self->steps[i];
        if (step.action == I2C_WRITE) {
            print_bytes(self, i, 1);
        } else {
            fprintf(self->out, " %s", i2c_action_name(step.action));
        }
        failure = failure ? failure : step.result;
    }
    if (failure) {
        fprintf(self->out, "  # %s", tvpemu_result_text(failure));
    }
}

static void end_line(const recorder *self)
{
    fputc('\n', self->out);
    if (self->begun) {
        fflush(self->out);
    }
}

static void end_transfer(recorder *self)
{
    if (self->step_count) {
        if (!print_register_access(self)) {
            print_steps(self);
        }
        end_line(self);
        self->step_count = 0;
    }
}

static void catch_up(recorder *self, uint64_t clock)
{
    end_transfer(self);
    if (self->begun && clock > self->clock) {
        fprintf(self->out, "wait %" PRIu64 " clocks  # until about %" PRIu64 " ms",
                clock - self->clock, clock / CLOCKS_PER_MS);
        end_line(self);
        self->clock = clock;
    }
}

static bool save_wire(recorder *self, const plug *signal, unsigned wire, char **path, error *err)
{
    if (asprintf(path, "%s.%u.s16", outfile_path(self->file), ++self->saved_wires) < 0) {
        *path = NULL;
        return FAIL(err, "out of memory");
    }
    outfile *file = file_set_open(self->files, *path, err);
    if (!file || !outfile_publish(file, err)) {
        return false;
    }
    samples_save(signal->signal, wire, outfile_stream(file));
    return true;
}

bool record_plug(recorder *self, uint64_t clock, const plug *signal, error *err)
{
    if (!self) {
        return true;
    }
    const bool saves = signal->kind == PLUG_HOST;
    char *paths[SOURCE_MAX_WIRES] = {0};
    bool ok =
        !saves || self->has_name ||
        FAIL(err, "--record keeps the host's samples beside the recording; name a file for it");
    for (unsigned wire = 0; ok && saves && wire < source_wire_count(signal->signal); wire++) {
        ok = save_wire(self, signal, wire, &paths[wire], err);
    }
    if (ok) {
        catch_up(self, clock);
        fputs(self->begun ? "plug " : "input ", self->out);
        if (saves) {
            plug_print_saved(self->out, signal, paths, self->folder);
        } else {
            plug_print(self->out, signal, self->folder);
        }
        end_line(self);
    }
    for (unsigned wire = 0; wire < SOURCE_MAX_WIRES; wire++) {
        free(paths[wire]);
    }
    return ok;
}

void record_i2c(recorder *self, uint64_t from_clock, uint64_t until_clock, i2c_step step)
{
    if (!self) {
        return;
    }
    if (from_clock != self->clock) {
        catch_up(self, from_clock);
    }
    self->clock = until_clock;
    self->steps[self->step_count++] = step;
    if (step.action == I2C_STOP || self->step_count == MAX_STEPS) {
        end_transfer(self);
    }
}

void record_line(recorder *self, uint64_t from_clock, uint64_t until_clock, const char *format, ...)
{
    if (!self) {
        return;
    }
    catch_up(self, from_clock);
    self->clock = until_clock;
    va_list values;
    va_start(values, format);
    vfprintf(self->out, format, values);
    va_end(values);
    end_line(self);
}

void record_edge(recorder *self, uint64_t clock, const char *pin, tvpemu_level level)
{
    if (!self) {
        return;
    }
    end_transfer(self);
    if (clock > self->clock) {
        fprintf(self->out, "wait %" PRIu64 " clocks\n", clock - self->clock);
        self->clock = clock;
    }
    fprintf(self->out, "drive %s %c", pin, "01z"[level]);
    end_line(self);
}

bool record_end(recorder *self, uint64_t clock, const warning_sink *warnings, error *err)
{
    if (!self) {
        return true;
    }
    catch_up(self, clock);
    const char *path = outfile_path(self->file);
    const bool ok = outfile_keep(self->file, err);
    struct stat file;
    if (self->has_name && !stat(path, &file) && file.st_size > SCRIPT_MAX_BYTES) {
        warn_to(warnings, "%s is over the %d MiB that a script may have; record a shorter run",
                path, SCRIPT_MAX_BYTES >> 20);
    }
    return ok;
}

void record_free(recorder *self)
{
    if (self) {
        free(self->folder);
        free(self);
    }
}
