/* A host's struct that starts with `size` may be of an older or a newer version than ours. */
#ifndef BOARD_API_SIZED_H
#define BOARD_API_SIZED_H

#include <string.h>

#include "util/error.h"

/* Members that `theirs` lacks become zero, as do all if it is NULL. */
static inline bool import_sized(void *ours, size_t our_size, const void *theirs, const char *type,
                                error *err)
{
    enum { MAX_STRUCT_BYTES = 4096 };
    memset(ours, 0, our_size);
    if (!theirs) {
        return true;
    }
    const size_t size = *(const size_t *)theirs;
    if (size <= sizeof size || size > MAX_STRUCT_BYTES) {
        return FAIL(err, "a %s has a size of %zu; set its `size` to sizeof(%s)", type, size, type);
    }
    memcpy(ours, theirs, size < our_size ? size : our_size);
    return true;
}

#define IMPORT_SIZED(type, ours, theirs, err) import_sized(ours, sizeof(type), theirs, #type, err)

#endif
