#include "tools/bridge/linux/folders.h"

#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool folders_make_temporary(char path[PATH_MAX], error *err)
{
    const char *chosen = getenv("TMPDIR");
    const char *parent = chosen && *chosen ? chosen : "/tmp";
    char pattern[PATH_MAX];
    snprintf(pattern, sizeof pattern, "%s/tvpemu-XXXXXX", parent);
    return (mkdtemp(pattern) && realpath(pattern, path)) ||
           FAIL(err, "cannot make a folder in %s: %s; set TMPDIR to another", parent,
                strerror(errno));
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *place)
{
    (void)info;
    (void)kind;
    (void)place;
    remove(path);
    return 0;
}

void folders_remove(const char *path)
{
    enum { OPEN_FOLDERS = 16 };
    nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

static bool is_plain_name(const char *part, size_t length)
{
    return length > 2 || strspn(part, ".") < length;
}

bool folders_make_for(const char *root, const char *name, char path[PATH_MAX], error *err)
{
    if (snprintf(path, PATH_MAX, "%s/%s", root, name) >= PATH_MAX) {
        return FAIL(err, "the path of %.200s is too long", name);
    }
    for (char *part = path + strlen(root) + 1;;) {
        char *end = part + strcspn(part, "/");
        const bool last = *end == '\0';
        if (!is_plain_name(part, (size_t)(end - part))) {
            return FAIL(err, "'%s' is not a path within %s", name, root);
        }
        *end = '\0';
        struct stat info;
        if (lstat(path, &info) != 0) {
            if (!last && mkdir(path, 0777) != 0) {
                return FAIL(err, "cannot make the folder %s: %s", path, strerror(errno));
            }
        } else if (last ? !S_ISREG(info.st_mode) : !S_ISDIR(info.st_mode)) {
            return FAIL(err, "%s is in the way: it is not a plain %s", path,
                        last ? "file" : "folder");
        }
        if (last) {
            return true;
        }
        *end = '/';
        part = end + 1;
    }
}
