-- The chips by their pins, as ../tvp5150.sv and ../tvp5147m1.sv, for GHDL in VHDL-93 or 2008. The
-- units share a file because their order matters. They need libtvpemu-hdl on the loader's path.

---- The functions of host/tvpemu_hdl.h and host/ghdl.c --------------------------------------------

library ieee;
use ieee.std_logic_1164.all;

package tvpemu_host is
  subtype instance is time;  -- holds a pointer: the only type of 64 bits that every GHDL passes
  subtype c_string is string(1 to 4096);
  subtype input_pins is std_logic_vector(21 downto 0);
  subtype output_pins is std_logic_vector(31 downto 0);
  type input_words is record
    low, high : integer;
  end record;
  type clock is record
    period_ns : integer;
    pins : output_pins;
    stopped : boolean;
  end record;

  function to_c(text : string) return c_string;

  -- What std.env.finish calls, which VHDL-93 does not have.
  procedure control_simulation(is_stop, has_status : boolean; status : integer);
  attribute foreign of control_simulation : procedure is "GHDL intrinsic";

  impure function open_chip(name, model, options : c_string;
      i2csel, use_environment, package_bits : integer) return instance;
  attribute foreign of open_chip : function is "VHPIDIRECT libtvpemu-hdl.so.0 tvpemu_hdl_open";
  impure function find(name : c_string) return instance;
  attribute foreign of find : function is "VHPIDIRECT libtvpemu-hdl.so.0 tvpemu_ghdl_find";
  procedure use_files(chip : instance; first, second : c_string;
      rate_hz : real; sync_codes, repeat : integer);
  attribute foreign of use_files : procedure is "VHPIDIRECT libtvpemu-hdl.so.0 tvpemu_hdl_use_files";
  procedure plug(chip : instance; number : integer; text : c_string);
  attribute foreign of plug : procedure is "VHPIDIRECT libtvpemu-hdl.so.0 tvpemu_hdl_plug";
  procedure inject(chip : instance; fault, amount : integer);
  attribute foreign of inject : procedure is "VHPIDIRECT libtvpemu-hdl.so.0 tvpemu_hdl_inject";
  impure function findings(chip : instance) return integer;
  attribute foreign of findings : function is "VHPIDIRECT libtvpemu-hdl.so.0 tvpemu_hdl_findings";
  procedure sample(pins : input_pins; words : out input_words);
  attribute foreign of sample : procedure is "VHPIDIRECT libtvpemu-hdl.so.0 tvpemu_ghdl_sample";
  procedure step(chip : instance; words : input_words; result : out clock);
  attribute foreign of step : procedure is "VHPIDIRECT libtvpemu-hdl.so.0 tvpemu_ghdl_step";
end package;

