#include "board/outputs/preview/viewer.h"

#include <stdarg.h>
#include <time.h>
#include <unistd.h>

#include "board/outputs/files/png.h"
#include "util/interrupt.h"
#include "util/memory.h"
#include "util/outfile.h"
#include "util/wall_time.h"

#define MS UINT64_C(1000000)
#define POLL_NS (8 * MS)
#define IDLE_REDRAW_NS (100 * MS) /* when no fields come */
#define MOST_LAG_NS (200 * MS)    /* beyond this, lost time is not made up */
#define LONGEST_STEP_NS (60 * MS)
#define MESSAGE_NS (3000 * MS)

enum { FIRST_LINE = 100, PAGE = 24, MOST_SAVES = 9999 };

struct viewer {
    window *window;
    const scene *now;
    viewer_feed feed;
    bool hold, quit, dirty;

    bool stepping;
    uint64_t step_fields, step_ns; /* where the step began */

    /* By the wall clock. */
    uint64_t origin_ns; /* of the scene's time */
    uint64_t polled_ns, drawn_ns, drawing_ns, message_until_ns;
    uint64_t drawn_fields;
    view_state state;
};

void viewer_say(viewer *self, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(self->state.message, sizeof self->state.message, format, values);
    va_end(values);
    self->message_until_ns = wall_time_ns() + MESSAGE_NS;
}

static bool save_picture(const scene *now, char path[32], error *err)
{
    if (!scene_has_picture(now)) {
        return FAIL(err, "There is no picture to save");
    }
    unsigned number = 0;
    do {
        if (++number > MOST_SAVES) {
            return FAIL(err, "All %d names are taken; move some pictures away", MOST_SAVES);
        }
        snprintf(path, 32, "tvpemu-%04u.png", number);
    } while (access(path, F_OK) == 0);

    outfile *file = file_set_open(NULL, path, err);
    if (!file || !write_png(outfile_stream(file), &now->frame, err)) {
        outfile_discard(file);
        return false;
    }
    return outfile_commit(file, err);
}

static void save(viewer *self)
{
    char path[32];
    error err;
    if (save_picture(self->now, path, &err)) {
        viewer_say(self, "Saved %s", path);
    } else {
        viewer_say(self, "%s", err.text);
    }
}

static void select_by(viewer *self, int steps)
{
    view_state *state = &self->state;
    int lines = (int)self->now->frame_lines;
    if (state->view == VIEW_REGISTERS) {
        state->address = view_step_register(self->now->chip.model, state->address, steps);
    } else {
        state->line = (unsigned)(((int)state->line - 1 + steps + lines) % lines + 1);
    }
}

static void take_running_key(viewer *self, int key)
{
    if (key == ' ') {
        self->state.run = self->state.run == RUN_PAUSED ? RUN_PLAYING : RUN_PAUSED;
    } else if (key == KEY_RIGHT || key == '.') {
        self->state.run = RUN_PAUSED;
        self->stepping = true;
        self->step_fields = self->now->fields;
        self->step_ns = self->now->time_ns;
    } else if (self->feed.key) {
        self->feed.key(self->feed.user, key);
    }
}

static void take_key(viewer *self, int key)
{
    view_state *state = &self->state;
    if (key == KEY_CLOSE || key == 'q') {
        self->quit = true;
    } else if (key >= '1' && key < '1' + VIEW_COUNT) {
        state->view = (preview_view)(key - '1');
    } else if (key == KEY_TAB) {
        state->view = (state->view + 1) % VIEW_COUNT;
    } else if (key == KEY_UP || key == KEY_DOWN) {
        select_by(self, key == KEY_UP ? -1 : 1);
    } else if (key == KEY_PAGE_UP || key == KEY_PAGE_DOWN) {
        select_by(self, key == KEY_PAGE_UP ? -PAGE : PAGE);
    } else if (key == 'f') {
        state->single_field = !state->single_field;
    } else if (key == 'p') {
        save(self);
    } else if (key != KEY_REDRAW && state->run != RUN_ENDED) {
        take_running_key(self, key);
    }
}

