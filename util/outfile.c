#include "util/outfile.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/memory.h"

enum { BUFFER_BYTES = 1 << 16, NEW_FILE_MODE = 0666, PERMISSION_BITS = 0777 };

/* A file that the set's owner reads or writes. */
typedef struct claim {
    struct claim *next;
    dev_t device;
    ino_t inode;
    const outfile *writer; /* NULL for an input */
} claim;

struct file_set {
    pthread_mutex_t lock; /* the preview saves pictures from a thread of its own */
    claim *claims;
    outfile *outputs;
    int (*open_fifo)(void *user, const char *path);
    void *user;
};

struct outfile {
    file_set *set; /* NULL if it stands alone */
    outfile *next;
    FILE *stream;
    int fd;
    int failure; /* errno of the first write that failed */
    bool written;
    bool created; /* `target` did not exist, and is to go unless it is kept */
    char path[PATH_MAX];
    char target[PATH_MAX];         /* `path` with its links followed */
    char temporary[PATH_MAX + 16]; /* holds the new bytes until they replace `target`; or empty */
    char backup[PATH_MAX + 24];    /* holds the old bytes from then until the commit; or empty */
    char buffer[BUFFER_BYTES];
};

file_set *file_set_create(error *err)
{
    file_set *set = allocate(sizeof *set, err);
    if (set) {
        pthread_mutex_init(&set->lock, NULL);
    }
    return set;
}

void file_set_destroy(file_set *set)
{
    if (!set) {
        return;
    }
    for (outfile *file = set->outputs, *next; file; file = next) {
        next = file->next;
        outfile_discard(file);
    }
    for (claim *held = set->claims, *next; held; held = next) {
        next = held->next;
        free(held);
    }
    pthread_mutex_destroy(&set->lock);
    free(set);
}

