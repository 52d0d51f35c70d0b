#include "tools/bridge/exec/preload.h"

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "util/error.h"

__asm__(".pushsection .rodata\n"
        "preload_image: .incbin \"" PRELOAD_FILE "\"\n"
        "preload_image_end:\n"
        ".popsection");
__attribute__((visibility("hidden"))) extern const uint8_t preload_image[], preload_image_end[];

/* In memory, since the temporary folder may be mounted noexec. */
bool preload_path(char *path, size_t size)
{
    const size_t length = (uintptr_t)preload_image_end - (uintptr_t)preload_image;
    const int fd = memfd_create("tvpemu-preload", MFD_CLOEXEC);
    snprintf(path, size, "/proc/%d/fd/%d", (int)getpid(), fd);
    if (fd >= 0 && write(fd, preload_image, length) == (ssize_t)length && access(path, R_OK) == 0) {
        return true;
    }
    warn_user("cannot share a library through /proc (%s), so only read() and write() reach the "
              "chip, and only in a program built with -U_FORTIFY_SOURCE",
              strerror(errno));
    return false;
}
