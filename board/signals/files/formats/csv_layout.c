/* No vendor is recognised by name. The samples are the columns that hold numbers on most lines,
 * and a column that only rises is the time or an index. */
#include "board/signals/files/formats/csv_layout.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "util/memory.h"
#include "util/number.h"

enum { KEPT_LINE_BYTES = 1024, FEWEST_ROWS = 3, FEWEST_RISES = 3 };

typedef struct {
    size_t count;
    char lines[CSV_HEAD_LINES][KEPT_LINE_BYTES];
    char scratch[KEPT_LINE_BYTES];
} csv_head;

/* One way to read the lines. */
typedef struct {
    char separator;
    uint32_t columns; /* a bit for each one with numbers */
    size_t score;
} reading;

csv_row csv_split(char *line, char separator)
{
    csv_row row = {0};
    const char separators[] = {separator, separator == ' ' ? '\t' : '\0', '\0'};
    for (char *at = separator == ' ' ? text_trim(line) : line; at && row.count < CSV_MAX_COLUMNS;) {
        char *cell = at + strspn(at, separator == ' ' ? " \t" : " ");
        char *quote = *cell == '"' ? strchr(cell + 1, '"') : NULL;
        char *end = strpbrk(quote ? quote : cell, separators);
        at = end ? end + 1 : NULL;
        if (end) {
            *end = '\0';
        }
        if (quote) {
            *quote = '\0';
            cell++;
        }
        row.cell[row.count++] = text_trim(cell);
    }
    return row;
}

bool csv_number(const char *cell, double *value)
{
    char number[64];
    const size_t length = strlen(cell);
    if (length == 0 || length >= sizeof number) {
        return false;
    }
    if (strcmp(cell + strspn(cell, "+-"), "∞") == 0) {
        *value = INFINITY;
        return true;
    }
    memcpy(number, cell, length + 1);
    char *comma = strchr(number, ',');
    if (comma) {
        *comma = '.';
    }
    char *end;
    *value = strtod(number, &end);
    return *end == '\0';
}

static csv_row row_at(csv_head *head, size_t line, char separator)
{
    memcpy(head->scratch, head->lines[line], KEPT_LINE_BYTES);
    return csv_split(head->scratch, separator);
}

static uint32_t numeric_columns(const csv_row *row, bool *has_words)
{
    uint32_t columns = 0;
    *has_words = false;
    for (unsigned i = 0; i < row->count; i++) {
        double value;
        if (csv_number(row->cell[i], &value)) {
            columns |= UINT32_C(1) << i;
        } else {
            *has_words |= row->cell[i][0] != '\0';
        }
    }
    return columns;
}

/* Scores the commonest pattern of numbers. Lines with nothing else count double. */
static reading try_separator(csv_head *head, char separator)
{
    uint32_t columns[CSV_HEAD_LINES];
    bool has_words[CSV_HEAD_LINES];
    for (size_t i = 0; i < head->count; i++) {
        const csv_row row = row_at(head, i, separator);
        columns[i] = numeric_columns(&row, &has_words[i]);
    }
    reading best = {.separator = separator};
    for (size_t i = 0; i < head->count; i++) {
        size_t score = 0;
        for (size_t k = i; k < head->count && columns[i] && columns[i] != best.columns; k++) {
            score += columns[k] != columns[i] ? 0 : has_words[k] ? 1 : 2;
        }
        if (score > best.score) {
            best = (reading){separator, columns[i], score};
        }
    }
    return best;
}

static bool is_sample_row(const csv_row *row, const reading *how)
{
    bool has_words;
    return (numeric_columns(row, &has_words) & how->columns) == how->columns;
}

typedef enum { COLUMN_SIGNAL, COLUMN_TIME, COLUMN_INDEX } column_kind;

