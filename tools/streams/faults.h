/* The faults that `inspect` finds: all are counted, and the first few are listed. */
#ifndef TOOLS_STREAMS_FAULTS_H
#define TOOLS_STREAMS_FAULTS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { LISTED_FAULTS = 20 };

typedef struct {
    FILE *out;
    bool list_all;
    uint64_t count;
} fault_list;

__attribute__((format(printf, 2, 3))) void fault_add(fault_list *self, const char *format, ...);

/* The line that ends a report. `otherwise` is for when there are none. */
void faults_conclude(const fault_list *self, const char *otherwise);

#endif
