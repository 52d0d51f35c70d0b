#include "util/values.h"

#include <ctype.h>
#include <string.h>

const number_unit value_hertz[] = {{"", 1},    {"Hz", 1},    {"k", 1e3}, {"kHz", 1e3},
                                   {"M", 1e6}, {"MHz", 1e6}, {0}};

bool value_copy(const char *text, value_text *copy, error *err)
{
    size_t length = strlen(text);
    if (length >= sizeof copy->text) {
        return FAIL(err, "the value is over the limit of %zu characters", sizeof copy->text - 1);
    }
    memcpy(copy->text, text, length + 1);
    return true;
}

char *value_cut(char *text, char separator)
{
    char *found = strchr(text, separator);
    if (found) {
        *found++ = '\0';
    }
    return found;
}

static bool is_choice(const char *text, const char *choice)
{
    for (;; text++, choice++) {
        text += strspn(text, "-_. ");
        choice += strspn(choice, "-");
        if (!*choice || *choice == '|') {
            return !*text;
        }
        if (tolower((unsigned char)*text) != *choice) {
            return false;
        }
    }
}

bool value_choice(const char *text, const char *choices, unsigned *index, error *err)
{
    *index = 0;
    for (const char *choice = choices; *choice; ++*index) {
        if (is_choice(text, choice)) {
            return true;
        }
        choice += strcspn(choice, "|");
        choice += *choice == '|';
    }
    return FAIL(err, "'%s' is not one of %s", text, choices);
}
