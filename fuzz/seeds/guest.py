"""Seeds that are a guest's requests, as guest/module/protocol.h has them."""

import struct

(HELLO, TICK, BUS_RATE, TRANSFER, WIRING, DRIVE, SENSE, START, STOP, FRAME) = range(10)
(STDOUT, STDERR, CONTROL, FILE_NAME, FILE_DATA, UNPROBED, EXIT) = range(10, 17)


def ask(ms: int, kind: int, argument: int = 0, value: int = 0, payload: bytes = b"") -> bytes:
    return struct.pack("<QIIII", ms * 1_000_000, kind, argument, value, len(payload)) + payload


def write(ms: int, *data: int) -> bytes:
    return ask(ms, TRANSFER, 1, 0, struct.pack("<BBH", 0x5C, 0, len(data)) + bytes(data))


def guest() -> list[bytes]:
    def session(model: int, piece: int, *requests: bytes) -> bytes:
        end = ask(100 if len(requests) > 9 else 5, EXIT, payload=b"3\n")
        return bytes([model, piece]) + ask(0, HELLO, 1) + b"".join(requests) + end

    read = struct.pack("<BBHBBHB", 0x5C, 0, 1, 0x5C, 1, 4, 0x80)
    probe = [
        ask(0, WIRING, 0, 1, b"reset-gpios"),
        ask(0, BUS_RATE, 400_000),
        ask(0, DRIVE, 0, 0),
        ask(1, DRIVE, 0, 1),
        ask(2, TRANSFER, 2, 0, read),
        ask(3, SENSE, 2),
        ask(3, TICK, 4),
    ]
    stream = struct.pack("<HH8B", 64, 16, 1, 0, 0, 0, 0, 0, 0, 0)
    capture = [write(4, 0x03, 0x09), ask(5, START, payload=stream), ask(95, TICK, 1)]
    talk = [
        ask(1, STDOUT, payload=b"out\n"),
        ask(1, STDERR, payload=b"err\n"),
        ask(2, CONTROL, payload=b"r 80 2\n"),
        ask(3, FILE_NAME, payload=b"a/b"),
        ask(3, FILE_DATA, payload=b"data"),
    ]
    return [
        session(0, 255, *probe, *capture, ask(96, FRAME, 1), ask(97, STOP)),
        session(2, 6, *probe),
        session(0, 0, *talk),
    ]
