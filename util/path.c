#include "util/path.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int starts_with(const char *text, const char *start)
{
    return !strncmp(text, start, strlen(start));
}

char *path_folder(const char *path)
{
    const char *slash = strrchr(path, '/');
    if (!slash || starts_with(path, "/dev/fd/") || starts_with(path, "/dev/std")) {
        return strdup(".");
    }
    return strndup(path, slash == path ? 1 : (size_t)(slash - path));
}

char *path_in(const char *folder, const char *path)
{
    if (!folder || path[0] == '/' || !strcmp(path, "-")) {
        return strdup(path);
    }
    char *joined = NULL;
    const char *slash = *folder && folder[strlen(folder) - 1] == '/' ? "" : "/";
    return asprintf(&joined, "%s%s%s", folder, slash, path) < 0 ? NULL : joined;
}

char *path_from(const char *folder, const char *path)
{
    /* Only the folders are resolved: a link's own name decides its format and its sidecars. */
    const char *slash = strrchr(path, '/');
    char *given = path_folder(path);
    char *own = given && !starts_with(path, "/dev/fd/") && !starts_with(path, "/dev/std")
                    ? realpath(given, NULL)
                    : NULL;
    char *base = realpath(folder, NULL);
    char *absolute = own ? path_in(own, slash ? slash + 1 : path) : strdup(path);
    const size_t length = base ? strlen(base) : 0;
    if (absolute && base && starts_with(absolute, base) && absolute[length] == '/') {
        memmove(absolute, absolute + length + 1, strlen(absolute + length));
    }
    free(given);
    free(own);
    free(base);
    return absolute;
}
