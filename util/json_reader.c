#include "util/json_reader.h"

#include <ctype.h>
#include <string.h>
#include <yajl/yajl_parse.h>

enum { TEXT_BYTES = 256, CHUNK_BYTES = 16384 };

typedef struct {
    json_value_fn take;
    void *user;
    error *err;
    char path[TEXT_BYTES];
    size_t length;
    size_t depth;
    size_t
        pending_bytes; /* since the last value, key or closing bracket; the parser holds them all */
    size_t outer_length[JSON_MAX_DEPTH]; /* of the path to each open object or array */
} json_reader;

static size_t append(char *text, size_t length, const void *more, size_t count)
{
    count = count < TEXT_BYTES - 1 - length ? count : TEXT_BYTES - 1 - length;
    memcpy(text + length, more, count);
    text[length + count] = '\0';
    return length + count;
}

static int on_number(void *user, const char *text, size_t length)
{
    json_reader *reader = user;
    char value[TEXT_BYTES];
    append(value, 0, text, length);
    reader->pending_bytes = 0;
    return reader->take(reader->user, reader->path, value, reader->err);
}

static int on_string(void *user, const unsigned char *text, size_t length)
{
    return on_number(user, (const char *)text, length);
}

static int on_null(void *user)
{
    json_reader *reader = user;
    reader->pending_bytes = 0;
    return true;
}

static int on_boolean(void *user, int value)
{
    return value ? on_number(user, "true", 4) : on_number(user, "false", 5);
}

static int on_object(void *user)
{
    json_reader *reader = user;
    if (reader->depth == JSON_MAX_DEPTH) {
        return FAIL(reader->err, "the JSON is nested deeper than the limit of %d", JSON_MAX_DEPTH);
    }
    reader->outer_length[reader->depth++] = reader->length;
    return true;
}

static int on_array(void *user)
{
    json_reader *reader = user;
    if (!on_object(reader)) {
        return false;
    }
    reader->length = append(reader->path, reader->length, "[]", 2);
    return true;
}

static int on_key(void *user, const unsigned char *key, size_t length)
{
    json_reader *reader = user;
    reader->pending_bytes = 0;
    const size_t outer = reader->outer_length[reader->depth - 1];
    reader->length = append(reader->path, append(reader->path, outer, ".", outer > 0), key, length);
    return true;
}

static int on_end(void *user)
{
    json_reader *reader = user;
    reader->pending_bytes = 0;
    reader->length = append(reader->path, reader->outer_length[--reader->depth], "", 0);
    return true;
}

typedef enum { OUTSIDE, IN_STRING, IN_ESCAPE, IN_NAN } place;

/* Python writes NaN and Infinity, which JSON lacks. They become 0. */
static place replace_nan(char *text, size_t count, place now)
{
    for (char *at = text; at < text + count; at++) {
        if (now == IN_ESCAPE) {
            now = IN_STRING;
        } else if (now == IN_STRING) {
            now = *at == '"' ? OUTSIDE : *at == '\\' ? IN_ESCAPE : IN_STRING;
        } else if (now == IN_NAN ? isalpha((unsigned char)*at) : *at == 'N' || *at == 'I') {
            *at = now == IN_NAN ? ' ' : '0';
            now = IN_NAN;
        } else {
            now = *at == '"' ? IN_STRING : OUTSIDE;
        }
    }
    return now;
}

static void describe_failure(yajl_handle parser, error *err)
{
    unsigned char *cause = yajl_get_error(parser, 0, NULL, 0);
    error_set(err, "this is not valid JSON (%s); restore or mend it",
              cause ? text_trim((char *)cause) : "no cause given");
    yajl_free_error(parser, cause);
}

bool json_read(text_reader *text, json_value_fn take, void *user, error *err)
{
    static const yajl_callbacks callbacks = {
        .yajl_null = on_null,
        .yajl_boolean = on_boolean,
        .yajl_number = on_number,
        .yajl_string = on_string,
        .yajl_start_map = on_object,
        .yajl_map_key = on_key,
        .yajl_end_map = on_end,
        .yajl_start_array = on_array,
        .yajl_end_array = on_end,
    };
    json_reader reader = {.take = take, .user = user, .err = err};
    yajl_handle parser = yajl_alloc(&callbacks, NULL, &reader);
    yajl_status status = yajl_status_ok;
    place now = OUTSIDE;
    for (size_t count = 1; count > 0 && status == yajl_status_ok;) {
        char chunk[CHUNK_BYTES];
        count = text_read(text, chunk, sizeof chunk);
        reader.pending_bytes += count;
        now = replace_nan(chunk, count, now);
        status = count > 0 ? yajl_parse(parser, (const unsigned char *)chunk, count)
                           : yajl_complete_parse(parser);
        if (status == yajl_status_ok && reader.pending_bytes > JSON_MAX_VALUE_BYTES) {
            error_set(err, "a JSON value is longer than the limit of %d MiB; shorten it",
                      JSON_MAX_VALUE_BYTES >> 20);
            status = yajl_status_client_canceled;
        }
    }
    if (status == yajl_status_error) {
        describe_failure(parser, err);
    }
    yajl_free(parser);
    return text_ok(text, err) && (status == yajl_status_ok || text_locate(text, err));
}
