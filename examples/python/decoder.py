"""A small driver, written for a real bus. It knows nothing of the emulator."""

import time

from smbus2 import SMBus

ADDRESS = 0x5C
MISCELLANEOUS_CONTROLS, STATUS_1 = 0x03, 0x88
OUTPUTS_AND_CLOCK = 0x09
LOCKED = 0x0E  # colour, vertical and horizontal


def start(controls: int = OUTPUTS_AND_CLOCK) -> None:
    with SMBus(1) as bus:
        bus.write_byte_data(ADDRESS, MISCELLANEOUS_CONTROLS, controls)
        for _ in range(30):
            if bus.read_byte_data(ADDRESS, STATUS_1) & LOCKED == LOCKED:
                return
            time.sleep(0.01)
    raise TimeoutError("no video")
