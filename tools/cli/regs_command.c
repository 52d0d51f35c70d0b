#include <string.h>
#include <unistd.h>

#include "board/session/settings.h"
#include "tools/cli/command.h"
#include "tools/registers/identity.h"
#include "tools/registers/reference.h"
#include "util/number.h"

typedef struct {
    chip_choice chip;
    bool markdown;
    bool chips;
} regs_settings;

static bool explain_listing(tvpemu_model model, const char *path, error *err)
{
    register_dump dump;
    text_reader *reader = text_open(path, err);
    const bool ok = reader && dump_read(reader, &dump, err);
    text_close(reader);
    if (ok) {
        reference_dump(stdout, model, &dump);
        fflush(stdout);
        error why;
        if (!identity_check(model, &dump, &why)) {
            warn_user("%s", why.text);
        }
    }
    return ok;
}

static bool explain(tvpemu_model model, const char *word, error *err)
{
    tvpemu_write write;
    if (parse_hex_byte(word, &write.address, err)) {
        reference_register(stdout, model, write.address, NULL);
        return true;
    }
    if (!strcmp(word, "-") || strpbrk(word, "./") || !access(word, F_OK)) {
        return explain_listing(model, word, err);
    }
    if (!strchr(word, '=')) {
        return reference_search(stdout, model, word) ||
               FAIL(err, "'%s' is not a file, an address, or part of a register's or field's name",
                    word);
    }
    if (!parse_register_write(word, &write, err)) {
        return false;
    }
    reference_register(stdout, model, write.address, &write.value);
    return true;
}

static int run(void *settings, const arguments *args)
{
    const regs_settings *options = settings;
    error err;
    bool ok = true;
    if (options->markdown || options->chips) {
        ok = !args->operands.count || FAIL(&err, "--markdown and --chips take no operands");
        if (ok) {
            (options->markdown ? reference_markdown : reference_chips)(stdout);
        }
    } else if (args->operands.count == 0) {
        reference_search(stdout, options->chip.model, "");
    }
    for (size_t i = 0; ok && i < args->operands.count; i++) {
        ok = explain(options->chip.model, args->operands.items[i], &err);
    }
    return (int)(ok ? STATUS_DONE : error_report(&err));
}

static const option_group group = {
    .rows =
        (const option_row[]){
            {"chips", NULL, "list the chips, with their addresses and inputs", option_flag,
             offsetof(regs_settings, chips), 0},
            {"markdown", NULL, "print every chip's registers as Markdown", option_flag,
             offsetof(regs_settings, markdown), 0},
            {0},
        },
    .includes =
        (const option_include[]){{.group = &chip_group, .offset = offsetof(regs_settings, chip)},
                                 {0}},
};

const command regs_command = {
    .name = "regs",
    .usage = "[RR | RR=VV | NAME | FILE]... [options]",
    .summary = "describe the registers, or explain an i2cdump listing",
    .description =
        "With no operand, prints every register. An address or part of a name picks "
        "some, and RR=VV shows what a value means. FILE, or '-', is i2cdump's output: "
        "each register is explained, and so is any setting that would stop or spoil the picture.",
    .options = &group,
    .settings_size = sizeof(regs_settings),
    .examples =
        (const command_example[]){
            {"Explain a value, and find a control", "tvpemu regs 03=09 brightness"},
            {"Explain a real board's registers", "i2cdump -y 1 0x5c b | tvpemu regs -"},
            {0},
        },
    .max_operands = OPTION_LIST_MAX,
    .run = run,
};
