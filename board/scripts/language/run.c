/* What each step does. */
#include <string.h>

#include "board/scripts/language/step.h"
#include "board/session/names.h"

enum { POLL_CLOCKS = 13500, RESET_PULSE_NS = 10000 };

static double now_ms(const session *owner)
{
    return (double)tvpemu_time_ns(session_chip(owner)) / 1e6;
}

static bool transferred(const session *owner, tvpemu_result result, error *err)
{
    return !result || FAIL(err, "I2C to address %02x at %.3f ms: %s", session_chip_address(owner),
                           now_ms(owner), tvpemu_result_text(result));
}

static bool accepted(tvpemu_result result, error *err)
{
    return !result || FAIL(err, "%s", tvpemu_result_text(result));
}

static bool run_read(script_step *step, session *owner, FILE *out, error *err)
{
    if (!transferred(owner, session_read(owner, step->subaddress, step->values, step->count),
                     err)) {
        return false;
    }
    if (out) {
        step_print_read(step, step->values, out);
    }
    return true;
}

static bool run_compare(script_step *step, session *owner, FILE *out)
{
    uint8_t values[STEP_MAX_BYTES];
    const tvpemu_result result = session_read(owner, step->subaddress, values, step->count);
    bool differs = result != TVPEMU_OK;
    if (result && out) {
        fprintf(
            out,
            "differs at %.3f ms: the real chip answered a read of %02Xh, and the model gave: %s\n",
            now_ms(owner), step->subaddress, tvpemu_result_text(result));
    }
    for (size_t i = 0; i < step->count && !result; i++) {
        const bool same = (values[i] & step->masks[i]) == step->values[i];
        if (!same && out) {
            step_print_difference(step, session_model(owner), tvpemu_time_ns(session_chip(owner)),
                                  i, values[i], "the model", out);
        }
        differs |= !same;
    }
    step->compared++;
    step->differing += differs;
    return true;
}

static bool registers_match(const script_step *step, session *owner, error *err)
{
    uint8_t values[STEP_MAX_BYTES];
    if (!transferred(owner, session_read(owner, step->subaddress, values, step->count), err)) {
        return false;
    }
    for (size_t i = 0; i < step->count; i++) {
        if ((values[i] & step->masks[i]) != step->values[i]) {
            return step_explain_mismatch(step, session_model(owner),
                                         tvpemu_time_ns(session_chip(owner)), i, values[i], err);
        }
    }
    return true;
}

static tvpemu_level sense(const script_step *step, const session *owner)
{
    return tvpemu_sense(session_chip(owner), step->pin);
}

static bool wait_for_registers(const script_step *step, session *owner, error *err)
{
    const session_deadline deadline = session_after(owner, step->duration, step->unit);
    while (!registers_match(step, owner, err)) {
        if (session_reached(owner, deadline) || !session_run_to(owner, deadline, POLL_CLOCKS)) {
            return false;
        }
    }
    return true;
}

/* A pin is looked at on every clock, so that a script can align itself to an edge. */
static bool wait_for_pin(const script_step *step, session *owner, error *err)
{
    const session_deadline deadline = session_after(owner, step->duration, step->unit);
    while (sense(step, owner) != step->level) {
        if (session_reached(owner, deadline) || !session_run_to(owner, deadline, 1)) {
            return FAIL(err, "%s is %s at %.3f ms, not %s",
                        tvpemu_pin_name(session_model(owner), step->pin),
                        level_name(sense(step, owner)), now_ms(owner), level_name(step->level));
        }
    }
    return true;
}

static bool run_expect(const script_step *step, session *owner, error *err)
{
    if ((step->kind == STEP_EXPECT ? wait_for_registers : wait_for_pin)(step, owner, err)) {
        return true;
    }
    error_prefix(err, "%s", step->duration > 0 ? "until timed out" : "expect failed");
    return false;
}

static const char *outcome_word(tvpemu_result result)
{
    switch (result) {
    case TVPEMU_OK:
        return "ack";
    case TVPEMU_ERROR_NACK:
    case TVPEMU_ERROR_DATA_NACK:
        return "nack";
    case TVPEMU_ERROR_BUS_BUSY:
        return "busy";
    case TVPEMU_ERROR_TIMEOUT:
        return "timeout";
    default:
        return "error";
    }
}

