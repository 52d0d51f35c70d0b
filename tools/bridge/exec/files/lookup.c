#include "tools/bridge/exec/files/lookup.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_LINKS = 40, PROC_PATH_BYTES = 64 };

/* A path is followed a name at a time, as the kernel would, since a link or a folder on the way may
 * be one that only we know. */
typedef struct {
    const node_tree *tree;
    open_files *files;
    const system_call *call;
    char reached[2 * PATH_MAX]; /* absolute, with no links or dots; "" is the root */
    char rest[2 * PATH_MAX];
    const char *next; /* in `rest` */
    unsigned links;
    lookup_result result;
} path_walk;

static void descriptor_path(char *path, const system_call *call, int descriptor)
{
    if (descriptor == AT_FDCWD) {
        snprintf(path, PROC_PATH_BYTES, "/proc/%d/cwd", call->thread);
    } else {
        snprintf(path, PROC_PATH_BYTES, "/proc/%d/fd/%d", call->thread, descriptor);
    }
}

/* The node that a descriptor is open on, by what /proc calls it; or NULL. */
static const tree_node *node_called(const path_walk *walk, const char *name)
{
    static const char socket_prefix[] = "socket:[";
    static const char text_prefix[] = "/memfd:";
    if (!strncmp(name, socket_prefix, sizeof socket_prefix - 1)) {
        return open_files_node(walk->files, strtoull(name + sizeof socket_prefix - 1, NULL, 10));
    }
    if (strncmp(name, text_prefix, sizeof text_prefix - 1) != 0) {
        return NULL;
    }
    char path[NODE_PATH_BYTES];
    name += sizeof text_prefix - 1;
    snprintf(path, sizeof path, "%.*s", (int)strcspn(name, " "), name);
    const tree_node *node = tree_find(walk->tree, path);
    return node && node->kind == NODE_TEXT ? node : NULL;
}

static bool read_raw_link(const char *path, char *target)
{
    const ssize_t length = readlink(path, target, PATH_MAX - 1);
    target[length > 0 ? length : 0] = '\0';
    return length > 0;
}

static const tree_node *linked_node(const path_walk *walk, const char *path)
{
    char target[PATH_MAX];
    return read_raw_link(path, target) ? node_called(walk, target) : NULL;
}

/* A link of /proc to one of our open files leads to its node. */
static bool read_link(const path_walk *walk, const char *path, char *target)
{
    const bool is_link = read_raw_link(path, target);
    const tree_node *node = node_called(walk, target);
    if (node) {
        snprintf(target, PATH_MAX, "%s", node->path);
    }
    return is_link;
}

static void go_up(path_walk *walk)
{
    char *slash = strrchr(walk->reached, '/');
    *(slash ? slash : walk->reached) = '\0';
}

/* Puts a link's target in place of the name just reached. */
static bool follow(path_walk *walk, const char *target)
{
    const size_t length = strlen(target);
    const size_t left = strlen(walk->next) + 1;
    if (++walk->links > MAX_LINKS || length + left > sizeof walk->rest) {
        return false;
    }
    memmove(walk->rest + length, walk->next, left);
    memcpy(walk->rest, target, length);
    walk->next = walk->rest;
    if (target[0] == '/') {
        walk->reached[0] = '\0';
    }
    go_up(walk);
    return true;
}

static bool is_in_own_folder(const path_walk *walk)
{
    char folder[NODE_PATH_BYTES];
    const size_t length = (size_t)(strrchr(walk->reached, '/') - walk->reached);
    snprintf(folder, sizeof folder, "%.*s", (int)length, walk->reached);
    const tree_node *node = tree_find(walk->tree, folder);
    return node && node->kind == NODE_FOLDER;
}

/* This and the next two return whether the walk goes on. */
static bool visit_node(path_walk *walk, const tree_node *node, bool follows)
{
    if (node->kind == NODE_LINK && follows) {
        return follow(walk, node->text);
    }
    if (walk->next[0] && !S_ISDIR(node->info.st_mode)) {
        walk->result.refusal = ENOTDIR;
        return false;
    }
    return true;
}

