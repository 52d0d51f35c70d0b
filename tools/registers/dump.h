/* Register values from a listing: i2cdump's in byte mode, or the reads that a script prints. */
#ifndef TOOLS_REGISTERS_DUMP_H
#define TOOLS_REGISTERS_DUMP_H

#include <stdint.h>

#include "util/text.h"

enum { DUMP_REGISTERS = 256 };

typedef enum { DUMP_ABSENT, DUMP_FAILED /* shown as XX */, DUMP_READ } dump_state;

typedef struct {
    dump_state state[DUMP_REGISTERS];
    uint8_t value[DUMP_REGISTERS];
} register_dump;

/* Lines that do not open with an address and a colon are skipped. Fails if it holds no value. */
bool dump_read(text_reader *reader, register_dump *dump, error *err);

#endif
