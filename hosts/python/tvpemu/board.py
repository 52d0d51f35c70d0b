"""A chip on its bus, with everything around it."""

import ctypes
import itertools
import os
import weakref
from typing import Any, Callable, Iterable, Iterator, Sequence, SupportsIndex, TypeVar

from . import _structs as structs
from ._checks import Word, duration_ns, integer, octets, optional_word, word
from ._handle import Handle
from ._library import lib, text
from ._options import Value, options_of
from .errors import Error, NoData
from .results import Cause, Finding, Frame, Packet, Pins, Verdict
from .results import cause_of, finding_of, frame_of, packet_of
from .signals import File, Recipe, Signal, source_of

Register = int | str
Message = tuple[int, bytes | int]  # a 7-bit address, and bytes to write or a count to read
_Result = TypeVar("_Result")
_Board = TypeVar("_Board", bound="Board")

_FAULTS = ("signal-lost", "nack", "sda-stuck", "stretch")  # in the order of tvpemu_fault
_FOREVER = 2**32 - 1
_LEVELS = (False, True, None)  # in the order of tvpemu_level
_LONGEST_MESSAGE = 0xFFFF
_SLICE_NS = 50_000_000  # Python sees Ctrl-C only between calls


class Board:
    """Time passes only inside its methods. Other keywords are options of `tvpemu run`, as
    `output="a.png"` or `strict=True`; `options` takes them as one string."""

    def __init__(self, chip: str = "tvp5150am1", signal: Signal | Word | None = None, *,
                 gen: str | None = None, options: str | None = None, cold: bool = False,
                 vbi: bool = False, **keywords: Value) -> None:
        chosen = _signal_of(signal, gen)
        self._handle = Handle(options_of(chip, chosen, options, cold, vbi, keywords))
        weakref.finalize(self, self._handle.close)
        self._model: int = self._handle.use(lib.tvpemu_board_model)
        names = (text(lib.tvpemu_pin_name(self._model, pin)) for pin in range(32))
        self._pins = {1 << pin: name for pin, name in enumerate(names) if name}

    def close(self) -> None:
        """Completes the files, and raises what would fail `tvpemu run`."""
        failure = self._handle.close()
        if failure:
            raise failure

    def __enter__(self: _Board) -> _Board:
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        failure = self._handle.close()
        if failure and kind is None:
            raise failure

    # ---- Looking

    @property
    def chip(self) -> str:
        return text(lib.tvpemu_describe(self._model).contents.name)

    @property
    def address(self) -> int:
        """The chip's 7-bit I2C address."""
        return int(self._handle.use(lib.tvpemu_board_address))

    @property
    def time_ns(self) -> int:
        return int(self._look(lib.tvpemu_time_ns))

    @property
    def findings(self) -> list[Finding]:
        """The datasheet's rules that have been broken so far."""
        return self._look(_findings_of)

    @property
    def verdict(self) -> Verdict:
        """On what the pins carry now."""
        return Verdict(self._look(lib.tvpemu_judge))

    @property
    def causes(self) -> list[Cause]:
        """Why the picture is missing or spoilt now, the most basic first."""
        return [each for each in self._look(_reasons_of) if each.verdict != Verdict.GOOD]

    @property
    def notes(self) -> list[Cause]:
        return [each for each in self._look(_reasons_of) if each.verdict == Verdict.GOOD]

    @property
    def summary(self) -> str:
        """What `tvpemu run` would print at the end. It is empty until the board is closed."""
        return "\n".join(self._handle.summary)

    def silence(self, finding: str) -> None:
        self._do(lib.tvpemu_board_silence, word(finding, "a finding's name"))

    # ---- Registers and I2C

    def write(self, register: Register, *values: SupportsIndex | Iterable[SupportsIndex]) -> None:
        """One transfer. Each of `values` is a byte, or several."""
        data = b"".join(map(octets, values))
        self.transfer((self.address, bytes([self._whole_register(register)]) + data))

    def read(self, register: Register, count: int = 1) -> bytes:
        wanted = integer(count, "count", _LONGEST_MESSAGE, least=1)
        subaddress = bytes([self._whole_register(register)])
        return self.transfer((self.address, subaddress), (self.address, wanted))[0]

    def get(self, name: Register) -> int:
        """Reads a register, or a field shifted down to bit 0."""
        address, mask = self._find_register(name)
        return (self.read(address)[0] & mask) // (mask & -mask)

    def set(self, name: Register, value: int) -> None:
        """Writes a register, or reads one and writes it back with a field changed."""
        address, mask = self._find_register(name)
        step = mask & -mask
        bits = integer(value, f"the value of {name}", mask // step) * step
        self.write(address, bits if mask == 0xFF else self.read(address)[0] & ~mask | bits)

    def peek(self, name: Register) -> int:
        """As `get`, with no bus time and none of a read's side effects."""
        address, mask = self._find_register(name)
        value: int = self._look(lib.tvpemu_peek, address)
        return (value & mask) // (mask & -mask)

    def transfer(self, *messages: Message) -> list[bytes]:
        """The messages between one START and one STOP. Returns what each read gave."""
        buffers = [_buffer_of(data) for _, data in messages]
        table = (structs.tvpemu_i2c_message * len(messages))()
        for row, (device, data), buffer in zip(table, messages, buffers):
            row.device, row.read = integer(device, "a 7-bit address", 0x7F), isinstance(data, int)
            row.length, row.data = len(buffer), ctypes.addressof(buffer)
        self._do(lib.tvpemu_board_transfer, table, len(table), True)
        return [buffer.raw for row, buffer in zip(table, buffers) if row.read]

    # ---- Inputs, pins and faults

    def plug(self, signal: Signal | Word | None = None, *, gen: str | None = None,
             input: str | None = None) -> None:
        chosen = _signal_of(signal, gen)
        if chosen is None:
            raise TypeError("plug needs a signal, or gen=")
        source = source_of(chosen, input, lib.tvpemu_describe(self._model).contents.nominal_sync)
        self._do(lib.tvpemu_board_plug, ctypes.byref(source))

    def unplug(self, input: str | None = None) -> None:
        """Unplugs one input, or all."""
        self._do(lib.tvpemu_board_unplug, optional_word(input, "input"))

    def drive(self, pin: str, level: bool | None) -> None:
        """None lets the pin go."""
        if level not in _LEVELS:
            raise ValueError(f"a level is True, False or None, not {level!r}")
        self._do(lib.tvpemu_board_drive, self._find_pin(pin), _LEVELS.index(level))

    def sense(self, pin: str) -> bool | None:
        """None if the chip does not drive the pin."""
        return _LEVELS[int(self._look(lib.tvpemu_sense, self._find_pin(pin)))]

    def inject(self, fault: str, amount: int | bool = True) -> None:
        """`amount` is a count, or microseconds for "stretch". True is for ever, and False ends it."""
        if fault not in _FAULTS:
            raise ValueError(f"there is no fault '{fault}'; use one of {', '.join(_FAULTS)}")
        count = _FOREVER if amount is True else integer(amount, "amount", _FOREVER)
        self._do(lib.tvpemu_board_inject, _FAULTS.index(fault), count)

    def execute(self, line: str) -> str:
        """Runs one line of a script, and returns what it printed."""

        def run(board: int) -> str:
            printed = ctypes.c_char_p()
            outcome = lib.tvpemu_board_execute(board, word(line, "a line"), ctypes.byref(printed))
            self._handle.check_outcome(outcome)
            return text(printed.value)

        return self._handle.use(run)

    # ---- Time

    def wait(self, s: float = 0, *, ms: float = 0, us: float = 0, ns: int = 0) -> bool:
        """Returns False if the board has stopped, as it does at `frames`."""
        return all(self._handle.use(lib.tvpemu_board_wait_until, until)
                   for until in self._slices(duration_ns(s, ms, us, ns)))

    def settle(self) -> bool:
        """Runs until the chip has held lock, or has had ample time to. Returns whether it has."""
        return bool(self._handle.use(lib.tvpemu_board_settle))

    def step(self) -> Pins:
        """Runs one clock."""
        pins = self._handle.use(lib.tvpemu_board_step)
        return Pins(pins.y if pins.y_driven else None, pins.c if pins.c_driven else None,
                    self._pin_names(pins.high), self._pin_names(pins.driven))

    def wait_for_change(self, *pins: str, timeout: float = 1) -> frozenset[str]:
        """Runs until one of the pins changes, or for `timeout` seconds. Returns those that did."""
        mask = sum({1 << self._find_pin(pin) for pin in pins})
        for until in self._slices(duration_ns(timeout)):
            left = max(until - self.time_ns, 0)
            changed = self._handle.use(lib.tvpemu_board_wait_for_change, mask, left)
            if changed or self._handle.use(lib.tvpemu_board_stopped):
                return self._pin_names(changed)
        return frozenset()

    # ---- Pictures and data. Each runs until the next one is complete, for `timeout` seconds at most.

    def frame(self, timeout: float | None = None) -> Frame:
        return self._next(lib.tvpemu_board_next_frame, frame_of, timeout)

    def field(self, timeout: float | None = None) -> Frame:
        return self._next(lib.tvpemu_board_next_field, frame_of, timeout)

    def packet(self, timeout: float | None = None) -> Packet:
        """The slicer must have been set up, by your driver or by `vbi=True`."""
        return self._next(lib.tvpemu_board_next_packet, packet_of, timeout)

    # ---- Inner parts

    def _do(self, function: Callable[..., int], *arguments: object) -> None:
        self._handle.use(lambda board: self._handle.check(function(board, *arguments)))

    def _look(self, at_chip: Callable[..., _Result], *arguments: object) -> _Result:
        return self._handle.use(lambda board: at_chip(lib.tvpemu_board_chip(board), *arguments))

    def _next(self, take: Callable[..., Any], copy: Callable[[Any], _Result],
              timeout: float | None) -> _Result:
        limit = 0 if timeout is None else max(duration_ns(timeout), 1)

        def run(board: int) -> _Result:
            found = take(board, limit)
            if not found:
                raise NoData(self._handle.error())
            return copy(found.contents)

        return self._handle.use(run)

    def _slices(self, duration: int) -> Iterator[int]:
        start = self.time_ns
        yield from range(start + _SLICE_NS, start + duration, _SLICE_NS)
        yield start + duration

    def _pin_names(self, mask: int) -> frozenset[str]:
        return frozenset(name for bit, name in self._pins.items() if mask & bit)

    def _find_pin(self, name: str) -> int:
        pin = ctypes.c_int()
        self._do(lib.tvpemu_board_find_pin, word(name, "a pin's name"), ctypes.byref(pin))
        return pin.value

    def _find_register(self, name: Register) -> tuple[int, int]:
        if not isinstance(name, str):
            return integer(name, "a register's address", 0xFF), 0xFF
        address, mask = ctypes.c_uint8(), ctypes.c_uint8()
        self._do(lib.tvpemu_board_find_register, word(name, "a name"), ctypes.byref(address),
                 ctypes.byref(mask))
        return address.value, mask.value

    def _whole_register(self, name: Register) -> int:
        address, mask = self._find_register(name)
        if mask != 0xFF:
            raise Error(f"{name} is a field of register {address:02X}h; use get and set for it")
        return address


def _findings_of(chip: int) -> list[Finding]:
    found = (lib.tvpemu_finding_at(chip, index) for index in itertools.count())
    return [finding_of(each.contents) for each in itertools.takewhile(bool, found)]


def _reasons_of(chip: int) -> list[Cause]:
    reasons: list[Cause] = []
    reason = structs.tvpemu_reason()
    while lib.tvpemu_reason_at(chip, len(reasons), ctypes.byref(reason), ctypes.sizeof(reason)):
        reasons.append(cause_of(reason))
    return reasons


def _signal_of(signal: Signal | Word | None, gen: str | None) -> Signal | None:
    if gen is not None and signal is not None:
        raise TypeError("give a signal or gen=, not both")
    if isinstance(signal, (str, os.PathLike)):
        return File(signal)
    return signal if gen is None else Recipe(gen)


def _buffer_of(data: Sequence[int] | int) -> "ctypes.Array[ctypes.c_char]":
    if isinstance(data, int):
        return ctypes.create_string_buffer(integer(data, "a read's length", _LONGEST_MESSAGE))
    sent = octets(data)
    return ctypes.create_string_buffer(sent, integer(len(sent), "a write's length", _LONGEST_MESSAGE))
