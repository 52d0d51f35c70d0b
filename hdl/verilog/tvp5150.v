// The 8-bit chips by their pins, as ../tvp5150.sv, in plain Verilog.
`timescale 1ns / 1ps

module tvp5150 #(
    parameter MODEL = "tvp5150am1",
    parameter AIP1A = "",
    parameter AIP1B = "",
    parameter real RATE_HZ = 27.0e6,
    parameter SYNC_CODES = 6000,
    parameter LOOP = 1,
    parameter I2CSEL = 0,
    parameter OPTIONS = "",
    parameter USE_ENVIRONMENT = 1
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
  wire [9:0] y;
  wire [21:0] others;

  tvpemu_pins #(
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
      .inputs({10'bz, PDN, RESETB, SDA, SCL, 8'bz}),
      .clock_pin(SCLK),
      .y(y),
      .others(others)
  );

  assign YOUT = y[7:0];
  assign {SDA, SCL} = others[9:8];
  assign {INTREQ, AVID, FID, VSYNC, HSYNC} = others[4:0];
endmodule
