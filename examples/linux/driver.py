#!/usr/bin/python3
"""A user-space driver for a TVP5150AM1 on /dev/i2c-N: driver.py [N], with 1 as the default.

It knows nothing of the emulator.
"""

import sys
import time

from smbus2 import SMBus

DECODER = 0x5C
MISC_CONTROLS, DEVICE_ID, STATUS_1, STATUS_5 = 0x03, 0x80, 0x88, 0x8C
ALL_LOCKS = 0x0E
STANDARDS = {1: "NTSC", 3: "PAL", 5: "PAL-M", 7: "PAL-N", 9: "NTSC 4.43", 11: "SECAM"}


def main() -> int:
    with SMBus(int(sys.argv[1]) if len(sys.argv) > 1 else 1) as bus:
        print("TVP" + bytes(bus.read_i2c_block_data(DECODER, DEVICE_ID, 2)).hex())
        time.sleep(0.3)
        if bus.read_byte_data(DECODER, STATUS_1) & ALL_LOCKS != ALL_LOCKS:
            print("no lock")
            return 1
        print("locked to", STANDARDS[bus.read_byte_data(DECODER, STATUS_5) & 0x0F])
        bus.write_byte_data(DECODER, MISC_CONTROLS, 0x09)
        time.sleep(0.2)
    return 0


if __name__ == "__main__":
    sys.exit(main())
