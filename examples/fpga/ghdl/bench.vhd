-- Configures a TVP5150AM1 over SCL and SDA, and checks the luma of a field of PAL colour bars.
-- With -gWRONG=true it does not give the chip time to come out of reset.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity bench is
  generic (WRONG : boolean := false);
end entity;

architecture test of bench is
  constant HALF_BIT : time := 2 us;
  constant LUMA : integer_vector(0 to 7) := (235, 162, 131, 112, 84, 65, 35, 16);
  signal resetb : std_logic := '0';
  signal scl, sda, sclk : std_logic := 'Z';
  signal yout : std_logic_vector(7 downto 0);
begin
  scl <= 'H';
  sda <= 'H';

  decoder : entity work.tvp5150
    generic map (OPTIONS => "--gen '--standard pal'")
    port map (RESETB => resetb, PDN => '1', SCL => scl, SDA => sda, SCLK => sclk, YOUT => yout);

  process
    procedure raise_scl(level : std_logic) is
    begin
      sda <= 'Z' after 100 ns when level else '0' after 100 ns;
      scl <= 'Z' after HALF_BIT;
      wait until scl = 'H';
      wait for HALF_BIT;
    end;

    procedure write(address, data : std_logic_vector(7 downto 0)) is
      constant bits : std_logic_vector(26 downto 0) := x"B8" & '1' & address & '1' & data & '1';
    begin
      sda <= '0' after HALF_BIT;
      wait for 2 * HALF_BIT;
      for i in bits'range loop
        scl <= '0';
        wait for 0 ns;
        raise_scl(bits(i));
        assert i mod 9 /= 0 or sda = '0' report "no acknowledge" severity failure;
      end loop;
      scl <= '0';
      wait for 0 ns;
      raise_scl('0');
      sda <= 'Z';
      wait for HALF_BIT;
    end;

    -- Waits for BT.656's next SAV, and gives its V bit.
    procedure next_line(blanking : out boolean) is
      variable code : std_logic_vector(31 downto 0) := (others => '0');
    begin
      while code(31 downto 8) /= x"FF0000" or code(4) = '1' loop
        wait until rising_edge(sclk);
        code := code(23 downto 0) & yout;
      end loop;
      blanking := code(5) = '1';
    end;

    -- A bar is 176 clocks wide, and the first has its middle 104 clocks after SAV.
    procedure check_bars is
    begin
      for clock in 0 to 105 + 7 * 176 loop
        wait until rising_edge(sclk);
        assert clock mod 176 /= 105 or abs (to_integer(unsigned(yout)) - LUMA(clock / 176)) <= 3
          report "bar " & to_string(clock / 176) & " is " & to_string(to_integer(unsigned(yout))) &
                 ", not " & to_string(LUMA(clock / 176)) severity failure;
      end loop;
    end;

    variable blanking : boolean := false;
    variable rows : natural := 0;
  begin
    wait for 1 us;
    resetb <= '1';
    if not WRONG then
      wait for 1 ms;
    end if;
    write(x"0D", x"47");  -- BT.656
    wait for 117 ms;
    write(x"03", x"09");  -- by now it has locked: enable the outputs

    while not blanking loop
      next_line(blanking);
    end loop;
    while blanking loop
      next_line(blanking);
    end loop;
    while not blanking loop
      if rows >= 4 and rows < 284 then
        check_bars;
      end if;
      next_line(blanking);
      rows := rows + 1;
    end loop;
    assert rows = 288 report "the field has " & to_string(rows) & " rows" severity failure;
    assert work.tvpemu.findings = 0 report "the bench broke a datasheet rule" severity failure;
    report "received " & to_string(rows) & " rows, and the bars are right";
    std.env.finish;
  end process;
end architecture;
