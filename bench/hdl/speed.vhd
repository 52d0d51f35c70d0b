-- As speed.v.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity speed is
  generic (MS : natural := 1; BARE : boolean := false);
end entity;

architecture bench of speed is
  signal sclk : std_logic := '0';
  signal yout : std_logic_vector(7 downto 0) := x"00";
  signal sum : unsigned(7 downto 0) := x"00";
begin
  source : if BARE generate
    process
    begin
      sclk <= '0', '1' after 18 ns;
      yout <= yout(6 downto 0) & not yout(7);
      wait for 37 ns;
    end process;
  else generate
    decoder : entity work.tvp5150
      generic map (OPTIONS => "--gen '--standard pal' --set 03=09")
      port map (SCLK => sclk, YOUT => yout);
  end generate;

  sum <= sum xor unsigned(yout) when rising_edge(sclk);

  process
  begin
    wait for MS * 1000 us;
    std.env.finish;
  end process;
end architecture;
