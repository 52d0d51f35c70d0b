// The 8-bit chips by their pins. The module makes its own line-locked clock, and its outputs change
// as SCLK falls. SCL and SDA need pull-ups. The parameters are tvpemu_core's.
`timescale 1ns / 1ps

`ifdef VERILATOR
// With two states, an open pin would be low. A resistor here would beat one of the bench's.
`unconnected_drive pull1
`endif
module tvp5150 #(
    parameter string MODEL = "tvp5150am1",
    parameter string AIP1A = "",
    parameter string AIP1B = "",
    parameter real RATE_HZ = 27.0e6,
    parameter int SYNC_CODES = 6000,
    parameter bit LOOP = 1,
    parameter bit I2CSEL = 0,
    parameter string OPTIONS = "",
    parameter bit USE_ENVIRONMENT = 1
) (
    input wire RESETB,
    input wire PDN,
    inout wire SCL,
    inout wire SDA,
    output wire SCLK,  // PCLK/SCLK
    output wire [7:0] YOUT,
    output wire HSYNC,
    output wire VSYNC,  // VSYNC/PALI
    output wire FID,  // FID/GLCO
    output wire AVID,
    output wire INTREQ  // INTREQ/GPCL/VBLK
);
  logic scl_out, sda_out, y_driven;
  // verilator lint_off UNUSED
  logic c_driven, half_rate;
  logic [9:0] y, c;
  logic [7:0] high, driven, period_ns;
  // verilator lint_on UNUSED

  tvpemu_core #(
      .MODEL(MODEL),
      .INPUT_A(AIP1A),
      .INPUT_B(AIP1B),
      .RATE_HZ(RATE_HZ),
      .SYNC_CODES(SYNC_CODES),
      .LOOP(LOOP),
      .I2CSEL(I2CSEL),
      .OPTIONS(OPTIONS),
      .USE_ENVIRONMENT(USE_ENVIRONMENT),
      .PACKAGE_BITS(8)
  ) core (
      .clk(1'b0),
      .resetb(RESETB),
      .pdn(PDN),
      .scl_in(SCL),
      .sda_in(SDA),
      .*
  );

`ifdef VERILATOR
  pullup (SCL), (SDA);
  if (MODEL == "dm5150") begin : active_high
    pulldown (PDN);
  end
`endif

  assign SCL = scl_out ? 1'bz : 1'b0;
  assign SDA = sda_out ? 1'bz : 1'b0;
  assign YOUT = y_driven ? y[7:0] : 8'bz;
  assign HSYNC = driven[0] ? high[0] : 1'bz;
  assign VSYNC = driven[1] ? high[1] : 1'bz;
  assign FID = driven[2] ? high[2] : 1'bz;
  assign AVID = driven[3] ? high[3] : 1'bz;
  assign INTREQ = driven[4] ? high[4] : 1'bz;
  assign SCLK = driven[5] ? core.clock_pin : 1'bz;
endmodule
`ifdef VERILATOR
`nounconnected_drive
`endif
