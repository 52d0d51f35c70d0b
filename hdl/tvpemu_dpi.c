/* The C side of tvpemu_core.sv for a build that links libtvpemu alone; one that links libtvpemu-hdl
 * needs no C file. An instance with no options runs here, on files of samples, and needs nothing
 * else. Any other is passed to libtvpemu-hdl, which is loaded then.
 *
 * Benches name this one file, and may copy it, so it includes only tvpemu.h of ours. It is valid as
 * C and as C++. */
#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <tvpemu.h>

#ifdef __cplusplus
extern "C" {
#endif

/* host/tvpemu_hdl.h explains these. */
typedef struct hdl_instance hdl_instance;
hdl_instance *tvpemu_hdl_open(const char *name, const char *model, const char *options, int i2csel,
                              int use_environment, int package_bits);
void tvpemu_hdl_use_files(hdl_instance *self, const char *first, const char *second, double rate_hz,
                          int sync_codes, int loop);
void tvpemu_hdl_plug(hdl_instance *self, int input, const char *text);
void tvpemu_hdl_inject(hdl_instance *self, int fault, int amount);
int tvpemu_hdl_findings(hdl_instance *self);
uint64_t tvpemu_hdl_packed_step(hdl_instance *self, uint32_t low, uint32_t high);
void tvpemu_hdl_finish(hdl_instance *self);

#ifdef __cplusplus
}
#endif

#define LIBRARY "libtvpemu-hdl.so.0"

enum { BAD_INPUT = 2, MAX_INPUTS = 16, NARROW_BITS = 8, PS_PER_NS = 1000, FS_PER_PS = 1000 };

/* Where the members of tvpemu_core.sv's clock_t start, and the four inputs in its words. */
enum {
    AT_INPUTS = 8,
    AT_FIRST_HALF = 10,
    AT_SECOND_HALF,
    AT_C,
    AT_Y = 22,
    AT_DRIVEN = 32,
    AT_PULLS = 40,
    AT_C_DRIVEN = 42,
    AT_Y_DRIVEN = 52,
    AT_HALF_RATE,
    AT_STOPPED,
    AT_PERIOD
};

typedef struct {
    FILE *file;
    bool loop;
    int64_t gain_q15; /* the board's divider */
} sample_file;

/* It lasts as long as the process, because any final block may be the last to run. */
struct hdl_instance {
    hdl_instance *older;
    hdl_instance *hosted; /* libtvpemu-hdl's own; the rest is then unused */

    tvpemu_chip *chip; /* NULL once finished */
    char name[256];
    int findings;
    int nominal_sync, sync_codes;
    double rate_hz;
    bool loop;
    sample_file files[MAX_INPUTS];

    /* The simulator is shown the coming clocks, and the chip runs them later in one call. */
    tvpemu_span ahead;
    uint32_t shown;
    uint64_t steady;
    uint32_t low, high;
    uint64_t time_ns;
    bool pclk;
};

/* ---- Loading libtvpemu-hdl ---------------------------------------------------------------- */

static void cut_to_folder(char *path)
{
    char *slash = strrchr(path, '/');
    *(slash ? slash + 1 : path) = '\0';
}

/* `ways` lead from `start` to the libraries: in a built tree, and in an installation. */
static void *load_near(const char *start, const char *const ways[2])
{
    void *library = NULL;
    for (int i = 0; i < 2 && !library; i++) {
        char path[3 * PATH_MAX];
        snprintf(path, sizeof path, "%s%s/" LIBRARY, start, ways[i]);
        library = dlopen(path, RTLD_NOW);
    }
    return library;
}

/* A relative __FILE__ starts where Verilator compiled it, which is where it puts the program. */
static void *load_near_source(void)
{
    static const char *const ways[] = {"../build", "../../../lib"};
    char program[PATH_MAX] = "";
    char source[] = __FILE__;
    if (source[0] != '/' && readlink("/proc/self/exe", program, sizeof program - 1) < 0) {
        return NULL;
    }
    cut_to_folder(program);
    cut_to_folder(source);
    char start[2 * PATH_MAX];
    snprintf(start, sizeof start, "%s%s", program, source);
    return load_near(start, ways);
}

