/* libtvpemu-hdl: the one C side of the HDL modules, and a host of libtvpemu-board.
 *
 * SystemVerilog imports these functions as they are; vpi.c and ghdl.c adapt them. They serve the
 * modules, and are no interface for other programs. An instance whose board could not be opened, or
 * has finished, takes every call, and its steps say that it has stopped. */
#ifndef HDL_HOST_TVPEMU_HDL_H
#define HDL_HOST_TVPEMU_HDL_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define HDL_API __attribute__((visibility("default")))

/* The bits of a word of pins. Bits 0 to 7 are those of tvpemu_pin. */
enum {
    HDL_SCL = 8,
    HDL_SDA,
    HDL_RESETB, /* in a word of inputs */
    HDL_PDN,
    HDL_FIRST_HALF = HDL_RESETB, /* in a word of outputs: the clock pin in each half of a clock */
    HDL_SECOND_HALF,
    HDL_C,
    HDL_BUS_BITS = 10,
    HDL_INPUTS = HDL_C + HDL_BUS_BITS,
    HDL_Y = HDL_INPUTS,
    HDL_OUTPUTS = HDL_Y + HDL_BUS_BITS
};

enum {
    HDL_HALF_RATE = 1 << 0, /* the clock pin makes a cycle in two clocks */
    HDL_STOPPED = 1 << 1    /* end the simulation */
};

typedef struct {
    uint32_t high;
    uint32_t driven;
    uint32_t period_ns;
    uint32_t flags;
} hdl_clock;

typedef struct hdl_instance hdl_instance;

/* `package_bits` is the width of a package's bus, or 0 for a core, which takes any chip. */
HDL_API hdl_instance *tvpemu_hdl_open(const char *name, const char *model, const char *options,
                                      int i2csel, int use_environment, int package_bits);
/* Says how to read files of samples, and plugs the first two unless the options name a signal. */
HDL_API void tvpemu_hdl_use_files(hdl_instance *self, const char *first, const char *second,
                                  double rate_hz, int sync_codes, int loop);
/* `text` is a file, a recipe that starts with "--", or "" to unplug. */
HDL_API void tvpemu_hdl_plug(hdl_instance *self, int input, const char *text);
HDL_API void tvpemu_hdl_inject(hdl_instance *self, int fault, int amount);
HDL_API int tvpemu_hdl_findings(hdl_instance *self);

/* Runs one clock. An input that is in neither word floats. */
HDL_API void tvpemu_hdl_step(hdl_instance *self, uint32_t low, uint32_t high, hdl_clock *clock);
/* The same in one word, which Verilator moves faster than a struct. tvpemu_core.sv has its fields.
 */
HDL_API uint64_t tvpemu_hdl_packed_step(hdl_instance *self, uint32_t low, uint32_t high);

/* Completes the files and gives the summary. The end of the process does this too. */
HDL_API void tvpemu_hdl_finish(hdl_instance *self);

#ifdef __cplusplus
}
#endif

#endif
