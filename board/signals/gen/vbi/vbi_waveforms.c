#include "board/signals/gen/vbi/vbi_waveforms.h"

enum { MAX_STEPS = 24 + 8 * SERVICE_MAX_BYTES };

/* A two-level signal. */
typedef struct {
    double start_us;
    double step_us;
    double edge_us; /* from one level to the other; no more than a step */
    bool high[MAX_STEPS];
    int count;
} steps;

static void add_text(steps *signal, const char *levels)
{
    for (; *levels; levels++) {
        if (*levels != ' ') {
            signal->high[signal->count++] = *levels == '1';
        }
    }
}

/* The least significant first. */
static void add_bits(steps *signal, unsigned value, unsigned bits)
{
    for (unsigned bit = 0; bit < bits; bit++) {
        signal->high[signal->count++] = value >> bit & 1;
    }
}

static void add_bytes(steps *signal, const uint8_t *data, unsigned bytes)
{
    for (unsigned i = 0; i < bytes; i++) {
        add_bits(signal, data[i], 8);
    }
}

static double level_of(const steps *signal, int step)
{
    return step >= 0 && step < signal->count && signal->high[step];
}

/* An edge is the cubic 3x^2 - 2x^3, which is within 1% of the standards' sine squared. */
static void render(const steps *signal, double level, const gen_data_line *line)
{
    const double sample_us = 1e6 / GEN_GRID_HZ;
    const double steps_per_us = 1 / signal->step_us;
    const double edges_per_step = signal->step_us / signal->edge_us;
    for (unsigned i = 0; i < line->count; i++) {
        const double at = (i * sample_us - signal->start_us) * steps_per_us;
        if (at > -0.5 && at < signal->count + 0.5) {
            const int after = (int)(at + 0.5); /* the step after the nearest boundary */
            const double x = (at - after) * edges_per_step + 0.5;
            const double part = x <= 0 ? 0 : x >= 1 ? 1 : x * x * (3 - 2 * x);
            const double from = level_of(signal, after - 1);
            line->luma[i] += (float)(level * (from + (level_of(signal, after) - from) * part));
        }
    }
}

/* Draws cycles of `period_us`, and leaves `signal` to start where the last one falls. */
static void draw_run_in(steps *signal, unsigned cycles, double period_us, double level,
                        const gen_data_line *line)
{
    steps sine = {.start_us = signal->start_us, .step_us = period_us / 2, .edge_us = period_us / 2};
    for (unsigned i = 0; i < cycles; i++) {
        add_text(&sine, "10");
    }
    render(&sine, level, line);
    signal->start_us += (cycles - 0.5) * period_us;
}

static void add_vitc(steps *signal, const uint8_t *data, unsigned bytes)
{
    for (unsigned i = 0; i < bytes; i++) {
        add_text(signal, "10");
        add_bits(signal, data[i], 8);
    }
}

static void add_wss(steps *signal, const uint8_t *data)
{
    add_text(signal, "1 1111 0001 1100 0111 0001 1100 0111");
    add_text(signal, "0001 1110 0011 1100 0001 1111");
    for (unsigned bit = 0; bit < 14; bit++) {
        add_text(signal, data[bit / 8] >> bit % 8 & 1 ? "111000" : "000111");
    }
}

static void add_vps(steps *signal, const uint8_t *data, unsigned bytes)
{
    add_text(signal, "10101010 10101010 10001010 10011001");
    for (unsigned bit = 0; bit < 8 * bytes; bit++) {
        add_text(signal, data[bit / 8] << bit % 8 & 0x80 ? "10" : "01");
    }
}

void draw_service(const service_info *service, const uint8_t *data, const gen_data_line *line)
{
    const double step_us = 1e6 / service->step_hz;
    steps signal = {.start_us = service->start_us,
                    .step_us = step_us,
                    .edge_us = step_us < 0.35 ? step_us : 0.35};
    switch (service->family) {
    case FAMILY_TELETEXT:
        add_text(&signal, "10101010 10101010");
        add_bits(&signal, service->frame_byte, 8);
        add_bytes(&signal, data, service->bytes);
        break;
    case FAMILY_CAPTION:
    case FAMILY_GEMSTAR_1X:
        draw_run_in(&signal, 7, step_us, service->level, line);
        add_text(&signal, "001");
        add_bytes(&signal, data, service->bytes);
        break;
    case FAMILY_GEMSTAR_2X:
        draw_run_in(&signal, 5, 2 * step_us, service->level, line);
        add_text(&signal, "00");
        add_bits(&signal, service->frame_byte, 8);
        add_bytes(&signal, data, service->bytes);
        break;
    case FAMILY_WSS:
        add_wss(&signal, data);
        break;
    case FAMILY_CGMS:
        add_text(&signal, "10");
        add_bits(&signal, data[0], 6);
        add_bits(&signal, data[1], 8);
        add_bits(&signal, data[2], 6);
        break;
    case FAMILY_VITC:
        add_vitc(&signal, data, service->bytes);
        break;
    case FAMILY_VPS:
        add_vps(&signal, data, service->bytes);
        break;
    }
    render(&signal, service->level, line);
}
