"""Seeds that are lists of steps: for the chip, and for the USB stick."""

import struct

# The table in fuzz/abuse.c.
(WRITE, BURST, READ, START_UP, RUN_CLOCKS, RUN_MS, STEP, VIDEO) = range(8)
(PATTERN, UNPLUG, DRIVE, BANG, INJECT, BUS_STEP, BUS_OPTIONS, LOOK) = range(8, 16)
AS_IT_IS = [0] * 11  # the rate, gain, offset, noise, start and ending of a signal
RESETB, PDN = 18, 19
LONG_CHECK, SCALAR_TOO = 0x1C, 0xE0
MODEL_SEEDS = 6  # The target takes this byte modulo the number of models.


def chip() -> list[bytes]:
    def locked(signal: int) -> list[int]:
        return [VIDEO, 0, signal, *AS_IT_IS, START_UP, RUN_MS, 60, RUN_MS, 40]

    def stir(first: int) -> list[int]:
        writes = [byte for i in range(6) for byte in (WRITE, first + i, 0x51 * i & 0xFF)]
        return [*writes, RUN_CLOCKS, 0, 20, READ, 16, first, LOOK, 0x88]

    square = [PATTERN, 0, 1, 40, 0x00, 0x80, 0xFF, 0x7F, *AS_IT_IS, START_UP, RUN_MS, 2]
    pins = [DRIVE, PDN, 0, STEP, 50, DRIVE, PDN, 2, DRIVE, RESETB, 0, RUN_CLOCKS, 99, 0, UNPLUG, 0]
    bus = [BUS_STEP, 0, 0, BUS_STEP, 1, 0xB9, BUS_STEP, 4, 0, BANG, 4, 0x41, 0x40, 0x42, 0x43]
    bus += [INJECT, 2, 5, 0, BUS_STEP, 3, 0, BUS_OPTIONS, 0x10, 0x27, 100, 0, 1]
    slicer = [BURST, 39, 0xD0, *range(39), BURST, 4, 0xC0, 0xFF, 0xFF, 0x04, 0x0F, RUN_MS, 2]
    seeds = []
    for model in range(MODEL_SEEDS):
        seeds += [
            [model, SCALAR_TOO, *square, *stir(0x00)],
            [model, 0, VIDEO, 0, 1, *AS_IT_IS, *stir(0x0A), *stir(0x30), *slicer, *bus, *pins],
            [model, LONG_CHECK if model == 0 else 0, *locked(model), *stir(0x07), RUN_MS, 20],
        ]
    return [bytes(seed) for seed in seeds]


Request = tuple[int, int, int, int, int, bytes]


def vendor_write(request: int, index: int, *data: int) -> Request:
    return (0x40, request, 0, index, len(data), bytes(data))


DESCRIBE: list[Request] = [
    (0x80, 6, 0x100, 0, 18, b""),
    (0x80, 6, 0x200, 0, 255, b""),
    (0x80, 0, 0, 0, 2, b""),
    (0xC0, 0, 0, 0x0A, 1, b""),
    vendor_write(3, 0xB8, 0x80),
    (0xC0, 2, 0, 0xB8, 4, b""),
]
CAPTURE = [
    vendor_write(2, 0xB8, 0x03, 0x09),
    vendor_write(0, 0x1B, 0, 0, 2, 180, 120),
    vendor_write(0, 0x26, 0x30, 0x04),
    vendor_write(0, 0x30, 0, 4, 0, 8, 0, 9, 180, 12),
    vendor_write(0, 0x11, 0x51, 0x67),
]


def usb() -> list[bytes]:
    """The steps of fuzz/targets/usb.c: 0 is a request, 1 a wait, 2 takes video and 3 resets."""

    def requests(each: list[Request]) -> bytes:
        return b"".join(struct.pack("<BBBHHH", 0, *one[:5]) + one[5] for one in each)

    return [b"\0" + requests(DESCRIBE) + b"\3", b"\0" + requests(CAPTURE) + b"\1\xc8\2\0\x30" * 2]


def usbredir() -> list[bytes]:
    """Packets as usbredirproto.h has them, with 64-bit ids and 32-bit bulk lengths."""
    reset, set_configuration, get_configuration, set_alternate, get_alternate = 3, 6, 7, 9, 10
    cancel, control, bulk = 21, 100, 101

    def packet(kind: int, body: bytes = b"") -> bytes:
        return struct.pack("<IIQ", kind, len(body), 1) + body

    def requests(each: list[Request]) -> bytes:
        return b"".join(
            packet(control, struct.pack("<BBBBHHH", kind & 0x80, request, kind, 0, *words) + data)
            for kind, request, *words, data in each
        )

    hello = struct.pack("<III64sI", 0, 68, 0, b"fuzz", 0x60)
    settings = packet(set_configuration, b"\1") + packet(get_configuration)
    settings += packet(set_alternate, b"\0\0") + packet(get_alternate, b"\0")
    video = packet(bulk, struct.pack("<BBHIH", 0x82, 0, 0, 0, 1))
    return [
        b"\0" + hello + settings + requests(DESCRIBE) + video + packet(cancel) + packet(reset),
        b"\x0a" + hello + requests(CAPTURE) + video * 4,
    ]
