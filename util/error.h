/* A failure on its way up to the command, which prints it once. */
#ifndef UTIL_ERROR_H
#define UTIL_ERROR_H

#include <stdbool.h>

typedef enum {
    STATUS_DONE = 0,
    STATUS_CHECK_FAILED = 1,
    STATUS_BAD_INPUT = 2,
} exit_status;

typedef struct {
    char text[1024]; /* the cause, then the fix; no "tvpemu:" and no newline */
} error;

/* Sets the text. */
__attribute__((format(printf, 2, 3))) void error_set(error *err, const char *format, ...);

/* Puts "context: " before the text, as in "bars.i2c:12". */
__attribute__((format(printf, 2, 3))) void error_prefix(error *err, const char *format, ...);

/* Prints the text on standard error, and returns STATUS_BAD_INPUT. */
exit_status error_report(const error *err);

/* Prints a warning on standard error. */
__attribute__((format(printf, 1, 2))) void warn_user(const char *format, ...);

/* Where a library's warnings go. With no `fn` they are dropped. */
typedef struct {
    void (*fn)(void *user, const char *text);
    void *user;
} warning_sink;

__attribute__((format(printf, 2, 3))) void warn_to(const warning_sink *sink, const char *format,
                                                   ...);

/* The sink that does as warn_user does. */
warning_sink warnings_on_stderr(void);

/* For `return FAIL(err, ...)`. A macro, so that analysers see the false. */
#define FAIL(err, ...) (error_set(err, __VA_ARGS__), false)

#endif
