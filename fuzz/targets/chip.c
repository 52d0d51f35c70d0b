/* A chip under any samples, pins, faults and transfers: a byte for the model, one of the choices
 * below, and then the steps of abuse.c. Afterwards a bus recovery and a reset must make it as good
 * as new. */
#include "fuzz/abuse.h"
#include "fuzz/support.h"

enum { LONG_CHECK = 0x1C, SCALAR_TOO = 0xE0 }; /* where all the bits are set */
enum { SHORT_CHECK_MS = 3, LONG_CHECK_MS = 140, CLOCKS_PER_MS = 27000, RESET_CLOCKS = 3000 };

static void recover(board *b)
{
    for (tvpemu_fault fault = 0; fault <= TVPEMU_FAULT_STRETCH; fault++) {
        tvpemu_inject(b->chip, fault, 0);
    }
    for (tvpemu_pin pin = 0; pin <= TVPEMU_PIN_C9; pin++) {
        tvpemu_drive(b->chip, pin, TVPEMU_UNDRIVEN);
    }
    for (unsigned input = 0; input < b->info->input_count; input++) {
        tvpemu_unplug(b->chip, input);
    }
    tvpemu_bus_configure(b->bus, &(tvpemu_bus_options){.size = sizeof(tvpemu_bus_options)});
    REQUIRE(tvpemu_i2c_recover(b->bus) == TVPEMU_OK);
    tvpemu_drive(b->chip, TVPEMU_PIN_RESETB, TVPEMU_LOW);
    tvpemu_run(b->chip, RESET_CLOCKS);
    tvpemu_drive(b->chip, TVPEMU_PIN_RESETB, TVPEMU_UNDRIVEN);
}

/* From the end of a reset: a hash of every pin, and then of every register. */
static uint64_t decode_cleanly(board *b, bool to_lock)
{
    b->hash = 0;
    board_plug(b, tvpemu_route_at(b->model, 0)->input[0], board_clean_signal(SIGNAL_PAL));
    tvpemu_run(b->chip, (uint64_t)b->info->ready_ns * CLOCKS_PER_MS / FUZZ_NS_PER_MS + 1);
    REQUIRE(board_start_up(b));
    tvpemu_run(b->chip, (uint64_t)(to_lock ? LONG_CHECK_MS : SHORT_CHECK_MS) * CLOCKS_PER_MS);
    tvpemu_status status = {.size = sizeof status};
    tvpemu_get_status(b->chip, &status);
    REQUIRE(status.colour_lock || !to_lock);
    for (unsigned i = 0; i <= UINT8_MAX; i++) {
        board_note(b, tvpemu_peek(b->chip, (uint8_t)i));
    }
    return b->hash;
}

static uint64_t as_new(tvpemu_model model, bool to_lock)
{
    static uint64_t hashes[UINT8_MAX + 1][2];
    if (!hashes[model][to_lock]) {
        board *b = board_open(model, TVPEMU_KERNELS_BEST);
        hashes[model][to_lock] = decode_cleanly(b, to_lock);
        board_close(b);
    }
    return hashes[model][to_lock];
}

bool fuzz_chip(fuzz_bytes input)
{
    const tvpemu_model model = fuzz_take_byte(&input) % tvpemu_model_count();
    const unsigned choices = fuzz_take_byte(&input);
    const bool to_lock = (choices & LONG_CHECK) == LONG_CHECK;
    board *b = board_open(model, TVPEMU_KERNELS_BEST);
    const bool answered = abuse(b, input);
    if ((choices & SCALAR_TOO) == SCALAR_TOO) {
        board *scalar = board_open(model, TVPEMU_KERNELS_SCALAR);
        abuse(scalar, input);
        REQUIRE(scalar->hash == b->hash);
        board_close(scalar);
    }
    recover(b);
    REQUIRE(decode_cleanly(b, to_lock) == as_new(model, to_lock));
    board_close(b);
    return answered;
}
