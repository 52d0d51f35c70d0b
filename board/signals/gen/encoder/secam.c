/* SECAM, from BT.470-6 table 2: D'R and D'B on alternate lines, pre-emphasised, limited, frequency
 * modulated, and then passed through the inverse of the decoder's bell. */
#include "board/signals/gen/encoder/chroma.h"
#include "board/signals/gen/grid/exact_math.h"

#define LOWEST_HZ 3900000.0F
#define HIGHEST_HZ 4756250.0F
#define PRE_EMPHASIS_HZ 85000.0
#define ENVELOPE_RISE_US 0.3

typedef struct {
    float rest_hz;
    float hz_per_unit; /* of Pr or Pb */
    float bottle_hz;   /* where the identification ramp is heading, and how long it takes */
    float bottle_us;
} secam_signal;

static const secam_signal red = {4406250, 280000 * -1.902F * 1.402F, 280000 * 1.25F, 15};
static const secam_signal blue = {4250000, 230000 * 1.505F * 1.772F, 230000 * -1.52F, 18};

/* Lines 7-15 and 320-328. */
static bool is_bottle_line(const raster_line *line)
{
    return line->half_lines >= 17 && line->half_lines <= 34;
}

static void draw_bottle(const chroma_line *in, const secam_signal *signal, float *deviation_hz)
{
    double start = GRID_LEAD + in->standard->scan->picture_start_us * GRID_PER_US;
    for (unsigned i = 0; i < GRID_LINE; i++) {
        float part = (float)((i - start) / GRID_PER_US) / signal->bottle_us;
        deviation_hz[i] = signal->bottle_hz * (part < 0 ? 0 : part > 1 ? 1 : part);
    }
}

/* (1 + jf/f1) / (1 + jf/3f1) is three times the signal less twice a low-pass at 3 f1. */
static void pre_emphasise(float *deviation_hz)
{
    const double warped = EXACT_PI * 3 * PRE_EMPHASIS_HZ / GEN_GRID_HZ;
    const float feed = (float)(warped / (1 + warped));
    const float keep = 1 - 2 * feed;
    /* The bias keeps the decay clear of subnormal numbers, which are slow. */
    float low = 0, last = 1e-6F;
    for (unsigned i = 0; i < GRID_LINE; i++) {
        float next = deviation_hz[i] + 1e-6F;
        low = keep * low + feed * (next + last);
        last = next;
        deviation_hz[i] = 3 * next - 2 * low;
    }
}

static void modulate(const chroma_line *in, float rest_hz, const float *deviation_hz, float *out)
{
    uint32_t steps[GRID_LINE];
    float step_per_hz = (float)(0x1p32 / GEN_GRID_HZ * in->stretch);
    float error_hz = (float)in->now->value[GEN_SUBCARRIER_ERROR];
    for (unsigned i = 0; i < GRID_LINE; i++) {
        float hz = rest_hz + deviation_hz[i];
        hz = hz < LOWEST_HZ ? LOWEST_HZ : hz;
        hz = hz > HIGHEST_HZ ? HIGHEST_HZ : hz;
        steps[i] = (uint32_t)(int32_t)((hz + error_hz) * step_per_hz);
    }
    uint32_t phase = (secam_is_inverted(in->line) ? UINT32_C(1) << 31 : 0) - GRID_LEAD * steps[0];
    for (unsigned i = 0; i < GRID_LINE; i++) {
        out[i] = sine_at(in->sines, phase)[SINE_STEPS / 4];
        phase += steps[i];
    }
}

/* (1 + j16F) / (1 + j1.26F), F = f/f0 - f0/f, is a constant less a resonator. The resonator is a
 * bilinear one, with its Q corrected for the warping at f0. */
static void apply_bell(const tv_standard *standard, float *carrier)
{
    const double far_gain = 16 / 1.26;
    double centre_turns = standard->subcarrier_hz[0] / GEN_GRID_HZ;
    double damping = EXACT_PI * centre_turns / 1.26;
    const float feed = (float)(damping / (1 + damping));
    const float back_1 = (float)(2 * exact_cos(centre_turns) / (1 + damping));
    const float back_2 = (float)((damping - 1) / (1 + damping));

    float in_1 = 0, in_2 = 0, out_1 = 0, out_2 = 0;
    for (unsigned i = 0; i < GRID_LINE; i++) {
        float resonance = (feed * (carrier[i] - in_2) + back_2 * out_2) + back_1 * out_1;
        in_2 = in_1;
        in_1 = carrier[i];
        out_2 = out_1;
        out_1 = resonance;
        carrier[i] = (float)far_gain * in_1 - (float)(far_gain - 1) * resonance;
    }
}

static void draw_envelope(const chroma_line *in, float *envelope)
{
    const scan_system *scan = in->standard->scan;
    double line_us = scan->line_samples / GRID_PER_US;
    double end_us = in->line->picture == PICTURE_FIRST_HALF ? line_us / 2 : line_us;
    double peak = in->standard->burst_height / 2 * in->now->value[GEN_CHROMA_LEVEL];
    double porch_end_us = scan->picture_start_us;
    if (in->line->picture == PICTURE_SECOND_HALF) {
        grid_add_pulse(envelope, line_us / 2 + porch_end_us, end_us - scan->front_porch_us,
                       ENVELOPE_RISE_US, peak);
        return;
    }
    grid_add_pulse(envelope, in->standard->burst_start_us, porch_end_us, ENVELOPE_RISE_US,
                   peak * in->now->value[GEN_BURST_LEVEL]);
    grid_add_pulse(envelope, porch_end_us, end_us - scan->front_porch_us, ENVELOPE_RISE_US, peak);
}

void chroma_add_secam(const chroma_line *in, bool bottles, float *out)
{
    bool is_red = secam_is_red(in->line);
    const secam_signal *signal = is_red ? &red : &blue;
    float deviation_hz[GRID_LINE], carrier[GRID_LINE];
    if (in->row) {
        const float *difference = is_red ? in->row->pr : in->row->pb;
        for (unsigned i = 0; i < GRID_LINE; i++) {
            deviation_hz[i] = in->gate[i] * difference[i] * signal->hz_per_unit;
        }
        pre_emphasise(deviation_hz);
    } else if (bottles && is_bottle_line(in->line)) {
        draw_bottle(in, signal, deviation_hz);
    } else {
        return;
    }
    modulate(in, signal->rest_hz, deviation_hz, carrier);
    apply_bell(in->standard, carrier);

    float envelope[GRID_LINE] = {0};
    draw_envelope(in, envelope);
    for (unsigned i = 0; i < GRID_LINE; i++) {
        out[i] += envelope[i] * carrier[i];
    }
}
