#include "board/report/facts.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define LOCK_TIME_MS 200.0
#define JUST_ENDED_NS 2000000
#define REASONS_INTERVAL_NS 20000000
#define LINE_RATE_HZ 15680.0 /* between the two standards, which are 0.35% either side */
#define LINE_RATE_TOLERANCE 0.02

static void note_first(uint64_t *first_ns, bool happening, uint64_t time_ns)
{
    if (happening && !*first_ns) {
        *first_ns = time_ns;
    }
}

static bool is_one_of(const char *name, const char *const *names)
{
    while (*names && strcmp(name, *names) != 0) {
        names++;
    }
    return *names != NULL;
}

/* It says that there is no lock, where facts_explain_no_lock can say more. */
static bool is_about_lock(const tvpemu_reason *reason)
{
    static const char *const names[] = {"no-signal", "no-sync", "no-horizontal-lock",
                                        "no-vertical-lock", NULL};
    return is_one_of(reason->name, names);
}

static bool is_switched_off(const tvpemu_chip *chip)
{
    static const char *const names[] = {
        "power-down-pin",   "in-reset",       "powered-down",     "power-save",
        "decoder-disabled", "clock-disabled", "outputs-disabled", NULL};
    tvpemu_reason first;
    return tvpemu_reason_at(chip, 0, &first, sizeof first) && is_one_of(first.name, names);
}

static void take_reasons(run_facts *facts)
{
    facts->switched_off =
        facts->streams && facts->verdict != TVPEMU_NO_PICTURE && is_switched_off(facts->chip);
    if (facts->switched_off) {
        return;
    }
    facts->verdict = tvpemu_judge(facts->chip);
    facts->reason_count = 0;
    while (facts->reason_count < FACTS_MAX_REASONS &&
           tvpemu_reason_at(facts->chip, facts->reason_count, &facts->reasons[facts->reason_count],
                            sizeof *facts->reasons)) {
        facts->reason_count++;
    }
}

/* The lock bits outlast a switch to an input that has no video, or no colour. */
static bool lock_is_left_over(const run_facts *facts, const tvpemu_status *now)
{
    static const char *const colourless[] = {"signal-is-composite", "signal-is-s-video", NULL};
    const bool switched =
        now->input != facts->status.input || (now->kind != facts->status.kind && now->colour_lock);
    if (!facts->first_lock_ns || !switched) {
        return false;
    }
    tvpemu_reason reason;
    for (unsigned i = 0; tvpemu_reason_at(facts->chip, i, &reason, sizeof reason); i++) {
        if (!strcmp(reason.name, "wrong-input") ||
            (now->colour_lock && is_one_of(reason.name, colourless))) {
            return true;
        }
    }
    return false;
}

void facts_sample(run_facts *facts, uint64_t time_ns)
{
    tvpemu_status now = {.size = sizeof now};
    tvpemu_get_status(facts->chip, &now);
    const bool locked = now.horizontal_lock && now.vertical_lock;
    const bool first_picture =
        !facts->had_picture && tvpemu_judge(facts->chip) != TVPEMU_NO_PICTURE;
    facts->had_picture |= first_picture;
    if (!facts->first_input_ns &&
        (time_ns >= facts->next_reasons_ns || locked != facts->locked || first_picture)) {
        take_reasons(facts);
        facts->next_reasons_ns = time_ns + REASONS_INTERVAL_NS;
    }
    facts->lock_losses += facts->locked && !locked;
    facts->locked = locked;
    const bool found = locked && !lock_is_left_over(facts, &now);
    note_first(&facts->first_horizontal_ns, now.horizontal_lock, time_ns);
    note_first(&facts->first_lock_ns, locked, time_ns);
    note_first(&facts->first_colour_ns, locked && now.colour_lock, time_ns);
    const bool tells_as_much = now.line_rate_millihz || !facts->status.line_rate_millihz;
    if (found || (!facts->first_lock_ns && tells_as_much)) {
        facts->status = now;
    }
}

