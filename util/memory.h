#ifndef UTIL_MEMORY_H
#define UTIL_MEMORY_H

#include <stdlib.h>

#include "util/error.h"

/* Zeroed memory for the caller to free, or NULL and an error. */
static inline void *allocate(size_t size, error *err)
{
    void *memory = calloc(1, size);
    if (!memory) {
        error_set(err, "out of memory");
    }
    return memory;
}

#endif
