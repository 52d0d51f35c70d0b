/* The verdict against a receiver on the pins, for mistakes that nobody chose. DIAGNOSIS_TRIALS asks
 * for a longer run, with every control bit, and prints its counts: see `make diagnosis-campaign`.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/diagnosis/trial.h"

enum { QUICK_TRIALS = 5, QUICK_BIT_STRIDE = 41, LOCK_MS = 160, LAST_CONTROL = 0xC2 };

typedef struct {
    int trials;
    int seen[SEEN_GOOD + 1];
    int mended;
    int writes;
    int failures;
} counts;

static int trials_asked_for(void)
{
    const char *text = getenv("DIAGNOSIS_TRIALS");
    return text ? (int)strtol(text, NULL, 10) : 0;
}

/* A long run shows every failure, and fails at its end. */
static void conclude(trial *t, const char *wrong, counts *c)
{
    c->trials++;
    c->seen[t->seen]++;
    if (!wrong && t->verdict != TVPEMU_GOOD_PICTURE) {
        wrong = trial_mend(t);
        c->mended += !wrong;
        c->writes += (int)t->writes_advised;
    }
    if (wrong) {
        printf("%s: %s\n", wrong, t->story);
        c->failures++;
    }
    trial_end(t);
}

static void report(tvpemu_model model, const char *what, const counts *c)
{
    if (trials_asked_for()) {
        printf(
            "%-10s %4d %s: %d ruined, %d changed, %d good; %d mended by %d writes; %d failures\n",
            tvpemu_describe(model)->name, c->trials, what,
            c->seen[SEEN_NOTHING] + c->seen[SEEN_RUINED], c->seen[SEEN_CHANGED], c->seen[SEEN_GOOD],
            c->mended, c->writes, c->failures);
    }
    fflush(stdout);
    ck_assert_int_gt(c->trials, 0);
    ck_assert_int_eq(c->failures, 0);
}

/* ---- One bit at a time ---- */

static const char *blames_only(const trial *t, unsigned address)
{
    char name[8];
    snprintf(name, sizeof name, "%02Xh", address);
    for (unsigned i = 0; i < t->reason_count; i++) {
        if (t->reasons[i].verdict != TVPEMU_GOOD_PICTURE && !strstr(t->reasons[i].problem, name)) {
            return "a reason does not name the register";
        }
    }
    return NULL;
}

START_TEST(a_flipped_bit_is_named_if_it_ruins_the_picture_and_not_if_it_is_harmless)
{
    const int stride = trials_asked_for() ? 1 : QUICK_BIT_STRIDE;
    counts c = {0};
    int bits = _i;
    for (unsigned bit = 0; bit < 8 * 256; bit++) {
        const unsigned address = bit / 8;
        if (!(trial_control_bits(_i, address) >> bit % 8 & 1) || bits++ % stride) {
            continue;
        }
        trial t;
        trial_begin(&t, &(trial_plan){.model = _i, .standard = bit % 2 ? TVPEMU_PAL : TVPEMU_NTSC});
        tvpemu_register_info info;
        tvpemu_describe_register(_i, address, &info, sizeof info);
        trial_wait_ms(&t, LOCK_MS / 2.0);
        const uint8_t own = info.has_reset ? tvpemu_peek(t.b->chip, address) : 0;
        trial_write(&t, address, own ^ 1 << bit % 8);
        const char *wrong = trial_judge(&t);
        conclude(&t, wrong ? wrong : blames_only(&t, address), &c);
    }
    report(_i, "bits", &c);
}
END_TEST

/* ---- One to three at random ---- */

static unsigned pick(uint64_t *seed, unsigned count)
{
    return test_random(seed) % count;
}

/* Every chip decodes the first five standards, and YPbPr has only the first two. */
static trial_plan pick_set_up(tvpemu_model model, uint64_t *seed)
{
    unsigned routes = 1;
    while (tvpemu_route_at(model, routes)) {
        routes++;
    }
    trial_plan plan = {
        .model = model, .route = pick(seed, routes), .sync_pins = pick(seed, 4) == 0};
    const bool component = tvpemu_route_at(model, plan.route)->kind == TVPEMU_COMPONENT;
    plan.standard = pick(seed, component ? TVPEMU_PAL + 1 : TVPEMU_NTSC_443 + 1);
    return plan;
}

/* False if it is to be a write instead. */
static bool pick_omission(trial_plan *plan, uint64_t *seed)
{
    static const uint8_t devices[] = {0x5D, 0x2E, 0x38};
    static const double levels[] = {0.2, 0.5, 1.3, 2, 3};
    switch (pick(seed, 20)) {
    case 0:
        return plan->skips_start_up = true;
    case 1:
        return plan->skips_route = true;
    case 2:
        return plan->skips_standard = true;
    case 3:
        plan->device = devices[pick(seed, COUNT(devices))];
        return true;
    case 4:
        plan->level = levels[pick(seed, COUNT(levels))];
        return true;
    default:
        return false;
    }
}

/* The first registers are the ones that drivers write, so half of the writes go there. */
static void make_wrong_write(trial *t, uint64_t *seed)
{
    unsigned address;
    do {
        address = pick(seed, pick(seed, 2) ? 0x10 : LAST_CONTROL + 1);
    } while (!trial_control_bits(t->plan.model, address));
    const unsigned flipped = pick(seed, 2) ? 1U << pick(seed, 8) : test_random(seed);
    const unsigned bits = flipped & trial_control_bits(t->plan.model, address);
    trial_write(t, address, tvpemu_peek(t->b->chip, address) ^ bits);
}

static void run_trial(tvpemu_model model, uint64_t seed, counts *c)
{
    trial_plan plan = pick_set_up(model, &seed);
    unsigned writes = 0;
    for (unsigned mistakes = 1 + pick(&seed, 3); mistakes; mistakes--) {
        writes += !pick_omission(&plan, &seed);
    }
    trial t;
    trial_begin(&t, &plan);
    trial_wait_ms(&t, pick(&seed, 2) ? LOCK_MS : 0);
    while (writes--) {
        make_wrong_write(&t, &seed);
    }
    conclude(&t, trial_judge(&t), c);
}

START_TEST(random_mistakes_are_explained_and_the_advice_mends_them)
{
    counts c = {0};
    for (int i = 0; i < (trials_asked_for() ? trials_asked_for() : QUICK_TRIALS); i++) {
        run_trial(_i, (uint64_t)_i << 32 | (uint64_t)i, &c);
    }
    report(_i, "trials", &c);
}
END_TEST

void add_tests(TCase *tests)
{
    const int models = (int)tvpemu_model_count();
    tcase_add_loop_test(
        tests, a_flipped_bit_is_named_if_it_ruins_the_picture_and_not_if_it_is_harmless, 0, models);
    tcase_add_loop_test(tests, random_mistakes_are_explained_and_the_advice_mends_them, 0, models);
}
