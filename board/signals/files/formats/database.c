#include "board/signals/files/formats/database.h"

#include <limits.h>
#include <sqlite3.h>
#include <stdio.h>
#include <unistd.h>

typedef struct {
    database_value_fn take;
    void *user;
    error *err;
} row_taker;

static int take_row(void *user, int count, char **values, char **names)
{
    const row_taker *taker = user;
    for (int i = 0; i < count; i++) {
        if (values[i] && !taker->take(taker->user, names[i], values[i], taker->err)) {
            return SQLITE_ABORT;
        }
    }
    return SQLITE_OK;
}

static bool has_companion(const char *path, const char *suffix)
{
    char name[PATH_MAX];
    snprintf(name, sizeof name, "%s%s", path, suffix);
    return access(name, F_OK) == 0;
}

/* SQLite makes two files beside a database in WAL mode even to read it, and fails on read-only
 * media, unless it is told that nothing is writing. */
static int open_database(const char *path, sqlite3 **database)
{
    sqlite3_str *text = sqlite3_str_new(NULL);
    sqlite3_str_appendall(text, "file:");
    for (const char *at = path; *at; at++) {
        sqlite3_str_appendf(text, "%%%02X", (unsigned char)*at);
    }
    if (!has_companion(path, "-wal") && !has_companion(path, "-journal")) {
        sqlite3_str_appendall(text, "?immutable=1");
    }
    char *uri = sqlite3_str_finish(text);
    const int result =
        uri ? sqlite3_open_v2(uri, database, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI, NULL)
            : SQLITE_NOMEM;
    sqlite3_free(uri);
    return result;
}

bool database_read(const char *path, const char *sql, database_value_fn take, void *user,
                   error *err)
{
    sqlite3 *database = NULL;
    int result = open_database(path, &database);
    if (result == SQLITE_OK) {
        /* A view can be a query that never ends. */
        sqlite3_db_config(database, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
        row_taker taker = {take, user, err};
        result = sqlite3_exec(database, sql, take_row, &taker, NULL);
    }
    if (result == SQLITE_ABORT) {
        error_prefix(err, "%s", path);
    } else if (result != SQLITE_OK) {
        error_set(err, "%s: cannot read this SQLite sidecar (%s); restore it, or move it away",
                  path, sqlite3_errmsg(database));
    }
    sqlite3_close(database);
    return result == SQLITE_OK;
}
