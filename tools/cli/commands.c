/* The commands, in the order of the help. */
#include "tools/cli/command.h"
#include "tools/cli/rig.h"

extern const command decode_command;
extern const command run_command;
extern const command gen_command;
extern const command inspect_command;
extern const command convert_command;
extern const command play_command;
extern const command diff_command;
extern const command verify_command;
extern const command regs_command;
extern const command exec_command;
extern const command linux_command;
extern const command usb_command;
extern const command import_command;
extern const command survey_command;
extern const command control_command;
extern const command manual_command;

static const command *const commands[] = {
    &decode_command,  &run_command,    &gen_command,    &inspect_command,
    &convert_command, &play_command,   &diff_command,   &verify_command,
    &regs_command,    &exec_command,   &linux_command,  &usb_command,
    &control_command, &import_command, &survey_command, &manual_command,
};

const command *command_at(unsigned index)
{
    rig_describe();
    return index < sizeof commands / sizeof commands[0] ? commands[index] : NULL;
}
