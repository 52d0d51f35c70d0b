#include "tests/diagnosis/trial.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { SETTLE_MS = 200, PATIENCE_MS = 20000, MOST_ROUNDS = 8 };

static const struct {
    const char *name;
    double frame_ns;
} standards[] = {
    [TVPEMU_NTSC] = {"ntsc", 1001e6 / 30},         [TVPEMU_PAL] = {"pal", 40e6},
    [TVPEMU_PAL_M] = {"pal-m", 1001e6 / 30},       [TVPEMU_PAL_NC] = {"pal-nc", 40e6},
    [TVPEMU_NTSC_443] = {"ntsc-443", 1001e6 / 30}, [TVPEMU_SECAM] = {"secam", 40e6},
    [TVPEMU_PAL_60] = {"pal-60", 1001e6 / 30},
};

__attribute__((format(printf, 2, 3))) static void tell(trial *t, const char *format, ...)
{
    const size_t used = strlen(t->story);
    va_list values;
    va_start(values, format);
    vsnprintf(t->story + used, sizeof t->story - used, format, values);
    va_end(values);
}

uint8_t trial_control_bits(tvpemu_model model, unsigned address)
{
    tvpemu_register_info info;
    const bool known =
        address <= UINT8_MAX && tvpemu_describe_register(model, address, &info, sizeof info);
    return known && !info.is_port ? info.read_mask & info.write_mask : 0;
}

/* As a driver that does not look at the acknowledge. */
static void send(trial *t, tvpemu_write write)
{
    const uint8_t device = t->plan.device ? t->plan.device : t->b->device;
    tvpemu_i2c_write_registers(t->b->bus, device, write.address, &write.value, 1);
}

static void plug(trial *t)
{
    static const char *const kinds[] = {"composite", "svideo", "component"};
    const trial_plan *plan = &t->plan;
    char recipe[128];
    snprintf(recipe, sizeof recipe, "--standard %s --no-pedestal --signal %s --level %g",
             standards[plan->standard].name, kinds[tvpemu_route_at(plan->model, plan->route)->kind],
             plan->level ? plan->level : 1);
    bench_plug(t->b, plan->route, recipe);
    t->start_ns = tvpemu_time_ns(t->b->chip);
    tell(t, " [route %u: %s]", plan->route, recipe);
}

/* Example 2 of the TVP5150's manuals, and example 3 of the TVP5147M1's. */
static void choose_sync_pins(trial *t)
{
    if (tvpemu_describe(t->plan.model)->chroma_bus_name) {
        send(t, (tvpemu_write){0x33, 0x41});
        send(t, (tvpemu_write){0x36, 0xAF});
    } else if (tvpemu_startup_write(t->plan.model, 0)) {
        send(t, (tvpemu_write){0x03, 0x0D});
        send(t, (tvpemu_write){0x0D, 0x40});
    }
}

static void set_up(trial *t)
{
    const trial_plan *plan = &t->plan;
    const tvpemu_route *route = tvpemu_route_at(plan->model, plan->route);
    const tvpemu_write *write;
    for (unsigned i = 0; !plan->skips_start_up && (write = tvpemu_startup_write(plan->model, i));
         i++) {
        send(t, *write);
    }
    for (unsigned i = 0; !plan->skips_standard &&
                         (write = tvpemu_signal_write(plan->model, plan->standard, false, i));
         i++) {
        send(t, *write);
    }
    if (!plan->skips_route && route->has_prepare) {
        send(t, route->prepare);
    }
    if (!plan->skips_route) {
        send(t, route->select);
    }
    if (plan->sync_pins) {
        choose_sync_pins(t);
    }
}

void trial_begin(trial *t, const trial_plan *plan)
{
    *t = (trial){.plan = *plan, .b = bench_open(plan->model)};
    tell(t, "%s%s%s%s%s, device %02x", tvpemu_describe(plan->model)->name,
         plan->sync_pins ? ", sync pins" : "", plan->skips_start_up ? ", no start-up" : "",
         plan->skips_route ? ", no route" : "", plan->skips_standard ? ", no standard" : "",
         plan->device);
    plug(t);
    set_up(t);
}

void trial_end(trial *t)
{
    bench_close(t->b);
}

void trial_write(trial *t, uint8_t address, uint8_t value)
{
    tvpemu_register_info next;
    tell(t, " %02x=%02x", address, value);
    send(t, (tvpemu_write){address, value});
    if (trial_control_bits(t->plan.model, address + 1U) &&
        tvpemu_describe_register(t->plan.model, address + 1, &next, sizeof next) &&
        next.has_reset) {
        send(t, (tvpemu_write){address + 1, tvpemu_peek(t->b->chip, address + 1)});
    }
}

void trial_wait_ms(trial *t, double ms)
{
    tell(t, " (%g ms)", ms);
    bench_wait_ms(t->b, ms);
}

