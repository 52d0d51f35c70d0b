#include "tools/real/run_device.h"

#include <string.h>

#include "board/scripts/language/script.h"
#include "board/session/names.h"
#include "tools/real/inquiry.h"
#include "tools/real/steps.h"
#include "util/interrupt.h"
#include "util/memory.h"
#include "util/number.h"

enum { ADDRESSES = 128, STATUS_SIGNALLED = 128 };

typedef struct {
    const device_run_options *options;
    chip_link link;
    uint64_t strap;
    char *text; /* the lines, each with its NUL */
    size_t size;
    bool acts;
    int address;           /* that the script has chosen so far, or -1 */
    bool uses_own_address; /* the strap's */
    bool uses[ADDRESSES];
    script_step step;
    uint8_t got[STEP_MAX_BYTES];
} device_run;

static bool check_line(device_run *self, const char *line, error *err)
{
    const script_step *step = &self->step;
    if (!steps_parse(line, self->link.model, &self->step, err)) {
        return false;
    }
    if (step_describes_board(step) && self->acts) {
        return FAIL(err, "version, chip and i2csel go before the other commands");
    }
    self->acts |= step->kind != STEP_NOTHING && !step_describes_board(step);
    if (step->kind == STEP_CHIP && !self->options->chip) {
        self->link.model = (tvpemu_model)step->amount;
    } else if (step->kind == STEP_I2CSEL && !self->options->i2csel) {
        self->strap = step->amount;
    } else if (step->kind == STEP_ADDRESS) {
        self->address = (int)step->amount;
    } else if (step->kind == STEP_WRITE || step->kind == STEP_READ || step->kind == STEP_EXPECT ||
               step->kind == STEP_COMPARE) {
        *(self->address < 0 ? &self->uses_own_address : &self->uses[self->address]) = true;
    }
    return true;
}

static bool read_script(device_run *self, text_reader *reader, error *err)
{
    FILE *store = open_memstream(&self->text, &self->size);
    if (!store) {
        return FAIL(err, "out of memory");
    }
    bool ok = true;
    size_t total = 0;
    for (const char *line = NULL; ok && (line = text_next_line(reader));) {
        total += fwrite(line, 1, strlen(line) + 1, store);
        ok = (total <= SCRIPT_MAX_BYTES ||
              FAIL(err, "the script is longer than the limit of %d MiB", SCRIPT_MAX_BYTES >> 20)) &&
             check_line(self, line, err);
    }
    const bool stored = !ferror(store);
    if (fclose(store) || !stored) {
        return FAIL(err, "out of memory");
    }
    return ok ? text_ok(reader, err) : text_locate(reader, err);
}

/* Every device that the script would speak to must be the chip, at one of the chip's addresses. */
static bool check_devices(device_run *self, error *err)
{
    const tvpemu_model_info *chip = tvpemu_describe(self->link.model);
    const uint8_t own = chip->i2c_address[self->strap];
    self->uses[own] |= self->uses_own_address || self->address < 0;
    for (unsigned address = 0; address < ADDRESSES; address++) {
        if (self->uses[address] && address != own && address != chip->i2c_address[!self->strap]) {
            return FAIL(err,
                        "the script uses address %02x, where a %s cannot be, and other devices "
                        "are left alone; remove those lines",
                        address, chip->title);
        }
    }
    if (!link_open_device(&self->link, err)) {
        return false;
    }
    for (unsigned address = 0; address < ADDRESSES; address++) {
        if (self->uses[address] && (!link_use_address(&self->link, (uint8_t)address, err) ||
                                    !inquiry_check_id(&self->link, false, err))) {
            return false;
        }
    }
    self->link.address = own;
    return true;
}

static void print_result(const device_run *self)
{
    const script_step *step = &self->step;
    if (step->kind == STEP_READ) {
        step_print_read(step, self->got, stdout);
    }
    for (size_t i = 0; step->kind == STEP_COMPARE && i < step->count; i++) {
        if ((self->got[i] & step->masks[i]) != step->values[i]) {
            step_print_difference(step, self->link.model, link_time_ns(&self->link), i,
                                  self->got[i], "this chip", stdout);
        }
    }
    fflush(stdout);
}

static bool run_line(device_run *self, const char *line, uint64_t start_ns, error *err)
{
    if (!steps_parse(line, self->link.model, &self->step, err)) {
        return false;
    }
    const step_demand demand = self->step.demand;
    if (!steps_run(&self->step, &self->link, start_ns, self->got, err)) {
        return demand != MUST_PASS || interrupt_requested();
    }
    print_result(self);
    return demand != MUST_FAIL || FAIL(err, "this was meant to fail, but succeeded");
}

static int run_script(device_run *self, const char *name)
{
    error err;
    bool passed = true;
    unsigned long line = 0;
    const uint64_t start_ns = link_time_ns(&self->link);
    interrupt_catch();
    self->link.trace = self->options->trace ? stderr : NULL;
    for (size_t at = 0; at < self->size && passed && !interrupt_requested(); line++) {
        passed = run_line(self, self->text + at, start_ns, &err);
        at += strlen(self->text + at) + 1;
    }
    self->link.trace = NULL;
    if (!passed) {
        error_prefix(&err, "%s:%lu", name, line);
        error_report(&err);
    }
    if (!self->options->quiet && self->uses[self->link.address] &&
        !inquiry_explain(&self->link, stderr, &err)) {
        warn_user("the chip's state cannot be read: %s", err.text);
    }
    if (interrupt_requested()) {
        return STATUS_SIGNALLED + interrupt_requested();
    }
    return passed ? STATUS_DONE : STATUS_CHECK_FAILED;
}

static bool take_options(device_run *self, error *err)
{
    const device_run_options *options = self->options;
    return (!options->chip || find_model(options->chip, &self->link.model, err)) &&
           (!options->i2csel || parse_count(options->i2csel, 0, 1, &self->strap, err));
}

int run_on_device(const device_run_options *options)
{
    error err;
    device_run *self = allocate(sizeof *self, &err);
    if (!self) {
        return (int)error_report(&err);
    }
    self->options = options;
    self->link = (chip_link){.path = options->device, .descriptor = -1};
    self->address = -1;
    text_reader *reader = take_options(self, &err) ? text_open(options->script, &err) : NULL;
    const int status = reader && read_script(self, reader, &err) && check_devices(self, &err)
                           ? run_script(self, text_name(reader))
                           : (int)error_report(&err);
    text_close(reader);
    link_close_device(&self->link);
    free(self->text);
    free(self);
    return status;
}
