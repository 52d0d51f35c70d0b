#include "fuzz/board.h"

#include <stdlib.h>
#include <string.h>

#include "board/signals/gen/gen.h"
#include "fuzz/support.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

enum { CLEAN_RATE_HZ = 13500000, MAX_CLEAN_SAMPLES = 4 * 625 * 864, UNITY_Q8 = 256 };

void board_note(board *b, uint64_t value)
{
    b->hash = XXH3_64bits_withSeed(&value, sizeof value, b->hash);
}

static void hash_span(void *user, const tvpemu_span *span)
{
    board *b = user;
    REQUIRE(span->first_clock == b->next_clock && span->count > 0);
    REQUIRE(span->line_clock + span->count <= span->line_clocks);
    b->next_clock += span->count;
    const void *const buses[] = {span->y, span->c, span->timing, span->analog};
    for (size_t i = 0; i < sizeof buses / sizeof *buses && buses[i]; i++) {
        board_note(b, XXH3_64bits(buses[i], span->count * sizeof(uint16_t)));
    }
    board_note(b, (uint64_t)span->driven << 32 | span->steady);
}

board *board_open(tvpemu_model model, tvpemu_kernels kernels)
{
    board *b = calloc(1, sizeof *b);
    REQUIRE(b);
    b->model = model;
    b->info = tvpemu_describe(model);
    REQUIRE(b->info && b->info->input_count <= BOARD_MAX_INPUTS);
    const tvpemu_options options = {.size = sizeof options, .model = model, .kernels = kernels};
    const tvpemu_observer observer = {.size = sizeof observer, .user = b, .span = hash_span};
    REQUIRE(!tvpemu_create(&options, &b->chip) && !tvpemu_observe(b->chip, &observer));
    REQUIRE(!tvpemu_bus_create(NULL, &b->bus) && !tvpemu_bus_attach(b->bus, b->chip));
    return b;
}

void board_close(board *b)
{
    tvpemu_bus_destroy(b->bus);
    tvpemu_destroy(b->chip);
    free(b);
}

static size_t generate(const char *recipe, int16_t *samples)
{
    error err;
    source *signal = NULL;
    REQUIRE(gen_open_text(recipe, TVPEMU_TVP5150AM1, &signal, &err));
    size_t count = 0;
    while (count < MAX_CLEAN_SAMPLES && !signal->ended) {
        const tvpemu_signal *wire = &signal->wire[0];
        count += wire->read(wire->user, samples + count, MAX_CLEAN_SAMPLES - count);
    }
    source_close(signal);
    return count;
}

board_signal board_clean_signal(board_recipe recipe)
{
    static const char *const recipes[SIGNAL_COUNT] = {
        "--rate 13.5M --frames 2 --caption Hello --timecode 10:00:00:00 --wss 16:9",
        "--rate 13.5M --frames 4 --standard pal --vbi teletext --wss 16:9",
        "--rate 13.5M --frames 2 --standard secam --secam-bottles --vbi vps",
        "--rate 13.5M --frames 2 --macrovision 3 --head-switch 9 --jitter 200 --dropouts 300",
    };
    static int16_t samples[SIGNAL_COUNT][MAX_CLEAN_SAMPLES];
    static size_t counts[SIGNAL_COUNT];
    if (counts[recipe] == 0) {
        counts[recipe] = generate(recipes[recipe], samples[recipe]);
    }
    return (board_signal){.samples = samples[recipe],
                          .count = counts[recipe],
                          .rate_millihz = CLEAN_RATE_HZ * UINT64_C(1000),
                          .gain_q8 = UNITY_Q8};
}

static size_t read_wire(void *user, int16_t *samples, size_t capacity)
{
    board_signal s = *(board_signal *)user;
    if (s.ends && s.at == s.count) {
        return 0;
    }
    s.at %= s.count;
    size_t count = 0;
    for (; count < capacity && s.at < s.count; count++) {
        s.noise = s.noise * 69069 + 1;
        const int32_t noise = (int32_t)(s.noise >> 16 & s.noise_mask) - s.noise_mask / 2;
        const int32_t level = s.samples[s.at] * s.gain_q8 / UNITY_Q8 + s.offset + noise;
        samples[count] = (int16_t)(level < INT16_MIN   ? INT16_MIN
                                   : level > INT16_MAX ? INT16_MAX
                                                       : level);
        s.held = s.held < s.hold ? (uint16_t)(s.held + 1) : 0;
        s.at += s.held == 0;
    }
    *(board_signal *)user = s;
    return count;
}

void board_plug(board *b, unsigned input, board_signal signal)
{
    b->signals[input] = signal;
    const tvpemu_signal wire = {sizeof wire, signal.rate_millihz, read_wire, &b->signals[input]};
    REQUIRE(tvpemu_plug(b->chip, input, &wire) == TVPEMU_OK);
}

bool board_start_up(board *b)
{
    bool ok = true;
    const tvpemu_write *write = NULL;
    for (unsigned i = 0; ok && (write = tvpemu_startup_write(b->model, i)); i++) {
        ok = !tvpemu_i2c_write_registers(b->bus, b->info->i2c_address[0], write->address,
                                         &write->value, 1);
    }
    return ok;
}
