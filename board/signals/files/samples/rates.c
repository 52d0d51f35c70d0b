#include "board/signals/files/samples/rates.h"

#include <math.h>

double well_known_rate(double rate_hz, double tolerance)
{
    static const double NTSC_MHZ = 315.0 / 88;
    static const double PAL_MHZ = 4.43361875;
    const double known_mhz[] = {/* Multiples of a subcarrier, square pixels and BT.601. */
                                3 * NTSC_MHZ, 4 * NTSC_MHZ, 5 * NTSC_MHZ, 6 * NTSC_MHZ,
                                8 * NTSC_MHZ, 10 * NTSC_MHZ, 3 * PAL_MHZ, 4 * PAL_MHZ, 8 * PAL_MHZ,
                                135.0 / 11, 270.0 / 11, 14.75, 29.5, 13.5, 20.25, 27, 54, 108,
                                /* Radios, oscilloscopes and capture cards. */
                                8, 9, 10, 12, 12.5, 14, 15, 16, 18, 20, 24, 25, 28, 30, 30.72,
                                31.25, 32, 36, 40, 48, 50, 56, 60, 61.44, 62.5, 64, 65, 75, 80, 100,
                                120, 125, 150, 160, 200, 250};
    double best = 0;
    for (size_t i = 0; i < sizeof known_mhz / sizeof *known_mhz; i++) {
        const double distance = fabs(known_mhz[i] * 1e6 / rate_hz - 1);
        if (distance <= tolerance) {
            tolerance = distance;
            best = known_mhz[i] * 1e6;
        }
    }
    return best;
}
