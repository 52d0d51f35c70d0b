/* The output enables, and the pins that are each a sync or a GPIO (tables 2-45 to 2-58). */
#include "emu/chips/tvp5147/binding.h"

typedef enum { DRIVE_LOW, DRIVE_HIGH, SIGNAL, INPUT } pin_function;

enum { CLOCK_PIN = 1 << TVPEMU_PIN_SCLK, INTREQ_PIN = 1 << TVPEMU_PIN_INTREQ, C_PINS = 10 };

/* In the order of their bits in 40h and 41h. */
static const struct {
    tvpemu_pin pin;
    regs_bits function;
} gpios[] = {
    {TVPEMU_PIN_C0, TVP5147_C_0_FUNCTION},      {TVPEMU_PIN_C0 + 1, TVP5147_C_1_FUNCTION},
    {TVPEMU_PIN_C0 + 2, REGS_BITS(0x37, 1, 0)}, {TVPEMU_PIN_C0 + 3, REGS_BITS(0x37, 3, 2)},
    {TVPEMU_PIN_C0 + 4, REGS_BITS(0x37, 5, 4)}, {TVPEMU_PIN_C0 + 5, REGS_BITS(0x37, 7, 6)},
    {TVPEMU_PIN_C0 + 6, REGS_BITS(0x38, 1, 0)}, {TVPEMU_PIN_C0 + 7, REGS_BITS(0x38, 3, 2)},
    {TVPEMU_PIN_C0 + 8, REGS_BITS(0x38, 5, 4)}, {TVPEMU_PIN_C9, REGS_BITS(0x38, 7, 6)},
    {TVPEMU_PIN_FID, TVP5147_FID_FUNCTION},     {TVPEMU_PIN_HSYNC, TVP5147_HS_FUNCTION},
    {TVPEMU_PIN_VSYNC, TVP5147_VS_FUNCTION},    {TVPEMU_PIN_GLCO, TVP5147_GLCO_FUNCTION},
    {TVPEMU_PIN_AVID, TVP5147_AVID_FUNCTION},   {TVPEMU_PIN_GPIO, TVP5147_GPIO_FUNCTION},
};

static bool is_wide(const emu_core *core)
{
    return core->state.setup.format == TVPEMU_FORMAT_WIDE;
}

bool tvp5147_has_signal(const emu_core *core, regs_bits function)
{
    return emu_get(core, function) == SIGNAL;
}

/* In the 20-bit format the C pins belong to the bus. */
static void assign_pins(emu_core *core)
{
    tvp5147_pins pins = {0};
    for (size_t i = is_wide(core) ? C_PINS : 0; i < EMU_COUNT(gpios); i++) {
        uint32_t bit = TVPEMU_PIN_BIT(gpios[i].pin);
        pin_function function = emu_get(core, gpios[i].function);
        bool can_signal = i >= C_PINS && gpios[i].pin != TVPEMU_PIN_GPIO;
        pins.signal |= function == SIGNAL && can_signal ? bit : 0;
        pins.level |= function == DRIVE_LOW || function == DRIVE_HIGH ? bit : 0;
        pins.high |= function == DRIVE_HIGH ? bit : 0;
    }
    tvp5147_state_of(core)->pins = pins;
}

/* GLCO is the address strap's pin too. */
void tvp5147_read_pins(emu_core *core)
{
    const tvp5147_pins *pins = &tvp5147_state_of(core)->pins;
    bool strapped = core->outside & TVPEMU_PIN_BIT(TVPEMU_PIN_I2CSEL);
    uint32_t outside = core->outside | emu_pins_if(strapped, EMU_TIMING_BIT(TVPEMU_PIN_GLCO));
    uint32_t high = (outside & ~(pins->level | pins->signal)) | pins->high;
    unsigned levels = 0;
    for (size_t i = 0; i < EMU_COUNT(gpios); i++) {
        levels |= (high >> gpios[i].pin & 1) << i;
    }
    tvp5147_set_word(core, TVP5147_GPIO_INPUT, levels);
}

static uint16_t signal_pin(const emu_core *core, tvpemu_pin pin)
{
    return (uint16_t)(tvp5147_state_of(core)->pins.signal & TVPEMU_PIN_BIT(pin));
}

/* Data changes at the start of a clock, so that is when DATACLK has its active edge. */
static uint16_t inverted_pins(const emu_core *core, uint16_t pixel_clock)
{
    return emu_pins_if(!emu_get(core, TVP5147_HS_POLARITY), signal_pin(core, TVPEMU_PIN_HSYNC)) |
           emu_pins_if(!emu_get(core, TVP5147_VS_POLARITY), signal_pin(core, TVPEMU_PIN_VSYNC)) |
           emu_pins_if(emu_get(core, TVP5147_FID_POLARITY), signal_pin(core, TVPEMU_PIN_FID)) |
           emu_pins_if(!emu_get(core, TVP5147_CLOCK_POLARITY), pixel_clock);
}

void tvp5147_draw_pins(emu_core *core)
{
    emu_formatter *out = &core->state.out;
    assign_pins(core);
    uint16_t pixel_clock =
        emu_pins_if(is_wide(core) && emu_get(core, TVP5147_CLOCK_ENABLE), CLOCK_PIN);
    emu_format_pixel_clock(out, pixel_clock);
    emu_format_invert(out, inverted_pins(core, pixel_clock), 0, out->clocks);
    if (!core->state.setup.stopped) {
        tvp5147_draw_hs(core, signal_pin(core, TVPEMU_PIN_HSYNC));
        tvp5147_draw_vs(core, signal_pin(core, TVPEMU_PIN_VSYNC));
        tvp5147_draw_fid(core, signal_pin(core, TVPEMU_PIN_FID));
        tvp5147_draw_avid(core, signal_pin(core, TVPEMU_PIN_AVID));
        tvp5147_draw_genlock(core, signal_pin(core, TVPEMU_PIN_GLCO));
    }
}

/* A pin changes its function at once, in the middle of a line. */
void tvp5147_redraw_pins(emu_core *core)
{
    emu_format_clear_pins(&core->state.out);
    tvp5147_draw_pins(core);
    emu_format_end(&core->state.out);
}

emu_drive tvp5147_drive(const emu_core *core)
{
    const tvp5147_state *chip = tvp5147_state_of(core);
    const tvp5147_pins *pins = &chip->pins;
    bool interrupt = tvp5147_masked_interrupts(core, 0) || tvp5147_masked_interrupts(core, 1);
    bool data = emu_get(core, TVP5147_DATA_ENABLE);
    bool active_low = chip->interrupt_configuration & TVP5147_INTREQ_ACTIVE_LOW;
    return (emu_drive){
        .high = pins->high | emu_pins_if(interrupt != active_low, INTREQ_PIN) |
                emu_pins_if(!is_wide(core) && emu_get(core, TVP5147_CLOCK_POLARITY), CLOCK_PIN),
        .driven = pins->signal | pins->level | INTREQ_PIN |
                  emu_pins_if(emu_get(core, TVP5147_CLOCK_ENABLE), CLOCK_PIN),
        .y_driven = data,
        .c_driven = data && is_wide(core),
        .interrupt = interrupt,
        .clock_divider = is_wide(core) ? 2 : 1,
    };
}