void file_set_open_fifos_with(file_set *set, int (*open_fifo)(void *user, const char *path),
                              void *user)
{
    set->open_fifo = open_fifo;
    set->user = user;
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static claim *find_claim(const file_set *set, const struct stat *file)
{
    claim *held = set->claims;
    while (held && (held->device != file->st_dev || held->inode != file->st_ino)) {
        held = held->next;
    }
    return held;
}

static bool add_claim(file_set *set, const struct stat *file, const outfile *writer,
                      const char *path, error *err)
{
    if (!set || S_ISCHR(file->st_mode) || (S_ISSOCK(file->st_mode) && !writer)) {
        return true; /* a terminal or /dev/null can be shared, and a socket goes both ways */
    }
    pthread_mutex_lock(&set->lock);
    claim *held = find_claim(set, file);
    bool ok = true;
    if (held && held->writer && writer) {
        ok = FAIL(err, "%s: named as an output twice; give each output its own file", path);
    } else if (held && (held->writer || writer)) {
        ok = FAIL(err, "%s: is both an input and an output; give the output another name", path);
    } else if (!held) {
        held = allocate(sizeof *held, err);
        ok = held != NULL;
        if (held) {
            *held = (claim){set->claims, file->st_dev, file->st_ino, writer};
            set->claims = held;
        }
    }
    pthread_mutex_unlock(&set->lock);
    return ok;
}

static void join_set(outfile *file, file_set *set)
{
    if (!set) {
        return;
    }
    pthread_mutex_lock(&set->lock);
    outfile **link = &set->outputs;
    while (*link) {
        link = &(*link)->next;
    }
    *link = file;
    file->set = set;
    pthread_mutex_unlock(&set->lock);
}

static void leave_set(const outfile *file)
{
    file_set *set = file->set;
    if (!set) {
        return;
    }
    pthread_mutex_lock(&set->lock);
    for (claim **link = &set->claims; *link;) {
        claim *held = *link;
        if (held->writer == file) {
            *link = held->next;
            free(held);
        } else {
            link = &held->next;
        }
    }
    outfile **link = &set->outputs;
    while (*link != file) {
        link = &(*link)->next;
    }
    *link = file->next;
    pthread_mutex_unlock(&set->lock);
}

bool file_set_protect(file_set *set, const char *input_path, error *err)
{
    struct stat file;
    if (!strcmp(input_path, "-") ? fstat(STDIN_FILENO, &file) : stat(input_path, &file)) {
        return true; /* the reader reports that */
    }
    return add_claim(set, &file, NULL, input_path, err);
}

bool file_set_holds_stdout(file_set *set)
{
    struct stat out;
    if (!set || fstat(STDOUT_FILENO, &out)) {
        return false;
    }
    pthread_mutex_lock(&set->lock);
    const claim *held = find_claim(set, &out);
    const bool written = held && held->writer;
    pthread_mutex_unlock(&set->lock);
    return written;
}

bool file_set_holds(file_set *set, const char *path)
{
    struct stat file;
    if (stat(path, &file)) {
        return false;
    }
    pthread_mutex_lock(&set->lock);
    bool held = find_claim(set, &file) != NULL;
    for (const outfile *output = set->outputs; output; output = output->next) {
        struct stat written; /* once published, it is no longer the file that was claimed */
        held |= !fstat(output->fd, &written) && same_file(&written, &file);
    }
    pthread_mutex_unlock(&set->lock);
    return held;
}

static bool cannot_write(const outfile *file, int number, error *err)
{
    return FAIL(err, "%s: cannot write: %s%s", file->path, strerror(number),
                number == ENOENT ? "; create its folder first" : "");
}

static ssize_t write_all(void *cookie, const char *data, size_t size)
{
    outfile *file = cookie;
    file->written = true;
    for (size_t done = 0; done < size && !file->failure;) {
        const ssize_t count = write(file->fd, data + done, size - done);
        if (count >= 0) {
            done += (size_t)count;
        } else if (errno != EINTR) {
            file->failure = errno;
        }
    }
    return (ssize_t)size;
}

/* The standard stream that `existing` is, as with /dev/stdout; or -1. */
static int standard_stream(const struct stat *existing)
{
    for (int fd = STDOUT_FILENO; fd <= STDERR_FILENO; fd++) {
        struct stat stream;
        if (!fstat(fd, &stream) && same_file(&stream, existing)) {
            return fd;
        }
    }
    return -1;
}

static int open_replacement(outfile *file, mode_t mode)
{
    if (access(file->path, W_OK) || !realpath(file->path, file->target)) {
        return -1;
    }
    const int folder_length = (int)(strrchr(file->target, '/') - file->target);
    snprintf(file->temporary, sizeof file->temporary, "%.*s/.tvpemu-XXXXXX", folder_length,
             file->target);
    const int fd = mkostemp(file->temporary, O_CLOEXEC);
    if (fd < 0) {
        file->temporary[0] = '\0';
    } else {
        fchmod(fd, mode & PERMISSION_BITS);
    }
    return fd;
}

static int open_existing(outfile *file, const struct stat *existing)
{
    const int standard = standard_stream(existing);
    if (standard >= 0) {
        return fcntl(standard, F_DUPFD_CLOEXEC, 0);
    }
    if (S_ISFIFO(existing->st_mode) && file->set && file->set->open_fifo) {
        return file->set->open_fifo(file->set->user, file->path);
    }
    if (!S_ISREG(existing->st_mode) || !strncmp(file->path, "/dev/fd/", strlen("/dev/fd/"))) {
        return open(file->path, O_WRONLY | O_APPEND | O_CLOEXEC);
    }
    return open_replacement(file, existing->st_mode);
}

static bool open_descriptor(outfile *file, const char *path, bool was_read, error *err)
{
    struct stat existing;
    if (!strcmp(path, "-") ? !fstat(STDOUT_FILENO, &existing) : !stat(path, &existing)) {
        if (!was_read && !add_claim(file->set, &existing, file, file->path, err)) {
            return false;
        }
        file->fd = open_existing(file, &existing);
        return file->fd >= 0 || cannot_write(file, errno, err);
    }
    file->fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, NEW_FILE_MODE);
    if (file->fd < 0 || fstat(file->fd, &existing)) {
        return cannot_write(file, errno, err);
    }
    file->created = realpath(path, file->target) != NULL;
    return add_claim(file->set, &existing, file, file->path, err);
}

