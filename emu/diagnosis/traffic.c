/* Follows the calls on the bus, and checks the form of each read. */
#include "emu/diagnosis/state.h"

enum { DATA_PULSES = 8, ACKNOWLEDGE_PULSE = 9 };

static const emu_rule no_subaddress = {
    .id = EMU_READ_WITHOUT_SUBADDRESS,
    .problem = "a read had no subaddress of its own, so it gave the register after the last one "
               "that was used",
    .fix = "before each read, send the write address and the subaddress alone",
};

static const emu_rule late_subaddress = {
    .id = EMU_WRITE_AFTER_READ_ADDRESS,
    .problem = "the master sent a byte after the read address, while the chip was sending one",
    .fix = "send the subaddress after the write address; then START, the read address, and read",
};

static void count(uint16_t *calls)
{
    *calls = (uint16_t)(*calls + (*calls < UINT16_MAX));
}

static void report_blind_read(tvpemu_chip *chip, uint64_t *time_ns)
{
    if (*time_ns) {
        emu_report_since(chip, &no_subaddress, chip->core.model->advice->sections.reading,
                         *time_ns);
        *time_ns = 0;
    }
}

void emu_review_reads(tvpemu_chip *chip)
{
    report_blind_read(chip, &chip->diagnosis->traffic.probe_ns);
    report_blind_read(chip, &chip->diagnosis->traffic.blind_read_ns);
}

/* Linux looks for a chip at these addresses by reading one byte. Before the chip's first use, that
 * is taken for a probe if the driver goes on to show that it knows how to read. */
static void settle_last_read(tvpemu_chip *chip, emu_traffic *traffic)
{
    if (traffic->is_scan) {
        traffic->blind_read_ns = 0;
    } else if (traffic->blind_read_ns && !traffic->was_used) {
        traffic->probe_ns = traffic->blind_read_ns;
        traffic->blind_read_ns = 0;
    }
    report_blind_read(chip, &traffic->blind_read_ns);
}

static void take_call(tvpemu_chip *chip, emu_traffic *traffic, uint8_t byte)
{
    const uint8_t device = byte >> 1;
    const bool own = device == chip->board.device;
    traffic->is_scan =
        traffic->transfers && (device == traffic->device + 1 || device + 1 == traffic->device);
    settle_last_read(chip, traffic);
    traffic->transfers++;
    traffic->device = device;
    traffic->awaits_answer = true;
    traffic->called_others |= !own;
    traffic->collides = traffic->has_sent = false;
    traffic->reads_blindly = own && byte & 1 && !traffic->has_subaddress;
    if (own) {
        count(&traffic->own_calls);
    }
}

static void take_answer(const tvpemu_chip *chip, emu_traffic *traffic)
{
    traffic->awaits_answer = false;
    if (traffic->device == chip->board.device) {
        traffic->was_answered |= chip->port.slave.pulls_sda;
    } else if (chip->board.wires.sda) {
        count(&traffic->unanswered[traffic->device]);
        traffic->first_unanswered_ns += traffic->first_unanswered_ns ? 0 : tvpemu_time_ns(chip);
    }
}

/* Where the host gives the wire's level, the chip's own zeros come back as the master's. */
static bool master_pulls_sda(const tvpemu_chip *chip)
{
    return !(chip->core.outside & EMU_SDA_BIT) &&
           (chip->diagnosis->rhythm.sees_master || !chip->port.slave.pulls_sda);
}

static void end_sent_byte(tvpemu_chip *chip, emu_traffic *traffic)
{
    const bool is_first = !traffic->has_sent;
    traffic->has_sent = true;
    traffic->has_subaddress = false;
    if (chip->diagnosis->rhythm.slipped) {
        return;
    }
    if (traffic->collides) {
        traffic->collides = traffic->reads_blindly = false;
        emu_report_in(chip, &late_subaddress, chip->core.model->advice->sections.reading);
    } else if (!traffic->reads_blindly) {
        traffic->probe_ns = 0;
    } else if (!is_first) {
        report_blind_read(chip, &traffic->blind_read_ns);
    } else if (!traffic->is_scan) {
        traffic->blind_read_ns = tvpemu_time_ns(chip);
    }
}

static void end_received_byte(const tvpemu_chip *chip, emu_traffic *traffic)
{
    traffic->has_subaddress = chip->port.subaddress_is_next;
    traffic->was_used = true;
    if (!traffic->has_subaddress) {
        traffic->was_written = true;
        traffic->written_ns = tvpemu_time_ns(chip);
    }
}

static void take_fall(tvpemu_chip *chip, emu_traffic *traffic)
{
    const i2c_slave *slave = &chip->port.slave;
    if (slave->phase == I2C_ADDRESS && slave->pulses == DATA_PULSES) {
        take_call(chip, traffic, slave->byte);
    } else if (slave->phase == I2C_SENDING && slave->pulses == DATA_PULSES) {
        end_sent_byte(chip, traffic);
    } else if (slave->phase == I2C_RECEIVING && slave->pulses == ACKNOWLEDGE_PULSE) {
        end_received_byte(chip, traffic);
    }
}

void emu_watch_edge(tvpemu_chip *chip, i2c_edge edge)
{
    emu_traffic *traffic = &chip->diagnosis->traffic;
    const i2c_slave *slave = &chip->port.slave;
    traffic->has_moved = true;
    emu_check_rhythm(chip, edge);
    if (edge == I2C_SCL_FALL) {
        take_fall(chip, traffic);
    } else if (edge == I2C_SCL_RISE && traffic->awaits_answer) {
        take_answer(chip, traffic);
    } else if (edge == I2C_SCL_RISE && slave->phase == I2C_SENDING && slave->pulses < DATA_PULSES) {
        traffic->collides |= master_pulls_sda(chip);
    }
}
