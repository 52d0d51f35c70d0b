/* The conversions that avr-libc and the ESP32's core add to <stdlib.h>. */
#ifndef TVPEMU_STDLIB_NONISO_H
#define TVPEMU_STDLIB_NONISO_H

#ifdef __cplusplus
extern "C" {
#endif

char *ltoa(long value, char *text, int base);
char *ultoa(unsigned long value, char *text, int base);
/* A negative width pads on the right. */
char *dtostrf(double value, int width, unsigned decimals, char *text);
#define itoa ltoa
#define utoa ultoa

#ifdef __cplusplus
}
#endif

#endif
