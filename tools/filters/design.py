#!/usr/bin/python3
"""Designs the filters that sample and measure the signal, and prints dsp/filter_tables.c.

Run it with `make tables`. The picture's filters are TI's, and stand in dsp/filters.c.
"""

from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

Q15, Q14 = 32768, 16384
SHORT_PAIRS, CUBIC_TERMS = 4, 4


def half_band() -> Floats:
    """The odd taps outwards."""
    offsets = np.arange(-15, 16)
    taps: Floats = (np.sinc(offsets / 2) * np.kaiser(len(offsets), 4.5))[16::2]
    return taps


def cubic_taps() -> Floats:
    """Least squares: exact for oversampled video, and still flat for 13.5 MHz files."""
    cycles, t = (
        grid.ravel() for grid in np.meshgrid(np.linspace(0, 0.42, 85), np.linspace(-1, 1, 41))
    )
    weight = np.select([cycles <= 0.22, cycles <= 0.34], [30, 6], 1)
    half_sample = np.pi * cycles
    spread = np.outer(half_sample, 2 * np.arange(SHORT_PAIRS) + 1)
    bends, slopes = 2 * (np.cos(spread) - np.cos(spread[:, :1])), 2j * np.sin(spread)
    basis = np.hstack([t[:, None] ** n * (slopes if n % 2 else bends) for n in range(CUBIC_TERMS)])
    basis *= weight[:, None]
    wanted = (np.exp(1j * half_sample * t) - np.cos(half_sample)) * weight
    taps: Floats = np.linalg.lstsq(
        np.vstack([basis.real, basis.imag]), np.hstack([wanted.real, wanted.imag]), rcond=None
    )[0]
    return taps.reshape(CUBIC_TERMS, SHORT_PAIRS)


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
        "int16_t dsp_cubic_taps[DSP_CUBIC_TERMS][DSP_SHORT_PAIRS]": braces(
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
