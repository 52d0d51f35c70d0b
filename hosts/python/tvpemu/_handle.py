"""The one owner of a C board. It keeps a closed board, and a second caller, away from the library."""

import ctypes
import errno
import os
import sys
import threading
import warnings
from typing import Callable, TypeVar

from . import _structs as structs
from ._library import lib, text
from .errors import BoardWarning, BusError, CheckFailed, Error

_Result = TypeVar("_Result")

_WARNING, _SUMMARY = 0, 2  # of tvpemu_message
_CHECK_FAILED = 1  # of tvpemu_outcome
_ERRNO_OF_RESULT = {5: errno.ENXIO, 6: errno.EIO, 7: errno.EBUSY, 8: errno.ETIMEDOUT}


class Handle:
    def __init__(self, options: structs.tvpemu_board_options) -> None:
        self.summary: list[str] = []
        self._said: list[tuple[int, bytes]] = []
        self._asked_to_print = bool(os.environ.get("TVPEMU_OPTIONS"))
        self._lock = threading.RLock()
        # A signal handler runs on the thread that has the lock, even during the callback.
        self._in_use = False
        self._close_afterwards = False
        self._process = os.getpid()
        # The callback only takes note: a warning's handler must not run inside the library.
        said = self._said
        self._callback = structs.MessageCallback(lambda _, kind, line: said.append((kind, line)))
        options.message = self._callback
        why = ctypes.create_string_buffer(1024)
        self._board: int | None = lib.tvpemu_board_open(ctypes.byref(options), why, len(why))
        if not self._board:
            raise Error(text(why.value))

    def use(self, work: Callable[..., _Result], *arguments: object) -> _Result:
        """Calls `work` with the board's address, and lets nothing else reach the board meanwhile.

        It is no context manager, because Ctrl-C could skip the exit of one."""
        with self._lock:
            if self._in_use:
                raise Error("the board is in the middle of a call; a signal handler may only close it")
            try:
                self._in_use = True
                result = work(self._open_board(), *arguments)
                failure = Error(self.error()) if lib.tvpemu_board_failed(self._board) else None
            finally:
                self._in_use = False
                verdict = self.close() if self._close_afterwards else None
        self._pass_on_messages()
        if failure := failure or verdict:
            raise failure
        return result

    def _open_board(self) -> int:
        if not self._board:
            raise Error("the board is closed; open another")
        return self._board

    def error(self) -> str:
        return text(lib.tvpemu_board_error(self._board))

    def check(self, result: int) -> None:
        """Raises a tvpemu_result, while the board is in use."""
        if result in _ERRNO_OF_RESULT:
            raise BusError(_ERRNO_OF_RESULT[result], text(lib.tvpemu_result_text(result)))
        if result:
            raise Error(self.error())

    def check_outcome(self, outcome: int) -> None:
        if outcome:
            raise CheckFailed(self.error()) if outcome == _CHECK_FAILED else Error(self.error())

    def close(self) -> Error | None:
        """Returns what failed the run. A forked child leaves the files to its parent."""
        with self._lock:
            self._close_afterwards = self._in_use
            if self._in_use:
                return None
            board, self._board = self._board, None
            if not board or self._process != os.getpid():
                return None
            outcome = lib.tvpemu_board_finish(board)
            why = text(lib.tvpemu_board_error(board))
            lib.tvpemu_board_close(board)
        self._pass_on_messages()
        if outcome == _CHECK_FAILED:
            return CheckFailed("\n".join(["the run failed", *self.summary, why]))
        return Error(why) if outcome else None

    def _pass_on_messages(self) -> None:
        while self._said:
            kind, raw = self._said.pop(0)
            line = text(raw)
            if kind == _SUMMARY:
                self.summary.append(line)
            if kind == _WARNING:
                warnings.warn(line, BoardWarning, stacklevel=5)
            elif self._asked_to_print or kind > _SUMMARY:
                print(line, file=sys.stderr)
