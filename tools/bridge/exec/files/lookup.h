/* What a call's path or descriptor leads to, as its caller sees it with our names in place. */
#ifndef TOOLS_BRIDGE_EXEC_FILES_LOOKUP_H
#define TOOLS_BRIDGE_EXEC_FILES_LOOKUP_H

#include "tools/bridge/exec/calls/call.h"
#include "tools/bridge/exec/files/open_files.h"

/* With none of the first four set, it is one of the machine's own files. */
typedef struct {
    const tree_node *node;
    const tree_node *link_to; /* for readlink, on a link of /proc to a file of ours */
    int refusal;              /* an errno, such as for a name that is not in a folder of ours */
    bool unreadable;          /* the caller's memory and descriptors are closed to us */
    ino_t open_file;          /* if a descriptor named the node: which open file it is */
    struct stat real;         /* of the machine's file; all zeros if there is none */
} lookup_result;

lookup_result lookup(const node_tree *tree, open_files *files, const system_call *call,
                     call_subject subject);

#endif
