"""Builds the wheel, with the two libraries inside it. `make wheel` runs this."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import setuptools
from setuptools.command.build_py import build_py
from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("TVPEMU_BUILD", "build")


class BuildWithLibraries(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        if "TVPEMU_BUILD" not in os.environ:
            subprocess.run(["make", "-C", ROOT, "lib", "board-lib"], check=True)
        folder = Path(self.build_lib, "tvpemu", "lib")
        folder.mkdir(exist_ok=True)
        for name in "libtvpemu.so.0", "libtvpemu-board.so.0":
            shutil.copy(BUILD / name, folder)


class WheelForAnyPython(bdist_wheel):  # type: ignore[misc]
    """The libraries tie it to a processor, and ctypes to no version of Python."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


class BinaryDistribution(setuptools.Distribution):  # type: ignore[misc]
    def has_ext_modules(self) -> bool:
        return True


(BUILD / "wheel").mkdir(parents=True, exist_ok=True)
setuptools.setup(
    version=re.findall(r'define TVPEMU_VERSION "(.*)"', (ROOT / "emu/tvpemu.h").read_text())[0],
    distclass=BinaryDistribution,
    cmdclass={"build_py": BuildWithLibraries, "bdist_wheel": WheelForAnyPython},
    options={"build": {"build_base": str(BUILD / "wheel")},
             "egg_info": {"egg_base": str(BUILD / "wheel")}},
)