static void draw(viewer *self)
{
    uint64_t start_ns = wall_time_ns();
    if (self->feed.refresh) {
        self->feed.refresh(self->feed.user);
    }
    pixmap target = window_begin(self->window);
    if (target.pixels) {
        screen_draw(target, self->now, &self->state);
        window_show(self->window);
    }
    self->drawn_ns = wall_time_ns();
    self->drawing_ns = self->drawn_ns - start_ns;
    self->drawn_fields = self->now->fields;
    self->dirty = false;
}

/* Drawing takes no more than half of the time, so that a slow display drops fields instead of
 * holding the chip back. */
static bool is_draw_due(const viewer *self, uint64_t wall_ns)
{
    if (self->state.run != RUN_PLAYING) {
        return self->dirty;
    }
    uint64_t fields = self->now->fields - self->drawn_fields;
    uint64_t idle_ns = wall_ns - self->drawn_ns;
    return idle_ns >= self->drawing_ns && (self->dirty || idle_ns >= IDLE_REDRAW_NS ||
                                           fields >= (self->state.single_field ? 1 : 2));
}

static void serve(viewer *self)
{
    uint64_t wall_ns = wall_time_ns();
    if (wall_ns - self->polled_ns >= POLL_NS) {
        self->polled_ns = wall_ns;
        for (int key; !self->stepping && !self->quit && (key = window_next_key(self->window));) {
            take_key(self, key);
            self->dirty = true;
        }
    }
    if (self->state.message[0] && wall_ns > self->message_until_ns) {
        self->state.message[0] = '\0';
        self->dirty = true;
    }
    if (is_draw_due(self, wall_ns)) {
        draw(self);
    }
}

static void rest(uint64_t duration_ns)
{
    nanosleep(&(struct timespec){.tv_nsec = (long)(duration_ns < POLL_NS ? duration_ns : POLL_NS)},
              NULL);
}

static void keep_pace(viewer *self)
{
    int64_t early_ns = (int64_t)(self->origin_ns + self->now->time_ns - wall_time_ns());
    if (early_ns > 0) {
        rest((uint64_t)early_ns);
    } else if (-early_ns > (int64_t)MOST_LAG_NS) {
        self->origin_ns += (uint64_t)-early_ns - MOST_LAG_NS;
    }
}

static void wait_while_still(viewer *self)
{
    while (self->state.run != RUN_PLAYING && !self->stepping && !self->quit &&
           !interrupt_requested()) {
        rest(POLL_NS);
        serve(self);
        self->origin_ns = wall_time_ns() - self->now->time_ns;
    }
}

bool viewer_tick(viewer *self)
{
    if (self->stepping) {
        /* Time also stands still when a bridge is holding it back. */
        if (self->now->fields == self->step_fields &&
            self->now->time_ns < self->step_ns + LONGEST_STEP_NS &&
            wall_time_ns() < self->polled_ns + MESSAGE_NS) {
            return true;
        }
        self->stepping = false;
        self->dirty = true;
    }
    serve(self);
    wait_while_still(self);
    if (!self->feed.paced && self->state.run == RUN_PLAYING) {
        keep_pace(self);
    }
    return !self->quit;
}

viewer *viewer_open(const scene *now, const preview_options *options, viewer_feed feed, error *err)
{
    viewer *self = allocate(sizeof *self, err);
    if (!self) {
        return NULL;
    }
    self->window = canvas_load(err)
                       ? window_open("tvpemu", SCREEN_WIDTH, SCREEN_HEIGHT, &feed.warnings, err)
                       : NULL;
    if (!self->window) {
        free(self);
        return NULL;
    }
    self->now = now;
    self->feed = feed;
    self->hold = options->hold;
    self->state.view = options->view;
    self->state.line = FIRST_LINE;
    /* The first drawing loads the fonts, which is no part of the run's time. */
    draw(self);
    self->drawing_ns = 0;
    self->origin_ns = wall_time_ns();
    return self;
}

void viewer_close(viewer *self, bool finished)
{
    if (!self) {
        return;
    }
    if (finished && self->hold) {
        self->state.run = RUN_ENDED;
        self->stepping = false;
        self->dirty = true;
        wait_while_still(self);
    }
    window_close(self->window);
    free(self);
}