static outfile *open_file(file_set *set, const char *path, bool was_read, error *err)
{
    outfile *file = allocate(sizeof *file, err);
    if (!file) {
        return NULL;
    }
    file->fd = -1;
    join_set(file, set);
    snprintf(file->path, sizeof file->path, "%s", strcmp(path, "-") ? path : "standard output");
    if (open_descriptor(file, path, was_read, err)) {
        file->stream = fopencookie(file, "w", (cookie_io_functions_t){.write = write_all});
        if (file->stream) {
            setvbuf(file->stream, file->buffer, _IOFBF, sizeof file->buffer);
            return file;
        }
        cannot_write(file, errno, err);
    }
    outfile_discard(file);
    return NULL;
}

outfile *file_set_open(file_set *set, const char *path, error *err)
{
    return open_file(set, path, false, err);
}

outfile *file_set_reopen(file_set *set, const char *path, error *err)
{
    return open_file(set, path, true, err);
}

FILE *outfile_stream(const outfile *file)
{
    return file->stream;
}

const char *outfile_path(const outfile *file)
{
    return file->path;
}

bool outfile_stopped(const outfile *file)
{
    return file->failure != 0;
}

bool outfile_ok(const outfile *file, error *err)
{
    return !file->failure || file->failure == EPIPE || cannot_write(file, file->failure, err);
}

bool outfile_replaces(const outfile *file)
{
    return file->temporary[0] != '\0';
}

static mode_t file_type(int fd)
{
    struct stat file;
    return fstat(fd, &file) ? 0 : file.st_mode & S_IFMT;
}

bool outfile_is_empty(const outfile *file)
{
    fflush(file->stream);
    return !file->written;
}

bool outfile_is_on_disk(const outfile *file)
{
    return file_type(file->fd) == S_IFREG;
}

bool outfile_is_pipe(const outfile *file)
{
    return file_type(file->fd) == S_IFIFO || file_type(file->fd) == S_IFSOCK;
}

bool outfile_keep(outfile *file, error *err)
{
    if (!file) {
        return true;
    }
    fflush(file->stream);
    file->created = false; /* what fitted on a full disk is still worth having */
    return outfile_ok(file, err);
}

static bool finish_writing(outfile *file, error *err)
{
    fflush(file->stream);
    if (close(file->fd) && !file->failure && errno != EINTR) {
        file->failure = errno; /* a network disk reports that it is full only now */
    }
    file->fd = -1;
    return outfile_keep(file, err);
}

/* The old file gets a second name, so that outfile_discard can put it back. */
static bool replace_target(outfile *file, error *err)
{
    if (!outfile_replaces(file)) {
        return true;
    }
    snprintf(file->backup, sizeof file->backup, "%s.old", file->temporary);
    if (link(file->target, file->backup) && rename(file->target, file->backup)) {
        file->backup[0] = '\0';
    }
    if (rename(file->temporary, file->target)) {
        return cannot_write(file, errno, err);
    }
    file->temporary[0] = '\0';
    return true;
}

static void close_file(outfile *file, bool committed)
{
    if (file->stream) {
        fclose(file->stream);
    }
    if (file->fd >= 0) {
        close(file->fd);
    }
    /* A rename between two names of one file leaves both. */
    if (file->backup[0] && (committed || !rename(file->backup, file->target))) {
        unlink(file->backup);
    }
    if (outfile_replaces(file)) {
        unlink(file->temporary);
    } else if (file->created) {
        unlink(file->target);
    }
    leave_set(file);
    free(file);
}

bool outfile_publish(outfile *file, error *err)
{
    return outfile_keep(file, err) && replace_target(file, err);
}

bool outfile_commit(outfile *file, error *err)
{
    if (!file) {
        return true;
    }
    const bool ok = finish_writing(file, err) && replace_target(file, err);
    close_file(file, ok);
    return ok;
}

void outfile_discard(outfile *file)
{
    if (file) {
        close_file(file, false);
    }
}

bool file_set_commit(file_set *set, error *err)
{
    bool ok = true;
    for (outfile *file = set->outputs; file; file = file->next) {
        error later;
        ok &= finish_writing(file, ok ? err : &later);
    }
    for (outfile *file = set->outputs; ok && file; file = file->next) {
        ok = replace_target(file, err);
    }
    for (outfile *file = set->outputs, *next; file; file = next) {
        next = file->next;
        close_file(file, ok);
    }
    return ok;
}
