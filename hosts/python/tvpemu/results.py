"""What a board gives back. All of it is copied, and outlives the board."""

import ctypes
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _structs as structs
from ._library import text


@dataclass(frozen=True)
class Finding:
    """A broken datasheet rule."""

    name: str
    time_ns: int
    count: int
    address: int | None
    field: str | None
    section: str
    problem: str
    fix: str

    def __str__(self) -> str:
        where = "" if self.address is None else f" {self.address:02X}h"
        return f"{self.name}{where}: {self.problem} Fix: {self.fix} ({self.section})"


@dataclass(frozen=True)
class Cause:
    """A reason why the picture is missing or spoilt."""

    name: str
    problem: str
    fix: str

    def __str__(self) -> str:
        return f"{self.name}: {self.problem} Fix: {self.fix}"


@dataclass(frozen=True)
class Pins:
    """The pins during one clock. A bus that is not driven is None."""

    y: int | None
    c: int | None
    high: frozenset[str]
    driven: frozenset[str]


@dataclass(frozen=True, eq=False)
class Frame:
    """4:2:2 planes in BT.601 codes. The `_word` planes have all `bits` of the bus."""

    y: NDArray[np.uint8]
    cb: NDArray[np.uint8]
    cr: NDArray[np.uint8]
    y_word: NDArray[np.uint16]
    cb_word: NDArray[np.uint16]
    cr_word: NDArray[np.uint16]
    bits: int
    frame_lines: int
    field: int | None  # 1 or 2, or None for a whole frame
    whole: bool
    locked: bool
    from_sync_pins: bool
    time_ns: int

    def rgb(self) -> NDArray[np.uint8]:
        """Height x width x 3, at full range, by the matrix of BT.601 section 2.5."""
        luma = (self.y - 16.0) / 219
        cb, cr = ((np.repeat(plane, 2, axis=1) - 128.0) / 224 for plane in (self.cb, self.cr))
        red, blue = luma + 1.402 * cr, luma + 1.772 * cb
        green = (luma - 0.299 * red - 0.114 * blue) / 0.587
        codes = np.rint(255 * np.clip(np.dstack((red, green, blue)), 0, 1))
        return np.asarray(codes, dtype=np.uint8)


@dataclass(frozen=True)
class Packet:
    """A line of sliced VBI data."""

    service: str
    text: str
    data: bytes
    line: int
    field: int
    error: bool
    time_ns: int


def finding_of(c: structs.tvpemu_finding) -> Finding:
    return Finding(text(c.name), c.time_ns, c.count, c.address if c.address >= 0 else None,
                   text(c.field) or None, text(c.section), text(c.problem), text(c.fix))


def cause_of(c: structs.tvpemu_cause) -> Cause:
    return Cause(text(c.name), text(c.problem), text(c.fix))


def frame_of(c: structs.tvpemu_frame) -> Frame:
    def plane(address: int, kind: type[Any], width: int) -> NDArray[Any]:
        result = np.empty((c.height, width), kind)
        ctypes.memmove(result.ctypes.data, address, result.nbytes)
        return result

    full, half = c.width, c.width // 2
    return Frame(plane(c.y, np.uint8, full), plane(c.cb, np.uint8, half),
                 plane(c.cr, np.uint8, half), plane(c.y_word, np.uint16, full),
                 plane(c.cb_word, np.uint16, half), plane(c.cr_word, np.uint16, half),
                 c.bits, c.frame_lines, c.fields or None, c.whole, c.locked, c.from_sync_pins,
                 c.time_ns)


def packet_of(c: structs.tvpemu_packet) -> Packet:
    return Packet(text(c.service), text(c.text), ctypes.string_at(c.data, c.count), c.line,
                  1 + c.second_field, c.error, c.time_ns)
