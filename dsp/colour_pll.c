#include "dsp/colour_pll.h"

#include "dsp/tracking.h"

enum {
    SETTLE_BURSTS = 8,
    /* Strays that mean a jump: one more than the longest Macrovision colour stripe. If the jump
     * reverses the PAL switch, every other burst may still fit. */
    FIVE_IN_A_ROW = 0x1F,
    FIVE_ALTERNATE = 0x155,
    FAINT_DIVISOR = 3,  /* a burst under this part of the last field's is a dropout */
    STRIPE_DIVISOR = 4, /* one that starts reversed by this part of it is a colour stripe */
    GOOD_DEGREES = 45,  /* within this of its place, a burst counts towards lock */
    STRAY_DEGREES = 60, /* beyond this, the loop ignores it */
    GOOD_PER_BAD = 2,   /* a field needs more than this many good bursts for each of the rest */
    SURE_IDENT = 6,
    FIRST_MEMORY = 8,
    MOST_STEP = 1 << 21, /* 13 kHz */
};

void dsp_colour_pll_advance(dsp_colour_pll *pll, dsp_colour_system colour, uint64_t ticks)
{
    const uint32_t turn = dsp_turn(pll->step, ticks);
    pll->offset += turn;
    pll->last_angle += turn;
    pll->inverted = colour != DSP_COLOUR_NTSC && !pll->inverted;
}

static void start_settling(dsp_colour_pll *pll)
{
    pll->state = DSP_BURST_SETTLING;
    pll->settling_bursts = 1;
}

/* After each burst that was there to be used. */
static void next_state(dsp_colour_pll *pll)
{
    if (pll->state == DSP_BURST_LOST) {
        start_settling(pll);
    } else if (pll->state == DSP_BURST_SETTLING && ++pll->settling_bursts > SETTLE_BURSTS) {
        pll->state = DSP_BURST_TRACKING;
    }
}

/* A flywheel: it takes several contrary lines to reverse a switch that has been right. */
static void identify(dsp_colour_pll *pll, bool inverted)
{
    if (pll->state == DSP_BURST_SETTLING && pll->settling_bursts == 1) {
        pll->ident = 0;
    }
    if (inverted == pll->inverted) {
        pll->ident = (uint8_t)dsp_min(pll->ident + 1, SURE_IDENT);
    } else if (pll->ident > 0) {
        pll->ident--;
    } else {
        pll->inverted = inverted;
        start_settling(pll);
    }
}

/* Too many stray bursts mean that the source has jumped, and the phase must be found afresh. */
static void note_stray(dsp_colour_pll *pll)
{
    pll->strays |= 1;
    if ((pll->strays & FIVE_IN_A_ROW) == FIVE_IN_A_ROW ||
        (pll->strays & FIVE_ALTERNATE) == FIVE_ALTERNATE) {
        pll->state = DSP_BURST_LOST;
    }
}

static void correct(dsp_colour_pll *pll, int32_t error, int memory, int line_clocks)
{
    if (pll->state == DSP_BURST_SETTLING) {
        pll->offset += (uint32_t)(error / pll->settling_bursts);
        return;
    }
    if (dsp_abs(error) > DSP_DEGREES(STRAY_DEGREES)) {
        note_stray(pll);
        return;
    }
    pll->memory = (uint8_t)dsp_limit(pll->memory + 1, FIRST_MEMORY, memory);
    pll->offset += (uint32_t)dsp_phase_correction(error, pll->memory);
    pll->step = (int32_t)dsp_limit(
        pll->step + dsp_slope_correction(error, pll->memory) / line_clocks, -MOST_STEP, MOST_STEP);
}

/* Where the loop has this line's burst: on -U, and for PAL 45 degrees towards the switched V. */
static uint32_t expected_angle(const dsp_colour_pll *pll, dsp_colour_system colour)
{
    const uint32_t pal = pll->inverted ? DSP_DEGREES(225) : DSP_DEGREES(135);
    return pll->offset + (colour == DSP_COLOUR_PAL ? pal : DSP_DEGREES(180));
}

static int32_t along(dsp_complex burst, uint32_t angle)
{
    return (int32_t)dsp_shift(
        (int64_t)burst.re * dsp_cosine_q15(angle) + (int64_t)burst.im * dsp_sine_q15(angle), 15);
}

