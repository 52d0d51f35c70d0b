#include "tools/cli/live_options.h"

#define AT(member) offsetof(live_options, member)

const option_group live_group = {
    .title = "Faults",
    .rows =
        (const option_row[]){
            {"control", "PATH", "make a UNIX socket that takes script lines from 'tvpemu control'",
             option_text, AT(control_path), 0},
            {0},
        },
    .includes = (const option_include[]){{.group = &rig_group, .offset = AT(rig)}, {0}},
};

tvpemu_board *live_open(live_options *options, const arguments *args, control **controls,
                        error *err)
{
    *controls = options->control_path ? control_open(options->control_path, err) : NULL;
    if (options->control_path && !*controls) {
        return NULL;
    }
    options->rig.board.flags |= TVPEMU_BOARD_PACED;
    return rig_open(&options->rig, args->operands.count ? args->operands.items[0] : NULL, err);
}

int report_left_out(const char *command_name, const char *packages)
{
    error err;
    error_set(&err, "this tvpemu was built without %s; install %s, and build it again",
              command_name, packages);
    return (int)error_report(&err);
}
