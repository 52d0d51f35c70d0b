/* ld-decode's time-base-corrected files: fields of equal size at four times the subcarrier. */
#ifndef TOOLS_GEN_TBC_H
#define TOOLS_GEN_TBC_H

#include "tools/gen/sample_file.h"

typedef struct {
    const char *system;
    unsigned width;
    double stated_rate_hz;
    double lead_samples; /* from a line's first sample to its sync */
    int blanking_code, white_code;
    int burst[2], active[2];
    unsigned colour_fields;
} tbc_format;

const tbc_format *tbc_format_of(const gen_recipe *recipe);

/* Sets the rate and sampling phase that the format needs, and makes the length whole frames. */
bool tbc_adapt_recipe(gen_recipe *recipe, error *err);
sample_coding tbc_coding(const gen_recipe *recipe, bool chroma);

/* False at the end of the signal. */
bool tbc_copy_frame(const gen_recipe *recipe, sample_file *file, encoder *from);

/* ld-decode's older tools read the first sidecar, and its newer ones only the second. */
void tbc_write_json(const gen_recipe *recipe, uint64_t frames, FILE *stream);
bool tbc_write_database(const gen_recipe *recipe, uint64_t frames, FILE *stream, error *err);

#endif