static column_kind classify_column(csv_head *head, const reading *how, int column)
{
    double previous = NAN;
    size_t rows = 0;
    size_t rises = 0;
    size_t falls = 0;
    size_t steps_of_one = 0;
    for (size_t i = 0; i < head->count; i++) {
        const csv_row row = row_at(head, i, how->separator);
        double value;
        if (is_sample_row(&row, how) && csv_number(row.cell[column], &value)) {
            rows++;
            rises += value > previous;
            falls += value < previous;
            steps_of_one += value - previous == 1;
            previous = value;
        }
    }
    /* Times that are printed with few digits repeat. A fall or two is for the reader to report. */
    const bool rises_enough = rises > rows / 128 || rises >= FEWEST_RISES;
    if (__builtin_popcount(how->columns) < 2 || !rises_enough || falls > rises / 64) {
        return COLUMN_SIGNAL;
    }
    return steps_of_one == rows - 1 ? COLUMN_INDEX : COLUMN_TIME;
}

/* The first column that only rises, or NO_COLUMN. */
static int find_axis(csv_head *head, const reading *how)
{
    for (uint32_t left = how->columns; left; left &= left - 1) {
        if (classify_column(head, how, __builtin_ctz(left)) != COLUMN_SIGNAL) {
            return __builtin_ctz(left);
        }
    }
    return NO_COLUMN;
}

static reading choose_reading(csv_head *head)
{
    reading best = {0};
    for (const char *separator = ";\t, "; *separator; separator++) {
        const reading next = try_separator(head, *separator);
        /* "3,125" is an index and a code if the 3 counts up, and otherwise one number. */
        if (next.score > best.score || (next.score == best.score && next.score > 0 &&
                                        *separator == ',' && find_axis(head, &next) != NO_COLUMN)) {
            best = next;
        }
    }
    return best;
}

/* From "(us)", "Time [ms]", "time_ns" and the like; 0 if the cell names none. */
static double time_unit_s(const char *cell)
{
    static const number_unit units[] = {{"ps", 1e-12}, {"ns", 1e-9}, {"us", 1e-6}, {"µs", 1e-6},
                                        {"μs", 1e-6},  {"ms", 1e-3}, {"s", 1},     {NULL, 0}};
    for (const char *word = cell; *word; word += strspn(word, " ([])_/")) {
        const size_t length = strcspn(word, " ([])_/");
        for (const number_unit *unit = units; unit->name; unit++) {
            if (strlen(unit->name) == length && strncasecmp(word, unit->name, length) == 0) {
                return unit->scale;
            }
        }
        word += length;
    }
    return 0;
}

/* Rigol puts the interval under "Increment"; others put it, or the rate, after its name. */
static void read_interval(const csv_row *row, int *increment_column, csv_layout *layout)
{
    error ignored;
    for (unsigned i = 0; i < row->count; i++) {
        const char *cell = row->cell[i];
        const char *next = i + 1 < row->count ? row->cell[i + 1] : "";
        double value = 0;
        if (((int)i == *increment_column && csv_number(cell, &value)) ||
            (strcasestr(cell, "interval") && csv_number(next, &value))) {
            layout->interval_s = value;
        } else if (strcasestr(cell, "sampl") && strcasestr(cell, "rate") &&
                   parse_rate(next, &value, &ignored)) {
            layout->interval_s = 1 / value;
        } else if (strcasecmp(cell, "Increment") == 0) {
            *increment_column = (int)i;
        }
    }
}

/* The line of names is the first with a word over every column of numbers. */
static void read_names(const csv_row *row, const reading *how, csv_layout *layout)
{
    bool has_words;
    if (layout->channel_names[0][0] || (numeric_columns(row, &has_words) & how->columns) ||
        row->count <= layout->channel_column[layout->channels - 1]) {
        return;
    }
    for (unsigned i = 0; i < layout->channels; i++) {
        snprintf(layout->channel_names[i], CHANNEL_NAME_BYTES, "%s",
                 row->cell[layout->channel_column[i]]);
    }
}

/* One column of samples does not show what separates the cells of its heading. */
static void find_interval(csv_head *head, const reading *how, csv_layout *layout)
{
    const char separators[] = {how->separator, '\t', ','};
    const size_t count = __builtin_popcount(how->columns) == 1 ? sizeof separators : 1;
    for (size_t tried = 0; tried < count && layout->interval_s == 0; tried++) {
        int increment_column = NO_COLUMN;
        for (size_t i = 0; i < head->count; i++) {
            const csv_row row = row_at(head, i, separators[tried]);
            read_interval(&row, &increment_column, layout);
        }
    }
}

