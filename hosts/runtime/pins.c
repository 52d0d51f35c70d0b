/* The processor's pins, and their wires to the chip. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "hosts/runtime/inner.h"

typedef struct {
    bool wired;
    tvpemu_pin chip_pin;
    bool drives_chip;
    mcu_direction direction;
    mcu_pull pull;
    bool latch;

    mcu_trigger trigger;
    bool level; /* as last seen, while there is a trigger */
    void (*handler)(void *user);
    void *user;
    mcu_event interrupt;
} pin_state;

enum { CHIP_PINS = 32 };

static pin_state pins[MCU_PINS];
static pin_state *wires[CHIP_PINS];
static uint32_t watched;

static pin_state *pin_at(int number)
{
    mcu_board();
    return number >= 0 && number < MCU_PINS ? &pins[number] : NULL;
}

static bool is_driving(const pin_state *pin)
{
    return pin->direction == MCU_OUTPUT || (pin->direction == MCU_OPEN_DRAIN && !pin->latch);
}

/* With nothing driving it. The board has a pull-up on INTREQ, which may be an open drain. */
static bool resting_level(const pin_state *pin)
{
    if (pin->pull != MCU_FLOATING) {
        return pin->pull == MCU_PULL_UP;
    }
    return pin->wired && (pin->chip_pin == TVPEMU_PIN_INTREQ || pin->chip_pin == TVPEMU_PIN_RESETB);
}

static bool level_of(const pin_state *pin)
{
    const tvpemu_board *board = mcu_board();
    const tvpemu_level chip = pin->wired && board
                                  ? tvpemu_sense(tvpemu_board_chip(board), pin->chip_pin)
                                  : TVPEMU_UNDRIVEN;
    if (chip != TVPEMU_UNDRIVEN) {
        return chip == TVPEMU_HIGH;
    }
    return is_driving(pin) ? pin->latch : resting_level(pin);
}

static void see_level(pin_state *pin, bool high)
{
    const bool edge = high != pin->level;
    const bool wants[] = {[MCU_RISING] = edge && high,
                          [MCU_FALLING] = edge && !high,
                          [MCU_EITHER_EDGE] = edge,
                          [MCU_WHILE_LOW] = !high,
                          [MCU_WHILE_HIGH] = high};
    pin->level = high;
    if (wants[pin->trigger]) {
        mcu_raise(&pin->interrupt);
    }
}

static void take_interrupt(void *user)
{
    pin_state *pin = user;
    pin->handler(pin->user);
    if (pin->trigger >= MCU_WHILE_LOW) {
        mcu_sync();
        mcu_cancel(&pin->interrupt);
        see_level(pin, level_of(pin));
    }
}

/* Edges come from every clock, so that a pulse during a transfer is not missed. */
static void find_edges(void *unused, const tvpemu_span *span)
{
    (void)unused;
    for (uint32_t left = watched; left; left &= left - 1) {
        pin_state *pin = wires[__builtin_ctz(left)];
        const uint32_t bit = TVPEMU_PIN_BIT(pin->chip_pin);
        if (!(span->driven & bit)) {
            see_level(pin, is_driving(pin) ? pin->latch : resting_level(pin));
            continue;
        }
        for (uint32_t i = 0; i < span->count; i++) {
            const bool high = (span->timing[i] | span->steady) & bit;
            if (high != pin->level) {
                see_level(pin, high);
            }
        }
    }
}

static void apply(pin_state *pin)
{
    if (pin->drives_chip) {
        const tvpemu_level driven = pin->latch ? TVPEMU_HIGH : TVPEMU_LOW;
        mcu_sync();
        tvpemu_board_drive(mcu_board(), pin->chip_pin, is_driving(pin) ? driven : TVPEMU_UNDRIVEN);
    } else if (!pin->wired) {
        see_level(pin, level_of(pin));
    }
}

void mcu_pin_direct(int pin, mcu_direction direction)
{
    pin_state *state = pin_at(pin);
    if (state && state->direction != direction) {
        state->direction = direction;
        apply(state);
    }
}

