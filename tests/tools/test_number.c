#include "tests/support/test.h"
#include "util/number.h"

typedef enum { HEX, WHOLE, RATE, DURATION } number_kind;

static bool parse(number_kind kind, const char *text, double *value, error *err)
{
    uint64_t whole = 0;
    if (kind == RATE) {
        return parse_rate(text, value, err);
    }
    const bool ok = kind == HEX     ? parse_hex(text, 0xFF, &whole, err)
                    : kind == WHOLE ? parse_count(text, 1, 1000, &whole, err)
                                    : parse_duration(text, &whole, err);
    *value = (double)whole;
    return ok;
}

static const struct {
    number_kind kind;
    const char *text;
    double value;
} GOOD[] = {
    {HEX, "09", 9},
    {HEX, "0X1f", 31},
    {HEX, "FFh", 255},
    {HEX, "0aH", 10},
    {WHOLE, "010", 10},
    {WHOLE, "0x10", 16},
    {RATE, "27M", 27e6},
    {RATE, "28636363.64", 28636363.64},
    {RATE, "28636363,64", 28636363.64},
    {RATE, "40e6", 40e6},
    {RATE, "40 mhz", 40e6},
    {RATE, "13,5MSPS", 13.5e6},
    {RATE, "400k", 400e3},
    {RATE, "315/11M", 315e6 / 11},
    {DURATION, "20ms", 20e6},
    {DURATION, "0,250S", 250e6},
    {DURATION, "64µs", 64e3},
    {DURATION, "0", 0},
};

START_TEST(numbers_read_as_people_type_them)
{
    double value;
    error err;
    ck_assert_msg(parse(GOOD[_i].kind, GOOD[_i].text, &value, &err), "%s", err.text);
    ck_assert_double_eq_tol(value, GOOD[_i].value, 1e-6);
}
END_TEST

static const struct {
    number_kind kind;
    const char *text;
    const char *cause;
} BAD[] = {
    {HEX, "", "not a hex"},
    {HEX, "0x", "not a hex"},
    {HEX, "0x09h", "not a hex"},
    {HEX, "-1", "not a hex"},
    {HEX, "100", "too big"},
    {HEX, "10000000000000001", "too big"},
    {WHOLE, "0", "from 1 to 1000"},
    {WHOLE, "1.5", "whole number"},
    {RATE, "nan", "not a rate"},
    {RATE, "1e999", "not a rate"},
    {RATE, "-27M", "above zero"},
    {RATE, "1/0", "above zero"},
    {RATE, "28,636k", "decimals or thousands"},
    {DURATION, "20", "with its unit"},
    {DURATION, "-1s", "out of range"},
};

START_TEST(an_error_names_the_value)
{
    double value;
    error err;
    ck_assert(!parse(BAD[_i].kind, BAD[_i].text, &value, &err));
    assert_contains(err.text, BAD[_i].text);
    assert_contains(err.text, BAD[_i].cause);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, numbers_read_as_people_type_them, 0, COUNT(GOOD));
    tcase_add_loop_test(tests, an_error_names_the_value, 0, COUNT(BAD));
}
