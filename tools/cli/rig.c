#include "tools/cli/rig.h"

#include <string.h>
#include <strings.h>

#include "util/memory.h"

enum { MAX_ROWS = 128, MAX_GROUPS = 16 };

/* The library's description of its options, as the tables that the parser and the help read. */
static option_row rows[MAX_ROWS];
static option_group groups[MAX_GROUPS];
static option_include includes[MAX_GROUPS + 1];

const option_group rig_group = {.includes = includes};

void rig_describe(void)
{
    if (includes[0].group) {
        return;
    }
    size_t row_count = 0;
    size_t group_count = 0;
    tvpemu_option option;
    for (unsigned i = 0; row_count + 2 < MAX_ROWS && tvpemu_board_describe_option(i, &option);
         i++) {
        if (group_count == 0 ||
            (group_count < MAX_GROUPS && groups[group_count - 1].title != option.group)) {
            row_count += group_count > 0; /* an empty row ends the group before */
            groups[group_count] = (option_group){.title = option.group, .rows = &rows[row_count]};
            includes[group_count] =
                (option_include){&groups[group_count], offsetof(rig_options, notes), true};
            group_count++;
        }
        rows[row_count++] = (option_row){.name = option.name,
                                         .value = option.value,
                                         .help = option.help,
                                         .letter = *(option.letter ? option.letter : "")};
    }
}

const char *rig_setting(const rig_options *options, const char *name)
{
    for (size_t i = options->notes.count; i-- > 0;) {
        const option_note note = options->notes.items[i];
        if (!strcmp(note.row->name, name)) {
            return note.value ? note.value : "";
        }
    }
    return NULL;
}

tvpemu_model rig_model(const rig_options *options)
{
    const char *name = rig_setting(options, "chip");
    for (unsigned model = 0; name && model < tvpemu_model_count(); model++) {
        if (!strcasecmp(name, tvpemu_describe((tvpemu_model)model)->name)) {
            return (tvpemu_model)model;
        }
    }
    return options->board.model;
}

tvpemu_board *rig_open(const rig_options *options, const char *input, error *err)
{
    const option_notes *notes = &options->notes;
    tvpemu_setting *settings = allocate((notes->count + 2) * sizeof *settings, err);
    if (!settings) {
        return NULL;
    }
    for (size_t i = 0; i < notes->count; i++) {
        settings[i] = (tvpemu_setting){notes->items[i].row->name, notes->items[i].value};
    }
    settings[notes->count] = (tvpemu_setting){TVPEMU_SETTING_INPUT, input};
    tvpemu_board_options chosen = options->board;
    chosen.size = sizeof chosen;
    chosen.flags |= TVPEMU_BOARD_PRINT | TVPEMU_BOARD_CATCH_SIGNALS | TVPEMU_BOARD_NO_ENVIRONMENT;
    chosen.settings = settings;
    tvpemu_board *board = tvpemu_board_open(&chosen, err->text, sizeof err->text);
    free(settings);
    return board;
}
