#include "emu/chips/tvp5147/binding.h"
#include "emu/chips/tvp5147/tvp5147.h"

/* Section 2.8, and then the outputs. */
static const tvpemu_write startup[] = {
    {TVP5147_OPERATION_MODE, 0x01},
    {TVP5147_OPERATION_MODE, 0x00},
    {TVP5147_FORMATTER_2, 0x11},
};

static const emu_signal_write signal_writes[] = {
    {{0x04, 0x7F},
     EMU_STANDARD(PAL_M) | EMU_STANDARD(PAL_NC) | EMU_STANDARD(NTSC_443) | EMU_STANDARD(PAL_60),
     EMU_ANY_BLACK},
    {{0x06, 0x40}, EMU_525_LINES, EMU_NO_PEDESTAL},
};

/* clang-format off */
const emu_model tvp5147m1_model = {
    .info = {
        .name = "tvp5147m1",
        .title = "TVP5147M1",
        .datasheet = "TVP5147M1 data manual (SLES140G)",
        .revision = 2,
        .i2c_address = {0x5C, 0x5D},
        .bus_bits = 10,
        .input_count = VI_4_A + 1,
        .nominal_sync = (300 * TVPEMU_UNITS_PER_VOLT + 500) / 1000, /* it needs no divider */
        .ready_ns = 1000000,
        .bus_name = "Y",
        .chroma_bus_name = "C",
        .has_slicer = true,
    },
    .registers = &regs_tvp5147m1,
    .input_names = {"VI_1_A", "VI_1_B", "VI_1_C", "VI_2_A", "VI_2_B", "VI_2_C",
                    "VI_3_A", "VI_3_B", "VI_3_C", "VI_4_A"},
    .pin_names = {
        [TVPEMU_PIN_HSYNC] = "HS", [TVPEMU_PIN_VSYNC] = "VS", [TVPEMU_PIN_FID] = "FID",
        [TVPEMU_PIN_AVID] = "AVID", [TVPEMU_PIN_INTREQ] = "INTREQ", [TVPEMU_PIN_SCLK] = "DATACLK",
        [TVPEMU_PIN_GLCO] = "GLCO", [TVPEMU_PIN_GPIO] = "GPIO", [TVPEMU_PIN_SCL] = "SCL",
        [TVPEMU_PIN_SDA] = "SDA", [TVPEMU_PIN_RESETB] = "RESETB", [TVPEMU_PIN_PDN] = "PWDN",
        [TVPEMU_PIN_I2CSEL] = "I2CA",
        [TVPEMU_PIN_C0] = "C_0", "C_1", "C_2", "C_3", "C_4", "C_5", "C_6", "C_7", "C_8", "C_9",
    },
    .input_pins = REGS_MASK(TVPEMU_PIN_AVID, TVPEMU_PIN_HSYNC) |
                  REGS_MASK(TVPEMU_PIN_GPIO, TVPEMU_PIN_GLCO) |
                  (TVPEMU_PIN_BIT(TVPEMU_PIN_C9 + 1) - TVPEMU_PIN_BIT(TVPEMU_PIN_SCL)),
    .pulled_up = TVPEMU_PIN_BIT(TVPEMU_PIN_RESETB),
    .routes = tvp5147_routes,
    .route_count = TVP5147_ROUTE_COUNT,
    .startup = startup,
    .startup_count = EMU_COUNT(startup),
    .signal_writes = signal_writes,
    .signal_write_count = EMU_COUNT(signal_writes),
    .slicer_driver = &tvp5147_slicer_driver,
    .stretch_below = 0, /* SCL is an input */
    .reset_low_ns = 200,
    .high_in_reset = TVPEMU_PIN_BIT(TVPEMU_PIN_SCLK), /* table 2-9 */
    .strap_twin = TVPEMU_PIN_BIT(TVPEMU_PIN_GLCO),
    .crystal_tolerance_ppm = 50,
    .sections = {"2.10", "1.8, table 1-1", "3.8", "2.6", "3.3", NULL},
    .advice = &tvp5147_advice,
    .binding = &tvp5147_binding,
    .binding_size = sizeof(tvp5147_state),
};
/* clang-format on */
