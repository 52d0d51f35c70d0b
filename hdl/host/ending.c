/* The end of a simulation, however it comes. VHDL has no final block, Verilator's $fatal aborts,
 * and no simulator lets a module choose the exit status, so these hooks are the process's. */
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "hdl/host/instance.h"

static hdl_instance *_Atomic newest;
static struct sigaction earlier_abort;

hdl_instance *hdl_newest(void)
{
    return newest;
}

void tvpemu_hdl_finish(hdl_instance *self)
{
    if (self->board) {
        self->findings = tvpemu_hdl_findings(self);
        self->status = tvpemu_board_close(self->board);
        self->board = NULL;
        self->chip = NULL;
    }
}

/* Returns the worst status. */
static int finish_all(void)
{
    int status = TVPEMU_DONE;
    for (hdl_instance *each = newest; each; each = each->older) {
        tvpemu_hdl_finish(each);
        status = each->status > status ? each->status : status;
    }
    fflush(NULL);
    return status;
}

/* The simulator's own failure stands. glibc lets a handler call exit, and runs the other ones. */
static void finish_at_exit(int simulators_status, void *unused)
{
    (void)unused;
    const int status = finish_all();
    if (status && !simulators_status) {
        exit(status);
    }
}

/* abort is an ordinary call, so nothing was interrupted. It goes on when this returns. */
static void finish_at_abort(int number, siginfo_t *info, void *context)
{
    (void)context;
    sigaction(number, &earlier_abort, NULL);
    if (info->si_code == SI_TKILL) {
        finish_all();
    }
    raise(number);
}

void hdl_enrol(hdl_instance *self)
{
    self->older = newest;
    while (!atomic_compare_exchange_weak(&newest, &self->older, self)) {
    }
    if (!self->older) {
        const struct sigaction action = {.sa_sigaction = finish_at_abort, .sa_flags = SA_SIGINFO};
        sigaction(SIGABRT, &action, &earlier_abort);
        on_exit(finish_at_exit, NULL);
    }
}
