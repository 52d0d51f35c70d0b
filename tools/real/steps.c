#include "tools/real/steps.h"

#include <stdlib.h>
#include <string.h>

enum { POLL_NS = 500000 };

/* NULL if it can be done. */
static const char *obstacle(step_kind kind)
{
    switch (kind) {
    case STEP_NOTHING:
    case STEP_VERSION:
    case STEP_CHIP:
    case STEP_I2CSEL:
    case STEP_WRITE:
    case STEP_READ:
    case STEP_EXPECT:
    case STEP_COMPARE:
    case STEP_WAIT:
    case STEP_AT:
    case STEP_ADDRESS:
    case STEP_SILENCE:
        return NULL;
    case STEP_BUS_RATE:
    case STEP_BUS_TIMEOUT:
    case STEP_BUS_STRETCHING:
    case STEP_BUS_RECOVER:
        return "the kernel sets how its adapter works the bus";
    case STEP_I2C:
        return "Linux makes only whole transfers, such as those of w and r";
    case STEP_EXPECT_PIN:
    case STEP_DRIVE:
    case STEP_SENSE:
    case STEP_RESET:
        return "I2C does not reach the chip's pins";
    default:
        return "signals, faults and the board itself are not a script's to change there";
    }
}

bool steps_parse(const char *line, tvpemu_model model, script_step *step, error *err)
{
    char *copy = strdup(line);
    if (!copy) {
        return FAIL(err, "out of memory");
    }
    const bool parsed = step_parse(copy, model, NULL, step, err);
    free(copy);
    plug_free(step->signal);
    step->signal = NULL;
    return parsed &&
           (!obstacle(step->kind) || FAIL(err, "a real bus cannot do '%.60s': %s; remove the line",
                                          line, obstacle(step->kind)));
}

/* The raster cannot be seen, so its units are those of 625 lines, which are the longer. */
static uint64_t duration_ns(const script_step *step)
{
    static const double unit_ns[] = {[SESSION_NS] = 1,
                                     [SESSION_CLOCKS] = 1e3 / 27,
                                     [SESSION_LINES] = 64e3,
                                     [SESSION_FRAMES] = 40e6};
    return (uint64_t)(step->duration * unit_ns[step->unit]);
}

static bool matches(const script_step *step, const chip_link *link, uint8_t *got, error *err)
{
    if (!link_read(link, step->subaddress, got, step->count, err)) {
        return false;
    }
    for (size_t i = 0; i < step->count; i++) {
        if ((got[i] & step->masks[i]) != step->values[i]) {
            return step_explain_mismatch(step, link->model, link_time_ns(link), i, got[i], err);
        }
    }
    return true;
}

/* The last look is made after the time is up, however long this process was kept from running. */
static bool expect(const script_step *step, const chip_link *link, uint8_t *got, error *err)
{
    const uint64_t end_ns = link_time_ns(link) + duration_ns(step);
    for (bool last = step->duration == 0; !matches(step, link, got, err);
         last = link_time_ns(link) >= end_ns) {
        if (last || !link_wait_until(link, link_time_ns(link) + POLL_NS)) {
            error_prefix(err, "%s", step->duration > 0 ? "until timed out" : "expect failed");
            return false;
        }
    }
    return true;
}

bool steps_run(const script_step *step, chip_link *link, uint64_t start_ns, uint8_t *got,
               error *err)
{
    switch (step->kind) {
    case STEP_WRITE:
        return link_write(link, step->subaddress, step->values, step->count, err);
    case STEP_READ:
    case STEP_COMPARE:
        return link_read(link, step->subaddress, got, step->count, err);
    case STEP_EXPECT:
        return expect(step, link, got, err);
    case STEP_WAIT:
    case STEP_AT:
        link_wait_until(link, (step->kind == STEP_AT ? start_ns : link_time_ns(link)) +
                                  duration_ns(step));
        return true;
    case STEP_ADDRESS:
        return link_use_address(link, (uint8_t)step->amount, err);
    default:
        return true;
    }
}
