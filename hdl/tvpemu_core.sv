// A chip on a clock of yours, with no delays and no three-state pins: each rising edge of `clk` is
// one SCLK. It suits cycle-based benches; tvp5150.sv and tvp5147m1.sv wrap it in a package's pins.
// Link libtvpemu-hdl, whose header explains the imports.
`timescale 1ns / 1ps

`ifdef VERILATOR
// With two states, an open pin would be low. A resistor here would beat one of the bench's.
`unconnected_drive pull1
`endif
module tvpemu_core #(
    parameter string MODEL = "tvp5150am1",
    parameter string INPUT_A = "",  // s16 samples for the first input; +tvpemu_a=FILE overrides it
    parameter string INPUT_B = "",  // and the second; +tvpemu_b=FILE
    parameter real RATE_HZ = 27.0e6,
    parameter int SYNC_CODES = 6000,  // the height of sync in the files, as from tvpemu gen
    parameter bit LOOP = 1,
    parameter bit I2CSEL = 0,
    parameter string OPTIONS = "",  // as TVPEMU_OPTIONS, which come after these
    parameter bit USE_ENVIRONMENT = 1,  // 0 ignores TVPEMU_OPTIONS
    parameter int PACKAGE_BITS = 0  // set by a package: the core then ignores `clk`, and keeps time
) (
    // verilator lint_off UNUSED
    input logic clk,
    // verilator lint_on UNUSED
    input logic resetb,
    input logic pdn,
    input logic scl_in,  // 0 while another device pulls the wire low
    input logic sda_in,
    output logic scl_out,  // 0 while the chip does
    output logic sda_out,
    output logic [9:0] y,  // an 8-bit chip uses y[7:0]
    output logic [9:0] c,
    output logic y_driven,
    output logic c_driven,
    output logic [7:0] high,  // HSYNC, VSYNC, FID, AVID, INTREQ, SCLK, GLCO, GPIO from bit 0 up
    output logic [7:0] driven,
    output logic half_rate,  // the clock pin is PCLK, and high[5] is its level
    output logic [7:0] period_ns  // of this clock, which is locked to the input's lines
);
  typedef struct packed {
    bit [8:0] period_ns;
    bit stopped, half_rate, y_driven;
    bit [9:0] c_driven;
    bit pulls_sda, pulls_scl;
    bit [7:0] driven;
    bit [9:0] y, c;
    bit second_half, first_half;  // of the clock pin
    bit [9:0] high;
  } clock_t;

  import "DPI-C" function chandle tvpemu_hdl_open(string name, string model, string options,
                                                  int i2csel, int use_environment, int package_bits);
  import "DPI-C" function void tvpemu_hdl_use_files(chandle chip, string first, string second,
                                                    real rate_hz, int sync_codes, int loop);
  import "DPI-C" function void tvpemu_hdl_plug(chandle chip, int number, string text);
  import "DPI-C" function void tvpemu_hdl_inject(chandle chip, int fault, int amount);
  import "DPI-C" function int tvpemu_hdl_findings(chandle chip);
  import "DPI-C" function longint tvpemu_hdl_packed_step(chandle chip, int low, int high);
  import "DPI-C" function void tvpemu_hdl_finish(chandle chip);

  function automatic chandle open_chip(string name);
    string first, second;
    chandle opened = tvpemu_hdl_open(name, MODEL, OPTIONS, int'(I2CSEL), int'(USE_ENVIRONMENT),
                                     PACKAGE_BITS);
    if ($value$plusargs("tvpemu_a=%s", first) == 0) first = INPUT_A;
    if ($value$plusargs("tvpemu_b=%s", second) == 0) second = INPUT_B;
    tvpemu_hdl_use_files(opened, first, second, RATE_HZ, SYNC_CODES, int'(LOOP));
    return opened;
  endfunction

  // A variable has its first value before any initial block runs, and the handle outlasts every
  // final block.
  chandle chip = open_chip($sformatf("%m"));
  final tvpemu_hdl_finish(chip);

  // Puts a file or a recipe on an input, from 0; "" unplugs it.
  function automatic void plug(int number, string file);
    tvpemu_hdl_plug(chip, number, file);
  endfunction

  // `fault` is a tvpemu_fault: 0 signal lost, 1 no acknowledge, 2 SDA stuck, 3 a long stretch.
  function automatic void inject(int fault, int amount);
    tvpemu_hdl_inject(chip, fault, amount);
  endfunction

  // How many datasheet rules have been broken.
  function automatic int findings();
    return tvpemu_hdl_findings(chip);
  endfunction

  // An input that is neither low nor high floats. A package sets the general-purpose ones.
  // verilator lint_off UNDRIVEN
  bit [17:0] gpio_high;
  // verilator lint_on UNDRIVEN
  wire [11:0] inputs_low = {pdn === 1'b0, resetb === 1'b0, sda_in === 1'b0, scl_in === 1'b0, 8'b0};
  wire [21:0] inputs_high = {gpio_high[17:8], pdn === 1'b1, resetb === 1'b1, 2'b0, gpio_high[7:0]};

`ifdef VERILATOR
  if (PACKAGE_BITS == 0 && (MODEL == "tvp5147m1" || MODEL == "dm5150")) begin : active_high
    pulldown (pdn);
  end
`endif

  // verilator lint_off UNUSED
  // verilator lint_off BLKSEQ
  clock_t next, now = '{period_ns: 37, default: 0};
  bit clock_pin = 0;

  if (PACKAGE_BITS == 0) begin : on_your_clock
    always @(posedge clk) begin
      next = tvpemu_hdl_packed_step(chip, 32'(inputs_low), 32'(inputs_high));
      now <= next;
      if (next.stopped) $finish;
    end
  end else begin : on_its_own
    localparam time FIRST_HALF_NS = 18;
    time delay_ns = 1;

    always begin
      #(delay_ns) next = tvpemu_hdl_packed_step(chip, 32'(inputs_low), 32'(inputs_high));
      clock_pin = next.first_half;
      now <= next;
      if (next.stopped) $finish;
      #(FIRST_HALF_NS) clock_pin = next.second_half;
      delay_ns = time'(next.period_ns) - FIRST_HALF_NS;
    end
  end
  // verilator lint_on BLKSEQ
  // verilator lint_on UNUSED

  assign scl_out = !now.pulls_scl;
  assign sda_out = !now.pulls_sda;
  assign y = now.y;
  assign c = c_driven ? now.c : '0;
  assign y_driven = now.y_driven;
  assign c_driven = now.half_rate && now.c_driven[0];
  assign high = now.high[7:0];
  assign driven = now.driven;
  assign half_rate = now.half_rate;
  assign period_ns = now.period_ns[7:0];
endmodule
`ifdef VERILATOR
`nounconnected_drive
`endif
