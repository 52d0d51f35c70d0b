#include "tools/bridge/exec/files/names.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "tools/bridge/exec/process/proc.h"

/* A 32-bit program's struct stat is not ours. Its C library asks statx first. */
static call_result give_stat(const system_call *call, const struct stat *info)
{
    return call->word_bytes == sizeof(uint64_t) ? call_store(call, call->buffer, info, sizeof *info)
                                                : -EOVERFLOW;
}

static call_result give_statx(const system_call *call, const struct stat *info)
{
    const struct statx_timestamp made = {.tv_sec = info->st_mtim.tv_sec};
    const struct statx extended = {.stx_mask = STATX_BASIC_STATS,
                                   .stx_blksize = (uint32_t)info->st_blksize,
                                   .stx_nlink = (uint32_t)info->st_nlink,
                                   .stx_uid = info->st_uid,
                                   .stx_gid = info->st_gid,
                                   .stx_mode = (uint16_t)info->st_mode,
                                   .stx_ino = info->st_ino,
                                   .stx_size = (uint64_t)info->st_size,
                                   .stx_atime = made,
                                   .stx_ctime = made,
                                   .stx_mtime = made,
                                   .stx_rdev_major = major(info->st_rdev),
                                   .stx_rdev_minor = minor(info->st_rdev),
                                   .stx_dev_major = major(info->st_dev),
                                   .stx_dev_minor = minor(info->st_dev)};
    return call_store(call, call->buffer, &extended, sizeof extended);
}

call_result names_give_target(const system_call *call, const char *target)
{
    if ((int)call->number <= 0) {
        return -EINVAL;
    }
    const size_t length = strnlen(target, (uint32_t)call->number);
    const int result = call_store(call, call->buffer, target, length);
    return result < 0 ? result : (call_result)length;
}

call_result names_serve(const system_call *call, const tree_node *node)
{
    const uint32_t owner_may = (node->info.st_mode & S_IRWXU) >> 6;
    switch (call->kind) {
    case CALL_STAT:
        return give_stat(call, &node->info);
    case CALL_STATX:
        return give_statx(call, &node->info);
    case CALL_ACCESS:
        return call->flags & ~owner_may ? -EACCES : 0;
    case CALL_READ_LINK:
        return node->kind == NODE_LINK ? names_give_target(call, node->text) : -EINVAL;
    case CALL_GET_XATTR:
        return -ENODATA;
    case CALL_LIST_XATTR:
    case CALL_SET_ATTRIBUTE: /* a set-up script's chmod is needless here, and no failure */
        return 0;
    default:
        return -EPERM;
    }
}

int names_check_open(const system_call *call, const tree_node *node)
{
    const bool writes = (call->flags & O_ACCMODE) != O_RDONLY;
    if ((call->flags & O_CREAT) && (call->flags & O_EXCL)) {
        return -EEXIST;
    }
    if (node->kind == NODE_FOLDER) {
        return writes ? -EISDIR : 0;
    }
    if (call->flags & O_DIRECTORY) {
        return -ENOTDIR;
    }
    if (node->kind == NODE_LINK) {
        return -ELOOP;
    }
    return node->kind == NODE_TEXT && writes ? -EACCES : 0;
}

call_result names_open_text(const system_call *call, const tree_node *node)
{
    const int file = memfd_create(node->path, MFD_CLOEXEC);
    if (file < 0) {
        return -errno;
    }
    const call_result result = pwrite(file, node->text, strlen(node->text), 0) < 0
                                   ? -errno
                                   : call_return_descriptor(call, file);
    close(file);
    return result;
}

/* Gives as many as fit, from node number `*position` on. */
static call_result give_entries(const system_call *call, const node_tree *tree,
                                const tree_node *folder, unsigned *position)
{
    size_t used = 0;
    for (; *position < tree->count; ++*position) {
        const tree_node *node = &tree->nodes[*position];
        if (node->folder != folder || (node->hides_real && folder->kind == NODE_REAL_FOLDER)) {
            continue;
        }
        const size_t size = (offsetof(struct dirent64, d_name) + strlen(node_name(node)) + 8) & ~7U;
        if (used + size > (uint32_t)call->number) {
            return used ? (call_result)used : -EINVAL;
        }
        struct dirent64 entry = {.d_ino = node->info.st_ino,
                                 .d_reclen = (uint16_t)size,
                                 .d_type = (uint8_t)IFTODT(node->info.st_mode)};
        snprintf(entry.d_name, sizeof entry.d_name, "%s", node_name(node));
        const int result = call_store(call, call->buffer + used, &entry, size);
        if (result < 0) {
            return result;
        }
        used += size;
    }
    return (call_result)used;
}

call_result names_list_own(const system_call *call, const node_tree *tree, open_file *folder)
{
    return give_entries(call, tree, folder->node, &folder->listed);
}

static pid_t process_of(const system_call *call)
{
    return (pid_t)proc_status(call->thread, "Tgid", 10);
}

call_result names_list_real(const system_call *call, const node_tree *tree, const tree_node *folder,
                            real_listings *listings)
{
    const int descriptor = call->subjects[0].descriptor;
    if (proc_descriptor(call->thread, descriptor, "pos", 10) != 0) {
        return CALL_NOT_OURS;
    }
    const pid_t process = process_of(call);
    for (unsigned i = 0; i < NAMES_MAX_LISTINGS; i++) {
        if (listings->begun[i].process == process && listings->begun[i].descriptor == descriptor) {
            listings->begun[i].process = 0;
            return CALL_NOT_OURS;
        }
    }
    unsigned position = 0;
    const call_result size = give_entries(call, tree, folder, &position);
    if (size <= 0) {
        return CALL_NOT_OURS;
    }
    const unsigned slot = listings->next++ % NAMES_MAX_LISTINGS;
    listings->begun[slot].process = process;
    listings->begun[slot].descriptor = descriptor;
    return size;
}

void names_forget_listings(const system_call *call, real_listings *listings)
{
    const pid_t process = process_of(call);
    for (unsigned i = 0; i < NAMES_MAX_LISTINGS; i++) {
        if (listings->begun[i].process == process &&
            proc_descriptor(call->thread, listings->begun[i].descriptor, "flags", 8) == 0) {
            listings->begun[i].process = 0;
        }
    }
}
