/* Queries on an SQLite sidecar. */
#ifndef BOARD_SIGNALS_FILES_FORMATS_DATABASE_H
#define BOARD_SIGNALS_FILES_FORMATS_DATABASE_H

#include "util/error.h"

/* `name` is the column's. NULL values are left out. */
typedef bool (*database_value_fn)(void *user, const char *name, const char *value, error *err);

/* Calls `take` for each value of each row. `sql` may be several statements. */
bool database_read(const char *path, const char *sql, database_value_fn take, void *user,
                   error *err);

#endif
