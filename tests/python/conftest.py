import pytest

import tvpemu

pytest_plugins = ["pytester"]


@pytest.fixture
def board():
    with tvpemu.Board(gen="--standard pal") as opened:
        opened.write(0x03, 0x09)
        yield opened
