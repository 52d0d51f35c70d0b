-- As pins.v, in VHDL-93, where only the chip can end a simulation.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;
use work.tvpemu.all;

entity pins is
end entity;

architecture test of pins is
  signal sclk, dataclk, hsync, hs, gpio : std_logic := 'Z';
  signal yout : std_logic_vector(7 downto 0);
  signal y, c : std_logic_vector(9 downto 0) := (others => 'Z');
  file narrow_file : text open write_mode is "narrow.txt";
  file wide_file : text open write_mode is "wide.txt";

  function number(bits : std_logic_vector) return string is
  begin
    return " " & integer'image(to_integer(to_01(unsigned(bits))));
  end;
begin
  process
  begin
    plug(1, "--standard ntsc", "narrow");
    inject(no_acknowledge, 7);
    gpio <= 'H' after 1 us;
    wait for 900 us;
    write(output, "findings: " & integer'image(findings) & LF);
    wait;
  end process;

  narrow : entity work.tvp5150
    generic map (OPTIONS => "--set 03=0d -o narrow.656 --record narrow.i2c -q",
                 USE_ENVIRONMENT => false, NAME => "narrow")
    port map (SCLK => sclk, YOUT => yout, HSYNC => hsync);
  wide : entity work.tvp5147m1 port map (DATACLK => dataclk, Y => y, C => c, HS => hs, GPIO => gpio);

  process
  begin
    wait for 100 ns;
    for i in 1 to 8000 loop
      wait until rising_edge(sclk);
      write(narrow_file, integer'image(now / 1 ns) & number(yout) & number((0 => hsync)) & LF);
    end loop;
    wait;
  end process;

  process
  begin
    wait for 100 ns;
    for i in 1 to 8000 loop
      wait until rising_edge(dataclk);
      write(wide_file, integer'image(now / 1 ns) & number(y) & number(c) & number((0 => hs)) & LF);
    end loop;
    wait;
  end process;
end architecture;
