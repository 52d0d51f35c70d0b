/* What a step says of the bytes that it has read. */
#include <string.h>

#include "board/report/trace.h"
#include "board/scripts/language/step.h"

typedef struct {
    uint8_t address;
    const char *name;
    char fields[512]; /* that are not as the step has them: "; color_lock is 0" */
} wrong_byte;

static wrong_byte describe(const script_step *step, tvpemu_model model, size_t index, uint8_t value)
{
    wrong_byte byte = {.address = step->subaddress};
    tvpemu_register_info info;
    bool known = tvpemu_describe_register(model, byte.address, &info, sizeof info);
    for (size_t i = 0; i < index && !(known && info.is_port); i++) {
        known = tvpemu_describe_register(model, ++byte.address, &info, sizeof info);
    }
    byte.name = known ? info.name : "reserved";
    tvpemu_field_info field;
    for (unsigned i = 0; tvpemu_describe_field(model, byte.address, i, &field, sizeof field); i++) {
        /* A field that fills the register would only repeat its value, in decimal. */
        if (field.mask != UINT8_MAX &&
            (value ^ step->values[index]) & step->masks[index] & field.mask) {
            const size_t used = strlen(byte.fields);
            snprintf(byte.fields + used, sizeof byte.fields - used, "%s %s is %u", used ? "," : ";",
                     field.name, field_value(&field, value));
        }
    }
    return byte;
}

void step_print_read(const script_step *step, const uint8_t *values, FILE *out)
{
    fprintf(out, "%02x:", step->subaddress);
    for (size_t i = 0; i < step->count; i++) {
        fprintf(out, " %02x", values[i]);
    }
    fputc('\n', out);
}

bool step_explain_mismatch(const script_step *step, tvpemu_model model, uint64_t time_ns,
                           size_t index, uint8_t value, error *err)
{
    const wrong_byte byte = describe(step, model, index, value);
    return FAIL(err, "register %02x (%s) read %02x at %.3f ms, not %02x/%02x%s", byte.address,
                byte.name, value, (double)time_ns / 1e6, step->values[index], step->masks[index],
                byte.fields);
}

void step_print_difference(const script_step *step, tvpemu_model model, uint64_t time_ns,
                           size_t index, uint8_t value, const char *reader, FILE *out)
{
    const wrong_byte byte = describe(step, model, index, value);
    fprintf(out, "differs at %.3f ms: %02Xh (%s) was %02Xh in the capture, and %s reads %02Xh%s\n",
            (double)time_ns / 1e6, byte.address, byte.name, step->values[index], reader, value,
            byte.fields);
}
