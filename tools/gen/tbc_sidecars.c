/* What ld-decode's tools need to know about a .tbc. */
#include <inttypes.h>
#include <sqlite3.h>

#include "board/signals/gen/recipe/standards.h"
#include "tools/gen/tbc.h"

/* Version 1. The tools query every table, so the empty ones must be there too. */
static const char schema[] =
    "PRAGMA user_version = 1;"
    "CREATE TABLE capture(capture_id INTEGER PRIMARY KEY, system, decoder, git_branch, git_commit,"
    " video_sample_rate, active_video_start, active_video_end, field_width, field_height,"
    " number_of_sequential_fields, colour_burst_start, colour_burst_end, is_mapped,"
    " is_subcarrier_locked, is_widescreen, white_16b_ire, black_16b_ire, blanking_16b_ire,"
    " capture_notes);"
    "CREATE TABLE field_record(capture_id, field_id, audio_samples, decode_faults, disk_loc,"
    " efm_t_values, field_phase_id, file_loc, is_first_field, median_burst_ire, pad, sync_conf,"
    " ntsc_is_fm_code_data_valid, ntsc_fm_code_data, ntsc_field_flag, ntsc_is_video_id_data_valid,"
    " ntsc_video_id_data, ntsc_white_flag, PRIMARY KEY(capture_id, field_id));"
    "CREATE TABLE pcm_audio_parameters(capture_id, bits, is_signed, is_little_endian, sample_rate);"
    "CREATE TABLE vits_metrics(capture_id, field_id, b_psnr, w_snr);"
    "CREATE TABLE vbi(capture_id, field_id, vbi0, vbi1, vbi2);"
    "CREATE TABLE drop_outs(capture_id, field_id, field_line, startx, endx);"
    "CREATE TABLE vitc(capture_id, field_id, vitc0, vitc1, vitc2, vitc3, vitc4, vitc5, vitc6, "
    "vitc7);"
    "CREATE TABLE closed_caption(capture_id, field_id, data0, data1);";

static unsigned field_height(const gen_recipe *recipe)
{
    return gen_describe_standard(recipe->standard)->scan->lines / 2 + 1;
}

static int black_code(const gen_recipe *recipe)
{
    const tbc_format *format = tbc_format_of(recipe);
    return format->blanking_code +
           (int)((format->white_code - format->blanking_code) * gen_pedestal_height(recipe) + 0.5);
}

void tbc_write_json(const gen_recipe *recipe, uint64_t frames, FILE *stream)
{
    const tbc_format *format = tbc_format_of(recipe);
    fprintf(stream,
            "{\"videoParameters\": {\"numberOfSequentialFields\": %" PRIu64
            ", \"system\": \"%s\",\n"
            "\"fieldWidth\": %u, \"fieldHeight\": %u, \"sampleRate\": %.9f,\n"
            "\"black16bIre\": %d, \"white16bIre\": %d,\n"
            "\"colourBurstStart\": %d, \"colourBurstEnd\": %d,\n"
            "\"activeVideoStart\": %d, \"activeVideoEnd\": %d,\n"
            "\"isSubcarrierLocked\": false, \"isWidescreen\": false, \"isMapped\": false},\n"
            "\"fields\": [",
            2 * frames, format->system, format->width, field_height(recipe), format->stated_rate_hz,
            black_code(recipe), format->white_code, format->burst[0], format->burst[1],
            format->active[0], format->active[1]);
    for (uint64_t field = 0; field < 2 * frames; field++) {
        fprintf(stream,
                "%s\n{\"seqNo\": %" PRIu64 ", \"isFirstField\": %s, \"fieldPhaseID\": %u, "
                "\"syncConf\": 100}",
                field ? "," : "", field + 1, field % 2 ? "false" : "true",
                (unsigned)(field % format->colour_fields) + 1);
    }
    fputs("]}\n", stream);
}

static bool fill_database(sqlite3 *database, const gen_recipe *recipe, uint64_t frames)
{
    const tbc_format *format = tbc_format_of(recipe);
    char rows[1024];
    snprintf(
        rows, sizeof rows,
        "INSERT INTO capture VALUES(1, '%s', 'ld-decode', NULL, NULL, %.9f,"
        " %d, %d, %u, %u, %" PRIu64 ", %d, %d, 0, 0, 0, %d, %d, %d, 'tvpemu gen');"
        "WITH RECURSIVE field(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM field LIMIT %" PRIu64 ")"
        " INSERT INTO field_record(capture_id, field_id, field_phase_id, is_first_field, pad,"
        " sync_conf) SELECT 1, n, n %% %u + 1, 1 - n %% 2, 0, 100 FROM field;",
        format->system, format->stated_rate_hz, format->active[0], format->active[1], format->width,
        field_height(recipe), 2 * frames, format->burst[0], format->burst[1], format->white_code,
        black_code(recipe), format->blanking_code, 2 * frames, format->colour_fields);
    return sqlite3_exec(database, schema, NULL, NULL, NULL) == SQLITE_OK &&
           sqlite3_exec(database, rows, NULL, NULL, NULL) == SQLITE_OK;
}

bool tbc_write_database(const gen_recipe *recipe, uint64_t frames, FILE *stream, error *err)
{
    sqlite3 *database = NULL;
    unsigned char *bytes = NULL;
    sqlite3_int64 size = 0;
    if (sqlite3_open(":memory:", &database) == SQLITE_OK &&
        fill_database(database, recipe, frames)) {
        bytes = sqlite3_serialize(database, "main", &size, 0);
    }
    bool made = bytes || FAIL(err, "cannot make the .tbc.db: %s", sqlite3_errmsg(database));
    if (made) {
        fwrite(bytes, 1, (size_t)size, stream);
    }
    sqlite3_free(bytes);
    sqlite3_close(database);
    return made;
}
