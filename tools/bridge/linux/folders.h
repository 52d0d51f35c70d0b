#ifndef TOOLS_BRIDGE_LINUX_FOLDERS_H
#define TOOLS_BRIDGE_LINUX_FOLDERS_H

#include <limits.h>

#include "util/error.h"

/* A new, private folder under $TMPDIR, by its absolute path. */
bool folders_make_temporary(char path[PATH_MAX], error *err);
/* Removes it, and all in it. */
void folders_remove(const char *path);

/* Joins `root` and `name` in `path`, and makes the folders between them. It refuses a name that
 * could lead out of `root`: through "..", from "/", or by a symbolic link. */
bool folders_make_for(const char *root, const char *name, char path[PATH_MAX], error *err);

#endif