static void follow_phase(dsp_colour_pll *pll, const dsp_standard_info *standard, dsp_complex burst,
                         uint32_t angle, int memory)
{
    if (standard->colour == DSP_COLOUR_PAL && pll->state != DSP_BURST_LOST) {
        identify(pll, (int32_t)(angle - pll->last_angle) > 0);
    }
    pll->last_angle = angle;
    const uint32_t expected = expected_angle(pll, standard->colour);
    const int32_t error = (int32_t)(angle - expected);
    pll->sums.good += dsp_abs(error) < DSP_DEGREES(GOOD_DEGREES);
    if (pll->state == DSP_BURST_TRACKING) {
        /* Only the part in phase: noise would add to the whole. */
        pll->sums.amplitude += along(burst, expected);
        pll->sums.measured++;
    }
    if (memory != DSP_BURST_HELD && pll->state != DSP_BURST_LOST) {
        correct(pll, error, memory, standard->raster->line_clocks);
    }
}

/* SECAM has no phase to follow. The lower of its two rest frequencies marks a Db line. */
static void follow_lines(dsp_colour_pll *pll, const dsp_burst burst[2], int32_t amplitude)
{
    if (pll->state == DSP_BURST_LOST) {
        return;
    }
    const bool tracking = pll->state == DSP_BURST_TRACKING;
    const bool blue = burst[0].rise < burst[1].rise;
    identify(pll, blue);
    pll->sums.good += tracking && blue == pll->inverted;
    pll->sums.amplitude += amplitude;
    pll->sums.measured++;
}

static bool is_striped(const dsp_colour_pll *pll, dsp_colour_system colour, const dsp_burst *burst)
{
    return pll->state == DSP_BURST_TRACKING && colour != DSP_COLOUR_SECAM &&
           along(burst->early, expected_angle(pll, colour)) < -pll->amplitude / STRIPE_DIVISOR;
}

/* A loop that is tracking coasts over a burst that it cannot use. One that is not starts again. */
static void pass_over(dsp_colour_pll *pll, dsp_colour_system colour)
{
    pll->last_angle = expected_angle(pll, colour);
    if (pll->state == DSP_BURST_SETTLING) {
        pll->state = DSP_BURST_LOST;
    }
    note_stray(pll);
}

void dsp_colour_pll_update(dsp_colour_pll *pll, const dsp_standard_info *standard,
                           const dsp_burst burst[2], int memory)
{
    const uint32_t angle = dsp_angle(burst->whole.re, burst->whole.im);
    const int32_t amplitude = along(burst->whole, angle);
    pll->striped = is_striped(pll, standard->colour, burst);
    pll->sums.lines++;
    pll->strays = pll->state == DSP_BURST_TRACKING ? (uint16_t)(pll->strays << 1) : 0;
    if (pll->striped || FAINT_DIVISOR * amplitude < pll->amplitude) {
        pass_over(pll, standard->colour);
        return;
    }
    if (standard->colour == DSP_COLOUR_SECAM) {
        follow_lines(pll, burst, amplitude);
    } else {
        follow_phase(pll, standard, burst->whole, angle, memory);
    }
    pll->strays = memory == DSP_BURST_HELD ? 0 : pll->strays;
    next_state(pll);
}

bool dsp_colour_pll_end_field(dsp_colour_pll *pll)
{
    const dsp_colour_sums sums = pll->sums;
    const int32_t bad = sums.lines - sums.good;
    const bool kept_up = sums.good > GOOD_PER_BAD * bad && sums.amplitude > 0;
    pll->amplitude = kept_up ? (int32_t)(sums.amplitude / sums.measured) : 0;
    pll->sums = (dsp_colour_sums){0};
    return kept_up;
}

void dsp_colour_pll_retune(dsp_colour_pll *pll, uint32_t drift, int32_t likely_step,
                           int64_t period_ticks)
{
    const int32_t excess = (int32_t)(drift - dsp_turn(likely_step, 2 * (uint64_t)period_ticks));
    pll->step =
        likely_step + (int32_t)((int64_t)excess * DSP_NOMINAL_CLOCK_TICKS / (2 * period_ticks));
    pll->memory = 0;
    pll->state = DSP_BURST_LOST;
}
