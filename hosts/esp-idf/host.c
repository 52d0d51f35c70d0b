/* The runtime's view of an ESP32. */
#include "hosts/esp-idf/esp.h"

const mcu_host_info mcu_host = {.find_pin = gpio_find_pin, .pins_example = "RESETB=4,INTREQ=5"};
