// Uses every parameter, port and function of the modules of version 0.1, and nothing newer.
`timescale 1ns / 1ps

module bench;
  tri1 scl, sda;
  tri0 resetb;
  wire sclk;
  wire [7:0] yout;
  logic releases_reset = 1;
  assign resetb = releases_reset ? 1'b1 : 1'bz;
  logic clk = 0, scl_out, sda_out, y_driven, c_driven, half_rate;
  logic [9:0] y, c;
  logic [7:0] high, driven, period_ns, id;

  tvp5150 #(
      .MODEL("tvp5150a"), .AIP1A("a.s16"), .AIP1B("b.s16"), .RATE_HZ(40.0e6), .SYNC_CODES(9830),
      .LOOP(0), .I2CSEL(1)
  ) decoder (
      .RESETB(resetb), .PDN(1'b1), .SCL(scl), .SDA(sda), .SCLK(sclk), .YOUT(yout), .HSYNC(),
      .VSYNC(), .FID(), .AVID(), .INTREQ());
  tvpemu_core #(.MODEL("dm5150"), .INPUT_A(""), .INPUT_B("")) bare (
      .resetb(1'b1), .pdn(1'b0), .scl_in(1'b1), .sda_in(1'b1), .*);
  i2c_master i2c (.scl, .sda);

  int edges = 0, sum = 0;
  always @(posedge sclk) begin
    edges <= edges + 1;
    sum <= 31 * sum + int'(yout) + int'($time);
  end

  initial begin
    decoder.core.plug(0, "");
    decoder.core.plug(1, "c.s16");
    repeat (20) #18 clk = !clk;
    $display("period %0d", period_ns);
    #1ms i2c.read(7'h5D, 8'h82, id);
    $display("ROM %0d, findings %0d", id, decoder.core.findings());
    i2c.write(7'h5D, 8'h03, 8'h09);
    #2ms i2c.write(7'h5D, 8'h0F, 8'h00);
    #200us releases_reset = 0;
    #2us releases_reset = 1;
    #1ms i2c.read(7'h5D, 8'h03, id);
    $display("after the resistor's reset, 03h is %h", id);
    $display("pins: %0d edges, sum %0d", edges, sum);
    i2c.write(7'h5D, 8'h7D, 8'h01);
    decoder.core.inject(2, 5);
    #1us $display("SDA %0d, findings %0d", sda, decoder.core.findings());
    $finish;
  end
endmodule