static void *load_near_command(void)
{
    static const char *const ways[] = {".", "../lib"};
    for (const char *folders = getenv("PATH"); folders && *folders;) {
        const int length = (int)strcspn(folders, ":");
        char command[PATH_MAX];
        snprintf(command, sizeof command, "%.*s/tvpemu", length, folders);
        if (access(command, X_OK) == 0) {
            cut_to_folder(command);
            return load_near(command, ways);
        }
        folders += length + (folders[length] == ':');
    }
    return NULL;
}

static void *find(const char *name)
{
    static void *library;
    library = library ? library : dlopen(LIBRARY, RTLD_NOW);
    library = library ? library : load_near_source();
    library = library ? library : load_near_command();
    void *function = library ? dlsym(library, name) : NULL;
    if (!function) {
        fprintf(stderr, "tvpemu: options and the tvp5147m1 module need " LIBRARY "; run make in "
                        "tvpemu's folder, or put the library's folder in LD_LIBRARY_PATH\n");
        exit(BAD_INPUT);
    }
    return function;
}

/* Declares `loaded`, the library's function of that name. */
#define LOAD(name)                                                                                 \
    static __typeof__(name) *loaded;                                                               \
    loaded = loaded ? loaded : (__typeof__(name) *)find(#name)

/* ---- The chip alone ----------------------------------------------------------------------- */

static void refuse(const hdl_instance *self, const char *what, const char *why)
{
    printf("%s: %s: %s\n", self->name, what, why);
    exit(BAD_INPUT);
}

static void print_finding(void *user, const tvpemu_finding *finding)
{
    const hdl_instance *self = (const hdl_instance *)user;
    printf("%s: at %.6f s, %s", self->name, (double)finding->time_ns * 1e-9, finding->name);
    if (finding->address >= 0) {
        printf(" (%02Xh)", (unsigned)finding->address);
    }
    printf(": %s\n  fix: %s (datasheet %s)\n", finding->problem, finding->fix, finding->section);
}

static void create_chip(hdl_instance *self, const char *model, bool i2csel)
{
    tvpemu_options options;
    memset(&options, 0, sizeof options);
    options.size = sizeof options;
    options.i2csel = i2csel;
    const tvpemu_model_info *info = NULL;
    while ((info = tvpemu_describe(options.model)) && strcmp(info->name, model) != 0) {
        options.model = (tvpemu_model)(options.model + 1);
    }
    if (!info || tvpemu_create(&options, &self->chip) != TVPEMU_OK) {
        refuse(self, model, "cannot create this chip; MODEL takes the names of --chip");
    }
    self->nominal_sync = info->nominal_sync;
    tvpemu_observer observer;
    memset(&observer, 0, sizeof observer);
    observer.size = sizeof observer;
    observer.user = self;
    observer.finding = print_finding;
    tvpemu_observe(self->chip, &observer);
}

static size_t read_samples(void *user, int16_t *samples, size_t capacity)
{
    const sample_file *input = (const sample_file *)user;
    size_t count = fread(samples, sizeof *samples, capacity, input->file);
    if (count == 0 && input->loop && fseek(input->file, 0, SEEK_SET) == 0) {
        count = fread(samples, sizeof *samples, capacity, input->file);
    }
    for (size_t i = 0; i < count; i++) {
        const int64_t level = samples[i] * input->gain_q15 / 32768;
        samples[i] = (int16_t)(level < INT16_MIN   ? INT16_MIN
                               : level > INT16_MAX ? INT16_MAX
                                                   : level);
    }
    return count;
}

static void close_file(sample_file *input)
{
    if (input->file) {
        fclose(input->file);
        input->file = NULL;
    }
}

static void plug_file(hdl_instance *self, unsigned number, const char *path)
{
    if (!(self->rate_hz >= TVPEMU_MIN_RATE_HZ && self->rate_hz <= TVPEMU_MAX_RATE_HZ)) {
        refuse(self, path, tvpemu_result_text(TVPEMU_ERROR_RATE));
    }
    if (self->sync_codes <= 0) {
        refuse(self, path, "SYNC_CODES must be above 0");
    }
    sample_file *input = &self->files[number];
    input->gain_q15 = self->nominal_sync * 32768 / self->sync_codes;
    input->loop = self->loop;
    input->file = fopen(path, "rb");
    if (!input->file) {
        refuse(self, path,
               strncmp(path, "--", 2) != 0
                   ? strerror(errno)
                   : "a recipe needs libtvpemu-hdl; link it, or set TVPEMU_OPTIONS");
    }
    const tvpemu_signal signal = {sizeof signal, (uint64_t)(self->rate_hz * 1000), read_samples,
                                  input};
    tvpemu_plug(self->chip, number, &signal);
}

/* Runs the clocks that have been shown. It must come before anything else is done to the chip. */
static void catch_up(hdl_instance *self)
{
    tvpemu_run(self->chip, self->shown);
    self->shown = self->ahead.count = 0;
}

/* Within one clock, SDA is taken to move while SCL is low. */
static void take_inputs(hdl_instance *self, uint32_t low, uint32_t high)
{
    const uint32_t changed = (low ^ self->low) | (high ^ self->high);
    const int first = low >> AT_INPUTS & 1 ? 0 : 1;
    for (int i = 0; i < 4; i++) {
        const int offset = (first + i) % 4;
        const uint32_t bit = UINT32_C(1) << (AT_INPUTS + offset);
        if (changed & bit) {
            tvpemu_drive(self->chip, (tvpemu_pin)(TVPEMU_PIN_SCL + offset),
                         low & bit    ? TVPEMU_LOW
                         : high & bit ? TVPEMU_HIGH
                                      : TVPEMU_UNDRIVEN);
        }
    }
    self->low = low;
    self->high = high;
}

static void look_ahead(hdl_instance *self)
{
    const tvpemu_span *span = &self->ahead;
    tvpemu_look_ahead(self->chip, &self->ahead, sizeof self->ahead);
    self->steady = (span->steady & 0xFF) | (uint64_t)(span->driven & 0xFF) << AT_DRIVEN |
                   (uint64_t)(span->driven >> TVPEMU_PIN_SCL & 3) << AT_PULLS |
                   (uint64_t)span->c_driven << AT_C_DRIVEN |
                   (uint64_t)span->y_driven << AT_Y_DRIVEN |
                   (uint64_t)(span->clock_divider == 2) << AT_HALF_RATE;
}

static uint64_t show_clock(hdl_instance *self)
{
    const tvpemu_span *span = &self->ahead;
    const uint32_t at = self->shown++;
    const uint64_t end_ns =
        (span->time_ps + (uint64_t)self->shown * span->period_fs / FS_PER_PS) / PS_PER_NS;
    const uint64_t word = self->steady | (span->timing[at] & 0xFF) | (uint64_t)span->c[at] << AT_C |
                          (uint64_t)span->y[at] << AT_Y | (end_ns - self->time_ns) << AT_PERIOD;
    const bool half_rate = span->clock_divider == 2;
    const bool first = half_rate && self->pclk;
    self->pclk = word & TVPEMU_PIN_BIT(TVPEMU_PIN_SCLK);
    self->time_ns = end_ns;
    return word | (uint64_t)first << AT_FIRST_HALF |
           (uint64_t)(!half_rate || self->pclk) << AT_SECOND_HALF;
}

/* ---- What the modules import -------------------------------------------------------------- */

hdl_instance *tvpemu_hdl_open(const char *name, const char *model, const char *options, int i2csel,
                              int use_environment, int package_bits)
{
    static hdl_instance *newest;
    hdl_instance *self = (hdl_instance *)calloc(1, sizeof *self);
    if (!self) {
        perror(name);
        exit(BAD_INPUT);
    }
    self->older = __atomic_exchange_n(&newest, self, __ATOMIC_RELAXED);
    if (options[0] || (use_environment && getenv("TVPEMU_OPTIONS")) || package_bits > NARROW_BITS) {
        LOAD(tvpemu_hdl_open);
        self->hosted = loaded(name, model, options, i2csel, use_environment, package_bits);
    } else {
        snprintf(self->name, sizeof self->name, "%s", name);
        create_chip(self, model, i2csel);
    }
    return self;
}

void tvpemu_hdl_use_files(hdl_instance *self, const char *first, const char *second, double rate_hz,
                          int sync_codes, int loop)
{
    if (self->hosted) {
        LOAD(tvpemu_hdl_use_files);
        loaded(self->hosted, first, second, rate_hz, sync_codes, loop);
        return;
    }
    self->rate_hz = rate_hz;
    self->sync_codes = sync_codes;
    self->loop = loop;
    tvpemu_hdl_plug(self, 0, first);
    tvpemu_hdl_plug(self, 1, second);
}

void tvpemu_hdl_plug(hdl_instance *self, int input, const char *text)
{
    if (self->hosted) {
        LOAD(tvpemu_hdl_plug);
        loaded(self->hosted, input, text);
    } else if (self->chip) {
        catch_up(self);
        if (input < 0 || input >= MAX_INPUTS ||
            tvpemu_unplug(self->chip, (unsigned)input) != TVPEMU_OK) {
            refuse(self, text, "the chip has no input of that number");
        }
        close_file(&self->files[input]);
        if (text[0]) {
            plug_file(self, (unsigned)input, text);
        }
    }
}

void tvpemu_hdl_inject(hdl_instance *self, int fault, int amount)
{
    if (self->hosted) {
        LOAD(tvpemu_hdl_inject);
        loaded(self->hosted, fault, amount);
    } else if (self->chip) {
        catch_up(self);
        const tvpemu_result result =
            tvpemu_inject(self->chip, (tvpemu_fault)fault, (uint32_t)amount);
        if (result != TVPEMU_OK) {
            printf("%s: inject: %s\n", self->name, tvpemu_result_text(result));
        }
    }
}

int tvpemu_hdl_findings(hdl_instance *self)
{
    if (self->hosted) {
        LOAD(tvpemu_hdl_findings);
        return loaded(self->hosted);
    }
    if (self->chip) {
        catch_up(self);
        tvpemu_review(self->chip);
        self->findings = 0;
        while (tvpemu_finding_at(self->chip, (unsigned)self->findings)) {
            self->findings++;
        }
    }
    return self->findings;
}

uint64_t tvpemu_hdl_packed_step(hdl_instance *self, uint32_t low, uint32_t high)
{
    if (self->hosted) {
        LOAD(tvpemu_hdl_packed_step);
        return loaded(self->hosted, low, high);
    }
    if (self->shown == self->ahead.count || low != self->low || high != self->high) {
        if (!self->chip) {
            return UINT64_C(37) << AT_PERIOD | UINT64_C(1) << AT_STOPPED;
        }
        catch_up(self);
        take_inputs(self, low, high);
        look_ahead(self);
    }
    return show_clock(self);
}

void tvpemu_hdl_finish(hdl_instance *self)
{
    if (self->hosted) {
        LOAD(tvpemu_hdl_finish);
        loaded(self->hosted);
        return;
    }
    tvpemu_hdl_findings(self);
    const tvpemu_cause *cause = NULL;
    for (unsigned i = 0; (cause = tvpemu_why_no_picture(self->chip, i)); i++) {
        printf("%s: no picture, %s: %s\n  fix: %s\n", self->name, cause->name, cause->problem,
               cause->fix);
    }
    tvpemu_destroy(self->chip);
    self->chip = NULL;
    for (int i = 0; i < MAX_INPUTS; i++) {
        close_file(&self->files[i]);
    }
}
