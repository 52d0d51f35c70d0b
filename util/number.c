#include "util/number.h"

#include <ctype.h>
#include <inttypes.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_NUMBER_CHARACTERS = 64 };

static const char DIGITS[] = "0123456789";

typedef enum { DIGITS_OK, DIGITS_BAD, DIGITS_TOO_BIG } digits_result;

static digits_result read_digits(const char *text, size_t length, unsigned base, uint64_t *value)
{
    digits_result result = length > 0 ? DIGITS_OK : DIGITS_BAD;
    *value = 0;
    for (size_t i = 0; i < length; i++) {
        const int c = tolower((unsigned char)text[i]);
        if (!(base == 16 ? isxdigit(c) : isdigit(c))) {
            return DIGITS_BAD;
        }
        const unsigned digit = (unsigned)(isdigit(c) ? c - '0' : c - 'a' + 10);
        if (*value > (UINT64_MAX - digit) / base) {
            result = DIGITS_TOO_BIG;
        }
        *value = *value * base + digit;
    }
    return result;
}

static bool has_hex_prefix(const char *text)
{
    return strncasecmp(text, "0x", 2) == 0;
}

bool parse_hex(const char *text, uint64_t most, uint64_t *value, error *err)
{
    const char *digits = has_hex_prefix(text) ? text + 2 : text;
    size_t length = strlen(digits);
    if (digits == text && length > 0 && tolower((unsigned char)digits[length - 1]) == 'h') {
        length--;
    }
    uint64_t number;
    const digits_result result = read_digits(digits, length, 16, &number);
    if (result == DIGITS_BAD) {
        return FAIL(err, "'%.80s' is not a hex number such as 09, 0x09 or 09h", text);
    }
    if (result == DIGITS_TOO_BIG || number > most) {
        return FAIL(err, "'%.80s' is too big: it is read as hex, and the most is %02" PRIx64, text,
                    most);
    }
    *value = number;
    return true;
}

bool parse_hex_byte(const char *text, uint8_t *value, error *err)
{
    uint64_t number;
    if (!parse_hex(text, UINT8_MAX, &number, err)) {
        return false;
    }
    *value = (uint8_t)number;
    return true;
}

bool parse_count(const char *text, uint64_t least, uint64_t most, uint64_t *value, error *err)
{
    const bool hex = has_hex_prefix(text);
    const char *digits = hex ? text + 2 : text + (text[0] == '+');
    uint64_t number;
    if (read_digits(digits, strlen(digits), hex ? 16 : 10, &number) != DIGITS_OK ||
        number < least || number > most) {
        return FAIL(err, "'%.80s' is not a whole number from %" PRIu64 " to %" PRIu64, text, least,
                    most);
    }
    *value = number;
    return true;
}

/* The length of the decimal number at the start of the text, or 0. */
static size_t real_length(const char *text)
{
    const char *at = text + (*text == '+' || *text == '-');
    size_t digits = strspn(at, DIGITS);
    at += digits;
    if (*at == '.' || (*at == ',' && isdigit((unsigned char)at[1]))) {
        const size_t decimals = strspn(at + 1, DIGITS);
        digits += decimals;
        at += 1 + decimals;
    }
    if (*at == 'e' || *at == 'E') {
        const char *exponent = at + 1 + (at[1] == '+' || at[1] == '-');
        const size_t exponent_digits = strspn(exponent, DIGITS);
        at = exponent_digits > 0 ? exponent + exponent_digits : at;
    }
    return digits > 0 ? (size_t)(at - text) : 0;
}

/* "1,500" is 1500 in some countries and 1.5 in others. "0,500" and "1234,500" have one reading. */
static bool comma_is_ambiguous(const char *number, const char *comma)
{
    const char *first = number + strspn(number, "+-");
    return comma > first && comma - first <= 3 && *first != '0' && strlen(comma + 1) == 3 &&
           strspn(comma + 1, DIGITS) == 3;
}

