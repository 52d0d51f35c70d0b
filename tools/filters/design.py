#!/usr/bin/python3
"""Designs the filters that sample and measure the signal, and prints dsp/filter_tables.c.

Run it with `make tables`. The picture's filters are TI's, and stand in dsp/filters.c.
"""

from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

Q15, Q14 = 32768, 16384
SHORT_PAIRS = 4


def half_band() -> Floats:
    """The odd taps outwards."""
    offsets = np.arange(-15, 16)
    taps: Floats = (np.sinc(offsets / 2) * np.kaiser(len(offsets), 4.5))[16::2]
    return taps


def cubic_taps() -> Floats:
    """Least squares: exact for oversampled video, and still flat for 13.5 MHz files."""
    cycles, f = (
        grid.ravel() for grid in np.meshgrid(np.linspace(0, 0.42, 85), np.linspace(0, 1, 41))
    )
    weight = np.select([cycles <= 0.22, cycles <= 0.34], [30, 6], 1)
    turn = 2j * np.pi * cycles
    outwards = np.arange(SHORT_PAIRS)
    rise = np.exp(turn) - 1
    before = np.exp(np.outer(turn, -outwards)) - 1
    after = np.exp(np.outer(turn, outwards + 1)) - np.exp(turn)[:, None]
    bows, twists = after + before, after - before
    twists[:, 0] = rise
    basis = np.hstack([bows, twists * (2 * f - 1)[:, None]]) * (f * (1 - f) * weight)[:, None]
    wanted = (np.exp(turn * f) - 1 - f * rise) * weight
    taps: Floats = np.linalg.lstsq(
        np.vstack([basis.real, basis.imag]), np.hstack([wanted.real, wanted.imag]), rcond=None
    )[0]
    return taps.reshape(2, SHORT_PAIRS)


def long_interpolator(fraction: float) -> Floats:
    """For rates so low that the subcarrier is close to its own image."""
    distance = np.arange(-15, 17) - fraction
    taps: Floats = np.sinc(distance) * np.i0(5 * np.sqrt(1 - (distance / 16) ** 2))
    return taps


def whole(taps: Floats, total: int) -> list[int]:
    """Scales to `total` and rounds; the largest tap takes up the error, so DC gain is exact."""
    rounded = [round(tap) for tap in taps * total / taps.sum()]
    rounded[int(np.argmax(taps))] += total - sum(rounded)
    return rounded


def braces(items: Iterable[object]) -> str:
    return "{" + ", ".join(map(str, items)) + "}"


def phases(design: Callable[[float], Floats], count: int) -> str:
    return braces(braces(whole(design((p + 0.5) / count), Q14)) for p in range(count))


def hann(length: int) -> str:
    return braces(whole(np.sin(np.pi * (np.arange(length) + 0.5) / length) ** 2, Q14))


def main() -> None:
    tables = {
        "int16_t dsp_half_band[DSP_HALF_BAND_PAIRS]": braces(whole(half_band(), Q15 // 4)),
        "int16_t dsp_level_window[DSP_LEVEL_WINDOW]": hann(96),
        "int16_t dsp_burst_window[DSP_BURST_WINDOW]": hann(16),
        "dsp_cubic_taps dsp_short_interpolator": braces(
            braces(round(tap * Q15) for tap in row) for row in cubic_taps()
        ),
        "int16_t dsp_long_interpolator[DSP_LONG_PHASES][DSP_LONG_TAPS]": phases(
            long_interpolator, 128
        ),
    }
    print('/* Made by tools/filters/design.py: run `make tables`. */\n#include "dsp/filters.h"')
    for declaration, values in tables.items():
        print(f"\nconst {declaration} = {values};")


if __name__ == "__main__":
    main()
