"""What can be plugged into a board: a file, a recipe or arrays of samples."""

import ctypes
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._checks import Word, integer, optional_word, word
from ._structs import tvpemu_source

_SYNC_VOLTS = 0.3


@dataclass(frozen=True)
class File:
    """Any file that the command reads. `options` are its flags for reading, as "--invert"."""

    path: Word
    rate_hz: float | None = None
    format: str | None = None
    loop: bool = False
    options: str | None = None


@dataclass(frozen=True)
class Recipe:
    """The options of `tvpemu gen`."""

    text: str


@dataclass(frozen=True, eq=False)
class Samples:
    """Volts at the socket, where sync is 0.3 V: one row for composite; Y, C; or Y, Pb, Pr.

    Integers are codes, and need `volts_per_unit`."""

    data: ArrayLike
    rate_hz: float
    loop: bool = False
    volts_per_unit: float | None = None


Signal = File | Recipe | Samples


def _millihertz(rate_hz: float) -> int:
    if not math.isfinite(rate_hz):
        raise ValueError("rate_hz must be finite")
    return integer(round(rate_hz * 1000), "the rate in mHz", 2**63, least=1)


def _at_the_pins(signal: Samples, nominal_sync: int) -> NDArray[np.int16]:
    wires = np.atleast_2d(np.asarray(signal.data))
    if wires.dtype.kind not in "iuf":
        raise TypeError(f"samples must be real numbers, not {wires.dtype}")
    if wires.ndim != 2 or len(wires) > 3 or wires.size == 0:
        raise ValueError(f"samples need one to three rows, one for each wire, not {wires.shape}")
    if signal.volts_per_unit is None and wires.dtype.kind != "f":
        raise ValueError("integer samples need volts_per_unit, such as 1 / 20000 for gen's s16")
    volts = wires * float(1 if signal.volts_per_unit is None else signal.volts_per_unit)
    if not np.isfinite(volts).all():
        raise ValueError("samples must be finite")
    # The input is coupled by a capacitor, so an offset may go.
    units = (volts - np.median(volts, axis=1, keepdims=True)) * (nominal_sync / _SYNC_VOLTS)
    if np.abs(units).max() > np.iinfo(np.int16).max:
        raise ValueError(f"the samples span {np.ptp(volts):.3g} V, and video has about 1 V; "
                         "give them in volts, or set volts_per_unit")
    return np.ascontiguousarray(np.rint(units), dtype=np.int16)


def source_of(signal: Signal, input: str | None, nominal_sync: int) -> tvpemu_source:
    source = tvpemu_source(size=ctypes.sizeof(tvpemu_source), input=optional_word(input, "input"))
    if isinstance(signal, Recipe):
        source.recipe = word(signal.text, "a recipe")
    elif isinstance(signal, File):
        source.path = word(signal.path, "a path")
        source.format = optional_word(signal.format, "format")
        source.options = optional_word(signal.options, "options")
        source.rate_millihz = 0 if signal.rate_hz is None else _millihertz(signal.rate_hz)
        source.loop = bool(signal.loop)
    elif isinstance(signal, Samples):
        source.wires = _at_the_pins(signal, nominal_sync)  # kept alive beside its pointers
        for index, wire in enumerate(source.wires):
            source.samples[index] = wire.ctypes.data
        source.kind, source.sample_count = len(source.wires) - 1, source.wires.shape[1]
        source.rate_millihz = _millihertz(signal.rate_hz)
        source.loop = bool(signal.loop)
    else:
        raise TypeError(f"a signal is a File, a Recipe or Samples, not {type(signal).__name__}")
    return source
