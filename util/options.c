#include "util/options.h"

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/suggest.h"

enum { MAX_GROUPS = 32 };

bool option_flag(void *target, const char *value, error *err)
{
    (void)value;
    (void)err;
    *(bool *)target = true;
    return true;
}

bool option_text(void *target, const char *value, error *err)
{
    *(const char **)target = value;
    return *value || FAIL(err, "the value is empty");
}

bool option_append(void *target, const char *value, error *err)
{
    option_list *list = target;
    if (list->count == OPTION_LIST_MAX) {
        return FAIL(err, "given more than the limit of %d times", OPTION_LIST_MAX);
    }
    list->items[list->count++] = value;
    return true;
}

bool option_count(void *target, const char *value, error *err)
{
    char *end = NULL;
    errno = 0;
    const uint64_t count = strtoull(value, &end, 10);
    if (*value < '0' || *value > '9' || *end || errno || count == 0) {
        return FAIL(err, "'%s' is not a whole number from 1 up", value);
    }
    *(uint64_t *)target = count;
    return true;
}

void options_visit(const option_group *group, option_visitor visit, void *user)
{
    option_include stack[MAX_GROUPS] = {{.group = group}};
    for (size_t depth = group ? 1 : 0; depth;) {
        const option_include part = stack[--depth];
        const option_include *inner = part.group->includes;
        visit(user, &part);
        size_t count = 0;
        while (inner && inner[count].group) {
            count++;
        }
        while (count-- && depth < MAX_GROUPS) {
            const size_t offset = part.offset + (part.noted ? 0 : inner[count].offset);
            stack[depth++] =
                (option_include){inner[count].group, offset, part.noted || inner[count].noted};
        }
    }
}

typedef struct {
    char name[64];
    char letter;
    const option_row *row;
    option_include part;
    bool is_long_name;
    suggestion nearest;
} search;

static void search_group(void *user, const option_include *part)
{
    search *wanted = user;
    for (const option_row *row = part->group->rows; row && row->name && !wanted->row; row++) {
        if (wanted->letter ? row->letter == wanted->letter : !strcmp(row->name, wanted->name)) {
            wanted->row = row;
            wanted->part = *part;
        }
        wanted->is_long_name |= !strcmp(row->name, wanted->name);
    }
}

static void suggest_from_group(void *user, const option_include *part)
{
    search *wanted = user;
    for (const option_row *row = part->group->rows; row && row->name; row++) {
        suggest_consider(&wanted->nearest, wanted->name, row->name);
    }
}

/* Finds the row for `word`, and the value that is joined to it, if any. */
static bool find_option(const option_group *group, const char *word, search *found,
                        const char **value, error *err)
{
    const bool is_long = word[1] == '-';
    const char *name = word + (is_long ? 2 : 1);
    const size_t length = strcspn(name, "=");
    memcpy(found->name, name, length < sizeof found->name ? length : sizeof found->name - 1);
    if (is_long) {
        *value = name[length] ? name + length + 1 : NULL;
    } else {
        found->letter = *name;
        *value = name[1] ? name + 1 : NULL;
    }
    options_visit(group, search_group, found);
    /* "-output" is a slip for --output, not -o utput. */
    if (found->row && (is_long || !found->is_long_name)) {
        return true;
    }
    options_visit(group, suggest_from_group, found);
    const char *nearest = found->nearest.name;
    if (nearest) {
        return FAIL(err, "unknown option '%s'; did you mean --%s?", word, nearest);
    }
    return FAIL(err, "unknown option '%s'; --help lists the options", word);
}

const option_row *options_find(const option_group *group, const char *name, error *err)
{
    search found = {0};
    const char *value = NULL;
    char word[sizeof found.name + 2];
    snprintf(word, sizeof word, "--%s", name);
    return find_option(group, word, &found, &value, err) ? found.row : NULL;
}

static bool store(const search *found, void *settings, const char *value, error *err)
{
    void *part = (char *)settings + found->part.offset;
    option_notes *notes = part;
    if (!found->part.noted) {
        if (found->row->take((char *)part + found->row->offset, value, err)) {
            return true;
        }
    } else if (notes->count < OPTION_NOTES_MAX) {
        notes->items[notes->count++] = (option_note){found->row, value};
        return true;
    } else {
        error_set(err, "more than the limit of %d options", OPTION_NOTES_MAX);
    }
    error_prefix(err, "--%s", found->row->name);
    return false;
}

bool options_take_note(const option_group *group, void *settings, option_note note, error *err)
{
    search found = {0};
    snprintf(found.name, sizeof found.name, "%s", note.row->name);
    options_visit(group, search_group, &found);
    return found.row ? store(&found, settings, note.value, err)
                     : FAIL(err, "--%s does not apply here", note.row->name);
}

/* Whether a word is the next option, and not a value such as the recipe "--standard pal". */
static bool is_option(const char *word)
{
    return !strncmp(word, "--", 2) && !strchr(word, ' ');
}

static bool take_option(const option_group *group, void *settings, int count, char **words,
                        int *index, error *err)
{
    search found = {0};
    const char *value = NULL;
    if (!find_option(group, words[*index], &found, &value, err)) {
        return false;
    }
    const option_row *row = found.row;
    if (!row->value && value) {
        return FAIL(err, "--%s takes no value", row->name);
    }
    if (row->value && !value) {
        if (*index + 1 == count) {
            return FAIL(err, "%s needs a value: %s", words[*index], row->value);
        }
        if (is_option(words[*index + 1])) {
            return FAIL(err, "%s needs a value: %s; write --%s=%.80s if that is the value",
                        words[*index], row->value, row->name, words[*index + 1]);
        }
        value = words[++*index];
    }
    return store(&found, settings, value, err);
}

bool options_parse(const option_group *group, void *settings, int count, char **words,
                   arguments *args, error *err)
{
    *args = (arguments){0};
    for (int i = 0; i < count && !args->rest && !args->help; i++) {
        const char *word = words[i];
        if (!strcmp(word, "--")) {
            args->rest = words + i + 1;
            args->rest_count = count - i - 1;
        } else if (!strcmp(word, "--help") || !strcmp(word, "-h")) {
            args->help = true;
        } else if (word[0] == '-' && word[1]) {
            if (!take_option(group, settings, count, words, &i, err)) {
                return false;
            }
        } else if (!option_append(&args->operands, word, err)) {
            error_prefix(err, "operands");
            return false;
        }
    }
    return true;
}
