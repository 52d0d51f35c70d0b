/* Each reason, with its verdict, its register and its fix. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "emu/diagnosis/symptoms.h"
#include "tests/support/bench.h"

#define AM1 TVPEMU_TVP5150AM1
#define TVP5147 TVPEMU_TVP5147M1
#define DM TVPEMU_DM5150
#define TAPE "--jitter 60 --head-switch 5 --wow 0.3,6"

/* "!" is no picture and "~" a spoilt one; "@" gives the register, and the fix's writes follow. */
static const char *describe_reasons(const bench *b)
{
    static const char *const marks[] = {"!", "~", ""};
    static char text[512];
    FILE *out = fmemopen(text, sizeof text, "w");
    text[0] = '\0';
    tvpemu_reason reason;
    for (unsigned i = 0; tvpemu_reason_at(b->chip, i, &reason, sizeof reason); i++) {
        fprintf(out, "%s%s%s", i ? ", " : "", marks[reason.verdict], reason.name);
        if (reason.address >= 0) {
            fprintf(out, "@%02x", reason.address);
        }
        for (unsigned j = 0; j < reason.change_count; j++) {
            fprintf(out, " %02x=%02x", reason.changes[j].address, reason.changes[j].value);
        }
        ck_assert(!strchr(reason.problem, '{'));
        ck_assert_msg(!reason.fix[0] == (reason.verdict == TVPEMU_GOOD_PICTURE), "%s",
                      reason.problem);
    }
    fclose(out);
    return text;
}

