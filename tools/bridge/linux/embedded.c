#include "tools/bridge/linux/embedded.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "tools/bridge/linux/folders.h"

/* The makefile defines GUEST_FILES as a run of these. An empty path ends the list. */
#define EMBED(path) ".asciz \"" path "\"\n.incbin \"" path "\"\n.byte 0\n"
__asm__(".pushsection .rodata\n"
        "guest_files:\n" GUEST_FILES ".byte 0\n"
        ".popsection");
__attribute__((visibility("hidden"))) extern const char guest_files[];

/* Start with `file` all zeros; false after the last. */
static bool next_file(embedded_file *file)
{
    file->path = file->text ? strchr(file->text, '\0') + 1 : guest_files;
    file->text = strchr(file->path, '\0') + 1;
    return file->path[0] != '\0';
}

bool embedded_unpack(const char *folder, error *err)
{
    for (embedded_file file = {0}; next_file(&file);) {
        char path[PATH_MAX];
        if (!folders_make_for(folder, file.path, path, err)) {
            return false;
        }
        FILE *out = fopen(path, "we");
        const bool written = out && fputs(file.text, out) >= 0;
        if (!out || fclose(out) != 0 || !written) {
            return FAIL(err, "cannot write %s: %s", path, strerror(errno));
        }
    }
    return true;
}

/* Whether the text has a comment such as "Chips: a b c" with this word in it. */
static bool comment_names(const char *text, const char *heading, const char *word)
{
    const char *line = strstr(text, heading);
    char spaced[64];
    snprintf(spaced, sizeof spaced, " %s ", word);
    return line && memmem(line, strcspn(line, "\n"), spaced, strlen(spaced));
}

bool embedded_tree(tvpemu_model model, embedded_file *tree, error *err)
{
    for (*tree = (embedded_file){0}; next_file(tree);) {
        if (comment_names(tree->text, "/* Chips:", tvpemu_describe(model)->name)) {
            return true;
        }
    }
    return FAIL(err,
                "Linux has no driver for the %s; give yours with --module, and its tree with --dts",
                tvpemu_describe(model)->title);
}

unsigned embedded_usual_route(tvpemu_model model)
{
    embedded_file tree;
    error err;
    const bool driven = embedded_tree(model, &tree, &err);
    for (unsigned i = 0; driven && tvpemu_route_at(model, i); i++) {
        const tvpemu_route *route = tvpemu_route_at(model, i);
        if (route->kind == TVPEMU_COMPOSITE &&
            comment_names(tree.text,
                          "/* Composite input:", tvpemu_input_name(model, route->input[0]))) {
            return i;
        }
    }
    return 0;
}
