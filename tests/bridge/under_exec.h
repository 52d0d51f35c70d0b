/* Programs under `tvpemu exec`, on a bus number that no machine has. */
#ifndef TESTS_BRIDGE_UNDER_EXEC_H
#define TESTS_BRIDGE_UNDER_EXEC_H

#include "tests/support/test.h"

#define EXEC "tvpemu exec --bus 77 --gpiochip 77 "
#define PAL "--gen '--standard pal'"

shell_result run_shell(const char *options, const char *script);
/* The same as a user other than root, in a folder of its own. Fails the test if the script does. */
shell_result run_shell_as_user(const char *options, const char *script);
/* Runs Python with `bus` open, and fails the test if it does. */
shell_result run_python(const char *options, const char *code);
/* Compiles `code` to ./program, after the usual headers and a CHECK macro. */
void compile_program(const char *flags, const char *code);

#endif
