/* One clock: the simulator's inputs to the board, and the chip's pins back. */
#include "hdl/host/instance.h"

#define BIT(place) (UINT32_C(1) << (place))

enum {
    NOMINAL_PERIOD_NS = 37,
    FS_PER_PS = 1000,
    PS_PER_NS = 1000,
    SYNC_PINS = 0xFF,
    BUS_PINS = (1 << HDL_BUS_BITS) - 1,
    WIRES = 1 << HDL_SCL | 1 << HDL_SDA,
    CLOCK_PIN = 1 << TVPEMU_PIN_SCLK,
};

static tvpemu_pin pin_at(unsigned place)
{
    return (tvpemu_pin)(place >= HDL_C     ? TVPEMU_PIN_C0 + (place - HDL_C)
                        : place >= HDL_SCL ? TVPEMU_PIN_SCL + (place - HDL_SCL)
                                           : place);
}

/* From a mask of tvpemu_pin. */
static uint32_t word_of(uint32_t pins)
{
    return (pins & SYNC_PINS) | (pins >> (TVPEMU_PIN_SCL - HDL_SCL) & WIRES) |
           (pins >> TVPEMU_PIN_C0 & BUS_PINS) << HDL_C;
}

static void drive(const hdl_instance *self, uint32_t places)
{
    const tvpemu_model model = tvpemu_board_model(self->board);
    for (unsigned place = 0; place < HDL_INPUTS; place++) {
        if (places & BIT(place) && tvpemu_pin_is_input(model, pin_at(place))) {
            tvpemu_board_drive(self->board, pin_at(place),
                               self->low & BIT(place)    ? TVPEMU_LOW
                               : self->high & BIT(place) ? TVPEMU_HIGH
                                                         : TVPEMU_UNDRIVEN);
        }
    }
}

void hdl_catch_up(hdl_instance *self)
{
    if (self->shown) {
        tvpemu_board_run(self->board, self->shown);
    }
    self->shown = self->ahead.count = 0;
}

/* Within one clock, SDA is taken to move while SCL is low, so that two edges together make no START
 * or STOP. */
static void take_inputs(hdl_instance *self, uint32_t low, uint32_t high)
{
    const uint32_t changed = (low ^ self->low) | (high ^ self->high);
    const uint32_t last = changed & ~low & BIT(HDL_SCL);
    self->low = low;
    self->high = high;
    drive(self, changed & ~last);
    drive(self, last);
}

/* Returns false if the board has stopped. */
static bool look_ahead(hdl_instance *self, uint32_t low, uint32_t high)
{
    hdl_catch_up(self);
    if (tvpemu_board_stopped(self->board)) {
        return false;
    }
    take_inputs(self, low, high);
    const tvpemu_span *span = &self->ahead;
    tvpemu_look_ahead(self->chip, &self->ahead, sizeof self->ahead);
    self->driven = word_of(span->driven) | (span->c_driven ? BUS_PINS << HDL_C : 0);
    self->steady = (hdl_clock){
        .high = word_of(span->steady),
        .driven = self->driven | (span->y_driven ? (uint32_t)BUS_PINS << HDL_Y : 0) |
                  (span->driven & CLOCK_PIN ? BIT(HDL_FIRST_HALF) | BIT(HDL_SECOND_HALF) : 0),
        .flags = span->clock_divider == 2 ? HDL_HALF_RATE : 0,
    };
    self->base_ns = span->time_ps / PS_PER_NS;
    self->edge_fs = span->time_ps % PS_PER_NS * FS_PER_PS;
    return true;
}

/* The 8-bit package's outputs change as its clock falls. The 10-bit one has a choice of edges. */
static inline uint32_t clock_halves(hdl_instance *self, bool level)
{
    const bool half_rate = self->steady.flags & HDL_HALF_RATE;
    const bool has_choice = self->package_bits == HDL_BUS_BITS;
    const bool first = has_choice ? level : half_rate && self->pclk;
    const bool second = half_rate ? level : !first;
    self->pclk = level;
    return (first ? BIT(HDL_FIRST_HALF) : 0) | (second ? BIT(HDL_SECOND_HALF) : 0);
}

/* Inlined, so that the packed step keeps the result in registers. */
__attribute__((always_inline)) static inline hdl_clock step(hdl_instance *self, uint32_t low,
                                                            uint32_t high)
{
    /* What the chip drives itself is no input, and nothing drives SCL or SDA high. */
    low &= ~self->driven | WIRES;
    high &= ~(self->driven | WIRES);
    const bool known = self->shown < self->ahead.count && low == self->low && high == self->high;
    if (!known && !look_ahead(self, low, high)) {
        return (hdl_clock){.period_ns = NOMINAL_PERIOD_NS, .flags = HDL_STOPPED};
    }
    const tvpemu_span *span = &self->ahead;
    const uint32_t at = self->shown++;
    hdl_clock clock = self->steady;
    clock.high |= (span->timing[at] & SYNC_PINS) | (uint32_t)span->c[at] << HDL_C |
                  (uint32_t)span->y[at] << HDL_Y;
    clock.high |= clock_halves(self, clock.high & CLOCK_PIN);
    self->edge_fs += span->period_fs;
    const uint64_t end_ns = self->base_ns + self->edge_fs / FS_PER_PS / PS_PER_NS;
    clock.period_ns = (uint32_t)(end_ns - self->time_ns);
    self->time_ns = end_ns;
    return clock;
}

void tvpemu_hdl_step(hdl_instance *self, uint32_t low, uint32_t high, hdl_clock *clock)
{
    *clock = step(self, low, high);
}

uint64_t tvpemu_hdl_packed_step(hdl_instance *self, uint32_t low, uint32_t high)
{
    const hdl_clock clock = step(self, low, high);
    uint64_t word = (uint8_t)clock.period_ns;
    word = word << 2 | clock.flags;
    word = word << (HDL_BUS_BITS + 1) | (clock.driven >> HDL_C & (BUS_PINS << 1 | 1));
    word = word << (HDL_SDA + 1) | (clock.driven & (WIRES | SYNC_PINS));
    return word << HDL_OUTPUTS | clock.high;
}
