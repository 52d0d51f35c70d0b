/* What a run found, for the summary and the JSON report. */
#ifndef BOARD_REPORT_FACTS_H
#define BOARD_REPORT_FACTS_H

#include "emu/tvpemu.h"

enum { FACTS_MAX_SIGNALS = 16, FACTS_MAX_REASONS = 16 };

typedef enum {
    ENDED_AS_PLANNED, /* the script or the command was done */
    ENDED_AT_FRAME_LIMIT,
    ENDED_WITH_INPUT,
    ENDED_BY_USER, /* Ctrl-C, a closed window or a closed pipe */
    ENDED_IN_FAILURE,
} run_ending;

typedef struct {
    unsigned input;
    uint64_t plugged_ns;
    char description[256];
} signal_facts;

typedef struct {
    tvpemu_model model;
    const tvpemu_chip *chip; /* for its findings and its verdict */
    bool streams;            /* the driver switches the chip off between captures */
    uint64_t clocks;
    uint64_t time_ns;
    run_ending ending;
    signal_facts signals[FACTS_MAX_SIGNALS]; /* the first to be plugged */
    unsigned signal_count;
    uint64_t first_input_ns; /* when the first of them ends; 0 until that is known */
    bool first_cannot_loop;  /* it holds less than a frame */

    bool locked;            /* H and V, now */
    uint64_t first_lock_ns; /* 0 if never, as for the next two */
    uint64_t first_colour_ns;
    uint64_t first_horizontal_ns;
    uint64_t lock_losses;
    bool had_picture;
    bool switched_off; /* by such a driver, after a picture */
    /* As last seen before that, or before the first signal ended. */
    tvpemu_verdict verdict;
    tvpemu_reason reasons[FACTS_MAX_REASONS];
    unsigned reason_count;
    uint64_t next_reasons_ns;
    const tvpemu_cause *host_causes; /* why the host's own receiver got no picture */
    unsigned host_cause_count;
    tvpemu_status status; /* when last locked; if never, when sync was last seen, or last */
} run_facts;

/* Takes in the chip's status. */
void facts_sample(run_facts *facts, uint64_t time_ns);

/* At the end of the run, before what follows: settles the verdict, and the reasons worth telling.
 */
void facts_conclude(run_facts *facts);
bool facts_has_reason(const run_facts *facts, const char *name);

/* What would keep the chip from locking to the best of signals, or NULL. */
const tvpemu_reason *facts_obstacle(const run_facts *facts);

/* For a run that never locked: what was seen instead, and what to try. */
void facts_explain_no_lock(const run_facts *facts, char *text, size_t size);

#endif
