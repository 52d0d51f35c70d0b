/* Every command in the manual runs as written, and every link leads somewhere.
 *
 * A page's `sh` blocks run in order, in one folder that looks like a built tree. A comment on the
 * line before a block, which readers do not see, changes that:
 *   <!-- not run: WHY -->    the block is left out
 *   <!-- save as NAME -->    the block is a file that later ones use
 *   <!-- printed above -->   each of its lines begins a line that the last commands printed */
#include <ctype.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/support/sanitizers.h"
#include "tests/support/test.h"

static glob_t pages;
static size_t top_pages; /* those in a folder of docs/ follow, and their own page links to them */

#define LAY_OUT_TREE                                                                               \
    "mkdir -p tree/build; cd tree; ln -s \"$ROOT\"/{emu,examples,hdl,testvectors} .;"              \
    "ln -s \"$BUILD\"/{tvpemu,libtvpemu.a,examples,python} build"

/* Other tests are using the build, so make only checks its arguments: what the pages need is built
 * before this program is. cc gets the flags that the library was built with. */
#define SURROUNDINGS                                                                               \
    "make() { MAKEFLAGS= command make -C \"$ROOT\" -n BUILD=build \"$@\" >/dev/null; };"           \
    "cc() { command " EXAMPLE_COMPILER " \"$@\"; };" WITH_PYTHON                                   \
    "c++() { cc \"$@\"; }; PATH=$PATH:$BUILD/firmware/bin;"                                        \
    "export PKG_CONFIG_PATH=$BUILD/firmware/lib/pkgconfig;"                                        \
    "export SDL_VIDEODRIVER=dummy; set -e -o pipefail; cd tree;"

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* A build may lack the preview or exec. */
static bool is_built_for(const char *block)
{
    const bool needs_window = strstr(block, "--preview") || strstr(block, "tvpemu play");
    const bool needs_exec = strstr(block, "tvpemu exec");
    return !(needs_window && strstr(OMITTED_SOURCES, "board/outputs/preview/window.c")) &&
           !(needs_exec && strstr(OMITTED_SOURCES, "tools/bridge/exec/exec.c"));
}

/* NULL if the last commands were skipped. */
static char *printed;

static void run_block(const char *page, const char *block)
{
    const shell_result result = shell("%s\n%s", SURROUNDINGS, block);
    ck_assert_msg(result.status == 0, "%s: status %d from\n%.1000s\n%.2000s", page, result.status,
                  block, result.err);
    free(printed);
    ck_assert_int_gt(asprintf(&printed, "\n%s%s", result.out, result.err), 0);
}

static void assert_printed(const char *page, const char *block)
{
    for (const char *line = block; printed && *line; line += strcspn(line, "\n") + 1) {
        char wanted[512];
        snprintf(wanted, sizeof wanted, "\n%.*s", (int)strcspn(line, "\n"), line);
        ck_assert_msg(strstr(printed, wanted), "%s shows%s\nbut the output is%.2000s", page, wanted,
                      printed);
    }
}

static void use_block(const char *page, const char *mark, const char *fence, const char *block)
{
    char name[64] = "tree/";
    if (sscanf(mark, "<!-- save as %50s", name + strlen(name)) == 1) {
        write_whole_file(scratch(name), block, strlen(block));
    } else if (starts_with(mark, "<!-- printed above")) {
        assert_printed(page, block);
    } else if (strcmp(fence, "```sh") != 0) {
        ck_assert_msg(!starts_with(block, "tvpemu ") && !starts_with(block, "make "),
                      "%s: commands belong in an sh block:\n%s", page, block);
    } else if (!is_built_for(block)) {
        printf("SKIPPED: an example in %s (built without its library)\n", page);
        free(printed);
        printed = NULL;
    } else if (!starts_with(mark, "<!-- not run: ")) {
        run_block(page, block);
    }
}

START_TEST(the_commands_of_a_page_run)
{
    const char *page = pages.gl_pathv[_i];
    char *text = read_whole_file(page, NULL);
    shell_ok(LAY_OUT_TREE);
    const char *previous = "";
    for (char *rest = text; rest;) {
        const char *line = strsep(&rest, "\n");
        if (starts_with(line, "```")) {
            char *end = rest ? strstr(rest, "\n```\n") : NULL;
            ck_assert_msg(end, "%s: a block is not closed", page);
            end[1] = '\0';
            use_block(page, previous, line, rest);
            rest = end + strlen("\n```\n");
        }
        previous = line;
    }
    free(text);
}
END_TEST

/* An anchor is its heading in lower case, with hyphens for spaces and no other punctuation. */
static bool heading_has_anchor(const char *heading, const char *anchor)
{
    for (const char *at = heading + strspn(heading, "# "); *at && *at != '\n'; at++) {
        const int letter = *at == ' ' ? '-' : tolower((unsigned char)*at);
        if ((isalnum(letter) || letter == '-' || letter == '_') && letter != *anchor++) {
            return false;
        }
    }
    return *anchor == '\0';
}

static bool page_has_anchor(const char *page, const char *anchor)
{
    char *text = read_whole_file(page, NULL);
    bool found = false;
    for (char *rest = text; rest && !found;) {
        const char *line = strsep(&rest, "\n");
        found = line[0] == '#' && heading_has_anchor(line, anchor);
    }
    free(text);
    return found;
}

static void assert_link_resolves(const char *page, char *link)
{
    const char *file = strsep(&link, "#");
    const char *slash = strrchr(page, '/');
    const char *name = slash ? slash + 1 : page;
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%.*s%s", (int)(name - page), page, *file ? file : name);
    ck_assert_msg(access(path, F_OK) == 0, "%s links to %s, which is missing", page, path);
    ck_assert_msg(!link || page_has_anchor(path, link), "%s links to #%s, which %s lacks", page,
                  link, path);
}

START_TEST(the_links_of_a_page_resolve)
{
    const char *page = pages.gl_pathv[_i];
    char *text = read_whole_file(page, NULL);
    for (char *rest = strstr(text, "]("); rest; rest = rest ? strstr(rest, "](") : NULL) {
        char *link = strsep(&rest, ")") + strlen("](");
        if (!strstr(link, "://")) {
            assert_link_resolves(page, link);
        }
    }
    free(text);
}
END_TEST

START_TEST(the_readme_links_to_every_page)
{
    char *readme = read_whole_file(pages.gl_pathv[0], NULL);
    ck_assert_uint_gt(top_pages, 1);
    for (size_t i = 1; i < top_pages; i++) {
        ck_assert_msg(strstr(readme, pages.gl_pathv[i]), "no link to %s", pages.gl_pathv[i]);
    }
    free(readme);
}
END_TEST

void add_tests(TCase *tests)
{
    glob("README.md", GLOB_NOCHECK, NULL, &pages);
    glob("CONTRIBUTING.md", GLOB_APPEND | GLOB_NOCHECK, NULL, &pages);
    glob("docs/*.md", GLOB_APPEND, NULL, &pages);
    top_pages = pages.gl_pathc;
    glob("docs/*/*.md", GLOB_APPEND, NULL, &pages);
    tcase_add_loop_test(tests, the_commands_of_a_page_run, 0, (int)pages.gl_pathc);
    tcase_add_loop_test(tests, the_links_of_a_page_resolve, 0, (int)pages.gl_pathc);
    tcase_add_test(tests, the_readme_links_to_every_page);
}
