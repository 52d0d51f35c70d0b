"""The TVP5150 family of video decoders, emulated. docs/python.md is the guide."""

from ._library import lib as _lib
from ._library import text as _text
from ._options import chips
from .board import Board
from .errors import BoardWarning, BusError, CheckFailed, Error, NoData
from .results import Cause, Finding, Frame, Packet, Pins, Verdict, Write
from .signals import File, Recipe, Samples
from .smbus import SMBus
from .stand_in import standing_in

__version__ = _text(_lib.tvpemu_version())

__all__ = [
    "Board", "BoardWarning", "BusError", "Cause", "CheckFailed", "Error", "File", "Finding",
    "Frame", "NoData", "Packet", "Pins", "Recipe", "SMBus", "Samples", "Verdict", "Write",
    "chips", "standing_in",
]
