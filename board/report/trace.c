#include "board/report/trace.h"

#include <stdarg.h>
#include <string.h>

void trace_event(FILE *out, uint64_t time_ns, const char *format, ...)
{
    if (!out) {
        return;
    }
    char text[1024];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    fprintf(out, "%10.3f ms  %s\n", (double)time_ns / 1e6, text);
    fflush(out);
}

void trace_access(FILE *out, tvpemu_model model, const tvpemu_access *access)
{
    if (!out) {
        return;
    }
    tvpemu_register_info info;
    const bool known = tvpemu_describe_register(model, access->address, &info, sizeof info);
    char fields[512] = "";
    tvpemu_field_info field;
    for (unsigned i = 0; tvpemu_describe_field(model, access->address, i, &field, sizeof field);
         i++) {
        const size_t used = strlen(fields);
        snprintf(fields + used, sizeof fields - used, "%s %s=%u", used ? "" : ":", field.name,
                 field_value(&field, access->value));
    }
    trace_event(out, access->time_ns, "%c %02x %02x  %s%s", access->write ? 'w' : 'r',
                access->address, access->value, known ? info.name : "(reserved)", fields);
}
