/* A golden vector, read but not run. Its results must survive being written and read again. */
#include <stdlib.h>
#include <string.h>

#include "board/scripts/vectors/results.h"
#include "board/scripts/vectors/vector.h"
#include "fuzz/fence.h"
#include "fuzz/support.h"

#define RESULTS_LINE "\nexpected\n"

static bool read_results(results *self, fuzz_bytes text)
{
    error err = {""};
    text_reader *reader = fuzz_open_text(text);
    const bool ok = fuzz_explained(results_read(self, reader, &err), &err);
    text_close(reader);
    return ok;
}

static void check_round_trip(results *first)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    REQUIRE(out);
    first->revision = 1;
    results_print(out, first);
    fclose(out);
    error err;
    results second;
    REQUIRE(read_results(&second, (fuzz_bytes){(const uint8_t *)text, size}));
    REQUIRE(results_agree(first, &second, &err));
    results_free(&second);
    free(text);
}

static void check_results(fuzz_bytes text)
{
    static const uint8_t usual[] = "field 0 clocks 1 bus 2 pins 3\nread 88: 0e\nfinding a times 1";
    results given = {0};
    results other = {0};
    REQUIRE(read_results(&other, (fuzz_bytes){usual, sizeof usual - 1}));
    if (read_results(&given, text)) {
        error err = {""};
        const bool agree = fuzz_explained(results_agree(&given, &other, &err), &err);
        REQUIRE(results_agree(&other, &given, &err) == agree);
        check_round_trip(&given);
    }
    results_free(&given);
    results_free(&other);
}

bool fuzz_vector(fuzz_bytes input)
{
    const uint8_t *mark = memmem(input.data, input.size, RESULTS_LINE, strlen(RESULTS_LINE));
    if (mark) {
        const size_t start = (size_t)(mark - input.data) + strlen(RESULTS_LINE);
        check_results((fuzz_bytes){input.data + start, input.size - start});
    }
    error err = {""};
    session_options options = {.quiet = true};
    text_reader *reader = fuzz_open_text(fuzz_expand(input));
    script *program = vector_load_script(reader, fuzz_folder(), &options, &err);
    const bool accepted = fuzz_explained(program, &err);
    script_free(program);
    text_close(reader);
    return accepted;
}
