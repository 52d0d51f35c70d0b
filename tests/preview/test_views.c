/* The views, drawn into memory. */
#include <stdlib.h>
#include <string.h>

#include "board/outputs/preview/controls.h"
#include "board/outputs/preview/marks.h"
#include "tests/support/test.h"

static scene *now;
static view_state state;
static uint32_t screen[SCREEN_HEIGHT][SCREEN_WIDTH];

static void start(unsigned bits)
{
    error err;
    now = scene_create(bits, &err);
    ck_assert_msg(now && canvas_load(&err), "%s", err.text);
    state.line = 1;
}

static void draw(preview_view view)
{
    state.view = view;
    screen_draw((pixmap){screen[0], SCREEN_WIDTH, SCREEN_HEIGHT}, now, &state);
}

START_TEST(codes_and_packets_are_marked_as_a_receiver_takes_them)
{
    /* The packet's data looks like an SAV. */
    static const uint8_t opening[] = {0xff, 0,    0,    0xf1, 0, 0xff, 0xff, 0x91,
                                      0x85, 0x01, 0xff, 0,    0, 0x80, 0x80, 0x80};
    start(8);
    uint8_t *bytes = now->lines[0].bytes;
    memset(bytes, 0x80, BT656_LINE_CLOCKS_525);
    memcpy(bytes, opening, sizeof opening);
    memcpy(&bytes[272], (uint8_t[]){0xff, 0, 0, 0xec}, 4);
    line_marks marks;
    marks_find(now, 1, &marks);
    const unsigned expected[][2] = {{3, MARK_EAV},        {4, MARK_PACKET},   {15, MARK_PACKET},
                                    {16, MARK_BLANKING},  {272, MARK_SAV},    {276, MARK_ACTIVE},
                                    {271, MARK_BLANKING}, {1715, MARK_ACTIVE}};
    for (int i = 0; i < COUNT(expected); i++) {
        ck_assert_uint_eq(marks.at[expected[i][0]], expected[i][1]);
    }
    ck_assert(marks.f && marks.v);
}
END_TEST

static void fill_picture(unsigned cb, unsigned cr)
{
    picture *frame = &now->frame;
    frame->width = 720, frame->height = 576, frame->frame_lines = 625;
    for (unsigned row = 0; row < frame->height; row++) {
        for (unsigned i = 0; i < 2 * frame->width; i++) {
            unsigned luma = row % 2 ? 235 : 16;
            frame->rows[row][i] = (uint16_t)((i % 2 ? luma : i % 4 ? cr : cb) << (frame->bits - 8));
        }
    }
}

START_TEST(the_red_bar_falls_in_the_red_target)
{
    start(_i ? 10 : 8);
    fill_picture(100, 212);
    draw(VIEW_VECTORSCOPE);
    int spot_x = 0, spot_y = 0, left = 0, right = 0;
    for (int y = 170; y < 700; y++) {
        for (int x = 170; x < 820; x++) {
            if ((screen[y][x] >> 8 & 255) > 235) {
                spot_x = x, spot_y = y;
            }
        }
    }
    while (left < 20 && (screen[spot_y][spot_x - left] & 0xffffff) != INK_RED) {
        left++;
    }
    while (right < 20 && (screen[spot_y][spot_x + right] & 0xffffff) != INK_RED) {
        right++;
    }
    ck_assert_int_lt(left + right, 25);
    ck_assert_int_le(abs(left - right), 4);
}
END_TEST

START_TEST(a_single_field_is_the_later_one)
{
    start(8);
    fill_picture(128, 128);
    state.single_field = true;
    for (now->newest_parity = 0; now->newest_parity < 2; now->newest_parity++) {
        draw(VIEW_PICTURE);
        for (int y = 300; y < 310; y++) {
            ck_assert_uint_eq(screen[y][400] & 0xffffff, now->newest_parity ? 0xffffff : 0);
        }
    }
}
END_TEST

START_TEST(a_changed_register_glows_and_then_fades)
{
    start(8);
    now->has_chip = true;
    state.address = 3;
    now->chip.changed_ns[0] = now->time_ns = 1000;
    draw(VIEW_REGISTERS);
    ck_assert_uint_gt(screen[90][270] >> 16 & 255, 60);
    now->time_ns += 2000000000;
    draw(VIEW_REGISTERS);
    ck_assert_uint_eq(screen[90][270] & 0xffffff, INK_SCREEN);
}
END_TEST

START_TEST(every_chip_has_its_picture_controls)
{
    for (tvpemu_model model = 0; tvpemu_describe(model); model++) {
        scene_chip chip = {.model = model};
        controls_find(&chip);
        for (int i = 0; i < SCENE_CONTROLS; i++) {
            ck_assert_msg(chip.controls[i].present, "%s has no %s", tvpemu_describe(model)->name,
                          chip.controls[i].name);
        }
    }
}
END_TEST

/* Cairo draws nothing more after one bad string, so the last thing drawn shows that all was well.
 */
START_TEST(any_bytes_and_any_text_can_be_drawn)
{
    static const uint8_t likely[] = {0, 0, 0, 0xff, 0xff, 0x80, 0x9d, 0x3f};
    uint64_t seed = (uint64_t)_i;
    start(8);
    now->has_chip = _i % 2;
    now->chip.driven_pins = UINT32_MAX;
    fill_picture(0, 255);
    for (unsigned line = 0; line < SCENE_LINES; line++) {
        for (unsigned i = line * 3 % 1716; i < BT656_LINE_CLOCKS_625; i++) {
            now->lines[line].bytes[i] = likely[test_random(&seed) % 8];
            now->lines[line].pins[i] = (uint8_t)test_random(&seed);
        }
        now->frame.rows[line % 576][test_random(&seed) % 1440] = (uint8_t)test_random(&seed);
    }
    memset(now->title, 0xe9, sizeof now->title - 1);
    memset(state.message, 0xc3, sizeof state.message - 1);
    for (preview_view view = 0; view < VIEW_COUNT; view++) {
        state.line = 1 + test_random(&seed) % SCENE_LINES;
        state.view = view;
        screen_draw((pixmap){screen[0], 1 + (int)(test_random(&seed) % 600), 1 + _i * 90}, now,
                    &state);
        draw(view);
        ck_assert_uint_gt(screen[640][418] & 255, 0x30);
    }
}
END_TEST

static void finish(void)
{
    scene_destroy(now);
}

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, finish);
    tcase_add_test(tests, codes_and_packets_are_marked_as_a_receiver_takes_them);
    tcase_add_loop_test(tests, the_red_bar_falls_in_the_red_target, 0, 2);
    tcase_add_test(tests, a_single_field_is_the_later_one);
    tcase_add_test(tests, a_changed_register_glows_and_then_fades);
    tcase_add_test(tests, every_chip_has_its_picture_controls);
    tcase_add_loop_test(tests, any_bytes_and_any_text_can_be_drawn, 0, 4);
}
