/* A signal on one to three wires, from a file or the generator, ready for tvpemu_plug. */
#ifndef BOARD_SIGNALS_SOURCE_H
#define BOARD_SIGNALS_SOURCE_H

#include <stddef.h>
#include <stdint.h>

#include "emu/tvpemu.h"
#include "util/error.h"

enum { SOURCE_MAX_WIRES = 3 };

typedef struct source source;

/* An implementation embeds this as its first member. */
struct source {
    tvpemu_signal_kind kind;
    /* Composite; Y and C; or Y, Pb and Pr. Wires are read within a few lines of each other. */
    tvpemu_signal wire[SOURCE_MAX_WIRES];
    char description[256]; /* for the summary: what it is, and what was assumed about it */
    bool ended;            /* the first wire has given its last sample */
    bool failed;           /* and it ended on an error, which is in `failure` */
    error failure;
    bool cannot_loop;   /* --loop would refuse it, since it holds less than a frame */
    uint64_t length_ns; /* 0 if endless or unknown */
    void (*close)(source *self);
};

static inline unsigned source_wire_count(const source *self)
{
    return self->kind == TVPEMU_COMPONENT ? 3 : self->kind == TVPEMU_SVIDEO ? 2 : 1;
}

static inline void source_close(source *self)
{
    if (self) {
        self->close(self);
    }
}

#endif