static bool input_too_short(const run_facts *facts)
{
    return facts->first_input_ns && (double)facts->first_input_ns / 1e6 < LOCK_TIME_MS;
}

void facts_conclude(run_facts *facts)
{
    /* That the input ended with the run is no news. */
    if (!facts->first_input_ns || facts->time_ns > facts->first_input_ns + JUST_ENDED_NS) {
        take_reasons(facts);
    } else if (!facts->first_lock_ns && input_too_short(facts)) {
        unsigned kept = 0;
        for (unsigned i = 0; i < facts->reason_count; i++) {
            facts->reasons[kept] = facts->reasons[i];
            kept += !is_about_lock(&facts->reasons[kept]);
        }
        facts->reason_count = kept;
    }
    facts->had_picture |= facts->verdict != TVPEMU_NO_PICTURE;
}

bool facts_has_reason(const run_facts *facts, const char *name)
{
    for (unsigned i = 0; i < facts->reason_count; i++) {
        if (!strcmp(facts->reasons[i].name, name)) {
            return true;
        }
    }
    return false;
}

const tvpemu_reason *facts_obstacle(const run_facts *facts)
{
    for (unsigned i = 0; i < facts->reason_count; i++) {
        if (facts->reasons[i].prevents_lock) {
            return &facts->reasons[i];
        }
    }
    return NULL;
}

static void explain_sync(const run_facts *facts, char *text, size_t size)
{
    const char *input = tvpemu_input_name(facts->model, facts->status.input);
    const double line_hz = facts->status.line_rate_millihz / 1e3;
    if (!facts->status.line_rate_millihz) {
        snprintf(text, size,
                 "no sync pulses were seen on %s at any likely line rate; check --format, --rate "
                 "and the polarity (--invert)",
                 input);
    } else if (fabs(line_hz / LINE_RATE_HZ - 1) > LINE_RATE_TOLERANCE) {
        snprintf(text, size,
                 "sync pulses came at %.0f Hz on %s, not 15625 or 15734; the true --rate may be "
                 "%.3f times the one used",
                 line_hz, input, LINE_RATE_HZ / line_hz);
    } else if (facts->first_horizontal_ns) {
        snprintf(text, size,
                 "lines locked at %.0f Hz on %s, but no steady vertical sync was found; check that "
                 "the input has whole fields of 525- or 625-line video",
                 line_hz, input);
    } else {
        snprintf(text, size,
                 "sync pulses came at about %.0f Hz on %s, but too irregular to follow; check "
                 "--format, --rate and the polarity (--invert)",
                 line_hz, input);
    }
}

void facts_explain_no_lock(const run_facts *facts, char *text, size_t size)
{
    const double run_ms = (double)facts->time_ns / 1e6;
    const bool brief = run_ms < LOCK_TIME_MS;
    const tvpemu_reason *blinding = facts_obstacle(facts);
    if (facts->signal_count == 0) {
        snprintf(text, size, "nothing was plugged in");
    } else if (blinding) {
        snprintf(text, size, "%s; %s", blinding->problem, blinding->fix);
    } else if (input_too_short(facts)) {
        snprintf(text, size,
                 "the input ended after %.0f ms, and the chip takes up to %.0f ms to lock; %s",
                 (double)facts->first_input_ns / 1e6, LOCK_TIME_MS,
                 facts->first_cannot_loop ? "it holds less than a frame, so capture more"
                                          : "add --loop to repeat it");
    } else if (brief) {
        snprintf(text, size, "the run took %.0f ms, and the chip takes up to %.0f ms to lock%s",
                 run_ms, LOCK_TIME_MS,
                 facts->ending == ENDED_AT_FRAME_LIMIT ? "; give more --frames" : "");
    } else {
        explain_sync(facts, text, size);
    }
}
