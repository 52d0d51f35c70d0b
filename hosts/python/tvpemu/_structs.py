"""The structs of tvpemu.h and tvpemu_board.h, under their C names. A test compares each layout."""

from ctypes import (
    CFUNCTYPE,
    POINTER,
    Structure,
    c_bool,
    c_char,
    c_char_p,
    c_int,
    c_int16,
    c_size_t,
    c_uint8,
    c_uint16,
    c_uint32,
    c_uint64,
    c_void_p,
)
from typing import Any

MessageCallback = CFUNCTYPE(None, c_void_p, c_int, c_char_p)


def _members(*runs: tuple[Any, str]) -> list[tuple[str, Any]]:
    """Each run is a type and the names of consecutive members that have it."""
    return [(name, kind) for kind, names in runs for name in names.split()]


class tvpemu_model_info(Structure):
    _fields_ = _members((c_char_p, "name title datasheet"), (c_uint32, "revision"),
                        (c_uint8 * 2, "i2c_address"), (c_uint8, "bus_bits input_count"),
                        (c_int16, "nominal_sync"))


class tvpemu_pins(Structure):
    _fields_ = _members((c_uint32, "high driven"), (c_uint16, "y c"),
                        (c_bool, "y_driven c_driven"), (c_uint8, "clock_divider reserved"))


class tvpemu_change(Structure):
    _fields_ = _members((c_uint8, "address value mask"))


class tvpemu_finding(Structure):
    _fields_ = _members((c_char_p, "name"), (c_uint64, "time_ns count"), (c_int16, "address"),
                        (c_char_p, "field section problem fix"), (c_int16, "value"),
                        (c_uint16, "register_count"), (c_char_p, "indirect_space"),
                        (c_uint32, "indirect_address"), (c_uint8, "change_count"),
                        (tvpemu_change * 8, "changes"))


class tvpemu_reason(Structure):
    _fields_ = _members((c_char_p, "name"), (c_int, "verdict"), (c_bool, "prevents_lock"),
                        (c_int16, "address"), (c_char_p, "field section"),
                        (c_uint8, "change_count"), (tvpemu_change * 8, "changes"),
                        (c_char * 384, "problem"), (c_char * 256, "fix"))


class tvpemu_source(Structure):
    _fields_ = _members((c_size_t, "size"), (c_char_p, "input path format options recipe"),
                        (c_void_p * 3, "samples"), (c_size_t, "sample_count"), (c_void_p, "read"),
                        (c_void_p * 3, "user"), (c_int, "kind"), (c_uint32, "loop"),
                        (c_uint64, "rate_millihz"))


class tvpemu_setting(Structure):
    _fields_ = _members((c_char_p, "name value"))


class tvpemu_board_options(Structure):
    _fields_ = _members((c_size_t, "size"), (c_int, "model"), (c_uint32, "flags"),
                        (POINTER(tvpemu_source), "source"), (c_uint64, "frames"),
                        (POINTER(tvpemu_setting), "settings"), (c_char_p, "text"),
                        (c_void_p, "host_options"), (c_char_p, "script"),
                        (c_uint64, "composite_route"), (MessageCallback, "message"),
                        (c_void_p, "open_fifo user"))


class tvpemu_i2c_message(Structure):
    _fields_ = _members((c_uint8, "device"), (c_bool, "read"), (c_uint16, "length"),
                        (c_void_p, "data"))


class tvpemu_frame(Structure):
    _fields_ = _members((c_void_p, "y cb cr y_word cb_word cr_word"),
                        (c_uint32, "width height bits frame_lines"), (c_int, "fields"),
                        (c_bool, "whole locked from_sync_pins"), (c_uint64, "time_ns"))


class tvpemu_packet(Structure):
    _fields_ = _members((c_char_p, "service text"), (c_void_p, "data"), (c_uint32, "count line"),
                        (c_bool, "second_field error"), (c_uint64, "time_ns"))
