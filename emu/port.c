/* The I2C host port: from the slave's byte events to the registers. */
#include "emu/chip.h"
#include "emu/diagnosis/advice.h"

/* A frame: long enough for a driver to finish a set of writes. */
enum { REVIEW_LINES = 625 };
enum { LONG_CLOCK_NS = 40 };

static const emu_rule too_soon = {
    .id = EMU_ACCESS_TOO_SOON,
    .problem = "the chip was addressed before it had come out of reset, and did not acknowledge",
    .fix = "wait for the chip's start-up time after power-on, and after RESETB rises",
};

static const emu_rule held_in_reset = {
    .id = EMU_ACCESS_TOO_SOON,
    .problem = "the chip was addressed while RESETB was low, and did not acknowledge",
    .fix = "drive RESETB high, and then wait for the chip's start-up time; the pin is active low",
};

static const emu_rule bus_in_reset = {
    .id = EMU_BUS_IN_RESET,
    .problem = "SCL or SDA moved before the chip had come out of reset, which its manual forbids",
    .fix = "keep the whole bus idle, other devices' traffic too, from RESETB falling or power-on "
           "until the chip's start-up time is over",
};

static const emu_rule powered_down = {
    .id = EMU_ACCESS_IN_POWER_DOWN,
    .problem =
        "the chip was addressed while its power-down pin was active, and did not acknowledge",
    .fix = "release the power-down pin first",
};

uint32_t emu_port_pulls(const tvpemu_chip *chip)
{
    const emu_port *port = &chip->port;
    const bool hung = chip->board.standby && chip->core.model->both_low_hold_sda &&
                      !(chip->core.outside & TVPEMU_PIN_BIT(TVPEMU_PIN_RESETB));
    return (emu_port_release_ns(chip) ? EMU_SCL_BIT : 0U) |
           (port->slave.pulls_sda || port->stuck_pulses || hung ? EMU_SDA_BIT : 0U);
}

uint64_t emu_port_release_ns(const tvpemu_chip *chip)
{
    const emu_port *port = &chip->port;
    return port->hold_end_ns > port->stretch_end_ns ? port->hold_end_ns : port->stretch_end_ns;
}

uint8_t tvpemu_peek(const tvpemu_chip *chip, uint8_t address)
{
    if (!chip) {
        return 0;
    }
    const emu_core *core = &chip->core;
    const emu_binding *binding = core->model->binding;
    return binding->peek ? binding->peek(core, address) : core->state.regs.value[address];
}

static void show_access(const tvpemu_chip *chip, uint8_t address, uint8_t value, bool write)
{
    emu_show_access(chip, &(tvpemu_access){tvpemu_time_ns(chip), address, value, write});
}

static void apply_write(tvpemu_chip *chip, tvpemu_write write)
{
    emu_core *core = &chip->core;
    const regs_register row = regs_describe(core->model->registers, write.address);
    regs_write(&core->state.regs, &row, write.address, write.value);
    core->state.requests.reconfigure = true;
    if (regs_mask_with(&row, REGS_READ_WRITE)) {
        chip->review_lines = REVIEW_LINES;
    }
    if (core->model->binding->write) {
        core->model->binding->write(core, write.address, write.value);
    }
}

void emu_port_finish_write(tvpemu_chip *chip)
{
    if (chip->port.write_waits) {
        chip->port.write_waits = false;
        chip->port.hold_end_ns = 0;
        apply_write(chip, chip->port.waiting);
    }
}

void emu_port_release(tvpemu_chip *chip)
{
    emu_port_finish_write(chip);
    chip->port.slave = (i2c_slave){0};
    chip->port.stretch_end_ns = 0;
}

/* Returns the register of this byte of a burst. */
static uint8_t take_subaddress(tvpemu_chip *chip, regs_register *row)
{
    /* Only a master far over 400 kHz can catch up with the last write. */
    emu_port_finish_write(chip);
    uint8_t address = chip->port.subaddress;
    *row = regs_describe(chip->core.model->registers, address);
    if (!(row->flags & REGS_PORT)) {
        chip->port.subaddress++;
    }
    return address;
}

/* A line that the PLL has lengthened may outlast the longest hold, which must end on a clock. */
static void hold_until_next_line(tvpemu_chip *chip, tvpemu_write write)
{
    const uint64_t line_end_ns = emu_timebase_ns(&chip->board.time, chip->core.line.clocks);
    const uint64_t limit_ns = tvpemu_time_ns(chip) + chip->core.model->stretch_ns - LONG_CLOCK_NS;
    chip->port.waiting = write;
    chip->port.write_waits = true;
    chip->port.hold_end_ns = line_end_ns < limit_ns ? line_end_ns : limit_ns;
}

static void receive(tvpemu_chip *chip, uint8_t byte)
{
    emu_port *port = &chip->port;
    if (port->subaddress_is_next) {
        port->subaddress_is_next = false;
        port->subaddress = byte;
        return;
    }
    regs_register row;
    const tvpemu_write write = {take_subaddress(chip, &row), byte};
    show_access(chip, write.address, byte, true);
    emu_check_write(chip, &row, write.address, byte);
    if (write.address < chip->core.model->stretch_below) {
        hold_until_next_line(chip, write);
    } else {
        apply_write(chip, write);
    }
}

