/* A source that replays a still picture's lines gives what the encoder would have made. */
#include "board/signals/gen/gen.h"
#include "board/signals/gen/generator.h"
#include "tests/support/test.h"

enum { UNITS_PER_VOLT = 30000, NOMINAL_SYNC = 9000, BLOCK = 1000 };

static const char *const recipes[] = {
    "--standard pal --frames 100", /* long enough for the phase to creep */
    "--standard ntsc --frames 12 --pattern zoneplate --caption HELLO",
    "--standard secam --frames 14 --secam-bottles --pattern colour-edges",
    "--standard pal-m --frames 10 --rate 13.5M",
    "--standard pal --frames 10 --signal svideo --pattern colour-edges",
    "--frames 4 --signal component",
    "--frames 6 --pattern motion",
    "--frames 16 --noise 30@80ms-90ms --dropouts 9000,300@100ms-110ms --jitter 50@400ms-410ms",
    "--standard pal --frames 16 --lines 624@170ms-210ms --level 0.5@300ms-310ms",
};

static void compare_wire(const tvpemu_signal *wire, encoder *plain)
{
    const float *volts;
    int16_t codes[BLOCK];
    size_t total = 0, wrong = 0;
    for (size_t count; (count = encoder_read(plain, BLOCK, &volts)) > 0; total += count) {
        wrong += wire->read(wire->user, codes, count) != count;
        for (size_t i = 0; i < count; i++) {
            wrong += codes[i] != encoder_quantise(volts[i] * UNITS_PER_VOLT + 32768, 65535) - 32768;
        }
    }
    ck_assert_uint_gt(total, 1000000);
    ck_assert_uint_eq(wrong, 0);
    ck_assert_uint_eq(wire->read(wire->user, codes, BLOCK), 0);
}

START_TEST(kept_lines_change_no_sample)
{
    gen_recipe recipe;
    source *signal;
    error err;
    ck_assert(gen_recipe_parse(recipes[_i], &recipe, &err));
    ck_assert(gen_open_scaled(&recipe, NOMINAL_SYNC, &signal, &err));
    generator *plain = generator_create(&recipe, &err);
    for (unsigned wire = 0; wire < plain->wire_count; wire++) {
        compare_wire(&signal->wire[wire], plain->wires[wire]);
    }
    generator_destroy(plain);
    signal->close(signal);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, kept_lines_change_no_sample, 0, COUNT(recipes));
}
