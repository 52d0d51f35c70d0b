#include <math.h>
#include <string.h>

#include "tests/support/test.h"
#include "tests/vbi/lines.h"

typedef struct {
    const service_info *info;
    uint8_t row[VBI_ROW_BYTES];
    uint8_t data[SERVICE_MAX_BYTES];
    uint8_t line[ZVBI_CLOCKS];
    vbi_sliced sliced;
} trial;

static trial trial_of(data_service service, uint64_t seed)
{
    trial t = {.info = service_describe(service)};
    datasheet_row(TABLE_SLES213, service, t.row);
    random_data(service, &seed, t.data);
    draw_line(service, t.data, t.line);
    return t;
}

static bool slices(trial *t)
{
    return slice_with_row(t->row, t->info->frame_lines, t->line, &t->sliced);
}

static bool comes_back(trial *t)
{
    return slices(t) && t->sliced.count == t->info->bytes + (t->info->frame_byte != 0) &&
           carries_data(t->info, t->sliced.data, t->data);
}

START_TEST(every_service_comes_back_with_both_tables)
{
    for (uint64_t seed = 0; seed < 200; seed++) {
        trial t = trial_of(_i, seed);
        datasheet_row(seed % 2, _i, t.row);
        ck_assert_msg(comes_back(&t), "%s, seed %d", t.info->name, (int)seed);
    }
}
END_TEST

START_TEST(built_in_rows_are_the_datasheets)
{
    uint8_t row[VBI_ROW_BYTES];
    datasheet_row(TABLE_SLES213, _i, row);
    ck_assert_mem_eq(vbi_standard_row(_i), row, sizeof row);
}
END_TEST

START_TEST(data_that_looks_like_a_preamble_or_has_no_edges)
{
    const uint8_t fills[][3] = {{0, 0, 0},          {0xFF, 0xFF, 0xFF}, {0x55, 0x55, 0x55},
                                {0x55, 0x55, 0x27}, {0x55, 0x55, 0xE7}, {0x08, 0x08, 0x08}};
    for (int fill = 0; fill < COUNT(fills); fill++) {
        trial t = trial_of(_i, 1);
        for (int i = 0; i < t.info->bytes; i++) {
            const bool short_byte = (_i == SERVICE_WSS && i == 1) || (_i == SERVICE_CGMS && i != 1);
            t.data[i] = fills[fill][i % 3] & (short_byte ? 0x3F : 0xFF);
        }
        draw_line(_i, t.data, t.line);
        /* With no framing code and a wrong CRC, 1010... is a tone. */
        const bool tone = fill == 2 && (_i == SERVICE_CGMS || t.info->family == FAMILY_VITC);
        ck_assert_msg(comes_back(&t) != tone, "%s, fill %d", t.info->name, fill);
    }
}
END_TEST

START_TEST(timing_and_level_may_be_off)
{
    const service_family family = service_describe(_i)->family;
    /* What the standards allow, or more. */
    const double rate_error = family == FAMILY_VITC                               ? 0.02
                              : family == FAMILY_TELETEXT || family == FAMILY_VPS ? 0.002
                                                                                  : 0.005;
    for (int n = 0; n < 540; n++) {
        trial t = trial_of(_i, (uint64_t)n);
        service_info changed = *t.info;
        changed.start_us += (n % 20 - 12) * 0.083;
        changed.step_hz *= 1 + (n / 20 % 3 - 1) * rate_error;
        changed.level *= 1 + (n / 60 % 3 - 1) * 0.4;
        draw_own(&changed, t.data, t.line);
        ck_assert_msg(comes_back(&t), "%s, case %d", t.info->name, n);
    }
}
END_TEST

/* libzvbi cannot judge these. At this noise a bit is over five deviations from the threshold. */
START_TEST(vitc_cgms_and_gemstar_survive_noise)
{
    const data_service service =
        (const data_service[]){SERVICE_VITC_625, SERVICE_CGMS, SERVICE_GEMSTAR_2X}[_i];
    int lost = 0;
    for (uint64_t seed = 0; seed < 500; seed++) {
        trial t = trial_of(service, seed);
        add_white_noise(t.line, (ZVBI_WHITE - ZVBI_BLANK) / 5.0, &(uint64_t){~seed});
        lost += !comes_back(&t);
    }
    ck_assert_int_le(lost, 2);
}
END_TEST

START_TEST(a_caption_run_in_may_be_out_of_phase)
{
    for (int shift = -27; shift <= 27; shift++) {
        enum { RUN_IN_FIRST = 240, RUN_IN_CLOCKS = 440 };
        trial t = trial_of(SERVICE_CAPTION_525, (uint64_t)shift);
        memmove(&t.line[RUN_IN_FIRST + shift], &t.line[RUN_IN_FIRST], RUN_IN_CLOCKS);
        ck_assert_msg(comes_back(&t), "shifted by %d clocks", shift);
    }
}
END_TEST

