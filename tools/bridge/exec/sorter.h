/* A thread that takes every call that the filter holds. It lets those on the machine's own files go
 * on at once, however busy the chip is, and queues the few that are ours. */
#ifndef TOOLS_BRIDGE_EXEC_SORTER_H
#define TOOLS_BRIDGE_EXEC_SORTER_H

#include "tools/bridge/exec/calls/filter.h"
#include "tools/bridge/exec/fifos.h"
#include "tools/bridge/exec/files/lookup.h"
#include "tools/bridge/exec/files/names.h"

typedef struct {
    system_call call;
    const tree_node *node;
    ino_t open_file; /* 0 if a path named the node */
} queued_call;

typedef struct {
    const call_filter *filter;
    int listener;
    const node_tree *tree;
    open_files *files;
    fifo_relay *fifos;

    int queue;     /* readable when sorter_next has a call */
    int queue_end; /* the thread's */
    pthread_t thread;
    real_listings listings;
    bool warned;
} call_sorter;

/* The members before `queue` are set, and the rest are zero. */
bool sorter_start(call_sorter *self, error *err);
void sorter_stop(call_sorter *self);

/* Never blocks. The call must then be given a reply. */
bool sorter_next(const call_sorter *self, queued_call *next);

#endif