static bool visit(path_walk *walk)
{
    const bool follows = walk->next[0] || walk->call->follows_link;
    const tree_node *node = tree_find(walk->tree, walk->reached);
    if (node) {
        return visit_node(walk, node, follows);
    }
    if (is_in_own_folder(walk)) {
        walk->result.refusal = ENOENT;
        return false;
    }
    if (!strcmp(walk->reached, "/proc/self") || !strcmp(walk->reached, "/proc/thread-self")) {
        snprintf(walk->reached, sizeof walk->reached, "/proc/%d", walk->call->thread);
    }
    if (lstat(walk->reached, &walk->result.real) != 0) {
        return false;
    }
    if (!follows && walk->call->kind == CALL_READ_LINK) {
        walk->result.link_to = linked_node(walk, walk->reached);
    }
    char target[PATH_MAX];
    return !follows || !S_ISLNK(walk->result.real.st_mode) ||
           (read_link(walk, walk->reached, target) && follow(walk, target));
}

static bool take_name(path_walk *walk)
{
    const char *name = walk->next;
    const size_t length = strcspn(name, "/");
    const size_t used = strlen(walk->reached);
    walk->next += length;
    walk->result.real = (struct stat){0};
    if (length <= 2 && !strncmp(name, "..", length)) {
        if (length == 2) {
            go_up(walk);
        }
        return true;
    }
    if (used + 1 + length >= sizeof walk->reached) {
        return false;
    }
    walk->reached[used] = '/';
    memcpy(walk->reached + used + 1, name, length);
    walk->reached[used + 1 + length] = '\0';
    return visit(walk);
}

static bool start_walk(path_walk *walk, int folder)
{
    walk->next = walk->rest;
    walk->reached[0] = '\0';
    if (walk->rest[0] == '/') {
        return true;
    }
    char path[PROC_PATH_BYTES];
    descriptor_path(path, walk->call, folder);
    if (!read_link(walk, path, walk->reached) || walk->reached[0] != '/') {
        return false;
    }
    if (!walk->reached[1]) {
        walk->reached[0] = '\0';
    }
    return true;
}

static lookup_result walk_path(path_walk *walk, int folder)
{
    bool going = start_walk(walk, folder);
    while (going) {
        walk->next += strspn(walk->next, "/");
        if (!walk->next[0]) {
            const tree_node *node = tree_find(walk->tree, walk->reached);
            node = node ? node : tree_find_device(walk->tree, &walk->result.real);
            if (node && node->kind == NODE_REAL_FOLDER) {
                walk->result.real = node->info;
            } else {
                walk->result.node = node;
            }
            break;
        }
        going = take_name(walk);
    }
    return walk->result;
}

static lookup_result look_at_descriptor(const path_walk *walk, int descriptor)
{
    lookup_result result = {0};
    char path[PROC_PATH_BYTES];
    descriptor_path(path, walk->call, descriptor);
    if (stat(path, &result.real) != 0) {
        result.unreadable = errno == EACCES;
    } else if (S_ISSOCK(result.real.st_mode)) {
        result.open_file = result.real.st_ino;
        result.node = open_files_node(walk->files, result.open_file);
    } else if (S_ISREG(result.real.st_mode) && result.real.st_nlink == 0 &&
               !call_needs_open_file(walk->call)) {
        result.node = linked_node(walk, path); /* the kernel reads a text, and we describe it */
    } else if (tree_find_device(walk->tree, &result.real)) {
        result.refusal = EPERM; /* the real device, inherited or passed over a socket */
    }
    return result;
}

lookup_result lookup(const node_tree *tree, open_files *files, const system_call *call,
                     call_subject subject)
{
    path_walk walk; /* its buffers are too big to clear for each call */
    walk.tree = tree;
    walk.files = files;
    walk.call = call;
    walk.links = 0;
    walk.result = (lookup_result){0};
    if (!subject.path) {
        return subject.descriptor < 0 ? walk.result : look_at_descriptor(&walk, subject.descriptor);
    }
    const int fetched = call_fetch_text(call, subject.path, walk.rest, PATH_MAX);
    if (fetched < 0) {
        return (lookup_result){.unreadable = fetched == -EPERM};
    }
    if (!walk.rest[0]) {
        return call->empty_path_allowed ? look_at_descriptor(&walk, subject.descriptor)
                                        : walk.result;
    }
    return walk_path(&walk, subject.descriptor);
}
