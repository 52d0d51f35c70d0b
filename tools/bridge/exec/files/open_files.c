#include "tools/bridge/exec/files/open_files.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <unistd.h>

bool open_files_init(open_files *self)
{
    *self =
        (open_files){.guard = PTHREAD_MUTEX_INITIALIZER, .hang_ups = epoll_create1(EPOLL_CLOEXEC)};
    return self->hang_ups >= 0;
}

void open_files_destroy(open_files *self)
{
    while (self->first) {
        open_files_remove(self, self->first);
    }
    close(self->hang_ups);
}

static bool connect_file(const open_files *self, open_file *file, int *far_end)
{
    int ends[2];
    const int blocking = file->flags & O_NONBLOCK ? SOCK_NONBLOCK : 0;
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | blocking, 0, ends) != 0) {
        return false;
    }
    struct stat info;
    struct epoll_event hang_up = {.data.ptr = file};
    if (fstat(ends[1], &info) != 0 ||
        epoll_ctl(self->hang_ups, EPOLL_CTL_ADD, ends[0], &hang_up) != 0) {
        close(ends[0]);
        close(ends[1]);
        return false;
    }
    file->inode = info.st_ino;
    file->own_end = ends[0];
    *far_end = ends[1];
    return true;
}

open_file *open_files_add(open_files *self, const tree_node *node, uint32_t flags, int *far_end)
{
    open_file *file = malloc(sizeof *file);
    if (!file) {
        return NULL;
    }
    *file = (open_file){.next = self->first, .node = node, .flags = flags};
    if (!connect_file(self, file, far_end)) {
        free(file);
        return NULL;
    }
    pthread_mutex_lock(&self->guard);
    self->first = file;
    pthread_mutex_unlock(&self->guard);
    return file;
}

open_file *open_files_closed(const open_files *self)
{
    struct epoll_event hang_up;
    return epoll_wait(self->hang_ups, &hang_up, 1, 0) == 1 ? hang_up.data.ptr : NULL;
}

void open_files_remove(open_files *self, open_file *file)
{
    pthread_mutex_lock(&self->guard);
    open_file **link = &self->first;
    while (*link != file) {
        link = &(*link)->next;
    }
    *link = file->next;
    pthread_mutex_unlock(&self->guard);
    epoll_ctl(self->hang_ups, EPOLL_CTL_DEL, file->own_end, NULL);
    close(file->own_end);
    free(file->lines);
    free(file);
}

open_file *open_files_find(const open_files *self, ino_t inode)
{
    open_file *file = self->first;
    while (file && file->inode != inode) {
        file = file->next;
    }
    return file;
}

const tree_node *open_files_node(open_files *self, ino_t inode)
{
    pthread_mutex_lock(&self->guard);
    const open_file *file = open_files_find(self, inode);
    const tree_node *node = file ? file->node : NULL;
    pthread_mutex_unlock(&self->guard);
    return node;
}
