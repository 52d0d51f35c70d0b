/* The calls of libtvpemu-board, which board.c loads at run time so that this example builds with
 * libtvpemu's flags alone. A program that links tvpemu-board needs none of this file: it includes
 * <tvpemu_board.h>, and calls the same functions without `board_library.` before them. */
#ifndef LIBRARY_H
#define LIBRARY_H

#if __has_include(<tvpemu_board.h>)
#include <tvpemu_board.h>
#else
#include <../board/tvpemu_board.h> /* beside the folder of tvpemu.h, in tvpemu's own tree */
#endif

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define LIBRARY_CALLS(X) \
    X(tvpemu_board_open) X(tvpemu_board_close) X(tvpemu_board_expose) X(tvpemu_board_wait) \
    X(tvpemu_board_settle) X(tvpemu_board_drive) X(tvpemu_board_write) X(tvpemu_board_read) \
    X(tvpemu_board_use_address) X(tvpemu_board_explain) X(tvpemu_board_complain) \
    X(tvpemu_why_no_picture)
/* clang-format on */
#define LIBRARY_MEMBER(name) __typeof__(name) *(name);
#define LIBRARY_FIND(name) whole = whole && (*(void **)&board_library.name = dlsym(handle, #name));

/* Weak, and empty, for a program whose own board.c creates the chip and the bus of board.h. */
__attribute__((weak)) struct board_library {
    tvpemu_board *board;
    LIBRARY_CALLS(LIBRARY_MEMBER)
} board_library;

/* False too if the library there is an older one, which lacks a call. */
static inline bool library_load_from(const char *folder, size_t length, const char *way)
{
    char path[4096];
    snprintf(path, sizeof path, "%.*s%slibtvpemu-board.so.0", (int)length, folder, way);
    void *handle = dlopen(path, RTLD_NOW);
    bool whole = handle != NULL;
    LIBRARY_CALLS(LIBRARY_FIND)
    if (handle && !whole) {
        dlclose(handle);
    }
    return whole;
}

/* Looks where the loader does, in the tree that this file is in, and beside the tvpemu command. */
static inline bool library_load(void)
{
    bool found = library_load_from("", 0, "") ||
                 library_load_from(__FILE__, sizeof __FILE__ - sizeof "library.h", "../../build/");
    for (const char *folders = getenv("PATH"); !found && folders && *folders;) {
        const size_t length = strcspn(folders, ":");
        found = library_load_from(folders, length, "/") ||
                library_load_from(folders, length, "/../lib/");
        folders += length + (folders[length] == ':');
    }
    if (!found) {
        fprintf(stderr,
                "cannot load libtvpemu-board.so.0; run make in tvpemu's folder, and put its "
                "build folder in LD_LIBRARY_PATH\n");
    }
    return found;
}

#endif
