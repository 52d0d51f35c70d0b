#include "board/report/summary.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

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

/* YPbPr has no burst to tell by. */
static const char *colour_found(const run_facts *facts)
{
    if (facts->status.kind == TVPEMU_COMPONENT) {
        return "";
    }
    if (!facts->status.colour_lock) {
        return "no colour, ";
    }
    const bool killed =
        facts_has_reason(facts, "no-colour") || facts_has_reason(facts, "weak-burst");
    return killed ? "colour that is killed, " : "colour, ";
}

static void print_lock(FILE *out, const run_facts *facts)
{
    const tvpemu_status *status = &facts->status;
    const bool mistaken = !status->colour_lock && (facts_has_reason(facts, "forced-standard") ||
                                                   facts_has_reason(facts, "masked-standard"));
    char lines[16] = "";
    if (status->frame_lines) {
        snprintf(lines, sizeof lines, "%u lines, ", status->frame_lines);
    }
    summary_line(out, "Found", "%s%s, %s%s%s on %s%s%s", mistaken ? "video taken as " : "",
                 tvpemu_standard_name(status->standard), lines, colour_found(facts),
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

/* As in ": VBUS 800002h, through E0h = 01h (VBUS data, vbus_data) and 2 more". */
static void describe_place(char *text, size_t size, tvpemu_model model,
                           const tvpemu_finding *finding)
{
    tvpemu_register_info info;
    const bool known =
        tvpemu_describe_register(model, (uint8_t)finding->address, &info, sizeof info);
    char value[16] = "";
    char indirect[64] = "";
    char others[32] = "";
    if (finding->value >= 0) {
        snprintf(value, sizeof value, " = %02Xh", (uint8_t)finding->value);
    }
    if (finding->indirect_space) {
        snprintf(indirect, sizeof indirect, "%s %02" PRIX32 "h, through ", finding->indirect_space,
                 finding->indirect_address);
    }
    if (finding->register_count > 1) {
        snprintf(others, sizeof others, " and %d more", finding->register_count - 1);
    }
    snprintf(text, size, ": %s%02Xh%s (%s%s%s)%s", indirect, (unsigned)finding->address, value,
             known ? info.name : "reserved", finding->field ? ", " : "",
             finding->field ? finding->field : "", others);
}

static void print_finding(FILE *out, const run_facts *facts, const tvpemu_finding *finding)
{
    char place[256] = "";
    if (finding->address >= 0) {
        describe_place(place, sizeof place, facts->model, finding);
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

static const char *const labels[] = {[TVPEMU_NO_PICTURE] = "No picture",
                                     [TVPEMU_SPOILT_PICTURE] = "Spoilt",
                                     [TVPEMU_GOOD_PICTURE] = "Note"};

void summary_reason(FILE *out, const tvpemu_reason *reason, const char *when)
{
    summary_line(out, labels[reason->verdict], "%s%s: %s", when, reason->name, reason->problem);
    if (reason->fix[0]) {
        summary_line(out, "", "Fix: %s", reason->fix);
    }
}

static const char *occasion(const run_facts *facts, const tvpemu_reason *reason)
{
    if (facts->verdict != TVPEMU_NO_PICTURE) {
        return "";
    }
    if (reason->verdict == TVPEMU_NO_PICTURE) {
        return facts->had_picture ? "at the end, " : "";
    }
    return reason->verdict == TVPEMU_SPOILT_PICTURE ? "once there is a picture, " : "";
}

static bool repeats_a_finding(const run_facts *facts, const tvpemu_reason *reason)
{
    const tvpemu_finding *finding = NULL;
    for (unsigned i = 0; (finding = tvpemu_finding_at(facts->chip, i)); i++) {
        if (!strcmp(finding->problem, reason->problem)) {
            break;
        }
    }
    return finding != NULL;
}

void summary_causes(FILE *out, const run_facts *facts)
{
    for (unsigned i = 0; i < facts->reason_count; i++) {
        const tvpemu_reason *reason = &facts->reasons[i];
        if (repeats_a_finding(facts, reason)) {
            summary_line(out, labels[reason->verdict], "%s%s: %.*s; see the finding above",
                         occasion(facts, reason), reason->name, (int)strcspn(reason->problem, ";"),
                         reason->problem);
        } else {
            summary_reason(out, reason, occasion(facts, reason));
        }
    }
    if (facts->switched_off) {
        summary_line(out, "Note", "the driver switched the chip off after the last picture");
    }
    for (unsigned i = 0; i < facts->host_cause_count; i++) {
        const tvpemu_cause *cause = &facts->host_causes[i];
        if (!facts_has_reason(facts, cause->name)) {
            summary_line(out, "No picture", "%s: %s", cause->name, cause->problem);
            summary_line(out, "", "Fix: %s", cause->fix);
        }
    }
}

void summary_no_lock(FILE *out, const run_facts *facts)
{
    const tvpemu_reason *obstacle = facts_obstacle(facts);
    char why[512];
    if (obstacle) {
        snprintf(why, sizeof why, "because of %s, above", obstacle->name);
    } else {
        facts_explain_no_lock(facts, why, sizeof why);
    }
    summary_line(out, "No lock", "%s", why);
}