static const struct {
    tvpemu_model model;
    int ms;
    const char *signal;
    const char *writes;
    const char *reasons;
} situations[] = {
    {AM1, 140, "--standard pal", "09=98 0a=c0 0b=10 0c=70 08=4c 16=40", ""},
    {AM1, 1, NULL, NULL, "!no-signal"},
    {AM1, 140, "--duration 100ms", NULL, "!no-signal"},
    {AM1, 40, "--silence 0ms-1s", NULL, "!no-sync"},
    {AM1, 140, "--line-rate-error 8", NULL, "!no-sync"},
    {AM1, 140, "--level 0.05", NULL, "!sync-threshold"},
    {AM1, 140, "--vsync none", NULL, "!no-vertical-lock"},
    {AM1, 400, "--vsync none", NULL, "~no-vertical-lock"},
    {AM1, 1, "", "02=09", "!powered-down@02 02=08"},
    {AM1, 100, "", "03=66 c2=01", "!clock-disabled@03 03=67, !outputs-disabled@03 03=6f c2=05"},
    {AM1, 100, "", "07=a0", "!raw-output@07 07=20"},
    {AM1, 20, "", "00=02", "!wrong-input@00 00=00"},
    {AM1, 100, "", "0d=00", "!no-embedded-syncs@0d 0d=07"},
    {AM1, 100, "", "0d=40 03=0d", "no-embedded-syncs@0d"},
    {AM1, 100, "", "0d=40 03=0d 0f=0c", "!no-embedded-syncs@0f 0f=08"},
    {AM1, 140, "--standard pal", "28=02", "~forced-standard@28 28=00"},
    {AM1, 140, "--standard ntsc", "28=04", "~forced-standard@28 28=00"},
    {AM1, 140, "--standard secam", "28=04", "~forced-standard@28 28=00"},
    {AM1, 140, "--standard pal-m", "28=02", "~forced-standard@28 04=d8 28=00"},
    {AM1, 140, "--standard pal-m", NULL, "~masked-standard@04 04=d8"},
    {AM1, 140, "--standard pal-60", NULL, "~masked-standard"},
    {AM1, 100, "", "00=08", "~forced-black@00 00=00"},
    {AM1, 100, "", "12=04 13=34 14=01", "~crop-range@13 13=00 14=01"},
    {AM1, 100, "", "13=34 14=00 13=00", "~crop-range@14 14=00"},
    {AM1, 100, "", "12=01 14=01", "~chroma-swapped@12 12=00"},
    {TVPEMU_TVP5151, 100, "", "03=0d 0d=40 13=34 14=00", "no-embedded-syncs@0d"},
    {DM, 140, "--level 3", NULL, "~clipped"},
    {AM1, 100, "", "11=40 12=00", "cropped@11"},
    {AM1, 100, "", "07=70 19=40", "~raw-lines@19 19=00"},
    {AM1, 100, "", "07=70 19=01", ""},
    {AM1, 100, "", "0a=00 09=ff 0c=00",
     "~no-contrast@0c 0c=80, ~too-bright@09 09=80, ~no-colour@0a 0a=80"},
    {AM1, 100, "", "09=00 0a=ff 0b=80",
     "~too-dark@09 09=80, ~high-saturation@0a 0a=80, ~wrong-hue@0b 0b=00"},
    {AM1, 100, "", "0c=cf 0a=20 0d=67",
     "~high-contrast@0c 0c=80, ~low-saturation@0a 0a=80, ~signed-chroma@0d 0d=47"},
    {AM1, 140, "--standard secam", "0b=80", ""},
    {AM1, 100, "--no-colour", "28=02 0a=00 0b=80 00=01", "no-burst"},
    {AM1, 100, "", "00=01", "~signal-is-composite@00 00=00"},
    {AM1, 100, "--signal svideo", "00=00", "~signal-is-s-video@00 00=01"},
    {AM1, 140, "--level 2", "02=40", "~clipped"},
    {AM1, 140, "--level 1.4", "01=14", "~clipped@01 01=15"},
    {AM1, 140, "--level 0.5", "01=14", "~dim@01 01=15"},
    {AM1, 140, "--level 0.2", NULL, "~dim"},
    {AM1, 140, "--sync-level 2", NULL, "~dim"},
    {AM1, 140, "--pattern flat --colour 16,128,128", "01=14", ""},
    {AM1, 140, "--burst-level 0.3", NULL, "~high-saturation"},
    {AM1, 140, "--pattern bars100 --chroma-level 0.3", NULL, ""},
    {AM1, 140, "--chroma-level 0.3", "1a=0e", "~low-saturation@1a 1a=0c"},
    {AM1, 140, "--chroma-level 0.09", "06=00", "~weak-burst@06 06=10"},
    {AM1, 140, "--chroma-level 0.04", NULL, "~weak-burst"},
    {AM1, 320, "--subcarrier-error 1500", "02=04", "~no-colour-lock@02 02=00"},
    {AM1, 320, "--noise 9", NULL, "~noisy"},
    {DM, 160, "--standard pal --noise 12", NULL, "~noisy"},
    {TVP5147, 160, "--noise 18", NULL, ""},
    {TVP5147, 160, TAPE, "03=30", "~tv-mode-on-tape@03 03=00"},
    {TVP5147, 100, "", "33=43", "!no-embedded-syncs@33 33=40"},
    {TVP5147, 100, "", "33=41 36=11", "!no-embedded-syncs@36 36=a1"},
    {AM1, 160, TAPE, "02=38", "~tv-mode-on-tape@02 02=08"},
    {AM1, 160, TAPE, NULL, ""},
    {AM1, 160, "", "02=30", ""},
    {AM1, 100, "", "0f=09 07=65", "half-rate-clock@0f, luma-delay@07"},
    {TVP5147, 100, "", "75=13", "~free-running@75 75=12"},
    {TVP5147, 100, "", "07=80 26=20", "~fields-displaced@26 26=00, ~subcarrier-in-luma@07 07=00"},
    {TVP5147, 140, "--standard pal", "02=02 18=10 19=00", "~crop-range@19 19=03"},
    {TVP5147, 100, "", "02=01 16=56 17=00 02=00", "~chroma-swapped@16 02=01 16=55 17=00 02=00"},
    {TVP5147, 100, "--signal component", "00=04", "~signal-is-component@00 00=94"},
    {TVP5147, 100, "--signal component", "0a=00 10=00", "~low-saturation@10 10=80"},
    {TVP5147, 140, "", "01=0c 46=f0", "~clipped@46 46=20"},
    {TVP5147, 1, NULL, "00=03", "!wrong-input@00 00=00, !no-signal"},
    {DM, 100, "", "36=02 35=81 34=02",
     "~forced-black@36 36=00, ~fields-swapped@34 34=00, ~mirrored@35 35=01"},
    {DM, 100, "", "40=40 3e=05", "not-4-2-2@40, frames-dropped@3e"},
    {DM, 100, "--signal svideo", "54=a2", "~adc-not-ready@54 54=a8"},
    {DM, 100, "", "05=ff", "!sync-threshold@05 05=30"},
    {DM, 140, "", "17=ca 4b=40", "~wrong-black-level@17 17=8a"},
};

/* The causes are each reason for no picture, and the spoilt ones that were causes in 0.1.0. */
static void assert_causes(const bench *b, const char *reasons)
{
    static const char released[] = "~free-running ~forced-standard ~masked-standard ~forced-black "
                                   "~crop-range ~no-contrast ~no-vertical-lock ~adc-not-ready ";
    unsigned count = 0;
    for (const char *mark = reasons; (mark = strpbrk(mark, "!~")); mark++) {
        char name[64];
        const int length = (int)strcspn(mark, "@, ");
        snprintf(name, sizeof name, "%.*s ", length, mark);
        if (*mark == '!' || strstr(released, name)) {
            const tvpemu_cause *cause = tvpemu_why_no_picture(b->chip, count++);
            name[length] = '\0';
            ck_assert_pstr_eq(cause ? cause->name : NULL, name + 1);
        }
    }
    ck_assert_ptr_null(tvpemu_why_no_picture(b->chip, count));
}

