/* The frequency responses at the pins, against TI's plots (ti_responses.csv) and tables. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/emu/measures.h"

#define NTSC_MHZ 3.579545
#define PAL_MHZ 4.43361875

typedef enum { CHROMA, WIDEBAND, TRAP, PEAKING, PLOT_COUNT } plot;

static const char *const plot_names[] = {"chroma", "wideband", "trap", "peaking"};

/* The chips that share TI's filters, each in a standard. */
typedef struct {
    tvpemu_model model;
    bool pal;
    uint8_t chroma_control, luma_control, trap_select; /* addresses */
} subject;

static const subject subjects[] = {
    {TVPEMU_TVP5150AM1, false, 0x1B, 0x08, 0x0E},
    {TVPEMU_TVP5147M1, true, 0x0E, 0x07, 0x08},
};

typedef struct {
    bench *b;
    const subject *chip;
    plot shown;
    double mhz;
    double amplitude;
} sweep;

static sweep start(const subject *chip, plot shown, double mhz, double amplitude)
{
    char recipe[200];
    snprintf(recipe, sizeof recipe,
             "--standard %s --colour 126,128,128 --amplitude %.0f --frequency %.0f --pattern %s",
             chip->pal ? "pal" : "ntsc --no-pedestal", amplitude, mhz * 1e6,
             shown <= WIDEBAND ? "chroma-sine --signal svideo" : "luma-sine");
    bench *b = bench_start_for(chip->model, recipe, 1);
    if (!chip->pal) {
        bench_writes(b, "07=60"); /* no pedestal */
    }
    bench_wait_ms(b, chip->pal ? 130 : 85);
    bench_capture_at(b, 60);
    return (sweep){b, chip, shown, mhz, amplitude};
}

static void choose(const sweep *s, int choice)
{
    const subject *chip = s->chip;
    if (s->shown <= WIDEBAND) {
        const int wideband = s->shown == WIDEBAND ? 0x04 : 0;
        bench_write(s->b, chip->chroma_control, (uint8_t)(wideband | choice));
    } else if (s->shown == TRAP) {
        bench_write(s->b, chip->luma_control, 0x40);
        bench_write(s->b, chip->trap_select, (uint8_t)choice);
    } else {
        bench_write(s->b, chip->luma_control, (uint8_t)(choice << 2));
    }
}

static double gain_db(const sweep *s, int choice)
{
    choose(s, choice);
    bench_wait_ms(s->b, 0.4);
    const bench_component component = s->shown <= WIDEBAND ? BENCH_CB : BENCH_Y;
    const double codes = bench_amplitude(bench_capture_line(s->b), component, s->mhz * 1e6) /
                         (1 << (tvpemu_describe(s->chip->model)->bus_bits - 8));
    return 20 * log10(fmax(codes, 0.001) / s->amplitude);
}

static double gain_at(const subject *chip, plot shown, int choice, double mhz, double amplitude)
{
    const sweep s = start(chip, shown, mhz, amplitude);
    const double db = gain_db(&s, choice);
    bench_close(s.b);
    return db;
}

static double highest_mhz(const subject *chip, plot shown, double mhz)
{
    return mhz + (shown > WIDEBAND ? 0 : chip->pal ? PAL_MHZ : NTSC_MHZ);
}

/* TI's own PAL traps are not drawn for this clock, so the NTSC one is moved to the subcarrier. Past
 * 5.8 MHz the decimation filter, which TI's plots leave out, takes over. */
START_TEST(the_responses_are_within_1_db_of_tis_plots)
{
    const subject *chip = &subjects[_i / PLOT_COUNT];
    const plot shown = _i % PLOT_COUNT;
    const char *points =
        shell_ok("grep '^%s,' $ROOT/tests/dsp/ti_responses.csv | cut -d, -f2-", plot_names[shown])
            .out;
    sweep s = {0};
    int compared = 0;
    for (char *at = (char *)points; *at; at++) {
        const double mhz = strtod(at, &at) + (shown == TRAP && chip->pal ? PAL_MHZ - NTSC_MHZ : 0);
        const int choice = (int)strtol(at + 1, &at, 10);
        const double db = strtod(at + 1, &at);
        if (db <= -15 || highest_mhz(chip, shown, mhz) > 5.8) {
            continue;
        }
        if (!s.chip || mhz != s.mhz) {
            if (s.b) {
                bench_close(s.b);
            }
            s = start(chip, shown, mhz, 40);
        }
        const double got = gain_db(&s, choice);
        ck_assert_msg(fabs(got - db) <= 1, "%s %d at %.2f MHz: %.2f dB, and TI's is %.2f",
                      plot_names[shown], choice, mhz, got, db);
        compared++;
    }
    ck_assert_int_ge(compared, 20);
    bench_close(s.b);
}
END_TEST

/* Read from the same plots. */
static const struct {
    plot shown;
    int choice;
    double mhz;
} nulls[] = {{CHROMA, 1, 2.05}, {CHROMA, 2, 1.46}, {CHROMA, 3, 1.01},
             {TRAP, 0, 2.67},   {TRAP, 0, 4.50},   {TRAP, 3, 3.58}};

/* A null is within 0.05 MHz of a point that is lower than those 0.1 MHz either side. */
START_TEST(the_nulls_are_within_50_khz_of_tis)
{
    double db[3];
    for (int i = 0; i < 3; i++) {
        db[i] = gain_at(subjects, nulls[_i].shown, nulls[_i].choice, nulls[_i].mhz + 0.1 * (i - 1),
                        100);
    }
    ck_assert_double_lt(db[1], -30);
    ck_assert_double_lt(db[1], fmin(db[0], db[2]));
}
END_TEST

/* SLES213, 3.20.25. */
START_TEST(chroma_is_3_db_down_at_the_bandwidths_of_the_table)
{
    static const double mhz[8] = {1.2214, 0.8782, 0.7297, 0.4986, 1.4170, 1.0303, 0.8438, 0.5537};
    const double db =
        gain_at(&subjects[_i / 8], _i & 4 ? WIDEBAND : CHROMA, _i & 3, mhz[_i % 8], 80);
    ck_assert_double_eq_tol(db, -3, subjects[_i / 8].pal ? 0.25 : 0.15);
}
END_TEST

START_TEST(the_dm5150s_traps_are_1200_and_700_khz_wide)
{
    const double half_width_mhz = _i / 2 ? 0.365 : 0.612;
    const double mhz = NTSC_MHZ + (_i % 2 ? half_width_mhz : -half_width_mhz);
    char recipe[120];
    snprintf(
        recipe, sizeof recipe,
        "--no-pedestal --pattern luma-sine --colour 126,128,128 --amplitude 40 --frequency %.0f",
        mhz * 1e6);
    bench *b = bench_start_for(TVPEMU_DM5150, recipe, BENCH_QUICK_MS);
    bench_writes(b, _i / 2 ? "09=03" : "09=01");
    ck_assert_double_eq_tol(20 * log10(luma_amplitude(b, (int)lround(mhz * 1e3)) / 40), -3, 0.3);
    bench_close(b);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_responses_are_within_1_db_of_tis_plots, 0,
                        COUNT(subjects) * PLOT_COUNT);
    tcase_add_loop_test(tests, the_nulls_are_within_50_khz_of_tis, 0, COUNT(nulls));
    tcase_add_loop_test(tests, chroma_is_3_db_down_at_the_bandwidths_of_the_table, 0,
                        COUNT(subjects) * 8);
    tcase_add_loop_test(tests, the_dm5150s_traps_are_1200_and_700_khz_wide, 0, 4);
}
