#include "emu/chips/tvp5150/binding.h"

enum { AIP1A, AIP1B };

static const tvpemu_route routes[] = {
    {TVPEMU_COMPOSITE, {AIP1A}, .select = {0x00, 0x00}},
    {TVPEMU_COMPOSITE, {AIP1B}, .select = {0x00, 0x02}},
    {TVPEMU_SVIDEO, {AIP1A, AIP1B}, .select = {0x00, 0x01}},
};

static const tvpemu_write startup[] = {{TVP5150_MISC_CONTROLS, 0x09}};

/* clang-format off */
#define MASKED_AT_RESET (EMU_STANDARD(PAL_M) | EMU_STANDARD(PAL_NC) | EMU_STANDARD(NTSC_443))
#define SIGNAL_WRITES(masked) \
    .signal_writes = (const emu_signal_write[]){{{0x04, 0xC0}, (masked), EMU_ANY_BLACK}, \
                                                {{0x07, 0x20}, EMU_525_LINES, EMU_PEDESTAL}}, \
    .signal_write_count = 2

#define INPUT_PINS REGS_MASK(TVPEMU_PIN_I2CSEL, TVPEMU_PIN_SCL)

/* The recommended board halves the signal. */
#define FAMILY_INFO \
    .i2c_address = {0x5C, 0x5D}, \
    .bus_bits = 8, \
    .input_count = 2, \
    .nominal_sync = (150 * TVPEMU_UNITS_PER_VOLT + 500) / 1000, \
    .ready_ns = 200000, \
    .bus_name = "YOUT", \
    .has_slicer = true

#define FAMILY \
    .input_names = {[AIP1A] = "AIP1A", [AIP1B] = "AIP1B"}, \
    .pin_names = { \
        [TVPEMU_PIN_HSYNC] = "HSYNC", [TVPEMU_PIN_VSYNC] = "VSYNC", [TVPEMU_PIN_FID] = "FID", \
        [TVPEMU_PIN_AVID] = "AVID", [TVPEMU_PIN_INTREQ] = "INTREQ", [TVPEMU_PIN_SCLK] = "SCLK", \
        [TVPEMU_PIN_SCL] = "SCL", [TVPEMU_PIN_SDA] = "SDA", [TVPEMU_PIN_RESETB] = "RESETB", \
        [TVPEMU_PIN_PDN] = "PDN", [TVPEMU_PIN_I2CSEL] = "I2CSEL"}, \
    .pulled_up = TVPEMU_PIN_BIT(TVPEMU_PIN_RESETB) | TVPEMU_PIN_BIT(TVPEMU_PIN_PDN), \
    .routes = routes, \
    .route_count = EMU_COUNT(routes), \
    .startup = startup, \
    .startup_count = EMU_COUNT(startup), \
    .slicer_driver = &tvp5150_slicer_driver, \
    .stretch_below = TVP5150_VDP_FIRST, \
    .stretch_ns = 64000, \
    .reset_low_ns = 500, \
    .reset_needs_power = true, \
    .crystal_tolerance_ppm = 50, \
    .binding = &tvp5150_binding, \
    .binding_size = sizeof(tvp5150_state)
/* clang-format on */

static const tvp5150_variant am1 = {
    .has_indirect_registers = true,
    .glco_always_driven = true,
    .follows_sles209e = true,
    .stores_gemstar = true,
};

const emu_model tvp5150am1_model = {
    .info = {.name = "tvp5150am1",
             .title = "TVP5150AM1",
             .datasheet = "TVP5150AM1 data manual (SLES213)",
             .revision = 2,
             FAMILY_INFO},
    .registers = &regs_tvp5150am1,
    .input_pins = INPUT_PINS,
    .sections = {"3.19", "3.18", "4.3.4", "3.15.2.3", "4.3 of SLES209E", "3.18 of SLES209E"},
    .high_in_reset = TVPEMU_PIN_BIT(TVPEMU_PIN_SCLK) | TVPEMU_PIN_BIT(TVPEMU_PIN_FID),
    .advice = &tvp5150am1_advice,
    .variant = &am1,
    SIGNAL_WRITES(MASKED_AT_RESET),
    FAMILY,
};

static const tvp5150_variant a = {
    .has_software_reset = true,
    .has_comb_modes = true,
    .has_command_ready = true,
    .lock_bits_select_pins = true,
    .vblk_sign_and_magnitude = true,
    .packed_wss = true,
};

const emu_model tvp5150a_model = {
    .info = {.name = "tvp5150a",
             .title = "TVP5150A",
             .datasheet = "TVP5150APBS data manual",
             .revision = 2,
             FAMILY_INFO},
    .registers = &regs_tvp5150a,
    .input_pins = INPUT_PINS,
    .sections = {"2.19", "2.18", "3.3.3.2", "2.15.2.3", "3.2.1", NULL},
    .high_in_reset = TVPEMU_PIN_BIT(TVPEMU_PIN_SCLK),
    .advice = &tvp5150a_advice,
    .variant = &a,
    SIGNAL_WRITES(MASKED_AT_RESET | EMU_STANDARD(SECAM)),
    FAMILY,
};

static const tvp5150_variant tvp5151 = {
    .has_indirect_registers = true,
    .glco_always_driven = true,
    .follows_sles209e = true,
    .avid_is_clock_input = true,
    .contrast_in_doubt = true,
};

/* Only parts of its own manual, SLES241E, were to hand. */
const emu_model tvp5151_model = {
    .info = {.name = "tvp5151",
             .title = "TVP5151",
             .datasheet = "TVP5150AM1 data manual (SLES213), which stands in for the TVP5151's",
             .revision = 2,
             FAMILY_INFO},
    .registers = &regs_tvp5151,
    .input_pins = INPUT_PINS | TVPEMU_PIN_BIT(TVPEMU_PIN_AVID),
    .sections = {"3.19", "3.18", "4.3.4", "3.15.2.3", "4.3 of SLES209E", "3.18 of SLES209E"},
    .high_in_reset = TVPEMU_PIN_BIT(TVPEMU_PIN_FID),
    .both_low_hold_sda = true,
    .advice = &tvp5150am1_advice,
    .variant = &tvp5151,
    SIGNAL_WRITES(MASKED_AT_RESET),
    FAMILY,
};
