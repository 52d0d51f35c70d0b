#include "board/signals/gen/pictures/patterns.h"

#include "board/signals/gen/grid/exact_math.h"
#include "board/signals/gen/pictures/motion.h"

enum { BAR_COUNT = 8, BAR_PIXELS = GEN_WIDTH / BAR_COUNT };

#define EDGE_RISE_US 0.15
#define PIXELS_PER_US (GRID_PER_US / 2)

typedef struct {
    const gen_recipe *recipe;
    const scan_system *scan;
    const sine_table *sines;
    picture_row *out;
} canvas;

ypbpr ypbpr_from_rgb(double red, double green, double blue)
{
    double y = 0.299 * red + 0.587 * green + 0.114 * blue;
    return (ypbpr){y, (blue - y) / 1.772, (red - y) / 1.402};
}

ypbpr ypbpr_from_codes(double y, double cb, double cr)
{
    return (ypbpr){(y - 16) / 219, (cb - 128) / 224, (cr - 128) / 224};
}

static double pixel_at(const canvas *on, unsigned index)
{
    return ((double)index - GRID_LEAD) / 2 - on->scan->first_pixel;
}

/* The boundary between a pixel and the one before it. */
static double left_edge_us(const canvas *on, unsigned pixel)
{
    return (on->scan->first_pixel + pixel - 0.5) / PIXELS_PER_US;
}

static void fill(const canvas *on, ypbpr colour)
{
    for (unsigned i = 0; i < GRID_LINE; i++) {
        on->out->y[i] = (float)colour.y;
        on->out->pb[i] = (float)colour.pb;
        on->out->pr[i] = (float)colour.pr;
    }
}

static ypbpr bar_colour(unsigned bar, double amplitude)
{
    unsigned green_red_blue = BAR_COUNT - 1 - bar;
    double on = bar == 0 ? 1 : amplitude;
    return ypbpr_from_rgb(on * (green_red_blue >> 1 & 1), on * (green_red_blue >> 2),
                          on * (green_red_blue & 1));
}

static void draw_bars(const canvas *on, double amplitude)
{
    fill(on, (ypbpr){0});
    for (unsigned bar = 0; bar < BAR_COUNT; bar++) {
        ypbpr colour = bar_colour(bar, amplitude);
        double from_us = bar ? left_edge_us(on, bar * BAR_PIXELS) : 0;
        double to_us = left_edge_us(on, (bar + 1) * BAR_PIXELS);
        grid_add_pulse(on->out->y, from_us, to_us, EDGE_RISE_US, colour.y);
        grid_add_pulse(on->out->pb, from_us, to_us, EDGE_RISE_US, colour.pb);
        grid_add_pulse(on->out->pr, from_us, to_us, EDGE_RISE_US, colour.pr);
    }
}

/* A flag of the packets' two extremes, then six packets, each in a slot of 96 pixels. */
static void draw_multiburst(const canvas *on)
{
    enum { FLAG_START = 24, FIRST_SLOT = 120, SLOT = 96, PACKET = 84, PACKETS = 6 };
    static const double megahertz_525[PACKETS] = {0.5, 1, 2, 3, 3.58, 4.2};
    static const double megahertz_625[PACKETS] = {0.5, 1, 2, 4, 4.8, 5.8};
    const double *megahertz = on->scan->lines == 525 ? megahertz_525 : megahertz_625;
    const double peak = 0.3;

    fill(on, (ypbpr){.y = 0.5});
    double middle_us = left_edge_us(on, FLAG_START + PACKET / 2);
    grid_add_pulse(on->out->y, left_edge_us(on, FLAG_START), middle_us, EDGE_RISE_US, peak);
    grid_add_pulse(on->out->y, middle_us, left_edge_us(on, FLAG_START + PACKET), EDGE_RISE_US,
                   -peak);
    for (unsigned packet = 0; packet < PACKETS; packet++) {
        unsigned start = FIRST_SLOT + packet * SLOT;
        float envelope[GRID_LINE] = {0};
        grid_add_pulse(envelope, left_edge_us(on, start), left_edge_us(on, start + PACKET), 0.3,
                       peak);
        for (unsigned i = 0; i < GRID_LINE; i++) {
            double time_us = (pixel_at(on, i) - start) / PIXELS_PER_US;
            on->out->y[i] += envelope[i] * (float)exact_sin(time_us * megahertz[packet]);
        }
    }
}

/* Three pixels to a code, from black at pixel 32 to white at pixel 689. */
static void draw_ramp(const canvas *on)
{
    fill(on, (ypbpr){0});
    for (unsigned i = 0; i < GRID_LINE; i++) {
        double level = (pixel_at(on, i) - 32) / (3 * 219);
        on->out->y[i] = (float)(level < 0 ? 0 : level > 1 ? 1 : level);
    }
}

