/* What each step does. */
#include <string.h>

#include "board/report/trace.h"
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
        fprintf(out, "%02x:", step->subaddress);
        for (size_t i = 0; i < step->count; i++) {
            fprintf(out, " %02x", step->values[i]);
        }
        fputc('\n', out);
    }
    return true;
}

static bool explain_mismatch(const script_step *step, const session *owner, size_t index,
                             uint8_t value, error *err)
{
    const tvpemu_model model = session_model(owner);
    tvpemu_register_info info;
    uint8_t address = step->subaddress;
    bool known = tvpemu_describe_register(model, address, &info, sizeof info);
    for (size_t i = 0; i < index && !(known && info.is_port); i++) {
        known = tvpemu_describe_register(model, ++address, &info, sizeof info);
    }
    char fields[512] = "";
    tvpemu_field_info field;
    for (unsigned i = 0; tvpemu_describe_field(model, address, i, &field, sizeof field); i++) {
        /* A field that fills the register would only repeat its value, in decimal. */
        if (field.mask != UINT8_MAX &&
            (value ^ step->values[index]) & step->masks[index] & field.mask) {
            snprintf(fields + strlen(fields), sizeof fields - strlen(fields), "%s %s is %u",
                     fields[0] ? "," : ";", field.name, field_value(&field, value));
        }
    }
    return FAIL(err, "register %02x (%s) read %02x at %.3f ms, not %02x/%02x%s", address,
                known ? info.name : "reserved", value, now_ms(owner), step->values[index],
                step->masks[index], fields);
}

static bool registers_match(const script_step *step, session *owner, error *err)
{
    uint8_t values[STEP_MAX_BYTES];
    if (!transferred(owner, session_read(owner, step->subaddress, values, step->count), err)) {
        return false;
    }
    for (size_t i = 0; i < step->count; i++) {
        if ((values[i] & step->masks[i]) != step->values[i]) {
            return explain_mismatch(step, owner, i, values[i], err);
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

/* It goes on whatever happens, as a careless master would. */
static void run_i2c(const script_step *step, session *owner, FILE *out)
{
    if (out) {
        fputs("i2c:", out);
    }
    for (size_t i = 0; i < step->count; i++) {
        const i2c_step done = session_i2c_step(owner, step->actions[i], step->values[i]);
        if (out && (done.result || done.action == I2C_WRITE)) {
            fprintf(out, " %s", outcome_word(done.result));
        } else if (out && (done.action == I2C_READ || done.action == I2C_READ_LAST)) {
            fprintf(out, " %02x", done.byte);
        }
    }
    if (out) {
        fputc('\n', out);
    }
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