START_TEST(teletext_may_lack_its_first_cycle)
{
    trial t = trial_of(SERVICE_TELETEXT_B_625, 1);
    memset(t.line, ZVBI_BLANK, 282);
    ck_assert(comes_back(&t));
}
END_TEST

START_TEST(either_gemstar_frame_byte_is_kept)
{
    trial t = trial_of(SERVICE_GEMSTAR_2X, 1);
    service_info other = *t.info;
    other.frame_byte = 0xBB; /* as Analog Devices gives it */
    t.info = &other;
    draw_own(&other, t.data, t.line);
    ck_assert(comes_back(&t));
}
END_TEST

START_TEST(a_wrong_row_slices_nothing)
{
    for (uint64_t seed = 0; seed < 20; seed++) {
        const trial good = trial_of(_i, seed);
        const uint16_t rate = (uint16_t)(good.row[9] | good.row[10] << 8);
        trial wrong[9] = {good, good, good, good, good, good, good, good, good};
        memset(wrong[0].row, 0x00, VBI_ROW_BYTES);
        memset(wrong[1].row, 0xFF, VBI_ROW_BYTES);
        memmove(wrong[2].row, &good.row[1], VBI_ROW_BYTES - 1);
        wrong[3].row[4] ^= 0x20;
        wrong[4].row[10] = (uint8_t)(rate * 13 / 10 >> 8);
        wrong[5].row[10] = (uint8_t)(rate * 8 / 10 >> 8);
        wrong[6].row[7] = 0;
        wrong[7].row[7] = 63;
        wrong[8].row[5] ^= 0x01;
        for (int i = 0; i < COUNT(wrong); i++) {
            ck_assert_msg(!slices(&wrong[i]), "%s, change %d", good.info->name, i);
        }
    }
}
END_TEST

START_TEST(the_run_in_comes_from_the_row)
{
    trial t = trial_of(SERVICE_TELETEXT_B_625, 1);
    t.row[0] = t.row[1] = 0xCC;
    ck_assert(!slices(&t));
    t.row[2] = t.row[3] = 0x99; /* the bits where CCh and AAh agree */
    ck_assert(comes_back(&t));
}
END_TEST

START_TEST(a_custom_row_slices_a_custom_service)
{
    const struct {
        data_service like;
        double step_hz;
        uint8_t framing, bytes, periods;
    } customs[] = {
        {SERVICE_TELETEXT_B_625, 4.0e6, 0x9D, 20, 1},
        {SERVICE_TELETEXT_B_625, 1.5e6, 0x1B, 5, 1},
        {SERVICE_CAPTION_525, 0.8e6, 0, 3, 8},
    };
    trial t = trial_of(customs[_i].like, 1);
    service_info custom = *t.info;
    custom.step_hz = customs[_i].step_hz;
    custom.frame_byte = customs[_i].framing;
    custom.bytes = customs[_i].bytes;
    t.info = &custom;
    draw_own(&custom, t.data, t.line);
    ck_assert(!slices(&t));

    const long word = lround(custom.step_hz * customs[_i].periods * 16384 / 27e6);
    t.row[4] = custom.frame_byte ? custom.frame_byte : t.row[4];
    t.row[7] = custom.bytes + (custom.frame_byte != 0);
    t.row[9] = (uint8_t)word;
    t.row[10] = (uint8_t)(word >> 8);
    ck_assert(comes_back(&t));
}
END_TEST

/* These differ by under 1% in rate and in nothing else. */
static bool same_waveform(const service_info *a, const service_info *b)
{
    const bool caption_a = a->family == FAMILY_CAPTION || a->family == FAMILY_GEMSTAR_1X;
    const bool caption_b = b->family == FAMILY_CAPTION || b->family == FAMILY_GEMSTAR_1X;
    return (a->family == b->family || (caption_a && caption_b)) && a->frame_byte == b->frame_byte &&
           fabs(a->step_hz / b->step_hz - 1) < 0.01;
}

START_TEST(another_service_gives_nothing)
{
    for (uint64_t seed = 0; seed < 1000; seed++) {
        trial t = trial_of(_i, seed);
        for (data_service other = 0; other < SERVICE_COUNT; other++) {
            datasheet_row(TABLE_SLES213, other, t.row);
            if (!same_waveform(t.info, service_describe(other)) && slices(&t)) {
                ck_abort_msg("%s was taken for %s, seed %d", t.info->name,
                             service_describe(other)->name, (int)seed);
            }
        }
    }
}
END_TEST

START_TEST(a_preamble_inside_another_services_data_gives_nothing)
{
    trial t = trial_of(SERVICE_TELETEXT_D, 1);
    service_info early = *t.info;
    early.start_us = 8.5;
    memcpy(t.data, "\x55\x55\xE7", 3);
    draw_own(&early, t.data, t.line);
    datasheet_row(TABLE_SLES213, SERVICE_NABTS, t.row);
    ck_assert(!slices(&t));
}
END_TEST

