// A receiver that folds the bus into a byte, for MS milliseconds. With BARE defined, a plain clock and a register
// stand in for the chip, which shows what the simulator takes for any source of video.
`timescale 1ns / 1ps

module speed;
  parameter MS = 1;
`ifdef BARE
  reg sclk = 0;
  reg [7:0] yout = 0;
  always begin
    #18 sclk = 1;
    #19 sclk = 0;
    yout <= {yout[6:0], !yout[7]};
  end
`else
  wire sclk;
  wire [7:0] yout;
  tvp5150 #(.OPTIONS("--gen '--standard pal' --set 03=09")) decoder (.SCLK(sclk), .YOUT(yout));
`endif

  reg [7:0] sum = 0;
  always @(posedge sclk) sum <= sum ^ yout;
  initial begin
    repeat (MS) #1000000;
    $display(sum);
    $finish;
  end
endmodule
