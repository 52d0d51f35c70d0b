/* NTSC and PAL: U sin(wt) + V cos(wt), with a burst on the -U axis or 45 degrees to each side. */
#include "board/signals/gen/encoder/chroma.h"
#include "board/signals/gen/grid/exact_math.h"

/* SMPTE 170M annex A: U = 0.492111 (B - Y) and V = 0.877283 (R - Y). */
#define U_PER_PB (0.492111 * 1.772)
#define V_PER_PR (0.877283 * 1.402)
#define BURST_RISE_US 0.3

enum { BURST_END = GRID_LEAD + 9 * 27 };

/* Macrovision's colour stripes: two lines in every 17 of the picture, or four in every 21. */
static bool is_striped(const chroma_line *in)
{
    const conditions *now = in->now;
    double type = now->value[now->on[GEN_COLOUR_STRIPES] ? GEN_COLOUR_STRIPES : GEN_MACROVISION];
    unsigned field_row = in->line->row / 2;
    if (type < 2 || !in->line->picture) {
        return false;
    }
    return type == 2 ? field_row % 17 >= 17 - 2 : field_row % 21 >= 21 - 4;
}

static void add_burst(const chroma_line *in, double phase_turns, float *out)
{
    const tv_standard *standard = in->standard;
    double cycle_us = 1e6 * standard->subcarrier_hz[1] / standard->subcarrier_hz[0];
    double start_us = standard->burst_start_us;
    double peak = standard->burst_height / 2 * in->now->value[GEN_BURST_LEVEL] *
                  in->now->value[GEN_CHROMA_LEVEL];

    float envelope[BURST_END] = {0};
    grid_add_pulse(envelope, start_us, start_us + standard->burst_cycles * cycle_us, BURST_RISE_US,
                   peak);
    if (is_striped(in)) {
        grid_add_pulse(envelope, start_us, start_us + (standard->burst_cycles + 1) / 2 * cycle_us,
                       BURST_RISE_US, -2 * peak);
    }

    double degrees = standard->colour == COLOUR_NTSC ? 180 : in->line->v_inverted ? 225 : 135;
    uint32_t phase = exact_phase(phase_turns + degrees / 360);
    uint32_t step = exact_phase(in->step_turns);
    for (unsigned i = 0; i < BURST_END; i++, phase += step) {
        out[i] += envelope[i] * *sine_at(in->sines, phase);
    }
}

static void add_picture(const chroma_line *in, double phase_turns, float *restrict out)
{
    double gain = in->picture_height * in->now->value[GEN_CHROMA_LEVEL];
    float u_gain = (float)(gain * U_PER_PB);
    float v_gain = (float)(gain * (in->line->v_inverted ? -V_PER_PR : V_PER_PR));
    uint32_t phase = exact_phase(phase_turns);
    uint32_t step = exact_phase(in->step_turns);

    float sines[GRID_LINE], cosines[GRID_LINE];
    for (unsigned i = 0; i < GRID_LINE; i++, phase += step) {
        const float *sine = sine_at(in->sines, phase);
        sines[i] = sine[0];
        cosines[i] = sine[SINE_STEPS / 4];
    }
    for (unsigned i = 0; i < GRID_LINE; i++) {
        out[i] += in->gate[i] *
                  (u_gain * in->row->pb[i] * sines[i] + v_gain * in->row->pr[i] * cosines[i]);
    }
}

void chroma_add_quadrature(const chroma_line *in, float *out)
{
    double phase_turns = in->phase_turns + in->now->value[GEN_SCH_PHASE] / 360;
    if (in->line->burst) {
        add_burst(in, phase_turns, out);
    }
    if (in->row) {
        add_picture(in, phase_turns, out);
    }
}
