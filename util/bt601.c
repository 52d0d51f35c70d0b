#include "util/bt601.h"

enum { BLACK_Y = 16, ZERO_C = 128 };

static uint8_t to_byte(int32_t value_q19)
{
    const int32_t rounded = value_q19 + (1 << 18);
    return (uint8_t)(rounded < 0 ? 0 : rounded >= 255 << 19 ? 255 : rounded >> 19);
}

void bt601_row_to_rgb(const uint16_t *row, unsigned width, unsigned bits, uint8_t *rgb)
{
    /* BT.601 in Q16: 255/219, and 255/224 times 1.402, 0.344136, 0.714136 and 1.772. */
    enum { Y_GAIN = 76309, CR_R = 104597, CB_G = 25675, CR_G = 53279, CB_B = 132201 };
    const unsigned up = 10 - bits;
    for (unsigned x = 0; x < width; x++, rgb += 3) {
        /* Chroma lies on the even pixels. These three are 8-bit codes in Q3. */
        const uint16_t *left = row + 2 * (x & ~1U);
        const uint16_t *right = x & 1 && x + 1 < width ? left + 4 : left;
        const int32_t y = (row[2 * x + 1] << (up + 1)) - 8 * BLACK_Y;
        const int32_t cb = ((left[0] + right[0]) << up) - 8 * ZERO_C;
        const int32_t cr = ((left[2] + right[2]) << up) - 8 * ZERO_C;
        rgb[0] = to_byte(Y_GAIN * y + CR_R * cr);
        rgb[1] = to_byte(Y_GAIN * y - CB_G * cb - CR_G * cr);
        rgb[2] = to_byte(Y_GAIN * y + CB_B * cb);
    }
}
