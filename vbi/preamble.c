#include "vbi/preamble.h"

enum {
    SEARCH_CLOCKS = 144, /* 5.3 us */
    MIN_HEIGHT = VBI_WHITE_HEIGHT / 10,
};

/* The mean levels under the ones and the zeros of a pattern, for each start tried. */
typedef struct {
    int16_t ones[SEARCH_CLOCKS + VBI_VECTOR_SLACK];
    int16_t zeros[SEARCH_CLOCKS + VBI_VECTOR_SLACK];
} correlation;

/* Where each chip of one level starts, in clocks. */
typedef struct {
    int16_t start[64];
    int count;
} chip_list;

static void list_if(chip_list *chips, uint64_t wanted, int32_t start)
{
    chips->start[chips->count] = (int16_t)start;
    chips->count += (int)(wanted & 1);
}

/* False if the pattern would run off the line. */
static bool correlate(const vbi_waveform *wave, vbi_pattern pattern, int32_t chip_q16,
                      int32_t first_clock, correlation *result)
{
    const vbi_window window = vbi_window_of(chip_q16, 256);
    int32_t start_q16 = (first_clock << 16) + chip_q16 / 2 - (window.clocks << 15) + 0x8000;
    const int32_t first = start_q16 >> 16;
    int32_t last = first;
    chip_list ones = {0};
    chip_list zeros = {0};
    for (; pattern.ones | pattern.zeros; pattern.ones >>= 1, pattern.zeros >>= 1) {
        last = start_q16 >> 16;
        list_if(&ones, pattern.ones, last - first);
        list_if(&zeros, pattern.zeros, last - first);
        start_q16 += chip_q16;
    }
    if (!ones.count || !zeros.count || first < 0 ||
        last + window.clocks + SEARCH_CLOCKS > wave->clocks) {
        return false;
    }
    int16_t chips[VBI_MAX_LINE_CLOCKS + 2 * VBI_VECTOR_SLACK];
    vbi_waveform_smooth(wave, window, first, last - first + SEARCH_CLOCKS, chips);
    wave->kernels->average(chips, ones.start, ones.count, SEARCH_CLOCKS, result->ones);
    wave->kernels->average(chips, zeros.start, zeros.count, SEARCH_CLOCKS, result->zeros);
    return true;
}

/* The height of the ones above the zeros. */
static int32_t score(const correlation *match, int32_t at)
{
    return match->ones[at] - match->zeros[at];
}

static int32_t best_between(const correlation *match, int32_t first, int32_t end)
{
    int32_t best = first;
    int32_t best_score = score(match, first);
    for (int32_t at = first + 1; at < end && at < SEARCH_CLOCKS; at++) {
        if (score(match, at) > best_score) {
            best = at;
            best_score = score(match, at);
        }
    }
    return best;
}

/* The same over every start, in loops that compilers vectorise. */
static int32_t best_of_all(const correlation *match)
{
    int16_t best_score = INT16_MIN;
    int16_t best = SEARCH_CLOCKS;
    for (int at = 0; at < SEARCH_CLOCKS; at++) {
        const int16_t here = (int16_t)score(match, at);
        best_score = (int16_t)(here > best_score ? here : best_score);
    }
    for (int16_t at = 0; at < (int16_t)SEARCH_CLOCKS; at++) {
        const int16_t found =
            (int16_t)((int16_t)score(match, at) == best_score ? at : SEARCH_CLOCKS);
        best = (int16_t)(found < best ? found : best);
    }
    return best;
}

/* The first peak that is at least half as good as the best. */
static int32_t first_peak(const correlation *match, int32_t best, int32_t symbol_clocks)
{
    int32_t at = 0;
    while (at < best && 2 * score(match, at) < score(match, best)) {
        at++;
    }
    return best_between(match, at, at + symbol_clocks);
}

