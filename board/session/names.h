/* The library's chips, inputs, pins and findings by the names that users type, in any letter case.
 * A failure suggests the nearest name, or lists them all. */
#ifndef BOARD_SESSION_NAMES_H
#define BOARD_SESSION_NAMES_H

#include "emu/tvpemu.h"
#include "util/error.h"

bool find_model(const char *name, tvpemu_model *model, error *err);
bool find_input(tvpemu_model model, const char *name, unsigned *input, error *err);
bool find_pin(tvpemu_model model, const char *name, tvpemu_pin *pin, error *err);
bool find_kernels(const char *name, tvpemu_kernels *kernels, error *err);
bool find_fault(const char *name, tvpemu_fault *fault, error *err);
/* `stable` is the library's own spelling. */
bool find_finding(const char *name, const char **stable, error *err);

const char *fault_name(tvpemu_fault fault);
/* "low", "high" or "undriven". */
const char *level_name(tvpemu_level level);
/* Those, or 0, 1 and z. */
bool find_level(const char *name, tvpemu_level *level, error *err);

#endif
