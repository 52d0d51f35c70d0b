#include "board/signals/files/formats/tbc_layout.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "board/signals/files/formats/database.h"
#include "util/json_reader.h"
#include "util/number.h"

enum { FLAGS_AT_ONCE = 65536, MAX_FIELDS = 16 << 20, MIN_WIDTH = 512, MAX_WIDTH = 15888 };

static bool is_key(const char *key, const char *in_json, const char *in_database)
{
    return strcasecmp(key, in_json) == 0 || strcmp(key, in_database) == 0;
}

static bool take_flag(tbc_layout *self, const char *value, error *err)
{
    const bool first = strcasecmp(value, "true") == 0 || strcmp(value, "1") == 0;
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
        self->pal_m = strcasestr(value, "PAL") && strpbrk(value, "Mm");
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
    return true;
}

bool tbc_layout_from_json(tbc_layout *self, text_reader *json, error *err)
{
    return json_read(json, take_value, self, err) && check(self, text_name(json), err);
}

bool tbc_layout_from_database(tbc_layout *self, const char *path, error *err)
{
    return database_read(path,
                         "SELECT system AS system, field_width AS field_width,"
                         " field_height AS field_height FROM capture LIMIT 1;"
                         "SELECT is_first_field AS is_first_field FROM field_record"
                         " ORDER BY field_id",
                         take_value, self, err) &&
           check(self, path, err);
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