/* A line or two of numbers with words after them belong to the heading. */
static size_t count_heading_lines(csv_head *head, const reading *how)
{
    size_t first = 0;
    for (size_t i = 0, rows = 0; i < head->count && rows < FEWEST_ROWS; i++) {
        const csv_row row = row_at(head, i, how->separator);
        bool has_words;
        numeric_columns(&row, &has_words);
        if (is_sample_row(&row, how)) {
            first = rows++ == 0 ? i : first;
        } else if (has_words && head->lines[i][0] != '#') {
            rows = 0;
        }
    }
    return first;
}

static bool is_headed_as_time(csv_head *head, const reading *how, int column)
{
    for (size_t i = count_heading_lines(head, how); i-- > 0;) {
        const csv_row row = row_at(head, i, how->separator);
        const char *cell = column < (int)row.count ? row.cell[column] : "";
        if (time_unit_s(cell) > 0 || strcasestr(cell, "time") || strcasestr(cell, "second") ||
            strcasecmp(cell, "t") == 0) {
            return true;
        }
    }
    return false;
}

/* Rows may be both numbered and timed, as pandas writes them. Only its heading tells such a time
 * from a channel that rises slowly. */
static void drop_spare_index(csv_head *head, reading *how)
{
    const int first = find_axis(head, how);
    if (first == NO_COLUMN || classify_column(head, how, first) != COLUMN_INDEX) {
        return;
    }
    reading rest = *how;
    rest.columns &= ~(UINT32_C(1) << first);
    const int second = find_axis(head, &rest);
    if (second != NO_COLUMN && is_headed_as_time(head, &rest, second)) {
        *how = rest;
    }
}

static void read_heading(csv_head *head, const reading *how, int axis, csv_layout *layout)
{
    find_interval(head, how, layout);
    layout->first_line = count_heading_lines(head, how) + 1;
    for (size_t i = 0; i + 1 < layout->first_line; i++) {
        const csv_row row = row_at(head, i, how->separator);
        read_names(&row, how, layout);
        if (axis != NO_COLUMN && axis < (int)row.count && time_unit_s(row.cell[axis]) > 0) {
            layout->time_unit_s = time_unit_s(row.cell[axis]);
        }
    }
}

static bool find_layout(csv_head *head, csv_layout *layout, error *err)
{
    reading how = choose_reading(head);
    if (how.score < 2 * FEWEST_ROWS) {
        return FAIL(err,
                    "this is text, with no column of samples in its first %d lines; "
                    "export the waveform as CSV",
                    CSV_HEAD_LINES);
    }
    drop_spare_index(head, &how);
    const int axis = find_axis(head, &how);
    *layout = (csv_layout){.separator = how.separator, .time_column = NO_COLUMN};
    for (uint32_t left = how.columns & ~(axis == NO_COLUMN ? 0 : UINT32_C(1) << axis); left;
         left &= left - 1) {
        if (layout->channels == TRACK_MAX_CHANNELS) {
            return FAIL(err, "it has more than the limit of %d channels; export fewer",
                        TRACK_MAX_CHANNELS);
        }
        layout->channel_column[layout->channels++] = (unsigned)__builtin_ctz(left);
    }
    read_heading(head, &how, axis, layout);
    if (axis != NO_COLUMN &&
        (layout->time_unit_s > 0 || classify_column(head, &how, axis) == COLUMN_TIME)) {
        layout->time_column = axis;
    }
    return true;
}

bool csv_find_layout(text_reader *text, csv_layout *layout, error *err)
{
    csv_head *head = allocate(sizeof *head, err);
    if (!head) {
        return false;
    }
    for (const char *line; head->count < CSV_HEAD_LINES && (line = text_next_line(text));) {
        snprintf(head->lines[head->count++], KEPT_LINE_BYTES, "%s", line);
    }
    bool ok = text_ok(text, err);
    if (ok && !find_layout(head, layout, err)) {
        error_prefix(err, "%s", text_name(text));
        ok = false;
    }
    free(head);
    return ok;
}
