"""No call may crash the interpreter."""

import copy
import ctypes
import inspect
import os
import random
import subprocess
import threading

import numpy as np
import pytest

import tvpemu
from tvpemu import _structs

ODD = [None, -1, 0, 1, 0x5C, 256, 2**64, -2**70, float("nan"), 1e-3, True, "", "SCL", "nack", "a\0b",
       "\udcff", "x" * 5000, b"", b"\3", [], [1, "a"], (0x5C, 1), (0x5C, 2**16), object(),
       np.zeros(0), tvpemu.Samples([], 27e6), tvpemu.Samples([[[0.0]]], 27e6),
       tvpemu.Samples([0.0], 27e6, loop=True), tvpemu.Samples([0.0, 9e9], 1), tvpemu.File("/"),
       tvpemu.Recipe("--rate 0"), tvpemu.Samples(np.zeros((3, 9)), 27e6)]
REFUSALS = (tvpemu.Error, TypeError, ValueError, OverflowError, AttributeError)
SLOW = {"close", "wait", "settle", "frame", "field", "packet"}


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("closed", [False, True])
def test_any_arguments_give_a_result_or_an_exception(board, closed):
    if closed:
        board.close()
    methods = [method for owner in (board, tvpemu.SMBus(board))
               for name in dir(type(owner)) if not name.startswith("_") and (closed or name not in SLOW)
               and inspect.isfunction(getattr(type(owner), name)) for method in [getattr(owner, name)]]
    chance, refused = random.Random(1), 0
    for _ in range(4000):
        method = chance.choice(methods)
        keywords = {"timeout": 1e-5} if method.__name__ == "wait_for_change" else {}
        try:
            method(*chance.choices(ODD, k=chance.randrange(4)), **keywords)
        except REFUSALS:
            refused += 1
    assert 2000 < refused < 4000


@pytest.mark.parametrize("arguments, cause", [
    ({"chip": "tvp9"}, "tvp5150am1"), ({"gen": "--standard pall"}, "pal"),
    ({"signal": "missing.s16"}, "missing.s16"), ({"strickt": True}, "strict"),
    ({"signal": tvpemu.Samples([1, 2], 27e6)}, "volts_per_unit"),
    ({"signal": tvpemu.Samples([0.0], 1e3)}, "MHz")])
def test_a_board_that_cannot_open_says_why(arguments, cause):
    with pytest.raises((tvpemu.Error, ValueError), match=cause):
        tvpemu.Board(**arguments)


def test_a_copy_of_a_closed_board_is_closed(board):
    twin = copy.copy(board)
    board.close()
    with pytest.raises(tvpemu.Error, match="closed"):
        twin.frame()


def test_threads_take_turns_and_may_close(board):
    seen = []

    def poll():
        try:
            while True:
                seen.append(board.read(0x80, 2))
        except tvpemu.Error as error:
            seen.append(str(error))

    threads = [threading.Thread(target=poll) for _ in range(3)]
    for thread in threads:
        thread.start()
    while len(seen) < 200:
        board.wait(us=100)
    board.close()
    for thread in threads:
        thread.join()
    assert set(seen) == {b"\x51\x50", "the board is closed; open another"}


def from_inside(action):
    """A line whose conversion runs `action` in the middle of a call, as a signal handler may."""
    return type("Line", (), {"__fspath__": lambda _: action() or "r 80"})()


def test_closing_in_the_middle_of_a_call_waits_for_its_end(board):
    assert board.execute(from_inside(board.close)) == "80: 51\n"
    assert "TVP5150AM1" in board.summary
    with pytest.raises(tvpemu.Error, match="closed"):
        board.step()


def test_another_call_in_the_middle_of_one_is_refused(board):
    with pytest.raises(tvpemu.Error, match="middle of a call"):
        board.execute(from_inside(board.step))
    assert board.read(0x80) == b"\x51"


def test_a_forked_child_leaves_the_files_alone(tmp_path):
    (tmp_path / "run.json").write_text("old")
    with tvpemu.Board(report=tmp_path / "run.json") as board:
        if (child := os.fork()) == 0:
            board.close()
            os._exit(0)
        os.waitpid(child, 0)
        assert (tmp_path / "run.json").read_text() == "old"
    assert "findings" in (tmp_path / "run.json").read_text()


def test_the_structs_are_laid_out_as_the_headers_say():
    claims = [f"offsetof({name}, {member}) == {getattr(kind, member).offset} && "
              f"sizeof(({name} *)0)->{member} == {ctypes.sizeof(member_kind)}"
              for name, kind in vars(_structs).items() if name.startswith("tvpemu_")
              for member, member_kind in kind._fields_]
    assert len(claims) > 50
    source = "#include <tvpemu_board.h>\n" + "".join(f'_Static_assert({c}, "{c}");\n' for c in claims)
    root = os.environ["ROOT"]
    subprocess.run(["cc", f"-I{root}/emu", f"-I{root}/board", "-fsyntax-only", "-xc", "-"],
                   input=source, text=True, check=True)
