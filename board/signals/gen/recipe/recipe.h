/* What the generator is to make. docs/gen.md gives the words for each member. */
#ifndef BOARD_SIGNALS_GEN_RECIPE_RECIPE_H
#define BOARD_SIGNALS_GEN_RECIPE_RECIPE_H

#include "board/signals/gen/grid/line_hook.h"
#include "board/signals/gen/vbi/vbi_encoder.h"
#include "emu/tvpemu.h"
#include "util/options.h"

enum { GEN_WIDTH = 720, GEN_MAX_SPELLS = 16, GEN_MAX_PATH = 4096 };

typedef enum {
    GEN_NTSC,
    GEN_PAL,
    GEN_SECAM,
    GEN_PAL_M,
    GEN_PAL_N,
    GEN_PAL_NC,
    GEN_NTSC_443,
    GEN_PAL_60,
    GEN_STANDARD_COUNT
} gen_standard;

typedef enum {
    GEN_BARS, /* white at 100%, then colours at 75%, 90 pixels each */
    GEN_BARS_100,
    GEN_MULTIBURST,
    GEN_RAMP,
    GEN_ZONE_PLATE,
    GEN_FLAT,         /* `colour` */
    GEN_LUMA_SINE,    /* `colour`, plus a sine on Y that starts at pixel 0 of every line */
    GEN_CHROMA_SINE,  /* the same on Cb and Cr, with no chroma filter */
    GEN_COLOUR_EDGES, /* the bars' colours as horizontal bands */
    GEN_MOTION,       /* moving squares, and each field's number */
    GEN_PATTERN_COUNT
} gen_pattern;

/* One row in BT.601 codes (16-235, 128 +-112), with chroma at every pixel. Pixel 0 is 122 (525) or
 * 132 (625) pixels after the leading edge of sync. */
typedef struct {
    float y[GEN_WIDTH], cb[GEN_WIDTH], cr[GEN_WIDTH];
} gen_pixels;

/* Rows count down the woven frame: 0-485 from line 283, or 0-575 from line 23. `line` is the same
 * place as a line number. Each wire asks for itself, so the same question needs the same answer. */
typedef void (*gen_picture_fn)(void *user, uint64_t frame, unsigned row, unsigned line,
                               gen_pixels *pixels);

/* A still in BT.601 codes, GEN_WIDTH across. 480 rows start at line 23, 486 at line 283, and 576 at
 * line 23. */
typedef struct {
    const uint8_t *y, *cb, *cr;
    unsigned height;
    unsigned chroma_width; /* 720, or 360 for 4:2:2 */
} gen_planes;

typedef enum {
    GEN_LEVEL,            /* times nominal */
    GEN_OFFSET,           /* mV */
    GEN_NOISE,            /* dB below white, rms */
    GEN_HUM,              /* mV peak to peak; Hz, 0 for the standard's mains */
    GEN_GHOST,            /* times the signal; us later */
    GEN_DROPOUTS,         /* a second; us long */
    GEN_SYNC_DROPOUT,     /* mV, for 2 us inside each sync pulse */
    GEN_SILENCE,          /* no value */
    GEN_CLOCK_ERROR,      /* ppm fast: lines and subcarrier alike */
    GEN_LINE_RATE_ERROR,  /* percent fast, subcarrier unchanged */
    GEN_JITTER,           /* ns rms */
    GEN_WOW,              /* percent peak; Hz */
    GEN_HEAD_SWITCH,      /* us */
    GEN_EDIT,             /* us cut out, once, at the start time */
    GEN_LINES,            /* in a frame; an even number is not interlaced */
    GEN_VSYNC,            /* a gen_vsync */
    GEN_SYNC_LEVEL,       /* times nominal */
    GEN_OVERBRIGHT,       /* times nominal, running on into the front porch */
    GEN_BURST_LEVEL,      /* times nominal */
    GEN_CHROMA_LEVEL,     /* times nominal, burst included */
    GEN_SCH_PHASE,        /* degrees */
    GEN_SUBCARRIER_ERROR, /* Hz */
    GEN_MACROVISION,      /* 1: pseudo-sync and AGC pulses; 2, 3: with those colour stripes */
    GEN_COLOUR_STRIPES,   /* 2 or 3, without the pulses */
    GEN_IMPAIRMENT_COUNT
} gen_impairment_kind;

typedef enum {
    GEN_VSYNC_STANDARD,
    GEN_VSYNC_PLAIN,   /* no equalising pulses, and one broad pulse a line */
    GEN_VSYNC_BLOCK,   /* no equalising pulses, and no serrations */
    GEN_VSYNC_DAMAGED, /* pulses missing and of random widths */
    GEN_VSYNC_NONE
} gen_vsync;

/* In force on the lines that begin from `start_ns` until `end_ns`. */
typedef struct {
    double value[2];
    uint64_t start_ns;
    uint64_t end_ns; /* 0 for never */
} gen_spell;

/* Where spells overlap, the later in the list wins. */
typedef struct {
    gen_spell spells[GEN_MAX_SPELLS];
    unsigned count;
} gen_schedule;

typedef enum { GEN_PEDESTAL_USUAL, GEN_PEDESTAL_OFF, GEN_PEDESTAL_ON } gen_pedestal;

/* Zero is the default for every member. */
typedef struct {
    gen_standard standard;
    tvpemu_signal_kind kind;
    gen_pedestal pedestal;
    bool secam_bottles; /* field identification on lines 7-15 and 320-328 */
    uint64_t rate_millihz;
    uint64_t frames;      /* 0 for no limit */
    uint64_t duration_ns; /* likewise */
    uint64_t seed;
    /* For line-locked files: exactly this many samples a line, starting this far before sync. */
    unsigned locked_line_samples;
    double lead_us;

    /* The picture is the first of these four that is set. */
    gen_picture_fn picture;
    gen_planes planes;
    char png_path[GEN_MAX_PATH];
    gen_pattern pattern;

    void *picture_user;
    double colour[3];    /* Y, Cb, Cr codes */
    double frequency_hz; /* of a sine */
    double amplitude;    /* its peak, in codes */
    bool wide_chroma;    /* leave out the 1.3 MHz chroma filter */

    vbi_recipe vbi;
    gen_line_fn draw_line; /* instead of `vbi` */
    void *draw_line_user;

    gen_schedule impairments[GEN_IMPAIRMENT_COUNT];
} gen_recipe;

/* Fills a gen_recipe. */
extern const option_group gen_recipe_group;

/* Endless clean NTSC bars at 27 MHz. */
gen_recipe gen_recipe_default(void);

/* Fills in the defaults, and refuses values that are out of range or at odds. */
bool gen_recipe_complete(gen_recipe *recipe, error *err);

/* The defaults, changed by the gen command's options in one line of text. */
bool gen_recipe_parse(const char *text, gen_recipe *recipe, error *err);
/* Takes the recipe's relative paths from `folder`, unless that is NULL. */
bool gen_recipe_rebase(gen_recipe *recipe, const char *folder, error *err);

#endif
