#include "tools/bridge/exec/exec.h"

#include <signal.h>

#include "tools/bridge/exec/adapter.h"
#include "util/interrupt.h"

static bool serve_transfer(live *clock, i2c_device *device)
{
    device_request *request = device_receive(device);
    if (!request) {
        warn_user("%s has gone: umockdev gave up on what a program sent it", device_path(device));
        return false;
    }
    live_catch_up(clock);
    request->result =
        adapter_transfer(clock->session, request->timeout_us, request->messages, request->count);
    live_settle(clock);
    device_reply(device);
    return true;
}

static void report_bypass(i2c_device *device)
{
    if (device_was_bypassed(device)) {
        warn_user(
            "a read or write on %s missed the chip, as those of fread, fwrite or a duplicated "
            "descriptor do; call read and write on the descriptor that open gave",
            device_path(device));
    }
}

/* The bus is served to the last, so that a program that is told to end can tidy up. */
static void serve_program(live *clock, i2c_device *device, program *driver)
{
    bool used = false;
    live_start(clock);
    while (program_running(driver)) {
        if (session_stopped(clock->session)) {
            program_end(driver, interrupt_requested() ? interrupt_requested() : SIGTERM);
        }
        struct pollfd descriptor = {.fd = device_descriptor(device), .events = POLLIN};
        live_poll(clock, &descriptor, 1);
        if (descriptor.revents) {
            used |= serve_transfer(clock, device);
        }
        report_bypass(device);
    }
    report_bypass(device);
    live_catch_up(clock);
    if (!used && driver->status != 0 && driver->asked_to_end_ns == 0) {
        warn_user(
            "%s made no transfer on %s. If it uses another bus, give --bus; if it is "
            "statically linked or setuid, or duplicates its descriptor, it cannot see the chip",
            driver->words[0], device_path(device));
    }
}

int exec_run(session *owner, control *controls, i2c_device *device, program *driver)
{
    error err;
    device_set_environment(device);
    if (!program_start(driver, &err)) {
        session_close(owner, error_report(&err));
        return driver->status;
    }
    live clock = {.session = owner, .control = controls};
    serve_program(&clock, device, driver);

    /* To die of our own SIGTERM, as after --frames, is no failure of the program's. */
    const bool ended_by_us = driver->asked_to_end_ns > 0 && !interrupt_requested() &&
                             (driver->status == 128 + SIGTERM || driver->status == 128 + SIGKILL);
    const exit_status own = session_close(owner, STATUS_DONE);
    return driver->status != 0 && !ended_by_us ? driver->status : (int)own;
}
