// What the Verilog packages share: the chip's pins with no names, and its clock. It needs
// tvpemu.vpi. host/tvpemu_hdl.h has the order of the bits.
`timescale 1ns / 1ps

module tvpemu_pins #(
    parameter MODEL = "tvp5150am1",
    parameter INPUT_A = "",
    parameter INPUT_B = "",
    parameter real RATE_HZ = 27.0e6,
    parameter SYNC_CODES = 6000,
    parameter LOOP = 1,
    parameter I2CSEL = 0,
    parameter OPTIONS = "",
    parameter USE_ENVIRONMENT = 1,
    parameter PACKAGE_BITS = 8
) (
    input wire [21:0] inputs,
    output reg clock_pin = 1'bz,
    output reg [9:0] y = 10'bz,
    output reg [21:0] others = 22'bz
);
  localparam TEXT_BITS = 8 * 4096;
  localparam FIRST_HALF_NS = 18;

  // Whichever block runs first at time 0 opens the chip, so `opened` has no first value.
  reg opened;
  reg [TEXT_BITS-1:0] first, second;

  // This is a function, so that `findings` can call it.
  function ready(input unused);
    begin
      if (opened !== 1'b1) begin
        opened = 1'b1;
        if (!$value$plusargs("tvpemu_a=%s", first)) first = INPUT_A;
        if (!$value$plusargs("tvpemu_b=%s", second)) second = INPUT_B;
        $tvpemu_open(MODEL, OPTIONS, I2CSEL, USE_ENVIRONMENT, PACKAGE_BITS);
        $tvpemu_use_files(first, second, RATE_HZ, SYNC_CODES, LOOP);
      end
      ready = opened;
    end
  endfunction

  // Puts a file or a recipe on an input, from 0; "" unplugs it.
  task automatic plug(input integer number, input [TEXT_BITS-1:0] file);
    if (ready(0)) $tvpemu_plug(number, file);
  endtask

  // `fault` is a tvpemu_fault: 0 signal lost, 1 no acknowledge, 2 SDA stuck, 3 a long stretch.
  task automatic inject(input integer fault, input integer amount);
    if (ready(0)) $tvpemu_inject(fault, amount);
  endtask

  // How many datasheet rules have been broken. Verilog has no functions without an argument.
  integer count;
  function integer findings(input unused);
    begin
      if (ready(0)) $tvpemu_findings(count);
      findings = count;
    end
  endfunction

  always begin
    $tvpemu_sample(inputs);
    @(inputs);
  end

  reg [9:0] next_y;
  reg [21:0] next_others;
  reg first_half, second_half;
  integer period_ns;

  // The clock's edge comes before the change of the other outputs.
  always @(next_y) y <= next_y;
  always @(next_others) others <= next_others;

  initial
    if (ready(0)) begin
      #1;
      forever begin
        $tvpemu_step(next_y, next_others, first_half, second_half, period_ns);
        clock_pin = first_half;
        #(FIRST_HALF_NS) clock_pin = second_half;
        #(period_ns - FIRST_HALF_NS);
      end
    end
endmodule