static void send(tvpemu_chip *chip)
{
    emu_core *core = &chip->core;
    regs_register row;
    uint8_t address = take_subaddress(chip, &row);
    uint8_t value = tvpemu_peek(chip, address);
    i2c_slave_send(&chip->port.slave, value);
    show_access(chip, address, value, false);
    regs_after_read(&core->state.regs, &row, address);
    if (core->model->binding->after_read) {
        core->model->binding->after_read(core, address);
    }
}

/* Counts a fault down. Returns whether it was active. */
static bool spend(uint32_t *amount)
{
    bool active = *amount != 0;
    if (active && *amount != TVPEMU_FOREVER) {
        --*amount;
    }
    return active;
}

static bool is_starting(const tvpemu_chip *chip)
{
    return chip->board.in_reset ||
           tvpemu_time_ns(chip) < chip->board.reset_ns + chip->core.model->info.ready_ns;
}

static void report_bus_in_reset(tvpemu_chip *chip)
{
    emu_report_in(chip, &bus_in_reset, chip->core.model->sections.quiet_bus);
}

static bool answers(tvpemu_chip *chip, uint8_t device)
{
    emu_board *board = &chip->board;
    const bool ours = device == board->device;
    const bool deaf = board->standby || is_starting(chip);
    const emu_model *model = chip->core.model;
    if (ours && board->standby) {
        emu_report_in(chip, &powered_down, model->sections.power_down);
    } else if (ours && deaf) {
        emu_report_in(chip, board->in_reset ? &held_in_reset : &too_soon,
                      board->in_reset ? model->advice->sections.reset
                                      : model->advice->sections.start_up);
    } else if (chip->port.address_is_due) {
        report_bus_in_reset(chip);
    }
    chip->port.address_is_due = false;
    return ours && !deaf && !spend(&board->nacks);
}

static void begin_fault_stretch(tvpemu_chip *chip)
{
    uint32_t stretch_us = chip->board.stretch_us;
    if (stretch_us) {
        chip->port.stretch_end_ns = stretch_us == TVPEMU_FOREVER
                                        ? UINT64_MAX
                                        : tvpemu_time_ns(chip) + stretch_us * UINT64_C(1000);
        chip->board.stretch_us = 0;
    }
}

static void handle(tvpemu_chip *chip, i2c_event event)
{
    emu_port *port = &chip->port;
    switch (event) {
    case I2C_NO_EVENT:
        return;
    case I2C_ADDRESSED:
        if (answers(chip, port->slave.byte >> 1)) {
            i2c_slave_accept(&port->slave);
        }
        return;
    case I2C_SELECTED:
        port->subaddress_is_next = true;
        break;
    case I2C_RECEIVED:
        receive(chip, port->slave.byte);
        break;
    case I2C_WANTED:
        send(chip);
        break;
    }
    begin_fault_stretch(chip);
}

static i2c_wires wires_of(uint32_t high)
{
    return (i2c_wires){.scl = high & EMU_SCL_BIT, .sda = high & EMU_SDA_BIT};
}

void emu_port_update(tvpemu_chip *chip)
{
    emu_port *port = &chip->port;
    if (port->hold_end_ns && tvpemu_time_ns(chip) >= port->hold_end_ns) {
        port->hold_end_ns = 0;
    }
    if (port->stretch_end_ns && tvpemu_time_ns(chip) >= port->stretch_end_ns) {
        port->stretch_end_ns = 0;
    }
    /* The slave's answer to an edge may move SDA, which is one more edge. */
    for (;;) {
        i2c_wires wires = wires_of(chip->core.outside & ~emu_port_pulls(chip));
        i2c_edge edge = i2c_classify(chip->board.wires, wires);
        if (edge == I2C_STEADY) {
            return;
        }
        chip->board.wires = wires;
        if (port->stuck_pulses) {
            port->slave = (i2c_slave){0};
            if (edge == I2C_SCL_FALL) {
                spend(&port->stuck_pulses);
            }
        } else {
            emu_watch_edge(chip, edge);
            handle(chip, i2c_slave_edge(&port->slave, edge, wires.sda));
            emu_watch_hold(chip);
        }
    }
}

/* The levels at time 0 are where the host starts, and no movement. */
static void check_quiet_bus(tvpemu_chip *chip, i2c_edge edge, bool falls)
{
    emu_port *port = &chip->port;
    if (edge == I2C_START || edge == I2C_STOP) {
        if (port->address_is_due) {
            report_bus_in_reset(chip);
        }
        port->began_in_reset = edge == I2C_START && is_starting(chip) && tvpemu_time_ns(chip);
        port->address_is_due = port->began_in_reset;
    } else if (falls && !port->began_in_reset && is_starting(chip) && tvpemu_time_ns(chip)) {
        report_bus_in_reset(chip);
    }
}

void emu_port_check_master(tvpemu_chip *chip, uint32_t outside)
{
    const emu_model *model = chip->core.model;
    const i2c_edge edge = i2c_classify(wires_of(chip->core.outside), wires_of(outside));
    if (model->sections.quiet_bus) {
        check_quiet_bus(chip, edge, chip->core.outside & ~outside & (EMU_SCL_BIT | EMU_SDA_BIT));
    }
    emu_watch_master(chip, edge);
}
