// Resets a TVP5150AM1, configures it over SCL and SDA, and checks one frame of PAL colour bars.
// With +wrong it enables the data and forgets the clock.
`timescale 1ns / 1ps

module bench;
  localparam logic [6:0] DECODER = 7'h5C;
  localparam int WIDTH = 720, HEIGHT = 576, BAR_WIDTH = 88, FIRST_BAR = 8, TOLERANCE = 3;
  // BT.601's Y, Cb and Cr for 100/0/75/0 bars.
  localparam logic [23:0] BARS[8] = '{
      {8'd235, 8'd128, 8'd128}, {8'd162, 8'd44, 8'd142}, {8'd131, 8'd156, 8'd44},
      {8'd112, 8'd72, 8'd58}, {8'd84, 8'd184, 8'd198}, {8'd65, 8'd100, 8'd212},
      {8'd35, 8'd212, 8'd114}, {8'd16, 8'd128, 8'd128}};

  logic resetb = 0;
  wire scl, sda, sclk;
  wire [7:0] yout;
  pullup (scl);
  pullup (sda);

  // verilator lint_off PINCONNECTEMPTY
  tvp5150 decoder (
      .RESETB(resetb), .PDN(1'b1), .SCL(scl), .SDA(sda), .SCLK(sclk), .YOUT(yout),
      .HSYNC(), .VSYNC(), .FID(), .AVID(), .INTREQ());
  // verilator lint_on PINCONNECTEMPTY

  i2c_master i2c (.scl, .sda);

  logic valid, field;
  logic [7:0] cb, y0, cr, y1;
  logic [9:0] column;
  logic [8:0] row;
  bt656_receiver receiver (.clk(sclk), .data(yout), .*);

  function automatic bit near(logic [7:0] got, logic [7:0] wanted);
    return int'(got) - int'(wanted) inside {[0 : TOLERANCE]} ||
        int'(wanted) - int'(got) inside {[0 : TOLERANCE]};
  endfunction

  // Counts the frame's pixels, and checks the middle of each bar away from the top and bottom.
  int pixels = 0, checked = 0, frames = 0;
  bit clocked = 0, last_field = 0;
  always @(posedge sclk) begin
    if (yout != 0) clocked <= 1;
    last_field <= field;
    if (last_field && !field) frames <= frames + 1;
    if (valid && frames == 1) begin
      automatic int offset = int'(column) - FIRST_BAR;
      pixels <= pixels + 2;
      if (offset % BAR_WIDTH == BAR_WIDTH / 2 && row inside {[4 : 283]}) begin
        automatic logic [23:0] bar = BARS[offset/BAR_WIDTH];
        if (!near(y0, bar[23:16]) || !near(y1, bar[23:16]) || !near(cb, bar[15:8]) || !near(cr, bar[7:0]))
          $fatal(1, "row %0d, column %0d is %0d %0d %0d, not %0d %0d %0d", row, column, y0, cb, cr,
                 bar[23:16], bar[15:8], bar[7:0]);
        checked <= checked + 1;
      end
    end
  end

  task automatic wait_for_lock();
    logic [7:0] status = 0;
    for (int poll = 0; (status & 8'h0E) != 8'h0E; poll++) begin
      if (poll == 150) $fatal(1, "no lock: 88h reads %h; give a signal in TVPEMU_OPTIONS", status);
      #2ms i2c.read(DECODER, 8'h88, status);
    end
  endtask

  initial begin
    logic [15:0] id;
    #1us resetb = 1;
    #250us i2c.read(DECODER, 8'h80, id[15:8]);
    i2c.read(DECODER, 8'h81, id[7:0]);
    $display("TVP%h", id);
    wait_for_lock();
    $display("locked after %0d ms", $time / 1000000);
    i2c.write(DECODER, 8'h03, $test$plusargs("wrong") ? 8'h08 : 8'h09);
    #1us if (!clocked) $fatal(1, "there is no clock");
    while (frames < 2) #100us;  // a waiting @ would slow every clock edge
    if (pixels != WIDTH * HEIGHT) $fatal(1, "the frame has %0d pixels", pixels);
    if (decoder.core.findings() != 0) $fatal(1, "the bench broke a datasheet rule");
    $display("received %0d pixels; %0d samples of the bars are right", pixels, checked);
    $finish;
  end
endmodule
