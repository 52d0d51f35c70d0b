"""Puts a board behind a driver that opens its own bus."""

import importlib
import sys
import time
import types
from contextlib import ExitStack, contextmanager
from typing import Iterator

from .board import Board
from .smbus import SMBus


def _rename(old: object, new: object) -> None:
    """In every module, since `from time import sleep` leaves a copy of the name."""
    for module in list(sys.modules.values()):
        names = getattr(module, "__dict__", {})
        for name in [name for name, value in list(names.items()) if value is old]:
            names[name] = new


def _bus_class_of(name: str, undo: ExitStack) -> object:
    """A package that is not installed is made up for the time being."""
    try:
        return importlib.import_module(name).SMBus
    except ImportError:
        module = sys.modules[name] = types.ModuleType(name)
        undo.callback(sys.modules.pop, name)
        return vars(module).setdefault("SMBus", type("SMBus", (), {}))


@contextmanager
def standing_in(board: Board) -> Iterator[None]:
    """Inside this, an SMBus of smbus2 or smbus is the board's, and time.sleep runs the board."""

    def sleep(seconds: float) -> None:
        board.wait(seconds)

    def open_bus(self: SMBus, bus: int | str | None = None, force: bool = False) -> None:
        SMBus.__init__(self, board)

    with ExitStack() as undo:
        swaps: dict[object, object] = {time.sleep: sleep}
        for name in "smbus2", "smbus":
            swaps[_bus_class_of(name, undo)] = type("SMBus", (SMBus,), {"__init__": open_bus})
        for old, new in swaps.items():
            _rename(old, new)
            undo.callback(_rename, new, old)
        yield
