// For Verilator and Icarus; pins.vhd does the same. Each package has its reset, power-down and bus
// pins open. What a receiver takes on each rising clock edge goes to a file.
`timescale 1ns / 1ps

module pins;
  wire sclk, dataclk, hsync, hs, gpio;
  wire [7:0] yout;
  wire [9:0] y, c;
  reg pulls_gpio_up = 0;
  assign gpio = pulls_gpio_up ? 1'b1 : 1'bz;

  // Before the chips, so that this block is the first to run.
  initial begin
    narrow.core.plug(1, "--standard ntsc");
    wide.core.inject(1, 7);
    #1000 pulls_gpio_up = 1;
    if (!$test$plusargs("endless")) #1000000 $finish;
  end

  tvp5150 #(
      .OPTIONS("--set 03=0d -o narrow.656 --record narrow.i2c -q"), .USE_ENVIRONMENT(0)
  ) narrow (.SCLK(sclk), .YOUT(yout), .HSYNC(hsync));
  tvp5147m1 wide (.DATACLK(dataclk), .Y(y), .C(c), .HS(hs), .GPIO(gpio));

  integer narrow_file, wide_file, narrow_count = 0, wide_count = 0;
  initial narrow_file = $fopen("narrow.txt", "w");
  initial wide_file = $fopen("wide.txt", "w");
  always @(posedge sclk)
    if ($time > 100 && narrow_count < 8000) begin
      narrow_count <= narrow_count + 1;
      $fdisplay(narrow_file, "%0d %0d %0d", $time, yout, hsync);
    end
  always @(posedge dataclk)
    if ($time > 100 && wide_count < 8000) begin
      wide_count <= wide_count + 1;
      $fdisplay(wide_file, "%0d %0d %0d %0d", $time, y, (^c) === 1'bx ? 10'd0 : c, hs === 1'b1);
    end

`ifdef VERILATOR
  // Its power-down pin is active high, and its clock runs only if it is up and out of reset.
  wire [7:0] driven;
  tvpemu_core #(.MODEL("dm5150"), .USE_ENVIRONMENT(0)) bare (.clk(sclk), .driven(driven));
  initial #900000 $display("the bare core's clock is %0s", driven[5] ? "on" : "off");

  scoreboard last ();
endmodule

module scoreboard;
  final $display("findings: %0d", pins.wide.core.findings());
`else
  initial #900000 $display("findings: %0d", wide.core.findings(0));
`endif
endmodule