/* Prints what one of `i2c`'s steps gave, and returns whether a real chip gave something else. */
static bool print_outcome(i2c_step done, int captured, FILE *out)
{
    char gave[16] = "";
    char real[16] = "";
    if (done.result || done.action == I2C_WRITE) {
        snprintf(gave, sizeof gave, "%s", outcome_word(done.result));
    } else if (done.action == I2C_READ || done.action == I2C_READ_LAST) {
        snprintf(gave, sizeof gave, "%02x", done.byte);
    }
    if (captured >= 0) {
        snprintf(real, sizeof real, "%02x", (unsigned)captured);
    } else if (captured != CAPTURED_NOTHING) {
        snprintf(real, sizeof real, "%s", captured == CAPTURED_ACK ? "ack" : "nack");
    }
    const bool differs = real[0] && strcmp(gave, real) != 0;
    if (out && gave[0]) {
        fprintf(out, differs ? " %s (differs: the real chip gave %s)" : " %s", gave, real);
    }
    return differs;
}

/* It goes on whatever happens, as a careless master would. */
static void run_i2c(script_step *step, session *owner, FILE *out)
{
    bool compared = false;
    bool differs = false;
    if (out) {
        fputs("i2c:", out);
    }
    for (size_t i = 0; i < step->count; i++) {
        const i2c_step done = session_i2c_step(owner, step->actions[i], step->values[i]);
        compared |= step->captured[i] != CAPTURED_NOTHING;
        differs |= print_outcome(done, step->captured[i], out);
    }
    if (out) {
        fputc('\n', out);
    }
    step->compared += compared;
    step->differing += differs;
}

static void run_at(const script_step *step, session *owner)
{
    const double left_ns = step->duration - (double)tvpemu_time_ns(session_chip(owner));
    session_run_ns(owner, left_ns > 0 ? (uint64_t)left_ns : 0);
}

static bool run_bus_setting(const script_step *step, session *owner, error *err)
{
    tvpemu_bus_options options = *session_bus_options(owner);
    if (step->kind == STEP_BUS_STRETCHING) {
        options.ignore_stretching = step->amount;
    } else {
        *(step->kind == STEP_BUS_RATE ? &options.rate_hz : &options.timeout_us) =
            (uint32_t)step->amount;
    }
    return accepted(session_configure_bus(owner, &options), err);
}

static void run_reset(session *owner)
{
    session_drive(owner, TVPEMU_PIN_RESETB, TVPEMU_LOW);
    session_run_ns(owner, RESET_PULSE_NS);
    session_drive(owner, TVPEMU_PIN_RESETB, TVPEMU_UNDRIVEN);
    session_run_ns(owner, tvpemu_describe(session_model(owner))->ready_ns);
}

static bool act(script_step *step, session *owner, FILE *out, error *err)
{
    switch (step->kind) {
    case STEP_WRITE:
        return transferred(owner, session_write(owner, step->subaddress, step->values, step->count),
                           err);
    case STEP_READ:
        return run_read(step, owner, out, err);
    case STEP_EXPECT:
    case STEP_EXPECT_PIN:
        return run_expect(step, owner, err);
    case STEP_COMPARE:
        return run_compare(step, owner, out);
    case STEP_AT:
        run_at(step, owner);
        return true;
    case STEP_WAIT:
        session_run_to(owner, session_after(owner, step->duration, step->unit), UINT64_MAX);
        return true;
    case STEP_ADDRESS:
        session_use_address(owner, (uint8_t)step->amount);
        return true;
    case STEP_BUS_RATE:
    case STEP_BUS_TIMEOUT:
    case STEP_BUS_STRETCHING:
        return run_bus_setting(step, owner, err);
    case STEP_BUS_RECOVER:
        return accepted(session_i2c_recover(owner), err);
    case STEP_I2C:
        run_i2c(step, owner, out);
        return true;
    case STEP_DRIVE:
        return accepted(session_drive(owner, step->pin, step->level), err);
    case STEP_SENSE:
        if (out) {
            fprintf(out, "%s: %s\n", tvpemu_pin_name(session_model(owner), step->pin),
                    level_name(sense(step, owner)));
        }
        return true;
    case STEP_RESET:
        run_reset(owner);
        return true;
    case STEP_UNPLUG:
        session_unplug(owner, (unsigned)step->amount);
        return true;
    case STEP_FAULT:
        return accepted(session_inject(owner, step->fault, (uint32_t)step->amount), err);
    case STEP_SILENCE:
        session_silence(owner, step->finding);
        return true;
    default:
        return true;
    }
}

exit_status step_run(script_step *step, session *owner, FILE *out, error *err)
{
    if (step->kind == STEP_PLUG) {
        plug *signal = step->signal;
        step->signal = NULL;
        return session_plug(owner, signal, err) ? STATUS_DONE : STATUS_BAD_INPUT;
    }
    const bool passed = act(step, owner, out, err);
    if (passed && step->demand == MUST_FAIL) {
        error_set(err, "this was meant to fail, but succeeded at %.3f ms", now_ms(owner));
        return STATUS_CHECK_FAILED;
    }
    return passed || step->demand != MUST_PASS ? STATUS_DONE : STATUS_CHECK_FAILED;
}
