/* `tvpemu regs FILE`: a byte that picks the chip, and then the listing. */
#include "fuzz/support.h"
#include "tools/registers/reference.h"

bool fuzz_i2cdump(fuzz_bytes input)
{
    const tvpemu_model model = fuzz_take_byte(&input) % tvpemu_model_count();
    text_reader *reader = fuzz_open_text(fuzz_expand(input));
    error err = {""};
    register_dump dump;
    const bool accepted = fuzz_explained(dump_read(reader, &dump, &err), &err);
    text_close(reader);
    if (accepted) {
        reference_dump(fuzz_sink(), model, &dump);
    }
    return accepted;
}
