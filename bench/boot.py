"""How long `tvpemu linux` takes from its start to the first frame, with a warm cache."""

import statistics
import time
from pathlib import Path

from harness import Bench, bench_from_options, heading, row

CAPTURE = "v4l2-ctl --set-standard pal --stream-mmap --stream-count 1 --stream-to frame.uyvy\n"
EXAMPLE = Path(__file__).resolve().parents[1] / "examples/kernel/driver"
DRIVERS = {
    "tvp5150": "",
    "tvp514x": "--chip tvp5147m1",
    "the example, from source": f"--module '{EXAMPLE}'",
}


def seconds_to_frame(bench: Bench, options: str) -> float:
    """The whole command, so the frame is on the host by then."""
    start = time.perf_counter()
    bench.run(f"linux --gen '--standard pal' --script capture.sh {options}")
    elapsed = time.perf_counter() - start
    assert Path("frame.uyvy").stat().st_size == 720 * 576 * 2
    Path("frame.uyvy").unlink()
    return elapsed


with bench_from_options(__doc__) as bench:
    Path("capture.sh").write_text(CAPTURE)
    heading("Driver", "Seconds to the first frame")
    for driver, options in DRIVERS.items():
        seconds_to_frame(bench, options)
        times = [seconds_to_frame(bench, options) for _ in range(bench.runs)]
        row(driver, f"{statistics.median(times):.1f}")
