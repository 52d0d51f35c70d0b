/* The text files that a guest is made from: guest/, and the scripts in prepare/. They are part of
 * the program, so it finds them wherever it is installed. */
#ifndef TOOLS_BRIDGE_LINUX_EMBEDDED_H
#define TOOLS_BRIDGE_LINUX_EMBEDDED_H

#include "emu/tvpemu.h"
#include "util/error.h"

typedef struct {
    const char *path; /* from the project's root */
    const char *text;
} embedded_file;

/* Writes them all below `folder`. */
bool embedded_unpack(const char *folder, error *err);

/* The tree whose "Chips:" comment names the model. False if Linux has no driver for it. */
bool embedded_tree(tvpemu_model model, embedded_file *tree, error *err);
/* The route that its "Composite input:" comment names, which is the stock driver's; or else 0. */
unsigned embedded_usual_route(tvpemu_model model);

#endif