/* The top of the parabola through a peak and its neighbours. */
static int32_t peak_q16(const correlation *match, int32_t at)
{
    if (at == 0 || at == SEARCH_CLOCKS - 1) {
        return at << 16;
    }
    const int64_t rise = score(match, at) - score(match, at - 1);
    const int64_t fall = score(match, at) - score(match, at + 1);
    if (rise <= 0 || fall < 0) {
        return at << 16;
    }
    return (at << 16) + (int32_t)((rise - fall) * 0x8000 / (rise + fall));
}

static vbi_pattern framing_in_chips(const vbi_service *service, unsigned first_chip)
{
    const unsigned chips = service->family->symbol_chips;
    vbi_pattern pattern = {0};
    uint64_t symbol = ((UINT64_C(1) << chips) - 1) << first_chip;
    for (vbi_pattern rest = service->framing; rest.ones | rest.zeros; symbol <<= chips) {
        pattern.ones |= rest.ones & 1 ? symbol : 0;
        pattern.zeros |= rest.zeros & 1 ? symbol : 0;
        rest = (vbi_pattern){rest.ones >> 1, rest.zeros >> 1};
    }
    return pattern;
}

static bool run_in_matches(const vbi_service *service, const vbi_waveform *wave,
                           const vbi_preamble *found)
{
    const int32_t chip_q16 = (int32_t)service->chip_q16;
    const vbi_window window = vbi_window_of(chip_q16, service->family->window_q8);
    int32_t centre_q16 = found->start_q16 + chip_q16 / 2;
    unsigned errors = 0;
    for (vbi_pattern rest = service->run_in; rest.ones | rest.zeros; centre_q16 += chip_q16) {
        if (!vbi_waveform_holds(wave, window, centre_q16)) {
            return false;
        }
        const bool high = vbi_waveform_mean(wave, window, centre_q16) > found->threshold;
        errors += (unsigned)((high ? rest.zeros : rest.ones) & 1);
        rest = (vbi_pattern){rest.ones >> 1, rest.zeros >> 1};
    }
    return errors <= service->family->run_in_errors;
}

/* Moves the symbols, by up to three quarters of one, to where the framing code alone fits best. */
static void retime(const vbi_service *service, const vbi_waveform *wave, vbi_preamble *found)
{
    const int32_t chip_q16 = (int32_t)service->chip_q16;
    const int32_t wanted = (chip_q16 * service->family->symbol_chips * 3 / 4) >> 16;
    const int32_t reach = wanted < SEARCH_CLOCKS / 2 ? wanted : SEARCH_CLOCKS / 2;
    const int32_t first_clock = (found->symbols_q16 >> 16) - reach;
    correlation match;
    if (correlate(wave, framing_in_chips(service, 0), chip_q16, first_clock, &match)) {
        found->symbols_q16 = (first_clock + best_between(&match, 0, 2 * reach)) << 16;
    }
}

bool vbi_find_preamble(const vbi_service *service, const vbi_waveform *wave, vbi_preamble *found)
{
    const vbi_family *family = service->family;
    const int32_t chip_q16 = (int32_t)service->chip_q16;
    vbi_pattern pattern = framing_in_chips(service, family->first_symbol_chip);
    pattern.ones |= service->run_in.ones;
    pattern.zeros |= service->run_in.zeros;
    correlation match;
    if (!correlate(wave, pattern, chip_q16, family->earliest_clock, &match)) {
        return false;
    }
    int32_t at = best_of_all(&match);
    if (family->weak_framing) {
        at = first_peak(&match, at, chip_q16 * family->symbol_chips >> 16);
    }
    const int32_t high = match.ones[at];
    const int32_t low = match.zeros[at];
    found->start_q16 = (family->earliest_clock << 16) + peak_q16(&match, at);
    found->symbols_q16 = found->start_q16 + family->first_symbol_chip * chip_q16;
    found->threshold = (high + low) / 2;
    found->height = high - low;
    if (found->height < MIN_HEIGHT || !run_in_matches(service, wave, found)) {
        return false;
    }
    if (family->loose_run_in) {
        retime(service, wave, found);
    }
    return true;
}
