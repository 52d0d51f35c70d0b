#include "tests/support/test.h"
#include "util/error.h"

START_TEST(context_goes_before_the_cause)
{
    error err;
    ck_assert(!FAIL(&err, "no such command '%s'", "wx"));
    error_prefix(&err, "%s:%d", "bars.i2c", 12);
    ck_assert_str_eq(err.text, "bars.i2c:12: no such command 'wx'");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, context_goes_before_the_cause);
}
