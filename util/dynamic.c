#include "util/dynamic.h"

#include <dlfcn.h>
#include <string.h>

bool dynamic_load(const char *file, const char *package, const char *names, void *table, error *err)
{
    void *library = dlopen(file, RTLD_LAZY);
    if (!library) {
        return FAIL(err, "%s; install the package %s", dlerror(), package);
    }
    for (char *slot = table; *names; names += strlen(names) + 1, slot += sizeof(void *)) {
        void *function = dlsym(library, names);
        if (!function) {
            return FAIL(err, "%s lacks %s; install a newer %s", file, names, package);
        }
        memcpy(slot, &function, sizeof function);
    }
    return true;
}
