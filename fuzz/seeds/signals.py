"""Seeds that hold video: sample files, oscilloscope tables and BT.656."""

import struct
from collections.abc import Callable

Runs = list[tuple[int, bytes]]

RATE_HZ = 8_000_000
LINE_SAMPLES = 512
TIP, BLANK, GREY = 20, 80, 170
LINE = [TIP] * 38 + [BLANK] * 46 + [GREY] * 415 + [BLANK] * 13
EQUALISING = [TIP] * 19 + [BLANK] * 237
BROAD = [TIP] * 218 + [BLANK] * 38


def repeated(runs: Runs) -> bytes:
    """In the form that fuzz_expand reads."""
    return b"".join(
        b"@rep" + bytes([min(255, times - done)]) + data
        for times, data in runs
        for done in range(0, times, 255)
    )


def video(encode: Callable[[int], bytes], frames: int = 0) -> Runs:
    """Whole 625-line frames, or with none a few lines."""
    line, half_line, equalising, broad = (
        b"".join(map(encode, part)) for part in (LINE, LINE[:243] + LINE[-13:], EQUALISING, BROAD)
    )
    field_sync = [(5, equalising), (5, broad), (5, equalising)]
    frame = [(1, half_line), *field_sync, (305, line), *field_sync, (1, equalising), (304, line)]
    return [(9, line), *frame * frames, *frame[:4], (100, line)]


def packed(form: str, scale: float, offset: float = 0, order: str = "<") -> Callable[[int], bytes]:
    kind = float if form in "fd" else int
    return lambda level: struct.pack(order + form, kind(level * scale + offset))


def wave_file(runs: Runs) -> bytes:
    size = sum(times * len(data) for times, data in runs)
    form = struct.pack("<IHHIIHH", 16, 1, 2, RATE_HZ, 2 * RATE_HZ, 2, 8)
    head = b"WAVEfmt " + form + b"data" + struct.pack("<I", size)
    return b"RIFF" + struct.pack("<I", len(head) + size) + head + repeated(runs)


def unclosed_rf64(runs: Runs) -> bytes:
    sizes = b"ds64" + struct.pack("<I", 28) + bytes(28)
    form = b"fmt " + struct.pack("<IHHIIHH", 16, 1, 1, RATE_HZ, RATE_HZ, 1, 8)
    return b"RF64\xff\xff\xff\xffWAVE" + sizes + form + b"data\xff\xff\xff\xff" + repeated(runs)


def npy_file(descr: str, shape: tuple[int, ...], runs: Runs) -> bytes:
    text = repr({"descr": descr, "fortran_order": False, "shape": shape}).encode()
    return b"\x93NUMPY\1\0" + struct.pack("<H", len(text)) + text + repeated(runs)


def crc(data: bytes, polynomial: int, bits: int) -> int:
    value = 0
    for byte in data:
        value ^= byte << bits - 8
        for _ in range(8):
            value = (value << 1 ^ (polynomial if value >> bits - 1 else 0)) % (1 << bits)
    return value