package body tvpemu_host is
  function to_c(text : string) return c_string is
    variable padded : c_string := (others => NUL);
  begin
    assert text'length < padded'length report "tvpemu: too long: " & text severity failure;
    padded(1 to text'length) := text;
    return padded;
  end;

  -- VHDL demands these bodies, and never runs them.
  procedure control_simulation(is_stop, has_status : boolean; status : integer) is
  begin end;
  impure function open_chip(name, model, options : c_string;
      i2csel, use_environment, package_bits : integer) return instance is
  begin return 0 fs; end;
  impure function find(name : c_string) return instance is
  begin return 0 fs; end;
  procedure use_files(chip : instance; first, second : c_string;
      rate_hz : real; sync_codes, repeat : integer) is
  begin end;
  procedure plug(chip : instance; number : integer; text : c_string) is
  begin end;
  procedure inject(chip : instance; fault, amount : integer) is
  begin end;
  impure function findings(chip : instance) return integer is
  begin return 0; end;
  procedure sample(pins : input_pins; words : out input_words) is
  begin end;
  procedure step(chip : instance; words : input_words; result : out clock) is
  begin end;
end package body;

---- What a bench can call. `name` is the NAME of an instance. -------------------------------------

package tvpemu is
  type fault_kind is (signal_lost, no_acknowledge, sda_stuck, long_stretch);

  -- Puts a file or a recipe on an input, from 0; "" unplugs it.
  procedure plug(number : integer; text : string; name : string := "decoder");
  procedure inject(fault : fault_kind; amount : integer; name : string := "decoder");
  -- How many datasheet rules have been broken.
  impure function findings(name : string := "decoder") return natural;
end package;

use work.tvpemu_host;

package body tvpemu is
  impure function chip(name : string) return tvpemu_host.instance is
  begin
    return tvpemu_host.find(tvpemu_host.to_c(name));
  end;

  procedure plug(number : integer; text : string; name : string := "decoder") is
  begin
    tvpemu_host.plug(chip(name), number, tvpemu_host.to_c(text));
  end;

  procedure inject(fault : fault_kind; amount : integer; name : string := "decoder") is
  begin
    tvpemu_host.inject(chip(name), fault_kind'pos(fault), amount);
  end;

  impure function findings(name : string := "decoder") return natural is
  begin
    return tvpemu_host.findings(chip(name));
  end;
end package body;

---- What the packages share: the chip's pins with no names, and its clock -------------------------

library ieee;
use ieee.std_logic_1164.all;
use work.tvpemu_host.all;

entity tvpemu_pins is
  generic (
    MODEL, INPUT_A, INPUT_B : string;
    RATE_HZ : real;
    SYNC_CODES : integer;
    REPEAT, I2CSEL : boolean;
    OPTIONS : string;
    USE_ENVIRONMENT : boolean;
    NAME : string;
    PACKAGE_BITS : integer);
  port (
    inputs : in input_pins;
    clock_pin : out std_logic := 'Z';
    y : out std_logic_vector(9 downto 0) := (others => 'Z');
    misc : out std_logic_vector(21 downto 0) := (others => 'Z'));
end entity;

architecture emulated of tvpemu_pins is
  impure function open_with_files return instance is
    constant chip : instance := open_chip(to_c(NAME), to_c(MODEL), to_c(OPTIONS),
      boolean'pos(I2CSEL), boolean'pos(USE_ENVIRONMENT), PACKAGE_BITS);
  begin
    use_files(chip, to_c(INPUT_A), to_c(INPUT_B), RATE_HZ, SYNC_CODES, boolean'pos(REPEAT));
    return chip;
  end;

  -- A constant has its value before any process runs.
  constant chip : instance := open_with_files;
  constant FIRST_HALF : time := 18 ns;
  constant HOLD : time := 1 ns;  -- after the clock's edge, however many deltas that goes through
  signal words : input_words := (0, 0);
begin
  process (inputs)
    variable sampled : input_words;
  begin
    sample(inputs, sampled);
    words <= sampled;
  end process;

  process
    variable coming : clock;
    variable shown : std_logic_vector(21 downto 0) := (others => 'Z');
  begin
    wait for 1 ns;
    loop
      step(chip, words, coming);
      if coming.stopped then
        control_simulation(false, false, 0);
      end if;
      clock_pin <= coming.pins(10), coming.pins(11) after FIRST_HALF;
      y <= coming.pins(31 downto 22) after HOLD;
      if coming.pins(21 downto 12) /= shown(21 downto 12) or
          coming.pins(9 downto 0) /= shown(9 downto 0) then
        shown := coming.pins(21 downto 0);
        misc <= shown after HOLD;
      end if;
      wait for coming.period_ns * 1 ns;
    end loop;
  end process;
end architecture;

---- The 8-bit chips -------------------------------------------------------------------------------

library ieee;
use ieee.std_logic_1164.all;

entity tvp5150 is
  generic (
    MODEL : string := "tvp5150am1";
    AIP1A, AIP1B : string := "";
    RATE_HZ : real := 27.0e6;
    SYNC_CODES : integer := 6000;
    REPEAT : boolean := true;
    I2CSEL : boolean := false;
    OPTIONS : string := "";
    USE_ENVIRONMENT : boolean := true;
    NAME : string := "decoder");
  port (
    RESETB, PDN : in std_logic := 'Z';
    SCL, SDA : inout std_logic := 'Z';
    SCLK : out std_logic := 'Z';
    YOUT : out std_logic_vector(7 downto 0) := (others => 'Z');
    HSYNC, VSYNC, FID, AVID, INTREQ : out std_logic := 'Z');
end entity;

architecture emulated of tvp5150 is
  signal inputs, misc : std_logic_vector(21 downto 0) := (others => 'Z');
  signal unused : std_logic_vector(1 downto 0);
begin
  core : entity work.tvpemu_pins
    generic map (MODEL, AIP1A, AIP1B, RATE_HZ, SYNC_CODES, REPEAT, I2CSEL, OPTIONS,
                 USE_ENVIRONMENT, NAME, PACKAGE_BITS => 8)
    port map (inputs, SCLK, y(9 downto 8) => unused, y(7 downto 0) => YOUT, misc => misc);

  inputs(11 downto 8) <= PDN & RESETB & SDA & SCL;
  (SDA, SCL) <= misc(9 downto 8);
  (INTREQ, AVID, FID, VSYNC, HSYNC) <= misc(4 downto 0);
end architecture;

---- The TVP5147M1 ---------------------------------------------------------------------------------

library ieee;
use ieee.std_logic_1164.all;

entity tvp5147m1 is
  generic (
    VI_1_A, VI_1_B : string := "";
    RATE_HZ : real := 27.0e6;
    SYNC_CODES : integer := 6000;
    REPEAT : boolean := true;
    I2CA : boolean := false;
    OPTIONS : string := "";
    USE_ENVIRONMENT : boolean := true;
    NAME : string := "decoder");
  port (
    RESETB, PWDN : in std_logic := 'Z';
    SCL, SDA : inout std_logic := 'Z';
    DATACLK : out std_logic := 'Z';
    Y : out std_logic_vector(9 downto 0) := (others => 'Z');
    C : inout std_logic_vector(9 downto 0) := (others => 'Z');
    HS, VS, FID, AVID, GLCO, GPIO : inout std_logic := 'Z';
    INTREQ : out std_logic := 'Z');
end entity;

architecture emulated of tvp5147m1 is
  signal inputs, misc : std_logic_vector(21 downto 0) := (others => 'Z');
begin
  core : entity work.tvpemu_pins
    generic map ("tvp5147m1", VI_1_A, VI_1_B, RATE_HZ, SYNC_CODES, REPEAT, I2CA, OPTIONS,
                 USE_ENVIRONMENT, NAME, PACKAGE_BITS => 10)
    port map (inputs, DATACLK, Y, misc);

  inputs <= C & PWDN & RESETB & SDA & SCL & GPIO & GLCO & "ZZ" & AVID & FID & VS & HS;
  C <= misc(21 downto 12);
  (SDA, SCL, GPIO, GLCO) <= misc(9 downto 6);
  (INTREQ, AVID, FID, VS, HS) <= misc(4 downto 0);
end architecture;
