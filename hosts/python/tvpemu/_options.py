"""Turns the keywords of Board into the library's options."""

import ctypes
import itertools
import os
from typing import Iterator, Mapping, Sequence

from . import _structs as structs
from ._checks import Word, optional_word, word
from ._library import lib, text
from .signals import Signal, source_of

Value = bool | int | float | Word | Sequence[Word] | None

_COLD, _VBI = 1 << 4, 1 << 7  # of TVPEMU_BOARD_*


def chips() -> list[str]:
    """The names that `chip` may have."""
    models = itertools.takewhile(bool, map(lib.tvpemu_describe, itertools.count()))
    return [text(model.contents.name) for model in models]


def _model_of(chip: str) -> int:
    name = text(word(chip, "chip")).lower()
    if name not in chips():
        raise ValueError(f"there is no chip '{chip}'; use one of {', '.join(chips())}")
    return chips().index(name)


def _settings_of(name: str, value: Value) -> Iterator[structs.tvpemu_setting]:
    flag = word(name.replace("_", "-"), "an option")
    if value is True:
        yield structs.tvpemu_setting(flag, None)
    elif isinstance(value, (str, os.PathLike)):
        yield structs.tvpemu_setting(flag, word(value, name))
    elif isinstance(value, (list, tuple)):
        for item in value:
            yield from _settings_of(name, item)
    elif value is not None and value is not False:
        yield structs.tvpemu_setting(flag, word(str(value), name))


def options_of(chip: str, signal: Signal | None, line: str | None, cold: bool, vbi: bool,
               keywords: Mapping[str, Value]) -> structs.tvpemu_board_options:
    options = structs.tvpemu_board_options(size=ctypes.sizeof(structs.tvpemu_board_options))
    options.model = _model_of(chip)
    options.flags = (_COLD if cold else 0) | (_VBI if vbi else 0)
    options.text = optional_word(line, "options")
    if signal is not None:
        nominal_sync = lib.tvpemu_describe(options.model).contents.nominal_sync
        options.source = ctypes.pointer(source_of(signal, None, nominal_sync))
    settings = [each for item in keywords.items() for each in _settings_of(*item)]
    options.settings = (structs.tvpemu_setting * (len(settings) + 1))(*settings)
    return options
