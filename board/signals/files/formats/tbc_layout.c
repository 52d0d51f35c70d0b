#include "board/signals/files/formats/tbc_layout.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "board/signals/files/formats/database.h"
#include "util/json_reader.h"
#include "util/number.h"

enum { FLAGS_AT_ONCE = 65536, MAX_FIELDS = 16 << 20, MIN_WIDTH = 512, MAX_WIDTH = 15888 };

/* EBU Tech 3280: at four times its subcarrier, a frame of PAL is 625 x 1135 + 4 samples. */
enum { PAL_WIDTH = 1135, PAL_HEIGHT = 313, PAL_EXTRA_SAMPLES = 4 };

static bool is_true(const char *value)
{
    return strcasecmp(value, "true") == 0 || strcmp(value, "1") == 0;
}

static bool is_key(const char *key, const char *in_json, const char *in_database)
{
    return strcasecmp(key, in_json) == 0 || strcasecmp(key, in_database) == 0;
}

static bool take_flag(tbc_layout *self, const char *value, error *err)
{
    const bool first = is_true(value);
    if (!first && strcasecmp(value, "false") != 0 && strcmp(value, "0") != 0) {
        return FAIL(err, "the first-field flag '%.80s' is neither true nor false", value);
    }
    if (self->field_count == MAX_FIELDS) {
        return FAIL(err, "it lists more than the limit of %d fields", MAX_FIELDS);
    }
    if (self->field_count % FLAGS_AT_ONCE == 0) {
        uint8_t *flags = realloc(self->is_first, (size_t)self->field_count + FLAGS_AT_ONCE);
        if (!flags) {
            return FAIL(err, "out of memory");
        }
        self->is_first = flags;
    }
    self->is_first[self->field_count++] = first;
    return true;
}

static bool take_size(const char *key, const char *value, uint64_t *size, error *err)
{
    double number;
    if (!parse_real(value, &number, err) || number != floor(number) || number < 1 || number > 1e6) {
        return FAIL(err, "%s is '%.80s', which is not a size; restore or mend it", key, value);
    }
    *size = (uint64_t)number;
    return true;
}

static bool take_value(void *user, const char *key, const char *value, error *err)
{
    tbc_layout *self = user;
    if (is_key(key, "fields[].isFirstField", "is_first_field")) {
        return take_flag(self, value, err);
    }
    if (is_key(key, "videoParameters.fieldWidth", "field_width")) {
        return take_size(key, value, &self->width, err);
    }
    if (is_key(key, "videoParameters.fieldHeight", "field_height")) {
        return take_size(key, value, &self->height, err);
    }
    if (is_key(key, "videoParameters.system", "system")) {
        snprintf(self->system, sizeof self->system, "%s", value);
    } else if (is_key(key, "videoParameters.isSubcarrierLocked", "is_subcarrier_locked")) {
        self->subcarrier_locked = is_true(value);
    } else if (is_key(key, "videoParameters.sampleRate", "video_sample_rate")) {
        parse_real(value, &self->stated_rate_hz, err);
    } else if (is_key(key, "videoParameters.numberOfSequentialFields",
                      "number_of_sequential_fields")) {
        parse_count(value, 0, UINT32_MAX, &self->stated_fields, err);
    } else if (is_key(key, "fields[].pad", "pad")) {
        self->padded_fields += is_true(value);
    } else if (strcmp(key, "captures") == 0 && strcmp(value, "0") != 0 && strcmp(value, "1") != 0) {
        return FAIL(err, "its capture table has %.80s rows, and only one can be read", value);
    }
    return true;
}

static bool check(const tbc_layout *self, const char *name, error *err)
{
    if (self->width == 0 || self->height == 0) {
        return FAIL(err, "%s: it gives no field %s; is it the sidecar of a .tbc file?", name,
                    self->width == 0 ? "width" : "height");
    }
    if ((self->height != 263 && self->height != 313) || self->width < MIN_WIDTH ||
        self->width > MAX_WIDTH) {
        return FAIL(err,
                    "%s: fields of %" PRIu64 " x %" PRIu64 " are not 525-line or 625-line video, "
                    "such as 910 x 263 or 1135 x 313, with a width from %d to %d",
                    name, self->width, self->height, MIN_WIDTH, MAX_WIDTH);
    }
    if (self->subcarrier_locked && self->height == PAL_HEIGHT && self->width != PAL_WIDTH) {
        return FAIL(err,
                    "%s: subcarrier-locked fields of 625 lines can be read only at a width of %d, "
                    "not %" PRIu64,
                    name, PAL_WIDTH, self->width);
    }
    return true;
}

bool tbc_layout_from_json(tbc_layout *self, text_reader *json, error *err)
{
    return json_read(json, take_value, self, err) && check(self, text_name(json), err);
}

bool tbc_layout_from_database(tbc_layout *self, const char *path, error *err)
{
    error no_such_column;
    database_read(path, "SELECT pad AS pad FROM field_record WHERE pad", take_value, self,
                  &no_such_column);
    return database_read(path,
                         "SELECT count(*) AS captures FROM capture; SELECT * FROM capture;"
                         "SELECT is_first_field AS is_first_field FROM field_record"
                         " ORDER BY field_id",
                         take_value, self, err) &&
           check(self, path, err);
}

bool tbc_is_pal_m(const tbc_layout *self)
{
    return strcasestr(self->system, "PAL") && self->height != PAL_HEIGHT;
}

uint64_t tbc_signal_samples(const tbc_layout *self, bool is_first_field)
{
    const bool has_extra = self->subcarrier_locked && self->height == PAL_HEIGHT;
    return is_first_field ? self->height * self->width
                          : (self->height - 1) * self->width + (has_extra ? PAL_EXTRA_SAMPLES : 0);
}

void tbc_layout_free(tbc_layout *self)
{
    free(self->is_first);
}

bool tbc_is_first_field(const tbc_layout *self, uint64_t field)
{
    if (field < self->field_count) {
        return self->is_first[field];
    }
    const bool next_is_first = self->field_count == 0 || !self->is_first[self->field_count - 1];
    return next_is_first == ((field - self->field_count) % 2 == 0);
}
