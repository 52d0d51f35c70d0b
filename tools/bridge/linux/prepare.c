#include "tools/bridge/linux/prepare.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "tools/bridge/linux/child.h"
#include "tools/bridge/linux/embedded.h"
#include "util/text.h"

enum { MAX_WORDS = 4 * OPTION_LIST_MAX + 16, MAX_SCRIPT_BYTES = 16 << 20 };

typedef struct {
    const char *items[MAX_WORDS];
    size_t count;
} words;

static void add_option(words *line, const char *name, const char *value)
{
    if (value) {
        line->items[line->count++] = name;
        line->items[line->count++] = value;
    }
}

static void add_list(words *line, const char *name, const option_list *values)
{
    for (size_t i = 0; i < values->count; i++) {
        add_option(line, name, values->items[i]);
    }
}

static bool copy_lines(text_reader *script, FILE *out, error *err)
{
    for (const char *line; (line = text_next_line(script));) {
        if (fprintf(out, "%s\n", line) < 0 || ftell(out) > MAX_SCRIPT_BYTES) {
            break;
        }
    }
    return text_ok(script, err) &&
           (ftell(out) <= MAX_SCRIPT_BYTES ||
            FAIL(err, "%s is over the limit of 16 MiB; give data with --copy", text_name(script)));
}

/* The guest's shell gets UTF-8 with plain line endings, whatever the editor wrote. */
static bool copy_script(const char *from, const char *folder, error *err)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/script", folder);
    text_reader *script = text_open(from, err);
    if (!script) {
        return false;
    }
    FILE *out = fopen(path, "we");
    const bool read = !out || copy_lines(script, out, err);
    const bool written = out && !ferror(out);
    text_close(script);
    if (!out || fclose(out) != 0 || !written) {
        return FAIL(err, "cannot write %s: %s", path, strerror(errno));
    }
    return read;
}

static bool find_tree(const guest_parts *parts, tvpemu_model model, const char *folder,
                      char path[PATH_MAX], error *err)
{
    embedded_file tree;
    if (parts->dts) {
        snprintf(path, PATH_MAX, "%s", parts->dts);
    } else if (embedded_tree(model, &tree, err)) {
        snprintf(path, PATH_MAX, "%s/%s", folder, tree.path);
    } else {
        return false;
    }
    return true;
}

/* Returns its status, or -1. */
static int run_script(const guest_parts *parts, const char *tree, uint8_t address,
                      const char *folder, error *err)
{
    char main_path[PATH_MAX];
    char address_text[8];
    snprintf(main_path, sizeof main_path, "%s/tools/bridge/linux/prepare/main", folder);
    snprintf(address_text, sizeof address_text, "%#x", address);
    words line = {{"bash", main_path, "guest", folder}, 4};
    add_option(&line, "--dts", tree);
    add_option(&line, "--address", address_text);
    add_option(&line, "--kernel", parts->kernel);
    add_option(&line, "--cache", parts->cache);
    add_option(&line, "--probe", parts->no_probe ? "" : NULL);
    add_list(&line, "--module", &parts->modules);
    add_list(&line, "--copy", &parts->copies);
    const child_plan plan = {.words = line.items,
                             .descriptors = {-1, STDERR_FILENO, STDERR_FILENO, -1, -1}};
    const pid_t child = child_start(&plan, err);
    return child < 0 ? -1 : child_wait(child);
}

/* The scripts leave it in a file. */
static void read_reason(const char *folder, int status, error *err)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/failure", folder);
    FILE *file = fopen(path, "re");
    if (file && fgets(err->text, sizeof err->text, file)) {
        err->text[strcspn(err->text, "\n")] = '\0';
    } else if (status == CHILD_CANNOT_RUN) {
        error_set(err, "cannot run bash, which prepares the guest; install it");
    } else {
        error_set(err, "preparing the guest was cut short, with status %d", status);
    }
    if (file) {
        fclose(file);
    }
}

bool prepare_guest(const guest_parts *parts, tvpemu_model model, uint8_t address,
                   const char *folder, error *err)
{
    char tree[PATH_MAX];
    const bool ready = find_tree(parts, model, folder, tree, err) &&
                       (!parts->script || copy_script(parts->script, folder, err)) &&
                       embedded_unpack(folder, err);
    const int status = ready ? run_script(parts, tree, address, folder, err) : -1;
    if (status > 0) {
        read_reason(folder, status, err);
    }
    return status == 0;
}
