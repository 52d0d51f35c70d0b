/* --report. docs/commands.md gives the members. */
#ifndef BOARD_REPORT_JSON_H
#define BOARD_REPORT_JSON_H

#include <stdio.h>

#include "board/report/facts.h"
#include "util/error.h"

/* `failure` is the message that ended the run, or "". */
bool report_json(FILE *out, const run_facts *facts, exit_status status, const char *failure,
                 error *err);

#endif
