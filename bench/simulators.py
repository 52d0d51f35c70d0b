"""The CPU time of a clock in each HDL simulator, with the chip and with a bare clock."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from harness import Bench, bench_from_options, checked, heading, row

BENCHES = Path(__file__).resolve().parent / "hdl"
CLOCKS_PER_MS = 27000
FAST = "OPT_FAST=-O2 OPT_GLOBAL=-O2"

# The core as the top module, which needs none of Verilator's timing.
CORE_MAIN = """
#include "Vtvpemu_core.h"
int main(int argc, char **argv) {
    Verilated::commandArgs(argc, argv);
    Vtvpemu_core core;
    core.resetb = core.pdn = core.scl_in = core.sda_in = 1;
    for (long edge = 0; edge < %d; edge++) {
        core.clk = edge & 1;
        core.eval();
    }
    core.final();
}
"""

# Each builds a bench of this many milliseconds, with the chip or bare, and gives its command.
Simulator = Callable[[Path, int, bool], list[str]]


def modules(prefix: Path, pattern: str) -> list[str]:
    return sorted(str(path) for path in (prefix / "share/tvpemu/hdl").glob(pattern))


def linker_flags(prefix: Path) -> list[str]:
    return ["-LDFLAGS", f"-L{prefix}/lib -Wl,-rpath,{prefix}/lib -ltvpemu-hdl"]


def verilator(make_flags: str, prefix: Path, ms: int, bare: bool) -> list[str]:
    folder = f"verilator-{len(make_flags)}-{bare}"
    checked(
        ["verilator", "--binary", "-Wno-PINMISSING", "--top-module", "speed", f"-GMS={ms}"]
        + ["--Mdir", folder, *linker_flags(prefix)]
        + (["-MAKEFLAGS", make_flags] if make_flags else [])
        + (["-DBARE"] if bare else [])
        + [*modules(prefix, "*.sv"), str(BENCHES / "speed.v")]
    )
    return [f"{folder}/Vspeed"]


def icarus(prefix: Path, ms: int, bare: bool) -> list[str]:
    checked(
        ["iverilog", "-s", "speed", f"-Pspeed.MS={ms}", "-o", f"{bare}.vvp"]
        + (["-DBARE"] if bare else [])
        + [str(BENCHES / "speed.v"), *modules(prefix, "verilog/*.v")]
    )
    return ["vvp", "-n", "-M", f"{prefix}/lib/tvpemu", "-m", "tvpemu", f"{bare}.vvp"]


def ghdl(prefix: Path, ms: int, bare: bool) -> list[str]:
    checked(["ghdl", "-a", "--std=08", *modules(prefix, "vhdl/*.vhd"), str(BENCHES / "speed.vhd")])
    run = ["ghdl", "-r", "--std=08", "speed", f"-gMS={ms}", f"-gBARE={bare}"]
    return ["env", f"LD_LIBRARY_PATH={prefix}/lib", *run]


def measure(bench: Bench, name: str, simulator: Simulator, ms: int) -> None:
    prefix = bench.build / "hdl/prefix"
    commands = [simulator(prefix, ms, bare) for bare in (False, True)]
    seconds = [cost.cpu_seconds for cost in bench.costs(*commands)]
    whole_ns, bare_ns = (each * 1e9 / (ms * CLOCKS_PER_MS) for each in seconds)
    row(
        name,
        f"{seconds[0] * 1000 / ms:.1f}",
        f"{whole_ns:.0f}",
        f"{bare_ns:.0f}",
        f"{whole_ns - bare_ns:.0f}",
    )


def measure_core(bench: Bench, ms: int) -> None:
    prefix = bench.build / "hdl/prefix"
    Path("main.cpp").write_text(CORE_MAIN % (2 * ms * CLOCKS_PER_MS))
    checked(
        ["verilator", "--cc", "--exe", "--build", "-MAKEFLAGS", FAST, *linker_flags(prefix)]
        + [*modules(prefix, "tvpemu_core.sv"), "main.cpp"]
    )
    options = "TVPEMU_OPTIONS=--gen '--standard pal' --set 03=09"
    seconds = bench.costs(["env", options, "obj_dir/Vtvpemu_core"])[0].cpu_seconds
    whole_ns = seconds * 1e9 / (ms * CLOCKS_PER_MS)
    name = "Verilator, -O2, `tvpemu_core` clocked from C++"
    row(name, f"{seconds * 1000 / ms:.1f}", f"{whole_ns:.0f}", "", "")


def main() -> None:
    with bench_from_options(__doc__) as bench:
        heading("Simulator", "CPU seconds for 1 s", "ns a clock", "Bare clock", "Ours")
        measure_core(bench, 700)
        measure(bench, "Verilator, -O2", partial(verilator, FAST), 700)
        measure(bench, "Verilator, its default -Os", partial(verilator, ""), 700)
        measure(bench, "Icarus Verilog", icarus, 100)
        measure(bench, "GHDL", ghdl, 100)


if __name__ == "__main__":
    main()
