#include "board/report/json.h"

#include <stdlib.h>
#include <string.h>
#include <yajl/yajl_gen.h>

#include "board/report/summary.h"
#include "util/utf8.h"

enum { REPORT_VERSION = 1 };

static void put_key(yajl_gen json, const char *key)
{
    yajl_gen_string(json, (const unsigned char *)key, strlen(key));
}

/* Null for no text. */
static void put_text(yajl_gen json, const char *key, const char *text)
{
    char *repaired = text && *text ? utf8_repaired(text) : NULL;
    put_key(json, key);
    if (repaired) {
        put_key(json, repaired);
    } else {
        yajl_gen_null(json);
    }
    free(repaired);
}

/* Null for a negative number. */
static void put_optional(yajl_gen json, const char *key, long long number)
{
    put_key(json, key);
    if (number >= 0) {
        yajl_gen_integer(json, number);
    } else {
        yajl_gen_null(json);
    }
}

static void put_number(yajl_gen json, const char *key, uint64_t number)
{
    put_optional(json, key, (long long)number);
}

static void put_bool(yajl_gen json, const char *key, bool value)
{
    put_key(json, key);
    yajl_gen_bool(json, value);
}

static void put_inputs(yajl_gen json, const run_facts *facts)
{
    put_key(json, "inputs");
    yajl_gen_array_open(json);
    for (unsigned i = 0; i < facts->signal_count; i++) {
        const signal_facts *signal = &facts->signals[i];
        yajl_gen_map_open(json);
        put_text(json, "input", tvpemu_input_name(facts->model, signal->input));
        put_number(json, "plugged_ns", signal->plugged_ns);
        put_text(json, "description", signal->description);
        yajl_gen_map_close(json);
    }
    yajl_gen_array_close(json);
}

static void put_signal(yajl_gen json, const run_facts *facts)
{
    const tvpemu_status *status = &facts->status;
    put_key(json, "signal");
    yajl_gen_map_open(json);
    put_bool(json, "locked", facts->first_lock_ns);
    if (facts->first_lock_ns) {
        put_bool(json, "locked_at_end", facts->locked);
        put_number(json, "lock_ns", facts->first_lock_ns);
        put_optional(json, "colour_lock_ns",
                     facts->first_colour_ns ? (long long)facts->first_colour_ns : -1);
        put_number(json, "lock_losses", facts->lock_losses);
        put_text(json, "standard", tvpemu_standard_name(status->standard));
        put_number(json, "lines", status->frame_lines);
        put_bool(json, "colour", status->colour_lock);
        put_bool(json, "vcr_mode", status->vcr_mode);
        put_bool(json, "weak", status->weak_signal);
        put_text(json, "kind", signal_kind_name(status->kind));
        put_text(json, "input", tvpemu_input_name(facts->model, status->input));
    } else {
        char why[512];
        facts_explain_no_lock(facts, why, sizeof why);
        put_text(json, "why_not", why);
    }
    yajl_gen_map_close(json);
}

static void put_writes(yajl_gen json, const tvpemu_change *changes, unsigned count)
{
    put_key(json, "writes");
    yajl_gen_array_open(json);
    for (unsigned i = 0; i < count; i++) {
        yajl_gen_map_open(json);
        put_number(json, "register", changes[i].address);
        put_number(json, "value", changes[i].value);
        put_number(json, "mask", changes[i].mask);
        yajl_gen_map_close(json);
    }
    yajl_gen_array_close(json);
}

static void put_reason(yajl_gen json, const tvpemu_cause *words, const tvpemu_reason *reason)
{
    yajl_gen_map_open(json);
    put_text(json, "name", words->name);
    put_optional(json, "register", reason->address);
    put_text(json, "field", reason->field);
    put_text(json, "section", reason->section);
    put_text(json, "problem", words->problem);
    put_text(json, "fix", words->fix);
    put_writes(json, reason->changes, reason->change_count);
    yajl_gen_map_close(json);
}

