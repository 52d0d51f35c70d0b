/* The sidecar of a good file of samples: a byte that picks its kind, and then its text. SQLite's
 * file format is not ours to fuzz, so a database is given as its values, one on each line. */
#include <sqlite3.h>
#include <string.h>
#include <unistd.h>

#include "board/signals/gen/gen.h"
#include "fuzz/fence.h"
#include "fuzz/support.h"

enum { SAMPLES = 2 * 263 * 910, MAX_ROWS = 8 };

typedef struct {
    const char *command;
    const char *sidecar;
    const char *tables; /* NULL for JSON */
    const char *first_row;
    const char *later_rows;
} sidecar_kind;

static const sidecar_kind kinds[] = {
    {.command = "a.tbc", .sidecar = "a.tbc.json"},
    {.command = "a.tbc --loop", .sidecar = "a.tbc.json"},
    {.command = "a.sigmf-data --channel 1", .sidecar = "a.sigmf-meta"},
    {"a.tbc --loop", "a.tbc.db",
     "CREATE TABLE capture(system, field_width, field_height);"
     "CREATE TABLE field_record(field_id, is_first_field)",
     "INSERT INTO capture VALUES(?, ?, ?)", "INSERT INTO field_record VALUES(?, ?)"},
    {"a.composite", "a.meta",
     "CREATE TABLE cvbs_file(preset, sample_encoding_preset, number_of_sequential_frames)",
     "INSERT INTO cvbs_file VALUES(?, ?, ?)", "INSERT INTO cvbs_file VALUES(?, ?, ?)"},
    {"a.cvbsy", "a.meta",
     "CREATE TABLE cvbs_file(preset, sample_encoding_preset, signal_state_preset, signal_type, "
     "sequence_continuous)",
     "INSERT INTO cvbs_file VALUES(?, ?, ?, ?, ?)", "INSERT INTO cvbs_file VALUES(?, ?, ?, ?, ?)"},
    {"a.tbcy --format u16 --rate 315/22M", "a.tbc.db",
     "CREATE TABLE capture(system, field_width, field_height, is_subcarrier_locked, "
     "video_sample_rate);"
     "CREATE TABLE field_record(field_id, is_first_field, pad)",
     "INSERT INTO capture VALUES(?, ?, ?, ?, ?)", "INSERT INTO field_record VALUES(?, ?, ?)"},
};

/* Two fields of NTSC at four times the subcarrier, which read alike as signed and unsigned. */
static fuzz_bytes good_samples(void)
{
    static int16_t samples[SAMPLES];
    static size_t count;
    if (count == 0) {
        error err;
        source *signal = NULL;
        REQUIRE(gen_open_text("--rate 315/22M --offset 400", TVPEMU_TVP5150AM1, &signal, &err));
        while (count < SAMPLES) {
            count += signal->wire[0].read(signal->wire[0].user, samples + count, SAMPLES - count);
        }
        source_close(signal);
    }
    return (fuzz_bytes){(const uint8_t *)samples, sizeof samples};
}

/* An empty line is NULL. */
static void insert_row(sqlite3 *database, const char *sql, fuzz_bytes *values)
{
    sqlite3_stmt *insert = NULL;
    REQUIRE(sqlite3_prepare_v2(database, sql, -1, &insert, NULL) == SQLITE_OK);
    for (int i = 1; i <= sqlite3_bind_parameter_count(insert); i++) {
        char value[2048];
        fuzz_take_line(values, value, sizeof value);
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): the library's constant */
        sqlite3_bind_text(insert, i, *value ? value : NULL, -1, SQLITE_TRANSIENT);
    }
    REQUIRE(sqlite3_step(insert) == SQLITE_DONE);
    sqlite3_finalize(insert);
}

static void write_database(const char *path, const sidecar_kind *kind, fuzz_bytes values)
{
    sqlite3 *database = NULL;
    REQUIRE(sqlite3_open(path, &database) == SQLITE_OK);
    REQUIRE(!sqlite3_exec(database, "PRAGMA synchronous=OFF; PRAGMA journal_mode=OFF", 0, 0, 0));
    REQUIRE(!sqlite3_exec(database, kind->tables, NULL, NULL, NULL));
    for (unsigned row = 0; row < MAX_ROWS && values.size > 0; row++) {
        insert_row(database, row == 0 ? kind->first_row : kind->later_rows, &values);
    }
    sqlite3_close(database);
}

bool fuzz_sidecar(fuzz_bytes input)
{
    const sidecar_kind *kind = &kinds[fuzz_take_byte(&input) % (sizeof kinds / sizeof *kinds)];
    char path[PATH_MAX];
    fuzz_path(kind->sidecar, path);
    if (kind->tables) {
        write_database(path, kind, input);
    } else {
        fuzz_write_file(kind->sidecar, fuzz_expand(input));
    }
    char command[64];
    snprintf(command, sizeof command, "%s", kind->command);
    const bool accepted = fuzz_read_input(command, good_samples());
    unlink(path);
    return accepted;
}
