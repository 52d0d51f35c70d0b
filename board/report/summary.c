#include "board/report/summary.h"

#include <inttypes.h>
#include <stdarg.h>

enum { LABEL_COLUMNS = 11 };

static double ms_of(uint64_t time_ns)
{
    return (double)time_ns / 1e6;
}

void summary_line(FILE *out, const char *label, const char *format, ...)
{
    fprintf(out, "%-*s ", LABEL_COLUMNS, label);
    va_list values;
    va_start(values, format);
    vfprintf(out, format, values);
    va_end(values);
    fputc('\n', out);
}

const char *signal_kind_name(tvpemu_signal_kind kind)
{
    return kind == TVPEMU_COMPONENT ? "component" : kind == TVPEMU_SVIDEO ? "S-video" : "composite";
}

static void print_lock(FILE *out, const run_facts *facts)
{
    const tvpemu_status *status = &facts->status;
    const bool has_burst = status->kind != TVPEMU_COMPONENT;
    summary_line(out, "Found", "%s, %u lines, %s%s on %s%s%s",
                 tvpemu_standard_name(status->standard), status->frame_lines,
                 !has_burst            ? ""
                 : status->colour_lock ? "colour, "
                                       : "no colour, ",
                 signal_kind_name(status->kind), tvpemu_input_name(facts->model, status->input),
                 status->vcr_mode ? ", VCR mode" : "", status->weak_signal ? ", weak" : "");
    char colour[48] = "";
    char losses[64] = "";
    if (facts->first_colour_ns) {
        snprintf(colour, sizeof colour, ", colour at %.0f ms", ms_of(facts->first_colour_ns));
    }
    if (facts->lock_losses) {
        snprintf(losses, sizeof losses, "; lost %" PRIu64 " time%s%s", facts->lock_losses,
                 facts->lock_losses == 1 ? "" : "s", facts->locked ? "" : ", and at the end");
    }
    summary_line(out, "Locked", "at %.0f ms%s%s", ms_of(facts->first_lock_ns), colour, losses);
}

void summary_signal(FILE *out, const run_facts *facts)
{
    static const char *const endings[] = {
        [ENDED_AS_PLANNED] = "",
        [ENDED_AT_FRAME_LIMIT] = ", to the frame limit",
        [ENDED_WITH_INPUT] = ", to the end of the input",
        [ENDED_BY_USER] = ", then was stopped",
        [ENDED_IN_FAILURE] = ", then failed",
    };
    summary_line(out, "Chip", "%s ran %.1f ms, %" PRIu64 " clocks%s",
                 tvpemu_describe(facts->model)->title, ms_of(facts->time_ns), facts->clocks,
                 endings[facts->ending]);
    for (unsigned i = 0; i < facts->signal_count; i++) {
        const signal_facts *signal = &facts->signals[i];
        char from[48] = "";
        if (signal->plugged_ns) {
            snprintf(from, sizeof from, " from %.0f ms", ms_of(signal->plugged_ns));
        }
        summary_line(out, "Input", "%s%s: %s", tvpemu_input_name(facts->model, signal->input), from,
                     signal->description);
    }
    if (facts->first_lock_ns) {
        print_lock(out, facts);
    }
}

static void print_finding(FILE *out, const run_facts *facts, const tvpemu_finding *finding)
{
    char place[160] = "";
    tvpemu_register_info info = {.name = "reserved"};
    if (finding->address >= 0) {
        const bool known =
            tvpemu_describe_register(facts->model, (uint8_t)finding->address, &info, sizeof info);
        char value[16] = "";
        if (finding->value >= 0) {
            snprintf(value, sizeof value, " = %02Xh", (uint8_t)finding->value);
        }
        snprintf(place, sizeof place, ": %02Xh%s (%s%s%s)", (unsigned)finding->address, value,
                 known ? info.name : "reserved", finding->field ? ", " : "",
                 finding->field ? finding->field : "");
    }
    summary_line(out, "Finding", "%s%s, %" PRIu64 " time%s %.3f ms", finding->name, place,
                 finding->count, finding->count == 1 ? " at" : "s from", ms_of(finding->time_ns));
    summary_line(out, "", "%s (section %s)", finding->problem, finding->section);
    summary_line(out, "", "Fix: %s", finding->fix);
}

void summary_findings(FILE *out, const run_facts *facts)
{
    for (unsigned i = 0; tvpemu_finding_at(facts->chip, i); i++) {
        print_finding(out, facts, tvpemu_finding_at(facts->chip, i));
    }
}

void summary_cause(FILE *out, const tvpemu_cause *cause, const char *when)
{
    summary_line(out, "No picture", "%s%s: %s", when, cause->name, cause->problem);
    summary_line(out, "", "Fix: %s", cause->fix);
}

void summary_causes(FILE *out, const run_facts *facts)
{
    for (unsigned i = 0; facts_cause(facts, i); i++) {
        summary_cause(out, facts_cause(facts, i), facts->had_picture ? "at the end, " : "");
    }
}
