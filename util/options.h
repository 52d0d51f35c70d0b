/* Options as tables. The parser, --help, the man page and completion all read the same rows.
 *
 * A group fills one struct, which starts as all zeros, and may include other groups for its
 * members. Texts point into the words that were parsed.
 */
#ifndef UTIL_OPTIONS_H
#define UTIL_OPTIONS_H

#include <stddef.h>

#include "util/error.h"

/* Stores `value` (NULL for a flag) in `target`. The parser puts the option's name before `err`. */
typedef bool (*option_fn)(void *target, const char *value, error *err);

typedef struct {
    const char *name;  /* without the dashes */
    const char *value; /* in the help: "HZ", "FILE" or choices as "u8|s8"; NULL for a flag */
    const char *help;  /* a phrase with no full stop; it is wrapped when shown */
    option_fn take;
    size_t offset; /* of `target` in the group's struct; 0 gives `take` the whole struct */
    char letter;   /* the short form, or 0 */
} option_row;

typedef struct option_group option_group;

typedef struct {
    const option_group *group;
    size_t offset; /* of its struct in the includer's */
    bool noted;    /* an option_notes is there instead: its options are listed, not yet taken */
} option_include;

/* Each array may be NULL, and ends with {0}. */
struct option_group {
    const char *title; /* "Input"; with none, its rows follow those of the group before */
    const option_row *rows;
    const option_include *includes;
};

enum { OPTION_LIST_MAX = 512, OPTION_NOTES_MAX = 2048 };

typedef struct {
    const char *items[OPTION_LIST_MAX];
    size_t count;
} option_list;

typedef struct {
    const option_row *row;
    const char *value;
} option_note;

typedef struct {
    option_note items[OPTION_NOTES_MAX];
    size_t count;
} option_notes;

bool option_flag(void *target, const char *value, error *err);   /* bool */
bool option_text(void *target, const char *value, error *err);   /* const char * */
bool option_append(void *target, const char *value, error *err); /* option_list: repeatable */
bool option_count(void *target, const char *value, error *err);  /* uint64_t, decimal, from 1 */

typedef struct {
    option_list operands;
    char **rest; /* the words after "--", or NULL if there was none; they end where `words` does */
    int rest_count;
    bool help; /* -h or --help was given, and parsing stopped there */
} arguments;

/* Takes --name value, --name=value, -x value and -xvalue, among operands in any order. */
bool options_parse(const option_group *group, void *settings, int count, char **words,
                   arguments *args, error *err);

/* The row of this long name; NULL, and the nearest name in `err`, if there is none. */
const option_row *options_find(const option_group *group, const char *name, error *err);

/* Takes a noted option into the struct of the group that was noted. */
bool options_take_note(const option_group *group, void *settings, option_note note, error *err);

/* Calls `visit` for a group and then each that it includes, with offsets from the group's struct.
 */
typedef void (*option_visitor)(void *user, const option_include *part);
void options_visit(const option_group *group, option_visitor visit, void *user);

#endif