/* Noise on blanking, a sine, a sweep, blocks of any level, or detail of a random fineness. */
static void draw_picture(int kind, uint64_t *seed, uint8_t line[ZVBI_CLOCKS])
{
    const double step = (test_random(seed) % 4000 + 100) * 2e-4;
    const double sweep = kind == 2 ? test_random(seed) % 1000 * 1e-6 : 0;
    const unsigned height = 40 + test_random(seed) % 100;
    const unsigned run = 2 + test_random(seed) % 150;
    double phase = test_random(seed) % 7;
    double level = 0;
    double target = 0;
    memset(line, ZVBI_BLANK, ZVBI_CLOCKS);
    for (int i = 264; i < 1680 && kind > 0; i++) {
        if (kind <= 2) {
            phase += step + sweep * (i - 264);
            level = height * (1 + sin(phase)) / 2;
        } else {
            target = test_random(seed) % run == 0 ? test_random(seed) % height : target;
            level += (target - level) * (kind == 3 ? 0.5 : 2.0 / run);
        }
        line[i] = (uint8_t)(ZVBI_BLANK + level);
    }
    add_white_noise(line, test_random(seed) % (kind == 0 ? 60 : 6), seed);
}

START_TEST(noise_and_picture_give_nothing)
{
    uint64_t seed = (uint64_t)_i;
    for (int n = 0; n < 3000; n++) {
        uint8_t line[ZVBI_CLOCKS];
        int16_t adc[ZVBI_CLOCKS];
        draw_picture(_i, &seed, line);
        to_adc(line, adc);
        for (vbi_standard standard = 0; standard < VBI_STANDARD_COUNT; standard++) {
            vbi_service service;
            vbi_sliced sliced;
            if (!vbi_service_from_row(vbi_standard_row(standard), &service) ||
                vbi_slice(vbi_kernels_find(SIMD_BEST), &service, adc, ZVBI_CLOCKS, &sliced)) {
                ck_abort_msg("line %d was taken for %s", n, service_describe(+standard)->name);
            }
        }
    }
}
END_TEST

/* For the sanitizers: whatever the row and the samples, the slicer stays inside the line. */
START_TEST(any_row_and_any_samples)
{
    uint64_t seed = 1;
    for (int n = 0; n < 4000; n++) {
        trial t = trial_of(n % SERVICE_COUNT, (uint64_t)n);
        for (int i = 0; i < 3; i++) {
            t.row[test_random(&seed) % 11] = (uint8_t)test_random(&seed);
        }
        int16_t adc[ZVBI_CLOCKS];
        to_adc(t.line, adc);
        for (int i = 0; i < ZVBI_CLOCKS && n % 2; i++) {
            adc[i] = (t.line[i] > 95) != (test_random(&seed) % 50 == 0) ? INT16_MAX : INT16_MIN;
        }
        const unsigned clocks = n % 4 ? ZVBI_CLOCKS : test_random(&seed) % ZVBI_CLOCKS;
        vbi_service service;
        if (vbi_service_from_row(t.row, &service) &&
            vbi_slice(vbi_kernels_find(SIMD_BEST), &service, &adc[ZVBI_CLOCKS - clocks], clocks,
                      &t.sliced)) {
            ck_assert_uint_eq(t.sliced.count, t.row[7] & 0x3F);
            ck_assert_uint_lt(t.sliced.first_clock, t.sliced.last_clock);
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_service_comes_back_with_both_tables, 0, SERVICE_COUNT);
    tcase_add_loop_test(tests, built_in_rows_are_the_datasheets, 0, SERVICE_COUNT);
    tcase_add_loop_test(tests, data_that_looks_like_a_preamble_or_has_no_edges, 0, SERVICE_COUNT);
    tcase_add_loop_test(tests, timing_and_level_may_be_off, 0, SERVICE_COUNT);
    tcase_add_loop_test(tests, vitc_cgms_and_gemstar_survive_noise, 0, 3);
    tcase_add_test(tests, a_caption_run_in_may_be_out_of_phase);
    tcase_add_test(tests, teletext_may_lack_its_first_cycle);
    tcase_add_test(tests, either_gemstar_frame_byte_is_kept);
    tcase_add_loop_test(tests, a_wrong_row_slices_nothing, 0, SERVICE_COUNT);
    tcase_add_test(tests, the_run_in_comes_from_the_row);
    tcase_add_loop_test(tests, a_custom_row_slices_a_custom_service, 0, 3);
    tcase_add_loop_test(tests, another_service_gives_nothing, 0, SERVICE_COUNT);
    tcase_add_test(tests, a_preamble_inside_another_services_data_gives_nothing);
    tcase_add_loop_test(tests, noise_and_picture_give_nothing, 0, 5);
    tcase_add_test(tests, any_row_and_any_samples);
}
