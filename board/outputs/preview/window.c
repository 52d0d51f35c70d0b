#include "board/outputs/preview/window.h"

#define SDL_MAIN_HANDLED
#include <SDL.h>
#include <string.h>

#include "util/dynamic.h"
#include "util/memory.h"

/* clang-format off */
#define SDL_FUNCTIONS(X) \
    X(SDL_InitSubSystem) X(SDL_QuitSubSystem) X(SDL_WasInit) X(SDL_Quit) X(SDL_GetError) \
    X(SDL_SetHint) X(SDL_GetCurrentVideoDriver) X(SDL_GetWindowFromID) X(SDL_SetWindowData) \
    X(SDL_GetWindowData) \
    X(SDL_GetDisplayUsableBounds) X(SDL_CreateWindow) X(SDL_DestroyWindow) \
    X(SDL_SetWindowMinimumSize) X(SDL_GetWindowSurface) X(SDL_UpdateWindowSurface) \
    X(SDL_CreateRGBSurfaceWithFormat) X(SDL_FreeSurface) X(SDL_UpperBlit) X(SDL_PollEvent)
/* clang-format on */

static struct {
    SDL_FUNCTIONS(DYNAMIC_MEMBER)
} sdl;

#define OWNER "tvpemu"

enum { MAX_KEYS = 256 };

/* SDL has one queue for the process, so whichever window reads it deals the keys out. */
struct window {
    bool has_video;
    int keys[MAX_KEYS];
    unsigned keys_dealt;
    unsigned keys_taken;
    SDL_Window *handle;
    SDL_Surface *back;
};

static bool start_video(window *self, const warning_sink *warnings, error *err)
{
    sdl.SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    sdl.SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    const bool started = sdl.SDL_InitSubSystem(SDL_INIT_VIDEO) == 0;
    self->has_video = started;
    const char *driver = started ? sdl.SDL_GetCurrentVideoDriver() : "";
    bool unseen =
        !strcmp(driver, "offscreen") || !strcmp(driver, "dummy") || !strcmp(driver, "evdev");
    const char *chosen = getenv("SDL_VIDEODRIVER");
    if (!started || (unseen && !(chosen && *chosen))) {
        const char *display = getenv("DISPLAY");
        return FAIL(err,
                    "no display for the preview (%s); run it on a desktop or through ssh -X, "
                    "or write the picture with -o picture.png",
                    !started              ? sdl.SDL_GetError()
                    : display && *display ? "the one in DISPLAY does not answer"
                                          : "DISPLAY is not set");
    }
    if (unseen) {
        warn_to(warnings, "SDL_VIDEODRIVER=%s is no display, so the preview will not be seen",
                chosen);
    }
    /* X11 takes pixels directly, which saves loading OpenGL. */
    if (!strcmp(driver, "x11")) {
        sdl.SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }
    return true;
}

static bool create(window *self, const char *title, int width, int height, error *err)
{
    SDL_Rect room;
    if (sdl.SDL_GetDisplayUsableBounds(0, &room) != 0) {
        room = (SDL_Rect){0, 0, width, height};
    }
    self->handle = sdl.SDL_CreateWindow(title, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                        SDL_min(width, room.w), SDL_min(height, room.h),
                                        SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (!self->handle) {
        return FAIL(err, "cannot open the preview's window: %s", sdl.SDL_GetError());
    }
    sdl.SDL_SetWindowData(self->handle, OWNER, self);
    sdl.SDL_SetWindowMinimumSize(self->handle, width / 3, height / 3);
    return true;
}

window *window_open(const char *title, int width, int height, const warning_sink *warnings,
                    error *err)
{
    if (!dynamic_load("libSDL2-2.0.so.0", "libsdl2-2.0-0", SDL_FUNCTIONS(DYNAMIC_NAME), &sdl,
                      err)) {
        return NULL;
    }
    window *self = allocate(sizeof *self, err);
    if (self && !(start_video(self, warnings, err) && create(self, title, width, height, err))) {
        window_close(self);
        return NULL;
    }
    return self;
}

void window_close(window *self)
{
    if (!self) {
        return;
    }
    sdl.SDL_FreeSurface(self->back);
    if (self->handle) {
        sdl.SDL_DestroyWindow(self->handle);
    }
    if (self->has_video) {
        sdl.SDL_QuitSubSystem(SDL_INIT_VIDEO);
    }
    if (!sdl.SDL_WasInit(0)) {
        sdl.SDL_Quit();
    }
    free(self);
}

static int special_key(SDL_Keycode code)
{
    static const int keys[][2] = {
        {SDLK_ESCAPE, KEY_CLOSE},       {SDLK_UP, KEY_UP},       {SDLK_DOWN, KEY_DOWN},
        {SDLK_PAGEUP, KEY_PAGE_UP},     {SDLK_RIGHT, KEY_RIGHT}, {SDLK_TAB, KEY_TAB},
        {SDLK_PAGEDOWN, KEY_PAGE_DOWN},
    };
    for (size_t i = 0; i < SDL_arraysize(keys); i++) {
        if (keys[i][0] == code) {
            return keys[i][1];
        }
    }
    return KEY_NONE;
}

/* Characters come as text, so that they follow the keyboard's layout. */
static int key_of(const SDL_Event *event)
{
    switch (event->type) {
    case SDL_WINDOWEVENT:
        return event->window.event == SDL_WINDOWEVENT_CLOSE ? KEY_CLOSE : KEY_REDRAW;
    case SDL_KEYDOWN:
        return special_key(event->key.keysym.sym);
    case SDL_TEXTINPUT:
        return (unsigned char)event->text.text[0];
    case SDL_MOUSEWHEEL:
        return event->wheel.y > 0 ? KEY_UP : event->wheel.y < 0 ? KEY_DOWN : KEY_NONE;
    default:
        return KEY_NONE;
    }
}

static void deal(const SDL_Event *event)
{
    const int key = key_of(event);
    /* Each event that gives a key has its window in the same place. */
    SDL_Window *handle = key == KEY_NONE ? NULL : sdl.SDL_GetWindowFromID(event->window.windowID);
    window *owner = handle ? sdl.SDL_GetWindowData(handle, OWNER) : NULL;
    if (owner && owner->keys_dealt - owner->keys_taken < MAX_KEYS) {
        owner->keys[owner->keys_dealt++ % MAX_KEYS] = key;
    }
}

int window_next_key(window *self)
{
    for (SDL_Event event; self->keys_taken == self->keys_dealt && sdl.SDL_PollEvent(&event);) {
        deal(&event);
    }
    return self->keys_taken == self->keys_dealt ? KEY_NONE
                                                : self->keys[self->keys_taken++ % MAX_KEYS];
}

pixmap window_begin(window *self)
{
    const SDL_Surface *front = sdl.SDL_GetWindowSurface(self->handle);
    if (front && (!self->back || self->back->w != front->w || self->back->h != front->h)) {
        sdl.SDL_FreeSurface(self->back);
        self->back =
            sdl.SDL_CreateRGBSurfaceWithFormat(0, front->w, front->h, 32, SDL_PIXELFORMAT_RGB888);
    }
    return self->back ? (pixmap){self->back->pixels, self->back->w, self->back->h} : (pixmap){0};
}

void window_show(window *self)
{
    sdl.SDL_UpperBlit(self->back, NULL, sdl.SDL_GetWindowSurface(self->handle), NULL);
    sdl.SDL_UpdateWindowSurface(self->handle);
}
