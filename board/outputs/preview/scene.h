/* Everything that the preview knows, from a chip's pins or from a file. The views draw from this
 * alone. */
#ifndef BOARD_OUTPUTS_PREVIEW_SCENE_H
#define BOARD_OUTPUTS_PREVIEW_SCENE_H

#include "board/capture/bt656/picture.h"
#include "board/outputs/vbi/monitor.h"

enum { SCENE_LINES = 625, SCENE_ACCESSES = 16, SCENE_FINDINGS = 3, SCENE_CAUSES = 3 };

/* From where an uncropped EAV starts. */
typedef struct {
    uint8_t bytes[BT656_LINE_CLOCKS_625]; /* the top 8 bits of the bus */
    uint8_t pins[BT656_LINE_CLOCKS_625];  /* TVPEMU_PIN_BIT of each timing pin that is high */
} scene_line;

typedef struct {
    tvpemu_access access;
    uint64_t repeats; /* polling takes one row */
} scene_access;

typedef struct {
    char name[48], problem[256], fix[256];
} scene_note;

/* Brightness, contrast, saturation or hue. */
typedef struct {
    const char *name;
    char key;
    bool present;
    uint8_t address, reset;
    uint8_t high_address, high_mask; /* of further bits, at the bottom of another register */
    int value, least, most;
} scene_control;

enum { SCENE_CONTROLS = 4 };

typedef struct {
    tvpemu_model model;
    tvpemu_status status;
    char signal[256];
    bool unplugged;
    uint32_t driven_pins;
    uint8_t registers[256];
    uint64_t changed_ns[256]; /* 0 if never */
    scene_control controls[SCENE_CONTROLS];
    scene_access accesses[SCENE_ACCESSES]; /* the newest first */
    unsigned access_count;
    scene_note findings[SCENE_FINDINGS]; /* likewise */
    unsigned finding_count;              /* of all there have been */
} scene_chip;

typedef struct {
    bool has_chip;
    scene_chip chip;
    char title[256];
    uint64_t time_ns;
    uint64_t fields;
    uint64_t faulty_lines;
    bool in_blanking;

    scene_note causes[SCENE_CAUSES]; /* why there is no picture */
    unsigned cause_count;
    bool spoilt; /* the causes are of a spoilt picture, and not of none */

    picture frame;          /* the last two fields */
    unsigned newest_parity; /* of the rows of the later one */
    uint64_t frame_ns;
    framer *framer;

    unsigned frame_lines, line_clocks;
    scene_line lines[SCENE_LINES]; /* line 1 is first */
    vbi_monitor vbi;
} scene;

/* NULL on failure. */
scene *scene_create(unsigned bus_bits, error *err);
void scene_destroy(scene *self);

/* A chip feeds spans, and a file lines. */
void scene_feed_span(scene *self, const tvpemu_span *span);
void scene_feed_line(scene *self, const bt656_line *line);

bool scene_has_picture(const scene *self);

#endif
