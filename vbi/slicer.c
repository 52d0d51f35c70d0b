#include "vbi/slicer.h"

#include "vbi/validate.h"

static unsigned bits_in_byte(const vbi_service *service, unsigned index)
{
    return index == 0                     ? service->family->first_byte_bits
           : index + 1U == service->bytes ? service->family->last_byte_bits
                                          : 8;
}

static int32_t symbol_count(const vbi_service *service)
{
    const unsigned last = service->bytes - 1U;
    const unsigned bits =
        bits_in_byte(service, 0) + (last > 0 ? 8 * (last - 1) + bits_in_byte(service, last) : 0);
    const vbi_modulation modulation = service->family->modulation;
    return (int32_t)(service->family->data_symbol + (modulation == VBI_NRZ ? bits
                                                     : modulation == VBI_NRZ_GROUPS
                                                         ? bits + 2U * service->bytes
                                                         : 2 * bits));
}

/* Some encoders end the line before the second half of its last bit. */
static bool biphase_bit(const vbi_symbols *line, int32_t index)
{
    return index + 2 == line->count ? vbi_is_high(line, index)
                                    : line->centre[index] > line->centre[index + 1];
}

static unsigned nrz_byte(const vbi_symbols *line, int32_t first)
{
    static const int16_t weights[8] = {1, 2, 4, 8, 16, 32, 64, 128};
    const int16_t threshold = (int16_t)line->threshold;
    int16_t byte = 0;
    for (int bit = 0; bit < 8; bit++) {
        byte = (int16_t)(byte | (-(line->centre[first + bit] > threshold) & weights[bit]));
    }
    return (unsigned)byte;
}

static bool unpack(const vbi_service *service, const vbi_symbols *line, uint8_t *data)
{
    const vbi_modulation modulation = service->family->modulation;
    int32_t at = service->family->data_symbol;
    for (unsigned index = 0; index < service->bytes; index++) {
        if (modulation == VBI_NRZ_GROUPS) {
            if (!vbi_is_high(line, at) || vbi_is_high(line, at + 1)) {
                return false;
            }
            at += 2;
        }
        const unsigned bits = bits_in_byte(service, index);
        unsigned byte = 0;
        if (modulation == VBI_NRZ || modulation == VBI_NRZ_GROUPS) {
            byte = nrz_byte(line, at) & ((1U << bits) - 1);
            at += (int32_t)bits;
        } else {
            for (unsigned bit = 0; bit < bits; bit++, at += 2) {
                byte |= (unsigned)biphase_bit(line, at)
                        << (modulation == VBI_BIPHASE_MSB ? 7 - bit : bit);
            }
        }
        data[index] = (uint8_t)byte;
    }
    return true;
}

bool vbi_slice(const vbi_kernels *kernels, const vbi_service *service, const int16_t *adc,
               unsigned clocks, vbi_sliced *sliced)
{
    vbi_waveform wave;
    vbi_preamble preamble;
    vbi_symbols line;
    vbi_waveform_load(&wave, kernels, adc, clocks);
    if (!vbi_find_preamble(service, &wave, &preamble) ||
        !vbi_sample_symbols(service, &wave, &preamble, symbol_count(service), &line) ||
        !vbi_is_data(service, &wave, &line)) {
        return false;
    }
    sliced->count = service->bytes;
    sliced->first_clock = (uint16_t)(line.start_q16 >> 16);
    sliced->last_clock = (uint16_t)(line.end_q16 >> 16);
    return unpack(service, &line, sliced->data);
}
