"""Checks decoder.py's picture. With the argument `wrong`, the driver leaves the clock off."""

import sys

import decoder
import tvpemu

with tvpemu.Board(gen="--standard pal", strict=True) as board:
    with tvpemu.standing_in(board):
        decoder.start(0x08 if sys.argv[1:] == ["wrong"] else decoder.OUTPUTS_AND_CLOCK)
    red, green, blue = board.frame().rgb()[100, 135]
    print(f"the second bar is {red}, {green}, {blue}")
    assert min(red, green) > 180 and blue < 10, "it should be yellow"