START_TEST(each_situation_has_its_reasons_and_no_others)
{
    bench *b = bench_start_for(situations[_i].model, situations[_i].signal, 0);
    bench_writes(b, situations[_i].writes);
    bench_wait_ms(b, situations[_i].ms);
    const char *expected = situations[_i].reasons;
    const tvpemu_verdict verdict = strchr(expected, '!')   ? TVPEMU_NO_PICTURE
                                   : strchr(expected, '~') ? TVPEMU_SPOILT_PICTURE
                                                           : TVPEMU_GOOD_PICTURE;
    ck_assert_str_eq(describe_reasons(b), expected);
    ck_assert_int_eq(tvpemu_judge(b->chip), verdict);
    assert_causes(b, expected);
    bench_close(b);
}
END_TEST

static const char *const good_signals[] = {"--standard pal --edit 9000us", "--signal svideo",
                                           "--standard pal --noise 20 --level 0.6"};

START_TEST(a_good_signal_is_never_blamed_while_the_chip_locks)
{
    const int models = (int)tvpemu_model_count();
    bench *b = bench_start_for(_i % models, good_signals[_i / models], 1);
    for (int ms = 0; ms < BENCH_QUICK_MS; ms++) {
        const char *reasons = describe_reasons(b);
        ck_assert_msg(!*reasons || !strcmp(reasons, "!no-horizontal-lock") ||
                          !strcmp(reasons, "!no-vertical-lock"),
                      "at %d ms: %s", ms, reasons);
        bench_wait_ms(b, 1);
    }
    bench_close(b);
}
END_TEST

/* A monochrome camera beside a colour one is not S-video. */
START_TEST(a_second_source_is_not_taken_for_the_first_ones_colour)
{
    bench *b = bench_start_for(AM1, "--no-colour", 0);
    bench_plug(b, 1, "--standard pal");
    bench_wait_ms(b, BENCH_QUICK_MS);
    ck_assert_str_eq(describe_reasons(b), "no-burst");
    bench_close(b);
}
END_TEST

START_TEST(swapped_wires_are_not_blamed_on_a_register)
{
    bench *b = bench_start_for(AM1, "--signal svideo", 0);
    for (unsigned wire = 0; wire < 2; wire++) {
        tvpemu_plug(b->chip, 1 - wire, &b->signals[2]->wire[wire]);
    }
    bench_wait_ms(b, 40);
    ck_assert_str_eq(describe_reasons(b), "!wires-swapped");
    bench_close(b);
}
END_TEST

START_TEST(a_cause_outlasts_its_chip)
{
    bench *b = bench_open(AM1);
    const tvpemu_cause *cause = tvpemu_why_no_picture(b->chip, 0);
    bench *other = bench_open(AM1);
    ck_assert_ptr_eq(tvpemu_why_no_picture(other->chip, 0), cause);
    bench_close(other);
    bench_close(b);
    ck_assert_str_eq(cause->name, "outputs-disabled");
    assert_contains(cause->fix, "write 09h to 03h");
}
END_TEST

/* The trial writes include a latch, and one that would be a finding. */
START_TEST(asking_changes_nothing)
{
    bench *b = bench_start(TVP5147, NULL);
    bench_writes(b, "02=01 18=10 19=00 02=00 34=00");
    tvpemu_silence(b->chip, "crop-range");
    ck_assert_str_ne(describe_reasons(b), "");
    ck_assert(bench_read(b, 0x19) == 0x00 && bench_read(b, 0x34) == 0x00);
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

START_TEST(the_manual_explains_every_reason)
{
    char *manual = read_whole_file("docs/findings.md", NULL);
    for (int i = 0; i < EMU_SYMPTOM_COUNT; i++) {
        char name[64];
        snprintf(name, sizeof name, "`%s`", emu_symptom_table[i].name);
        assert_contains(manual, name);
    }
    free(manual);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_situation_has_its_reasons_and_no_others, 0, COUNT(situations));
    tcase_add_loop_test(tests, a_good_signal_is_never_blamed_while_the_chip_locks, 0,
                        COUNT(good_signals) * (int)tvpemu_model_count());
    tcase_add_test(tests, a_second_source_is_not_taken_for_the_first_ones_colour);
    tcase_add_test(tests, swapped_wires_are_not_blamed_on_a_register);
    tcase_add_test(tests, a_cause_outlasts_its_chip);
    tcase_add_test(tests, asking_changes_nothing);
    tcase_add_test(tests, the_manual_explains_every_reason);
}
