#include "board/session/console.h"

#include "util/memory.h"

enum { KINDS = TVPEMU_MESSAGE_READ + 1, FIRST_LINE_BYTES = 256 };

/* A stream that hands each of its lines to the callback. */
typedef struct {
    const console *owner;
    tvpemu_message kind;
    FILE *stream;
    char *line;
    size_t length;
    size_t capacity;
} line_stream;

struct console {
    message_fn message;
    void *user;
    line_stream streams[KINDS];
};

static bool make_room(line_stream *self)
{
    if (self->length < self->capacity) {
        return true;
    }
    const size_t capacity = self->capacity ? 2 * self->capacity : FIRST_LINE_BYTES;
    char *line = realloc(self->line, capacity);
    if (line) {
        self->line = line;
        self->capacity = capacity;
    }
    return line != NULL;
}

static ssize_t take_text(void *cookie, const char *text, size_t size)
{
    line_stream *self = cookie;
    for (size_t i = 0; i < size && make_room(self); i++) {
        self->line[self->length++] = text[i];
        if (text[i] == '\n') {
            self->line[self->length - 1] = '\0';
            self->length = 0;
            self->owner->message(self->owner->user, self->kind, self->line);
        }
    }
    return (ssize_t)size;
}

console *console_create(message_fn message, void *user, error *err)
{
    console *self = allocate(sizeof *self, err);
    if (!self || !message) {
        return self;
    }
    self->message = message;
    self->user = user;
    for (unsigned kind = 0; kind < KINDS; kind++) {
        line_stream *lines = &self->streams[kind];
        *lines = (line_stream){.owner = self, .kind = (tvpemu_message)kind};
        lines->stream = fopencookie(lines, "w", (cookie_io_functions_t){.write = take_text});
        if (!lines->stream) {
            error_set(err, "out of memory");
            console_destroy(self);
            return NULL;
        }
        setvbuf(lines->stream, NULL, _IONBF, 0);
    }
    return self;
}

void console_destroy(console *self)
{
    for (unsigned kind = 0; self && kind < KINDS && self->streams[kind].stream; kind++) {
        fclose(self->streams[kind].stream);
        free(self->streams[kind].line);
    }
    free(self);
}

bool console_prints(const console *self)
{
    return self && !self->message;
}

FILE *console_stream(const console *self, tvpemu_message kind)
{
    if (console_prints(self)) {
        return kind == TVPEMU_MESSAGE_READ ? stdout : stderr;
    }
    return self ? self->streams[kind].stream : NULL;
}

static void pass_warning(void *user, const char *text)
{
    const console *self = user;
    self->message(self->user, TVPEMU_MESSAGE_WARNING, text);
}

warning_sink console_warnings(console *self)
{
    if (console_prints(self)) {
        return warnings_on_stderr();
    }
    return (warning_sink){self ? pass_warning : NULL, self};
}

void console_error(const console *self, const error *err)
{
    if (console_prints(self)) {
        fflush(stdout);
        error_report(err);
    } else if (self) {
        self->message(self->user, TVPEMU_MESSAGE_ERROR, err->text);
    }
}
