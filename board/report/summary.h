/* The closing summary, as labelled lines. */
#ifndef BOARD_REPORT_SUMMARY_H
#define BOARD_REPORT_SUMMARY_H

#include <stdio.h>

#include "board/report/facts.h"

__attribute__((format(printf, 3, 4))) void summary_line(FILE *out, const char *label,
                                                        const char *format, ...);

/* The chip, its signals and what it locked to. */
void summary_signal(FILE *out, const run_facts *facts);
void summary_findings(FILE *out, const run_facts *facts);
/* Why there is no picture, or a spoilt one, and the notes. */
void summary_causes(FILE *out, const run_facts *facts);
/* After those, for a run that never locked. */
void summary_no_lock(FILE *out, const run_facts *facts);
/* `when` goes before the name. */
void summary_reason(FILE *out, const tvpemu_reason *reason, const char *when);

/* "composite", "S-video" or "component". */
const char *signal_kind_name(tvpemu_signal_kind kind);

#endif
