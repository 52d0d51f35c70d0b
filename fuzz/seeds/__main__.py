"""python3 fuzz/seeds FOLDER: writes each target's seeds to FOLDER/TARGET/, and its dictionary."""

import re
import sys
from pathlib import Path

import guest
import captures
import signals
import steps
import texts

DOCS = Path(__file__).resolve().parents[2] / "docs"

# Each target's seeds, and the manual's pages whose quoted words join its dictionary.
TARGETS: dict[str, tuple[list[bytes], list[str]]] = {
    "bt656": (signals.bt656(), []),
    "chip": (steps.chip(), []),
    "csv": (signals.csv(), ["inputs"]),
    "guest": (guest.guest(), ["scripts"]),
    "i2cdump": (texts.i2cdump(), []),
    "import": (captures.seeds(), ["real-board"]),
    "recipe": (texts.recipe(), ["gen", "vbi"]),
    "samples": (signals.samples(), ["inputs"]),
    "script": (texts.script(), ["scripts"]),
    "sidecar": (texts.sidecar(), ["inputs"]),
    "usb": (steps.usb(), []),
    "usbredir": (steps.usbredir(), []),
    "vector": (texts.vector(), ["scripts", "vectors"]),
}

AWKWARD = [
    *b"@rep\xff \xff\x00\x00\x80 \x00\xff\xff \xef\xbb\xbf \xff\xfe \xe2\x88\x92".split(b" "),
    *b"0 -1 1e308 1e-308 1e19 nan inf 65536 4294967296 18446744073709551615 1/0".split(),
]


def dictionary(pages: list[str]) -> str:
    words = set(AWKWARD)
    for page in pages:
        for quoted in re.findall(rb"`([^`\n]+)`", (DOCS / f"{page}.md").read_bytes()):
            words.update(re.findall(rb"[^\s|\\\[\]]{2,32}", quoted))
    escaped = ("".join(f"\\x{byte:02x}" for byte in word) for word in sorted(words))
    return "".join(f'"{word}"\n' for word in escaped)


def main(folder: Path) -> None:
    for name, (seeds, pages) in TARGETS.items():
        (folder / name).mkdir(parents=True)
        for number, seed in enumerate(seeds):
            (folder / name / f"{number:02}").write_bytes(seed)
        (folder / f"{name}.dict").write_text(dictionary(pages))


main(Path(sys.argv[1]))
