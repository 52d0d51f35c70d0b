/* The calls that look at a name of ours, or list a folder. */
#ifndef TOOLS_BRIDGE_EXEC_FILES_NAMES_H
#define TOOLS_BRIDGE_EXEC_FILES_NAMES_H

#include "tools/bridge/exec/calls/call.h"
#include "tools/bridge/exec/files/open_files.h"

/* Any call on a path but open. */
call_result names_serve(const system_call *call, const tree_node *node);
/* Answers readlink. */
call_result names_give_target(const system_call *call, const char *target);
/* 0 if open may go ahead, or else -errno. */
int names_check_open(const system_call *call, const tree_node *node);
/* The file is a memfd, named with the node's path. */
call_result names_open_text(const system_call *call, const tree_node *node);

call_result names_list_own(const system_call *call, const node_tree *tree, open_file *folder);

/* A real folder is listed by the kernel, after one extra answer that holds our names. These are the
 * listings that have had that answer, and have yet to come back for more. */
enum { NAMES_MAX_LISTINGS = 32 };
typedef struct {
    struct {
        pid_t process;
        int descriptor;
    } begun[NAMES_MAX_LISTINGS];
    unsigned next;
} real_listings;

call_result names_list_real(const system_call *call, const node_tree *tree, const tree_node *folder,
                            real_listings *listings);
/* For when the caller opens a folder, which may reuse the descriptor of a listing that it left. */
void names_forget_listings(const system_call *call, real_listings *listings);

#endif