def ogg_flac(level: int) -> bytes:
    """One frame of 4096 equal 8-bit samples."""

    def page(number: int, body: bytes) -> bytes:
        head = b"OggS" + struct.pack("<BBQII", 0, 4 if number else 2, 0, 1, number)
        rest = bytes([1, len(body)]) + body
        return head + struct.pack("<I", crc(head + bytes(4) + rest, 0x04C11DB7, 32)) + rest

    info = struct.pack(">HH6xQ16x", 4096, 4096, RATE_HZ // 1000 << 44 | 7 << 36)
    heading = b"\xff\xf8\xc0\x02\0"
    frame = heading + bytes([crc(heading, 7, 8), 0, level])
    frame += struct.pack(">H", crc(frame, 0x8005, 16))
    return page(0, b"\x7fFLAC\1\0\0\0fLaC\x80\0\0\x22" + info) + page(1, frame)


def samples() -> list[bytes]:
    u8 = packed("B", 1)
    return [
        b"a.raw\n" + repeated(video(u8, 1)),
        b"a.u8 --loop --rate 8M --level 0.5\n" + repeated(video(u8, 2)),
        b"a.raw --rate 8M\n" + repeated([(255, b"\x14" * 200), *video(packed("b", -1, 100), 2)]),
        b"a.s16 --rate 8M\n" + repeated(video(packed("h", 100, -9000))),
        b"a.bin --format f32 --rate 8e6 --no-invert\n" + repeated(video(packed("f", 0.005))),
        b"a.s32 --rate 315/11M --volts-per-unit 1e-9 --loop\n" + repeated([(99, b"\1\2\3\4")]),
        b"a.wav --channel 1,2\n" + wave_file(video(lambda level: bytes([level, 128]))),
        b"a.wav\n" + unclosed_rf64(video(u8)),
        b"a.oga --volts-per-unit 1e-5\n" + ogg_flac(BLANK),
        b"a.npy\n" + npy_file(">f8", (100, LINE_SAMPLES), video(packed("d", 0.005, order=">"))),
        b"a.npy --channel 2\n" + npy_file("|u1", (2, 30000), video(u8)),
        b"a.bin\n#14" + repeated(video(packed("h", 100, -9000, ">"))),
        b"a.bin --interleave 2 --channel 1,2\n"
        + repeated(video(lambda level: bytes([level, 128]))),
        b"a.bin --format s24be --skip 1 --interleave 2 --channel 1\n#"
        + repeated(video(lambda level: bytes([level // 2, 0, 0, 0, 0, 0]))),
    ]


def csv() -> list[bytes]:
    def short(head: str, row: str, encoding: str = "utf-8") -> bytes:
        rows = (row.format(i=i, us=i / 8, v=level / 200) for i, level in enumerate(LINE[:60]))
        return b"--volts-per-unit 0.5\n" + (head + "".join(rows)).encode(encoding)

    def untimed(row: str) -> bytes:
        return repeated([(40, "".join(row.format(level / 200) for level in LINE).encode())])

    return [
        b"--rate 8M\n" + untimed("{:g}\n"),
        b"--channel CH2\nSample Interval,1.25e-7\nCH1,CH2\n" + untimed("0,{:g}\n"),
        short("Time (us);A\r\n", "{us};{v}\r\n").replace(b"0.", b"0,"),
        short("Second\tVolt\n", "{i}e-9\t{v}\n", "utf-16"),
        short("X,CH1,Start,Increment,\nSequence,Volt,-1e-3,5e-8\n", "{i},{v},\n"),
        short('"Sample Rate",2e7\n', '"{v}"\n') + "∞\n".encode(),
    ]


def with_parity_bits(value: int) -> int:
    return value & 0x3F | (0x40 if (value & 0x3F).bit_count() % 2 else 0x80)


def packet(form: int, line: int, data: bytes) -> bytes:
    """SLES213 table 3-2."""
    words = len(data) // 4 + 1
    body = bytes([0x91, with_parity_bits(form), with_parity_bits(words), line & 0xFF, line >> 8])
    body += data + bytes([with_parity_bits(sum(body + data))])
    return (b"\0\xff\xff" + body).ljust(4 * words + 8, b"\x80")


def stream_line(lines: int, f: int, v: int, ancillary: bytes = b"") -> Runs:
    def code(h: int) -> bytes:
        protection = (v ^ h) << 3 | (f ^ h) << 2 | (f ^ v) << 1 | (f ^ v ^ h)
        return bytes([0xFF, 0, 0, 0x80 | f << 6 | v << 5 | h << 4 | protection])

    blanking = ((268 if lines == 525 else 280) - len(ancillary)) // 2
    return [(1, code(1) + ancillary), (blanking, b"\x80\x10"), (1, code(0)), (720, b"\x80\x50")]


def flat(runs: Runs) -> bytes:
    return b"".join(times * data for times, data in runs)


def bt656() -> list[bytes]:
    # How many lines have each F and V, from the start of a frame (BT.656 table 1).
    rasters = {
        525: [(3, 1, 1), (16, 0, 1), (244, 0, 0), (2, 0, 1), (17, 1, 1), (243, 1, 0)],
        625: [(22, 0, 1), (288, 0, 0), (2, 0, 1), (23, 1, 1), (288, 1, 0), (2, 1, 1)],
    }
    packets = {
        525: [(7, 21, b"\x94\x25"), (7, 21, b"\xc8\xe9"), (7, 21, b"\x94\xad"), (9, 20, b"\1\2\3")]
        + [(11, 14, bytes(range(9))), (14, 15, b"\xde\xad\xbe\xef")],
        625: [(1, 7, b"\x27\x02\x15" + b"\x15" * 8 + b" " * 32), (8, 23, b"\x07\0")]
        + [(12, 16, bytes(range(13))), (10, 19, bytes(9)), (6, 22, b"\x94\x2c")],
    }

    def frame(lines: int, widen: Callable[[bytes], bytes] = bytes) -> Runs:
        raster = rasters[lines] + rasters[lines][:2]
        return [(count, widen(flat(stream_line(lines, f, v)))) for count, f, v in raster]

    def data_lines(lines: int) -> Runs:
        return [run for each in packets[lines] for run in stream_line(lines, 0, 1, packet(*each))]

    def ten_bits(line: bytes) -> bytes:
        return b"".join(struct.pack("<H", 0x3FF if byte == 0xFF else byte << 2) for byte in line)

    # The first byte is fuzz_bt656's choice.
    return [
        b"\x0c" + repeated(data_lines(525) * 2),
        b"\x1c" + repeated(data_lines(625) * 2),
        b"\x00" + repeated(frame(525) + data_lines(525)),
        b"\x01" + repeated(frame(625)),
        b"\x1a" + repeated(frame(525)),
        b"\x03" + repeated(frame(625)),
        b"\x24" + repeated(frame(525, ten_bits)[:3]),
    ]
