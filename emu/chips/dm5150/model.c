#include "emu/chips/dm5150/binding.h"

/* The ADC of AIP1B is powered down after reset. */
static const tvpemu_route routes[] = {
    {.kind = TVPEMU_COMPOSITE, .input = {DM5150_AIP1A}, .select = {DM5150_VD_CONTROL, 0x0A}},
    {.kind = TVPEMU_COMPOSITE,
     .input = {DM5150_AIP1B},
     .select = {DM5150_VD_CONTROL, 0x02},
     .has_prepare = true,
     .prepare = {DM5150_VADC_CONFIG, 0xA0}},
    {.kind = TVPEMU_SVIDEO,
     .input = {DM5150_AIP1A, DM5150_AIP1B},
     .select = {DM5150_VD_CONTROL, 0x1A},
     .has_prepare = true,
     .prepare = {DM5150_VADC_CONFIG, 0xA8}},
};

static const emu_signal_write signal_writes[] = {{{0x06, 0x0F}, EMU_525_LINES, EMU_PEDESTAL}};

/* It sends BT.656 straight from reset, so it has no start-up writes. */
const emu_model dm5150_model = {
    .info = {.name = "dm5150",
             .title = "DM5150",
             .datasheet = "DM5150 data sheet (DM5150-DS-F01)",
             .revision = 2,
             .i2c_address = {0x5C, 0x5D},
             .bus_bits = 8,
             .input_count = 2,
             /* The recommended 37.4 ohm termination halves the signal. */
             .nominal_sync = (150 * TVPEMU_UNITS_PER_VOLT + 500) / 1000,
             .ready_ns = 500,
             .bus_name = "Y"},
    .registers = &regs_dm5150,
    .input_names = {[DM5150_AIP1A] = "AIP1A", [DM5150_AIP1B] = "AIP1B"},
    .pin_names = {[TVPEMU_PIN_HSYNC] = "HSYNC",
                  [TVPEMU_PIN_VSYNC] = "VSYNC",
                  [TVPEMU_PIN_FID] = "FID",
                  [TVPEMU_PIN_AVID] = "AVID",
                  [TVPEMU_PIN_INTREQ] = "INTREQ",
                  [TVPEMU_PIN_SCLK] = "PCLK",
                  [TVPEMU_PIN_SCL] = "SCL",
                  [TVPEMU_PIN_SDA] = "SDA",
                  [TVPEMU_PIN_RESETB] = "RESETB",
                  [TVPEMU_PIN_PDN] = "PDN",
                  [TVPEMU_PIN_I2CSEL] = "I2CSEL"},
    .input_pins = REGS_MASK(TVPEMU_PIN_I2CSEL, TVPEMU_PIN_SCL),
    .pulled_up = TVPEMU_PIN_BIT(TVPEMU_PIN_RESETB),
    .routes = routes,
    .route_count = EMU_COUNT(routes),
    .signal_writes = signal_writes,
    .signal_write_count = EMU_COUNT(signal_writes),
    .bus_limits_ns = {[I2C_DATA_SETUP] = 200},
    .reset_low_ns = 500,
    .crystal_tolerance_ppm = 100,
    .sections = {"Internal Control Registers", "Address 8'h52", "I2C Host Port Timing",
                 "Host Interface", "Crystal Specifications", NULL},
    .advice = &dm5150_advice,
    .binding = &dm5150_binding,
    .binding_size = sizeof(dm5150_state),
};
