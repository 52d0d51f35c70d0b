/* Reads the device ID again and again, as a driver that polls does. Run it under `tvpemu exec`.
 * Usage: transfers DEVICE COUNT */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>

enum { ADDRESS = 0x5C, DEVICE_ID = 0x80, ID_HIGH_BYTE = 0x51 };

int main(int argc, char **argv)
{
    const int bus = argc == 3 ? open(argv[1], O_RDWR) : -1;
    if (bus < 0) {
        fputs("usage: tvpemu exec --bus N -- transfers /dev/i2c-N COUNT\n", stderr);
        return EXIT_FAILURE;
    }
    for (long left = strtol(argv[2], NULL, 10); left > 0; left--) {
        uint8_t subaddress = DEVICE_ID;
        uint8_t value = 0;
        struct i2c_msg messages[] = {{ADDRESS, 0, 1, &subaddress}, {ADDRESS, I2C_M_RD, 1, &value}};
        struct i2c_rdwr_ioctl_data transfer = {messages, 2};
        if (ioctl(bus, I2C_RDWR, &transfer) < 0 || value != ID_HIGH_BYTE) {
            fputs("transfers: the chip did not give its ID\n", stderr);
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
