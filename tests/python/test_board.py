import errno
import json
import os
import subprocess

import numpy as np
import pytest

import tvpemu

# 75% bars with a full white, from BT.601's matrix.
BARS_Y = [235, 162, 131, 112, 84, 65, 35, 16]
BARS_CB = [128, 44, 156, 72, 184, 100, 212, 128]


def assert_bars(frame):
    assert np.abs(frame.y[100, 55::88] - np.array(BARS_Y)).max() <= 2
    assert np.abs(frame.cb[100, 27::44] - np.array(BARS_CB)).max() <= 2


def command(*words):
    """A sanitized command has its own runtime, and cannot share the one that Python preloads."""
    subprocess.run(["env", "-u", "LD_PRELOAD", "tvpemu", *words], check=True, capture_output=True)


def test_a_frame_is_planes_that_outlive_the_board(board):
    assert board.settle()
    frame, first, second = board.frame(), board.field(), board.field()
    board.close()
    assert (frame.y.shape, frame.cr.shape, frame.locked) == ((576, 720), (576, 360), True)
    assert (first.y.shape, first.field, second.field) == ((288, 720), 1, 2)
    assert_bars(frame)
    assert np.abs(frame.rgb()[100, 495] - np.array([191, 0, 0])).max() <= 5
    assert "PAL" in board.summary


def test_registers_and_fields_have_names(board):
    assert board.read(0x80, 2) == b"\x51\x50"
    board.write("Brightness control", 0x70, [0x71])
    assert board.read(0x09, 2) == b"\x70\x71"
    board.set("ycbcr_output_enable", 0)
    assert (board.get(0x03), board.peek("ycbcr_output_enable")) == (0x01, 0)
    with pytest.raises(tvpemu.Error, match="ycbcr_output_enable"):
        board.get("ycbcr_output_enabel")
    with pytest.raises(tvpemu.Error, match="get and set"):
        board.write("ycbcr_output_enable", 1)


@pytest.mark.parametrize("chip", tvpemu.chips())
def test_the_advised_writes_bring_a_picture(chip):
    with tvpemu.Board(chip, gen="--standard pal") as board:
        assert board.chip == chip and board.verdict == tvpemu.Verdict.NO_PICTURE
        for _ in range(2):
            for write in [write for cause in board.causes for write in cause.writes]:
                board.write(*write)
            board.settle()
        assert board.verdict == tvpemu.Verdict.GOOD and not board.causes
        assert board.frame().locked


def test_a_file_and_an_array_are_signals(board, tmp_path):
    path = tmp_path / "bars.s16"
    command("gen", "--standard", "pal", "--frames", "4", "-o", path)
    codes = np.fromfile(path, np.int16)
    for signal in (tvpemu.File(path, rate_hz=27e6, loop=True),
                   tvpemu.Samples(codes / 20000 + 5, 27e6, loop=True),
                   tvpemu.Samples(codes, 27e6, loop=True, volts_per_unit=1 / 20000)):
        board.unplug()
        board.wait(ms=60)
        assert not board.get(0x88) & 0x06
        board.plug(signal)
        assert board.settle()
        assert_bars(board.frame())


def test_pins_and_faults(board):
    assert board.sense("HSYNC") is None
    board.write(0x03, 0x0D)
    board.settle()
    times = [board.time_ns for _ in range(3) if board.wait_for_change("HSYNC") == {"HSYNC"}]
    assert abs(times[2] - times[0] - 64000) < 40
    assert "HSYNC" in board.step().driven
    board.inject("nack", 1)
    with pytest.raises(OSError) as refused:
        board.read(0x80)
    assert refused.value.errno == errno.ENXIO and board.read(0x80) == b"\x51"
    board.drive("RESETB", False)
    board.wait(us=1)
    board.drive("RESETB", None)
    board.wait(ms=1)
    assert board.get(0x03) == 0x01 and board.step().y is None


def test_script_lines(board):
    assert "51 50" in board.execute("r 80 2")
    with pytest.raises(tvpemu.CheckFailed):
        board.execute("expect 80 52")


def test_vbi_packets():
    with tvpemu.Board(gen="--standard pal --vbi wss", vbi=True) as board:
        board.write(0x03, 0x09)
        board.settle()
        packet = board.packet(timeout=1)
    assert (packet.service, packet.line, packet.field) == ("wss", 23, 1) and packet.data


def test_a_strict_board_raises_its_findings_and_keeps_its_files(tmp_path):
    with pytest.raises(tvpemu.CheckFailed, match="reserved-register"):
        with tvpemu.Board(strict=True, report=tmp_path / "run.json") as board:
            board.write(0x05, 0x00)
            board.write(0x31, 0x01)
            assert ("reserved-register", 0x31) in [(f.name, f.address) for f in board.findings]
    assert json.loads((tmp_path / "run.json").read_text())["findings"]


def test_a_recording_replays_to_the_same_bytes(tmp_path):
    os.chdir(tmp_path)
    with tvpemu.Board(gen="--standard ntsc", output=["live.656"], record="run.i2c") as board:
        board.write(0x03, 0x09)
        board.wait(ms=40)
    command("run", "run.i2c", "-o", "again.656")
    assert (tmp_path / "live.656").read_bytes() == (tmp_path / "again.656").read_bytes() != b""


def test_the_environment_gives_options_and_asks_for_the_summary(monkeypatch, capsys):
    monkeypatch.setenv("TVPEMU_OPTIONS", "--gen '--standard ntsc' --frames 6")
    with tvpemu.Board() as board:
        assert not board.wait(1000)
    assert "NTSC" in capsys.readouterr().err
