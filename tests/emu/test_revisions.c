/* What a user with a vector from an earlier model is told. tests/compatibility has the released
 * vectors whose results have changed. */
#include "tests/support/bench.h"

START_TEST(a_vector_that_still_passes_says_that_the_model_changed)
{
    const tvpemu_model_info *info = tvpemu_describe(_i);
    shell_ok("printf 'chip %s\\nwait 1ms\\n' >a.i2c && tvpemu verify --new new.vec a.i2c &&"
             "sed 's/^revision .*/revision 1/' new.vec >old.vec",
             info->name);
    assert_contains(shell_ok("tvpemu verify old.vec").out, "model has changed from revision 1");
    shell_ok("tvpemu verify --update old.vec && cmp old.vec new.vec");
    shell_ok("tvpemu verify old.vec >said && ! grep changed said");
}
END_TEST

/* Revision 1 drove INTREQ without bit 5 of 03h. */
START_TEST(a_script_that_relied_on_a_fault_is_kept_until_it_is_mended)
{
    shell_ok("printf '%%s\\n' 'tvpemu-vector 1' 'w 03 09' 'w 1d 80' 'expect INTREQ low' expected"
             " 'revision 1' >a.vec && cp a.vec before");
    const shell_result refused = shell("tvpemu verify --update a.vec");
    ck_assert_int_eq(refused.status, 1);
    assert_contains(refused.out, "model has changed from revision 1");
    assert_contains(refused.out, "mend the script");
    assert_contains(shell("tvpemu run a.vec").err, "intreq-disabled");
    shell_ok("cmp a.vec before && sed -i 's/03 09/03 29/' a.vec &&"
             "tvpemu verify --update a.vec && tvpemu verify a.vec");
}
END_TEST

START_TEST(the_manual_describes_every_models_revision)
{
    const tvpemu_model_info *info = tvpemu_describe(_i);
    shell_ok("grep -E '^\\| %u \\|[^|]*\\b%s\\b' \"$ROOT/docs/vectors.md\"",
             (unsigned)info->revision, info->title);
}
END_TEST

void add_tests(TCase *tests)
{
    const int models = (int)tvpemu_model_count();
    tcase_add_loop_test(tests, a_vector_that_still_passes_says_that_the_model_changed, 0, models);
    tcase_add_test(tests, a_script_that_relied_on_a_fault_is_kept_until_it_is_mended);
    tcase_add_loop_test(tests, the_manual_describes_every_models_revision, 0, models);
}
