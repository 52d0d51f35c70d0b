/* The lines of /dev/gpiochipN, three of which are wired to the chip. Flags, events and errors are
 * those of Linux's GPIO character device, in its version 2. */
#ifndef TOOLS_BRIDGE_EXEC_GPIO_LINES_H
#define TOOLS_BRIDGE_EXEC_GPIO_LINES_H

#include <linux/gpio.h>

#include "tools/bridge/live.h"

enum { GPIO_WIRES = 3, GPIO_MAX_LINES = 512 };

/* Lines that a program holds. */
typedef struct {
    bool version_1; /* of the calls and events */
    uint32_t count;
    uint32_t offsets[GPIO_V2_LINES_MAX];
    char consumer[GPIO_MAX_NAME_SIZE];
    int events; /* the socket that they go to */
    uint32_t event_count;
} gpio_request;

typedef struct {
    uint64_t flags; /* GPIO_V2_LINE_FLAG_* */
    uint32_t debounce_us;
    bool active; /* an output's value */
} gpio_setting;

typedef struct {
    const char *name; /* NULL if nothing is wired to it */
    tvpemu_pin pin;
    gpio_request *holder;
    gpio_setting setting;
    tvpemu_level driven; /* by us */
    bool high;           /* the wire, as last seen */
    uint64_t changed_ns;
    bool debounced_high;
    uint32_t event_count;
} gpio_line;

typedef struct {
    const live *clock;
    const char *name;
    uint32_t count;
    gpio_line lines[GPIO_MAX_LINES];
    gpio_line *wires[GPIO_WIRES];
} gpio_chip;

/* `offsets` are those of RESETB, PDN and INTREQ. The chip watches the clock's board from now on, so
 * it must outlast that. */
bool gpio_init(gpio_chip *self, const live *clock, const char *name, const uint32_t *offsets);

/* These give 0 or -errno, and change nothing on failure. There is a setting for each line. */
int gpio_check_request(const gpio_chip *self, const gpio_request *request,
                       const gpio_setting *settings);
int gpio_check_settings(const gpio_request *request, const gpio_setting *settings);

/* Takes the lines, or changes them. The settings have passed their check. */
void gpio_configure(gpio_chip *self, gpio_request *request, const gpio_setting *settings);
/* The lines become inputs again. Returns whether the chip can tell. */
bool gpio_release(gpio_chip *self, const gpio_request *request);

/* Bit n is the request's line n. */
uint64_t gpio_get(const gpio_chip *self, const gpio_request *request);
int gpio_set(gpio_chip *self, const gpio_request *request, uint64_t mask, uint64_t values);

#endif
