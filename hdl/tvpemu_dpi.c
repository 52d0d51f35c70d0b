/* For a Verilator build that compiles this file and links libtvpemu alone: it loads libtvpemu-hdl
 * when the bench starts. A build that links that library needs no C file. Valid as C and as C++. */
#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/tvpemu_hdl.h"

#define LIBRARY "libtvpemu-hdl.so.0"

static void cut_to_folder(char *path)
{
    char *slash = strrchr(path, '/');
    *(slash ? slash + 1 : path) = '\0';
}

/* `ways` lead from `start` to the libraries: in a built tree, and in an installation. */
static void *load_near(const char *start, const char *const ways[2])
{
    void *library = NULL;
    for (int i = 0; i < 2 && !library; i++) {
        char path[3 * PATH_MAX];
        snprintf(path, sizeof path, "%s%s/" LIBRARY, start, ways[i]);
        library = dlopen(path, RTLD_NOW);
    }
    return library;
}

/* A relative __FILE__ starts where Verilator compiled it, which is where it puts the program. */
static void *load_near_source(void)
{
    static const char *const ways[] = {"../build", "../../../lib"};
    char program[PATH_MAX] = "";
    char source[] = __FILE__;
    if (source[0] != '/' && readlink("/proc/self/exe", program, sizeof program - 1) < 0) {
        return NULL;
    }
    cut_to_folder(program);
    cut_to_folder(source);
    char start[2 * PATH_MAX];
    snprintf(start, sizeof start, "%s%s", program, source);
    return load_near(start, ways);
}

static void *load_near_command(void)
{
    static const char *const ways[] = {".", "../lib"};
    for (const char *folders = getenv("PATH"); folders && *folders;) {
        const int length = (int)strcspn(folders, ":");
        char command[PATH_MAX];
        snprintf(command, sizeof command, "%.*s/tvpemu", length, folders);
        if (access(command, X_OK) == 0) {
            cut_to_folder(command);
            return load_near(command, ways);
        }
        folders += length + (folders[length] == ':');
    }
    return NULL;
}

static void *find(const char *name)
{
    static void *library;
    library = library ? library : dlopen(LIBRARY, RTLD_NOW);
    library = library ? library : load_near_source();
    library = library ? library : load_near_command();
    void *function = library ? dlsym(library, name) : NULL;
    if (!function) {
        fprintf(stderr, "tvpemu: cannot load " LIBRARY "; run make in tvpemu's folder, or put the "
                        "library's folder in LD_LIBRARY_PATH\n");
        exit(2);
    }
    return function;
}

/* Declares `loaded`, the library's function of that name. */
#define LOAD(name)                                                                                 \
    static __typeof__(name) *loaded;                                                               \
    loaded = loaded ? loaded : (__typeof__(name) *)find(#name)

hdl_instance *tvpemu_hdl_open(const char *name, const char *model, const char *options, int i2csel,
                              int use_environment, int package_bits)
{
    LOAD(tvpemu_hdl_open);
    return loaded(name, model, options, i2csel, use_environment, package_bits);
}

void tvpemu_hdl_use_files(hdl_instance *self, const char *first, const char *second, double rate_hz,
                          int sync_codes, int loop)
{
    LOAD(tvpemu_hdl_use_files);
    loaded(self, first, second, rate_hz, sync_codes, loop);
}

void tvpemu_hdl_plug(hdl_instance *self, int input, const char *text)
{
    LOAD(tvpemu_hdl_plug);
    loaded(self, input, text);
}

void tvpemu_hdl_inject(hdl_instance *self, int fault, int amount)
{
    LOAD(tvpemu_hdl_inject);
    loaded(self, fault, amount);
}

int tvpemu_hdl_findings(hdl_instance *self)
{
    LOAD(tvpemu_hdl_findings);
    return loaded(self);
}

uint64_t tvpemu_hdl_packed_step(hdl_instance *self, uint32_t low, uint32_t high)
{
    LOAD(tvpemu_hdl_packed_step);
    return loaded(self, low, high);
}

void tvpemu_hdl_finish(hdl_instance *self)
{
    LOAD(tvpemu_hdl_finish);
    loaded(self);
}
