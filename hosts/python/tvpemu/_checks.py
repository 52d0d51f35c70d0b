"""ctypes cuts numbers and strings short in silence, so every argument passes through these."""

import math
import operator
import os
from typing import Iterable, SupportsIndex

Word = str | os.PathLike[str]

LONGEST_NS = 2**62


def integer(value: SupportsIndex, what: str, most: int, least: int = 0) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{what} must be an integer, not {type(value).__name__}") from None
    if not least <= number <= most:
        raise ValueError(f"{what} must be from {least} to {most}, not {number}")
    return number


def octets(values: SupportsIndex | Iterable[SupportsIndex]) -> bytes:
    items = values if isinstance(values, Iterable) else [values]
    return bytes(integer(item, "a byte", 0xFF) for item in items)


def word(value: Word, what: str) -> bytes:
    if not isinstance(value, (str, os.PathLike)):
        raise TypeError(f"{what} must be a string or a path, not {type(value).__name__}")
    encoded = os.fsencode(value)
    if b"\0" in encoded:
        raise ValueError(f"{what} must not hold a NUL")
    return encoded


def optional_word(value: Word | None, what: str) -> bytes | None:
    return None if value is None else word(value, what)


def duration_ns(s: float = 0, ms: float = 0, us: float = 0, ns: float = 0) -> int:
    if not all(math.isfinite(part) and part >= 0 for part in (s, ms, us, ns)):
        raise ValueError("a time must be finite, and not negative")
    return integer(round(s * 10**9 + ms * 10**6 + us * 10**3 + ns), "a time in ns", LONGEST_NS)
