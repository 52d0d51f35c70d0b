/* One line of a script, checked and ready to run. docs/scripts.md has the language. */
#ifndef BOARD_SCRIPTS_LANGUAGE_STEP_H
#define BOARD_SCRIPTS_LANGUAGE_STEP_H

#include "board/session/session.h"
#include "util/words.h"

typedef enum {
    STEP_NOTHING,
    /* These describe the board, and come first. */
    STEP_VERSION,
    STEP_CHIP,
    STEP_I2CSEL,
    STEP_CRYSTAL,
    STEP_COLD,
    STEP_FRAMES,
    STEP_INPUT,
    /* These act. */
    STEP_WRITE,
    STEP_READ,
    STEP_EXPECT,
    STEP_EXPECT_PIN,
    STEP_COMPARE,
    STEP_WAIT,
    STEP_AT,
    STEP_ADDRESS,
    STEP_BUS_RATE,
    STEP_BUS_TIMEOUT,
    STEP_BUS_STRETCHING,
    STEP_BUS_RECOVER,
    STEP_I2C,
    STEP_DRIVE,
    STEP_SENSE,
    STEP_RESET,
    STEP_PLUG,
    STEP_UNPLUG,
    STEP_FAULT,
    STEP_SILENCE,
} step_kind;

typedef enum { MUST_PASS, MAY_FAIL, MUST_FAIL } step_demand;

typedef enum { CAPTURED_NOTHING = -1, CAPTURED_ACK = -2, CAPTURED_NACK = -3 } captured_answer;

enum { STEP_MAX_BYTES = WORDS_MAX };

typedef struct {
    step_kind kind;
    step_demand demand;
    int64_t crystal_error_ppb;
    uint64_t amount; /* the one number of a step that has one */
    double duration; /* of a wait, or of `until`; 0 for `expect` */
    session_unit unit;
    tvpemu_pin pin;
    tvpemu_level level;
    tvpemu_fault fault;
    const char *finding;
    plug *signal; /* the step owns it until it runs */
    uint8_t subaddress;
    size_t count;
    uint8_t values[STEP_MAX_BYTES];
    union {
        uint8_t masks[STEP_MAX_BYTES];
        uint8_t actions[STEP_MAX_BYTES]; /* of `i2c`: each is an i2c_action */
    };
    /* Of `i2c`: what a real chip gave for each, which is a byte or a captured_answer. */
    int16_t captured[STEP_MAX_BYTES];
    /* These count up over all the lines that the struct is used for. */
    uint64_t compared;
    uint64_t differing;
} script_step;

/* Cuts `line` up. Relative paths start at `folder`, unless that is NULL. */
bool step_parse(char *line, tvpemu_model model, const char *folder, script_step *step, error *err);

static inline bool step_describes_board(const script_step *step)
{
    return step->kind >= STEP_VERSION && step->kind <= STEP_INPUT;
}

static inline bool step_is_check(const script_step *step)
{
    return step->demand == MUST_FAIL ||
           (step->demand == MUST_PASS &&
            (step->kind == STEP_EXPECT || step->kind == STEP_EXPECT_PIN));
}

/* The words for a read, for byte `index` of a failed `expect`, and for that of a `compare`.
 * `reader` is who gave `value`: "the model". */
void step_print_read(const script_step *step, const uint8_t *values, FILE *out);
bool step_explain_mismatch(const script_step *step, tvpemu_model model, uint64_t time_ns,
                           size_t index, uint8_t value, error *err);
void step_print_difference(const script_step *step, tvpemu_model model, uint64_t time_ns,
                           size_t index, uint8_t value, const char *reader, FILE *out);

/* What it prints goes to `out`, which may be NULL. */
exit_status step_run(script_step *step, session *owner, FILE *out, error *err);

#endif
