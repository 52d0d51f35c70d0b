"""Seeds that are text: scripts, vectors, recipes, sidecars and listings."""

import json
import struct
import zlib

SCRIPTS = [
    'r 80 4\nw 03 0x09 # on\nexpect 80 51 50/f0\nuntil 88 00/00 1ms\nwait 3 lines\nwrite 09h\n',
    "version 1\nchip tvp5147m1\ni2csel 1\nframes 1\ninput gen --standard pal --noise 30@1ms-2ms\n"
    "sense FID\ntry expect INTREQ low\ntry until HS high 100 clocks\nunplug\nwait 0.1 fields\n",
    "bus rate 1M\nbus timeout 1ms\nbus stretching ignore\ni2c start b8 80 stop start b9 read last\n"
    "bus recover\naddress 5d\nfails r 00\nsilence reserved-register\n",
    "chip dm5150\nfault nack 1\nfails w 00 00\nfault sda-stuck 3\nbus recover\nfault stretch 50us\n"
    "fault signal-lost on\ndrive PDN low\ndrive PDN z\nreset\n",
    'chip tvp5150a\nplug AIP1B "flat.u8" --rate 27M --volts-per-unit=2mV --loop\nw 00 02\n'
    "wait 500us\nplug AIP1A gen --signal svideo --caption 'a b'\nunplug AIP1A\n",
]

RESULTS = """expected
revision 1
field 0 clocks 451308 bus 9829edd2f33c915b pins 8ef8084f8790c860
read 88: 0e
finding reserved-register times 2
"""


def script() -> list[bytes]:
    windows = SCRIPTS[0].replace("\n", "\r\n")
    return [text.encode() for text in SCRIPTS] + [windows.encode(f"utf-{n}") for n in (16, 32)]


def vector() -> list[bytes]:
    return [f"# A vector.\ntvpemu-vector 1\n{text}{RESULTS}".encode() for text in SCRIPTS[:-1]]


def png() -> bytes:
    def chunk(body: bytes) -> bytes:
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    head = chunk(b"IHDR" + struct.pack(">IIBBBBB", 2, 2, 8, 2, 0, 0, 0))
    rows = chunk(b"IDAT" + zlib.compress(b"\0\xff\0\0\0\xff\0" * 2))
    return b"\x89PNG\r\n\x1a\n" + head + rows + chunk(b"IEND")


def recipe() -> list[bytes]:
    return [
        b"--standard pal --pattern zoneplate --rate 315/11M --seed 7 --signal svideo",
        b"--standard secam --secam-bottles --noise 30@100us-1ms --hum 100mV,50 --ghost 0.2,5us",
        b"--rate 8M --frames 1 --lines 524 --vsync damaged --head-switch 9 --macrovision 3",
        b"--jitter 100 --wow 1,30 --edit 20us@1ms --clock-error 50 --line-rate-error 2% --288p"
        b" --standard pal-nc",
        b"--level 0.5 --offset 100 --silence 1ms --dropouts 900,10 --sync-dropout 200 --no-burst",
        b"--pattern chroma-sine --colour 126,100,150 --frequency 1M --amplitude 20 --wide-chroma"
        b" --sync-level 2 --overbright 1.2 --chroma-level 0.5 --sch-phase 9 --subcarrier-error 90",
        "--caption 'Olé|♪' --timecode '10:00:00;00' --wss 16:9 --vbi gemstar1x:15=BEEF".encode(),
        b"--standard pal --vbi vps --vbi teletext:7-15,320 --teletext data\n" + b"\x15" * 42,
        b"--signal component --no-pedestal --png data\n" + png(),
    ]


def sidecar() -> list[bytes]:
    """The first byte is the row of fuzz_sidecar's table."""
    tbc = {
        "videoParameters": {"system": "NTSC", "fieldWidth": 910, "fieldHeight": 263},
        "fields": [{"isFirstField": True, "vbi": {"data": [0, None]}}, {"isFirstField": False}],
    }
    sigmf = {"core:datatype": "ri16_le", "core:sample_rate": 14318181.8, "core:num_channels": 1}
    wrapped = {"core:trailing_bytes": 2, "core:extensions": [{"name": "a", "optional": True}]}
    segment = {"core:sample_start": 0, "core:header_bytes": 2, "core:global_index": 9}
    return [
        b"\0" + json.dumps(tbc, indent=1).encode(),
        b"\1" + json.dumps(tbc).encode("utf-16"),
        b"\2" + json.dumps({"global": sigmf, "captures": []}).encode(),
        b"\2" + json.dumps({"global": sigmf | wrapped, "captures": [segment]}).encode(),
        b"\3NTSC\n910\n263\n0\n1\n1\n0\n",
        b"\4NTSC\nCVBS_S16_FSC\n1\n",
        b"\5NTSC\nCVBS_U10_4FSC\nNONSTANDARD_RAW\nyc\n0\n",
        b"\6PAL\n1135\n313\n1\n17734475\n0\n1\n1\n",
    ]


def i2cdump() -> list[bytes]:
    """The first byte is the chip."""
    head = "   " + "".join(f"{column:3x}" for column in range(16)) + "    0123456789abcdef\n"
    rows = "00: 00 15 00 09 dc 00 10 60 00 80 80 00 80 47 00 08    .?.??.?`.??.?G.?\n"
    rows += "80: 51 50 04 00 XX XX 00 00 0e 10 00 00 81             QP?.XX..??..?\n"
    return [bytes([chip]) + (head + rows).encode() for chip in range(6)] + [b"\x0003: 09\n88: 0e"]
