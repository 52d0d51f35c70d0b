/* The process between tvpemu and the command. Every orphan of the command becomes its child, so it
 * knows when the last has gone, and it kills them all if tvpemu is killed. */
#ifndef TOOLS_BRIDGE_EXEC_PROCESS_KEEPER_H
#define TOOLS_BRIDGE_EXEC_PROCESS_KEEPER_H

#include <stdbool.h>

/* For a new child of tvpemu. Forks, and returns in the new process only, which is to become the
 * command; false if it cannot. The keeper sends the command's wait status over `line`, as an int,
 * and ends when it has no child left or `line` is closed. It closes `unwanted`. */
bool keeper_start(int line, int unwanted);

#endif
