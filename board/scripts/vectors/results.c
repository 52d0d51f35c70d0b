#include "board/scripts/vectors/results.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "util/number.h"

enum { MAX_BYTES = 32 << 20, SHOWN_BYTES = 100 };

static const char *const keywords[RESULT_KINDS] = {"field", "read", "finding"};

bool results_open(results *self, error *err)
{
    *self = (results){0};
    bool ok = true;
    for (size_t i = 0; i < RESULT_KINDS; i++) {
        self->streams[i] = open_memstream(&self->texts[i], &self->sizes[i]);
        ok &= self->streams[i] != NULL;
    }
    return ok || FAIL(err, "out of memory");
}

bool results_seal(results *self, error *err)
{
    bool ok = true;
    for (size_t i = 0; i < RESULT_KINDS; i++) {
        if (self->streams[i]) {
            ok &= !ferror(self->streams[i]);
            ok &= !fclose(self->streams[i]);
            self->streams[i] = NULL;
        }
    }
    return ok || FAIL(err, "out of memory");
}

void results_free(results *self)
{
    error ignored;
    results_seal(self, &ignored);
    for (size_t i = 0; i < RESULT_KINDS; i++) {
        free(self->texts[i]);
    }
    *self = (results){0};
}

static bool read_line(results *self, char *line, error *err)
{
    line[strcspn(line, "#")] = '\0';
    const char *keyword = text_next_word(&line);
    if (!keyword) {
        return true;
    }
    if (!strcasecmp(keyword, "revision")) {
        return parse_count(text_trim(line), 1, UINT32_MAX, &self->revision, err);
    }
    for (size_t kind = 0; kind < RESULT_KINDS; kind++) {
        if (!strcasecmp(keyword, keywords[kind])) {
            const char *space = "";
            for (const char *word; (word = text_next_word(&line)); space = " ") {
                fprintf(self->streams[kind], "%s%s", space, word);
            }
            fputc('\n', self->streams[kind]);
            return *space || FAIL(err, "'%s' has nothing after it", keywords[kind]);
        }
    }
    return FAIL(err,
                "'%.64s' is not revision, field, read or finding; the script goes before the "
                "line 'expected'",
                keyword);
}

bool results_read(results *self, text_reader *reader, error *err)
{
    if (!results_open(self, err)) {
        return false;
    }
    size_t total = 0;
    for (char *line; (line = text_next_line(reader));) {
        total += strlen(line) + 1;
        if (total > MAX_BYTES) {
            error_set(err, "the results are longer than the limit of %d MiB", MAX_BYTES >> 20);
        }
        if (total > MAX_BYTES || !read_line(self, line, err)) {
            return text_locate(reader, err);
        }
    }
    return text_ok(reader, err) && results_seal(self, err);
}

static int line_length(const char *text)
{
    return (int)strcspn(text, "\n");
}

void results_print(FILE *out, const results *self)
{
    fprintf(out, "revision %" PRIu64 "\n", self->revision);
    for (size_t kind = 0; kind < RESULT_KINDS; kind++) {
        for (const char *at = self->texts[kind]; *at; at += line_length(at) + 1) {
            fprintf(out, "%s %.*s\n", keywords[kind], line_length(at), at);
        }
    }
}

/* Whether the word after `label` is the same in two lines. */
static bool same_after(const char *label, const char *a, const char *b)
{
    a = strcasestr(a, label);
    b = strcasestr(b, label);
    return a && b && !strncasecmp(a, b, strlen(label) + strcspn(a + strlen(label), " \n") + 1);
}

static void describe_field(char *text, size_t size, size_t index, const char *expected,
                           const char *actual)
{
    const char *how = "differs";
    if (!*expected || !*actual) {
        how = *actual ? "was not expected: the run is longer" : "is missing: the run is shorter";
    } else if (!same_after(" clocks ", expected, actual)) {
        how = "differs in length";
    } else if (!same_after(" bus ", expected, actual)) {
        how = "differs on the video bus";
    } else if (!same_after(" pins ", expected, actual)) {
        how = "differs on the other pins";
    }
    snprintf(text, size, "field %zu %s", index, how);
}

static void describe(char *text, size_t size, size_t kind, size_t index, const char *expected,
                     const char *actual)
{
    if (kind == RESULT_FIELDS) {
        describe_field(text, size, index, expected, actual);
        return;
    }
    expected = *expected ? expected : "nothing";
    actual = *actual ? actual : "nothing";
    snprintf(text, size, "%s %zu gave '%.*s', not '%.*s'", keywords[kind], index + 1,
             line_length(actual) < SHOWN_BYTES ? line_length(actual) : SHOWN_BYTES, actual,
             line_length(expected) < SHOWN_BYTES ? line_length(expected) : SHOWN_BYTES, expected);
}

bool results_agree(const results *expected, const results *actual, error *err)
{
    err->text[0] = '\0';
    for (size_t kind = 0; kind < RESULT_KINDS; kind++) {
        const char *a = expected->texts[kind];
        const char *b = actual->texts[kind];
        size_t index = 0;
        for (; *a && !strncasecmp(a, b, (size_t)line_length(a) + 1); index++) {
            b += line_length(a) + 1;
            a += line_length(a) + 1;
        }
        if (*a || *b) {
            char *end = strchr(err->text, '\0');
            end = end == err->text ? end : stpcpy(end, "; ");
            describe(end, sizeof err->text / RESULT_KINDS - 2, kind, index, a, b);
        }
    }
    return !err->text[0];
}
