/* `tvpemu run SCRIPT`, for a few milliseconds. The script may plug in the file "flat.u8". */
#include "board/scripts/language/script.h"
#include "fuzz/fence.h"
#include "fuzz/support.h"

enum { RUN_MS = 12 };

static void provide_file(void)
{
    static const uint8_t flat[4096];
    static bool provided;
    if (!provided) {
        fuzz_write_file("flat.u8", (fuzz_bytes){flat, sizeof flat});
        provided = true;
    }
}

static bool run(script *program, const session_options *options)
{
    error err = {""};
    session *owner = fuzz_session(options, RUN_MS);
    if (!fuzz_explained(
            script_plug_inputs(program, owner, NULL, &err) && session_start(owner, &err), &err)) {
        session_destroy(owner);
        return false;
    }
    const exit_status status = script_run(program, owner, fuzz_sink(), &err);
    session_finish(owner);
    session_destroy(owner);
    return fuzz_explained(status == STATUS_DONE, &err);
}

bool fuzz_script(fuzz_bytes input)
{
    provide_file();
    error err = {""};
    session_options options = {.quiet = true};
    text_reader *reader = fuzz_open_text(fuzz_expand(input));
    script *program = script_load(reader, NULL, fuzz_folder(), &options, &err);
    text_close(reader);
    if (!fuzz_explained(program, &err)) {
        return false;
    }
    script_print(fuzz_sink(), program, fuzz_folder());
    const bool passed = run(program, &options);
    script_free(program);
    return passed;
}
