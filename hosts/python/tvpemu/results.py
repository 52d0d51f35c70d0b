"""What a board gives back. All of it is copied, and outlives the board."""

import ctypes
import enum
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _structs as structs
from ._library import text


class Verdict(enum.Enum):
    NO_PICTURE = 0
    SPOILT = 1
    GOOD = 2


class Write(NamedTuple):
    """A write that mends something, and keeps the register's other bits."""

    address: int
    value: int


@dataclass(frozen=True)
class Finding:
    """A broken datasheet rule."""

    name: str
    time_ns: int
    count: int
    address: int | None
    field: str | None
    indirect_address: int | None  # if `address` is only the port to it
    section: str
    problem: str
    fix: str
    writes: tuple[Write, ...]

    def __str__(self) -> str:
        where = "" if self.address is None else f" {self.address:02X}h"
        return f"{self.name}{where}: {self.problem} (section {self.section}); {self.fix}"


@dataclass(frozen=True)
class Cause:
    """A root cause of the verdict. One whose own verdict is GOOD is only a note."""

    name: str
    verdict: Verdict
    address: int | None
    field: str | None
    section: str | None
    problem: str
    fix: str
    writes: tuple[Write, ...]

    def __str__(self) -> str:
        return f"{self.name}: {self.problem}" + (f"; {self.fix}" if self.fix else "")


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


def _writes_of(c: structs.tvpemu_finding | structs.tvpemu_reason) -> tuple[Write, ...]:
    return tuple(Write(each.address, each.value) for each in c.changes[:c.change_count])


def finding_of(c: structs.tvpemu_finding) -> Finding:
    return Finding(text(c.name), c.time_ns, c.count, c.address if c.address >= 0 else None,
                   text(c.field) or None, c.indirect_address if c.indirect_space else None,
                   text(c.section), text(c.problem), text(c.fix), _writes_of(c))


def cause_of(c: structs.tvpemu_reason) -> Cause:
    return Cause(text(c.name), Verdict(c.verdict), c.address if c.address >= 0 else None,
                 text(c.field) or None, text(c.section) or None, text(c.problem), text(c.fix),
                 _writes_of(c))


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
