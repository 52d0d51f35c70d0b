"""What the benchmarks share: their options, running commands, and printing tables."""

import argparse
import os
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Cost:
    cpu_seconds: float
    wall_seconds: float
    peak_mib: float


@dataclass(frozen=True)
class Bench:
    build: Path
    peer: Path | None
    runs: int

    def tvpemu(self, words: str) -> list[str]:
        return [str(self.build / "tvpemu"), *shlex.split(words)]

    def run(self, words: str) -> None:
        checked(self.tvpemu(words))

    def costs(self, *commands: Sequence[str]) -> list[Cost]:
        """The median of each whole process. They take turns, so that a drift affects all alike."""
        rounds = [[cost_once(command) for command in commands] for _ in range(self.runs)]
        return [
            Cost(
                statistics.median(cost.cpu_seconds for cost in costs),
                statistics.median(cost.wall_seconds for cost in costs),
                max(cost.peak_mib for cost in costs),
            )
            for costs in zip(*rounds)
        ]

    def peer_decode(self, mode: str, tbc: str, output: str) -> list[str]:
        return [str(self.peer), "-q", "-t", "1", "-f", mode, "-p", "y4m", tbc, output]


def checked(command: Sequence[str]) -> None:
    result = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    if result.returncode:
        sys.exit(f"{shlex.join(command)} failed:\n{result.stderr}")


def cost_once(command: Sequence[str]) -> Cost:
    """A child of Python starts with Python's own peak memory, so GNU time measures that."""
    timed = ["/usr/bin/time", "-f", "%M", "-o", "peak", *command]
    start = time.perf_counter()
    with open("errors", "w") as errors:
        child = subprocess.Popen(timed, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(child.pid, 0)
    elapsed = time.perf_counter() - start
    if status:
        sys.exit(f"{shlex.join(command)} failed:\n{Path('errors').read_text()}")
    return Cost(usage.ru_utime + usage.ru_stime, elapsed, int(Path("peak").read_text()) / 1024)


def seconds_to_first_byte(command: Sequence[str]) -> float:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
        assert child.stdout and os.read(child.stdout.fileno(), 1)
        elapsed = time.perf_counter() - start
        child.kill()
    return elapsed


def heading(*columns: str) -> None:
    print()
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


@contextmanager
def bench_from_options(description: str | None) -> Iterator[Bench]:
    """Works in a scratch folder inside the build folder."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--peer", type=Path, help="the path of ld-chroma-decoder")
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    if options.peer and not os.access(options.peer, os.X_OK):
        parser.error(f"{options.peer} is not a program; give the path of ld-chroma-decoder")
    bench = Bench(options.build.resolve(), options.peer and options.peer.resolve(), options.runs)
    with tempfile.TemporaryDirectory(dir=bench.build) as folder:
        os.chdir(folder)
        yield bench
