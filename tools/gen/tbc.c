#include "tools/gen/tbc.h"

#include <math.h>

#include "board/signals/gen/recipe/standards.h"

enum { MAX_WIDTH = 1135 };

/* NTSC is sampled on the I and Q axes, which ld-chroma-decoder relies on. */
static const tbc_format ntsc = {"NTSC", 910,       4 * 315e6 / 88, 123.0 / 90, 15360,
                                51200,  {74, 110}, {134, 894},     4};
static const tbc_format pal_m = {"PAL-M",    909, 4 * 511312500.0 / 143, 0, 15360, 51200, {80, 116},
                                 {134, 894}, 8};
static const tbc_format pal = {"PAL", 1135, 17734475, 0, 16384, 54016, {98, 138}, {185, 1107}, 8};

const tbc_format *tbc_format_of(const gen_recipe *recipe)
{
    if (gen_describe_standard(recipe->standard)->scan->lines == 625) {
        return &pal;
    }
    return recipe->standard == GEN_PAL_M ? &pal_m : &ntsc;
}

bool tbc_adapt_recipe(gen_recipe *recipe, error *err)
{
    const tbc_format *layout = tbc_format_of(recipe);
    const scan_system *scan = gen_describe_standard(recipe->standard)->scan;
    double rate_hz = (double)GEN_GRID_HZ * layout->width / scan->line_samples;
    if (recipe->rate_millihz && fabs((double)recipe->rate_millihz / 1000 - rate_hz) > 1000) {
        return FAIL(err, "a .tbc has its own rate, %.0f Hz; leave out --rate", rate_hz);
    }
    if (recipe->kind == TVPEMU_COMPONENT) {
        return FAIL(err, "a .tbc holds composite or S-video; write YPbPr as .s16");
    }
    if (recipe->duration_ns) {
        double frame_ns = 1e9 * scan->lines * scan->line_samples / GEN_GRID_HZ;
        uint64_t frames = (uint64_t)ceil((double)recipe->duration_ns / frame_ns);
        recipe->frames = recipe->frames && recipe->frames < frames ? recipe->frames : frames;
        recipe->duration_ns = 0;
    }
    recipe->rate_millihz = (uint64_t)(rate_hz * 1000 + 0.5);
    recipe->locked_line_samples = layout->width;
    recipe->lead_us = layout->lead_samples * 1e6 / rate_hz;
    return true;
}

sample_coding tbc_coding(const gen_recipe *recipe, bool chroma)
{
    const tbc_format *layout = tbc_format_of(recipe);
    double white_volts = gen_describe_standard(recipe->standard)->scan->white_volts;
    return (sample_coding){
        .bytes = 2,
        .blanking_code = (float)(chroma ? 32767 : layout->blanking_code),
        .codes_per_volt = (float)((layout->white_code - layout->blanking_code) / white_volts),
    };
}

bool tbc_copy_frame(const gen_recipe *recipe, sample_file *file, encoder *from)
{
    static const float padding[MAX_WIDTH];
    unsigned width = tbc_format_of(recipe)->width;
    size_t samples = gen_describe_standard(recipe->standard)->scan->lines * width;
    if (sample_file_copy(file, from, samples) < samples) {
        return false;
    }
    sample_file_write(file, padding, width);
    return true;
}
