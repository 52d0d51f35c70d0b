/* One clock: the simulator's inputs to the board, and the chip's pins back. */
#include "hdl/host/instance.h"

#define BIT(place) (UINT32_C(1) << (place))

enum {
    NOMINAL_PERIOD_NS = 37,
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

/* What the chip drives itself is no input, and nothing drives SCL or SDA high. Within one clock,
 * SDA is taken to move while SCL is low, so that two edges together make no START or STOP. */
static void take_inputs(hdl_instance *self, uint32_t low, uint32_t high)
{
    low &= ~self->driven | WIRES;
    high &= ~(self->driven | WIRES);
    const uint32_t changed = (low ^ self->low) | (high ^ self->high);
    if (changed) {
        const uint32_t last = changed & ~low & BIT(HDL_SCL);
        self->low = low;
        self->high = high;
        drive(self, changed & ~last);
        drive(self, last);
    }
}

/* The 8-bit package's outputs change as its clock falls. The 10-bit one has a choice of edges. */
static uint32_t clock_halves(hdl_instance *self, const tvpemu_pins *pins)
{
    const bool level = pins->high & CLOCK_PIN;
    const bool half_rate = pins->clock_divider == 2;
    const bool has_choice = self->package_bits == HDL_BUS_BITS;
    const bool first = has_choice ? level : half_rate && self->pclk;
    const bool second = half_rate ? level : !first;
    self->pclk = level;
    return (first ? BIT(HDL_FIRST_HALF) : 0) | (second ? BIT(HDL_SECOND_HALF) : 0);
}

void tvpemu_hdl_step(hdl_instance *self, uint32_t low, uint32_t high, hdl_clock *clock)
{
    if (tvpemu_board_stopped(self->board)) {
        *clock = (hdl_clock){.period_ns = NOMINAL_PERIOD_NS, .flags = HDL_STOPPED};
        return;
    }
    take_inputs(self, low, high);
    const tvpemu_pins pins = tvpemu_board_step(self->board);
    const uint64_t began_ns = self->time_ns;
    self->time_ns = tvpemu_time_ns(self->chip);
    self->driven = word_of(pins.driven) | (pins.c_driven ? BUS_PINS << HDL_C : 0);
    *clock = (hdl_clock){
        .high = word_of(pins.high) | clock_halves(self, &pins) | (uint32_t)pins.c << HDL_C |
                (uint32_t)pins.y << HDL_Y,
        .driven = self->driven | (pins.y_driven ? (uint32_t)BUS_PINS << HDL_Y : 0) |
                  (pins.driven & CLOCK_PIN ? BIT(HDL_FIRST_HALF) | BIT(HDL_SECOND_HALF) : 0),
        .period_ns = (uint32_t)(self->time_ns - began_ns),
        .flags = pins.clock_divider == 2 ? HDL_HALF_RATE : 0,
    };
}
