/* The preview of a running chip. It looks only through calls that have no side effects. */
#include <ctype.h>
#include <string.h>

#include "board/outputs/preview/controls.h"
#include "util/memory.h"

typedef struct {
    session *owner;
    scene *now;
    viewer *shown;
} watcher;

static void take_span(void *user, const tvpemu_span *span)
{
    scene_feed_span(((watcher *)user)->now, span);
}

static void take_line(void *user, const bt656_line *line)
{
    vbi_monitor_feed(&((watcher *)user)->now->vbi, line);
}

static void take_access(void *user, const tvpemu_access *access)
{
    scene_chip *chip = &((watcher *)user)->now->chip;
    scene_access *newest = chip->accesses;
    if (!chip->access_count || newest->access.address != access->address ||
        newest->access.value != access->value || newest->access.write != access->write) {
        memmove(newest + 1, newest, (SCENE_ACCESSES - 1) * sizeof *newest);
        newest->repeats = 0;
        chip->access_count += chip->access_count < SCENE_ACCESSES;
    }
    newest->access = *access;
    newest->repeats++;
}

static void set_note(scene_note *note, const char *name, const char *problem, const char *fix)
{
    snprintf(note->name, sizeof note->name, "%s", name);
    snprintf(note->problem, sizeof note->problem, "%s", problem);
    snprintf(note->fix, sizeof note->fix, "%s", fix);
    note->problem[0] = (char)toupper((unsigned char)note->problem[0]);
    note->fix[0] = (char)toupper((unsigned char)note->fix[0]);
}

static void take_finding(void *user, const tvpemu_finding *finding)
{
    scene_chip *chip = &((watcher *)user)->now->chip;
    memmove(&chip->findings[1], chip->findings, (SCENE_FINDINGS - 1) * sizeof chip->findings[0]);
    char name[sizeof chip->findings[0].name];
    snprintf(name, sizeof name, finding->address < 0 ? "%s" : "%s at %02Xh", finding->name,
             (unsigned)finding->address);
    set_note(chip->findings, name, finding->problem, finding->fix);
    chip->finding_count++;
}

static void refresh(void *user)
{
    const watcher *self = user;
    const tvpemu_chip *chip = session_chip(self->owner);
    scene *now = self->now;
    now->chip.status.size = sizeof now->chip.status;
    tvpemu_get_status(chip, &now->chip.status);
    const char *signal = session_input_description(self->owner, now->chip.status.input);
    snprintf(now->chip.signal, sizeof now->chip.signal, "%s", signal ? signal : "");

    for (unsigned address = 0; address <= UINT8_MAX; address++) {
        uint8_t value = tvpemu_peek(chip, (uint8_t)address);
        if (value != now->chip.registers[address]) {
            now->chip.registers[address] = value;
            now->chip.changed_ns[address] = now->time_ns;
        }
    }
    for (unsigned i = 0; i < SCENE_CONTROLS; i++) {
        now->chip.controls[i].value = controls_read(chip, &now->chip.controls[i]);
    }
    tvpemu_reason reason;
    now->spoilt = tvpemu_judge(chip) == TVPEMU_SPOILT_PICTURE;
    now->cause_count = 0;
    for (unsigned i = 0;
         now->cause_count < SCENE_CAUSES && tvpemu_reason_at(chip, i, &reason, sizeof reason);
         i++) {
        const bool by_key = now->chip.unplugged && !strcmp(reason.name, "signal-lost");
        if (reason.verdict == (now->spoilt ? TVPEMU_SPOILT_PICTURE : TVPEMU_NO_PICTURE)) {
            set_note(&now->causes[now->cause_count++], reason.name,
                     by_key ? "the signal is unplugged" : reason.problem,
                     by_key ? "press u to plug it in again" : reason.fix);
        }
    }
}

static void take_key(void *user, int key)
{
    const watcher *self = user;
    controls_take_key(self->owner, self->shown, &self->now->chip, key);
}

static void tick(void *user, session *owner)
{
    const watcher *self = user;
    self->now->time_ns = tvpemu_time_ns(session_chip(owner));
    if (!viewer_tick(self->shown)) {
        session_stop(owner);
    }
}

static bool finish(void *user, bool keep, error *err)
{
    (void)keep;
    (void)err;
    watcher *self = user;
    viewer_close(self->shown, !session_failed(self->owner));
    scene_destroy(self->now);
    free(self);
    return true;
}

static bool open_window(watcher *self, const preview_options *options, bool paced, error *err)
{
    const tvpemu_model_info *info = tvpemu_describe(session_model(self->owner));
    self->now = scene_create(info->bus_bits, err);
    if (!self->now) {
        return false;
    }
    self->now->has_chip = true;
    self->now->chip.model = session_model(self->owner);
    snprintf(self->now->title, sizeof self->now->title, "%s", info->title);
    controls_find(&self->now->chip);
    self->shown = viewer_open(
        self->now, options,
        (viewer_feed){self, refresh, take_key, paced, *session_warnings(self->owner)}, err);
    return self->shown != NULL;
}

bool preview_attach(session *owner, const preview_options *options, bool paced, error *err)
{
    watcher *self = options->wanted ? allocate(sizeof *self, err) : NULL;
    if (!self) {
        return !options->wanted;
    }
    self->owner = owner;
    if (!open_window(self, options, paced, err)) {
        finish(self, false, err);
        return false;
    }
    const session_watcher callbacks = {
        .user = self,
        .span = take_span,
        .line = take_line,
        .access = take_access,
        .finding = take_finding,
        .tick = tick,
        .close = finish,
        .has_audience = true,
    };
    return session_watch(owner, &callbacks, err);
}
