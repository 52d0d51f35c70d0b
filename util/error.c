#include "util/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void error_set(error *err, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(err->text, sizeof err->text, format, args);
    va_end(args);
}

void error_prefix(error *err, const char *format, ...)
{
    const error cause = *err;
    char context[sizeof err->text];
    va_list args;
    va_start(args, format);
    vsnprintf(context, sizeof context, format, args);
    va_end(args);
    error_set(err, "%s: %s", context, cause.text);
}

exit_status error_report(const error *err)
{
    fprintf(stderr, "tvpemu: %s\n", err->text);
    return STATUS_BAD_INPUT;
}

void warn_user(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    fputs("tvpemu: warning: ", stderr);
    vfprintf(stderr, format, args);
    fputc('\n', stderr);
    va_end(args);
}

void warn_to(const warning_sink *sink, const char *format, ...)
{
    if (!sink->fn) {
        return;
    }
    char text[2 * sizeof(error)];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    sink->fn(sink->user, text);
}

static void print_warning(void *user, const char *text)
{
    (void)user;
    warn_user("%s", text);
}

warning_sink warnings_on_stderr(void)
{
    return (warning_sink){print_warning, NULL};
}