void mcu_pin_pull(int pin, mcu_pull pull)
{
    pin_state *state = pin_at(pin);
    if (state) {
        state->pull = pull;
    }
}

void mcu_pin_write(int pin, bool high)
{
    pin_state *state = pin_at(pin);
    if (state && state->latch != high) {
        state->latch = high;
        apply(state);
    }
}

bool mcu_pin_read(int pin)
{
    const pin_state *state = pin_at(pin);
    if (state && state->wired) {
        mcu_sync();
    }
    return state && level_of(state);
}

void mcu_pin_watch(int pin, mcu_trigger trigger, void (*handler)(void *user), void *user)
{
    pin_state *state = pin_at(pin);
    if (!state) {
        return;
    }
    state->level = mcu_pin_read(pin);
    mcu_cancel(&state->interrupt);
    state->interrupt = (mcu_event){.handler = take_interrupt, .user = state};
    state->trigger = handler ? trigger : MCU_NO_TRIGGER;
    state->handler = handler;
    state->user = user;
    if (state->wired) {
        const uint32_t bit = TVPEMU_PIN_BIT(state->chip_pin);
        watched = state->trigger ? watched | bit : watched & ~bit;
        /* Only here: an unwired pin's level is a guess, and must not cause a storm. */
        see_level(state, state->level);
    }
}

uint32_t pins_watched(void)
{
    return watched;
}

int mcu_pin_wired_to(tvpemu_pin chip_pin)
{
    mcu_board();
    return wires[chip_pin] ? (int)(wires[chip_pin] - pins) : MCU_NO_PIN;
}

int mcu_pin_number(const char *name, const char *prefix, int count)
{
    const size_t length = strlen(prefix);
    if (strncasecmp(name, prefix, length) != 0 || !isdigit((unsigned char)name[length])) {
        return MCU_NO_PIN;
    }
    char *end = NULL;
    const long number = strtol(name + length, &end, 10);
    return *end || number >= count ? MCU_NO_PIN : (int)number;
}

static void connect_wire(char *pair)
{
    tvpemu_board *board = mcu_board();
    char *name = strchr(pair, '=');
    if (!name) {
        run_refuse("--pins: '%s' has no '='; write it like --pins %s", pair, mcu_host.pins_example);
    }
    *name++ = '\0';
    tvpemu_pin chip_pin = TVPEMU_PIN_HSYNC;
    if (tvpemu_board_find_pin(board, pair, &chip_pin) != TVPEMU_OK) {
        run_refuse("--pins: %s", tvpemu_board_error(board));
    }
    if (chip_pin == TVPEMU_PIN_SCLK) {
        run_refuse("--pins: %s is too fast for a pin that software reads; leave it out", pair);
    }
    pin_state *pin = pin_at(mcu_host.find_pin(name));
    if (!pin) {
        run_refuse("--pins: the processor has no pin '%s'; write it like --pins %s", name,
                   mcu_host.pins_example);
    }
    if (pin->wired || wires[chip_pin]) {
        run_refuse("--pins: %s is wired twice; give it one wire", pin->wired ? name : pair);
    }
    wires[chip_pin] = pin;
    pin->wired = true;
    pin->chip_pin = chip_pin;
    pin->drives_chip = tvpemu_pin_is_input(tvpemu_board_model(board), chip_pin);
}

void pins_start(const char *wiring)
{
    char text[TVPEMU_MESSAGE_BYTES];
    if (!wiring) {
        return;
    }
    if (snprintf(text, sizeof text, "%s", wiring) >= (int)sizeof text) {
        run_refuse("--pins is too long; write it like --pins %s", mcu_host.pins_example);
    }
    char *rest = NULL;
    for (char *pair = strtok_r(text, ", ", &rest); pair; pair = strtok_r(NULL, ", ", &rest)) {
        connect_wire(pair);
    }
    tvpemu_board_watch(mcu_board(),
                       &(tvpemu_watcher){.size = sizeof(tvpemu_watcher), .span = find_edges});
}