/* Circles on a 4:3 screen, which would reach 6 MHz at pixel 0. */
static void draw_zone_plate(const canvas *on, unsigned row)
{
    const double centre = GEN_WIDTH / 2.0;
    const double turns_per_square_pixel = 6 / PIXELS_PER_US / (2 * centre);
    double down = (row - on->scan->rows / 2.0) * (704 * 3 / 4.0) / on->scan->rows;
    double across = pixel_at(on, 0) - centre;
    uint32_t phase = exact_phase(turns_per_square_pixel * (across * across + down * down));
    uint32_t step = exact_phase(turns_per_square_pixel * (across + 0.25));
    uint32_t sweep = exact_phase(turns_per_square_pixel / 2);

    fill(on, (ypbpr){0});
    for (unsigned i = 0; i < GRID_LINE; i++, phase += step, step += sweep) {
        on->out->y[i] = 0.5F + 0.4F * sine_at(on->sines, phase)[SINE_STEPS / 4];
    }
}

static void add_sine(const canvas *on, float *plane, double codes_per_unit)
{
    double turns_per_pixel = on->recipe->frequency_hz / (PIXELS_PER_US * 1e6);
    double peak = on->recipe->amplitude / codes_per_unit;
    for (unsigned i = 0; i < GRID_LINE; i++) {
        plane[i] += (float)(peak * exact_sin(pixel_at(on, i) * turns_per_pixel));
    }
}

static void draw_motion(const canvas *on, const raster_line *line)
{
    const double grey = 0.5, contrast = 0.4;
    motion_stroke strokes[MOTION_MAX_STROKES];
    const unsigned count = motion_strokes(line->field, line->row, strokes);
    fill(on, (ypbpr){.y = grey});
    for (const motion_stroke *stroke = strokes; stroke < strokes + count; stroke++) {
        double from_us = left_edge_us(on, 0) + stroke->from / PIXELS_PER_US;
        double to_us = left_edge_us(on, 0) + stroke->to / PIXELS_PER_US;
        ypbpr colour = {.y = stroke->paint == MOTION_LIGHT ? grey + contrast : grey - contrast};
        if (stroke->paint == MOTION_SQUARE) {
            colour = bar_colour(1 + motion_square_colour(line->row), 0.75);
            grid_add_pulse(on->out->pb, from_us, to_us, EDGE_RISE_US, colour.pb);
            grid_add_pulse(on->out->pr, from_us, to_us, EDGE_RISE_US, colour.pr);
        }
        grid_add_pulse(on->out->y, from_us, to_us, EDGE_RISE_US, colour.y - grey);
    }
}

static unsigned colour_band(const gen_recipe *recipe, unsigned row)
{
    unsigned band = row / (gen_describe_standard(recipe->standard)->scan->rows / BAR_COUNT);
    return band < BAR_COUNT ? band : BAR_COUNT - 1;
}

uint64_t pattern_row_key(const gen_recipe *recipe, const raster_line *line)
{
    switch (recipe->pattern) {
    case GEN_COLOUR_EDGES:
        return colour_band(recipe, line->row);
    case GEN_ZONE_PLATE:
        return line->row;
    case GEN_MOTION:
        return motion_row_key(line->field, line->row);
    default:
        return 0;
    }
}

void pattern_draw(const gen_recipe *recipe, const sine_table *sines, const raster_line *line,
                  picture_row *out)
{
    const canvas on = {recipe, gen_describe_standard(recipe->standard)->scan, sines, out};
    ypbpr colour = ypbpr_from_codes(recipe->colour[0], recipe->colour[1], recipe->colour[2]);
    switch (recipe->pattern) {
    case GEN_BARS:
    case GEN_BARS_100:
        draw_bars(&on, recipe->pattern == GEN_BARS ? 0.75 : 1);
        break;
    case GEN_MULTIBURST:
        draw_multiburst(&on);
        break;
    case GEN_RAMP:
        draw_ramp(&on);
        break;
    case GEN_ZONE_PLATE:
        draw_zone_plate(&on, line->row);
        break;
    case GEN_LUMA_SINE:
        fill(&on, colour);
        add_sine(&on, out->y, 219);
        break;
    case GEN_CHROMA_SINE:
        fill(&on, colour);
        add_sine(&on, out->pb, 224);
        add_sine(&on, out->pr, 224);
        break;
    case GEN_COLOUR_EDGES:
        fill(&on, bar_colour(colour_band(recipe, line->row), 0.75));
        break;
    case GEN_MOTION:
        draw_motion(&on, line);
        break;
    default:
        fill(&on, colour);
        break;
    }
}