static void put_reasons(yajl_gen json, const char *key, const run_facts *facts,
                        tvpemu_verdict verdict)
{
    put_key(json, key);
    yajl_gen_array_open(json);
    for (unsigned i = 0; i < facts->reason_count; i++) {
        const tvpemu_reason *reason = &facts->reasons[i];
        if (reason->verdict == verdict) {
            put_reason(json, &(tvpemu_cause){reason->name, reason->problem, reason->fix}, reason);
        }
    }
    for (unsigned i = 0; verdict == TVPEMU_NO_PICTURE && i < facts->host_cause_count; i++) {
        if (!facts_has_reason(facts, facts->host_causes[i].name)) {
            put_reason(json, &facts->host_causes[i], &(tvpemu_reason){.address = -1});
        }
    }
    yajl_gen_array_close(json);
}

static void put_picture(yajl_gen json, const run_facts *facts)
{
    static const char *const verdicts[] = {[TVPEMU_NO_PICTURE] = "none",
                                           [TVPEMU_SPOILT_PICTURE] = "spoilt",
                                           [TVPEMU_GOOD_PICTURE] = "good"};
    put_bool(json, "had_picture", facts->had_picture);
    put_text(json, "verdict", verdicts[facts->verdict]);
    put_reasons(json, "no_picture", facts, TVPEMU_NO_PICTURE);
    put_reasons(json, "spoilt", facts, TVPEMU_SPOILT_PICTURE);
    put_reasons(json, "notes", facts, TVPEMU_GOOD_PICTURE);
}

static void put_findings(yajl_gen json, const run_facts *facts)
{
    put_key(json, "findings");
    yajl_gen_array_open(json);
    for (unsigned i = 0; tvpemu_finding_at(facts->chip, i); i++) {
        const tvpemu_finding *finding = tvpemu_finding_at(facts->chip, i);
        yajl_gen_map_open(json);
        put_text(json, "name", finding->name);
        put_number(json, "count", finding->count);
        put_number(json, "time_ns", finding->time_ns);
        put_optional(json, "register", finding->address);
        put_number(json, "register_count", finding->register_count);
        put_text(json, "indirect_space", finding->indirect_space);
        put_optional(json, "indirect_address",
                     finding->indirect_space ? (long long)finding->indirect_address : -1);
        put_optional(json, "value", finding->value);
        put_text(json, "field", finding->field);
        put_text(json, "section", finding->section);
        put_text(json, "problem", finding->problem);
        put_text(json, "fix", finding->fix);
        put_writes(json, finding->changes, finding->change_count);
        yajl_gen_map_close(json);
    }
    yajl_gen_array_close(json);
}

static void write_text(void *out, const char *text, size_t size)
{
    fwrite(text, 1, size, out);
}

bool report_json(FILE *out, const run_facts *facts, exit_status status, const char *failure,
                 error *err)
{
    static const char *const endings[] = {
        [ENDED_AS_PLANNED] = "done",    [ENDED_AT_FRAME_LIMIT] = "frame-limit",
        [ENDED_WITH_INPUT] = "input",   [ENDED_BY_USER] = "stopped",
        [ENDED_IN_FAILURE] = "failure",
    };
    const tvpemu_model_info *info = tvpemu_describe(facts->model);
    yajl_gen json = yajl_gen_alloc(NULL);
    if (!json) {
        return FAIL(err, "out of memory");
    }
    yajl_gen_config(json, yajl_gen_beautify, 1);
    yajl_gen_config(json, yajl_gen_print_callback, write_text, out);
    yajl_gen_map_open(json);
    put_number(json, "version", REPORT_VERSION);
    put_text(json, "tvpemu", tvpemu_version());
    put_text(json, "chip", info->name);
    put_number(json, "revision", info->revision);
    put_text(json, "datasheet", info->datasheet);
    put_number(json, "status", status);
    put_text(json, "failure", failure);
    put_text(json, "ending", endings[facts->ending]);
    put_number(json, "clocks", facts->clocks);
    put_number(json, "time_ns", facts->time_ns);
    put_inputs(json, facts);
    put_signal(json, facts);
    put_picture(json, facts);
    put_findings(json, facts);
    yajl_gen_map_close(json);
    yajl_gen_free(json);
    return true;
}
