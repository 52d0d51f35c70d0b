"""The stand-in for smbus2, and the fixture."""

import errno
import inspect
import time

import pytest
import smbus2

import tvpemu


def test_it_has_each_method_of_smbus2_with_the_same_arguments():
    for name, real in inspect.getmembers(smbus2.SMBus, inspect.isfunction):
        if not name.startswith("_"):
            ours = inspect.signature(getattr(tvpemu.SMBus, name))
            assert list(ours.parameters) == list(inspect.signature(real).parameters), name


def test_each_kind_of_transfer(board):
    bus = tvpemu.SMBus(board)
    bus.write_word_data(0x5C, 0x09, 0x0302)
    assert bus.read_i2c_block_data(0x5C, 0x09, 2) == [2, 3]
    assert bus.read_block_data(0x5C, 0x09) == [3, 0]  # brightness is taken for the count
    bus.write_block_data(0x5C, 0x09, [7])
    assert bus.read_word_data(0x5C, 0x09) == 0x0701
    bus.write_byte(0x5C, 0x80)
    assert bus.read_byte(0x5C) == 0x51
    reply = smbus2.i2c_msg.read(0x5C, 2)
    bus.i2c_rdwr(smbus2.i2c_msg.write(0x5C, [0x80]), reply)
    assert list(reply) == [0x51, 0x50]


@pytest.mark.parametrize("call, number", [(lambda bus: bus.write_quick(0x5D), errno.ENXIO),
                                          (lambda bus: bus.read_block_data(0x5C, 0x80), errno.EPROTO)])
def test_failures_have_linuxs_numbers(board, call, number):
    with pytest.raises(OSError) as failure:
        call(tvpemu.SMBus(board))
    assert failure.value.errno == number and board.read(0x80) == b"\x51"


def test_standing_in_takes_the_bus_and_the_time_and_gives_them_back(board):
    real = smbus2.SMBus, time.sleep
    with tvpemu.standing_in(board):
        import smbus
        before = board.time_ns
        time.sleep(0.02)
        assert abs(board.time_ns - before - 20e6) < 40
        assert smbus.SMBus(9999).read_byte_data(0x5C, 0x80) == 0x51
        assert smbus2.SMBus(9999).read_byte_data(0x5C, 0x81) == 0x50
    assert (smbus2.SMBus, time.sleep) == real


def test_the_fixture_fails_a_test_that_has_findings(pytester):
    pytester.makepyfile("""
        import pytest

        @pytest.mark.tvpemu(chip="tvp5150a")
        def test_good(tvpemu_board):
            assert tvpemu_board.chip == "tvp5150a"
            tvpemu_board.write(0x03, 0x09)

        def test_bad(tvpemu_board):
            tvpemu_board.write(0x31, 0x01)
        """)
    result = pytester.runpytest_subprocess()
    result.assert_outcomes(passed=1, failed=1)
    result.stdout.fnmatch_lines(["*reserved-register*", "FAILED*test_bad*"])
