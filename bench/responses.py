"""Draws the filters, as measured at the TVP5150AM1's pins, over the points of TI's plots."""

import csv
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes

import pictures
from harness import Bench, bench_from_options

PLOT = Path("docs/images/responses.png").resolve()
TI_POINTS = Path("tests/dsp/ti_responses.csv").resolve()
NOTCHES = ("no notch", "notch 1", "notch 2", "notch 3")


@dataclass(frozen=True)
class Panel:
    name: str  # in TI_POINTS
    title: str
    pattern: str
    settings: list[str]  # for each of the register's choices
    labels: tuple[str, ...]
    top_mhz: float
    span_db: tuple[int, int]
    amplitude: int = 80


PANELS = [
    Panel(
        "chroma",
        "Chroma, WCF = 0 (1Bh)",
        "chroma-sine --signal svideo",
        [f"--set 1b=1{n}" for n in range(4)],
        NOTCHES,
        2.4,
        (-30, 3),
    ),
    Panel(
        "wideband",
        "Chroma, WCF = 1 (1Bh)",
        "chroma-sine --signal svideo",
        [f"--set 1b=1{4 + n}" for n in range(4)],
        NOTCHES,
        2.4,
        (-30, 3),
    ),
    Panel(
        "trap",
        "Trap, NTSC, WCF = 1 (0Eh)",
        "luma-sine",
        [f"--set 08=40 --set 0e=0{n}" for n in range(4)],
        NOTCHES,
        5.8,
        (-30, 3),
    ),
    Panel(
        "peaking",
        "Peaking (08h)",
        "luma-sine",
        [f"--set 08={4 * n:02x}" for n in range(4)],
        ("gain 0", "gain 0.5", "gain 1", "gain 2"),
        5.8,
        (-1, 8),
        amplitude=40,
    ),
]


def gain_db(bench: Bench, panel: Panel, mhz: float, settings: str) -> float:
    recipe = (
        f"--no-pedestal --pattern {panel.pattern} --colour 126,128,128"
        f" --amplitude {panel.amplitude} --frequency {mhz * 1e6:.0f}"
    )
    bench.run(f"decode --gen '{recipe}' --frames 4 {settings} -o sine.y4m")
    plane = pictures.last_frame("sine.y4m")[panel.pattern.startswith("chroma")]
    middle = plane[100:200, plane.shape[1] // 9 : -plane.shape[1] // 9]
    turns = mhz / 13.5 * pictures.WIDTH / plane.shape[1] * np.arange(middle.shape[1])
    window = np.hanning(middle.shape[1])
    level = middle - np.average(middle, axis=1, weights=window)[:, None]
    amplitude = 2 * abs(np.mean(level @ (window * np.exp(-2j * np.pi * turns)))) / window.sum()
    return float(20 * np.log10(max(amplitude, 0.1) / panel.amplitude))


def ti_points(name: str, choice: int) -> list[tuple[float, float]]:
    rows = csv.reader(TI_POINTS.read_text().splitlines())
    return [(float(r[1]), float(r[3])) for r in rows if r[0] == name and int(r[2]) == choice]


def draw(bench: Bench, panel: Panel, axes: Axes) -> None:
    mhz = np.linspace(0.1, panel.top_mhz, 47)
    for choice, (settings, label) in enumerate(zip(panel.settings, panel.labels)):
        (line,) = axes.plot(mhz, [gain_db(bench, panel, f, settings) for f in mhz], label=label)
        if points := ti_points(panel.name, choice):
            axes.plot(*zip(*points), "o", markersize=4, fillstyle="none", color=line.get_color())
    axes.set(title=panel.title, xlabel="MHz", ylabel="dB", ylim=panel.span_db)
    axes.grid(alpha=0.3)
    axes.legend(fontsize=8)


def main() -> None:
    figure, grid = pyplot.subplots(2, 2, figsize=(11, 7.5), layout="constrained")
    figure.suptitle("Lines: tvpemu, at the pins. Circles: TI's plots.")
    with bench_from_options(__doc__) as bench:
        for panel, axes in zip(PANELS, grid.flat):
            draw(bench, panel, axes)
    figure.savefig(PLOT, dpi=80)


if __name__ == "__main__":
    main()
