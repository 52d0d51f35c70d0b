#include "util/file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/interrupt.h"

int file_open(const char *path, error *err)
{
    const int fd = strcmp(path, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                          : open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0) {
        error_set(err, "%s: cannot open it: %s; check the %s", file_display_name(path),
                  strerror(errno), errno == EACCES ? "permissions" : "name");
        return -1;
    }
    struct stat status;
    if (fstat(fd, &status) == 0 && S_ISDIR(status.st_mode)) {
        error_set(err, "%s: this is a directory; name a file in it", file_display_name(path));
        close(fd);
        return -1;
    }
    return fd;
}

static bool cannot_read(error *err)
{
    return FAIL(err, "cannot read it: %s", strerror(errno));
}

bool file_read_some(int fd, void *bytes, size_t capacity, size_t *got, error *err)
{
    *got = 0;
    while (!interrupt_requested()) {
        const ssize_t count = read(fd, bytes, capacity);
        if (count >= 0) {
            *got = (size_t)count;
            break;
        }
        if (errno == EAGAIN) { /* another process made the pipe non-blocking */
            poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, -1);
        } else if (errno != EINTR) {
            return cannot_read(err);
        }
    }
    return true;
}

bool file_read_at(int fd, uint64_t offset, void *bytes, size_t count, size_t *got, error *err)
{
    *got = 0;
    for (ssize_t part = 1; part != 0 && *got < count;) {
        part = pread(fd, (char *)bytes + *got, count - *got, (off_t)(offset + *got));
        if (part < 0 && errno != EINTR) {
            return cannot_read(err);
        }
        *got += part > 0 ? (size_t)part : 0;
    }
    return true;
}

const char *file_display_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}
