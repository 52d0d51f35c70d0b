/* A generator recipe on one line. The rest is the file "data", for --png and --teletext. */
#include "board/signals/gen/gen.h"
#include "fuzz/fence.h"
#include "fuzz/support.h"

enum { ENDLESS_NS = 2 * FUZZ_NS_PER_MS, LONGEST_NS = 45 * FUZZ_NS_PER_MS };

bool fuzz_recipe(fuzz_bytes input)
{
    static gen_recipe recipe;
    char text[8192];
    fuzz_take_line(&input, text, sizeof text);
    fuzz_write_file("data", input);
    error err = {""};
    source *signal = NULL;
    if (!fuzz_explained(gen_recipe_parse(text, &recipe, &err) &&
                            gen_recipe_rebase(&recipe, fuzz_folder(), &err) &&
                            gen_open(&recipe, TVPEMU_TVP5150AM1, &signal, &err),
                        &err)) {
        return false;
    }
    /* Most runs are short; a recipe with a length gets a whole frame. */
    fuzz_drain(signal, signal->length_ns ? LONGEST_NS : ENDLESS_NS);
    return true;
}
