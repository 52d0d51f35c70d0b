"""Speed and memory, each beside its target, as Markdown tables."""

import statistics
import subprocess
from dataclasses import dataclass

from harness import Bench, bench_from_options, heading, row, seconds_to_first_byte

FRAME_RATES = {"ntsc": 30000 / 1001, "pal": 25.0, "secam": 25.0}
SECONDS = 4
RATE = "40M"
NTSC_RATE = "--rate 28636363.64"
PLAIN = f"plain.u8 --rate {RATE}"
OTHER = f"other.u8 --rate {RATE}"
TO_OTHER = f"--rate {RATE} -o other.u8"
LEAST_TIMES_PEER = 18
MOST_MIB = 16
TRANSFERS = 10_000
EXEC_BUS = 77


@dataclass(frozen=True)
class Case:
    name: str
    decode: str
    gen: str = ""  # the options that make its file, if it has one of its own
    standard: str = "pal"
    most_times_plain: float | None = None


CASES = [
    Case("PAL", PLAIN),
    Case("PAL, s16", f"other.s16 --rate {RATE}", f"--rate {RATE} -o other.s16"),
    Case("NTSC, 28.636 MHz", f"other.u8 {NTSC_RATE}", f"{NTSC_RATE} -o other.u8", "ntsc"),
    Case("PAL in VCR mode", OTHER, f"{TO_OTHER} --jitter 150"),
    Case("PAL through `--gen`", f"--gen '--standard pal' --frames {25 * SECONDS}", "", "pal", 1.3),
    Case("SECAM", OTHER, TO_OTHER, "secam", 1.6),
    Case("S-video", f"{OTHER} --chroma c.u8", f"{TO_OTHER} --chroma c.u8", "pal", 1.6),
    Case(
        "Full-field teletext",
        f"{OTHER} --vbi --set fc=41 --set cf=01",
        f"{TO_OTHER} --vbi teletext:7-622",
        most_times_plain=1.6,
    ),
    Case("The portable kernels", f"{PLAIN} --kernels scalar", most_times_plain=6),
    Case("The AVX2 kernels", f"{PLAIN} --kernels avx2"),
    Case("The AVX-512 kernels", f"{PLAIN} --kernels avx512"),
    Case("The NEON kernels", f"{PLAIN} --kernels neon"),
    Case("TVP5150A", f"{PLAIN} --chip tvp5150a"),
    Case("TVP5151", f"{PLAIN} --chip tvp5151"),
    Case("TVP5147M1", f"{PLAIN} --chip tvp5147m1"),
    Case("DM5150", f"{PLAIN} --chip dm5150"),
]


def generate(bench: Bench, standard: str, options: str) -> int:
    """Returns the number of frames."""
    frames = round(SECONDS * FRAME_RATES[standard])
    bench.run(f"gen --standard {standard} --frames {frames} {options}")
    return frames


def verdict(target: str, met: bool) -> str:
    return f"{target}: {'met' if met else 'MISSED'}"


def lacks_kernels(command: list[str]) -> bool:
    trial = subprocess.run([*command, "--frames", "1"], capture_output=True)
    return b"lacks those kernels" in trial.stderr


def decoding(bench: Bench) -> None:
    heading("Case", "Times real time", "Time over plain PAL's", "Target", "Peak MiB")
    peaks = []
    for case in CASES:
        command = bench.tvpemu(f"decode {case.decode} -o -")
        if "--kernels" in command and lacks_kernels(command):
            continue
        if case.gen:
            generate(bench, case.standard, case.gen)
        plain, cost = bench.costs(bench.tvpemu(f"decode {PLAIN} -o -"), command)
        ratio, most = cost.cpu_seconds / plain.cpu_seconds, case.most_times_plain
        row(
            case.name,
            f"{SECONDS / cost.cpu_seconds:.1f}",
            "" if case.decode == PLAIN else f"{ratio:.2f}",
            verdict(f"at most {most}", ratio <= most) if most else "",
            f"{cost.peak_mib:.1f}",
        )
        peaks.append(cost.peak_mib)
    row("All", "", "", verdict(f"under {MOST_MIB} MiB", max(peaks) < MOST_MIB), f"{max(peaks):.1f}")


def against_the_peer(bench: Bench) -> None:
    heading("Same .tbc", "tvpemu, frames a second", "ld-chroma-decoder -t 1", "Ratio", "Target")
    for standard in ("ntsc", "pal"):
        frames = generate(bench, standard, "--noise 45 -o a.tbc")
        command = bench.tvpemu("decode a.tbc -o -")
        if not bench.peer:
            (ours,) = bench.costs(command)
            row(standard.upper(), f"{frames / ours.cpu_seconds:.0f}", "not run: set PEER", "", "")
            continue
        ours, peer = bench.costs(command, bench.peer_decode(f"{standard}2d", "a.tbc", "-"))
        ratio = peer.cpu_seconds / ours.cpu_seconds
        row(
            standard.upper(),
            f"{frames / ours.cpu_seconds:.0f}",
            f"{frames / peer.cpu_seconds:.1f} ({standard}2d)",
            f"{ratio:.1f}",
            verdict(f"at least {LEAST_TIMES_PEER}", ratio >= LEAST_TIMES_PEER),
        )


def first_output(bench: Bench) -> None:
    command = bench.tvpemu(f"decode short.s16 --rate {RATE} -o -")
    first = statistics.median(seconds_to_first_byte(command) for _ in range(4 * bench.runs + 1))
    row("Start to first output, wall time", f"{first * 1e3:.1f} ms")


def steps(bench: Bench) -> None:
    clocks = 27_000_000 * SECONDS
    costs = bench.costs(
        [str(bench.build / "bench-step"), "short.s16", "40000000", str(clocks)],
        [str(bench.build / "bench-board-step"), f"short.s16 --rate {RATE} --loop", str(clocks)],
    )
    for name, cost in zip(("tvpemu_step", "tvpemu_board_step"), costs):
        millions = clocks / cost.cpu_seconds / 1e6
        row(f"`{name}`, all pins read", f"{millions:.0f} million calls a second")


def transfers(bench: Bench) -> None:
    driver = [str(bench.build / "bench-transfers"), f"/dev/i2c-{EXEC_BUS}", str(TRANSFERS)]
    (cost,) = bench.costs([*bench.tvpemu(f"exec --bus {EXEC_BUS} {PLAIN} --loop --"), *driver])
    for clock, seconds in (("CPU", cost.cpu_seconds), ("wall", cost.wall_seconds)):
        row(f"`exec` reads, {clock} time", f"{TRANSFERS / seconds:.0f} transfers a second")


def calls(bench: Bench) -> None:
    heading("Measure", "Result")
    bench.run(f"gen --standard pal --frames 8 --rate {RATE} -o short.s16")
    for measure in (first_output, steps, transfers):
        measure(bench)


def main() -> None:
    with bench_from_options(__doc__) as bench:
        generate(bench, "pal", f"--rate {RATE} -o plain.u8")
        for table in (decoding, against_the_peer, calls):
            table(bench)


if __name__ == "__main__":
    main()
