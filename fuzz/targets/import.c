/* `tvpemu import CAPTURE`. Whatever it accepts must make a script that loads. */
#include "tools/import/import.h"

#include <stdlib.h>

#include "board/scripts/language/script.h"
#include "fuzz/fence.h"
#include "fuzz/support.h"

static void load(const char *text, size_t size)
{
    error err = {""};
    session_options options = {.quiet = true};
    text_reader *reader = fuzz_open_text((fuzz_bytes){(const uint8_t *)text, size});
    script *program = script_load(reader, NULL, fuzz_folder(), &options, &err);
    REQUIRE(fuzz_explained(program, &err) || size > SCRIPT_MAX_BYTES);
    script_free(program);
    text_close(reader);
}

bool fuzz_import(fuzz_bytes input)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    REQUIRE(out);
    text_reader *reader = fuzz_open_text(fuzz_expand(input));
    error err = {""};
    const bool accepted =
        fuzz_explained(import_capture(reader, &(import_options){0}, out, fuzz_sink(), &err), &err);
    text_close(reader);
    fclose(out);
    if (accepted) {
        load(text, size);
    }
    free(text);
    return accepted;
}
