#include "vbi/validate.h"

enum {
    BITS_PER_VIOLATION = 7,
    GUARD_CLOCKS = 27,      /* the blanking wanted beside the data, and how far from it */
    FLAWLESS_ERROR_Q8 = 14, /* see max_error_q8 */
};

static bool framing_matches(vbi_pattern rest, const vbi_symbols *line)
{
    for (int32_t i = 0; rest.ones | rest.zeros; i++) {
        if (i == line->count || ((vbi_is_high(line, i) ? rest.zeros : rest.ones) & 1)) {
            return false;
        }
        rest = (vbi_pattern){rest.ones >> 1, rest.zeros >> 1};
    }
    return true;
}

/* Picture, or data at another rate, can pass for a preamble, but does not keep to two levels that
 * change only between symbols. */
static bool has_two_levels(const vbi_symbols *line, int32_t max_error_q8)
{
    const int64_t limit = (line->high - line->low) * max_error_q8 >> 8;
    return line->fit.error_power <= 2 * limit * limit * (line->count - 1);
}

/* At the wrong rate the clock drifts through the symbols, and finds their edges nearly as far from
 * the threshold as their centres. */
static bool keeps_time(const vbi_symbols *line)
{
    return 4 * line->fit.edge_distance <= line->fit.swing;
}

/* A sine at half the symbol rate has 1 0 wherever it is wanted. */
static bool is_tone(const vbi_symbols *line)
{
    int32_t i = 1;
    while (i < line->count && vbi_is_high(line, i) != vbi_is_high(line, i - 1)) {
        i++;
    }
    return i == line->count;
}

/* Noise spoils the odd bit; other data spoils about half. */
static bool is_biphase(const vbi_symbols *line, int32_t first)
{
    int32_t violations = 0;
    for (int32_t i = first; i + 2 < line->count; i += 2) {
        violations += vbi_is_high(line, i) == vbi_is_high(line, i + 1);
    }
    return violations * 2 * BITS_PER_VIOLATION <= line->count - first;
}

static bool is_blank_at(const vbi_waveform *wave, const vbi_symbols *line, int32_t centre_q16)
{
    const vbi_window window = vbi_window_of(GUARD_CLOCKS << 16, 256);
    return !vbi_waveform_holds(wave, window, centre_q16) ||
           vbi_waveform_mean(wave, window, centre_q16) < line->low + (line->high - line->low) / 4;
}

static bool crc_holds(const vbi_family *family, const vbi_symbols *line)
{
    unsigned remainder = family->crc_preset;
    for (int32_t i = family->data_symbol; i < line->count; i++) {
        const bool feedback = (remainder & 1) != vbi_is_high(line, i);
        remainder = remainder >> 1 ^ (feedback ? family->crc_taps : 0U);
    }
    return remainder == 0;
}

/* With only 1 0 for framing, more is asked. The CRC is the host's to check, so a line with a wrong
 * one is still delivered if its waveform leaves no doubt. */
static bool passes_without_framing(const vbi_family *family, const vbi_waveform *wave,
                                   const vbi_symbols *line)
{
    return is_blank_at(wave, line, line->end_q16 + (GUARD_CLOCKS << 16)) &&
           (crc_holds(family, line) || (!is_tone(line) && has_two_levels(line, FLAWLESS_ERROR_Q8)));
}

bool vbi_is_data(const vbi_service *service, const vbi_waveform *wave, const vbi_symbols *line)
{
    const vbi_family *family = service->family;
    const bool biphase =
        family->modulation == VBI_BIPHASE_LSB || family->modulation == VBI_BIPHASE_MSB;
    return framing_matches(service->framing, line) && has_two_levels(line, family->max_error_q8) &&
           keeps_time(line) && (!biphase || is_biphase(line, family->data_symbol)) &&
           (!family->blank_before ||
            is_blank_at(wave, line, line->start_q16 - (GUARD_CLOCKS << 16))) &&
           (!family->weak_framing || passes_without_framing(family, wave, line));
}
