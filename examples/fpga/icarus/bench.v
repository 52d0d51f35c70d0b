// Configures a TVP5150AM1 over SCL and SDA, and checks the luma of a field of PAL colour bars.
// With +wrong its master does not wait while the chip stretches SCL.
`timescale 1ns / 1ps

module bench;
  localparam HALF_BIT = 2000, MS = 1000000;

  reg resetb = 0, scl_released = 1, sda_released = 1;
  tri1 scl = scl_released ? 1'bz : 1'b0;
  tri1 sda = sda_released ? 1'bz : 1'b0;
  wire sclk;
  wire [7:0] yout;

  tvp5150 #(.OPTIONS("--gen '--standard pal'")) decoder (
      .RESETB(resetb), .PDN(1'b1), .SCL(scl), .SDA(sda), .SCLK(sclk), .YOUT(yout),
      .HSYNC(), .VSYNC(), .FID(), .AVID(), .INTREQ());

  task raise_scl(input level);
    begin
      sda_released = level;
      #HALF_BIT scl_released = 1;
      if (!$test$plusargs("wrong")) wait (scl);
      #HALF_BIT;
    end
  endtask

  task write(input [7:0] address, input [7:0] data);
    reg [26:0] bits;
    integer i;
    begin
      bits = {8'hB8, 1'b1, address, 1'b1, data, 1'b1};
      #HALF_BIT sda_released = 0;
      #HALF_BIT scl_released = 0;
      for (i = 26; i >= 0; i = i - 1) begin
        #100 raise_scl(bits[i]);
        if (i % 9 == 0 && sda) $fatal(1, "no acknowledge in the write to %h", address);
        scl_released = 0;
      end
      #100 raise_scl(0);
      sda_released = 1;
    end
  endtask

  // Waits for BT.656's next SAV, and gives its V bit.
  task next_line(output blanking);
    reg [31:0] code;
    begin
      code = 0;
      while (code[31:8] !== 24'hFF0000 || code[4]) @(posedge sclk) code = {code[23:0], yout};
      blanking = code[5];
    end
  endtask

  localparam [63:0] LUMA = {8'd235, 8'd162, 8'd131, 8'd112, 8'd84, 8'd65, 8'd35, 8'd16};

  // A bar is 176 clocks wide, and the first has its middle 104 clocks after SAV.
  task check_bars;
    integer bar, wanted;
    for (bar = 0; bar < 8; bar = bar + 1) begin
      repeat (bar ? 176 : 106) @(posedge sclk);
      wanted = LUMA[63-8*bar-:8];
      if ((yout >= wanted - 3 && yout <= wanted + 3) !== 1'b1)
        $fatal(1, "bar %0d is %0d, not %0d", bar, yout, wanted);
    end
  endtask

  reg blanking = 0;
  integer rows;
  initial begin
    #1000 resetb = 1;
    #MS write(8'h0F, 8'h08);  // the pins' functions, as after reset
    write(8'h0D, 8'h47);  // BT.656
    #(117 * MS) write(8'h03, 8'h09);  // by now it has locked: enable the outputs

    while (!blanking) next_line(blanking);
    while (blanking) next_line(blanking);
    for (rows = 0; !blanking; rows = rows + 1) begin
      if (rows >= 4 && rows < 284) check_bars;
      next_line(blanking);
    end
    if (rows != 288) $fatal(1, "the field has %0d rows", rows);
    if (decoder.core.findings(0) != 0) $fatal(1, "the bench broke a datasheet rule");
    $display("received %0d rows, and the bars are right", rows);
    $finish;
  end
endmodule
