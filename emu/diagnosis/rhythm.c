/* The bus's timing. Limits are judged a transfer at a time, so that one mistake is one finding. */
#include "emu/diagnosis/state.h"

enum {
    TIMING_SLACK_NS = 40, /* edges fall on clocks, so an interval may measure one clock short */
    ECHO_NS = 120,        /* for a host that gives the wires' levels to show a release */
    /* A master that waits may free SDA after the acknowledge, rest it low, and set its next bit. */
    MOST_CHANGES_IN_HOLD = 3,
    PERIOD_BIT = 1 << I2C_CLOCK_PERIOD,
};

static const struct {
    const char *problem;
    const char *fix;
} texts[I2C_LIMIT_COUNT] = {
    [I2C_BUS_FREE] = {"the bus was free for less than 1.3 us between STOP and START",
                      "wait longer after STOP"},
    [I2C_START_SETUP] = {"SCL was high for less than 0.6 us before a START",
                         "wait longer between raising SCL and lowering SDA"},
    [I2C_START_HOLD] = {"SCL fell less than 0.6 us after a START",
                        "wait longer between lowering SDA and lowering SCL"},
    [I2C_STOP_SETUP] = {"SCL was high for less than 0.6 us before a STOP",
                        "wait longer between raising SCL and raising SDA"},
    [I2C_DATA_SETUP] = {"SDA changed less than the data set-up time before SCL rose",
                        "set SDA earlier in the low half of SCL; 200 ns is enough"},
    [I2C_CLOCK_PERIOD] = {"SCL ran faster than 400 kHz", "slow the bus to 400 kHz or less"},
};

static const emu_rule stretch_ignored = {
    .id = EMU_STRETCH_IGNORED,
    .problem = "the master went on while the chip was holding SCL low, so a bit, START or STOP "
               "was lost or cut short",
    .fix = "wait until SCL is high each time that you release it, or pause 64 us after each data "
           "byte written",
};

static void slip(tvpemu_chip *chip)
{
    emu_rhythm *rhythm = &chip->diagnosis->rhythm;
    rhythm->slipped = rhythm->has_slipped = true;
    emu_report_in(chip, &stretch_ignored, chip->core.model->sections.stretching);
}

/* Where only the wires' levels are seen, the master's pulses under a hold are not. */
static void slip_if(tvpemu_chip *chip, bool shown)
{
    const emu_rhythm *rhythm = &chip->diagnosis->rhythm;
    if (shown && !rhythm->sees_master && !rhythm->slipped) {
        slip(chip);
    }
}

/* A master that waits may set SDA and release SCL. It may do no more until SCL is high. */
void emu_watch_master(tvpemu_chip *chip, i2c_edge edge)
{
    if (emu_port_pulls(chip) & EMU_SCL_BIT &&
        (edge == I2C_SCL_FALL || edge == I2C_START || edge == I2C_STOP)) {
        slip(chip);
    }
}

void emu_watch_hold(tvpemu_chip *chip)
{
    emu_rhythm *rhythm = &chip->diagnosis->rhythm;
    const uint64_t end_ns = emu_port_release_ns(chip);
    if (end_ns && end_ns != rhythm->hold_end_ns) {
        rhythm->hold_end_ns = end_ns;
        rhythm->was_held = true;
        rhythm->changes_in_hold = 0;
        rhythm->rises_to_judge = 2;
    }
}

void emu_review_rhythm(tvpemu_chip *chip)
{
    emu_rhythm *rhythm = &chip->diagnosis->rhythm;
    const unsigned cut_short = rhythm->broken_after_hold & ~rhythm->broken;
    /* A clock that is too fast explains every other short interval. */
    const bool too_fast = rhythm->broken & PERIOD_BIT;
    slip_if(chip, !too_fast && cut_short & (PERIOD_BIT | 1 << I2C_DATA_SETUP));
    const unsigned broken =
        too_fast ? PERIOD_BIT : rhythm->broken | (rhythm->has_slipped ? 0 : cut_short);
    for (unsigned limit = 0; broken >> limit; limit++) {
        if (broken >> limit & 1) {
            const emu_rule rule = {
                .id = EMU_BUS_TIMING, .problem = texts[limit].problem, .fix = texts[limit].fix};
            emu_report_since(chip, &rule, chip->core.model->sections.bus_timing, rhythm->broken_ns);
        }
    }
    rhythm->broken = rhythm->broken_after_hold = 0;
}

static void follow_hold(tvpemu_chip *chip, emu_rhythm *rhythm, i2c_edge edge)
{
    const bool holding = emu_port_pulls(chip) & EMU_SCL_BIT;
    const bool ends_byte = edge == I2C_START || edge == I2C_STOP;
    if (holding && edge == I2C_DATA_CHANGE) {
        slip_if(chip, ++rhythm->changes_in_hold > MOST_CHANGES_IN_HOLD);
    }
    /* A START or a STOP comes in the first pulse of a byte, unless pulses were lost. */
    slip_if(chip, ends_byte && rhythm->was_held && chip->port.slave.phase == I2C_RECEIVING &&
                      chip->port.slave.pulses > 1);
    if (edge == I2C_SCL_RISE && rhythm->rises_to_judge) {
        /* If SCL stays low after the hold, the next pulse is the master's own. */
        const bool own = tvpemu_time_ns(chip) > rhythm->hold_end_ns + ECHO_NS;
        rhythm->rises_to_judge = (uint8_t)(own ? 0 : rhythm->rises_to_judge - 1);
    }
}

void emu_check_rhythm(tvpemu_chip *chip, i2c_edge edge)
{
    emu_rhythm *rhythm = &chip->diagnosis->rhythm;
    const uint64_t now_ns = tvpemu_time_ns(chip);
    const unsigned broken = i2c_timing_edge(&chip->port.timing, chip->core.model->bus_limits_ns,
                                            edge, now_ns, TIMING_SLACK_NS);
    if (edge == I2C_SCL_RISE && chip->port.slave.pulls_sda) {
        rhythm->sees_master |= (chip->core.outside & EMU_SDA_BIT) != 0;
    }
    /* Once it is out of step, the wires no longer show the master's timing. */
    if (broken && !rhythm->slipped) {
        rhythm->broken_ns = rhythm->broken | rhythm->broken_after_hold ? rhythm->broken_ns : now_ns;
        *(rhythm->rises_to_judge ? &rhythm->broken_after_hold : &rhythm->broken) |= broken;
    }
    follow_hold(chip, rhythm, edge);
    if (edge == I2C_STOP) {
        emu_review_rhythm(chip);
        rhythm->was_held = false;
        rhythm->rises_to_judge = 0;
    } else if (edge == I2C_START && !rhythm->was_held) {
        rhythm->slipped = false;
    }
}
