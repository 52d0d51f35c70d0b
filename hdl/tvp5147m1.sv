// The TVP5147M1 by its pins. The module makes its own line-locked clock, and its outputs change on
// the edge of DATACLK that 34h chooses. SCL and SDA need pull-ups. The parameters are tvpemu_core's.
`timescale 1ns / 1ps

`ifdef VERILATOR
// With two states, an open pin would be low. A resistor here would beat one of the bench's.
`unconnected_drive pull1
`endif
// A cell is never taken for the top module, so a bench of another chip may compile this file too.
`celldefine
module tvp5147m1 #(
    parameter string VI_1_A = "",
    parameter string VI_1_B = "",
    parameter real RATE_HZ = 27.0e6,
    parameter int SYNC_CODES = 6000,
    parameter bit LOOP = 1,
    parameter bit I2CA = 0,
    parameter string OPTIONS = "",
    parameter bit USE_ENVIRONMENT = 1
) (
    input wire RESETB,
    input wire PWDN,
    inout wire SCL,
    inout wire SDA,
    output wire DATACLK,
    output wire [9:0] Y,
    inout wire [9:0] C,
    inout wire HS,  // HS/CS/GPIO
    inout wire VS,  // VS/VBLK/GPIO
    inout wire FID,
    inout wire AVID,
    inout wire GLCO,  // GLCO/I2CA
    inout wire GPIO,
    output wire INTREQ
);
  logic scl_out, sda_out, y_driven;
  logic [9:0] y;
  // verilator lint_off UNUSED
  logic c_driven, half_rate;
  logic [9:0] c;
  logic [7:0] high, driven, period_ns;
  // verilator lint_on UNUSED

  tvpemu_core #(
      .MODEL("tvp5147m1"),
      .INPUT_A(VI_1_A),
      .INPUT_B(VI_1_B),
      .RATE_HZ(RATE_HZ),
      .SYNC_CODES(SYNC_CODES),
      .LOOP(LOOP),
      .I2CSEL(I2CA),
      .OPTIONS(OPTIONS),
      .USE_ENVIRONMENT(USE_ENVIRONMENT),
      .PACKAGE_BITS(10)
  ) core (
      .clk(1'b0),
      .resetb(RESETB),
      .pdn(PWDN),
      .scl_in(SCL),
      .sda_in(SDA),
      .*
  );

`ifdef VERILATOR
  pullup (SCL), (SDA);
  pulldown (PWDN);
`endif

  // These rest low, so only a high level matters.
  wire [17:0] gpio = {C, GPIO, GLCO, 2'b0, AVID, FID, VS, HS};
  always_comb core.gpio_high = gpio;

  assign SCL = scl_out ? 1'bz : 1'b0;
  assign SDA = sda_out ? 1'bz : 1'b0;
  assign Y = y_driven ? y : 10'bz;
  for (genvar i = 0; i < 10; i++) begin : chroma
    assign C[i] = core.now.c_driven[i] ? core.now.c[i] : 1'bz;
  end
  assign HS = driven[0] ? high[0] : 1'bz;
  assign VS = driven[1] ? high[1] : 1'bz;
  assign FID = driven[2] ? high[2] : 1'bz;
  assign AVID = driven[3] ? high[3] : 1'bz;
  assign INTREQ = driven[4] ? high[4] : 1'bz;
  assign DATACLK = driven[5] ? core.clock_pin : 1'bz;
  assign GLCO = driven[6] ? high[6] : 1'bz;
  assign GPIO = driven[7] ? high[7] : 1'bz;
endmodule
`endcelldefine
`ifdef VERILATOR
`nounconnected_drive
`endif
