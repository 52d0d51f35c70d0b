// The TVP5147M1 by its pins, as ../tvp5147m1.sv, in plain Verilog.
`timescale 1ns / 1ps

module tvp5147m1 #(
    parameter VI_1_A = "",
    parameter VI_1_B = "",
    parameter real RATE_HZ = 27.0e6,
    parameter SYNC_CODES = 6000,
    parameter LOOP = 1,
    parameter I2CA = 0,
    parameter OPTIONS = "",
    parameter USE_ENVIRONMENT = 1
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
  wire [21:0] others;

  tvpemu_pins #(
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
      .inputs({C, PWDN, RESETB, SDA, SCL, GPIO, GLCO, 2'bz, AVID, FID, VS, HS}),
      .clock_pin(DATACLK),
      .y(Y),
      .others(others)
  );

  assign C = others[21:12];
  assign {SDA, SCL, GPIO, GLCO} = others[9:6];
  assign {INTREQ, AVID, FID, VS, HS} = others[4:0];
endmodule
