#include "fuzz/support.h"

#include <stdlib.h>
#include <string.h>

#include "board/signals/files/input.h"
#include "fuzz/fence.h"
#include "util/words.h"

#define REPEAT_MARK "@rep"

enum { MARK_BYTES = sizeof REPEAT_MARK - 1, MAX_EXPANDED_BYTES = 2 << 20, CHUNK_SAMPLES = 3001 };

void fuzz_broken(const char *file, int line, const char *promise)
{
    fprintf(stderr, "%s:%d: not so: %s\n", file, line, promise);
    abort();
}

static fuzz_bytes take(fuzz_bytes *input, size_t count)
{
    const fuzz_bytes taken = {input->data, count < input->size ? count : input->size};
    input->data += taken.size;
    input->size -= taken.size;
    return taken;
}

static fuzz_bytes take_until(fuzz_bytes *input, const char *mark)
{
    const uint8_t *found = memmem(input->data, input->size, mark, strlen(mark));
    const fuzz_bytes taken = take(input, found ? (size_t)(found - input->data) : input->size);
    take(input, strlen(mark));
    return taken;
}

void fuzz_take_bytes(fuzz_bytes *input, uint8_t *bytes, size_t count)
{
    const fuzz_bytes taken = take(input, count);
    memset(bytes, 0, count);
    memcpy(bytes, taken.data, taken.size);
}

uint8_t fuzz_take_byte(fuzz_bytes *input)
{
    const fuzz_bytes taken = take(input, 1);
    return taken.size ? *taken.data : 0;
}

uint16_t fuzz_take_word(fuzz_bytes *input)
{
    const uint8_t low = fuzz_take_byte(input);
    return (uint16_t)(low | fuzz_take_byte(input) << 8);
}

void fuzz_take_line(fuzz_bytes *input, char *line, size_t capacity)
{
    fuzz_bytes taken = take_until(input, "\n");
    fuzz_take_bytes(&taken, (uint8_t *)line, capacity - 1);
    line[capacity - 1] = '\0';
}

fuzz_bytes fuzz_expand(fuzz_bytes input)
{
    /* It ends where the array does, so that AddressSanitizer sees a read past the end. */
    static uint8_t bytes[MAX_EXPANDED_BYTES];
    size_t size = 0;
    for (unsigned times = 1; input.size > 0; times = fuzz_take_byte(&input)) {
        const fuzz_bytes run = take_until(&input, REPEAT_MARK);
        for (; times > 0 && run.size <= sizeof bytes - size; times--, size += run.size) {
            memcpy(bytes + size, run.data, run.size);
        }
    }
    return (fuzz_bytes){memmove(bytes + sizeof bytes - size, bytes, size), size};
}

text_reader *fuzz_open_text(fuzz_bytes text)
{
    error err;
    text_reader *reader = text_open_memory("fuzz", text.data, text.size, &err);
    REQUIRE(reader);
    return reader;
}

FILE *fuzz_sink(void)
{
    static FILE *sink;
    sink = sink ? sink : fopen("/dev/null", "w");
    REQUIRE(sink);
    return sink;
}

void fuzz_drain(source *signal, uint64_t duration_ns)
{
    int16_t samples[CHUNK_SAMPLES];
    const uint64_t rate_hz = signal->wire[0].rate_millihz / 1000;
    REQUIRE(rate_hz >= TVPEMU_MIN_RATE_HZ && rate_hz <= TVPEMU_MAX_RATE_HZ);
    for (uint64_t done = 0; done < duration_ns * rate_hz / 1000000000 && !signal->ended;
         done += CHUNK_SAMPLES) {
        for (unsigned i = 0; i < source_wire_count(signal); i++) {
            const tvpemu_signal *wire = &signal->wire[i];
            REQUIRE(wire->read(wire->user, samples, CHUNK_SAMPLES) <= CHUNK_SAMPLES);
        }
    }
    fuzz_explained(!signal->failed, &signal->failure);
    source_close(signal);
}

bool fuzz_read_input(char *command, fuzz_bytes contents)
{
    error err = {""};
    word_list words;
    arguments args;
    input_options options = {.nominal_sync = tvpemu_describe(TVPEMU_TVP5150AM1)->nominal_sync};
    if (!fuzz_explained(
            words_split(command, &words, &err) &&
                options_parse(&input_group, &options, words.count, words.items, &args, &err),
            &err) ||
        args.operands.count != 1 || strchr(args.operands.items[0], '/')) {
        return false;
    }
    char path[PATH_MAX];
    fuzz_path(args.operands.items[0], path);
    source *signal = input_open_memory(path, contents.data, contents.size, &options, &err);
    if (!fuzz_explained(signal, &err)) {
        return false;
    }
    fuzz_drain(signal, 90 * FUZZ_NS_PER_MS); /* round a loop of two frames */
    return true;
}

typedef struct {
    session *owner;
    uint64_t limit_ns;
} time_limit;

static void stop_at_limit(void *user, const tvpemu_span *span)
{
    const time_limit *limit = user;
    if (span->time_ps / 1000 >= limit->limit_ns) {
        session_stop(limit->owner);
    }
}

session *fuzz_session(const session_options *options, unsigned limit_ms)
{
    static time_limit limit;
    error err;
    REQUIRE(options->quiet);
    limit = (time_limit){session_create(options, &err), (uint64_t)limit_ms * FUZZ_NS_PER_MS};
    REQUIRE(limit.owner);
    REQUIRE(session_watch(limit.owner, &(session_watcher){.user = &limit, .span = stop_at_limit},
                          &err));
    return limit.owner;
}
