"""Loads the two libraries from the package's own folder, and declares their functions."""

import ctypes
from ctypes import POINTER, c_bool, c_char_p, c_int, c_size_t, c_uint8, c_uint32, c_uint64, c_void_p
from pathlib import Path
from typing import Any

from . import _structs as structs

# The result, then the arguments. Handles and pointers to the caller's memory are c_void_p.
_PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "version": (c_char_p,),
    "result_text": (c_char_p, c_int),
    "describe": (POINTER(structs.tvpemu_model_info), c_int),
    "pin_name": (c_char_p, c_int, c_int),
    "peek": (c_uint8, c_void_p, c_uint8),
    "time_ns": (c_uint64, c_void_p),
    "sense": (c_int, c_void_p, c_int),
    "finding_at": (POINTER(structs.tvpemu_finding), c_void_p, c_uint32),
    "judge": (c_int, c_void_p),
    "reason_at": (c_bool, c_void_p, c_uint32, c_void_p, c_size_t),
    "board_open": (c_void_p, c_void_p, c_void_p, c_size_t),
    "board_chip": (c_void_p, c_void_p),
    "board_model": (c_int, c_void_p),
    "board_error": (c_char_p, c_void_p),
    "board_failed": (c_bool, c_void_p),
    "board_find_pin": (c_int, c_void_p, c_char_p, c_void_p),
    "board_find_register": (c_int, c_void_p, c_char_p, c_void_p, c_void_p),
    "board_plug": (c_int, c_void_p, c_void_p),
    "board_unplug": (c_int, c_void_p, c_char_p),
    "board_drive": (c_int, c_void_p, c_int, c_int),
    "board_inject": (c_int, c_void_p, c_int, c_uint32),
    "board_silence": (c_int, c_void_p, c_char_p),
    "board_stopped": (c_bool, c_void_p),
    "board_wait_until": (c_bool, c_void_p, c_uint64),
    "board_step": (structs.tvpemu_pins, c_void_p),
    "board_wait_for_change": (c_uint32, c_void_p, c_uint32, c_uint64),
    "board_settle": (c_bool, c_void_p),
    "board_address": (c_uint8, c_void_p),
    "board_transfer": (c_int, c_void_p, c_void_p, c_size_t, c_bool),
    "board_i2c_start": (c_int, c_void_p),
    "board_i2c_write": (c_int, c_void_p, c_uint8),
    "board_i2c_read": (c_int, c_void_p, c_void_p, c_bool),
    "board_i2c_stop": (c_int, c_void_p),
    "board_execute": (c_int, c_void_p, c_char_p, c_void_p),
    "board_next_frame": (POINTER(structs.tvpemu_frame), c_void_p, c_uint64),
    "board_next_field": (POINTER(structs.tvpemu_frame), c_void_p, c_uint64),
    "board_next_packet": (POINTER(structs.tvpemu_packet), c_void_p, c_uint64),
    "board_finish": (c_int, c_void_p),
    "board_close": (c_int, c_void_p),
}


def _load() -> ctypes.CDLL:
    folder = Path(__file__).parent / "lib"
    try:
        ctypes.CDLL(str(folder / "libtvpemu.so.0"))
        library = ctypes.CDLL(str(folder / "libtvpemu-board.so.0"))
    except OSError as error:
        raise ImportError(f"{error}; use the package that `make`, `make install` or `make wheel` "
                          "gives, with the libraries that `make deps` installs") from None
    for name, (result, *arguments) in _PROTOTYPES.items():
        function = getattr(library, "tvpemu_" + name)
        function.restype = result
        function.argtypes = arguments
    return library


lib = _load()


def text(value: bytes | None) -> str:
    return (value or b"").decode(errors="replace")