static void take_reasons(trial *t)
{
    t->verdict = tvpemu_judge(t->b->chip);
    for (t->reason_count = 0; t->reason_count < TRIAL_MAX_REASONS &&
                              tvpemu_reason_at(t->b->chip, t->reason_count,
                                               &t->reasons[t->reason_count], sizeof *t->reasons);) {
        t->reason_count++;
    }
}

static bool says_to_wait(const trial *t)
{
    for (unsigned i = 0; i < t->reason_count; i++) {
        if (strncmp(t->reasons[i].fix, "allow ", 6) == 0) {
            return true;
        }
    }
    return false;
}

static void settle(trial *t)
{
    bench_wait_ms(t->b, SETTLE_MS);
    take_reasons(t);
    for (int ms = 0; says_to_wait(t) && ms < PATIENCE_MS; ms += SETTLE_MS) {
        bench_wait_ms(t->b, SETTLE_MS);
        take_reasons(t);
    }
}

static void look(trial *t)
{
    t->seen = receive_bars(t->b, t->start_ns, standards[t->plan.standard].frame_ns);
    take_reasons(t);
}

const char *trial_judge(trial *t)
{
    settle(t);
    look(t);
    /* A lock or a gain may still be on the move, and some verdicts wait to be sure. */
    if ((t->seen <= SEEN_RUINED) != (t->verdict != TVPEMU_GOOD_PICTURE) &&
        t->seen != SEEN_CHANGED) {
        settle(t);
        look(t);
    }
    tvpemu_verdict worst = TVPEMU_GOOD_PICTURE;
    tell(t, " -> seen %d:", t->seen);
    for (unsigned i = 0; i < t->reason_count; i++) {
        tell(t, " %s", t->reasons[i].name);
        worst = t->reasons[i].verdict < worst ? t->reasons[i].verdict : worst;
    }
    if (worst != t->verdict) {
        return "the reasons do not bear the verdict out";
    }
    if (worst == TVPEMU_NO_PICTURE && !tvpemu_why_no_picture(t->b->chip, 0)) {
        return "tvpemu_why_no_picture has no answer";
    }
    if (t->seen <= SEEN_RUINED && t->verdict == TVPEMU_GOOD_PICTURE) {
        return "a ruined picture has no cause";
    }
    if (t->seen >= SEEN_CHANGED && t->verdict == TVPEMU_NO_PICTURE) {
        return "there is a picture, and the verdict is that there is none";
    }
    return t->seen == SEEN_GOOD && t->verdict != TVPEMU_GOOD_PICTURE ? "a good picture is blamed"
                                                                     : NULL;
}

/* A status register does not read back what was written. */
static bool changes_something(const trial *t, const tvpemu_reason *reason)
{
    bool changes = false;
    for (const tvpemu_change *c = reason->changes; c < reason->changes + reason->change_count;
         c++) {
        tvpemu_register_info info;
        tvpemu_describe_register(t->plan.model, c->address, &info, sizeof info);
        changes |= !info.has_reset || (tvpemu_peek(t->b->chip, c->address) ^ c->value) & c->mask;
    }
    return changes || !reason->changes[0].mask;
}

static const char *make_writes(trial *t, const tvpemu_reason *reason)
{
    if (!changes_something(t, reason)) {
        return "the advice changes nothing";
    }
    for (const tvpemu_change *c = reason->changes; c < reason->changes + reason->change_count;
         c++) {
        tvpemu_register_info info;
        tvpemu_describe_register(t->plan.model, c->address, &info, sizeof info);
        const uint8_t others =
            info.has_reset ? trial_control_bits(t->plan.model, c->address) & ~c->mask : 0;
        if ((tvpemu_peek(t->b->chip, c->address) ^ c->value) & others) {
            return "the advice loses the register's other bits";
        }
        tell(t, " %02x:=%02x", c->address, c->value);
        send(t, (tvpemu_write){c->address, c->value});
        t->writes_advised++;
    }
    return NULL;
}

static const char *follow(trial *t, const tvpemu_reason *reason)
{
    if (reason->change_count) {
        return make_writes(t, reason);
    }
    if (strcmp(reason->name, "wrong-address") == 0 && t->plan.device) {
        t->plan.device = 0;
        set_up(t);
    } else if (strstr(reason->fix, "level") && t->plan.level) {
        t->plan.level = 0;
        plug(t);
    } else if (reason->verdict != TVPEMU_GOOD_PICTURE) {
        return "the advice cannot be followed";
    }
    return NULL;
}

const char *trial_mend(trial *t)
{
    const char *wrong = NULL;
    for (int round = 0; !wrong && t->verdict != TVPEMU_GOOD_PICTURE; round++) {
        if (round == MOST_ROUNDS) {
            return "the advice never ends";
        }
        for (unsigned i = 0; !wrong && i < t->reason_count; i++) {
            wrong = follow(t, &t->reasons[i]);
        }
        wrong = wrong ? wrong : trial_judge(t);
    }
    return wrong;
}
