#include "tools/streams/faults.h"

#include <inttypes.h>
#include <stdarg.h>

#include "board/report/summary.h"

void fault_add(fault_list *self, const char *format, ...)
{
    if (++self->count <= LISTED_FAULTS || self->list_all) {
        char text[256];
        va_list values;
        va_start(values, format);
        vsnprintf(text, sizeof text, format, values);
        va_end(values);
        summary_line(self->out, "Fault", "%s", text);
    }
}

void faults_conclude(const fault_list *self, const char *otherwise)
{
    if (self->count) {
        summary_line(self->out, "Result", "%" PRIu64 " fault%s", self->count,
                     self->count == 1 ? "" : "s");
    } else {
        summary_line(self->out, "Result", "%s", otherwise);
    }
}
