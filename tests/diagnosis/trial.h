/* A working set-up that mistakes are made in, and a user who does as the diagnosis says. */
#ifndef TESTS_DIAGNOSIS_TRIAL_H
#define TESTS_DIAGNOSIS_TRIAL_H

#include "tests/diagnosis/receiver.h"

enum { TRIAL_MAX_REASONS = 16, TRIAL_MAX_WRITES = 32 };

typedef struct {
    tvpemu_model model;
    tvpemu_standard standard;
    unsigned route;
    bool sync_pins; /* in place of EAV and SAV, if the chip can */
    /* The mistakes that are not writes. */
    bool skips_start_up;
    bool skips_route;
    bool skips_standard;
    double level;   /* of the signal; 0 for nominal */
    uint8_t device; /* 0 for the chip's own */
} trial_plan;

typedef struct {
    trial_plan plan;
    bench *b;
    uint64_t start_ns;
    tvpemu_reason
        reasons[TRIAL_MAX_REASONS]; /* as of the last trial_judge, as are the next three */
    unsigned reason_count;
    tvpemu_verdict verdict;
    sight seen;
    unsigned writes_advised;
    char story[2048]; /* for a failure's message */
} trial;

/* Plugs the signal in and makes the plan's writes. No time passes but theirs. */
void trial_begin(trial *t, const trial_plan *plan);
void trial_end(trial *t);
/* A write that is told in the story. The next register is written too, in case it is a latch. */
void trial_write(trial *t, uint8_t address, uint8_t value);
void trial_wait_ms(trial *t, double ms);

/* Waits for the chip to settle, and holds the verdict against the pins. Each of these returns
 * what is wrong, or NULL. */
const char *trial_judge(trial *t);
/* Follows the advice, again and again, until the picture is good. */
const char *trial_mend(trial *t);

/* The bits of a register that hold a setting. */
uint8_t trial_control_bits(tvpemu_model model, unsigned address);

#endif
