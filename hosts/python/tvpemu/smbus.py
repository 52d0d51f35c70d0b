"""A stand-in for smbus2's SMBus, by the SMBus specification, version 2.0, section 5.5."""

import ctypes
import errno
from typing import Any, Sequence

from ._checks import integer, octets
from ._library import lib
from .board import Board
from .errors import BusError

_BLOCK_MAX = 32
_READ_FLAG = 1  # of an i2c_msg
_FUNCTIONS = 0x0FFF8001  # Linux's I2C_FUNC_*: plain I2C, and every SMBus transfer, without PEC


def _word(value: int) -> bytes:
    return integer(value, "a word", 0xFFFF).to_bytes(2, "little")


def _block(data: Sequence[int]) -> bytes:
    integer(len(data), "a block's length", _BLOCK_MAX)
    return octets(data)


class SMBus:
    """The board's bus. Arguments have smbus2's names, and `force` is ignored."""

    funcs = _FUNCTIONS

    def __init__(self, board: Board) -> None:
        self.board = board

    def open(self, bus: int | str) -> None:
        """Every bus number is the board's."""

    def close(self) -> None:
        """The board stays open."""

    def __enter__(self) -> "SMBus":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def pec(self) -> int:
        return 0

    @pec.setter
    def pec(self, enable: bool) -> None:
        self.enable_pec(enable)

    def enable_pec(self, enable: bool = True) -> None:
        if enable:
            raise BusError(errno.EOPNOTSUPP, "these chips have no packet error checking")

    def write_quick(self, i2c_addr: int, force: bool | None = None) -> None:
        self.board.transfer((i2c_addr, b""))

    def read_byte(self, i2c_addr: int, force: bool | None = None) -> int:
        return self.board.transfer((i2c_addr, 1))[0][0]

    def write_byte(self, i2c_addr: int, value: int, force: bool | None = None) -> None:
        self.board.transfer((i2c_addr, octets(value)))

    def read_byte_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return self._ask(i2c_addr, octets(register), 1)[0]

    def write_byte_data(self, i2c_addr: int, register: int, value: int,
                        force: bool | None = None) -> None:
        self.board.transfer((i2c_addr, octets([register, value])))

    def read_word_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return int.from_bytes(self._ask(i2c_addr, octets(register), 2), "little")

    def write_word_data(self, i2c_addr: int, register: int, value: int,
                        force: bool | None = None) -> None:
        self.board.transfer((i2c_addr, octets(register) + _word(value)))

    def process_call(self, i2c_addr: int, register: int, value: int,
                     force: bool | None = None) -> int:
        return int.from_bytes(self._ask(i2c_addr, octets(register) + _word(value), 2), "little")

    def read_i2c_block_data(self, i2c_addr: int, register: int, length: int,
                            force: bool | None = None) -> list[int]:
        return list(self._ask(i2c_addr, octets(register), integer(length, "length", _BLOCK_MAX)))

    def write_i2c_block_data(self, i2c_addr: int, register: int, data: Sequence[int],
                             force: bool | None = None) -> None:
        self.board.transfer((i2c_addr, octets(register) + _block(data)))

    def read_block_data(self, i2c_addr: int, register: int, force: bool | None = None) -> list[int]:
        return self._ask_counted(i2c_addr, octets(register))

    def write_block_data(self, i2c_addr: int, register: int, data: Sequence[int],
                         force: bool | None = None) -> None:
        self.board.transfer((i2c_addr, octets([register, len(data)]) + _block(data)))

    def block_process_call(self, i2c_addr: int, register: int, data: Sequence[int],
                           force: bool | None = None) -> list[int]:
        return self._ask_counted(i2c_addr, octets([register, len(data)]) + _block(data))

    def i2c_rdwr(self, *i2c_msgs: Any) -> None:
        """Takes smbus2's own i2c_msg objects."""
        replies = self.board.transfer(
            *((each.addr, each.len if each.flags & _READ_FLAG else bytes(each)) for each in i2c_msgs))
        for each, reply in zip((each for each in i2c_msgs if each.flags & _READ_FLAG), replies):
            ctypes.memmove(each.buf, reply, len(reply))

    def _ask(self, device: int, question: bytes, count: int) -> bytes:
        return self.board.transfer((device, question), (device, count))[0]

    def _ask_counted(self, device: int, question: bytes) -> list[int]:
        """The first byte of the reply is the number that follow, so this goes step by step."""
        address = integer(device, "a 7-bit address", 0x7F) << 1
        handle = self.board._handle

        def read(board: int, acknowledge: bool) -> int:
            byte = ctypes.c_uint8()
            handle.check(lib.tvpemu_board_i2c_read(board, ctypes.byref(byte), acknowledge))
            return byte.value

        def send(board: int, message: bytes) -> None:
            handle.check(lib.tvpemu_board_i2c_start(board))
            for byte in message:
                handle.check(lib.tvpemu_board_i2c_write(board, byte))

        def ask(board: int) -> list[int]:
            try:
                send(board, bytes([address]) + question)
                send(board, bytes([address | 1]))
                count = read(board, True)
                if 1 <= count <= _BLOCK_MAX:
                    return [read(board, left > 1) for left in range(count, 0, -1)]
                read(board, False)
            finally:
                lib.tvpemu_board_i2c_stop(board)
            raise BusError(errno.EPROTO, f"the reply's first byte, {count}, is not a block's length; "
                           "these chips send none, so use read_i2c_block_data")

        return handle.use(ask)