/* Reads the number at *cursor and moves past it. */
static bool take_real(const char *text, const char **cursor, const char *examples, double *value,
                      error *err)
{
    char number[MAX_NUMBER_CHARACTERS + 1] = "";
    const size_t length = real_length(*cursor);
    if (length == 0 || length > MAX_NUMBER_CHARACTERS) {
        return FAIL(err, "'%.80s' is not %s", text, examples);
    }
    memcpy(number, *cursor, length);
    char *comma = strchr(number, ',');
    if (comma && comma_is_ambiguous(number, comma)) {
        return FAIL(err,
                    "the comma in '%.80s' could mark decimals or thousands; "
                    "write a point for decimals, and nothing for thousands",
                    text);
    }
    if (comma) {
        *comma = '.';
    }
    *value = strtod_with_point(number, NULL);
    *cursor += length;
    return true;
}

static bool take_unit(const char *text, const char *rest, const number_unit *units,
                      const char *examples, double *value, size_t *unit_index, error *err)
{
    rest += strspn(rest, " \t");
    for (size_t i = 0; units[i].name; i++) {
        if (strcasecmp(rest, units[i].name) == 0 && isfinite(*value * units[i].scale)) {
            *value *= units[i].scale;
            if (unit_index) {
                *unit_index = i;
            }
            return true;
        }
    }
    return FAIL(err, "'%.80s' is not %s", text, examples);
}

bool parse_quantity(const char *text, const number_unit *units, const char *examples, double *value,
                    size_t *unit_index, error *err)
{
    const char *cursor = text;
    double number;
    if (!take_real(text, &cursor, examples, &number, err) ||
        !take_unit(text, cursor, units, examples, &number, unit_index, err)) {
        return false;
    }
    *value = number;
    return true;
}

bool parse_real(const char *text, double *value, error *err)
{
    static const number_unit none[] = {{"", 1}, {NULL, 0}};
    return parse_quantity(text, none, "a number such as 0.75", value, NULL, err);
}

bool parse_rate(const char *text, double *rate_hz, error *err)
{
    static const number_unit units[] = {
        {"", 1},       {"Hz", 1},      {"sps", 1},     {"S/s", 1},     {"Sa/s", 1},  {"k", 1e3},
        {"kHz", 1e3},  {"ksps", 1e3},  {"kS/s", 1e3},  {"kSa/s", 1e3}, {"M", 1e6},   {"MHz", 1e6},
        {"Msps", 1e6}, {"MS/s", 1e6},  {"MSa/s", 1e6}, {"G", 1e9},     {"GHz", 1e9}, {"Gsps", 1e9},
        {"GS/s", 1e9}, {"GSa/s", 1e9}, {NULL, 0}};
    static const char examples[] = "a rate such as 27M, 28636363.64 or 40e6";
    const char *cursor = text;
    double rate;
    double divisor = 1;
    if (!take_real(text, &cursor, examples, &rate, err)) {
        return false;
    }
    if (*cursor == '/') {
        cursor++;
        if (!take_real(text, &cursor, examples, &divisor, err)) {
            return false;
        }
    }
    if (!take_unit(text, cursor, units, examples, &rate, NULL, err)) {
        return false;
    }
    if (rate <= 0 || divisor <= 0 || !isnormal(rate / divisor)) {
        return FAIL(err, "'%.80s' is not %s: a rate is above zero", text, examples);
    }
    *rate_hz = rate / divisor;
    return true;
}

bool parse_duration(const char *text, uint64_t *duration_ns, error *err)
{
    /* The micro sign and Greek mu look alike. */
    static const number_unit units[] = {{"ns", 1},    {"us", 1e3}, {"µs", 1e3},  {"μs", 1e3},
                                        {"ms", 1e6},  {"s", 1e9},  {"sec", 1e9}, {"min", 6e10},
                                        {"h", 36e11}, {NULL, 0}};
    static const double longest_ns = 1e18;
    double value = 0;
    if (strcmp(text, "0") != 0 &&
        !parse_quantity(text, units, "a time with its unit, such as 20ms, 64us or 1.5s", &value,
                        NULL, err)) {
        return false;
    }
    if (value < 0 || value > longest_ns) {
        return FAIL(err, "'%.80s' is out of range: a time is from 0 to 1e9 s", text);
    }
    *duration_ns = (uint64_t)(value + 0.5);
    return true;
}

double strtod_with_point(const char *text, char **end)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        return strtod(text, end);
    }
    const double value = strtod_l(text, end, plain);
    freelocale(plain);
    return value;
}
