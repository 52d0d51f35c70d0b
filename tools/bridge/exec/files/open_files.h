/* The files of ours that programs have open. Each is one end of a socket pair, so the kernel does
 * what dup, fork and execve do to it. Its inode says which file a descriptor is, and our end hangs
 * up when the last descriptor closes. */
#ifndef TOOLS_BRIDGE_EXEC_FILES_OPEN_FILES_H
#define TOOLS_BRIDGE_EXEC_FILES_OPEN_FILES_H

#include <pthread.h>

#include "tools/bridge/exec/files/tree.h"
#include "tools/bridge/exec/gpio/lines.h"
#include "tools/bridge/exec/i2c_dev.h"

typedef struct open_file {
    struct open_file *next;
    ino_t inode;
    int own_end;
    const tree_node *node;
    uint32_t flags;      /* of open */
    uint32_t lock;       /* LOCK_SH, LOCK_EX or 0 */
    unsigned listed;     /* of a folder: how far a listing has come */
    i2c_file bus;        /* of the bus */
    gpio_request *lines; /* if it is not the GPIO chip itself, but lines taken from it */
} open_file;

/* One thread opens, uses and closes the files. Any may call open_files_node. */
typedef struct {
    pthread_mutex_t guard; /* of the list's links */
    open_file *first;
    int hang_ups; /* readable when open_files_closed has something */
} open_files;

bool open_files_init(open_files *self);
void open_files_destroy(open_files *self);

/* NULL, with errno set, on failure. The caller passes `*far_end` on, and closes it. */
open_file *open_files_add(open_files *self, const tree_node *node, uint32_t flags, int *far_end);
/* One that has no descriptor left, for open_files_remove; or NULL. */
open_file *open_files_closed(const open_files *self);
void open_files_remove(open_files *self, open_file *file);

/* By the inode of a socket; NULL if that is not ours. */
open_file *open_files_find(const open_files *self, ino_t inode);
const tree_node *open_files_node(open_files *self, ino_t inode);

#endif
